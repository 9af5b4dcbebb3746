"""Texts as typed and as meant, and which of the development files may be fitted to."""

from difflib import SequenceMatcher
from typing import TypeVar

from spacy_textnorm.compare.answers import WORD, word_errors
from spacy_textnorm.core.edits import apply

Line = TypeVar("Line")
Pairs = list[tuple[str, str]]  # as typed, and as meant
# The speller's weights are fitted to the first half of each file. The benchmarks skip that half.
FITTED_FILES = (
    "peps.sentences.tsv",
    "realword.sentences.tsv",
    "fiction.prose.txt",
    "software.prose.txt",
)


def halves(lines: list[Line]) -> tuple[list[Line], list[Line]]:
    return lines[: len(lines) // 2], lines[len(lines) // 2 :]


def is_fixed_by(text: str, meant: str, start: int, end: int, word: str) -> bool:
    """Whether a change brings the text closer to the intended one, and is a word of that text."""
    changed = WORD.findall(apply(text, [(start, end, word)]).lower())
    first = len(WORD.findall(text[:start]))
    blocks = SequenceMatcher(
        None, changed, WORD.findall(meant.lower()), False
    ).get_matching_blocks()
    is_matched = any(at <= first < at + size for at, _, size in blocks)
    return is_matched and word_errors(" ".join(changed), meant) < word_errors(text, meant)


def differences(text: str, meant: str) -> list[tuple[int, int]]:
    """Returns the spans of the words that differ from the intended text."""
    if text == meant:
        return []
    typed = list(WORD.finditer(text))
    words = [word[0].lower() for word in typed]
    steps = SequenceMatcher(None, words, WORD.findall(meant.lower()), False).get_opcodes()
    changed = (typed[first:last] for kind, first, last, _, _ in steps if kind != "equal")
    return [word.span() for some in changed for word in some]

"""Texts as typed and as meant, and which of the development files may be fitted to."""

from difflib import SequenceMatcher
from typing import TypeVar

from spacy_textnorm.compare.answers import WORD, word_errors
from spacy_textnorm.core.edits import apply

Line = TypeVar("Line")
Pairs = list[tuple[str, str]]  # as typed, and as meant
# The speller's weights are fitted to the first half of each, which the benchmarks leave out.
FITTED_FILES = (
    "peps.sentences.tsv",
    "realword.sentences.tsv",
    "fiction.prose.txt",
    "software.prose.txt",
)


def halves(lines: list[Line]) -> tuple[list[Line], list[Line]]:
    return lines[: len(lines) // 2], lines[len(lines) // 2 :]


def mends(text: str, meant: str, start: int, end: int, word: str) -> bool:
    """Whether a change brings the text nearer to what was meant, and leaves a word of that."""
    changed = WORD.findall(apply(text, [(start, end, word)]).lower())
    first = len(WORD.findall(text[:start]))
    blocks = SequenceMatcher(
        None, changed, WORD.findall(meant.lower()), False
    ).get_matching_blocks()
    is_matched = any(at <= first < at + size for at, _, size in blocks)
    return is_matched and word_errors(" ".join(changed), meant) < word_errors(text, meant)


def differences(text: str, meant: str) -> list[tuple[int, int]]:
    """The spans of the words of a text that are not as they were meant."""
    if text == meant:
        return []
    typed = list(WORD.finditer(text))
    words = [word[0].lower() for word in typed]
    steps = SequenceMatcher(None, words, WORD.findall(meant.lower()), False).get_opcodes()
    changed = (typed[first:last] for kind, first, last, _, _ in steps if kind != "equal")
    return [word.span() for some in changed for word in some]

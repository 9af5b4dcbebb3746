"""Every tool's output in one form: a label for each span of the text."""

import re
from collections.abc import Iterable, Iterator
from difflib import SequenceMatcher
from typing import Any

Span = tuple[int, int]
Answer = dict[Span, str]  # a segment's label is empty; else it is a stem, tag, lemma or correction
WORD = re.compile(r"[A-Za-z]+(?:'[A-Za-z]+)*")
_QUOTE = re.compile(r"""\s*("|``|'')""")
_REACH = 400  # characters that a tool may have dropped or rewritten between two pieces


def located(text: str, pieces: Iterable[Any]) -> Answer:
    """The spans of pieces, which may be spans already.

    NLTK's `` and '' stand for the quote typed, which may be " or the other of those two.
    """
    answer, at = {}, 0
    for piece in pieces:
        if not isinstance(piece, str):
            answer[int(piece[0]), int(piece[1])] = ""
        elif piece := piece.strip():
            if piece in ("``", "''") and (typed := _QUOTE.match(text, at, at + _REACH)):
                piece = typed[1]
            start = text.find(piece, at, at + len(piece) + _REACH)
            if start >= 0:
                at = start + len(piece)
                answer[start, at] = ""
    return answer


def _differences(a: list[str], b: list[str]) -> Iterator[tuple[int, int, int, int]]:
    a, b = ([word.lower() for word in words] for words in (a, b))
    if a != b:
        edits = SequenceMatcher(None, a, b, autojunk=False).get_opcodes()
        yield from ((i1, i2, j1, j2) for kind, i1, i2, j1, j2 in edits if kind != "equal")


def corrections(typed: str, corrected: str) -> Answer:
    """The words that a speller changed, whatever their case."""
    old, new = list(WORD.finditer(typed)), WORD.findall(corrected)
    answer: Answer = {}
    for i1, i2, j1, j2 in _differences([word[0] for word in old], new):
        if i2 - i1 == j2 - j1:
            answer.update(
                (old[i].span(), new[j].lower()) for i, j in zip(range(i1, i2), range(j1, j2))
            )
        else:
            start = old[i1].start() if i1 < len(old) else len(typed)
            answer[start, old[i2 - 1].end() if i2 > i1 else start] = " ".join(new[j1:j2]).lower()
    return answer


def word_errors(text: str, meant: str) -> int:
    edits = _differences(WORD.findall(text), WORD.findall(meant))
    return sum(max(i2 - i1, j2 - j1) for i1, i2, j1, j2 in edits)

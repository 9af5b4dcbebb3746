"""Joins the words that a line's end has broken."""

import re
from collections.abc import Iterator
from functools import cache

from ..edits import Edit
from ..lemma.lemmatizer import english
from ..native._text import folded
from .stages.kinds import Step

_BREAK = re.compile(r"(?<=[^\W\d_])[-‐\xad][ \t]{0,8}(?:\r\n?|\n)[ \t]{0,40}(?=(\w{1,40}))")
_HEAD = re.compile(r"[^\W\d_]+\Z")
_WORD = re.compile(r"\w+(?:-\w+)?")
_LONGEST_HEAD = 40
_CONJUNCTIONS = ("and", "or", "to", "nor")


def dehyphenate() -> Step:
    """govern-/ment is joined, and well-/known keeps its hyphen. The text's own spelling wins."""
    known = english().lexicon.words.get

    def step(text: str) -> Iterator[Edit]:
        spellings = cache(lambda: set(_WORD.findall(folded(text))))
        for found in _BREAK.finditer(text):
            start, end = found.span()
            head = _HEAD.search(text, max(0, start - _LONGEST_HEAD), start)
            first, second = head[0] if head else "", found[1]
            closed, hyphenated = folded(first + second), folded(f"{first}-{second}")
            if text[start] == "\xad" or (closed in spellings() and hyphenated not in spellings()):
                is_one_word = True
            elif hyphenated in spellings() or not (second.islower() or (first + second).isupper()):
                is_one_word = False
            elif known(closed):
                is_one_word = True
            elif second in _CONJUNCTIONS:  # "pre- and post-war"
                continue
            else:
                is_one_word = not (known(first) and known(second))
            yield start + (not is_one_word), end, ""

    return step

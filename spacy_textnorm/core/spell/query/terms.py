"""Finds the words of a query that may be corrected. Model numbers, sizes and addresses may not."""

from collections.abc import Callable
from typing import NamedTuple

import regex

from ..channel._search import MAX_WORD_LENGTH

_CHUNK = regex.compile(r"\S+")
_WORD = regex.compile(r"\p{L}[\p{L}\p{M}]*+(?:['’]\p{L}[\p{L}\p{M}]*+)*+")
_NOT_WORDS = regex.compile(  # "18v", "dcd-771", "sku_a", "#tag", "example.com"
    r"[\p{N}@_\\]|://|^www\.|^#|\w\.(?:com|org|net|edu|gov|io)\b", regex.IGNORECASE
)


class Term(NamedTuple):
    start: int
    end: int
    typed: str
    gap: str  # the text between it and the term before it

    @property
    def follows_word(self) -> bool:
        """Whether it directly follows the previous term, with no number or mark between them."""
        return self.gap == "-" or (self.gap.isspace() and "\n" not in self.gap)


def terms_of(query: str, is_free: Callable[[int, int], bool]) -> list[Term]:
    """`is_free` says whether the text between two offsets may be changed."""
    terms: list[Term] = []
    for chunk in _CHUNK.finditer(query):
        for word in () if _NOT_WORDS.search(chunk[0]) else _WORD.finditer(query, *chunk.span()):
            if len(word[0]) <= MAX_WORD_LENGTH and is_free(*word.span()):
                gap = query[terms[-1].end : word.start()] if terms else ""
                terms.append(Term(word.start(), word.end(), word[0], gap))
    return terms

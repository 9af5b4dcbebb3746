"""Finds the misspelled phrases that a user listed, such as whole queries from a log."""

import re
from collections.abc import Iterator, Mapping

from ....results import Correction
from ...edits import differences
from ...native._text import folded
from ..lexicon.usage import Usage
from ..ranking import written_like

_CHUNK = re.compile(r"[^\s,;?!]+|\S")  # A phrase may be followed by a comma.


class ListedPhrases:
    """`phrases` maps what is typed to what is meant, both in lowercase with single spaces."""

    def __init__(self, phrases: Mapping[str, str], usage: Usage) -> None:
        self._phrases, self._usage = phrases, usage
        self._max_words = max((len(_CHUNK.findall(typed)) for typed in phrases), default=0)

    def found_in(self, query: str) -> Iterator[tuple[tuple[int, int], list[Correction]]]:
        """Yields each listed phrase's span and its corrections. The longest match wins."""
        chunks, first = list(_CHUNK.finditer(query)) if self._phrases else [], 0
        while first < len(chunks):
            for stop in range(min(len(chunks), first + self._max_words), first, -1):
                span = chunks[first].start(), chunks[stop - 1].end()
                if meant := self._phrases.get(" ".join(folded(query[slice(*span)]).split())):
                    yield span, list(self._changes(query, *span, meant))
                    first = stop - 1
                    break
            first += 1

    def _changes(self, query: str, start: int, end: int, meant: str) -> Iterator[Correction]:
        form, whole = folded(query[start:end]), [(0, end - start, meant)]
        is_aligned = len(form) == end - start  # A lowercased Turkish İ is two characters.
        for first, last, new in differences(form, meant) if is_aligned else whole:
            typed = query[start + first : start + last]
            if typed.split() != new.split() and not self._usage.is_offensive(new):
                written = new and written_like(typed, new)
                yield Correction(start + first, start + last, typed, written, 1.0, ())

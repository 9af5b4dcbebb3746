"""A file's corrections, as a list of places or as a patch. The file is only read."""

import codecs
import re
from bisect import bisect_right
from collections.abc import Iterator
from difflib import unified_diff

from ...core.edits import apply
from ...core.io.encoding import decode, encoding_of
from ...core.io.terminal import printable
from ...core.normalize.html import strip_html
from ...core.spell.corrector import Corrector

_LINE_END = re.compile(r"\r\n?|\n")
_PATCH_LINE = re.compile(r"[^\n]*\n|[^\n]+")  # patch knows no other line ending


class CheckedFile:
    """A file's text, with the speller's corrections to it."""

    def __init__(
        self, name: str, data: bytes, speller: Corrector, encoding: str | None, is_html: bool
    ) -> None:
        self._name, self._text = name, decode(data, name, encoding)
        self._encoding = encoding_of([data], name, encoding)
        self._mark = "\ufeff" if data.startswith(codecs.BOM_UTF8) else ""
        self.corrections = speller.corrections(_blanked(self._text) if is_html else self._text)

    def places(self) -> Iterator[str]:
        """A line for each correction. Lines and columns count characters, from 1."""
        starts = [0, *(found.end() for found in _LINE_END.finditer(self._text))]
        for start, _, typed, meant, *_ in self.corrections:
            line = bisect_right(starts, start)
            column = start - starts[line - 1] + 1
            yield printable(f"{self._name}:{line}:{column}: {typed} -> {meant}")

    def patch(self) -> bytes:
        """A unified diff, in the file's own encoding unless that is one which patch cannot read."""
        meant = apply(self._text, ((c.start, c.end, c.corrected) for c in self.corrections))
        old, new = (_PATCH_LINE.findall(self._mark + text) for text in (self._text, meant))
        lines = unified_diff(old, new, self._name, self._name)
        ended = (x if x[-1] == "\n" else x + "\n\\ No newline at end of file\n" for x in lines)
        encoding = "utf-8" if self._encoding.startswith("utf") else self._encoding
        return "".join(ended).encode(encoding, "backslashreplace")


def _blanked(page: str) -> str:
    """A page with its tags and scripts overwritten, so that its words keep their places."""
    tags = ((start, end) for start, end, _ in strip_html(page) if "<" in page[start:end])
    return apply(page, ((start, end, "\u2003" * (end - start)) for start, end in tags))

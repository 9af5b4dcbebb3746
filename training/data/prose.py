"""Edited prose, in which any change by the speller counts as a false alarm."""

import re
from collections.abc import Iterator

from .fetching import Repository
from .spelling import is_sampled

_STRETCH = slice(20_000, 26_000)  # These characters of a novel come after its front matter.
_PARAGRAPHS_A_PEP = 12
# It matches a paragraph of at least three lines.
_PLAIN_PARAGRAPH = re.compile(r"(?<=\n\n)(?:[A-Za-z][^\n`:_]*\n){3,}(?=\n)")


def fiction(litbank: Repository) -> Iterator[str]:
    """Yields the complete paragraphs in an excerpt of each novel."""
    for path in filter(is_sampled, litbank.paths("^original/")):
        stretch = litbank.text(path).replace("\r", "")[_STRETCH]
        yield from filter(str.strip, stretch.split("\n\n")[1:-1])


def software(peps: Repository) -> Iterator[str]:
    """Yields the first paragraphs without markup from the public-domain PEPs."""
    for path in peps.paths(r"^peps/pep-0[4-6]\d\d\.rst$"):
        text = peps.text(path)
        if is_sampled(path.removeprefix("peps/").removesuffix(".rst")) and "public domain" in text:
            yield from _PLAIN_PARAGRAPH.findall(text)[:_PARAGRAPHS_A_PEP]

"""Edited prose, in which any change by the speller counts as a false alarm."""

import re
from collections.abc import Iterator

from .fetching import Repository
from .spelling import is_sampled

_STRETCH = slice(20_000, 26_000)  # characters of a novel, past its front matter
_PARAGRAPHS_A_PEP = 12
_PLAIN_PARAGRAPH = re.compile(r"(?<=\n\n)(?:[A-Za-z][^\n`:_]*\n){3,}(?=\n)")  # of 3 lines or more


def fiction(litbank: Repository) -> Iterator[str]:
    """The whole paragraphs in a stretch of each novel."""
    for path in filter(is_sampled, litbank.paths("^original/")):
        stretch = litbank.text(path).replace("\r", "")[_STRETCH]
        yield from filter(str.strip, stretch.split("\n\n")[1:-1])


def software(peps: Repository) -> Iterator[str]:
    """The first paragraphs without markup, of the PEPs that are in the public domain."""
    for path in peps.paths(r"^peps/pep-0[4-6]\d\d\.rst$"):
        text = peps.text(path)
        if is_sampled(path.removeprefix("peps/").removesuffix(".rst")) and "public domain" in text:
            yield from _PLAIN_PARAGRAPH.findall(text)[:_PARAGRAPHS_A_PEP]

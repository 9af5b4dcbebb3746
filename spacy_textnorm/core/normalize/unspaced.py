"""Steps that put spaces into Chinese, Japanese, Thai and other scripts that have none."""

from collections.abc import Iterator
from itertools import pairwise
from unicodedata import category

from ..edits import Edit
from ..languages.packages import package_with
from ..segment.learned._scripts import runs
from ..segment.learned.model import FILE
from ..tokens.tokenizer import Tokenizer
from .stages.kinds import Step


def split_words(language: str) -> Step:
    """Puts a space between the words that the model of the language's package finds."""
    package = package_with(FILE, "words", language, "step split_words")
    scan = Tokenizer(language, "web", package=package.name).scan

    def step(text: str) -> Iterator[Edit]:
        spans = scan(text).spans()
        for (_, end), (start, _) in pairwise(spans):
            if end == start and _are_words(text, end):
                yield end, end, " "

    return step


def _are_words(text: str, cut: int) -> bool:
    """Whether there are letters, their marks or digits on both sides of an offset."""
    return all(category(character)[0] in "LMN" for character in text[cut - 1 : cut + 1])


def character_pairs() -> Step:
    """Writes a run of such a script as its overlapping pairs: 北京大学 becomes 北京 京大 大学.

    A Thai letter and its vowel marks count as one character.
    """

    def step(text: str) -> Iterator[Edit]:
        for _, edges in () if text.isascii() else runs(text):
            first, last = edges[0], edges[-1]
            if first and _are_words(text, first):
                yield first, first, " "
            for start, end in pairwise(edges[1:-1]):
                yield start, end, f"{text[start:end]} {text[start:end]}"
            if last < len(text) and _are_words(text, last) and not runs(text[last]):
                yield last, last, " "

    return step

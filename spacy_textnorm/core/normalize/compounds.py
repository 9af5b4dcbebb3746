"""Steps that split compounds, and words that an apostrophe joins."""

import re
from collections.abc import Iterator, Sequence
from functools import cache

from ..edits import Edit
from ..io.files import read_sections
from ..languages.packages import Package, package_with
from ..languages.rule_tables import load_language
from ..native._text import folded
from ..segment.compounds import Compounds
from ..tokens._scanner import TokenRule
from .stages.kinds import WORDS, Step, Token, WordStep, each_word

FILE = "compounds.txt"  # in a language package
_HYPHENS = re.compile(r"[-‐‑]+")


def split_compounds(language: str) -> Step:
    """Splits words at hyphens and slashes. Dates, fractions, addresses and paths stay whole."""

    def edits(text: str, tokens: Sequence[Token], role: int) -> Iterator[Edit]:
        for start, end, word, rule in tokens:
            if rule == TokenRule.WORD:
                for found in _HYPHENS.finditer(text, start, end):
                    # The hyphen of "pre-" leaves no space.
                    yield *found.span(), " " * (found.end() < end)
            elif word == "/" and 0 < start < len(text) - 1:
                yield start, end, " "

    def plain(word: str) -> str:
        return word.removesuffix("-").replace("-", " ")

    return WordStep(edits, rules={TokenRule.WORD}, plain=plain, changes_lowercase=False)


def split_closed_compounds(language: str) -> Step:
    """Splits "Arbeitsamt" into "Arbeit Amt", by the word list of the language's package."""
    package = package_with(FILE, "compounds", language, "step split_closed_compounds")
    compounds, names = _lists(package)

    def split(word: str) -> str:
        if word.lower() in names:
            return word
        parts = " ".join(part.word for part in compounds.parts(word))
        return parts.lower() if word.islower() else parts

    return each_word(split)


@cache
def _lists(package: Package) -> tuple[Compounds, set[str]]:
    """The names, such as "Frankfurt", only look like compounds."""
    sections = read_sections(package.folder / FILE)
    counts = {word: int(count) for word, count in map(str.split, sections["parts"])}
    return Compounds(counts), {name.lower() for name in sections["names"]}


def split_elisions(language: str) -> Step:
    """Puts a space in the place of the apostrophe of "l'eau". "aujourd'hui" stays whole."""
    elisions = {f"{word}'" for word in load_language(language).sections.get("elisions", ())}

    def edits(text: str, tokens: Sequence[Token], role: int) -> Iterator[Edit]:
        for _, end, word, _ in tokens:
            if folded(word) in elisions:
                yield end - 1, end, " "

    return WordStep(edits, rules=WORDS)

"""Lists the lemmas that an inflected form could have, by the rules in data/inflections.txt."""

import re
from collections.abc import Callable
from functools import cache, lru_cache
from typing import NamedTuple

from ...io.files import DATA, read_sections

RULES_OF = {
    "NNS": ("s", "plural"),
    "VBZ": ("s",),
    "VBD": ("ed",),
    "VBN": ("ed",),
    "VBG": ("ing",),
    "JJR": ("er",),
    "RBR": ("er",),
    "JJS": ("est",),
    "RBS": ("est",),
}
_LINE = re.compile(r"\((.+)\)\s+(CC)?(\S+)\s+->\s*(\S*)")
_NOT_SHORT = r"^(?!(?:C*|C*qu)V[bcdfgklmnprstvz]$).*[aeiouy0-9].*"


class LemmaCandidate(NamedTuple):
    stem: str
    replacement: str


class _InflectionRule(NamedTuple):
    ending: str
    doubled: bool
    fits: Callable[[str], object]
    replacement: str


@lru_cache(16)  # A new word is looked up several times in a row.
def lemma_candidates(form: str, tag: str) -> list[LemmaCandidate]:
    """Returns the lemmas from which a lowercase form could be regularly inflected.

    >>> [stem + end for stem, end in lemma_candidates("taped", "VBD")]
    ['tape']
    """
    found = []
    for ending, doubled, fits, replacement in _rules(tag):
        if form.endswith(ending):
            stem = form[: -len(ending)]
            if doubled:
                if stem[-1:] != stem[-2:-1]:
                    continue
                stem = stem[:-1]
            if fits(stem[-12:]):
                found.append(LemmaCandidate(stem, replacement))
    return found


@cache
def _rules(tag: str) -> list[_InflectionRule]:
    return [rule for name in RULES_OF.get(tag, ()) for rule in _table()[name]]


@cache
def _table() -> dict[str, list[_InflectionRule]]:
    sections = read_sections(DATA / "inflections.txt")
    return {name: [_read(line) for line in lines] for name, lines in sections.items()}


def _read(line: str) -> _InflectionRule:
    parts = _LINE.fullmatch(line.strip())
    if parts is None:
        raise ValueError(f"inflections.txt: cannot read the rule {line!r}")
    condition, doubled, ending, replacement = parts.groups()
    pattern = _NOT_SHORT if condition == "not short" else condition
    pattern = pattern.replace("C", "[^aeiou]").replace("V", "[aeiouy]")
    return _InflectionRule(ending, bool(doubled), re.compile(f"(?:{pattern})$").search, replacement)

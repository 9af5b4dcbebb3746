"""Splits a word into its stem, its affixes and the features that they mark."""

from collections.abc import Iterator
from functools import cache
from typing import Any, NamedTuple

from ....results import Analysis
from ...io.files import DATA, read_sections
from ...native._text import folded
from ..tags import PART_OF, UNIVERSAL
from .inflection import RULES_OF, lemma_candidates
from .lexicon import AFFIX_SHIFT, STRENGTHS, Lexicon

_FEATURES = {
    **dict.fromkeys(("NN", "NNP"), ("singular",)),
    **dict.fromkeys(("NNS", "NNPS"), ("plural",)),
    **dict.fromkeys(("VBZ", "HAS"), ("present", "third person", "singular")),
    **dict.fromkeys(("JJR", "RBR"), ("comparative",)),
    **dict.fromkeys(("JJS", "RBS"), ("superlative",)),
    **dict.fromkeys(("POS", "PRP$"), ("possessive",)),
    "VBP": ("present",),
    "VBD": ("past",),
    "VBN": ("past participle",),
    "VBG": ("present participle",),
}
_POS = {tag: pos for pos, tags in reversed(UNIVERSAL.items()) for tag in tags}
_POS |= {"DT": "DET", "X": "X"}


class Affix(NamedTuple):
    text: str
    joins: str
    makes: str
    is_open: bool

    def bases(self, word: str) -> Iterator[str]:
        """Yields the word without this affix, undoing each possible change of spelling."""
        letters = self.text.strip("-")
        if self.text.endswith("-"):
            if word.startswith(letters) and len(word) > len(letters) + 1:
                yield word[len(letters) :].removeprefix("-")
        elif word.endswith(letters) and len(stem := word[: -len(letters)]) > 2:
            if letters[0] in "aeio":
                yield stem + "e"
                if stem[-1] == stem[-2]:
                    yield stem[:-1]
            yield stem[:-1] + "y" if stem.endswith("i") else stem


@cache
def affixes() -> list[Affix]:
    rows: Any = map(str.split, read_sections(DATA / "affixes.txt")["affixes"])
    return [Affix(text, joins, makes, bool(rest)) for text, joins, makes, *rest in rows]


def analysis(lexicon: Lexicon, word: str, tag: str, lemma: str) -> Analysis:
    """Splits a word whose tag and lemma are known."""
    before, stem, after = _derivation(lexicon, lemma, PART_OF.get(tag))
    inflected = "NNS" if tag == "NNPS" else tag
    if any(
        start + end == lemma.lower() for start, end in lemma_candidates(folded(word), inflected)
    ):
        is_regular = RULES_OF[inflected][0] != "s" or folded(word).endswith("s")
        after += ["-" + RULES_OF[inflected][0]] * is_regular
    result = Analysis([*before, stem, *after])
    result.lemma, result.stem, result.pos = lemma, stem, _POS[tag]
    result.features = _FEATURES.get(tag, ())
    return result


def _derivation(lexicon: Lexicon, stem: str, part: str | None) -> tuple[list[str], str, list[str]]:
    before: list[str] = []
    after: list[str] = []
    while part and len(stem) < 64 and (step := _outermost(lexicon, stem, part)):
        affix, stem = step
        part = affix.joins
        if affix.text.endswith("-"):
            before.append(affix.text)
        else:
            after.insert(0, affix.text)
    return before, stem, after


def _outermost(lexicon: Lexicon, word: str, part: str) -> tuple[Affix, str] | None:
    """Returns a word's outermost derivational affix and the rest of the word, or None.

    A known word only loses an affix that WordNet's links confirm, so "corner" keeps its -er.
    """
    entry = lexicon.words.get(word)
    if entry & STRENGTHS:
        number = entry >> AFFIX_SHIFT & 63
        choices = affixes()[number - 1 : number] if number else []
    else:
        choices = [affix for affix in affixes() if affix.is_open]
    for affix in choices:
        bases = [(lexicon.strength(base, affix.joins), base) for base in affix.bases(word)]
        if affix.makes == part and bases and max(bases)[0]:
            return affix, max(bases)[1]
    return None

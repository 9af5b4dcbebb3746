"""Finds a word's lemma under a tag: from the listed forms, or by rules that the lexicon checks."""

import re
from dataclasses import dataclass, field

from ...languages.offensive import is_offensive
from ...native._table import WordTable
from ...native._text import folded
from ..tags import PART_OF
from .inflection import RULES_OF, LemmaCandidate, lemma_candidates

# A lexicon entry is a bit field. For each part of speech it has the word's strength as a lemma,
# from 0 (never) to 7. Then come its usual case, its outermost derivational affix, and a bit for
# known words.
STRENGTH_SHIFT = {"n": 0, "v": 3, "a": 6, "r": 9}
STRENGTHS = 0o7777
CASE_SHIFT, AFFIX_SHIFT, KNOWN = 12, 15, 1 << 21
UNKNOWN_CASE, LOWER, EITHER, TITLE, CAPITALS = range(5)

_BASE_TAGS = [(0o7, ("NN",)), (0o70, ("VB", "VBP")), (0o700, ("JJ",)), (0o7000, ("RB",))]
_OPEN: list[tuple[str, ...]] = [("NN", "JJ"), ("UH",)]
_TAGS_BY_ENDING: dict[str, list[tuple[str, ...]]] = {
    **{letter: [("NNS",)] for letter in "neh"},
    "s": [("NNS",), ("VBZ",)],
    "d": [("VBD", "VBN")],
    "g": [("VBG",)],
    "r": [("JJR",), ("RBR",)],
    "t": [("JJS",), ("RBS",), ("NNS",)],
}
_PREFIX = re.compile(r".*-|un|re|mis|out|over|under|pre|co|de|up|inter|super|sub|grand|step")
_IRREGULAR_HEADS = ("children", "feet", "teeth", "mice", "geese")
_IRREGULAR_PLURALS = ("men", *_IRREGULAR_HEADS)
_VERBATIM = re.compile(r"[@#]|\w[./]\w\w|\d(['’ʼ]?s)?$")  # addresses, codes, decades
_FILE_NAME = re.compile(r"[\w-]+\.(?i:docx?|xlsx?|pptx?|pdf|txt|html?|jpe?g|png|gif|zip)")
_MAX_WORD_LENGTH = 32
_DRAWN_OUT = re.compile(r"([a-z])\1\1{1,29}")
_ROMAN = re.compile(r"[IVXLC]+")
_GROUPED = re.compile(r"\d{1,3}(,\d{3})+(\.\d+)?")


@dataclass
class Lexicon:
    words: WordTable
    endings: WordTable  # counts the lemmas by part of speech and ending, with keys such as "v ize"
    listed: dict[str, dict[str, str]]  # listed[form][tag] is a lemma.
    misspellings: dict[str, str] = field(default_factory=dict)  # common, unambiguous ones

    def strength(self, lemma: str, part: str) -> int:
        """Returns how common a lemma is as a part of speech, on a log scale from 0 (never) to 7."""
        return self.words.get(lemma) >> STRENGTH_SHIFT[part] & 7

    def case(self, word: str) -> int:
        """Returns the word's usual case mid-sentence: LOWER, EITHER, TITLE, CAPITALS or unknown."""
        return self.words.get(word) >> CASE_SHIFT & 7

    def is_common(self, word: str) -> bool:
        """Whether a word is usually written in lowercase."""
        return LOWER <= self.case(word) <= EITHER

    def lemma(self, word: str, tag: str) -> str:
        form = folded(word)
        if meant := self._meant(word, form):
            return self.lemma(meant, "NN" if tag.startswith("NNP") else tag)
        return self._lemma_as_typed(word, form, tag)

    def _lemma_as_typed(self, word: str, form: str, tag: str) -> str:
        if "." in word and _FILE_NAME.fullmatch(word):
            return form
        listed = self.listed.get(form)
        if listed and tag in listed:
            lemma = listed[tag]
            if lemma != form or (tag not in PART_OF and (tag != "NNP" or word == form)):
                return lemma
            return self._name(word) if tag == "NNP" else self._cased(word, lemma)
        if tag == "NNP":
            return self._name(word)
        if tag == "NNPS":
            lemma = self.lemma(form, "NNS")
            return self._name(in_case_of(word, lemma.lower()))
        if not (word.isalpha() or word.replace("-", "").isalpha()):
            if _GROUPED.fullmatch(word):
                return word.replace(",", "")
            if _VERBATIM.search(word):
                return word
        if tag not in PART_OF and tag != "X":
            return word if tag == "CD" and _ROMAN.fullmatch(word) else form
        return self._cased(word, self.uninflect(form, tag) if tag in RULES_OF else form)

    def analyses(self, word: str) -> dict[str, str]:
        """Returns the lemma under each tag that the lexicon or the word's spelling allows."""
        form = folded(word)
        if meant := self._meant(word, form):
            return self.analyses(meant)
        entry = self.words.get(form)
        listed = self.listed.get(form, ())
        groups = [tags for mask, tags in _BASE_TAGS if entry & mask] if entry else []
        inflected = []
        for tags in _TAGS_BY_ENDING.get(form[-1:], ()):
            if self._may_be(form, tags[0], entry):
                inflected.append(tags)
        if not (groups or listed or inflected):
            groups = [("CD",)] if form[:1].isdigit() else _OPEN if form.isalpha() else [("X",)]
        elif ("VBG",) in inflected:
            groups += [("NN", "JJ")]
        elif ("VBD", "VBN") in inflected and (not entry or form.startswith("un")):
            groups += [("JJ",)]
        groups = groups + inflected
        if word != word.lower() or entry >> CASE_SHIFT & 7 >= TITLE:
            groups += (
                [("NNP",), ("NNPS",)] if ("NNS",) in inflected or "NNS" in listed else [("NNP",)]
            )
        if listed:
            groups = [(tag,) for tags in (*groups, listed) for tag in tags]
        analyses = {}
        for tags in groups:  # The tags in a group share a lemma.
            lemma = self._lemma_as_typed(word, form, tags[0])
            for tag in tags:
                analyses[tag] = lemma
        return analyses

    def with_final_g(self, form: str) -> str | None:
        """Returns "walking" for "walkin" or "walkin'", and None for a word such as "thin"."""
        bare = form.removesuffix("'")
        is_clipped = bare.endswith("in") and len(bare) > 3 and not self.words.get(bare) & STRENGTHS
        return bare + "g" if is_clipped and self.is_common(bare + "g") else None

    def _meant(self, word: str, form: str) -> str | None:
        """Returns the intended word for a non-word such as "recieve", "sooooo" or "findin".

        A form is never corrected to an offensive word, unless it is already offensive.
        """
        meant = self._respelled(word, form)
        return None if meant and is_offensive(meant) and not is_offensive(form) else meant

    def _respelled(self, word: str, form: str) -> str | None:
        if self.words.get(form) or form in self.listed or len(form) > _MAX_WORD_LENGTH:
            return None
        if word.islower() and (meant := self.misspellings.get(form) or self.with_final_g(form)):
            return meant
        if not _DRAWN_OUT.search(form) or _ROMAN.fullmatch(form.upper()) or word.isupper():
            return None
        options = (_DRAWN_OUT.sub(letters, form) for letters in (r"\1\1", r"\1"))
        known = [option for option in options if len(option) > 1 and self.is_common(option)]
        return max(known, key=lambda option: self._rank(option, "n")[1], default=None)

    def _may_be(self, form: str, tag: str, entry: int) -> bool:
        """Whether a form may be inflected for this tag, judging by known lemmas or its ending."""
        if tag == "NNS" and form[-1] != "s":
            return (form.endswith(_IRREGULAR_PLURALS) and not entry & STRENGTHS) or (
                form.endswith("men") and self.strength(form[:-2] + "an", "n") > 0
            )
        found = lemma_candidates(form, tag)
        for stem, end in found:
            if self.strength(stem + end, PART_OF[tag]):
                return True
        if len(form) < 4 or form.endswith(("ous", "sis")) or tag[0] not in "NV":
            return False
        return bool(found) and not entry & STRENGTHS

    def uninflect(self, form: str, tag: str) -> str:
        """Returns the best-known candidate lemma, or else the one with the commonest ending."""
        part = PART_OF[tag]
        found = lemma_candidates(form, tag)
        if form.endswith("ics") and 0 < self.strength(form, "n") >= self.strength(form[:-1], "n"):
            return form  # physics, ethics
        if tag == "NNS" and form[3:].endswith(_IRREGULAR_HEADS):
            last = next(head for head in _IRREGULAR_HEADS if form.endswith(head))
            return form.removesuffix(last) + self.lemma(last, tag)
        if found:
            best = "".join(found[0])
            if len(found) > 1:
                best = max(map("".join, found), key=lambda lemma: self._rank(lemma, part))
            if self.strength(best, part):
                return best
        prefix = _PREFIX.match(form)
        if prefix and len(form) - prefix.end() > 2:
            head, rest = form[: prefix.end()], form[prefix.end() :]
            if tag in self.listed.get(rest, ()) or head.endswith("-"):
                return head + self.lemma(rest, tag).lower()
        if not found or self.strength(form, part):
            return form
        if self.words.get(best) & KNOWN and not self.words.get(form) & STRENGTHS:
            return best
        if len(found) == 1:
            return best
        return "".join(max(found, key=lambda candidate: self._ending_counts(candidate, part)))

    def _rank(self, lemma: str, part: str) -> tuple[int, int, int]:
        entry = self.words.get(lemma)
        strongest = entry and max(entry >> shift & 7 for shift in STRENGTH_SHIFT.values())
        return entry >> STRENGTH_SHIFT[part] & 7, strongest, entry & KNOWN

    def _ending_counts(self, candidate: LemmaCandidate, part: str) -> list[int]:
        stem, end = candidate
        return [self.endings.get(f"{part} {stem[-size:]}{end}") for size in (3, 2, 1)]

    def _cased(self, word: str, lemma: str) -> str:
        """Sets a common word's lemma in lowercase, unless it is always written with capitals."""
        case = self.case(lemma)
        if len(word) == 1:
            return word
        if case == TITLE:
            return lemma.title() if word.islower() or word.isupper() else in_case_of(word, lemma)
        if case == CAPITALS and not word.islower():
            return in_case_of(word, lemma)
        if case != UNKNOWN_CASE or word[1:] == word[1:].lower():
            return lemma
        # It is an acronym or a word such as iPhone. But capitals on an inflected word are emphasis.
        return lemma if word.isupper() and lemma != folded(word) else in_case_of(word, lemma)

    def _name(self, word: str) -> str:
        """Returns a proper noun's lemma: "london" and "LONDON" give "London"."""
        case = self.case(word)
        if word.islower():
            return word.title() if case == TITLE else word
        if word.isupper() and word.isalpha() and len(word) > 3 and LOWER <= case <= TITLE:
            return word.title()
        return word


def in_case_of(word: str, lemma: str) -> str:
    """Returns the lemma with the word's own capitalization, as far as their letters agree."""
    if word.isascii() and word.lower().startswith(lemma):
        return word[: len(lemma)]
    shared = 0
    for typed, plain in zip(word, lemma):
        if typed.lower() != plain:
            break
        shared += 1
    rest = lemma[shared:]
    return word[:shared] + (rest.upper() if word.isupper() else rest)

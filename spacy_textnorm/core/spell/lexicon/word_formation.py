"""English inflection and derivation. One form of a word is never treated as a typo for another."""

import re
from collections.abc import Iterator
from typing import NamedTuple

PREFIX = re.compile(
    "non|un|re|pre|post|anti|de|co|eco|bio|micro|multi|inter|sub|super|over|semi"
    "|hyper|hypo|intra|neuro|auto|meta|pseudo|under|mis"
)
_SUFFIX = re.compile(r"(?:ness|less|like|ish|esque|wise|able|ism|ists?)$")
# Any verb in -ize can replace its final e by these.
_AFTER_IZE = re.compile(r"(?:ers?|ations?|able)$")
_ENDINGS = ("s", "es", "d", "ed", "n", "ing", "'s")
_REGULAR = [  # Each pair is an inflected ending, and the stem's own ending.
    (re.compile(ending + "$"), replacement)
    for ending, replacement in [
        ("(?<![sxzy])(?<![cs]h)s", ""),  # stents
        ("(?<=[aeiou]y)s", ""),  # relays
        ("(?:(?<=[sxz])|(?<=[cs]h))es", ""),  # mutexes
        ("ie[sd]", "y"),  # proxied
        ("(?<=[^aeiouy]{2})(?:ed|ing|ers?)", ""),  # linter
        ("(?<=[^aeiou])(?:ed|ing|ers?)", "e"),  # tokenizer
    ]
]
# In a long word, these indicate a British spelling, not a typo: "functionalised", "leukaemic".
BRITISH_LETTERS = [
    ("is(?=e|ing|ation|able)", "iz"),
    ("ys(?=e|ing)", "yz"),
    ("[ao]e(?=[a-z]{3})", "e"),
]
MIN_BRITISH_SPELLING_LENGTH = 8  # letters
_MAY_BE_BRITISH = re.compile("|".join(british for british, _ in BRITISH_LETTERS))


def is_british_spelling(form: str, word: str) -> bool:
    """Whether a long form is a word's regular British spelling: "leukaemic" for "leukemic"."""
    if len(form) < MIN_BRITISH_SPELLING_LENGTH or not _MAY_BE_BRITISH.search(form):
        return False
    changes = 0
    for british, american in BRITISH_LETTERS:
        form, in_form = re.subn(british, american, form)
        word, in_word = re.subn(british, american, word)  # "aerosolized" has an "ae" too
        changes += in_form - in_word
    return form == word and changes > 0


def is_inflection(a: str, b: str) -> bool:
    """Whether two words differ only in their endings, as "orbiter" and "orbiters" do."""
    short, long = (a, b) if len(a) <= len(b) else (b, a)
    return len(short) > 3 and (
        (long.startswith(short) and long[len(short) :] in _ENDINGS)
        or long == short[:-1] + "ies"
        or (short[:-1] == long[:-1] and {short[-1], long[-1]} == {"s", "d"})
    )


def stems(form: str) -> Iterator[str]:
    """Yields the stems of which a form would be a correct inflection: "stent" for "stents"."""
    for ending, replacement in _REGULAR if form.endswith(("s", "ed", "ing", "er")) else ():
        if found := ending.search(form, len(form) - 3):
            yield form[: found.start()] + replacement


class Derivation(NamedTuple):
    """A word as a base and a derivational affix: "(non)distended", "tokenize(r)"."""

    prefix: str
    base: str
    suffix: str
    dropped: str = ""  # what the base loses before the suffix

    def word(self) -> str:
        return self.prefix + self.base.removesuffix(self.dropped) + self.suffix

    def is_regular(self) -> bool:
        return not self.dropped or self.base.endswith(("ize", "yze"))


def derivations(form: str) -> Iterator[Derivation]:
    """Yields the ways to remove an affix from a form. The base need not be a word."""
    if prefix := PREFIX.match(form):
        yield Derivation(prefix[0], form[prefix.end() :], "")
    if suffix := _SUFFIX.search(form):
        yield Derivation("", form[: suffix.start()], suffix[0])
    if "z" in form and (suffix := _AFTER_IZE.search(form)):
        yield Derivation("", form[: suffix.start()] + "e", suffix[0], "e")

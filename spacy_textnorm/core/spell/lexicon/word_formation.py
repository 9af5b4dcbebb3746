"""How English builds words from words. One form of a word is never taken as a typo for another."""

import re
from collections.abc import Iterator

PREFIX = re.compile(
    "non|un|re|pre|post|anti|de|co|eco|bio|micro|multi|inter|sub|super|over|semi"
    "|hyper|hypo|intra|neuro|auto|meta|pseudo|under|mis"
)
_SUFFIX = re.compile(r"(?:ness|less|like|ish|esque|wise|able|ism|ists?)$")
_ENDINGS = ("s", "es", "d", "ed", "n", "ing", "'s")
_REGULAR = [  # an inflected ending, and the stem's own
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


def is_inflection(a: str, b: str) -> bool:
    """Whether two words differ in their endings alone: "orbiter" and "orbiters"."""
    short, long = (a, b) if len(a) <= len(b) else (b, a)
    return len(short) > 3 and (
        (long.startswith(short) and long[len(short) :] in _ENDINGS)
        or long == short[:-1] + "ies"
        or (short[:-1] == long[:-1] and {short[-1], long[-1]} == {"s", "d"})
    )


def stems(form: str) -> Iterator[str]:
    """What a form would be a rightly spelled inflection of: "stent" for "stents"."""
    for ending, replacement in _REGULAR if form.endswith(("s", "ed", "ing", "er")) else ():
        if found := ending.search(form, len(form) - 3):
            yield form[: found.start()] + replacement


def without_affix(form: str) -> Iterator[str]:
    """What is left without a prefix or suffix that makes new words: "(non)distended"."""
    if prefix := PREFIX.match(form):
        yield form[prefix.end() :]
    if suffix := _SUFFIX.search(form):
        yield form[: suffix.start()]

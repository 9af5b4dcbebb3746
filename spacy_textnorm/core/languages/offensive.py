"""The English words that no correction may produce, from data/offensive.txt.

Every `form` is lowercase. It may consist of several words, separated by spaces or hyphens.
"""

import re
from collections.abc import Iterable
from functools import cache

from ..io.files import read_entries

_WORD = re.compile(r"([^ '-]+)(?:'[^ -]*)?")  # The group excludes a clitic, such as 's.


@cache
def listed_offensive_words() -> frozenset[str]:
    """Returns the listed words and their inflections."""
    return _with_inflections(read_entries("offensive.txt")["offensive"])


def is_offensive(form: str) -> bool:
    """Whether a form contains a listed word, or a substring found only in such words.

    >>> is_offensive("kick-ass"), is_offensive("shitstorm"), is_offensive("mishit")
    (True, True, False)
    """
    listed = listed_offensive_words()
    if form.isalpha():
        return form in listed or bool(_offensive_part().match(form))
    words = _WORD.findall(form)
    return any(word in listed or _offensive_part().match(word) for word in words)


def has_double_meaning(form: str) -> bool:
    """Whether a form contains an ordinary word that also has an obscene sense, like "butt"."""
    return not _double_meanings().isdisjoint(_WORD.findall(form))


@cache
def _double_meanings() -> frozenset[str]:
    return _with_inflections(read_entries("offensive.txt")["double meanings"])


@cache
def _offensive_part() -> re.Pattern[str]:
    table = read_entries("offensive.txt")
    innocent, parts = ("|".join(table[name]) for name in ("innocent beginnings", "offensive parts"))
    return re.compile(f"(?!{innocent}).*?(?:{parts})")


def _with_inflections(words: Iterable[str]) -> frozenset[str]:
    forms = set()
    for word in words:
        forms.add(word)
        if word.endswith(("s", "x", "z", "ch", "sh")):
            forms.add(word + "es")
        elif word.endswith("y") and word[-2] not in "aeou":
            forms.update((word[:-1] + "ies", word + "s"))
        else:
            forms.update((word + "s", word + "z"))
        if word.endswith("ing"):
            forms.add(word[:-1])
    return frozenset(forms)

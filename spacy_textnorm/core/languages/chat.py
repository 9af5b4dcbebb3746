"""English as it is typed in chat, from data/chat.txt."""

import re
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import product
from typing import NamedTuple

from ..io.files import read_entries

_RESPELLINGS, _MISTYPED = "respellings", "clipped or mistyped"
_CONTRACTIONS, _INITIALS = "contractions", "initials and abbreviations"
_VARIANTS, _SLANG, _SPOKEN = "other variants", "slang", "spoken slang"
_ACCEPTED = _RESPELLINGS, _CONTRACTIONS, _INITIALS, _VARIANTS
_DRAWN_OUT = re.compile(r"([^\W\d_])\1\1.*?(?!\1)")  # \1{2,} would take memory for each letter
_MAX_RUNS, _MAX_LENGTH = 4, 200  # of a word whose squeezed spellings are all tried


class Spelling(NamedTuple):
    """One way to type a word or a phrase that has a standard form."""

    typed: str
    standard: str
    is_case_sensitive: bool


def chat_spellings(sections: Iterable[str] = (_MISTYPED, *_ACCEPTED)) -> Iterator[Spelling]:
    """The spellings in some sections or, by default, all that have a standard form."""
    for section in sections:
        for entry in read_entries("chat.txt")[section]:
            standard, _, members = entry.replace("_", " ").partition("=")
            for member in members.split(","):
                yield Spelling(member.lstrip("!"), standard, member.startswith("!"))


@cache
def chat_words() -> frozenset[str]:
    """The forms that count as correctly spelled: "pls", "gonna" and "lol", but not "liek"."""
    return slang() | {each.typed for each in chat_spellings(_ACCEPTED)}


@cache
def slang() -> frozenset[str]:
    """The chat words that have no standard form, such as "lol" and "ugh"."""
    table = read_entries("chat.txt")
    return frozenset(table[_SLANG] + table[_SPOKEN])


def signs_of_chat() -> set[str]:
    """The chat words that edited text and transcripts seldom have. A letter may be a variable."""
    spoken = {each.typed for each in chat_spellings([_CONTRACTIONS, _VARIANTS])}
    spoken.update(read_entries("chat.txt")[_SPOKEN])
    return {word for word in chat_words() if len(word) > 1 and word not in spoken}


@cache
def respellings() -> dict[str, list[str]]:
    """The words that each form only respells, as "pls" does "please". "btw" has none."""
    found: dict[str, list[str]] = {}
    for each in chat_spellings([_RESPELLINGS, _MISTYPED]):
        found.setdefault(each.typed, []).append(each.standard)
    return found


@cache
def ambiguous_respellings() -> frozenset[str]:
    """Those that are names or abbreviations too, as "eva" and "bc" are."""
    return frozenset(
        each.typed for each in chat_spellings([_RESPELLINGS]) if each.is_case_sensitive
    )


def is_laughter(form: str) -> bool:
    """Whether it is one of the endless spellings of "hahaha" and "lolol"."""
    return len(form) < _MAX_LENGTH and bool(_laughter().fullmatch(form))


@cache
def _laughter() -> re.Pattern[str]:
    return re.compile("|".join(read_entries("chat.txt")["laughter"]))


def is_drawn_out(word: str) -> bool:
    """Whether a letter is typed three times or more in a row."""
    return bool(_DRAWN_OUT.search(word))


def squeezed_spellings(word: str) -> list[str]:
    """Every way to shorten each drawn-out letter to one letter or two.

    >>> squeezed_spellings("coool")
    ['col', 'cool']
    """
    pieces = _DRAWN_OUT.split(word)  # the odd ones are the drawn-out letters
    if len(pieces) > 2 * _MAX_RUNS + 1 or len(word) >= _MAX_LENGTH:
        return []
    choices = ([piece, piece * 2] if i % 2 else [piece] for i, piece in enumerate(pieces))
    return list(map("".join, product(*choices)))


def shortened_runs(word: str, length: int) -> str:
    """The word with each drawn-out letter cut to at most `length` letters."""
    return _DRAWN_OUT.sub(lambda run: run[0][:length], word)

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
_DRAWN_OUT = re.compile(r"([^\W\d_])\1\1.*?(?!\1)")  # \1{2,} would use memory for each letter.
_MAX_RUNS, _MAX_LENGTH = 4, 200  # Within these limits, all shortened spellings are tried.


class Spelling(NamedTuple):
    """One way to type a word or a phrase that has a standard form."""

    typed: str
    standard: str
    is_case_sensitive: bool


def chat_spellings(sections: Iterable[str] = (_MISTYPED, *_ACCEPTED)) -> Iterator[Spelling]:
    """Yields the spellings in some sections.

    By default, it yields all that have a standard form.
    """
    for section in sections:
        for entry in read_entries("chat.txt")[section]:
            standard, _, members = entry.replace("_", " ").partition("=")
            for member in members.split(","):
                yield Spelling(member.lstrip("!"), standard, member.startswith("!"))


@cache
def chat_words() -> frozenset[str]:
    """Returns the forms that count as correct: "pls", "gonna" and "lol", but not "liek"."""
    return slang() | {each.typed for each in chat_spellings(_ACCEPTED)}


@cache
def slang() -> frozenset[str]:
    """Returns the chat words that have no standard form, such as "lol" and "ugh"."""
    table = read_entries("chat.txt")
    return frozenset(table[_SLANG] + table[_SPOKEN])


def signs_of_chat() -> set[str]:
    """Returns the chat words that are rare in edited text and transcripts. Letters are excluded."""
    spoken = {each.typed for each in chat_spellings([_CONTRACTIONS, _VARIANTS])}
    spoken.update(read_entries("chat.txt")[_SPOKEN])
    return {word for word in chat_words() if len(word) > 1 and word not in spoken}


@cache
def respellings() -> dict[str, list[str]]:
    """Maps each respelling to its words, as "pls" to "please". Initialisms are not included."""
    found: dict[str, list[str]] = {}
    for each in chat_spellings([_RESPELLINGS, _MISTYPED]):
        found.setdefault(each.typed, []).append(each.standard)
    return found


@cache
def ambiguous_respellings() -> frozenset[str]:
    """Returns the respellings that are also names or abbreviations, such as "eva" and "bc"."""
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
    """Returns every way to shorten each repeated letter to one letter or two.

    >>> squeezed_spellings("coool")
    ['col', 'cool']
    """
    pieces = _DRAWN_OUT.split(word)  # The pieces at odd indexes are the repeated letters.
    if len(pieces) > 2 * _MAX_RUNS + 1 or len(word) >= _MAX_LENGTH:
        return []
    choices = ([piece, piece * 2] if i % 2 else [piece] for i, piece in enumerate(pieces))
    return list(map("".join, product(*choices)))


def shortened_runs(word: str, length: int) -> str:
    """Shortens each run of a repeated letter to at most `length` letters."""
    return _DRAWN_OUT.sub(lambda run: run[0][:length], word)

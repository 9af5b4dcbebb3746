"""The step standardize_sizes, which gives the sizes in catalogues and queries one spelling."""

import re
from functools import cache

from ....edits import Edit
from ....languages.chat import chat_words
from ..._characters import possible_sizes
from ...stages.kinds import Step
from .units import measures, symbols_under
from .written import VULGAR_FRACTIONS, fraction_terms

_DENOMINATORS = (2, 3, 4, 5, 6, 8, 10, 16, 32, 64)  # "5 9/11 victims" is not a mixed number.
# This matches a number, and the letters that may be its unit: 1-1/2in., 1½", 18V, 12 IN.
_MEASURE = re.compile(
    rf"""(?: (?:(?P<whole>[0-9]{{1,3}}) (?:[ -]|(?=[{VULGAR_FRACTIONS}])))??
             (?P<fraction> [{VULGAR_FRACTIONS}] | [0-9]{{1,2}}[/⁄][0-9]{{1,2}} (?![0-9]|[./][0-9]) )
           | (?P<decimal> [0-9]{{1,9}} (?:[.,][0-9]{{1,9}})? ) )
         (?: (?P<joint>[ -]?) (?P<letters> [^\W\dxX{VULGAR_FRACTIONS}]{{1,12}} ) )?""",
    re.VERBOSE,
)
_TIMES = re.compile(rf"""(?P<mark>[.'"”″′]?) ?[xX×] ?(?=[0-9{VULGAR_FRACTIONS}])""")


def standardize_sizes() -> Step:
    """Separates a number from its unit, and joins a mixed number: "1 1/2in" becomes "1-1/2 in".

    It also spaces out dimensions, so that "2x4" becomes "2 x 4". A code such as "5HT3" is
    unchanged.
    """

    def step(text: str) -> list[Edit]:
        edits, at = [], 0
        for start in possible_sizes(text):
            if start >= at and (size := _size(text, start)):
                written, at = size
                edits.append((start, at, written))
        return edits

    return step


def _size(text: str, start: int) -> tuple[str, int] | None:
    """Returns the standard form of one or more dimensions, and their end."""
    parts: list[str] = []
    at = start
    while found := _MEASURE.match(text, at):
        if found["whole"] and not _is_mixed_number(found):
            return None
        written, end = _measure(found)
        if not (times := _TIMES.match(text, end)):
            if text[end : end + 1].isalnum():
                return None
            if found["fraction"] and end == found.end("fraction") and text[end : end + 1] == "-":
                written, end = written + " ", end + 1  # "1/2-13" is not one word.
            return " x ".join([*parts, written]), end
        parts.append(written + times["mark"])
        at = times.end()
    return None


def _measure(found: re.Match[str]) -> tuple[str, int]:
    """Returns the standard form of a number with its unit, and their end."""
    group = "fraction" if found["fraction"] else "decimal"
    number = found["decimal"] or "/".join(fraction_terms(found["fraction"]))
    number = f"{found['whole']}-{number}" if found["whole"] else number
    letters = found["letters"] or ""
    if letters.lower() == "in":  # With a capital, it would be kept as part of a name.
        return f"{number} in", found.end()
    is_attached = letters and not found["joint"] and found[0].lower() not in chat_words()  # 2day
    if is_attached and (found["fraction"] or letters.lower() in _units()):
        return f"{number} {letters}", found.end()
    return number, found.end(group)


def _is_mixed_number(found: re.Match[str]) -> bool:
    """This is false for the gauge and the length of a "#10 1/2 in." screw."""
    top, bottom = map(int, fraction_terms(found["fraction"]))
    is_label = found.string.endswith("#", 0, found.start()) and found[0][len(found["whole"])] == " "
    return 0 < top < bottom and bottom in _DENOMINATORS and not is_label


@cache
def _units() -> frozenset[str]:
    """Returns the units' symbols and one-word names in lowercase. "4K" and "1990s" have no unit."""
    names = (name[0] for name in measures().by_name if len(name) == 1)
    symbols = (*measures().by_symbol, *symbols_under("only in sizes"), *names)
    return frozenset(map(str.lower, symbols)) - {
        s.lower() for s in symbols_under("only after a space")
    }

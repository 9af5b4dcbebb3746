"""Finds the numbers that are spoken digit by digit, such as telephone and card numbers."""

import re

from .vocabulary import vocabulary

_WORD = re.compile(r"\w+")
_MIN_DIALLED = 7  # A telephone number has this many digits, unless it is a listed short one.
_CUE_REACH = 40  # A word such as "call" must be within this many characters.
_BETWEEN_CUE_AND_NUMBER = {"to", "on", "at", "us", "me", "is", "number", "no"}  # "call us on"

NUMBER_END = r"(?![\w²³]|[.,:/][0-9])"
# This verbose pattern matches +44 20 7946 0958, (555) 123-4567, 020 7946 0958, 06 12 34 56 78,
# 555-0199, 555 0199, 078-05-1120, 1-800-FLOWERS and card numbers, but not 500-1000.
CODE = rf"""(?: \+[0-9]{{1,3}} (?:[ .-]?\([0-9]{{1,4}}\)\ ?[0-9]{{1,7}} | [ .-][0-9]{{1,10}}){{2,6}}
               | \+[0-9]{{1,3}} [ -]? [0-9]{{7,12}}
               | (?:1[ .-])? (?:\([0-9]{{3}}\)\ ?|[0-9]{{3}}[ .-]) [0-9]{{3}}[ .-][0-9]{{4}}
               | (?<![0-9][.,:]) (?:\(0[0-9]{{1,4}}\)\ ?|0[1-9][0-9]{{0,3}}[ -])
                 (?: [0-9]{{3,4}}[ -][0-9]{{3,4}} | [0-9]{{6,8}} | [0-9]{{2}}(?:\ [0-9]{{2}}){{3}} )
               | [0-9]{{3}} (?: -(?:[0-9]{{2}}-)? (?!..00) | \ (?=0) ) [0-9]{{4}}
               | 1-8[0-9]{{2}} (?=-[A-Z])
               | (?!1[5-9]|20|..00)[0-9]{{4}}
                 (?: (?:[ -][0-9]{{4}}){{3}} | [ -][0-9]{{6}}[ -][0-9]{{5}} ) ) {NUMBER_END}"""
# 911, 555 1234 and 1800 555 123 are telephone numbers only after a word such as "call".
_DIALLED = re.compile(rf"(?P<code>[0-9]{{3,11}}(?:[ -][0-9]{{2,4}}){{0,3}}){NUMBER_END}")


def dialled(text: str, amount: re.Match[str]) -> re.Match[str] | None:
    """Returns the telephone number that starts at an amount, if the nearby words indicate one."""
    start = amount.start()
    if not (found := _DIALLED.match(text, start)) or amount["unit"] or amount["scale"]:
        return None
    lists = vocabulary().lists
    is_short = found[0] in lists["short telephone numbers"]
    if not is_short and sum(map(str.isdigit, found[0])) < _MIN_DIALLED:
        return None
    before = _WORD.findall(text[max(0, start - _CUE_REACH) : start].lower())
    before = [word for word in before if word not in _BETWEEN_CUE_AND_NUMBER][-1:]
    after = _WORD.findall(text[found.end() : found.end() + _CUE_REACH].lower())[:1]
    is_cued = not lists["before a telephone number"].isdisjoint(before)
    is_cued |= is_short and not lists["after a telephone number"].isdisjoint(after)
    return found if is_cued and after != ["times"] else None

"""Finds the numbers in a text, and classifies each by its shape."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from decimal import Decimal
from functools import cache

from ....edits import apply
from ....tokens._scanner import TokenRule
from ...stages.kinds import tokens_of
from .telephones import CODE, NUMBER_END, dialled
from .units import currencies, measures, symbols_under
from .vocabulary import vocabulary

VULGAR_FRACTIONS = "¼½¾⅐⅑⅒⅓⅔⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞"
_DIGIT = re.compile(f"[0-9{VULGAR_FRACTIONS}]")
_MAX_PREFIX_LENGTH = len("September. the ")  # A match can start this far before its first digit.
_MAY_HAVE_ADDRESS = re.compile(r"[@#./\\][^\W\d]|/[0-9]|\u20e3")
_SKIPPED = {
    *(TokenRule.URL, TokenRule.EMAIL, TokenRule.FILE_NAME),
    *(TokenRule.MENTION, TokenRule.HASHTAG, TokenRule.EMOJI),
}
_MASK = "\0"
_WORD_BEFORE = re.compile(r"([^\W\d_]+)(?:\.? [0-9]{1,2}(?:st|nd|rd|th)?,?)? \Z")
_LOOK_BACK = 24  # The word before a number is looked for in this many characters.

# These are pieces of verbose patterns.
_SPACE, _LETTER = "[ \xa0\u202f]", rf"[^\W\d_²³{VULGAR_FRACTIONS}]"
_NUMBER = r"""(?: [0-9]{1,3} (?:,[0-9]{2,3}){0,9} ,[0-9]{3}(?![0-9])
                | [1-9][0-9]{0,2} (?=(?:\ [0-9]{3}){0,9}\ 0[0-9]{2}(?![0-9])|[\xa0\u202f])
                  (?:[ \xa0\u202f][0-9]{3}(?![0-9])){1,9}
                | [0-9]+ ) (?:\.[0-9]+)?
              | (?<![\w.])\.[0-9]+"""  # 1,500 and 1 000, but not "12 500", which may be two numbers
_DAY, _ORDINAL_ENDING = "(?:0?[1-9]|[12][0-9]|3[01])", "(?i:st|nd|rd|th)"
_MERIDIEM = rf"{_SPACE}?(?i:[ap](?:\.\ ?m\.?|m))(?!\w)"

# 2020-03-05, 5.3.2020, 5/3/20
_DATE = rf"""(?: [0-9]{{4}} (?P<mark>[-/]) [0-9]{{1,2}} (?P=mark) [0-9]{{1,2}}
               | [0-9]{{1,2}} (?P<other_mark>[-/.]) [0-9]{{1,2}} (?P=other_mark) [0-9]{{4}}
               | [0-9]{{1,2}} / [0-9]{{1,2}} / [0-9]{{2}} ) {NUMBER_END}"""
# 1.2.3, 10.0.0.1
_DOTTED = r"[0-9]{1,20}(?:\.[0-9]{1,20}){2,20}(?![0-9])"
# 15:30:10, 3:30 p.m., 3.30pm, 3pm
_TIME = rf"""(?P<hour>[01]?[0-9]|2[0-4])
             (?: :(?P<minute>[0-5][0-9]) (?::(?P<second>[0-5][0-9]))? (?![0-9]|[.,:][0-9])
               | (?:\.(?P<dotted_minute>[0-5][0-9]))? (?={_MERIDIEM}) )
             (?P<meridiem>{_MERIDIEM})?"""
# 5'10"
_HEIGHT = r"""(?P<feet>[0-9])['’′]\ ?(?P<inches>1[01]|[0-9])(?![0-9])(?:["”″]|'')?"""
# 21st
_ORDINAL = rf"(?P<rank>[0-9]{{1,3}}(?:,?[0-9]{{3}}){{0,6}}){_ORDINAL_ENDING}(?!\w)"
# 1990s, '90s
_DECADE = r"(?<!\w)['’]?(?P<tens>(?:1[0-9]|20)[0-9]0|[1-9]0)['’]?s(?!\w)"


def find_numbers(text: str) -> Iterator[re.Match[str]]:
    """Yields matches whose `lastgroup` names their kind. Numbers in addresses are skipped."""
    if _DIGIT.search(text) and _MAY_HAVE_ADDRESS.search(text):
        spans = (token[:2] for token in tokens_of(text) if token[3] in _SKIPPED)
        text = apply(text, [(start, end, _MASK * (end - start)) for start, end in spans])
    at = 0
    while (digit := _DIGIT.search(text, at)) and (
        found := _pattern().search(text, _first_possible_start(text, at, digit.start()))
    ):
        if found.lastgroup == "amount":
            found = dialled(text, found) or _without_false_range(text, found)
        yield found
        at = found.end()


def _first_possible_start(text: str, floor: int, digit: int) -> int:
    """Skips the ordinary words before a digit, since the pattern is slow to fail on them."""
    start = max(floor, digit - _MAX_PREFIX_LENGTH)
    for word in text[start:digit].split(" ")[:-1]:
        if not word.isalpha() or word.lower() in _leading_words():
            break
        start += len(word) + 1
    return start


@cache
def _leading_words() -> frozenset[str]:
    """Returns the lowercase words that can start a match: "March 3", "the 3rd of May", "USD 5"."""
    symbols = (symbol.lower() for symbol in currencies().by_symbol)
    return frozenset({"the", *vocabulary().month_names, *symbols})


def digits_of(found: re.Match[str], group: str) -> str:
    """Returns a group's number without its thousands separators, or "" if it has none."""
    return "".join((found[group] or "").replace(",", "").split())


def range_ends(found: re.Match[str]) -> tuple[Decimal, Decimal]:
    """Returns the two numbers of a range, without any scale."""
    return Decimal(digits_of(found, "low")), Decimal(digits_of(found, "number"))


def fraction_terms(fraction: str) -> list[str]:
    """Returns the numerator and the denominator of "3/4" or "¾"."""
    return re.split("[/⁄]", unicodedata.normalize("NFKD", fraction))


def word_before(found: re.Match[str]) -> str:
    """Returns the previous word in lowercase. It skips a day's number, to reach the month."""
    start = found.start()
    word = _WORD_BEFORE.search(found.string, max(0, start - _LOOK_BACK), start)
    return word[1].lower() if word else ""


def _without_false_range(text: str, amount: re.Match[str]) -> re.Match[str]:
    """Keeps only the first number of a false range: "in Q3 to 5 million", "9 to 2 million"."""
    if amount["link"] is None:
        return amount
    start = amount.start()
    is_label = (
        text[start - 1 : start].isalpha() or word_before(amount) in vocabulary().lists["labels"]
    )
    low, high = range_ends(amount)
    if not is_label and 0 < low < high:
        return amount
    return _pattern().match(text, start, amount.end("low")) or amount


@cache
def _pattern() -> re.Pattern[str]:
    month = rf"(?<!\w)(?:{_any_of(_in_each_case(vocabulary().month_names))})(?!\w)"
    kinds = {
        "date": _DATE,
        "code": CODE,
        "dotted": _DOTTED,
        "time": _TIME,
        # March 3rd, Mar. 3
        "month_day": rf"""(?P<month>{month})\.?\ (?:the\ )?(?P<day>{_DAY}){_ORDINAL_ENDING}?
                          (?!%|[-–][0-9]){NUMBER_END}""",
        # the 3rd of March, 3 March
        "day_month": rf"""(?<![\w.,:/-])(?i:the\ )?(?P<first_day>{_DAY})
                          (?:{_ORDINAL_ENDING}(?i:\ of)?)?\ (?P<last_month>{month})""",
        "height": _HEIGHT,
        "ordinal": _ORDINAL,
        "decade": _DECADE,
        "amount": _amount(),
    }
    choices = "|".join(f"(?P<{kind}>{part})" for kind, part in kinds.items())
    return re.compile(rf"(?!(?<={_LETTER}){_LETTER}|\s)(?:{choices})", re.VERBOSE)


def _amount() -> str:
    """Returns the pattern for any other amount: -5, #1, $5.2 million, 3-5 km/h, 2 1/2 lb, 5 USD."""
    known, currency = vocabulary(), _any_of(currencies().by_symbol)
    spaced = symbols_under("only after a space")
    symbols = {*measures().by_symbol, *_in_each_case(measures().by_any_case)} - set(spaced)
    symbol = (
        rf"""(?:{_any_of(symbols)}) | (?<!\w)(?!A\ \w)(?:{_any_of(spaced)})"""  # "A" may be a word.
    )
    unit = rf"(?:(?:sq\.?|cu\.?|square|cubic)\ )? (?:{symbol}) [²³23]?"
    # A word links a range only before a scale, which the first number may share: 5 to 10 million.
    scale_ahead = rf"(?i:[ -]?(?:{_any_of(known.scales)})|{_any_of(known.short_scales)})(?!\w)"
    return rf"""
        (?P<hash>\#)?
        (?P<sign> (?: (?<![^\s(\[=<>~^"“]) | (?<=[0-9][eE]) ) [-−–] )?
        (?: (?<!{_LETTER}) (?P<currency>{currency}) {_SPACE}? (?P<inner_sign>[-−])? )?
        (?: (?: (?P<whole>[0-9]{{1,6}}) [ -]? )??
            (?P<fraction> [{VULGAR_FRACTIONS}]
              | (?<![0-9/]) [1-9][0-9]?[/⁄][1-9][0-9]{{0,2}} (?![0-9]|[.,/][0-9]) )
          | (?: (?<![0-9]-) (?P<low>{_NUMBER})
                (?: [-–]
                  | \ (?P<link>to|or|and|[-–])\ (?=(?:{currency})?[0-9.]{{1,9}}{scale_ahead}) )
                (?P<high_currency>{currency})? (?=[0-9][0-9,.]{{0,30}} (?![0-9,./]|-[0-9])) )?
            (?P<number>{_NUMBER}) )
        (?: [ -]? (?P<scale> (?i:(?:{_any_of(known.scales)}) (?:\ million|\ billion)?) ) (?!\w)
          | (?P<short_scale> (?(currency) \ ?(?i:{_any_of(known.short_scales)}) | (?:M|bn)) ) (?!\w)
        )?
        (?(currency) (?:\ dollars(?!\w))?
          | (?: (?P<joint>{_SPACE}|-)?
                (?P<unit> {unit} (?:/(?:{unit}))? | (?:/|per\ ){unit} )
                (?: (?<=[%°′″¢]) | (?![\w²³]|['’&.-]{_LETTER}) )
              | {_SPACE}? (?P<last_currency>{currency}) (?![\w$]|\ ?[0-9])
            )?
        )"""


def _in_each_case(words: Iterable[str]) -> set[str]:
    """Listing each case makes a pattern several times faster than ignoring case."""
    return {
        form
        for word in words
        for form in (word, word.upper(), word.capitalize())
        if form.lower() == word
    }


def _any_of(words: Iterable[str]) -> str:
    return "|".join(map(re.escape, sorted(words, key=lambda word: (-len(word), word))))

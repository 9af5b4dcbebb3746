"""The grammar of a spoken number, without its unit.

Each reader takes a word's index. It returns what it read with the next word's index, or None. No
word is read more than a few times, so a text takes linear time.
"""

import re
from typing import NamedTuple

from ...word_lists import listed
from ._phrases import BREAK, Phrases
from .units import Unit, Units, currencies, measures
from .vocabulary import vocabulary

_TYPED = re.compile(r"[-+−]?[0-9][0-9,]*(?:\.[0-9]+)?")
_MIN_DIGITS = 3  # A shorter string of digits, as in "two three days", is a range.
_CENTURIES = range(10, 21)  # the first halves of years
_MILLION = 6
_PARTS = {"half": ".5", "quarter": ".25"}


class Whole(NamedTuple):
    """A whole number."""

    value: int
    end: int
    is_ordinal: bool = False


class Numeral(NamedTuple):
    """A number as it is to be written: its `digits`, and perhaps a `scale` such as "million"."""

    digits: str
    end: int
    scale: str = ""

    def __str__(self) -> str:
        return f"{self.digits} {self.scale}".rstrip()


class NumeralReader:
    def __init__(self, phrases: Phrases) -> None:
        self.phrases, self.words = phrases, phrases.words
        self.known = vocabulary()
        self.lists = self.known.lists

    def numeral(self, i: int) -> Numeral | None:
        """Reads a non-ordinal number: "five", "two point five million", "three fifths", "5"."""
        if part := self._part_of_scale(i):
            return part
        found = self._typed(i) or self._digit_string(i) or self._in_pairs(i) or self._cardinal(i)
        if found is None:
            is_noun = self.words[i - 1] in self.lists["before a noun"]
            found = None if is_noun else self._with_decimals(Numeral("0", i))
        elif found.digits.isdigit() and not found.scale:
            found = self._with_decimals(found) or self._with_fraction(found, i) or found
        if found and found.scale and self.words[found.end : found.end + 2] == ["and", "a"]:
            if decimals := _PARTS.get(self.words[found.end + 2]):  # "a million and a half"
                return Numeral(found.digits + decimals, found.end + 3, found.scale)
        if found and not found.scale and self.known.scales.get(self.words[found.end], 0) > 2:
            return Numeral(found.digits, found.end + 1, self.phrases.typed(found.end))
        return found

    def _part_of_scale(self, i: int) -> Numeral | None:
        """Reads "half a million", "a quarter million" or "three quarters of a billion"."""
        word = self.words[i]
        if (
            word not in _PARTS
            and self.words[i + 1].removesuffix("s") not in self.known.denominators
        ):
            return None
        top = 1 if word in ("a", "an") else self.known.cardinals.get(word)
        bottom = self._denominator(i + bool(top), top or 1)
        if bottom is None or (top is None and word not in _PARTS):
            return None
        end = bottom.end + (self.words[bottom.end] == "of")
        has_article = self.words[end] == "a"
        power = self.known.scales.get(self.words[end + has_article], 0)
        before = self.words[i - 1]
        is_period = before in self.lists["before a count"] or before in self.known.ordinals
        if is_period and not (word == "half" and end == bottom.end and has_article):
            return None  # "the last quarter of a million dollar deal"
        is_well_formed = has_article == (end > bottom.end) or bottom.value == 2
        value, remainder = divmod((top or 1) * 10**power, bottom.value)
        if not power or remainder or not is_well_formed:
            return None
        return Numeral(str(value), end + has_article + 1)

    def whole(self, i: int) -> Whole | None:
        """Reads a cardinal or an ordinal: "two million and five", "a hundred and first".

        It is a series of groups with decreasing scales. So "one million two million" stops after
        the first.
        """
        total, end, last_power = 0, i, None
        while group := self._group(end + (end > i and self._joins_groups(end)), end == i):
            if last_power and not (total == 2000 and self.is_after_date_cue(i)):
                group = self.pair(end + self._joins_groups(end)) or group
            scale = self._scale(group.end) if not group.is_ordinal and group.value else None
            if last_power and group.value * 10 ** (scale.value if scale else 0) >= 10**last_power:
                break
            if scale is None or scale.value == 2:
                if last_power and (scale or not group.value or self._is_numerator(group)):
                    break
                return Whole(total + group.value, group.end, group.is_ordinal)
            total, end, last_power = total + group.value * 10**scale.value, scale.end, scale.value
            if scale.is_ordinal:
                return Whole(total, end, True)
        return Whole(total, end) if end > i else None

    def _joins_groups(self, i: int) -> bool:
        """Whether a word is "and", or the comma of "one thousand, two hundred"."""
        if self.words[i] != BREAK or self.phrases.typed(i) != ", ":
            return self.words[i] == "and"
        head = self.below_hundred(i + 1)
        return bool(head and self.words[head.end] in self.known.scales)

    def _group(self, i: int, is_first: bool) -> Whole | None:
        """Reads what may precede "thousand": "six", "six hundred and two", "nineteen hundred"."""
        head = self._implied_one(i) if is_first else None
        head = head or self.below_hundred(i, is_first)
        if head is None or head.is_ordinal or not head.value:
            return head
        hundred = self._scale(head.end)
        if hundred is None or hundred.value != 2:
            return head
        if not hundred.is_ordinal:
            rest = self.below_hundred(hundred.end + (self.words[hundred.end] == "and"), False)
            if rest and rest.value and self.words[rest.end] != "hundred":
                if len(self.digits(hundred.end).digits) < _MIN_DIGITS:  # not 800 555 0199
                    return rest._replace(value=100 * head.value + rest.value)
        return hundred._replace(value=100 * head.value)

    def pair(self, i: int) -> Whole | None:
        """Reads hundreds without the word "hundred", as in "four thousand six twenty-five"."""
        first = self.known.cardinals.get(self.words[i], 0)
        rest = self.last_two_digits(i + 1) if 0 < first < 10 else None
        if rest is None or self.phrases.follows_hyphen(rest.end):  # "ten thousand six ten-packs"
            return None
        return Whole(100 * first + rest.value, rest.end)

    def is_after_date_cue(self, i: int) -> bool:
        before = self.words[i - 1]
        return before in self.lists["before a year"] or before in self.known.month_names

    def _implied_one(self, i: int) -> Whole | None:
        """Reads the "a" of "a million", or the implied one before "hundred and five"."""
        word, following = self.words[i : i + 2]
        if word == "a" and following in self.known.scales:
            return Whole(1, i + 1)
        if word in self.known.scales and self.words[i - 1] not in self.lists["before a noun"]:
            if self.words[i + 1 + (following == "and")] in self.known.cardinals:
                return Whole(1, i)
        is_lone_ordinal = word.endswith("th") and word[:-2] in self.known.scales
        return Whole(1, i) if is_lone_ordinal else None

    def _scale(self, i: int) -> Whole | None:
        """Reads a word such as "thousand" or "thousandth". Its value is its power of ten."""
        word = self.words[i]
        power = self.known.scales.get(word.removesuffix("th"))
        return Whole(power, i + 1, word.endswith("th")) if power else None

    def below_hundred(self, i: int, is_first: bool = True) -> Whole | None:
        value = self.known.cardinals.get(self.words[i])
        if value is None:
            value = self.known.ordinals.get(self.words[i])
            is_ordinal = value is not None and (is_first or self._ends_ordinal(i))
            return Whole(value or 0, i + 1, True) if is_ordinal else None
        ones = self.below_hundred(i + 1, False) if value >= 20 and self._is_ones(i + 1) else None
        return ones._replace(value=value + ones.value) if ones else Whole(value, i + 1)

    def _is_ones(self, i: int) -> bool:
        word = self.words[i]
        return 0 < (self.known.cardinals.get(word) or self.known.ordinals.get(word, 0)) < 10

    def _ends_ordinal(self, i: int) -> bool:
        """This is false in "a thirty second delay" and "two thousand twenty third quarter"."""
        if self.words[i + 1] in ("quarter", "half"):
            return False
        is_duration = self.words[i - 2] in ("a", "an") and self.words[i - 1] != "hundred"
        return self.words[i] != "second" or not (is_duration or self.phrases.follows_hyphen(i + 1))

    def _is_numerator(self, group: Whole) -> bool:
        """Whether a group begins a fraction, as in "one thousand and two thirds"."""
        word = self.words[group.end]
        return group.value < 10 and word.endswith("s") and word[:-1] in self.known.denominators

    def _typed(self, i: int) -> Numeral | None:
        return Numeral(self.words[i], i + 1) if _TYPED.fullmatch(self.words[i]) else None

    def _cardinal(self, i: int) -> Numeral | None:
        """Reads a cardinal. A round number of millions keeps its last word: "5 million"."""
        found = self.whole(i)
        if found is None or found.is_ordinal:
            return None
        power = self.known.scales.get(self.words[found.end - 1], 0)
        if power >= _MILLION and found.value < 1000 * 10**power:
            scale = self.phrases.typed(found.end - 1)
            return Numeral(str(found.value // 10**power), found.end, scale)
        return Numeral(str(found.value), found.end)

    def digits(self, i: int) -> Numeral:
        """Reads any digits that are spoken one by one: "four oh double six"."""
        found: list[str] = []
        while True:
            count = self.known.repeats.get(self.words[i], 1)
            digit = self.known.digits.get(self.words[i + (count > 1)])
            if digit is None:
                return Numeral("".join(found), i)
            found.append(digit * count)
            i += 1 + (count > 1)

    def _digit_string(self, i: int) -> Numeral | None:
        """Reads a code or a telephone number. "oh oh oh" is not one."""
        if self.words[i] in self.lists["zeros"] and self.words[i - 1] in self.lists["zeros"]:
            return None  # The run was already read from its start.
        found = self.digits(i)
        if self.words[found.end] in self.known.scales:  # "one eight hundred"
            found = Numeral(found.digits[:-1], found.end - 1)
        min_length = _MIN_DIGITS - (self.words[i] == "zero")
        has_number = not self.lists["zeros"].issuperset(self.words[i : found.end])
        return found if len(found.digits) >= min_length and has_number else None

    def last_two_digits(self, i: int) -> Whole | None:
        """Reads the second half of a year or a time: "eighty-four", "oh five"."""
        if self.words[i] in ("oh", "o", "zero"):
            ones = self.known.cardinals.get(self.words[i + 1], 0)
            return Whole(ones, i + 2) if 0 < ones < 10 else None
        found = self.below_hundred(i)
        if found and found.is_ordinal:  # "twenty twenty first quarter"
            found = Whole(self.known.cardinals.get(self.words[i], 0), i + 1)
        is_whole = found and found.value >= 10 and self.words[found.end] != "hundred"
        return found if is_whole else None

    def year(self, i: int) -> Whole | None:
        """Reads "nineteen eighty-four" or "two thousand five", but not "ten fifteen minutes"."""
        century = self.known.cardinals.get(self.words[i], 0)
        rest = self.last_two_digits(i + 1) if century in _CENTURIES else None
        if rest is None:
            found = self.whole(i)
            return found if found and not found.is_ordinal and 1000 <= found.value < 2100 else None
        word = self.words[rest.end]
        is_plural = word.endswith("s") or word == "percent"
        if word in self.known.scales or (is_plural and self.is_counted(rest.end)):
            return None
        return rest._replace(value=100 * century + rest.value)

    def _in_pairs(self, i: int) -> Numeral | None:
        """Reads a year, a decade, or hundreds as in "room two twenty-one"."""
        first, second = self.known.cardinals.get(self.words[i], 0), self.words[i + 1]
        decade = 0 if second == "hundreds" else self.known.decades.get(second)
        if self.words[i] in self.known.decades:
            return Numeral(f"{self.known.decades[self.words[i]]}s", i + 1)
        if first in _CENTURIES and decade is not None:
            return Numeral(f"{100 * first + decade}s", i + 2)
        rest = self.last_two_digits(i + 1) if 0 < first <= _CENTURIES[-1] else None
        if rest is None or self._is_counting(i, first, rest):
            return None
        if first in _CENTURIES:
            return Numeral(str(year.value), year.end) if (year := self.year(i)) else None
        word = self.words[rest.end]
        is_size = self.is_counted(rest.end) and not word.endswith("s")  # two twenty dollar bills
        is_range = rest.value in (10, 15) and self.is_counted(rest.end)  # five ten minutes
        if is_size or is_range or self.phrases.follows_hyphen(rest.end):
            return None
        return Numeral(str(100 * first + rest.value), rest.end)

    def _is_counting(self, i: int, first: int, second: Whole) -> bool:
        """Whether a pair is part of a count, as in "ten eleven twelve"."""
        before, after = (self.known.cardinals.get(self.words[at]) for at in (i - 1, second.end))
        return second.value == first + 1 and (before == first - 1 or after == first + 2)

    def _with_decimals(self, whole: Numeral) -> Numeral | None:
        """Extends a number over "point two five", "point twenty-five" or "dot two dot three"."""
        parts, end = [whole.digits], whole.end
        while self.words[end] in ("point", "dot") and (part := self._decimals(end + 1)):
            parts.append(part.digits)
            end = part.end
        min_length = 2 if self.words[whole.end] == "point" else 3
        return Numeral(".".join(parts), end) if len(parts) >= min_length else None

    def _decimals(self, i: int) -> Numeral | None:
        if self.words[i].isdigit():
            return Numeral(self.words[i], i + 1)
        found = self.digits(i)
        tens = self.last_two_digits(found.end) if len(found.digits) < 2 else None
        if tens and found.digits in ("", "0"):
            return Numeral(found.digits + str(tens.value), tens.end)
        return found if found.digits else None

    def _with_fraction(self, whole: Numeral, start: int) -> Numeral | None:
        """Extends a number over "and a half", or over a denominator if it is the numerator."""
        if self.words[whole.end] == "and":
            i = whole.end + 1
            is_one = self.words[i] in ("a", "half")  # People also say "two and half".
            top = Whole(1, i + (self.words[i] == "a")) if is_one else self.below_hundred(i)
            bottom = self._denominator(top.end, top.value) if top and not top.is_ordinal else None
            if top is None or bottom is None or not self._is_fraction(i, bottom.end, True):
                return None
            is_doubtful = self.words[start][-1].isdigit() or self.words[i] == "half"
            if is_doubtful and self.words[bottom.end] not in self.known.scales:
                return None  # "in 2019 and a third of it", "five and half of them"
            part = ".5" if bottom.value == 2 else f" {top.value}/{bottom.value}"
            return Numeral(whole.digits + part, bottom.end)
        bottom = self._denominator(whole.end, int(whole.digits)) if len(whole.digits) < 3 else None
        if bottom is None or not self._is_fraction(start, bottom.end, False):
            return None
        return Numeral(f"{whole.digits}/{bottom.value}", bottom.end)

    def _denominator(self, i: int, numerator: int) -> Whole | None:
        """Reads a denominator that agrees with its numerator in number, and is greater."""
        word = self.words[i]
        if (numerator == 1) == word.endswith("s"):
            return None
        value = self.known.denominators.get(word.removesuffix("s"), 0)
        return Whole(value, i + 1) if 0 < numerator < value else None

    def _is_fraction(self, start: int, end: int, is_mixed: bool) -> bool:
        """Rejects "one third party", "two and a third party" and "the last three quarters"."""
        last, following = self.words[end - 1 : end + 1]
        if self.phrases.follows_hyphen(end - 1) or self.phrases.is_whole_text(start, end):
            return True
        if last.startswith("quarter") and not is_mixed:
            return following == "of" and self.words[start - 1] not in self.lists["before a count"]
        if last.endswith("s") or last == "half":
            return True
        is_amount = self.is_counted(end) or following in self.known.scales
        return is_amount or following == BREAK or following in listed("stop words")

    def unit(self, i: int, units: Units) -> tuple[Unit, int] | None:
        """Returns the longest unit name that starts at a word, and the next word's index."""
        for end in range(i + units.longest_name, i, -1):
            if unit := units.by_name.get(tuple(self.words[i:end])):
                return unit, end
        return None

    def is_counted(self, i: int) -> bool:
        return bool(self.unit(i, measures()) or self.unit(i, currencies()))

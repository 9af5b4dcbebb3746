"""Reads spoken sums of money."""

import re
from decimal import Decimal

from ...word_lists import listed
from ._phrases import BREAK
from .numerals import Numeral, NumeralReader, Whole
from .times import AS_SPOKEN, Written
from .units import Unit, currencies

_TYPED_YEAR = re.compile("(?:19|20)[0-9]{2}")
_ENDINGS_OF_PRICES = ("9", "95", "97", "98")
_NEAR = 4  # This many words before an amount may say what it measures.


class MoneyReader(NumeralReader):
    def money(self, i: int, number: Numeral) -> Written | None:
        """Reads "five million dollars", "five dollars and ten cents", "five pounds ten"."""
        if price := self._price_in_pairs(i, number):
            if not price.digits.endswith(_ENDINGS_OF_PRICES):  # "twelve fifty" may be 1250.
                return AS_SPOKEN, price.end
            number = price
        currency, end = self.unit(number.end, currencies()) or (None, 0)
        if currency is None or not self._takes_symbol(i, number, currency, end):
            return None
        if (cents := self._cents(end, number, currency)) and (whole := self._in_full(number)):
            number, end = Numeral(f"{whole}.{cents.value:02}", 0), cents.end
        symbol = currency.symbols[0]
        return f"{symbol}{' ' * symbol.isalpha()}{number}", end

    def _price_in_pairs(self, i: int, number: Numeral) -> Numeral | None:
        """Reads "nineteen ninety-nine dollars". But "twenty thirty dollars" is a range."""
        whole = self.below_hundred(i)
        cents = self.last_two_digits(number.end) if whole and whole.end == number.end else None
        if whole is None or cents is None or not self.words[cents.end].endswith("s"):
            return None
        is_range = cents.value % 5 == 0 and whole.value < cents.value <= min(2 * whole.value, 90)
        currency, _ = self.unit(cents.end, currencies()) or (None, 0)
        if is_range or currency is None or not currency.hundredth:
            return None
        return Numeral(f"{whole.value}.{cents.value:02}", cents.end)

    def _cents(self, i: int, number: Numeral, currency: Unit) -> Whole | None:
        """Reads the "and ten cents" or the "fifty" that follows a currency's name."""
        start = i + (self.words[i] == "and")
        is_typed = self.words[start].isascii() and self.words[start].isdigit()
        cents = (
            Whole(int(self.words[start][:3]), start + 1) if is_typed else self.below_hundred(start)
        )
        if cents is None or cents.is_ordinal or cents.value > 99 or not currency.hundredth:
            return None
        following = self.words[cents.end]
        if following in currency.hundredth:
            return cents._replace(end=cents.end + 1)
        is_last = following == BREAK or following in listed("stop words")
        is_bare = start == i and not (is_typed or number.scale)
        return cents if is_bare and is_last and cents.value >= 10 else None

    def _in_full(self, number: Numeral) -> str | None:
        """Returns all the digits of a whole number: "2500000" for 2.5 million."""
        if not number.scale:
            return number.digits if number.digits.replace(",", "").isdigit() else None
        if not number.digits.replace(".", "", 1).isdigit():
            return None
        value = Decimal(number.digits).scaleb(self.known.scales[number.scale.lower()])
        return f"{value:f}" if value == value.to_integral() else None

    def _takes_symbol(self, i: int, number: Numeral, currency: Unit, end: int) -> bool:
        """Rejects "five to six dollars", "$5 dollars", "five won it" and "five pounds of rice"."""
        name = self.words[end - 1]
        is_linked = self.words[i - 1] in ("to", "or")
        if self.words[i - 1 - is_linked] in self.known.cardinals and (is_linked or name[-1] == "s"):
            return False
        if self.phrases.character_before(i) in currencies().by_symbol or "/" in number.digits:
            return False
        if _TYPED_YEAR.fullmatch(self.words[i]):  # "in 2007 dollars"
            return False
        if name in ("won", "real"):
            return name == "won" and bool(number.scale or len(number.digits) > 2)
        if name in ("pound", "pounds"):
            has_cue = not self.lists["of weight"].isdisjoint(self.words[max(0, i - _NEAR) : i])
            has_cue |= self.words[end] in ("of", "per") or self.phrases.follows_hyphen(end - 1)
            return not has_cue
        return True

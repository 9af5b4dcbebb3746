"""Reads spoken ranges whose first number leaves out its scale: "four or five hundred"."""

from decimal import Decimal

from ._phrases import BREAK
from .numerals import Numeral, NumeralReader
from .times import AS_SPOKEN, Written

_MAX_SURE_RATIO = 2  # "five to ten thousand" shares its scale, but "two to ten thousand" may not.
_LINKS = ("or", "to", "through")


class RangeReader(NumeralReader):
    def low_end(self, i: int, low: Numeral) -> Written | None:
        """Returns what to write for a number at word i that may share the next number's scale.

        If it certainly does, that is its full value. Otherwise the whole range stays in words.
        """
        start = self._high_end_start(i, low.end)
        if start is None or low.scale or not low.digits.replace(".", "", 1).isdigit():
            return None
        value, high = Decimal(low.digits), self.numeral(start)
        if high is None or not value:
            return None
        for factor in self._shared_factors(start, high):
            multiple = Decimal(high.digits) / factor
            if value < multiple:
                link = self.words[low.end]
                is_count_from_one = value == 1 and link != "or"  # "one to two hundred"
                if multiple > _MAX_SURE_RATIO * value or is_count_from_one or link == BREAK:
                    return AS_SPOKEN, high.end
                return f"{(value * factor).normalize():f}", low.end
        # The scale or the denominator is inside the number: "four or five hundred and fifty".
        head = self.below_hundred(start)
        if head is None or value >= head.value or head.end >= high.end - bool(high.scale):
            return None
        inner = self.words[head.end].removesuffix("s")
        is_inside = inner in self.known.scales or inner in self.known.denominators
        return (AS_SPOKEN, high.end) if is_inside else None

    def _high_end_start(self, start: int, end: int) -> int | None:
        """Returns where a range's second number starts, as in "between two and three hundred"."""
        link = self.words[end]
        if link in _LINKS or (link == "and" and self.words[start - 1] == "between"):
            return end + 1
        if link == BREAK:
            return end + 1 if self.phrases.typed(end).strip() in (",", "–") else None
        return end if link in self.known.cardinals else None

    def _shared_factors(self, start: int, high: Numeral) -> list[int]:
        """Returns the multipliers of a number's last scales, if they are written as digits.

        "five hundred thousand" gives 100,000 and 1,000. "five million" keeps its word, so it has
        none.
        """
        end = first = high.end - bool(high.scale)
        while first > start and self.words[first - 1] in self.known.scales:
            first -= 1
        if first == start or not high.digits.isdigit():
            return []
        powers = [self.known.scales[word] for word in self.words[first:end]]
        return [10 ** sum(powers[skipped:]) for skipped in range(len(powers))]

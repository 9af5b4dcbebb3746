"""The step standardize_numbers, which gives all spellings of the same amount one form."""

from ...stages.kinds import Step
from . import saying
from .to_words import Found, NumberWriter
from .units import Name, Unit, measures
from .vocabulary import vocabulary
from .written import digits_of, range_ends, word_before

_MAX_SURE_RATIO = 10  # "5 to 10 million" shares its scale, but "5 to 900 million" may not.


def standardize_numbers() -> Step:
    """Writes values in digits, and the rest as spoken: "$1.5m" becomes "1500000 dollars".

    It is for comparing texts, so two different values always get different forms.
    """
    return _StandardWriter().edits


def _power_of(scales: list[str]) -> int:
    """Returns the power of ten of some scales: 9 for "thousand million"."""
    return sum(vocabulary().scales[scale] for scale in scales)


class _StandardWriter(NumberWriter):
    def quantity(self, digits: str, scales: list[str]) -> str:
        """Writes 1 as "one", since numbers_to_digits cannot always tell that from the pronoun."""
        whole, _, decimals = digits.partition(".")
        if power := _power_of(scales):
            decimals = decimals.ljust(power, "0")
            whole, decimals = (whole + decimals[:power]).lstrip("0"), decimals[power:].rstrip("0")
        digits = f"{whole or 0}.{decimals}".rstrip(".")
        return "one" if digits == "1" else digits

    def amount(self, found: Found) -> str:
        """Leaves a range unchanged if it is unclear whether its first number shares the scale."""
        if (found["link"] or "").isalpha():
            low, high = range_ends(found)
            is_range = found["link"] != "and" or word_before(found) == "between"
            if high > _MAX_SURE_RATIO * low or not is_range:
                return found[0]
        return super().amount(found)

    def low_end(self, found: Found, scales: list[str]) -> str:
        low, high = range_ends(found)
        return self.quantity(digits_of(found, "low"), scales if low < high else [])

    def part_of_scale(self, whole: str, top: int, bottom: int, scales: list[str]) -> str:
        factor = 10 ** _power_of(scales)
        value, remainder = divmod((int(whole or 0) * bottom + top) * factor, bottom)
        return super().part_of_scale(whole, top, bottom, scales) if remainder else str(value)

    def year(self, value: int) -> str:
        return str(value)

    def nth(self, value: int) -> str:
        """Small ordinals are written as words, because "second" and "a third" must stay."""
        return saying.ordinal(value) if value <= 10 else f"{value}{saying.ordinal_ending(value)}"

    def calendar_day(self, month: str, day: int, is_day_first: bool) -> str:
        number = self.quantity(str(day), [])
        return f"{number} {month}" if is_day_first else f"{month} {number}"

    def clock(self, hour: int, minute: int, meridiem: str) -> str:
        meridiem = f"{meridiem[0].lower()}m" if meridiem else ""
        if minute:
            return f"{hour}:{minute:02} {meridiem}".rstrip()
        return f"{self.quantity(str(hour), [])} " + (meridiem or "o'clock")

    def mixed_number(self, whole: str, top: int, bottom: int) -> str:
        return f"{whole}.5" if whole and bottom == 2 else super().mixed_number(whole, top, bottom)

    def money(self, digits: str, scales: list[str], currency: Unit, is_adjective: bool) -> str:
        """Only a dollar's cents omit their currency, which keeps $0.50 apart from €0.50."""
        whole, _, decimals = digits.partition(".")
        if not (scales or whole.strip("0")) and decimals.strip("0") and currency.symbols[0] == "$":
            return self.counted(digits, ["hundred"], measures().by_symbol["¢"].names[0], False)
        return self.counted(digits, scales, currency.names[0], False)

    def counted(self, digits: str, scales: list[str], name: Name, is_adjective: bool) -> str:
        """1.50% equals 1.5%. But a bare number keeps its trailing zeros, as version 3.10 must."""
        count = self.quantity(digits.rstrip("0") if "." in digits else digits, scales)
        return f"{count} {name.for_count(count == 'one')}"

    def unit_name(self, unit: Unit) -> Name:
        """The pound as a weight keeps its symbol, to distinguish it from the currency."""
        return Name("lb", "lb") if "lb" in unit.symbols else unit.names[0]

    def bare(self, found: Found, group: str) -> str:
        return self.quantity(digits_of(found, group), [])

    def code(self, found: Found) -> str:
        return "plus " * found[0].startswith("+") + "".join(filter(str.isdigit, found[0]))

    def dotted(self, found: Found) -> str:
        return found[0]

    def decade(self, found: Found) -> str:
        return found["tens"] + "s"

"""The step numbers_to_words: text normalization for speech synthesis."""

import re
from collections.abc import Iterator

from ....edits import Edit
from ...stages.kinds import Step
from . import saying
from .units import Name, Unit, currencies, measures
from .vocabulary import vocabulary
from .written import digits_of, find_numbers, fraction_terms, word_before

Found = re.Match[str]
_DIGITS = re.compile("[0-9]+")
_SIGN_BETWEEN = {":": " to", "/": " slash", ",": ","}
_SIGN_AFTER = {"²": "squared", "³": "cubed", "'": "feet", '"': "inches"}
_MAX_QUOTATION_LENGTH = 500  # characters
_DENOMINATORS = {*range(2, 11), 12, 16, 20, 32, 64, 100}  # 24/7 and 9/11 are not fractions.
_FOUR_DIGIT_YEARS, _RECENT_YEARS = range(1000, 2100), range(1900, 2100)


def numbers_to_words() -> Step:
    """Writes "$25" as "twenty-five dollars". Addresses and file names are left alone."""
    return NumberWriter().edits


class NumberWriter:
    """Spells out each kind of number that written.py finds, in the method named for that kind."""

    def edits(self, text: str) -> Iterator[Edit]:
        last_end = -1
        for found in find_numbers(text):
            start, end = found.span()
            words = getattr(self, str(found.lastgroup))(found)
            before, after = text[start - 1 : start], text[end : end + 1]
            if start - 1 == last_end and before in _SIGN_BETWEEN:  # 16:9
                start, words = start - 1, f"{_SIGN_BETWEEN[before]} {words}"
            elif before.isalnum() or start == last_end:  # B2
                words = f" {words}"
            if after in _SIGN_AFTER and _is_sign(text, start, end):
                end, words = end + 1, f"{words} {_SIGN_AFTER[after]}"
            yield start, end, words + " " * text[end : end + 1].isalpha()
            last_end = end

    # A subclass overrides these methods to write other forms.

    def quantity(self, digits: str, scales: list[str]) -> str:
        """Writes a number that has no commas, and the words such as "million" that follow it."""
        return " ".join([saying.decimal(digits), *scales])

    def year(self, value: int) -> str:
        return saying.year(value)

    def nth(self, value: int) -> str:
        return saying.ordinal(value)

    def calendar_day(self, month: str, day: int, is_day_first: bool) -> str:
        return f"the {self.nth(day)} of {month}" if is_day_first else f"{month} {self.nth(day)}"

    def clock(self, hour: int, minute: int, meridiem: str) -> str:
        if minute:
            return f"{saying.cardinal(hour)} {saying.two_digits(minute)} {meridiem}".rstrip()
        on_the_hour = "o'clock" if 1 <= hour <= 12 else "hundred"
        return f"{saying.cardinal(hour)} {meridiem or on_the_hour}"

    def mixed_number(self, whole: str, top: int, bottom: int) -> str:
        words = f"{self.quantity(str(top), [])} {saying.denominator(bottom, top != 1)}"
        if whole and top == 1:
            words = ("an " if bottom == 8 else "a ") + words.partition(" ")[2]
        return f"{self.quantity(whole, [])} and {words}" if whole else words

    def money(self, digits: str, scales: list[str], currency: Unit, is_adjective: bool) -> str:
        whole, _, decimals = digits.partition(".")
        if scales or len(decimals) != 2 or not currency.hundredth:
            return self.counted(digits, scales, currency.names[0], is_adjective)
        amounts = (whole.lstrip("0"), currency.names[0]), (decimals.lstrip("0"), currency.hundredth)
        parts = [self.counted(count, [], name, is_adjective) for count, name in amounts if count]
        return " and ".join(parts) or self.counted("0", [], currency.names[0], is_adjective)

    def counted(self, digits: str, scales: list[str], name: Name, is_adjective: bool) -> str:
        is_one = is_adjective or (digits == "1" and not scales)
        return f"{self.quantity(digits, scales)} {name.for_count(is_one)}"

    def unit_name(self, unit: Unit) -> Name:
        return unit.names[0]

    def low_end(self, found: Found, scales: list[str]) -> str:
        """Writes the 5 of "5-10 million", whose scale is implied."""
        return self.quantity(digits_of(found, "low"), [])

    def part_of_scale(self, whole: str, top: int, bottom: int, scales: list[str]) -> str:
        """Writes an amount such as 2½ million or ¾ million."""
        words = self.mixed_number(whole, top, bottom)
        return " ".join([words, *([] if whole else ["of a"]), *scales])

    def bare(self, found: Found, group: str) -> str:
        """Writes a number that has no known unit. It may be a year."""
        typed = found[group]
        if len(typed) == 4 and typed.isdigit() and not found["sign"]:
            known, before = vocabulary(), word_before(found)
            has_cue = before in known.lists["before a date"] or before in known.month_names
            if int(typed) in (_FOUR_DIGIT_YEARS if has_cue else _RECENT_YEARS):
                return self.year(int(typed))
        return self.quantity(digits_of(found, group), [])

    # There is one method for each kind of number.

    def date(self, found: Found) -> str:
        """Writes a date. The month is named only if the order is certain, unlike in 3/5/2020."""
        first, second, third = parts = _DIGITS.findall(found[0])
        year, month, day = parts if len(first) == 4 else (third, *sorted((first, second), key=int))
        said_year = (
            self.year(int(year)) if int(year) in _FOUR_DIGIT_YEARS else self.quantity(year, [])
        )
        is_sure = len(first) == 4 or int(day) > 12 or int(day) == int(month)
        if is_sure and 1 <= int(month) <= 12 and 1 <= int(day) <= 31:
            name = vocabulary().months[int(month) - 1].title()
            is_day_first = len(first) < 4 and int(first) > 12
            return f"{self.calendar_day(name, int(day), is_day_first)}, {said_year}"
        said = [self.quantity(str(int(part)), []) for part in parts]
        said[0 if len(first) == 4 else -1] = said_year
        return ", ".join(said)

    def code(self, found: Found) -> str:
        groups = ", ".join(map(saying.digit_by_digit, _DIGITS.findall(found[0])))
        return "plus " * found[0].startswith("+") + groups

    def dotted(self, found: Found) -> str:
        parts = found[0].split(".")
        said = (saying.decimal(p) if len(p) < 3 else saying.digit_by_digit(p) for p in parts)
        return (" dot " if len(parts) == 4 else " point ").join(said)

    def time(self, found: Found) -> str:
        minute = int(found["minute"] or found["dotted_minute"] or 0)
        words = self.clock(int(found["hour"]), minute, (found["meridiem"] or "").strip())
        if seconds := (found["second"] or "").lstrip("0"):
            return f"{words} and {self.counted(seconds, [], Name('second', 'seconds'), False)}"
        return words

    def month_day(self, found: Found) -> str:
        return self._with_month(found, found["month"], int(found["day"]), is_day_first=False)

    def day_month(self, found: Found) -> str:
        words = self._with_month(
            found, found["last_month"], int(found["first_day"]), is_day_first=True
        )
        return found[0][0] + words[1:] if found[0][0] == "T" and words[0] == "t" else words

    def _with_month(self, found: Found, month: str, day: int, is_day_first: bool) -> str:
        known = vocabulary()
        is_bare = found[0].replace(month, "").strip().isdigit()
        if is_bare and month in known.lists["months that are verbs"]:  # "5 may be enough"
            return _DIGITS.sub(self.quantity(str(day), []), found[0])
        name = known.month_names[month.lower()]
        return self.calendar_day(month + name[len(month) :], day, is_day_first)

    def height(self, found: Found) -> str:
        feet, inches = (measures().by_symbol[prime].names[0] for prime in "′″")
        parts = (found["feet"], feet), (found["inches"], inches)
        return " ".join(self.counted(count, [], name, False) for count, name in parts)

    def ordinal(self, found: Found) -> str:
        return self.nth(int(found["rank"].replace(",", "")))

    def decade(self, found: Found) -> str:
        value = int(found["tens"])
        return saying.plural(saying.year(value) if value > 100 else saying.cardinal(value))

    def amount(self, found: Found) -> str:
        scales = (found["scale"] or "").lower().split()
        if found["short_scale"]:
            scales = [vocabulary().short_scales[found["short_scale"].strip().lower()]]
        symbol = found["currency"] or found["high_currency"] or found["last_currency"]
        currency = currencies().by_symbol.get(symbol)
        name = currency.names[0] if currency else self._name_of_unit(found["unit"])
        is_adjective = bool(name) and (found["joint"] == "-" or _follows_article(found))
        low, digits = (digits_of(found, group) for group in ("low", "number"))
        if found["fraction"]:
            words = self._fraction(found, scales, name)
        elif currency:
            words = self.money(digits, scales, currency, is_adjective)
        elif name:
            words = self.counted(digits, scales, name, is_adjective)
        else:
            words = self.quantity(digits, scales) if scales else self.bare(found, "number")
        if low:
            low_words = self.low_end(found, scales) if name or scales else self.bare(found, "low")
            link = found["link"] if (found["link"] or "").isalpha() else "to"
            words = f"{low_words} {link} {words}"
        is_negative = bool(found["sign"] or found["inner_sign"])
        return "number " * bool(found["hash"]) + "minus " * is_negative + words

    def _fraction(self, found: Found, scales: list[str], name: Name | None) -> str:
        top, bottom = fraction_terms(found["fraction"])
        whole = found["whole"] or ""
        if int(top) < int(bottom) and int(bottom) in _DENOMINATORS:
            if scales:
                words = self.part_of_scale(whole, int(top), int(bottom), scales)
                return f"{words} {name.plural}" if name else words
            parts = [self.mixed_number(whole, int(top), int(bottom))]
            if name and not whole:
                article = "an" if name.singular.startswith(("a", "e", "i", "o", "hour")) else "a"
                return f"{parts[0]} of {article} {name.singular}"
        else:
            parts = [self.quantity(part, []) for part in (whole, top, bottom) if part]
            parts.insert(-1, "slash")
        return " ".join([*parts, *scales, *([name.plural] if name else [])])

    def _name_of_unit(self, symbols: str | None) -> Name | None:
        """Returns the name of a unit such as "km", "m/s²" or "/sq ft"."""
        if symbols is None:
            return None
        top, slash, bottom = symbols.replace("per ", "/").rpartition("/")
        if not slash or measures().of_symbol(symbols):
            return self._with_power(symbols)
        counted = self._with_power(top) if top else Name("", "")
        divisor = self._with_power(bottom).singular
        return Name(*(f"{form} per {divisor}".lstrip() for form in counted))

    def _with_power(self, symbol: str) -> Name:
        if unit := measures().of_symbol(symbol):
            return self.unit_name(unit)
        word, _, rest = symbol.rpartition(" ")
        is_square = word.startswith("sq") if word else symbol[-1] in "²2"
        name = self._with_power(rest if word else symbol[:-1])
        if name.singular == "second":
            return Name(*(f"{form} {'squared' if is_square else 'cubed'}" for form in name))
        return Name(*(f"{'square' if is_square else 'cubic'} {form}" for form in name))


def _is_sign(text: str, start: int, end: int) -> bool:
    """Whether the mark after a number belongs to it, and does not close a quotation: 10², 12"."""
    mark = text[end]
    if mark not in "'\"":
        return True
    if (
        text[start - 1 : start].strip()
        or not text[end - 1].isdigit()
        or text[end + 1 : end + 2].isalpha()
    ):
        return False
    return not re.search(rf"(?<!\w){mark}", text[max(0, start - _MAX_QUOTATION_LENGTH) : start])


def _follows_article(found: Found) -> bool:
    """Whether a number is between "a" and a word, as in "a $5 bill"."""
    following = found.string[found.end() : found.end() + 2]
    return following[1:].isalpha() and following[0] in " -" and word_before(found) in ("a", "an")

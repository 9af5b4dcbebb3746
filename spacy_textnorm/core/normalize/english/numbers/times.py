"""Reads spoken dates and times."""

from ._phrases import BREAK
from .numerals import NumeralReader, Whole

Written = tuple[str, int]  # the replacement for some words, and the next word's index
AS_SPOKEN = ""  # This replaces that text when the words' value is uncertain.
_MERIDIEMS = ("am", "pm", "a.m.", "p.m.", "a.m", "p.m")
_PARTS_OF_AN_HOUR = {"half": 30, "quarter": 15}
_USUAL_MINUTES = (15, 30, 45)  # "three thirty" is a time by itself, but "three twenty" is not.
_EARLIEST_YEAR = 1500  # for a year that follows a day


class TimeReader(NumeralReader):
    def day(self, i: int) -> Written | None:
        """Reads the "third, twenty twenty" after "March". "March twenty twenty" has no day."""
        month = self.words[i - 1].rstrip(".")
        if month not in self.known.month_names or self.words[i].isdigit():
            return None
        shortest = Whole(self.known.cardinals.get(self.words[i], 0), i + 1)
        days = [day for day in (self.below_hundred(i), shortest) if day and 1 <= day.value <= 31]
        for day in days:
            if (year := self.year(day.end)) and year.value >= _EARLIEST_YEAR:
                return f"{day.value}, {year.value}", year.end
        if not days or not days[0].is_ordinal or self.words[days[0].end] in ("quarter", "half"):
            return None
        if month in self.lists["months that are verbs"] and self.phrases.typed(i - 1).islower():
            if self.words[i - 2] not in self.lists["before a date"] | {BREAK}:
                return None
        return str(days[0].value), days[0].end

    def time(self, i: int) -> Written | None:
        found = self._past_or_to(i) or self._on_the_clock(i)
        if found is None:
            return None
        time, end = found
        if self._is_spelled_meridiem(end):
            return f"{time} {self.phrases.typed(end)}{self.phrases.typed(end + 1)}", end + 2
        return found

    def _on_the_clock(self, i: int) -> Written | None:
        """Reads "three p m", "one o'clock", "at ten twenty"."""
        hour = self._hour(i)
        if hour is None or self.words[i].isdigit():
            return None
        minutes = self.last_two_digits(hour.end)
        if minutes is None or minutes.value >= 60:
            is_time = self._is_meridiem(hour.end) or self.words[hour.end] == "o'clock"
            return (str(hour.value), hour.end) if is_time else None
        is_likely = (
            minutes.value in _USUAL_MINUTES or self.words[i - 1] in self.lists["before a time"]
        )
        if self._is_meridiem(minutes.end) or (is_likely and not self._goes_on(minutes.end)):
            return f"{hour.value}:{minutes.value:02}", minutes.end
        return None

    def _past_or_to(self, i: int) -> Written | None:
        """Reads "half past three" or "ten minutes to four". "ten to four" may be a range."""
        start = i + (self.words[i] == "a")
        part = _PARTS_OF_AN_HOUR.get(self.words[start])
        minutes = Whole(part, start + 1) if part else self.below_hundred(start)
        if minutes is None or minutes.is_ordinal or not 0 < minutes.value < 60:
            return None
        has_unit = self.words[minutes.end] in ("minute", "minutes")
        word, hour = self.words[minutes.end + has_unit], self._hour(minutes.end + has_unit + 1)
        if hour is None or self._goes_on(hour.end):
            return None
        if word == "past":
            return f"{hour.value}:{minutes.value:02}", hour.end
        is_quarter = part == 15 and self.words[start - 1] in self.lists["before quarter to"] | {
            BREAK
        }
        is_time = is_quarter or (has_unit and self.words[i - 1] != "from")
        if word == "to" and is_time and not (hour.value == 12 and self._is_meridiem(hour.end)):
            return f"{hour.value - 1 or 12}:{60 - minutes.value:02}", hour.end
        return None

    def _hour(self, i: int) -> Whole | None:
        word = self.words[i]
        is_typed = word.isdigit() and word.isascii() and len(word) < 3
        value = int(word) if is_typed else self.known.cardinals.get(word, 0)
        return Whole(value, i + 1) if 1 <= value <= 12 else None

    def _is_meridiem(self, i: int) -> bool:
        return self.words[i] in _MERIDIEMS or self._is_spelled_meridiem(i)

    def _is_spelled_meridiem(self, i: int) -> bool:
        return self.words[i] in ("a", "p") and self.words[i + 1] == "m"

    def _goes_on(self, i: int) -> bool:
        """Whether a word continues the previous number, or is the thing that it counts."""
        word = self.words[i]
        is_number = word in self.known.cardinals or word in self.known.scales or word == "point"
        return is_number or self.is_counted(i) or self.phrases.follows_hyphen(i)

"""The step numbers_to_digits: inverse text normalization, from spoken form to written form."""

from collections.abc import Iterator

from ....edits import Edit
from ...stages.kinds import Step, tokenizer
from ...word_lists import listed
from ._phrases import BREAK, Phrases
from .money import MoneyReader
from .numerals import Numeral
from .ranges import RangeReader
from .saying import ordinal_ending
from .times import AS_SPOKEN, TimeReader, Written
from .units import Unit, currencies, measures
from .vocabulary import vocabulary

_WITH_CENTS = ("dollar", "euro", "pound")  # as in "a dollar fifty"
_LINKS = ("or", "to", "and")  # as in "4 or five hundred" and "2 and a half million"
_POWERS = {"square": "²", "cubic": "³", "squared": "²", "cubed": "³"}


def numbers_to_digits() -> Step:
    """Writes "twenty-five dollars" as "$25". It leaves "no one" and "a second try" alone."""
    scan, known = tokenizer("english", "ud").scan, vocabulary()
    tables = known.cardinals, known.ordinals, known.scales, known.denominators, known.decades
    openers = {"point", "minus", "negative"}.union(*tables, known.digits, known.repeats)
    # "a", or a number in digits, starts an amount only before one of these words.
    after_a = {*known.denominators, *known.scales, *_WITH_CENTS}
    units = (name[0] for kind in (measures(), currencies()) for name in kind.by_name)
    after_digits = {"point", "square", "cubic", "past", *known.scales, *units}
    linked = {"a", "half", *known.cardinals}  # Or it precedes one of _LINKS, and then one of these.

    def step(text: str) -> Iterator[Edit]:
        phrases = Phrases(scan(text))
        words = phrases.words
        starts = [
            i
            for i in phrases.numerals
            if words[i + 1] in after_digits or (words[i + 1] in _LINKS and words[i + 2] in linked)
        ]
        if not (openers.isdisjoint(words) and after_a.isdisjoint(words)):
            starts += [
                i
                for i, word in enumerate(words)
                if word in openers or (word in ("a", "an") and words[i + 1] in after_a)
            ]
        end = 0
        for i in sorted(starts):
            if i >= end and (found := AmountReader(phrases).read(i)):
                written, end = found
                if written != AS_SPOKEN:
                    yield phrases.span(i)[0], phrases.span(end - 1)[1], written

    return step


class AmountReader(TimeReader, MoneyReader, RangeReader):
    """Reads a number together with what it counts, and writes it."""

    def read(self, i: int) -> Written | None:
        return self.day(i) or self.time(i) or self._amount(i) or self._ordinal(i)

    # Amounts

    def _amount(self, i: int) -> Written | None:
        is_negative = self.words[i] in ("minus", "negative") and not self._follows_number(i)
        number = self.numeral(i + is_negative)
        if number is None and self.words[i] == "a":  # "a dollar fifty"
            found = self.money(i, Numeral("1", i + 1))
            return found if found and "." in found[0] else None
        if number is None or " ".join(self.words[i - 1 : number.end]) in self.lists["idioms"]:
            return None
        is_lone_one = number.end == i + 1 and self.words[i] == "one"
        if is_lone_one and self.words[i - 1] in self.lists["before the pronoun"]:
            return None
        found = self._unsure(i, number) or self.low_end(i + is_negative, number)
        if found and found[0] == AS_SPOKEN:
            return found
        found = found or self.money(i, number) or self._measure(number) or self._with_letter(number)
        if found is None:
            if is_lone_one and not self._is_number_one(i):
                return None
            found = self._plain(i, number), number.end
        return "-" * is_negative + found[0], found[1]

    def _unsure(self, i: int, number: Numeral) -> Written | None:
        """Skips ambiguous words: "two thousand nine twenty" is 2920, or a year and a number."""
        if (
            self.words[i] == "two"
            and self.words[i + 1] == "thousand"
            and (pair := self.pair(i + 2))
        ):
            is_year = self.is_after_date_cue(i)
            return None if is_year else (AS_SPOKEN, max(pair.end, number.end))
        is_part = self.words[number.end - 1] in self.known.denominators and not number.scale
        if is_part and number.end - 4 >= i and self.words[number.end - 4] in self.known.scales:
            return AS_SPOKEN, number.end  # "a thousand and a half"
        return None

    def _follows_number(self, i: int) -> bool:
        """Whether "minus" is an operator: "ten minus five", "x minus one", "plus or minus two"."""
        before = self.words[i - 1]
        is_number = before in self.known.cardinals or before in self.known.scales
        return is_number or before[-1:].isdigit() or before == "or" or _is_letter(before)

    def _plain(self, i: int, number: Numeral) -> str:
        """If the whole text is one whole number, it is written in digits, even "five million"."""
        is_spoken_whole = number.digits.isdigit() and not self.words[i].isdigit()
        if number.scale and is_spoken_whole and self.phrases.is_whole_text(i, number.end):
            return number.digits + "0" * self.known.scales[number.scale.lower()]
        return str(number)

    def _is_number_one(self, i: int) -> bool:
        """Whether "one" is certainly not a pronoun: "page one", "one or two", "one hour"."""
        before, after = self.words[i - 1], self.words[i + 1]
        is_labelled = before in self.lists["labels"] or _is_letter(before)
        if is_labelled or self.phrases.is_whole_text(i, i + 1):
            return after != "'s"
        if after in self.lists["between numbers"] or before == after == BREAK:  # "one, two"
            after = self.words[i + 2]
        if before in ("to", "plus", "minus", "times"):
            before = self.words[i - 2]
        is_beside_number = any(self.known.cardinals.get(word, 1) != 1 for word in (before, after))
        return is_beside_number or (self.is_counted(i + 1) and self.words[i + 1] != "day")

    def _measure(self, number: Numeral) -> Written | None:
        """Reads "five percent", "ten square kilometers", "nine meters per second squared"."""
        found = self._symbol(number.end)
        if found is None or not found[0].is_abbreviated:
            return None
        _, symbol, end = found
        if symbol.isalpha() or symbol[-1] in "²³":
            divisor = self._symbol(end + 1) if self.words[end] == "per" else None
            if divisor and (divisor[0].is_abbreviated or divisor[1][0] in "sh"):
                symbol, end = f"{symbol}/{divisor[1]}", divisor[2]
        is_attached = symbol[0] in "%°" and not number.scale
        return f"{number}{' ' * (not is_attached)}{symbol}", end

    def _symbol(self, i: int) -> tuple[Unit, str, int] | None:
        """Returns a unit that has a symbol, the symbol with any power, and the next position."""
        power = _POWERS[self.words[i]] if self.words[i] in ("square", "cubic") else ""
        unit, end = self.unit(i + bool(power), measures()) or (None, 0)
        if unit is None or not unit.symbols:
            return None
        if not power and self.words[end] in ("squared", "cubed"):
            power, end = _POWERS[self.words[end]], end + 1
        return unit, unit.symbols[0] + power, end

    def _with_letter(self, number: Numeral) -> Written | None:
        """Writes "five g" as 5G, and "ten k" as 10K. A run of letters spells something else."""
        letter, following = self.words[number.end : number.end + 2]
        is_spoken = not self.words[number.end - 1][-1].isdigit()
        if is_spoken and _is_letter(letter) and len(following) != 1 and not number.scale:
            return number.digits + letter.upper(), number.end + 1
        return None

    # Ordinals

    def _ordinal(self, i: int) -> Written | None:
        found = self.whole(i)
        if found is None or not found.is_ordinal:
            return None
        before, after = self.words[i - 1], self.words[found.end]
        if found.end == i + 1 and not self.phrases.is_whole_text(i, found.end):
            months = self.known.month_names
            is_date = after == "of" and self.words[found.end + 1] in months
            is_date |= before == "the" and self.words[i - 2] in months and after == BREAK
            if found.value < 3 and not (is_date or after in self.lists["after an ordinal"]):
                return None
            if before == "a" and (after == BREAK or after in listed("stop words")):  # a third of it
                return None
        return f"{found.value}{ordinal_ending(found.value)}", found.end


def _is_letter(word: str) -> bool:
    """Whether a word is a single letter other than "a", "i" and "o", which are words too."""
    return len(word) == 1 and word.isalpha() and word not in "aio"

"""Finds labelled spans: the tokenizer's token types, and phrases of several tokens."""

import os
import re
from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from typing import Any

from ...results import Match
from ..defaults import PATTERN_LABELS
from ..io.files import PathLike, read_entries
from ..languages.rule_tables import language_name
from ..options import choice, file_entries
from ..tokens._scanner import TokenRule
from ..tokens.tokenizer import Tokenizer
from ..userpattern import UserPattern

_BY_RULE = {int(TokenRule[name]): name for name in PATTERN_LABELS if name in TokenRule.__members__}
_NEED_ENGLISH = ("PRICE", "PERCENTAGE", "DATE", "TIME", "QUANTITY")
PatternsOption = Mapping[str, str] | PathLike | None


class Finder:
    """Finds built-in patterns and the user's own.

    Built-in matches never overlap: the earliest wins, and then the longest. The user's patterns are
    matched independently of them.
    """

    def __init__(
        self,
        labels: Iterable[str] | None = None,
        patterns: PatternsOption = None,
        language: str = "english",
    ) -> None:
        if labels is None:
            is_english = language_name(language, "pattern finder") == "english"
            labels = [label for label in PATTERN_LABELS if is_english or label not in _NEED_ENGLISH]
        wanted = [labels] if isinstance(labels, str) else labels
        self.settings: dict[str, Any] = {
            "labels": [choice("each label", label, PATTERN_LABELS) for label in wanted],
            "patterns": _read_patterns(patterns),
            "language": language,
        }
        for label in self.settings["labels"]:
            language_name(
                language, f"pattern {label}", "english" if label in _NEED_ENGLISH else None
            )
        self._scan = Tokenizer(language, "web").scan if self.settings["labels"] else None
        self._own = [
            UserPattern(source, name) for name, source in self.settings["patterns"].items()
        ]

    def __reduce__(self) -> tuple[Any, ...]:
        return Finder, tuple(self.settings.values())

    def find(self, text: str) -> list[Match]:
        found = [match for match in self._built_in(text) if match.label in self.settings["labels"]]
        for pattern in self._own:
            found += [Match(pattern.name, m[0], *m.span()) for m in pattern.finditer(text) if m[0]]
        return sorted(found, key=lambda match: (match.start, -match.end))

    def _built_in(self, text: str) -> Iterator[Match]:
        if self._scan is None:
            return
        tokens = self._scan(text)
        reached = 0
        for (start, end), rule in zip(tokens.spans(), tokens.rules()):
            if start < reached:
                continue
            label = _BY_RULE.get(rule)
            if label and label in _VALID and not _VALID[label].fullmatch(text, start, end):
                label = None
            if (rule < TokenRule.URL or rule == TokenRule.EXCEPTION) and not text[start].islower():
                longer = _phrases().match(text, start, start + 80)
                if longer and (longer.end() > end or not label):
                    label, end = longer.lastgroup, longer.end()
            if label:
                yield Match(label, text[start:end], start, end)
                reached = end


_DAY, _MONTH = r"(?:0?[1-9]|[12]\d|3[01])", r"(?:0?[1-9]|1[0-2])"
_CLOCK = r"(?:[01]?\d|2[0-4]):[0-5]\d(?::[0-5]\d(?:\.\d+)?)?"
_VALID = {
    "DATE": re.compile(rf"(?:{_DAY}.{_MONTH}|{_MONTH}.{_DAY}).\d+|\d{{4}}.{_MONTH}.{_DAY}"),
    "TIME": re.compile(_CLOCK),
}


@cache
def _phrases() -> re.Pattern[str]:
    """Returns one regex for the patterns of several tokens, such as "3 May 2024" and "5 kg"."""
    words = dict(read_entries("patterns.txt"))
    words["units"] = words["units"] + read_entries("languages/common.txt")["units"]
    unit, currency, size, month = (
        "|".join(map(re.escape, sorted(words[name], key=len, reverse=True)))
        for name in ("units", "currencies", "magnitudes", "months")
    )
    number = r"[-+−]?(?:\d+(?:,\d{3})*(?:\.\d+)?|\.\d+)"
    amount = rf"{number}(?:[-–]{number})?"
    day, month, space = rf"{_DAY}(?:st|nd|rd|th)?", rf"(?:{month})\b", r"[ \xa0]"
    sign = "[$£€¥₹₩₽]"
    phrases = {
        "PHONE": r"\+\d{1,3}(?:[ .-]?\(?\d{2,4}\)?){3,5}"
        r"|\(\d{3}\) ?\d{3}[-. ]\d{4}|\d{3}\.\d{3}\.\d{4}",
        "DATE": rf"{day}{space}(?:of )?{month}(?:\.?,?{space}\d{{4}})?|{_DAY}\.{_MONTH}\.\d{{4}}"
        rf"|{month}\.?{space}(?:{day}(?![:\d])(?:,?{space}\d{{4}})?|[12]\d{{3}})",
        "TIME": rf"{_MONTH}(?:[:.][0-5]\d){{0,2}}{space}?(?i:[ap]\.m\.|[ap]m|o['’]clock)",
        "PRICE": rf"(?:(?:US|A|C|HK|NZ|R)?{sign}|USD|EUR|GBP){space}?{amount}"
        rf"(?:{space}?(?i:{size}))?"
        rf"|{amount}(?:{space}(?:{size}))?{space}?(?:{sign}(?!\d)|¢|(?i:{currency})s?)",
        "PERCENTAGE": rf"{amount}{space}?(?:%|per ?cent)",
        "QUANTITY": rf"{amount}(?:{space}|-)?(?i:(?:{unit})(?:(?<=\w\w\w)s)?)",
    }
    return re.compile("(?:" + "|".join(f"(?P<{k}>{v})" for k, v in phrases.items()) + r")(?!\w)")


def _read_patterns(option: PatternsOption) -> dict[str, str]:
    """Reads the patterns. Each line of a file has a name, white space and a regular expression."""
    if isinstance(option, str | os.PathLike):
        patterns = {}
        for number, line in file_entries("patterns", option):
            name, *rest = line.split(None, 1)
            if not rest or name in patterns:
                raise ValueError(f"{option}:{number}: expected a new name and a pattern: {line!r}")
            patterns[name] = UserPattern(rest[0], f"{option}:{number}: {name}").source
        return patterns
    if not isinstance(option, Mapping | None) or not all(
        isinstance(n, str) and n for n in option or ()
    ):
        raise TypeError(f"patterns must map names to regular expressions, not {option!r}")
    return dict(option or {})

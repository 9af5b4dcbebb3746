"""Notices when most of a command's input is not in the language that its pipeline is for."""

from collections import Counter
from collections.abc import Iterable, Iterator

import regex

from ...core.languages.identification import UNKNOWN, language_of_words
from ...core.languages.rule_tables import is_language, language_code, language_name
from ..records import Record

_WORD = regex.compile(r"(?<![@#/.\w])\p{L}[\p{L}\p{M}]*+(?![@/_\d]|\.\p{L})")  # not in an address
_SAMPLE_LENGTH = 300  # characters
_MAX_SAMPLES = 200
_MIN_LETTERS = 15  # in all, for a verdict


class LanguageCheck:
    """Keeps a bounded number of samples, evenly spaced over all the text that passes through."""

    def __init__(self) -> None:
        self._samples: list[str] = []
        self._spacing, self._until_next = _SAMPLE_LENGTH, 0  # characters

    def watching(self, records: Iterable[Record]) -> Iterator[Record]:
        for record in records:
            self.add(record.text)
            yield record

    def add(self, text: str) -> None:
        at = self._until_next
        while at < len(text):
            start = max(0, min(at, len(text) - _SAMPLE_LENGTH))
            self._samples.append(text[start : start + _SAMPLE_LENGTH])
            if len(self._samples) > _MAX_SAMPLES:
                self._samples, self._spacing = self._samples[::2], 2 * self._spacing
            at += self._spacing
        self._until_next = at - len(text)

    def warning(self, language: str) -> str | None:
        """What to tell the user, if more of the samples are in other languages than are not."""
        expected = language_code(language, "command")
        samples = [Counter(_WORD.findall(sample.casefold())) for sample in self._samples]
        letters = sum(len(word) for words in samples for word in words)
        if expected == UNKNOWN or letters < _MIN_LETTERS:
            return None
        verdicts = Counter(language_of_words(words, expected) for words in samples)
        others = Counter({code: n for code, n in verdicts.items() if code not in (expected, None)})
        if others.total() <= verdicts[expected] + verdicts[None] / 2:  # many are too short to tell
            return None
        likeliest = others.most_common(1)[0][0]
        is_named = likeliest != UNKNOWN and is_language(likeliest)
        guess = f", and looks like {_title(likeliest)} ({likeliest})" if is_named else ""
        advice = "name its language with --language, or in the config"
        return f"most of the input is not in {_title(expected)}{guess}: {advice}"


def _title(code: str) -> str:
    return language_name(code, "command").title()

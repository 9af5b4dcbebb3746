"""Detects whether text is in the expected language, using each language's most common words.

About half of any running text consists of its language's 200 most common words. Text that has none
of them, such as a list of products, is left undecided unless it is in another script.
"""

import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from functools import cache

from ..io.files import read_entries

UNKNOWN = "xx"  # This is spaCy's code for no particular language.
# To win, another language must match this many times as many words as the expected one alone.
_MIN_LEAD = 2
# It must also match this share of all the words, and this many distinct words, since any text has a
# few by chance.
_MIN_SHARE, _MIN_WORDS = 0.15, 2
_SCRIPT_SAMPLE = 50  # This many of a language's words are examined to find its scripts.


@cache
def common_words() -> dict[str, frozenset[str]]:
    """Returns each language's most common words, case-folded, by language code."""
    return {code: frozenset(words) for code, words in read_entries("common_words.txt").items()}


def language_of_words(counts: Mapping[str, float], expected: str) -> str | None:
    """Returns the language code for some case-folded words, or None if it is unclear.

    The `expected` language wins close calls. UNKNOWN means that the words are in a script that it
    does not use.

    >>> language_of_words({"das": 1, "ist": 1, "in": 1, "ordnung": 1}, expected="en")
    'de'
    >>> language_of_words({"cordless": 1, "drill": 1}, expected="en") is None
    True
    """
    own, total = common_words().get(expected, frozenset()), sum(counts.values())
    hits: defaultdict[str, set[str]] = defaultdict(set)  # The keys are language codes.
    for word in counts:
        for code in _languages_by_word().get(word, ()):
            hits[code].add(word)

    def weight(words: set[str]) -> float:
        return sum(counts[word] for word in words)

    # A language without a word list could be mistaken for its relatives, so only English may beat
    # it.
    rivals = sorted(code for code in hits if code != expected and (own or code == "en"))
    if rival := max(rivals, key=lambda code: weight(hits[code]), default=None):
        for_rival, for_expected = hits[rival] - hits[expected], hits[expected] - hits[rival]
        is_ahead = weight(for_rival) > max(_MIN_LEAD * weight(for_expected), _MIN_SHARE * total)
        if is_ahead and sum(len(word) > 1 for word in for_rival) >= _MIN_WORDS:
            return rival
    if own and total and _share_in_scripts(counts, _scripts_of(expected)) < 0.5:
        return UNKNOWN
    return expected if hits[expected] else None


@cache
def _languages_by_word() -> dict[str, list[str]]:
    codes: dict[str, list[str]] = {}
    for code, words in common_words().items():
        for word in words:
            codes.setdefault(word, []).append(code)
    return codes


@cache
def _scripts_of(code: str) -> frozenset[str]:
    """Returns the scripts that a language is written in. Japanese has CJK and HIRAGANA."""
    return frozenset(map(_script, read_entries("common_words.txt")[code][:_SCRIPT_SAMPLE]))


def _share_in_scripts(counts: Mapping[str, float], scripts: Iterable[str]) -> float:
    """Returns the share of the letters that belong to the given scripts."""
    letters: Counter[str] = Counter()
    for word, count in counts.items():
        letters[_script(word)] += count * len(word)  # type: ignore[assignment]
    return sum(letters[script] for script in scripts) / letters.total()


def _script(word: str) -> str:
    """Returns the script of the first letter, such as LATIN. Katakana counts as HIRAGANA."""
    return unicodedata.name(word[0], "").partition(" ")[0].replace("KATAKANA", "HIRAGANA")

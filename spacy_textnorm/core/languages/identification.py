"""Tells whether some words are in the expected language, by each language's commonest words.

About half of any running text is made of its language's 200 commonest words. Text that has none of
them, such as a list of products, gives no verdict unless it is in another script.
"""

import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from functools import cache

from ..io.files import read_entries

UNKNOWN = "xx"  # spaCy's code for no particular language
# Another language must explain this many times as many words as only the expected one does...
_MIN_LEAD = 2
# ... and this share of all the words, with this many different ones. Any text has a few by chance.
_MIN_SHARE, _MIN_WORDS = 0.15, 2
_SCRIPT_SAMPLE = 50  # words


@cache
def common_words() -> dict[str, frozenset[str]]:
    """The commonest words of each language, case-folded, by the language's code."""
    return {code: frozenset(words) for code, words in read_entries("common_words.txt").items()}


def language_of_words(counts: Mapping[str, float], expected: str) -> str | None:
    """The code of the language of some case-folded words, or None if they do not show it.

    The `expected` language has the benefit of the doubt. UNKNOWN means that the words are in
    another script than it uses.

    >>> language_of_words({"das": 1, "ist": 1, "in": 1, "ordnung": 1}, expected="en")
    'de'
    >>> language_of_words({"cordless": 1, "drill": 1}, expected="en") is None
    True
    """
    own, total = common_words().get(expected, frozenset()), sum(counts.values())
    hits: defaultdict[str, set[str]] = defaultdict(set)  # by language
    for word in counts:
        for code in _languages_by_word().get(word, ()):
            hits[code].add(word)

    def weight(words: set[str]) -> float:
        return sum(counts[word] for word in words)

    # A language that has no list could be taken for its relatives, so only English is told from it.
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
    """The scripts that a language is written in. Japanese has CJK and HIRAGANA."""
    return frozenset(map(_script, read_entries("common_words.txt")[code][:_SCRIPT_SAMPLE]))


def _share_in_scripts(counts: Mapping[str, float], scripts: Iterable[str]) -> float:
    """The share of the letters that belong to some scripts."""
    letters: Counter[str] = Counter()
    for word, count in counts.items():
        letters[_script(word)] += count * len(word)  # type: ignore[assignment]
    return sum(letters[script] for script in scripts) / letters.total()


def _script(word: str) -> str:
    """The first word of its first letter's Unicode name, such as LATIN. Both kanas are one."""
    return unicodedata.name(word[0], "").partition(" ")[0].replace("KATAKANA", "HIRAGANA")

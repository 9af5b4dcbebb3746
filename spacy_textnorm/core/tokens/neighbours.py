"""Says where the scanner looks across white space, for callers that tokenize piece by piece.

It mirrors the rules in _word_ends.pxi and _scanner.pyx for the web style. Phrases may also contain
spaces, and the caller must handle those.
"""

from functools import cache
from itertools import takewhile

from ..languages._flags import Flag
from ..languages.rule_tables import load_language
from ..native._text import folded

_DOUBTFUL = Flag.BEFORE_NUMBER | Flag.IF_CAPITALIZED


def may_read_neighbours(language: str, raw_token: str) -> bool:
    """Whether the tokens of some text between spaces may depend on the text around it.

    >>> [may_read_neighbours("english", text) for text in ("No.", "J.", "-5", "etc.", "cat.")]
    [True, True, True, False, False]
    """
    if raw_token.startswith("I.") or (raw_token[0] == "-" and raw_token[1:2].isdigit()):
        return True
    body = raw_token.removesuffix(".")
    if body[-1:].isdigit():
        return joins_digits(language)
    if body == raw_token:
        return False
    letters = _last_letters(body.replace("ʼ", "'"))  # U+02BC is classed as a letter.
    return len(letters) == 1 or folded(letters) in _doubtful_endings(language)


@cache
def joins_digits(language: str) -> bool:
    """Whether a number's end depends on the next word, as in "1 500" and the German "3. Mai"."""
    rules = load_language(language)
    return rules.has("spaced-thousands") or rules.has("ordinal-period")


@cache
def possible_abbreviations(language: str) -> frozenset[str]:
    """Returns the final letters of each word that may keep its period: "fig", but not "flow"."""
    return _endings(language, Flag.ABBREVIATION | _DOUBTFUL)


@cache
def _doubtful_endings(language: str) -> frozenset[str]:
    return _endings(language, _DOUBTFUL)


def _endings(language: str, flags: int) -> frozenset[str]:
    words = (word for word, own in load_language(language).flags().items() if own & flags)
    return frozenset(map(_last_letters, words)) - {""}


def _last_letters(word: str) -> str:
    return word if word.isalpha() else "".join(takewhile(str.isalpha, reversed(word)))[::-1]

"""The stemmers of other languages than English, from Snowball's library."""

from collections.abc import Callable
from functools import cache, lru_cache
from typing import Any
from unicodedata import normalize

from ..languages.rule_tables import is_language, language_code, language_name, load_language
from ..native._text import check_text, straightened

_CACHED_WORDS = 1 << 16
_MAX_LENGTH = 100  # A longer token is no word, and is not stemmed.


class Snowball:
    """Gives stems in lowercase, as our Porter stemmer does.

    >>> Snowball("de").stem("Häuser")
    'haus'
    """

    def __init__(self, language: str) -> None:
        self.language = language_name(language, "stemmer")
        self.stem = lru_cache(_CACHED_WORDS)(uncached_stemmer(language, "stemmer"))

    def __reduce__(self) -> tuple[Any, ...]:
        return Snowball, (self.language,)


def uncached_stemmer(language: str, job: str) -> Callable[[str], str]:
    """Returns a stemming function without a cache, for callers that have their own."""
    import Stemmer

    if not has_stemmer(language):
        listed = ", ".join(f"{n} ({language_code(n, job)})" for n in sorted(_languages()))
        raise ValueError(f"the {job} has no rules for the language {language!r}; it has {listed}")
    name = language_name(language, job)
    stem_word = Stemmer.Stemmer(name, maxCacheSize=0).stemWord
    dotless = str.maketrans("Iİ", "ıi") if load_language(name).has("dotless-i") else {}

    def stem(word: str) -> str:
        word = check_text(word)
        if not word.isascii():
            word = straightened(normalize("NFC", word))
        word = word.translate(dotless).lower()
        return (stem_word(word) if len(word) <= _MAX_LENGTH else "") or word

    return stem


def has_stemmer(language: str) -> bool:
    return is_language(language) and language_name(language, "stemmer") in _languages()


@cache
def _languages() -> frozenset[str]:
    """Returns the names of the library's languages that we know too."""
    import Stemmer

    return frozenset(filter(is_language, Stemmer.algorithms()))

"""The two parts of `nltk.corpus` that a preprocessing script needs, with no data to download."""

from collections.abc import Callable
from typing import Any

import nltk.corpus

from spacy_textnorm.core.languages.packages import how_to_install, offered
from spacy_textnorm.core.languages.rule_tables import language_names
from spacy_textnorm.core.languages.stop_words import built_in_languages, stop_words_of

from ._fallback import fall_through


class _Corpus:
    """Whatever a subclass does not answer goes to NLTK's corpus, which needs its data."""

    def __init__(self, name: str) -> None:
        self._name = name

    def __repr__(self) -> str:
        return f"<nltk_ext.corpus.{self._name}>"

    def __getattr__(self, name: str) -> Any:
        if name.startswith("__") or name == "_name":  # asked by pickle and by inspection
            raise AttributeError(name)
        return getattr(getattr(nltk.corpus, self._name), name)


class _Stopwords(_Corpus):
    """NLTK's `stopwords` corpus, with its lists for English and Snowball's thirteen built in.

    A language package may bring another. Anything else is asked of NLTK, which needs its data.

    >>> "the" in stopwords.words("english")
    True
    """

    def words(self, fileids: Any = None, *args: Any, **options: Any) -> list[str]:
        """List a language's stop words.

        Args:
            fileids: A language's name, or a list of names. None means all of NLTK's languages.
            *args: Passed to NLTK, for a language that we lack.
            **options: Likewise.

        Returns:
            A new list of the words, in lower case.

        Raises:
            LookupError: If we lack a language, and NLTK lacks its data.

        >>> stopwords.words("english")[:3]
        ['a', 'about', 'above']
        """
        return _stop_words(fileids, lambda: nltk.corpus.stopwords.words(fileids, *args, **options))

    def fileids(self) -> list[str]:
        """List the languages that have stop words: ours, and NLTK's if it has its data.

        Returns:
            Their names, in order.

        >>> "german" in stopwords.fileids()
        True
        """
        return _stop_word_languages(lambda: nltk.corpus.stopwords.fileids())


def _stop_words(fileids: Any, ask_nltk: Callable[[], list[str]]) -> list[str]:
    """A package's list comes after NLTK's, so that installing one changes no script's results."""
    names = fileids if isinstance(fileids, list | tuple) else [fileids]
    names = [name.lower() if isinstance(name, str) else "" for name in names]
    if not set(names) <= set(built_in_languages()):
        try:
            return ask_nltk()
        except (LookupError, OSError) as error:
            if lacking := [name for name in names if name not in _our_languages()]:
                if "stop-words" in offered(lacking[0]) and lacking[0] in language_names().values():
                    raise type(error)(f"{error}\n{how_to_install(lacking[0])}") from None
                raise
    return [word for name in names for word in _our_list(name)]


def _our_list(name: str) -> list[str]:
    words = lists.words if (lists := stop_words_of(name)) else []
    return sorted(words) if name == "english" else words


def _our_languages() -> set[str]:
    return {name for name in language_names().values() if stop_words_of(name)}


def _stop_word_languages(ask_nltk: Callable[[], list[str]]) -> list[str]:
    try:
        return sorted({*ask_nltk(), *_our_languages()})
    except LookupError:
        return sorted(_our_languages())


class _WordNet(_Corpus):
    """NLTK's `wordnet` corpus, with the names of the parts of speech built in.

    Anything else, such as `synsets`, is asked of NLTK, which needs its data for that.

    >>> wordnet.VERB
    'v'
    """

    NOUN, VERB, ADJ, ADJ_SAT, ADV = "n", "v", "a", "s", "r"


stopwords, wordnet = _Stopwords("stopwords"), _WordNet("wordnet")

__all__ = ["stopwords", "wordnet"]
__getattr__ = fall_through(__name__)

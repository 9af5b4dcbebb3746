"""The two parts of `nltk.corpus` that a preprocessing script needs, with no data to download."""

from typing import Any

import nltk.corpus

from spacy_textnorm.core.io.files import read_entries

from ._fallback import fall_through


class _Corpus:
    """Whatever a subclass does not answer goes to NLTK's corpus, which needs its data."""

    def __init__(self, name: str) -> None:
        self._name = name

    def __getattr__(self, name: str) -> Any:
        if name.startswith("__") or name == "_name":  # asked by pickle and by inspection
            raise AttributeError(name)
        return getattr(getattr(nltk.corpus, self._name), name)


class _Stopwords(_Corpus):
    """NLTK's `stopwords` corpus, with the English list built in.

    Anything else is asked of NLTK, which needs its data for that.

    >>> "the" in stopwords.words("english")
    True
    """

    def words(self, fileids: Any = None, *args: Any, **options: Any) -> list[str]:
        """List a language's stop words.

        Args:
            fileids: A language's name, or a list of names. None means all of NLTK's languages.
            *args: Passed to NLTK, for any language but English.
            **options: Likewise.

        Returns:
            A new list of the words, in lower case.

        Raises:
            LookupError: If a language other than English is asked for, and NLTK lacks its data.

        >>> stopwords.words("english")[:3]
        ['a', 'about', 'above']
        """
        if fileids in _ENGLISH_FILE:
            return list(_ENGLISH)
        return nltk.corpus.stopwords.words(fileids, *args, **options)


class _WordNet(_Corpus):
    """NLTK's `wordnet` corpus, with the names of the parts of speech built in.

    Anything else, such as `synsets`, is asked of NLTK, which needs its data for that.

    >>> wordnet.VERB
    'v'
    """

    NOUN, VERB, ADJ, ADJ_SAT, ADV = "n", "v", "a", "s", "r"


_ENGLISH_FILE = ("english", "English", ["english"], ("english",))
_ENGLISH = sorted(read_entries("stopwords.txt")["NLTK"])
stopwords, wordnet = _Stopwords("stopwords"), _WordNet("wordnet")

__all__ = ["stopwords", "wordnet"]
__getattr__ = fall_through(__name__)

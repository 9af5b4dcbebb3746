"""The two parts of `nltk.corpus` that a preprocessing script needs, with no data to download."""

from typing import Any

import nltk.corpus

from spacy_textnorm.core.io.files import DATA, read_sections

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
    def words(self, fileids: Any = None, *args: Any, **options: Any) -> list[str]:
        """NLTK's stop words. Those of English are built in.

        >>> stopwords.words("english")[:3]
        ['a', 'about', 'above']
        """
        if fileids in ("english", "English", ["english"], ("english",)):
            return list(_ENGLISH)
        return nltk.corpus.stopwords.words(fileids, *args, **options)


class _WordNet(_Corpus):
    NOUN, VERB, ADJ, ADJ_SAT, ADV = "n", "v", "a", "s", "r"


_ENGLISH = sorted(" ".join(read_sections(DATA / "stopwords.txt")["NLTK"]).split())
stopwords, wordnet = _Stopwords("stopwords"), _WordNet("wordnet")

__all__ = ["stopwords", "wordnet"]
__getattr__ = fall_through(__name__)

"""Lemmas alone and in context, and a word's morphemes."""

from collections.abc import Iterable

from nltk.stem.api import StemmerI

from spacy_textnorm.core.lemma import lemmatizer
from spacy_textnorm.core.lemma.morphemes import analyze
from spacy_textnorm.core.lemma.tags import tags_named
from spacy_textnorm.core.options import token_list
from spacy_textnorm.results import Analysis


class Lemmatizer(StemmerI):
    """Dictionary forms, by the conventions of Universal Dependencies.

    A part of speech is a WordNet letter, a Penn tag or a UD tag. Where none is given the word's
    commonest reading is used, and not the noun that WordNetLemmatizer assumes. `exceptions`
    maps words to your own lemmas, or is the path of a table of them.

    >>> Lemmatizer().lemmatize("went"), Lemmatizer().lemmatize("saw", "n")
    ('go', 'saw')
    """

    _own: lemmatizer.Lemmatizer | None = None

    def __init__(self, *, exceptions: lemmatizer.OwnLemmas = None) -> None:
        if exceptions is not None:
            self._own = lemmatizer.Lemmatizer(exceptions)

    @property
    def _core(self) -> lemmatizer.Lemmatizer:
        return self._own or lemmatizer.english()

    def lemmatize(self, word: str, pos: str | None = None) -> str:
        return self._core.out_of_context(word, pos)

    def stem(self, token: str) -> str:
        """The lemma, for code that takes any StemmerI."""
        return self.lemmatize(token)

    def lemmatize_words(self, words: Iterable[str | tuple[str, str | None]]) -> list[str]:
        """The lemmas of a sentence's tokens, in context. Pairs, as `pos_tag` gives, bring tags."""
        items = token_list("lemmatize_words", words)
        if not any(isinstance(item, tuple) for item in items):
            return self._core.in_context(items)  # type: ignore[arg-type]
        pairs = [item if isinstance(item, tuple) else (item, None) for item in items]
        tags = [None if pos is None else tags_named(pos) for _, pos in pairs]
        return self._core.in_context([word for word, _ in pairs], tags=tags)

    def analyze(self, word: str, pos: str | None = None) -> list[Analysis]:
        """Each reading's morphemes, stem, affixes, lemma, pos and features: the likeliest first."""
        return analyze(word, pos, self._core)

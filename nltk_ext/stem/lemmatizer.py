"""The stemmer and the lemmatizer, after `nltk.stem`."""

from collections.abc import Iterable

from nltk.stem.api import StemmerI

from spacy_textnorm.core.lemma.lemmatizer import english
from spacy_textnorm.core.lemma.morphemes import Analysis, analyze
from spacy_textnorm.core.lemma.tags import tags_named
from spacy_textnorm.core.stem.porter import Porter

__all__ = ["Lemmatizer", "PorterStemmer"]


class PorterStemmer(Porter, StemmerI):
    """Porter's algorithm, with the answers of NLTK's class in each of its three modes.

    >>> PorterStemmer().stem("caresses")
    'caress'
    """

    NLTK_EXTENSIONS = "NLTK_EXTENSIONS"
    MARTIN_EXTENSIONS = "MARTIN_EXTENSIONS"
    ORIGINAL_ALGORITHM = "ORIGINAL_ALGORITHM"

    def __repr__(self) -> str:
        return "<PorterStemmer>"


class Lemmatizer(StemmerI):
    """Dictionary forms, by the conventions of Universal Dependencies.

    A part of speech is a WordNet letter, a Penn tag or a UD tag. Where none is given the word's
    commonest reading is used, and not the noun that WordNetLemmatizer assumes.

    >>> Lemmatizer().lemmatize("went"), Lemmatizer().lemmatize("saw", "n")
    ('go', 'saw')
    """

    def lemmatize(self, word: str, pos: str | None = None) -> str:
        return english().alone(word, pos)

    def stem(self, token: str) -> str:
        """The lemma, for code that takes any StemmerI."""
        return self.lemmatize(token)

    def lemmatize_words(self, words: Iterable[str | tuple[str, str | None]]) -> list[str]:
        """The lemmas of a sentence's tokens, in context. Pairs, as `pos_tag` gives, bring tags."""
        if isinstance(words, str | bytes):
            raise TypeError("lemmatize_words takes a list of tokens: tokenize the text first")
        items = list(words)
        if not any(isinstance(item, tuple) for item in items):
            return english().in_context(items)  # type: ignore[arg-type]
        pairs = [item if isinstance(item, tuple) else (item, None) for item in items]
        tags = [None if pos is None else tags_named(pos) for _, pos in pairs]
        return english().in_context([word for word, _ in pairs], tags=tags)

    def analyze(self, word: str, pos: str | None = None) -> list[Analysis]:
        """Each reading's morphemes, stem, affixes, lemma, pos and features: the likeliest first."""
        return analyze(word, pos)

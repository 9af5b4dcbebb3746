"""Our lemmatizer, behind the interface of NLTK's."""

from nltk.stem import wordnet

from spacy_textnorm.core.lemma.lemmatizer import english

from .._fallback import fall_through


class WordNetLemmatizer(wordnet.WordNetLemmatizer):
    """Takes a word for a noun unless it is told otherwise, and leaves its case alone.

    A word that cannot be that part of speech comes back as it is. `morphy` is NLTK's, and needs
    WordNet's data.

    >>> lemmatize = WordNetLemmatizer().lemmatize
    >>> lemmatize("Geese"), lemmatize("was"), lemmatize("was", "v")
    ('Goose', 'was', 'be')
    """

    def lemmatize(self, word: str, pos: str = "n") -> str:
        return english().uninflected(word, pos)


__all__ = ["WordNetLemmatizer"]
__getattr__ = fall_through(__name__)

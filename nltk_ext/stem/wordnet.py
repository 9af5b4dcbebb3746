"""Our lemmatizer, behind the interface of NLTK's."""

from nltk.stem import wordnet

from spacy_textnorm.core.english.lemmas.morphy import uninflected

from .._fallback import fall_through


class WordNetLemmatizer(wordnet.WordNetLemmatizer):
    """Our lemmatizer behind the interface of NLTK's, with no need for WordNet's data.

    The exception is `morphy`, which is NLTK's own, and does need it. For a lemmatizer that works
    out the part of speech itself, see `nltk_ext.stem.Lemmatizer`.

    >>> WordNetLemmatizer().lemmatize("Geese")
    'Goose'
    """

    def lemmatize(self, word: str, pos: str = "n") -> str:
        """Take the inflection off a word, as a given part of speech.

        Args:
            word: The word.
            pos: "n" for a noun, "v" for a verb, "a" or "s" for an adjective, or "r" for an adverb.
                A Penn tag or a universal tag will do too.

        Returns:
            The lemma, in the word's own case. A name, or a word that cannot be that part of speech,
            comes back as it is.

        Raises:
            TypeError: If `word` is not a string.
            ValueError: If `pos` is unknown.

        >>> WordNetLemmatizer().lemmatize("was"), WordNetLemmatizer().lemmatize("was", "v")
        ('was', 'be')
        """
        return uninflected(word, pos)


__all__ = ["WordNetLemmatizer"]
__getattr__ = fall_through(__name__)

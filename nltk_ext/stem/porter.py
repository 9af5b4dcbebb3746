"""Porter's stemmer."""

from nltk.stem.api import StemmerI

from spacy_textnorm.core.stem.porter import Porter

from .._fallback import fall_through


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


__all__ = ["PorterStemmer"]
__getattr__ = fall_through(__name__)

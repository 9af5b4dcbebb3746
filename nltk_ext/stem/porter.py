"""Porter's stemmer."""

from nltk.stem.api import StemmerI

from spacy_textnorm.core.stem.porter import Porter

from .._fallback import fall_through


class PorterStemmer(Porter, StemmerI):
    """Porter's stemmer for English, with the answers of NLTK's class in each of its three modes.

    It strips suffixes so that related words meet. A stem need not be a word.

    Args:
        mode: "NLTK_EXTENSIONS" for NLTK's own variant, "MARTIN_EXTENSIONS" for Martin Porter's
            later version, or "ORIGINAL_ALGORITHM" for the paper's. The class has these as
            constants.

    Raises:
        ValueError: If `mode` is none of the three.

    >>> PorterStemmer().stem("caresses")
    'caress'
    """

    NLTK_EXTENSIONS = "NLTK_EXTENSIONS"
    MARTIN_EXTENSIONS = "MARTIN_EXTENSIONS"
    ORIGINAL_ALGORITHM = "ORIGINAL_ALGORITHM"

    def __repr__(self) -> str:
        """In the default mode it is NLTK's."""
        mode = "" if self.mode == self.NLTK_EXTENSIONS else f" mode={self.mode!r}"
        return f"<PorterStemmer{mode}>"


__all__ = ["PorterStemmer"]
__getattr__ = fall_through(__name__)

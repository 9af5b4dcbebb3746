"""The stemmer and the lemmatizers, after `nltk.stem`."""

from .._fallback import fall_through
from .lemmatizer import Lemmatizer
from .porter import PorterStemmer
from .wordnet import WordNetLemmatizer

__all__ = ["Lemmatizer", "PorterStemmer", "WordNetLemmatizer"]
__getattr__ = fall_through(__name__)

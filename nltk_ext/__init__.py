"""NLTK with our tokenizers, tagger, stemmer, lemmatizer and edit distance, and nothing to download.

Replace `nltk` with `nltk_ext` in a script's imports. Every name that is not listed here or in a
module of this package is NLTK's own. For a library that imports NLTK itself, call `patch_nltk`.
"""

import spacy_textnorm  # noqa: F401  In an uncompiled clone, this switches both packages over.

from ._fallback import fall_through
from ._patch import patch_nltk
from .metrics import edit_distance, edit_distance_align
from .stem import PorterStemmer, WordNetLemmatizer
from .tag import pos_tag, pos_tag_sents
from .tokenize import RegexpTokenizer, TreebankWordDetokenizer, sent_tokenize, word_tokenize

__all__ = [
    "PorterStemmer",
    "RegexpTokenizer",
    "TreebankWordDetokenizer",
    "WordNetLemmatizer",
    "edit_distance",
    "edit_distance_align",
    "patch_nltk",
    "pos_tag",
    "pos_tag_sents",
    "sent_tokenize",
    "word_tokenize",
]
__getattr__ = fall_through(__name__)

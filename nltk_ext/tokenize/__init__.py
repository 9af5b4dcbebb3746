"""Tokenizers that follow `nltk.tokenize`."""

from .._fallback import fall_through
from .regexp import RegexpTokenizer
from .segment import CharTokenizer, CompoundSplitter, MaxMatchTokenizer
from .sentences import SentenceTokenizer, sent_tokenize
from .subwords import BPETokenizer, UnigramTokenizer, WordPieceTokenizer
from .treebank import TreebankWordDetokenizer
from .words import WordTokenizer, word_tokenize

__all__ = [
    "BPETokenizer",
    "CharTokenizer",
    "CompoundSplitter",
    "MaxMatchTokenizer",
    "RegexpTokenizer",
    "SentenceTokenizer",
    "TreebankWordDetokenizer",
    "UnigramTokenizer",
    "WordPieceTokenizer",
    "WordTokenizer",
    "sent_tokenize",
    "word_tokenize",
]
__getattr__ = fall_through(__name__)

"""Tokenizers that follow `nltk.tokenize`."""

from .regexp import RegexpTokenizer
from .segment import CharTokenizer, CompoundSplitter, MaxMatchTokenizer
from .sentences import SentenceTokenizer, sent_tokenize
from .subwords import BPETokenizer, UnigramTokenizer, WordPieceTokenizer
from .words import WordTokenizer, word_tokenize

__all__ = [
    "BPETokenizer",
    "CharTokenizer",
    "CompoundSplitter",
    "MaxMatchTokenizer",
    "RegexpTokenizer",
    "SentenceTokenizer",
    "UnigramTokenizer",
    "WordPieceTokenizer",
    "WordTokenizer",
    "sent_tokenize",
    "word_tokenize",
]

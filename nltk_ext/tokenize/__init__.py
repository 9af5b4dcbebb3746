"""Tokenizers that follow `nltk.tokenize`."""

from .regexp import RegexpTokenizer
from .sentences import SentenceTokenizer, sent_tokenize
from .words import WordTokenizer, word_tokenize

__all__ = ["RegexpTokenizer", "SentenceTokenizer", "WordTokenizer", "sent_tokenize", "word_tokenize"]

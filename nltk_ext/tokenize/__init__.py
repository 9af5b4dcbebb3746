"""Tokenizers that follow `nltk.tokenize`."""

from .sentences import SentenceTokenizer, sent_tokenize
from .words import WordTokenizer, word_tokenize

__all__ = ["SentenceTokenizer", "WordTokenizer", "sent_tokenize", "word_tokenize"]

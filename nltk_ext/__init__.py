"""Text normalization behind NLTK's interfaces, with nothing to download."""

from .tokenize import sent_tokenize, word_tokenize

__all__ = ["sent_tokenize", "word_tokenize"]

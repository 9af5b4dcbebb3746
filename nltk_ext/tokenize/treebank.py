"""Tokens back into text."""

from collections.abc import Iterable

from nltk.tokenize import treebank

from spacy_textnorm.core.options import token_list
from spacy_textnorm.core.tokens.penn import with_marks_attached

from .._fallback import fall_through


class TreebankWordDetokenizer(treebank.TreebankWordDetokenizer):
    """NLTK's class, for tokens that keep their quotation marks and apostrophes as typed.

    >>> TreebankWordDetokenizer().detokenize(["Say", '"', "it", "’s", "me", '"', "."])
    'Say "it’s me".'
    """

    def tokenize(self, tokens: Iterable[str], convert_parentheses: bool = False) -> str:
        words = with_marks_attached(token_list("detokenize", tokens))
        return super().tokenize(words, convert_parentheses)


__all__ = ["TreebankWordDetokenizer"]
__getattr__ = fall_through(__name__)

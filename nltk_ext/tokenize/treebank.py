"""Tokens back into text."""

from collections.abc import Iterable
from functools import partial
from typing import NoReturn

from nltk.tokenize import treebank

from spacy_textnorm._support.reprs import with_options
from spacy_textnorm.core.english.detokenizing import detokenize
from spacy_textnorm.core.options import token_list

from .._fallback import fall_through


class TreebankWordDetokenizer(treebank.TreebankWordDetokenizer):
    """Joins tokens back into text, as NLTK's class of this name does.

    It also takes tokens that keep their quotation marks and apostrophes as typed, as ours do,
    and it puts any currency's sign against its amount.

    >>> TreebankWordDetokenizer().detokenize(["Say", '"', "it", "’s", "me", '"', "."])
    'Say "it’s me".'
    """

    def __repr__(self) -> str:
        return with_options(self, {})

    def tokenize(self, tokens: Iterable[str], convert_parentheses: bool = False) -> str:
        """Join tokens into text. It is `detokenize`, under the name that NLTK also gives it.

        Args:
            tokens: The tokens.
            convert_parentheses: Whether to turn -LRB- and its kin back into brackets.

        Returns:
            The text.

        Raises:
            TypeError: If `tokens` is one string.

        >>> TreebankWordDetokenizer().tokenize(["It", "'s", "me", "."])
        "It's me."
        """
        join = partial(super().tokenize, convert_parentheses=convert_parentheses)
        return detokenize(token_list("detokenize", tokens), join)

    def detokenize(self, tokens: Iterable[str], convert_parentheses: bool = False) -> str:
        """Join tokens into text.

        Args:
            tokens: The tokens.
            convert_parentheses: Whether to turn -LRB- and its kin back into brackets.

        Returns:
            The text, with no space before a clitic or a closing mark.

        Raises:
            TypeError: If `tokens` is one string.

        >>> TreebankWordDetokenizer().detokenize(["Go", "-LRB-", "now", "-RRB-", "!"], True)
        'Go (now)!'
        """
        return self.tokenize(tokens, convert_parentheses)

    def span_tokenize(self, s: str) -> NoReturn:
        """Refuse, as NLTK's class does: joining tokens gives no spans.

        Args:
            s: A text, which is not used.

        Raises:
            NotImplementedError: Always.

        >>> TreebankWordDetokenizer().span_tokenize("Hi")
        Traceback (most recent call last):
        NotImplementedError: a detokenizer has no spans: it joins tokens
        """
        raise NotImplementedError("a detokenizer has no spans: it joins tokens")


__all__ = ["TreebankWordDetokenizer"]
__getattr__ = fall_through(__name__)

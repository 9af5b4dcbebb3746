"""Words."""

from collections.abc import Iterator
from functools import cache

from nltk.tokenize.api import TokenizerI

from spacy_textnorm.core.languages.rule_tables import language_name
from spacy_textnorm.core.options import WordList, boolean
from spacy_textnorm.core.tokens.clitics import full_forms
from spacy_textnorm.core.tokens.exceptions import ExceptionsOption
from spacy_textnorm.core.tokens.penn import BRACKETS, penn_quotes
from spacy_textnorm.core.tokens.tokenizer import Tokenizer


class WordTokenizer(TokenizerI):
    """Splits punctuation and clitics, and keeps abbreviations, numbers and addresses whole.

    `style` is "ud", "treebank" or "web". `exceptions` maps a text to its pieces, or to None to
    remove a built-in exception. `phrases` stay whole across spaces. Either may be a file's path.
    `expand_clitics` and `convert_quotes` rewrite tokens; their spans still point at the source.

    >>> WordTokenizer().tokenize("Dr. Li doesn't e-mail.")
    ['Dr.', 'Li', 'does', "n't", 'e-mail', '.']
    """

    def __init__(
        self,
        style: str = "ud",
        *,
        language: str = "english",
        exceptions: ExceptionsOption = None,
        phrases: WordList = None,
        expand_clitics: bool = False,
        convert_quotes: bool = False,
    ) -> None:
        self._core = Tokenizer(language, style, exceptions, phrases)
        self._expand_clitics = boolean("expand_clitics", expand_clitics)
        self._convert_quotes = boolean("convert_quotes", convert_quotes)
        if expand_clitics:
            language_name(language, "expansion of clitics", only="english")
            if style == "web":
                raise ValueError("expand_clitics needs style 'ud' or 'treebank': 'web' has none")

    def tokenize(self, text: str, convert_parentheses: bool = False) -> list[str]:
        tokens = self._core.scan(text)
        words = tokens.words()
        if self._expand_clitics:
            for i, form in full_forms(tokens).items():
                words[i] = form
        if self._convert_quotes:
            words = penn_quotes(text, words, tokens.spans())
        return [BRACKETS.get(word, word) for word in words] if convert_parentheses else words

    def span_tokenize(self, text: str) -> Iterator[tuple[int, int]]:
        return iter(self._core.scan(text).spans())

    def explain(self, text: str) -> list[tuple[str, str]]:
        """The name of the rule behind each token, and the token as typed."""
        return self._core.explain(text)


@cache
def _treebank(language: str, convert_quotes: bool) -> WordTokenizer:
    return WordTokenizer("treebank", language=language, convert_quotes=convert_quotes)


def word_tokenize(
    text: str,
    language: str = "english",
    preserve_line: bool = False,
    *,
    convert_quotes: bool = False,
) -> list[str]:
    """A replacement for NLTK's. `preserve_line` has no effect: no sentences are split first."""
    return _treebank(language, convert_quotes).tokenize(text)

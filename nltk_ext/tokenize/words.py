"""Words."""

from collections.abc import Iterator
from functools import cache

from nltk.tokenize.api import TokenizerI

from spacy_textnorm.core.english.clitics import full_forms
from spacy_textnorm.core.english.tagging.quotes import BRACKETS, penn_quotes
from spacy_textnorm.core.languages.rule_tables import language_name
from spacy_textnorm.core.options import WordList, boolean
from spacy_textnorm.core.tokens.exceptions import ExceptionsOption
from spacy_textnorm.core.tokens.tokenizer import Tokenizer


class WordTokenizer(TokenizerI):
    """Splits punctuation and clitics, and keeps abbreviations, numbers and addresses whole.

    Args:
        style: "ud" follows Universal Dependencies, and splits most hyphenated words. "treebank"
            follows the Penn Treebank and NLTK, and keeps them. "web" also keeps contractions and
            amounts such as $5 whole.
        language: A language's name or code, such as "german" or "de".
        exceptions: A mapping from a text to its pieces, or to None to remove a built-in exception;
            or a file's path. A text in lower case matches in any case.
        phrases: Phrases that stay one token across their spaces, as a list or as a file's path.
        expand_clitics: Whether to write English clitics out, so that "n't" becomes "not".
        convert_quotes: Whether to write double quotes as `` and '', as NLTK does.

    Raises:
        ValueError: If an option's value is unknown, or an exception's pieces do not spell it.
        FileNotFoundError: If `exceptions` or `phrases` is a string that names no file.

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
        """Split a text into tokens.

        Args:
            text: The text to split.
            convert_parentheses: Whether to write brackets as -LRB-, -RRB- and so on.

        Returns:
            The tokens in order. Each is an exact substring of `text`, unless an option rewrites it.

        Raises:
            TypeError: If `text` is not a string.

        >>> WordTokenizer(expand_clitics=True).tokenize("We can't go.")
        ['We', 'can', 'not', 'go', '.']
        """
        tokens = self._core.scan(text)
        words = tokens.words()
        if self._expand_clitics:
            for i, form in full_forms(tokens).items():
                words[i] = form
        if self._convert_quotes:
            words = penn_quotes(text, words, tokens.spans())
        return [BRACKETS.get(word, word) for word in words] if convert_parentheses else words

    def span_tokenize(self, text: str) -> Iterator[tuple[int, int]]:
        """Find where the tokens of a text are.

        Args:
            text: The text to split.

        Returns:
            The (start, end) offsets of each token of `tokenize`, even of one that was rewritten.

        Raises:
            TypeError: If `text` is not a string.

        >>> list(WordTokenizer().span_tokenize("It's me"))
        [(0, 2), (2, 4), (5, 7)]
        """
        return iter(self._core.scan(text).spans())

    def explain(self, text: str) -> list[tuple[str, str]]:
        """Show which rule made each token.

        Args:
            text: The text to split.

        Returns:
            For each token, a pair of the rule's name and the token as it was typed.

        Raises:
            TypeError: If `text` is not a string.

        >>> WordTokenizer().explain("Dr. Li :)")
        [('abbreviation', 'Dr.'), ('word', 'Li'), ('emoticon', ':)')]
        """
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
    """Split a text into words and punctuation, in the Penn Treebank's style.

    Unlike NLTK's function of this name, it needs no download, keeps addresses and emoticons whole,
    and leaves quotes as they were typed. `WordTokenizer` has more options.

    Args:
        text: The text to split.
        language: A language's name or code, such as "german" or "de".
        preserve_line: Has no effect, and is accepted because NLTK takes it. No sentences are split
            first.
        convert_quotes: Whether to write double quotes as `` and '', as NLTK does.

    Returns:
        The tokens in order.

    Raises:
        TypeError: If `text` is not a string.
        ValueError: If `language` names no language.

    >>> word_tokenize("Don't mail a@b.org.")
    ['Do', "n't", 'mail', 'a@b.org', '.']
    """
    return _treebank(language, convert_quotes).tokenize(text)

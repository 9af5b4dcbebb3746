"""Words."""

from collections.abc import Iterable, Iterator
from functools import cache
from typing import Any

from nltk.tokenize.api import TokenizerI

from spacy_textnorm._support.reprs import with_options
from spacy_textnorm.core.english.clitics import full_forms
from spacy_textnorm.core.english.tagging.quotes import BRACKETS, penn_quotes
from spacy_textnorm.core.io.files import PathLike
from spacy_textnorm.core.io.writing import replacing
from spacy_textnorm.core.languages.rule_tables import language_name
from spacy_textnorm.core.models.finding import ModelSource, read_model
from spacy_textnorm.core.options import WordList, boolean
from spacy_textnorm.core.segment.dictionary import Dictionary
from spacy_textnorm.core.segment.learned.model import KIND
from spacy_textnorm.core.tokens.exceptions import ExceptionsOption
from spacy_textnorm.core.tokens.tokenizer import Tokenizer, words_package


class WordTokenizer(TokenizerI):
    """Splits punctuation and clitics, and keeps abbreviations, numbers and addresses whole.

    In Chinese, Japanese and Thai it needs a model to find words: that of the language's package,
    or one from `train` or `load`. Without one it warns once, and gives whole clauses.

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
        self._core = Tokenizer(
            language, style, exceptions, phrases, package=words_package(language)
        )
        self._expand_clitics = boolean("expand_clitics", expand_clitics)
        self._convert_quotes = boolean("convert_quotes", convert_quotes)
        if expand_clitics:
            language_name(language, "expansion of clitics", only="english")
            if style == "web":
                raise ValueError("expand_clitics needs style 'ud' or 'treebank': 'web' has none")

    def __repr__(self) -> str:
        own = {"expand_clitics": self._expand_clitics, "convert_quotes": self._convert_quotes}
        return with_options(self, self._core.settings | own)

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
        tokens = self._core.scan_for_user(text)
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
        return iter(self._core.scan_for_user(text).spans())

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

    @classmethod
    def train(
        cls,
        data: PathLike | Iterable[PathLike] | Iterable[Iterable[str]],
        *,
        language: str,
        dictionary: Dictionary | None = None,
        progress: bool | None = None,
        max_size: float | None = None,
        **options: Any,
    ) -> "WordTokenizer":
        """Learn to find words in a script without spaces, as `textnorm train words` does.

        Args:
            data: The path of a file or a list of paths: CoNLL-U, .spacy, or lines with spaces
                between their words. Or sentences, each such a line or a list of words.
            language: The data's language, by name or code, or "xx" for one that spaCy lacks.
            dictionary: More words, as a list, a mapping from words to counts, or a file's path.
                They are evidence, and are not always kept whole as `phrases` are.
            progress: Whether to show a progress bar. By default it is shown at a terminal.
            max_size: The most megabytes that the saved model may take. To fit, its hash table of
                words gets fewer empty slots, which changes no result.
            **options: Any of the class's own, such as `phrases`.

        Returns:
            A new tokenizer.

        Raises:
            ValueError: If the data is malformed or empty, is not cut into words, has no script
                without spaces, or needs more than `max_size`.
            OSError: If a file cannot be read.

        >>> lines = ["我们 喜欢 学校", "他们 喜欢 我们"] * 10
        >>> WordTokenizer.train(lines, language="zh").tokenize("他们喜欢学校。")
        ['他们', '喜欢', '学校', '。']
        """
        from spacy_textnorm.core.segment.training.texts import as_written
        from spacy_textnorm.core.segment.training.trainer import WordTrainer
        from spacy_textnorm.core.treebank.examples import read_examples

        tokenizer = cls(language=language, **options)
        sentences = as_written(read_examples(data))
        model = WordTrainer(language, dictionary, progress, max_size).train(sentences)
        return tokenizer._using(model)

    def save(self, path: PathLike) -> None:
        """Save the model as one file, which the spaCy tokenizer and the command can use too.

        The other options are not in the file: give them again to `load`.

        Args:
            path: The file to write. One that exists is replaced only once the new one is whole.

        Raises:
            ValueError: If this tokenizer has no model of its own.
            OSError: If the file cannot be written.

        >>> WordTokenizer.train(["我们 喜欢 学校"] * 10, language="zh").save("chinese.model")
        """
        if "model" not in self._core.settings:
            raise ValueError("this tokenizer has no model of its own, so there is nothing to save")
        with replacing(path) as file:
            file.write(self._core.settings["model"])

    @classmethod
    def load(cls, path: PathLike, **options: Any) -> "WordTokenizer":
        """Load a model that `save` or `textnorm train words` wrote.

        Args:
            path: The model's file.
            **options: Any of the class's own. `language` is the model's by default.

        Returns:
            A new tokenizer.

        Raises:
            ValueError: If the file is damaged, is no model of words, is for another language, or
                needs a newer release.
            OSError: If the file cannot be read.

        >>> WordTokenizer.train(["我们 喜欢 学校"] * 10, language="zh").save("chinese.model")
        >>> WordTokenizer.load("chinese.model", phrases=["喜欢学校"]).explain("我们喜欢学校")
        [('model', '我们'), ('phrase', '喜欢学校')]
        """
        file = read_model(path, KIND)
        return cls(**{"language": file.language(), **options})._using(file)

    def _using(self, model: ModelSource) -> "WordTokenizer":
        self._core = Tokenizer(**self._core.settings, model=model)
        return self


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

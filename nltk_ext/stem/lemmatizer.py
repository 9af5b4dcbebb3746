"""Lemmas alone and in context, and a word's morphemes."""

from collections.abc import Iterable
from functools import cached_property
from typing import Any

from nltk.stem.api import StemmerI

from spacy_textnorm._support.reprs import with_options
from spacy_textnorm.core import engines
from spacy_textnorm.core.io.files import PathLike
from spacy_textnorm.core.lemma.own_lemmas import OwnLemmas
from spacy_textnorm.core.morphology.model import open_model
from spacy_textnorm.core.options import token_list
from spacy_textnorm.results import Analysis


class Lemmatizer(StemmerI):
    """Gives the dictionary forms of words, as Universal Dependencies writes them.

    So "me" gives "I", and a name keeps its capital. Where no part of speech is given, the word's
    commonest one is used, and not the noun that WordNetLemmatizer assumes. `load` gives a
    lemmatizer with a model of your own.

    Args:
        exceptions: Your own lemmas, as a mapping from words, or as the path of a table with two
            columns. A word in lower case matches in any case.
        keep_names: Whether a plural name is its own lemma. By default, as in the treebanks, "the
            United States" gives "the United State".
        language: A language's name or code. Any but English needs its package.

    Raises:
        TypeError: If `exceptions` is neither a mapping nor a path.
        ValueError: If an entry is blank, a line of the table lacks a column, or the language has
            no installed model.

    >>> Lemmatizer().lemmatize("went"), Lemmatizer(exceptions={"data": "datum"}).lemmatize("data")
    ('go', 'datum')
    """

    def __init__(
        self, *, exceptions: OwnLemmas = None, keep_names: bool = False, language: str = "english"
    ) -> None:
        self._core = engines.lemmatizer_for(language, exceptions, keep_names)

    def __repr__(self) -> str:
        return with_options(self, self._core.settings | engines.model_settings(self._core))

    @cached_property
    def _core(self) -> engines.Lemmatizer:
        """Releases up to 0.3 pickled the engine as `_own`, and only if it had custom options."""
        return vars(self).get("_own") or engines.lemmatizer_for("en")

    @classmethod
    def load(
        cls, path: PathLike, *, exceptions: OwnLemmas = None, keep_names: bool = False
    ) -> "Lemmatizer":
        r"""Load a model that `Tagger.save` or `textnorm train tagger` wrote.

        Its lemmas follow its treebank, and a `pos` may be one of that treebank's tags.

        Args:
            path: The model's file.
            exceptions: As for the class.
            keep_names: As for the class.

        Returns:
            A new lemmatizer.

        Raises:
            ValueError: If the file is damaged, is no tagger model, needs a newer release, or has no
                lemmas.
            OSError: If the file cannot be read.

        >>> from nltk_ext.tag import Tagger
        >>> _ = open("words.tsv", "w", encoding="utf-8").write("Hunde\tHund\tNOUN")
        >>> Tagger.train([[("Katze", "NOUN")]], language="de", lexicon="words.tsv").save("de.model")
        >>> Lemmatizer.load("de.model").lemmatize("Hunde")
        'Hund'
        """
        lemmatizer = cls.__new__(cls)
        lemmatizer._core = engines.lemmatizer_for(None, exceptions, keep_names, open_model(path))
        return lemmatizer

    def lemmatize(self, word: str, pos: str | None = None) -> str:
        """Give the lemma of one word, with no context.

        Args:
            word: The word.
            pos: Its part of speech, if you know it: a WordNet letter ("n", "v", "a", "s", "r"), a
                Penn tag such as "VBD", or a universal tag such as "NOUN".

        Returns:
            The lemma.

        Raises:
            TypeError: If `word` is not a string.
            ValueError: If `pos` is unknown.

        >>> Lemmatizer().lemmatize("saw"), Lemmatizer().lemmatize("saw", "n")
        ('see', 'saw')
        """
        return self._core.out_of_context(word, pos)

    def stem(self, token: str) -> str:
        """Give the lemma, for code that takes any of NLTK's stemmers.

        Args:
            token: The word.

        Returns:
            What `lemmatize` gives with no part of speech.

        Raises:
            TypeError: If `token` is not a string.

        >>> Lemmatizer().stem("geese")
        'goose'
        """
        return self.lemmatize(token)

    def lemmatize_words(self, words: Iterable[str | tuple[str, str | None]]) -> list[str]:
        """Give the lemmas of a sentence's tokens, each in its context.

        Args:
            words: The tokens. Any of them may be a pair of a token and its part of speech, as
                `pos_tag` gives, and that is then obeyed.

        Returns:
            A lemma for each token.

        Raises:
            TypeError: If `words` is one string, or a token is not a string.
            ValueError: If a part of speech is unknown.

        >>> Lemmatizer().lemmatize_words(["We", "saw", "a", "saw"])
        ['we', 'see', 'a', 'saw']
        """
        items = token_list("lemmatize_words", words)
        if not any(isinstance(item, tuple) for item in items):
            return self._core.in_context(items)  # type: ignore[arg-type]
        pairs = [item if isinstance(item, tuple) else (item, None) for item in items]
        tags: list[Any] = [None if pos is None else self._core.tags_named(pos) for _, pos in pairs]
        return self._core.in_context([word for word, _ in pairs], tags=tags)

    def analyze(self, word: str, pos: str | None = None) -> list[Analysis]:
        """Take a word apart into its stem and its affixes, in each way that it can be read.

        Only the English model knows affixes. Any other's analyses have the lemma, the part of
        speech, and features such as "Number=Plur".

        Args:
            word: The word.
            pos: A part of speech to keep to, as for `lemmatize`.

        Returns:
            The analyses, the likeliest first.

        Raises:
            TypeError: If `word` is not a string.
            ValueError: If `pos` is unknown.

        >>> print(Lemmatizer().analyze("unhappiest")[0])
        un- + happy + -est, superlative
        """
        return self._core.analyze(word, pos)

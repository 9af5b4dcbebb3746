"""Spelling correction."""

from collections.abc import Iterable
from typing import Any

from spacy_textnorm._support.reprs import with_options
from spacy_textnorm.core.defaults import MIN_CONFIDENCE
from spacy_textnorm.core.io.files import PathLike
from spacy_textnorm.core.io.writing import replacing
from spacy_textnorm.core.options import WordList
from spacy_textnorm.core.spell.corrector import Corrector, model_bytes
from spacy_textnorm.core.spell.custom.own_words import WordsOption
from spacy_textnorm.core.spell.model import english
from spacy_textnorm.core.spell.training.basic import train
from spacy_textnorm.results import Correction, Doubt, Suggestion

__all__ = ["SpellCorrector"]


class SpellCorrector:
    """A noisy-channel speller for English, which leaves alone what it is not sure of.

    It weighs each word in its context, and skips code and addresses. It never writes an offensive
    word. For another language, a special field or search queries, see `train`.

    Args:
        words: More words to accept and to suggest: a list, a mapping from words to their counts, or
            the path of a file of either. The counts decide between these words. An offensive word
            is suggested only if it is listed here.
        ignore: Regular expressions, as a list or as a file's path. What one matches is never
            changed.
        dialect: "us" or "uk" to correct the other's spellings, or None to accept both.
        real_words: Whether to correct a word that exists too, as in "bigger then".
        min_confidence: The probability, from 0 to 1, that a correction needs. It must also outrank
            the typed word, so a low value does not force a change.

    Raises:
        ValueError: If an option's value is out of range, or an expression is invalid.
        FileNotFoundError: If `words` or `ignore` is a string that names no file.

    >>> SpellCorrector().correct("Tomorow is biger then today.")
    'Tomorrow is bigger than today.'
    """

    def __init__(
        self,
        *,
        words: WordsOption = None,
        ignore: WordList = None,
        dialect: str | None = None,
        real_words: bool = True,
        min_confidence: float = MIN_CONFIDENCE,
    ) -> None:
        self._core = Corrector(None, words, ignore, dialect, real_words, min_confidence)

    def __repr__(self) -> str:
        return with_options(self, self._core.settings)

    def check(self, word: str) -> bool:
        """Tell whether a word is spelled rightly, whatever its case.

        Args:
            word: The word to look up.

        Returns:
            True if it is in the lexicon, is a chat spelling such as "pls", matches `ignore`, or is
            no word at all, as a number is not.

        Raises:
            TypeError: If `word` is not a string.

        >>> SpellCorrector().check("library"), SpellCorrector().check("libary")
        (True, False)
        """
        return self._core.check(word)

    def correct_word(self, word: str) -> str:
        """Correct one word, with no context. `min_confidence` does not apply.

        Args:
            word: The word as it was typed.

        Returns:
            The likeliest word, in the same case. One that passes `check` comes back as it is, and
            so does one that is near no word.

        Raises:
            TypeError: If `word` is not a string.

        >>> SpellCorrector().correct_word("Libary")
        'Library'
        """
        return self._core.correct_word(word)

    def suggest(self, word: str, n: int = 5) -> list[Suggestion]:
        """List what a word may stand for, with no context.

        Args:
            word: The word as it was typed.
            n: The most suggestions to give.

        Returns:
            The suggestions with their probabilities, the likeliest first. The word itself may be
            one.

        Raises:
            TypeError: If `word` is not a string.
            ValueError: If `n` is not a whole number, 0 or more.

        >>> [suggestion.word for suggestion in SpellCorrector().suggest("libary", n=1)]
        ['library']
        """
        return self._core.suggest(word, n)

    def correct(self, text: str) -> str:
        """Correct a text.

        Args:
            text: The text as it was typed.

        Returns:
            The corrected text, with its case, punctuation and spacing as they were.

        Raises:
            TypeError: If `text` is not a string.

        >>> SpellCorrector().correct("Teh libary is open.")
        'The library is open.'
        """
        return self._core.correct(text)

    def corrections(self, text: str) -> list[Correction]:
        """List what `correct` would change.

        Args:
            text: The text as it was typed.

        Returns:
            The corrections in order, each with its offsets into `text` and its confidence.

        Raises:
            TypeError: If `text` is not a string.

        >>> [(c.start, c.typed, c.corrected) for c in SpellCorrector().corrections("A libary")]
        [(2, 'libary', 'library')]
        """
        return self._core.corrections(text)

    def correct_query(self, query: str) -> str:
        """Correct a search query, so that it matches the texts that this speller was trained on.

        A word that those texts lack is presumed wrong, and their counts decide between its
        candidates. Words are split and joined. Whatever has a digit in it stays, as model numbers
        and sizes do. Counts in `words` serve as texts do. A speller that has neither takes the
        query to be about English in general.

        Args:
            query: The query as it was typed.

        Returns:
            The corrected query, with its case and punctuation as they were.

        Raises:
            TypeError: If `query` is not a string.

        >>> titles = ["Cordless Drill Kit", "Round Toilet Seat"] * 5
        >>> SpellCorrector.train(titles, extend=True).correct_query("cordlessdrill 18v kitt")
        'cordless drill 18v kit'
        """
        return self._core.correct_query(query)

    def explain(self, text: str) -> list[Doubt]:
        """Show how each doubtful word was weighed, whether or not it would be changed.

        Args:
            text: The text as it was typed.

        Returns:
            A Doubt for each such word, in order. Its `readings` are the candidates, each with its
            probability and its terms from the channel and from the language model.

        Raises:
            TypeError: If `text` is not a string.

        >>> doubt = SpellCorrector().explain("The libary is open.")[0]
        >>> doubt.typed, doubt.readings[0].word
        ('libary', 'library')
        """
        return self._core.doubts(text)

    def segment(self, text: str) -> list[str]:
        """Find the words in a text that has no spaces, such as a hashtag.

        Args:
            text: The text to cut.

        Returns:
            Its words and numbers, as they were typed. Spaces and marks are left out.

        Raises:
            TypeError: If `text` is not a string.

        >>> SpellCorrector().segment("#throwbackThursday2026")
        ['throwback', 'Thursday', '2026']
        """
        return self._core.segment(text)

    @classmethod
    def train(
        cls,
        texts: Iterable[str],
        errors: Iterable[tuple[str, str]] = (),
        *,
        extend: bool = False,
        min_count: int = 2,
        **options: Any,
    ) -> "SpellCorrector":
        """Learn a speller from your own texts, in any language that has spaces.

        Args:
            texts: Texts that are mostly spelled rightly. They are read once.
            errors: Known misspellings, as pairs of (typed, meant). A side may have several words,
                as in a log of queries, and `correct_query` then makes that very change.
            extend: Whether to add to the English model. Otherwise only these texts' words are
                known.
            min_count: How often a word must occur to be accepted and suggested.
            **options: Any of the class's own, such as `ignore`.

        Returns:
            A new speller.

        Raises:
            ValueError: If the texts hold no words, or an item of `errors` is not a pair of strings.

        Warns:
            UserWarning: If there is too little text for the speller to leave correct words alone.

        >>> speller = SpellCorrector.train(["der Hund schläft. der Hund bellt."] * 5)
        >>> speller.correct_word("Hudn")
        'Hund'
        """
        speller = cls(**options)
        return speller._using(train(texts, errors, extend, min_count))

    def save(self, path: PathLike) -> None:
        """Save the model as one file.

        The options, `words` among them, are not in it: give them again to `load`.

        Args:
            path: The file to write. One that exists is replaced only once the new one is whole.

        Raises:
            OSError: If the file cannot be written.

        >>> SpellCorrector.train(["der Hund bellt"] * 5).save("german.model")
        """
        with replacing(path) as file:
            file.write(self._core.settings["model"] or english().file.data)

    @classmethod
    def load(cls, path: PathLike, **options: Any) -> "SpellCorrector":
        """Load a model that `save` or `textnorm train speller` wrote.

        Args:
            path: The model's file.
            **options: Any of the class's own, such as `words`.

        Returns:
            A new speller.

        Raises:
            ValueError: If the file is damaged, is no speller model, or needs a newer release.
            OSError: If the file cannot be read.

        >>> SpellCorrector.train(["der Hund bellt"] * 5).save("german.model")
        >>> SpellCorrector.load("german.model").check("Hund")
        True
        """
        return cls(**options)._using(model_bytes(path))

    def _using(self, model: bytes) -> "SpellCorrector":
        self._core = Corrector(**{**self._core.settings, "model": model})
        return self

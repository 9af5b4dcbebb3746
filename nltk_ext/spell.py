"""Spelling correction."""

from collections.abc import Iterable
from typing import Any

from spacy_textnorm.core.defaults import MIN_CONFIDENCE
from spacy_textnorm.core.io.files import PathLike
from spacy_textnorm.core.io.writing import replacing
from spacy_textnorm.core.options import WordList
from spacy_textnorm.core.spell.corrector import Corrector, model_bytes
from spacy_textnorm.core.spell.model import english
from spacy_textnorm.core.spell.training import train
from spacy_textnorm.results import Correction, Doubt, Suggestion

__all__ = ["SpellCorrector"]


class SpellCorrector:
    """A noisy-channel speller that leaves alone what it is not sure of.

    `words` are accepted and suggested. Text that an `ignore` pattern matches is never changed.
    Either may be a file's path. `dialect` is "us", "uk", or None for both. `real_words=False`
    corrects only what is no word at all. A correction needs a probability of `min_confidence`.

    >>> SpellCorrector().correct("Tomorow is biger then today.")
    'Tomorrow is bigger than today.'
    """

    def __init__(
        self,
        *,
        words: WordList = None,
        ignore: WordList = None,
        dialect: str | None = None,
        real_words: bool = True,
        min_confidence: float = MIN_CONFIDENCE,
    ) -> None:
        self._core = Corrector(None, words, ignore, dialect, real_words, min_confidence)

    def check(self, word: str) -> bool:
        """Whether a word is in the lexicon, in any case."""
        return self._core.check(word)

    def correct_word(self, word: str) -> str:
        """The likeliest reading of a word with no context. A word that passes `check` is kept."""
        return self._core.correct_word(word)

    def suggest(self, word: str, n: int = 5) -> list[Suggestion]:
        """The `n` likeliest readings of a word with no context. The word itself may be one."""
        return self._core.suggest(word, n)

    def correct(self, text: str) -> str:
        """The corrected text, with its case, punctuation and spacing as they were."""
        return self._core.correct(text)

    def corrections(self, text: str) -> list[Correction]:
        """What `correct` would change, with offsets into the text and a confidence."""
        return self._core.corrections(text)

    def explain(self, text: str) -> list[Doubt]:
        """Each word that was weighed, with the channel and language-model terms of its readings."""
        return self._core.doubts(text)

    def segment(self, text: str) -> list[str]:
        """The words and numbers of unspaced text, as typed. Spaces and marks are left out.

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
        """A speller for these texts' words: alone or, with `extend`, on top of the English one.

        `errors` holds pairs of (typed, meant). `options` are __init__'s.
        """
        speller = cls(**options)
        return speller._using(train(texts, errors, extend, min_count))

    def save(self, path: PathLike) -> None:
        """Saves the model as one file.

        The options, `words` among them, are given again on loading.
        """
        with replacing(path) as file:
            file.write(self._core.settings["model"] or english().file.data)

    @classmethod
    def load(cls, path: PathLike, **options: Any) -> "SpellCorrector":
        return cls(**options)._using(model_bytes(path))

    def _using(self, model: bytes) -> "SpellCorrector":
        self._core = Corrector(**{**self._core.settings, "model": model})
        return self

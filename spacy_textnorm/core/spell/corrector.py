"""The speller with a user's options: the model, own words, dialect, and what to leave alone."""

from functools import cached_property
from typing import TYPE_CHECKING, Any, TypeVar

from ...results import Correction, Doubt, Suggestion
from ..defaults import MIN_CONFIDENCE
from ..edits import Spans, apply
from ..io.files import PathLike
from ..models.finding import find_model
from ..native._text import check_text, folded
from ..options import WordList, boolean, choice, line_list, probability, whole_number
from ..sections import is_one_section, sections
from . import weights
from .candidates import TERM
from .context.register import Register
from .custom.own_words import WordsOption, read_own_words
from .decision import IsMeant, NoisyChannel
from .lexicon._ngrams import WordFlag
from .lexicon._segmentation import segment
from .mixture import Mixture
from .model import SpellerModel

if TYPE_CHECKING:
    from ..userpattern import UserPattern
    from .query.corrector import QueryCorrector

_BARRED_BY_DIALECT = {None: 0, "us": int(WordFlag.UK), "uk": int(WordFlag.US)}
Placed = TypeVar("Placed", Correction, Doubt)


class Corrector:
    """`model` is the bytes of a trained model, or None for the English one.

    `settings` stores the `words` as a list, and any counts for them separately, as `counts`.

    >>> Corrector().correct("Teh libary is open.")
    'The library is open.'
    """

    def __init__(
        self,
        model: bytes | None = None,
        words: WordsOption = None,
        ignore: WordList = None,
        dialect: str | None = None,
        real_words: bool = True,
        min_confidence: float = MIN_CONFIDENCE,
        counts: dict[str, float] | None = None,
    ) -> None:
        own = read_own_words(words)
        # Otherwise `words` changed.
        if counts and isinstance(own, list) and set(own) == set(counts):
            own = read_own_words({word: counts[word] for word in own})
        self.settings: dict[str, Any] = {
            "model": model,
            "words": list(own),
            "ignore": line_list("ignore", ignore),
            "dialect": choice("dialect", dialect, _BARRED_BY_DIALECT),
            "real_words": boolean("real_words", real_words),
            "min_confidence": probability("min_confidence", min_confidence),
            "counts": own if isinstance(own, dict) else None,
        }
        self._ignore = [_compiled(pattern) for pattern in self.settings["ignore"]]
        self._mixture = Mixture(model, own, _BARRED_BY_DIALECT[dialect])
        self._generator = self._mixture.for_text()
        self._channel = NoisyChannel(self._generator, real_words)

    def __reduce__(self) -> tuple[Any, ...]:
        return Corrector, tuple(self.settings.values())

    def check(self, word: str) -> bool:
        """Whether a word is spelled correctly. Numbers and other non-words count as correct."""
        is_plain = type(word) is str and word.isascii() and word.isalpha()
        parts = [word] if is_plain else self._channel.words_of(word)
        return all(map(self._generator.is_word, map(folded, parts))) or self._is_ignored(word)

    def is_known_mistake(self, word: str) -> bool:
        return bool(self._generator.listed(folded(word)))

    def is_surely_wrong(self, word: str) -> bool:
        """Whether it is a known misspelling, or a spelling from the excluded dialect."""
        generator, form = self._generator, folded(word)
        if generator.language_model.entry(form)[0] & generator.barred:
            return True
        return not generator.is_word(form) and self.is_known_mistake(form)

    def is_chat_word(self, word: str) -> bool:
        """Whether it is accepted as a chat spelling, although `correct` may write it in full."""
        return self._generator.usage.is_respelling(folded(word)) and self.check(word)

    def is_term(self, word: str) -> bool:
        """Whether a list of terms has it, although it is too close to a common word to be valid."""
        return bool(self._generator.language_model.entry(folded(word))[0] & TERM)

    def rarity(self, word: str) -> float:
        """Returns a word's unigram cost, or 0 if no model has it."""
        return self._generator.language_model.entry(folded(word))[1]

    def suggest(self, word: str, n: int) -> list[Suggestion]:
        return self._channel.suggestions(word, weights.SUGGESTION_MARGIN)[: whole_number("n", n)]

    def correct_word(self, word: str) -> str:
        if not (word.isalpha() if isinstance(word, str) else check_text(word)):
            if self._channel.words_of(word) != [word]:
                return self.correct(word)
        if self._generator.is_word(folded(word)) or self._is_ignored(word):
            return word
        return self._channel.best(word)

    def segment(self, text: str) -> list[str]:
        generator = self._generator
        return segment(generator.language_model, generator.usage.offensive_words, check_text(text))

    def _is_ignored(self, word: str) -> bool:
        return any(next(pattern.finditer(word), None) for pattern in self._ignore)

    def doubts(self, text: str, margin: float = weights.EXPLANATION_MARGIN) -> list[Doubt]:
        """Returns every word that was scored, except those that an `ignore` pattern overlaps."""
        return self.not_ignored(text, self.every_doubt(text, margin))

    def every_doubt(
        self,
        text: str,
        margin: float,
        is_meant: IsMeant | None = None,
        kind: type[Register] = Register,
    ) -> list[Doubt]:
        if is_one_section(text := check_text(text)):
            return self._channel.doubts(text, margin, is_meant, kind)
        return [
            doubt._replace(start=offset + doubt.start, end=offset + doubt.end)
            for offset, section in sections(text)
            for doubt in self._channel.doubts(section, margin, is_meant, kind)
        ]

    def not_ignored(self, text: str, found: list[Placed]) -> list[Placed]:
        if not found or not self._ignore:
            return found
        ignored = Spans(self._ignored_spans(text))
        return [each for each in found if not ignored.touch(each.start, each.end)]

    def _ignored_spans(self, text: str) -> list[tuple[int, int]]:
        return [found.span() for p in self._ignore for found in p.finditer(text) if found[0]]

    def review(self, text: str) -> list[Correction]:
        """Returns the corrections, and the non-words that have no convincing correction."""
        found = []
        for start, end, typed, ranked, is_word in self.doubts(text, weights.CORRECTION_MARGIN):
            best = ranked[0]
            if best.word == typed and (is_word or not typed.islower()):
                continue
            others = tuple([r.word for r in ranked if r.word != typed][: weights.MAX_SUGGESTIONS])
            if best.word != typed and best.probability >= self.settings["min_confidence"]:
                found.append(Correction(start, end, typed, best.word, best.probability, others))
            elif not is_word:
                found.append(Correction(start, end, typed, typed, 0.0, others))
        return found

    def corrections(self, text: str) -> list[Correction]:
        return [found for found in self.review(text) if found.corrected != found.typed]

    def correct(self, text: str) -> str:
        return apply(text, ((c.start, c.end, c.corrected) for c in self.corrections(text)))

    def review_query(self, query: str) -> list[Correction]:
        """Does what `review` does, for a search query."""
        query = check_text(query)
        ignored = self._ignored_spans(query)
        return self._queries.review(query, ignored, self.settings["min_confidence"])

    def correct_query(self, query: str) -> str:
        return apply(query, ((c.start, c.end, c.corrected) for c in self.review_query(query)))

    @cached_property
    def _queries(self) -> "QueryCorrector":
        from .query.corrector import QueryCorrector

        return QueryCorrector(*self._mixture.for_queries(), self._mixture.phrases)


def _compiled(pattern: str) -> "UserPattern":
    from ..userpattern import UserPattern  # Most spellers have no use for `regex`.

    return UserPattern(pattern, "ignore")


def model_bytes(path: PathLike) -> bytes:
    """Reads a model file, and validates it here so that an error can name the file."""
    return bytes(SpellerModel(find_model("speller", path=path)).file.data)

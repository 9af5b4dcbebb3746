"""The engine of a trained lemmatizer, which both fronts hold."""

from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from typing import Any, Protocol

import numpy as np

from ...results import Analysis
from ..lemma._output import lemma_column, lemma_strings
from ..lemma.own_lemmas import OwnLemmas, find_own_lemma, read_own_lemmas
from ..native._text import check_text
from ..tokens._arrays import strings_of
from .tagger import Allowed, Tagger

_WORDNET = {"n": ["NOUN"], "v": ["VERB", "AUX"], "a": ["ADJ"], "s": ["ADJ"], "r": ["ADV"]}
_HINT_BONUS = 1.0  # This is added to the logit of a part of speech that another tagger chose.


class BaseLemmatizer(Protocol):
    """What a model needs of the lemmatizer that it extends."""

    @property
    def tags_by_name(self) -> Mapping[str, Any]: ...

    def in_context(
        self, words: list[str], starts: Iterable[int] = (), tags: Any = None, hints: Any = None
    ) -> list[str]: ...


class Lemmatizer:
    """`base` is the installed lemmatizer of the language, if the tagger's model extends it.

    `exceptions` has the user's lemmas, where a lowercase word matches in any case. With
    `keep_names`, a plural name is its own lemma.
    """

    def __init__(
        self,
        tagger: Tagger,
        base: BaseLemmatizer | None = None,
        exceptions: OwnLemmas = None,
        keep_names: bool = False,
    ) -> None:
        self.model = model = tagger.model
        if "lemma" not in model.columns:
            raise ValueError(f"{model.file.name} has no lemmas, since its training data had none")
        self._own, self._keeps_names, self._base = read_own_lemmas(exceptions), keep_names, base
        self.settings = {"exceptions": self._own, "keep_names": keep_names}
        self.tagger, self._chooser = tagger, model.chooser
        if self._own or keep_names:  # A tagger caches each word's lemmas, so it needs its own.
            self.tagger = Tagger(model, tagger.base, model.new_tagger())
            self._chooser = model.new_chooser(self._override)

    def __reduce__(self) -> tuple[Any, ...]:
        return Lemmatizer, (self.tagger, self._base, self._own, self._keeps_names)

    @cached_property
    def tags_by_name(self) -> dict[str, tuple[int, ...]]:
        """The annotations for each tag, part of speech and WordNet letter that the model has."""
        by_pos = self.tagger.by_value["pos"]
        letters = {
            letter: tuple(number for pos in parts for number in by_pos.get(pos, ()))
            for letter, parts in _WORDNET.items()
        }
        named = {letter: numbers for letter, numbers in letters.items() if numbers}
        return named | self.tagger.by_value["tag"] | by_pos

    def tags_named(self, pos: str) -> tuple[int, ...]:
        if not isinstance(pos, str) or pos not in self.tags_by_name:
            known = ", ".join(sorted(self.tagger.by_value["pos"])) or "no universal ones"
            raise ValueError(
                f"unknown part of speech {pos!r}: give a WordNet letter (n, v, a, s, r), a tag of "
                f"the model's treebank, or a universal tag. The model has {known}"
            )
        return self.tags_by_name[pos]

    def in_context(
        self,
        words: list[str],
        starts: Iterable[int] = (),
        tags: Allowed | None = None,
        hints: Allowed | None = None,
    ) -> list[str]:
        """Returns a lemma for each word. `starts` has the indexes of those that start sentences.

        `tags` restrict each word's annotations, and our tagger chooses among those that are left.
        `hints` are another tagger's guesses, which ours only weighs against its own.
        """
        starts, compiled = list(starts), self.tagger.compiled
        cursor = self.tagger.read(words, starts)
        if hints and not tags:
            numbers = compiled.tag_with_hints(cursor, list(hints), _HINT_BONUS)
        else:
            numbers = compiled.tag_numbers(cursor, tags and list(tags))
        return self.of_tagged(words, starts, numbers)

    def of_tagged(self, words: list[str], starts: list[int], numbers: np.ndarray) -> list[str]:
        """Returns the lemmas of words whose annotations are known."""
        cursor = self.tagger.compiled.read(words, starts)
        lemmas = lemma_strings(cursor, self._chooser.choose(cursor, numbers))
        if self._base is None:
            return lemmas
        named, annotations = self._base.tags_by_name.get, self.tagger.annotations
        tags = [named(annotations[n].tag) or named(annotations[n].pos) for n in numbers.tolist()]
        inherited = self._base.in_context(words, starts, tags)
        return [
            ours if ours == theirs or self._is_listed(word, number) else theirs
            for word, number, ours, theirs in zip(words, numbers.tolist(), lemmas, inherited)
        ]

    def column(self, rows: np.ndarray, store: Any, tags: np.ndarray | None = None) -> np.ndarray:
        """Returns a Doc's LEMMA column. `rows` and `tags` are those of `Tagger.annotate`."""
        numbers = self.tagger.annotate(rows, store)[0] if tags is None else tags
        if self._base is None:
            cursor = self.tagger.compiled.read_doc(rows, store)
            return lemma_column(cursor, self._chooser.choose(cursor, numbers), store)
        starts = np.flatnonzero(rows[:, 1] == 1).tolist()
        lemmas = self.of_tagged(strings_of(rows[:, 0], store), starts, numbers)
        return np.array([store.add(lemma) for lemma in lemmas], np.uint64)

    def out_of_context(self, word: str, pos: str | None = None) -> str:
        """Returns the likeliest lemma of one word."""
        return self._lemma_of(word, next(self._likely_annotations(word, pos)))

    def analyze(self, word: str, pos: str | None = None) -> list[Analysis]:
        """Returns a word's lemma with each of its likely annotations, the likeliest first."""
        found = {}
        for number in self._likely_annotations(word, pos):
            lemma = self._lemma_of(word, number)
            tag, part, features = self.tagger.annotations[number]
            found[lemma, part or tag, features] = whole_word(lemma, part or tag, features)
        return list(found.values())

    def _likely_annotations(self, word: str, pos: str | None) -> Iterator[int]:
        """Yields those that the treebank gave a word, and then those that the lexicon suggests.

        For each other part of speech that the lexicon lists, that is the network's best annotation.
        An unknown word has only the network's best of all.
        """
        word, allowed = check_text(word), None if pos is None else self.tags_named(pos)
        vocabulary, annotations = self.model.vocabulary, self.tagger.annotations
        by_pos = self.tagger.by_value["pos"]
        seen = [n for n in vocabulary.annotations_of(word) if allowed is None or n in allowed]
        yield from seen
        unseen = vocabulary.parts_of_speech_of(word) - {annotations[n].pos for n in seen}
        listed = [n for part in unseen for n in by_pos.get(part, ())]
        listed = [n for n in listed if allowed is None or n in allowed]
        if not seen and not listed:
            yield self._best_annotation(word, allowed)
        while listed:
            yield (best := self._best_annotation(word, tuple(listed)))
            listed = [n for n in listed if annotations[n].pos != annotations[best].pos]

    def _lemma_of(self, word: str, number: int) -> str:
        return self.of_tagged([word], [], np.array([number], np.uint16))[0]

    def _best_annotation(self, word: str, allowed: tuple[int, ...] | None) -> int:
        return int(self.tagger.compiled.tag_numbers(self.tagger.read([word]), [allowed])[0])

    def _override(self, word: str, number: int) -> str | None:
        _, pos, features = self.tagger.annotations[number]
        is_kept = self._keeps_names and pos == "PROPN" and "Number=Plur" in features
        return find_own_lemma(self._own, word) or (word if is_kept else None)

    def _is_listed(self, word: str, number: int) -> bool:
        return self._override(word, number) is not None or self._chooser.is_listed(word, number)


def whole_word(lemma: str, pos: str, features: str) -> Analysis:
    """Returns an Analysis whose only morpheme is the lemma, since a treebank marks no others."""
    result = Analysis([lemma])
    result.lemma, result.stem, result.pos = lemma, lemma, pos
    result.features = tuple(filter(None, features.split("|")))
    return result

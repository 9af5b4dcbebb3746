"""The texts that the weights are fitted to: real ones, and held-out ones with planted mistakes."""

import math
import random
import re
from collections import defaultdict
from collections.abc import Iterator
from string import ascii_lowercase

from spacy_textnorm.core.edits import apply
from spacy_textnorm.core.spell.lexicon._ngrams import WordFlag
from spacy_textnorm.core.spell.model import LexiconEntry

from ..corpora.pairs import FITTED_FILES, Pairs
from ..corpora.raw_text import edited_paragraphs
from ..corpora.sources import Sources
from .held_out import Text
from .misspellings import Misspellings, homophones

Entries = dict[str, LexiconEntry]
_WORD = re.compile(r"(?<![^\s(\"“])[A-Za-z][a-z]*(?:'[a-z]+)?(?=[\s,.;:!?)\"”]|$)")
_MISTAKES = 2500  # This many mistakes of each kind are planted.
_TRIES = 40  # This limits the attempts for each mistake.
# Learners' mistakes are planted in the third of the passages with the most common words.
_PLAIN_SHARE = 3
_HABITS = 0.5  # This share of the mistakes is repeated at every occurrence of the word.
_MAX_HABIT_COUNT = 300  # More frequent words are exempt, since nobody always mistypes "the".
_MIN_TERM_LENGTH = 8  # The unit is letters.
_VERY_COMMON = 7.5  # Words with a lower unigram cost count as very common.


def samples(
    sources: Sources, text: Text, seen: Misspellings, held_out: Misspellings, entries: Entries
) -> dict[str, Pairs]:
    """Returns the texts, keyed by the names that fitting.py uses to weight them."""
    passages = [*text.edited, *(meant for typed, meant in text.web if typed == meant)]
    by_plainness = sorted(passages, key=lambda passage: _mean_cost(passage, entries))
    plain = by_plainness[: len(passages) // _PLAIN_SHARE]
    planter, learner = Planter(passages), Planter(plain)
    listed = [pair for name in ("toefl", "wikipedia", "ewt") for pair in seen[name]]
    sound_alike = sorted(set(homophones(sources.lists, entries, blurred=True)))
    return {
        **{file.partition(".")[0]: sources.fitted_half(file) for file in FITTED_FILES},
        "web": text.web,
        "edited": [(passage, passage) for passage in text.edited],
        "masc": [(passage, passage) for passage in map("".join, edited_paragraphs(sources.masc()))],
        "learners": learner.plant(learner.drawn(held_out["toefl"])),
        "typists": planter.plant(planter.drawn(held_out["codespell"])),
        "confusions": planter.plant(planter.drawn(_real_words(listed, entries))),
        "homophones": planter.plant(planter.by_use(sound_alike, entries)),
        "slips": planter.plant(planter.slips(entries)),
        "terms": planter.plant(planter.slips_in_terms(entries)),
        "splits": learner.plant(learner.by_use(list(_splits(entries)), entries)),
    }


class Planter:
    """Plants mistakes.

    Each is a pair (typed, intended), and replaces a use of the intended word.
    """

    def __init__(self, passages: list[str]) -> None:
        self._random = random.Random(0)
        self._passages = passages
        self._places: defaultdict[str, list[tuple[int, int, int]]] = defaultdict(list)
        for number, passage in enumerate(self._passages):
            for word in _WORD.finditer(passage):
                if word[0].islower() or not word.start():  # Other capitalized words are names.
                    self._places[word[0].lower()].append((number, *word.span()))

    def plant(self, mistakes: Pairs) -> Pairs:
        """Returns the passages that got a mistake, each with its original."""
        edits: defaultdict[int, dict[tuple[int, int], str]] = defaultdict(dict)
        for typed, meant in mistakes:
            places = self._places[meant]
            chosen = self._random.choice(places)
            is_habit = len(places) < _MAX_HABIT_COUNT and self._random.random() < _HABITS
            for number, start, end in (
                [p for p in places if p[0] == chosen[0]] if is_habit else [chosen]
            ):
                is_capitalized = self._passages[number][start].isupper()
                edits[number][start, end] = typed.capitalize() if is_capitalized else typed
        return [
            (
                apply(self._passages[n], [(*span, some[span]) for span in sorted(some)]),
                self._passages[n],
            )
            for n, some in edits.items()
        ]

    def drawn(self, mistakes: Pairs) -> Pairs:
        """Samples mistakes in proportion to their frequency in the list."""
        possible = [pair for pair in mistakes if pair[1] in self._places]
        return self._random.choices(possible, k=_MISTAKES) if possible else []

    def by_use(self, mistakes: Pairs, entries: Entries) -> Pairs:
        """Samples mistakes, favouring those whose intended and typed words are common."""
        possible = [pair for pair in mistakes if pair[1] in self._places]
        weights = [
            math.sqrt(len(self._places[meant]) * math.exp(-entries[typed.split()[0]].cost))
            for typed, meant in possible
        ]
        return self._random.choices(possible, weights, k=_MISTAKES) if possible else []

    def slips(self, entries: Entries) -> Pairs:
        """Returns single edits that happen to produce a common word, like "form" for "from"."""
        words = [word for word in self._places if len(word) > 1]
        weights = [len(self._places[word]) ** 0.75 for word in words]
        meant = self._random.choices(words, weights, k=_TRIES * _MISTAKES)
        return _real_words([(self._edited(word), word) for word in meant], entries)[:_MISTAKES]

    def slips_in_terms(self, entries: Entries) -> Pairs:
        """Returns single edits to long words that are rare or missing from the lexicon."""
        terms = [
            w for w in self._places if len(w) >= _MIN_TERM_LENGTH and not _is_common(w, entries)
        ]
        return self.drawn([(typed, w) for w in terms if (typed := self._edited(w)) != w])

    def _edited(self, word: str) -> str:
        at, letter = self._random.randrange(len(word)), self._random.choice(ascii_lowercase)
        before, here, after = word[:at], word[at], word[at + 1 :]
        deleted, swapped = before + after, before + after[:1] + here + after[1:]
        replaced, inserted = before + letter + after, before + here + letter + after
        return self._random.choice([deleted, swapped, replaced, inserted])


def _mean_cost(passage: str, entries: Entries) -> float:
    costs = [entries[word].cost for word in _WORD.findall(passage) if word in entries]
    return sum(costs) / len(costs) if costs else math.inf


def _is_common(form: str, entries: Entries) -> bool:
    flags = entries[form].flags if form in entries else 0
    return len(form) > 1 and flags & (WordFlag.COMMON | WordFlag.NAME) == WordFlag.COMMON


def _real_words(pairs: Pairs, entries: Entries) -> Pairs:
    return [
        (typed, meant) for typed, meant in pairs if typed != meant and _is_common(typed, entries)
    ]


def _splits(entries: Entries) -> Iterator[tuple[str, str]]:
    """Yields compounds with a stray space after a very common word: "some times"."""
    for form in entries:
        for at in range(2, len(form) - 2) if _is_common(form, entries) else ():
            first, second = form[:at], form[at:]
            if _is_common(first, entries) and _is_common(second, entries):
                if entries[first].cost < _VERY_COMMON and entries[second].cost < entries[form].cost:
                    yield f"{first} {second}", form

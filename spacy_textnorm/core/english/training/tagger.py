"""Trains the English tagger by self-training.

A first tagger learns from the treebanks, and tags an unlabelled corpus. That gives every word its
usual tags, which are features of the final tagger.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from ...learn.corpus import Corpus
from ...learn.network import NetworkTrainer, Schedule
from ...native._network import Network
from ...native._table import WordTable
from ...native._text import Case, folded
from ...tagger.training import Sample, examples_of, whole_sentences
from ...treebank.sentences import Sentence, Word
from ..tagging._tagger import PennTagger
from ..tags import PART_OF, PENN_SPELLING, SAME_LEMMA_AS, TAGS
from ..words._analyses import Analyses
from ..words._words import SURE
from ..words.lexicon import Lexicon
from .profiles import Profiler, TagCounts, count_tags

Arrays = dict[str, np.ndarray]
_MIN_GOLD_COUNT = 8  # The usual tag of a rarer word would reveal the label that is being learned.


class Settings(NamedTuple):
    units: int
    min_count: int
    on_all: Schedule  # the first phase, on all the sentences
    on_best: Schedule  # the second phase, on the best ones alone


class TaggerTrainer:
    """Words' gold tags are counted in `treebank`. The network learns from `best` and `other`."""

    def __init__(
        self,
        lexicon: Lexicon,
        profiler: Profiler,
        treebank: list[Sentence],
        best: list[Sentence],
        other: list[Sentence],
    ) -> None:
        self._lexicon, self._profiler, self._best, self._other = lexicon, profiler, best, other
        self._gold = count_tags([(word.form, tag_of(word)) for word in s] for s in treebank)

    def usual_tags(self, corpus: Corpus, settings: Settings) -> TagCounts:
        """Trains the first tagger, and counts its tags on every second sentence of a corpus."""
        common = {f: tags for f, tags in self._gold.items() if tags.total() >= _MIN_GOLD_COUNT}
        arrays, scale = self.train(defaultdict(Counter, common), [], settings)
        tag = without_lexicon(Network(arrays, scale), arrays).tag
        counts = count_tags(tag(sentence) for sentence in corpus.sentences(2) if sentence)
        for form, tags in common.items():  # The gold tags weigh as much as all the predicted ones.
            times = max(1, counts[form].total() // max(tags.total(), 50))
            counts[form].update({tag: uses * times for tag, uses in tags.items()})
        return counts

    def train(
        self, counts: TagCounts, extra: Iterable[Sample], settings: Settings
    ) -> tuple[Arrays, float]:
        """Returns a tagger's arrays and scale. The `extra` samples count among the best."""
        # The lemmatizer's `cues` are filled in later. The key fixes their position in the file.
        tables = self._profiler.arrays(counts) | {"cues": WordTable.build({}).array}
        tables["settled"] = self._settled(counts)
        tagger = without_lexicon(None, tables)
        best = examples_of(tagger, [*whole_sentences(self._best), *extra], tag_of)
        every = best + examples_of(tagger, whole_sentences(self._other), tag_of)
        trainer = NetworkTrainer(every, len(TAGS), settings.units, settings.min_count)
        trainer.fit(every, settings.on_all)
        trainer.fit(best, settings.on_best)
        arrays, scale = trainer.export()
        return arrays | tables, scale

    def _settled(self, counts: TagCounts) -> np.ndarray:
        """Lists the words whose tag or lemma needs no context. For one, "was" is never a plural."""
        values: defaultdict[str, int] = defaultdict(int)
        for form, gold in self._gold.items():
            case = _case(form)
            if case is None or not gold:
                continue
            seen = counts.get(form) or gold
            usual = gold.most_common(1)[0][0]
            analyses = self._lexicon.analyses(form)
            is_ambiguous = len(set(analyses.values())) > 1
            if is_ambiguous and not self._has_one_lemma(analyses, usual, gold):
                continue
            is_sure = gold[usual] > 0.99 * gold.total() > 4 and seen[usual] > 0.985 * seen.total()
            # The treebank never has "water" as a verb, but the network must still be consulted.
            is_sure &= not (usual in ("NN", "NNP") and self._lexicon.strength(form, "v"))
            if is_sure or is_ambiguous:
                values[form.lower()] |= (TAGS.index(usual) + 1 | SURE * is_sure) << 8 * case
        return WordTable.build(values).array

    def _has_one_lemma(self, analyses: dict[str, str], usual: str, gold: Counter[str]) -> bool:
        """Whether the treebank and the lexicon both rule out all but the usual tag's lemma."""
        lemma = analyses.get(SAME_LEMMA_AS.get(usual, usual))
        same = [tag for tag in TAGS if analyses.get(SAME_LEMMA_AS.get(tag, tag), lemma) == lemma]
        others = gold.total() - sum(gold[tag] for tag in same)
        # "saw" is nearly always a verb, but the noun is well known, so it must remain possible.
        alternatives = (t for t in analyses if t in PART_OF and analyses[t] != lemma)
        return (
            others + 0.2 <= 0.02 * gold.total()
            and lemma is not None
            and all(self._lexicon.strength(analyses[t], PART_OF[t]) <= 1 for t in alternatives)
        )


def without_lexicon(network: Network | None, arrays: Arrays) -> PennTagger:
    """Returns a tagger that may give any word any tag."""
    return PennTagger(network, arrays, Analyses(lambda word: {"X": word}))


def tag_of(word: Word) -> str:
    """Converts a treebank's tag to one of TAGS."""
    if word.tag == "VBZ" and word.lemma == "have" and folded(word.form) != "has":
        return "HAS"
    return word.tag if word.tag in TAGS else PENN_SPELLING.get(word.tag, "X")


def _case(form: str) -> Case | None:
    """Returns a form's byte in a `settled` entry. Forms in capitals or mixed case have none."""
    if form == form.lower():
        return Case.LOWERCASE if form[0].islower() else Case.UNCASED
    return Case.CAPITALIZED if form == form.capitalize() else None

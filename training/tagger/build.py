"""Trains the tagger, and packs it with the lemmatizer's lexicon.

A first tagger learns from the treebanks, and tags the written corpus. That gives every word its
usual tags, which are features for the second tagger: a form of self-training.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import NamedTuple

import numpy as np

from spacy_textnorm.core.english.lemmas.lemmatizer import feature_layout
from spacy_textnorm.core.english.tagging._tagger import SURE, Case, Tagger
from spacy_textnorm.core.english.tags import PART_OF, SAME_LEMMA_AS, TAGS
from spacy_textnorm.core.english.training.paradigms import with_paradigms
from spacy_textnorm.core.english.training.profiles import Profiler, TagCounts, count_tags
from spacy_textnorm.core.english.training.singulars import other_singulars
from spacy_textnorm.core.english.words.lexicon import Lexicon
from spacy_textnorm.core.learn.corpus import Corpus, corpus_of
from spacy_textnorm.core.learn.network import Examples, NetworkTrainer
from spacy_textnorm.core.models import modelfile
from spacy_textnorm.core.native._network import Network
from spacy_textnorm.core.native._table import WordTable

from ..corpora.sources import Paragraph, Sentence, Sources
from .augmentation import Lesson, contracted, varied, with_rare_analyses
from .lexicon import build_lexicon, common_misspellings, tag_of
from .verbs import NounsAsVerbs


class Schedule(NamedTuple):
    runs: int  # whose weights are averaged
    epochs: int
    rate: float
    dropout: float


Arrays = dict[str, np.ndarray]
# Each learns from all the treebanks, and then from EWT alone.
_FIRST_TAGGER = Schedule(1, 1, 0.08, 0.25), Schedule(1, 4, 0.08, 0.35)
_FINAL_TAGGER = Schedule(1, 3, 0.04, 0.25), Schedule(4, 10, 0.06, 0.25)
_NO_TABLE = WordTable.build({}).array
_MIN_GOLD_COUNT = 8  # the usual tag of a rarer word would give away the label that it learns
_MIN_COUNT = 50  # in the written corpus, of a word that is put into other sentences
_RARE_ANALYSIS = 0.15  # of a word's uses
_TAUGHT_TAGS = ("NN", "NNS", "VB", "VBZ", "VBD")  # a participle would fit an adjective's place too
_WELL_KNOWN = 2  # a lemma's strength in the lexicon


def build(sources: Sources) -> bytes:
    ewt, craft, masc = sources.treebank("ewt"), sources.treebank("craft"), sources.masc()
    corpus, lists = corpus_of(sources), sources.lists
    lexicon = build_lexicon(lists, [word for sentence in _sentences(ewt) for word in sentence])
    others, cues = other_singulars(lexicon, corpus, lists.wordnet["n"].exceptions)
    trainer = TaggerTrainer(lexicon, Profiler(lexicon, corpus, lists.scowl), ewt, craft, masc)
    arrays, scale = trainer.final(trainer.usual_tags(corpus))
    arrays |= {"words": lexicon.words.array, "endings": lexicon.endings.array, "cues": cues.array}
    meta = {"scale": scale, "listed": lexicon.listed, "other_singulars": others}
    meta["misspellings"] = common_misspellings(lexicon, sources)
    meta["layout"] = feature_layout(Tagger(None, arrays, _no_analyses))
    return with_paradigms(modelfile.pack("lemmas", meta, arrays), lists.frequencies["en"])


class TaggerTrainer:
    """MASC's tags are automatic and CRAFT's are of one field, so training ends on EWT alone."""

    def __init__(
        self,
        lexicon: Lexicon,
        profiler: Profiler,
        ewt: list[Paragraph],
        craft: list[Paragraph],
        masc: list[Paragraph],
    ) -> None:
        self.lexicon, self.profiler = lexicon, profiler
        acronyms = {a: n for a, n in profiler.acronyms.items() if lexicon.is_common(a.lower())}
        self.best = list(varied(ewt, acronyms))
        self.other = [contracted(s) for s in _sentences(craft + masc) if len(s) > 5]
        self.treebank = list(_sentences(ewt))
        self.gold = count_tags(map(_pairs, self.treebank))

    def usual_tags(self, corpus: Corpus) -> TagCounts:
        common = {f: tags for f, tags in self.gold.items() if tags.total() >= _MIN_GOLD_COUNT}
        arrays, scale = self._learn(defaultdict(Counter, common), [], _FIRST_TAGGER)
        tag = Tagger(Network(arrays, scale), arrays, _no_analyses).tag
        counts = count_tags(tag(sentence, TAGS) for sentence in corpus.sentences(2) if sentence)
        for form, tags in common.items():  # the treebank's uses weigh as much as all the others
            times = max(1, counts[form].total() // max(tags.total(), 50))
            counts[form].update({tag: uses * times for tag, uses in tags.items()})
        return counts

    def final(self, counts: TagCounts) -> tuple[Arrays, float]:
        lessons = [
            *with_rare_analyses(self.best, list(self._analyses_to_teach(counts))),
            *NounsAsVerbs(self._nouns_and_verbs(counts)).lessons(self.treebank),
        ]
        return self._learn(counts, lessons, _FINAL_TAGGER)

    def _learn(
        self, counts: TagCounts, lessons: list[Lesson], schedules: tuple[Schedule, Schedule]
    ) -> tuple[Arrays, float]:
        tables = self.profiler.arrays(counts) | {
            "cues": _NO_TABLE,
            "settled": self._settled(counts),
        }
        tagger = Tagger(None, tables, _no_analyses)
        best = _examples(tagger, [*_whole(self.best), *lessons])
        other = _examples(tagger, _whole(self.other))
        trainer = NetworkTrainer(best + other, len(TAGS), units=64, least=20)
        for examples, schedule in zip((best + other, best), schedules):
            trainer.fit_averaged(examples, *schedule)
        arrays, scale = trainer.export()
        return arrays | tables, scale

    def _analyses_to_teach(self, counts: TagCounts) -> Iterator[tuple[str, str]]:
        """Forms and tags that the treebank has too seldom.

        Those are irregular plurals, and both readings of a form that has a rare second lemma.
        """
        for form, seen in sorted(counts.items()):
            if form.islower() and seen.total() >= _MIN_COUNT and not form.endswith("ing"):
                ((usual, _),) = seen.most_common(1)
                if rare := self._rare_tags(form, usual, seen):
                    yield from ((form, tag) for tag in (usual, *rare) if tag in _TAUGHT_TAGS)
                elif usual == "NNS" and self.lexicon.listed.get(form, {}).get("NNS", form) != form:
                    yield form, usual

    def _rare_tags(self, form: str, usual: str, seen: Counter[str]) -> list[str]:
        """Those that give a form another lemma than its usual one, which the lexicon knows well."""
        analyses = self.lexicon.analyses(form)
        return [
            tag
            for tag in _TAUGHT_TAGS
            if tag in analyses
            and analyses[tag] != analyses.get(usual, form)
            and seen[tag] < _RARE_ANALYSIS * seen.total()
            and self.lexicon.strength(analyses[tag], PART_OF[tag]) > _WELL_KNOWN
        ]

    def _nouns_and_verbs(self, counts: TagCounts) -> dict[str, float]:
        """The words that are mostly nouns and may be verbs, each with how much it is a verb."""
        found = {}
        for form, seen in sorted(counts.items()):
            if form.islower() and seen.total() >= _MIN_COUNT and seen.most_common(1)[0][0] == "NN":
                if strength := self.lexicon.strength(form, "v"):
                    found[form] = strength * seen.total() ** 0.3
        return found

    def _settled(self, counts: TagCounts) -> np.ndarray:
        """The words that need no context, for their tag or their lemma: "was" is no plural."""
        values: defaultdict[str, int] = defaultdict(int)
        for form, gold in self.gold.items():
            case = _case(form)
            if case is None or not gold:
                continue
            seen = counts.get(form) or gold
            usual = gold.most_common(1)[0][0]
            analyses = self.lexicon.analyses(form)
            lemma = analyses.get(SAME_LEMMA_AS.get(usual, usual))
            if len(set(analyses.values())) > 1:
                same = [
                    tag for tag in TAGS if analyses.get(SAME_LEMMA_AS.get(tag, tag), lemma) == lemma
                ]
                others = gold.total() - sum(gold[tag] for tag in same)
                # "saw" is nearly always a verb, but as a common noun it must stay within reach.
                alternatives = (t for t in analyses if t in PART_OF and analyses[t] != lemma)
                if (
                    others + 0.2 > 0.02 * gold.total()
                    or lemma is None
                    or any(self.lexicon.strength(analyses[t], PART_OF[t]) > 1 for t in alternatives)
                ):
                    continue
            is_sure = gold[usual] > 0.99 * gold.total() > 4 and seen[usual] > 0.985 * seen.total()
            # The treebank never has "water" as a verb, but the network must be asked about it.
            is_sure &= not (usual in ("NN", "NNP") and self.lexicon.strength(form, "v"))
            if is_sure or len(set(analyses.values())) > 1:
                values[form.lower()] |= (TAGS.index(usual) + 1 | SURE * is_sure) << 8 * case
        return WordTable.build(values).array


def _case(form: str) -> int | None:
    """The byte of a `settled` entry for a form. A form in capitals or mixed case has none."""
    if form == form.lower():
        return Case.SMALL if form[0].islower() else Case.UNCASED
    return Case.CAPITALIZED if form == form.capitalize() else None


def _no_analyses(word: str) -> dict[str, str]:
    return {"X": word}


def _sentences(paragraphs: list[Paragraph]) -> Iterator[Sentence]:
    return chain.from_iterable(paragraphs)


def _pairs(sentence: Sentence) -> list[tuple[str, str]]:
    return [(word.form, tag_of(word)) for word in sentence]


def _whole(sentences: list[Sentence]) -> Iterator[Lesson]:
    return ((sentence, range(len(sentence))) for sentence in sentences)


def _examples(tagger: Tagger, lessons: Iterable[Lesson]) -> Examples:
    features, labels = [], []
    for sentence, places in lessons:
        features.append(tagger.features([word.form for word in sentence])[places])
        labels += [TAGS.index(tag_of(sentence[at])) for at in places]
    return Examples(np.concatenate(features), np.array(labels))

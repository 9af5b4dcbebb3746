"""Trains the tagger, and packs it with the lemmatizer's lexicon.

A first tagger learns from the treebanks, and tags the written corpus. That gives every word its
usual tags, which are features for the second tagger: a form of self-training.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import chain

import numpy as np

from spacy_textnorm.core.io import modelfile
from spacy_textnorm.core.lemma._tagger import SURE, Case, Tagger
from spacy_textnorm.core.lemma.lexicon import Lexicon
from spacy_textnorm.core.lemma.tags import PART_OF, SAME_LEMMA_AS, TAGS
from spacy_textnorm.core.native._network import Network
from spacy_textnorm.core.native._table import WordTable

from ..corpora.sources import Paragraph, Sentence, Sources
from ..corpora.written import Corpus, corpus_of
from ..network.learner import Examples, NetworkTrainer
from .augmentation import contracted, varied, with_rare_analyses
from .lexicon import build_lexicon, common_misspellings, tag_of
from .paradigms import with_paradigms
from .profiles import Profiler, TagCounts, count_tags
from .singulars import other_singulars

Arrays = dict[str, np.ndarray]
_NO_TABLE = WordTable.build({}).array
_LEAST_GOLD_USES = 8  # the usual tag of a rarer word would give away the label that it learns
_RARE_ANALYSIS = 0.15  # of a word's uses


def build(sources: Sources) -> bytes:
    ewt, craft, masc = sources.treebank("ewt"), sources.treebank("craft"), sources.masc()
    corpus = corpus_of(sources)
    lexicon = build_lexicon([word for sentence in _sentences(ewt) for word in sentence])
    others, cues = other_singulars(lexicon, corpus)
    trainer = TaggerTrainer(lexicon, Profiler(lexicon, corpus), ewt, craft, masc)
    arrays, scale = trainer.final(trainer.usual_tags(corpus))
    arrays |= {"words": lexicon.words.array, "endings": lexicon.endings.array, "cues": cues.array}
    meta = {"scale": scale, "listed": lexicon.listed, "other_singulars": others}
    meta["misspellings"] = common_misspellings(lexicon, sources)
    return with_paradigms(modelfile.pack("lemmas", meta, arrays))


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
        self.gold = count_tags(map(_pairs, _sentences(ewt)))

    def usual_tags(self, corpus: Corpus) -> TagCounts:
        common = {f: tags for f, tags in self.gold.items() if tags.total() >= _LEAST_GOLD_USES}
        arrays, scale = self._learn(defaultdict(Counter, common), [], epochs=4)
        tag = Tagger(Network(arrays, scale), arrays, _no_analyses).tag
        counts = count_tags(tag(sentence, TAGS) for sentence in corpus.sentences(2) if sentence)
        for form, tags in common.items():  # the treebank's uses weigh as much as all the others
            times = max(1, counts[form].total() // max(tags.total(), 50))
            counts[form].update({tag: uses * times for tag, uses in tags.items()})
        return counts

    def final(self, counts: TagCounts) -> tuple[Arrays, float]:
        return self._learn(counts, list(self._rare_analyses(counts)), epochs=8)

    def _learn(
        self, counts: TagCounts, analyses: list[tuple[str, str]], epochs: int
    ) -> tuple[Arrays, float]:
        tables = self.profiler.arrays(counts) | {
            "cues": _NO_TABLE,
            "settled": self._settled(counts),
        }
        tagger = Tagger(None, tables, _no_analyses)
        best, other = _examples(tagger, self.best), _examples(tagger, self.other)
        if swapped := list(with_rare_analyses(self.best, analyses)):
            rows = [tagger.features([word.form for word in s])[at] for s, at in swapped]
            best += Examples(np.array(rows), np.array([TAGS.index(s[at].tag) for s, at in swapped]))
        trainer = NetworkTrainer(best + other, len(TAGS), units=64, least=20)
        trainer.fit(best + other, epochs=1 + epochs // 8, rate=0.08, dropout=0.25)
        trainer.fit(best, epochs=epochs, rate=0.08, dropout=0.35)
        arrays, scale = trainer.export()
        return arrays | tables, scale

    def _rare_analyses(self, counts: TagCounts) -> Iterator[tuple[str, str]]:
        """Forms with a second lemma that the lexicon knows well, and the tag that gives it."""
        for form, seen in sorted(counts.items()):
            if form.islower() and seen.total() >= 50:
                analyses = self.lexicon.analyses(form)
                usual = analyses.get(seen.most_common(1)[0][0], form)
                for tag in ("NN", "NNS", "VB", "VBZ", "VBD"):
                    lemma = analyses.get(tag, usual)
                    is_rare = seen[tag] < _RARE_ANALYSIS * seen.total()
                    if (
                        lemma != usual
                        and is_rare
                        and self.lexicon.strength(lemma, PART_OF[tag]) > 2
                    ):
                        if not form.endswith("ing"):
                            yield form, tag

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


def _examples(tagger: Tagger, sentences: Iterable[Sentence]) -> Examples:
    features, labels = [], []
    for sentence in sentences:
        features.append(tagger.features([word.form for word in sentence]))
        labels += [TAGS.index(tag_of(word)) for word in sentence]
    return Examples(np.concatenate(features), np.array(labels))

"""Trains the sentence model on the gaps that the firm rules leave open."""

import random
import re
from collections.abc import Iterable, Iterator
from itertools import islice

import numpy as np

from spacy_textnorm.core.learn.corpus import corpus_of
from spacy_textnorm.core.learn.network import Examples, NetworkTrainer
from spacy_textnorm.core.models import modelfile
from spacy_textnorm.core.native._network import Network
from spacy_textnorm.core.native._table import WordTable
from spacy_textnorm.core.sentences.gaps._gaps import GATE_BACK_OFF, GATE_SIZE
from spacy_textnorm.core.sentences.splitter import feature_extractor, feature_layout
from spacy_textnorm.core.sentences.training.word_statistics import (
    abbreviated_words,
    opening_words,
    word_statistics,
)

from ..corpora.raw_text import ENDED, edited_paragraphs, web_paragraphs
from ..corpora.sources import Sources

_ONE_PARAGRAPH_IN = 60  # of the unlabelled running text
_MIN_BOUNDARY_SHARE = 0.015  # of a class of gaps, for the model to be asked about them
_CUT_BIAS = 0.3  # added to the score for a cut: chosen on development data
_NETWORKS = 4  # in the ensemble
_PERIODS_DROPPED = 0.7  # the share of them, in the made-up examples
_PERIOD = re.compile(r"(?<!\.)\. *$")


def build(sources: Sources) -> bytes:
    ewt, masc = sources.treebank("ewt"), sources.masc()
    abbreviated = abbreviated_words(sources.written())
    statistics = word_statistics(
        corpus_of(sources), abbreviated, sources.ngrams(2), ewt + masc, sources.lists.scowl
    )
    edited = edited_paragraphs(masc) + web_paragraphs(sources.treebank("craft"))
    running = islice(sources.written("wikipedia-1"), 0, None, _ONE_PARAGRAPH_IN)
    return train(statistics, web_paragraphs(ewt), edited, list(running))


def train(
    statistics: dict[str, int],
    web: list[list[str]],
    edited: list[list[str]],
    running: list[str],
    seed: int = 0,
) -> bytes:
    """Made-up examples teach first, and real ones last. One network varies, so several vote."""
    words = WordTable.build(statistics, 0.8), WordTable.build(opening_words(statistics), 0.5)
    web_examples, web_cells = _examples(words, web)
    edited_examples, edited_cells = _examples(words, edited)
    real = web_examples + edited_examples
    # Running text has no labels, but where it has no stop it has no boundary.
    plain, cells = _examples(words, ([text] for text in running if ENDED.search(text)))
    plain = Examples(plain.features[cells >= 0], plain.labels[cells >= 0])
    every = real + plain + _examples(words, _without_periods(web))[0]
    trainers = [
        NetworkTrainer(every, classes=2, units=8, least=8, seed=seed + n) for n in range(_NETWORKS)
    ]
    for trainer in trainers:
        trainer.fit(every, epochs=4, rate=0.05, dropout=0.25)
        trainer.fit(real + web_examples + web_examples, epochs=5, rate=0.05, dropout=0.25)
    trainer.join(trainers[:-1])
    trainer.output[-1, 1] += _CUT_BIAS
    arrays, scale = trainer.export()
    cells = np.concatenate([web_cells, edited_cells, cells[cells >= 0]])
    gate = _gate(cells, trainer.predict((real + plain).features)[:, 1])
    arrays |= {"words": words[0].array, "openers": words[1].array, "gate": gate}
    layout = feature_layout(*words, Network(arrays, scale))
    return modelfile.pack("sentences", {"scale": scale, "layout": layout}, arrays)


def _without_periods(paragraphs: list[list[str]]) -> Iterator[list[str]]:
    """The treebank has few boundaries with no stop, so more are made."""
    chance = random.Random(0).random
    for paragraph in (p for p in paragraphs if len(p) > 1):
        yield [_PERIOD.sub(" ", s) if chance() < _PERIODS_DROPPED else s for s in paragraph]


def _examples(
    words: tuple[WordTable, WordTable], paragraphs: Iterable[list[str]]
) -> tuple[Examples, np.ndarray]:
    blank = NetworkTrainer(Examples(np.ones((1, 1), np.uint64), np.zeros(1)), 2, 1, 1).export()
    splitter = feature_extractor(*words, Network(*blank))
    rows = []
    for paragraph in paragraphs:
        starts = set(np.cumsum([len(sentence) for sentence in paragraph]).tolist())
        found = splitter.examples("".join(paragraph), starts)
        rows += [(features, offset in starts, cell) for offset, cell, features in found]
    features, labels, cells = zip(*rows)
    return Examples(np.array(features, np.uint64), np.array(labels, int)), np.array(cells)


def _gate(cells: np.ndarray, probabilities: np.ndarray) -> np.ndarray:
    """Closes the classes of gap where the model hardly ever cuts."""
    gated = cells >= 0
    every = np.arange(GATE_SIZE)
    rate = np.full(GATE_SIZE, 0.05)
    for dropped in GATE_BACK_OFF:  # a rare class takes after the coarser class that holds it
        seen = np.bincount(cells[gated] >> dropped, minlength=GATE_SIZE)
        cuts = np.bincount(cells[gated] >> dropped, probabilities[gated] > 0.4, minlength=GATE_SIZE)
        rate = (cuts[every >> dropped] + 4 * rate) / (seen[every >> dropped] + 4)
    return np.packbits(rate > _MIN_BOUNDARY_SHARE, bitorder="little")

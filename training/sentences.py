"""The data and the settings of sentences.model."""

import random
import re
from collections.abc import Iterator
from itertools import islice

import numpy as np

from spacy_textnorm.core.learn.network import Examples, NetworkTrainer, Schedule
from spacy_textnorm.core.sentences.training.trainer import SentenceTrainer
from spacy_textnorm.core.sentences.training.word_statistics import (
    abbreviated_words,
    word_statistics,
)

from .corpora.raw_text import ENDED, edited_paragraphs, web_paragraphs
from .corpora.sources import Paragraph, Sources
from .corpora.written import corpus_of

_ONE_PARAGRAPH_IN = 60  # This is how much of the unlabelled running text is sampled.
_NETWORKS = 4  # One network's results vary with its seed, so several form an ensemble.
_PERIODS_DROPPED = 0.7  # the share of periods that the synthetic examples lose
_PERIOD = re.compile(r"(?<!\.)\. *$")


def build(sources: Sources) -> bytes:
    """Each network learns from all the examples first, and then from the real ones alone."""
    ewt, masc = sources.treebank("ewt"), sources.masc()
    trainer, web_text = SentenceTrainer(_statistics(sources, ewt + masc)), web_paragraphs(ewt)
    web, web_cells, _ = trainer.gaps(web_text)
    edited, edited_cells, _ = trainer.gaps(
        edited_paragraphs(masc) + web_paragraphs(sources.treebank("craft"))
    )
    # Running text has no labels, but a gap with no sentence-final mark is not a boundary there.
    running = islice(sources.written("wikipedia-1"), 0, None, _ONE_PARAGRAPH_IN)
    plain, cells, _ = trainer.gaps([text] for text in running if ENDED.search(text))
    plain = Examples(plain.features[cells >= 0], plain.labels[cells >= 0])
    real = web + edited
    every = real + plain + trainer.gaps(_without_periods(web_text)).examples
    networks = [
        NetworkTrainer(every, classes=2, units=8, min_count=8, seed=n) for n in range(_NETWORKS)
    ]
    for network in networks:
        network.fit(every, Schedule(epochs=4, rate=0.05, dropout=0.25))
        network.fit(real + web + web, Schedule(epochs=5, rate=0.05, dropout=0.25))
    ensemble = networks.pop()
    ensemble.join(networks)
    cells = np.concatenate([web_cells, edited_cells, cells[cells >= 0]])
    return trainer.model(ensemble, real + plain, cells)


def _statistics(sources: Sources, tagged: list[Paragraph]) -> dict[str, int]:
    scowl = sources.lists.scowl
    return word_statistics(
        corpus_of(sources),
        abbreviated_words(sources.written()),
        sources.ngrams(2),
        (word for paragraph in tagged for sentence in paragraph for word in sentence),
        {w for w, _, kind, size in scowl if size <= 60 and w.islower() and kind != "abbreviations"},
        {
            w.lower()
            for w, _, kind, size in scowl
            if size <= 70 and kind in ("upper", "proper-names")
        },
    )


def _without_periods(paragraphs: list[list[str]]) -> Iterator[list[str]]:
    """The treebank has few boundaries that lack a sentence-final mark, so this makes more."""
    chance = random.Random(0).random
    for paragraph in (p for p in paragraphs if len(p) > 1):
        yield [_PERIOD.sub(" ", s) if chance() < _PERIODS_DROPPED else s for s in paragraph]

"""Turns paragraphs into examples for the sentence network, and packs the finished model."""

from collections.abc import Iterable

import numpy as np

from ...learn.network import Examples, NetworkTrainer
from ...models import modelfile
from ...native._network import Network
from ...native._table import WordTable
from ..gaps._gaps import GATE_BACK_OFF, GATE_SIZE, often_opens_sentences
from ..splitter import feature_extractor, feature_layout

# The gate is open for a class of gaps if the network finds a boundary in this share of them.
_MIN_BOUNDARY_SHARE = 0.015
_NEAR_BOUNDARY = 0.4  # the probability that counts as a boundary for that purpose
# A rare class is smoothed toward the coarser one that contains it.
_PRIOR_SHARE, _PRIOR_COUNT = 0.05, 4


class SentenceTrainer:
    """`statistics` is the result of `word_statistics`."""

    def __init__(self, statistics: dict[str, int]) -> None:
        openers = {form: 1 for form, value in statistics.items() if often_opens_sentences(value)}
        self._tables = WordTable.build(statistics, 0.8), WordTable.build(openers, 0.5)
        blank = NetworkTrainer(Examples(np.ones((1, 1), np.uint64), np.zeros(1)), 2, 1, 1).export()
        self._splitter = feature_extractor(*self._tables, Network(*blank))

    def examples(self, paragraphs: Iterable[list[str]]) -> tuple[Examples, np.ndarray]:
        """Returns an example for each gap that the rules leave undecided, and each one's gate cell.

        A paragraph is a list of sentences with their trailing spaces. A gap after a sentence-final
        mark does not go through the gate, and its cell is -1.
        """
        rows = []
        for paragraph in paragraphs:
            starts = set(np.cumsum([len(sentence) for sentence in paragraph]).tolist())
            found = self._splitter.examples("".join(paragraph), starts)
            rows += [(features, offset in starts, cell) for offset, cell, features in found]
        features, labels, cells = zip(*rows)
        return Examples(np.array(features, np.uint64), np.array(labels, int)), np.array(cells)

    def model(self, network: NetworkTrainer, examples: Examples, cells: np.ndarray) -> bytes:
        """Returns the model file for a trained network. The examples determine its gate."""
        arrays, scale = network.export()
        gate = _gate(cells, network.predict(examples.features)[:, 1])
        arrays |= {"words": self._tables[0].array, "openers": self._tables[1].array, "gate": gate}
        layout = feature_layout(*self._tables, Network(arrays, scale))
        return modelfile.pack("sentences", {"scale": scale, "layout": layout}, arrays)


def _gate(cells: np.ndarray, probabilities: np.ndarray) -> np.ndarray:
    """Returns a bit for each class of gap, which is 0 if the network hardly ever splits there."""
    is_boundary, cells = probabilities[cells >= 0] > _NEAR_BOUNDARY, cells[cells >= 0]
    share = np.full(GATE_SIZE, _PRIOR_SHARE)
    for dropped in GATE_BACK_OFF:
        classes = np.arange(GATE_SIZE) >> dropped
        seen = np.bincount(cells >> dropped, minlength=GATE_SIZE)[classes]
        boundaries = np.bincount(cells >> dropped, is_boundary, minlength=GATE_SIZE)[classes]
        share = (boundaries + _PRIOR_COUNT * share) / (seen + _PRIOR_COUNT)
    return np.packbits(share > _MIN_BOUNDARY_SHARE, bitorder="little")

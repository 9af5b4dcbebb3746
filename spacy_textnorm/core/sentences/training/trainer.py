"""Turns paragraphs into examples for the sentence network, and packs the finished model."""

from array import array
from collections.abc import Callable, Iterable
from itertools import accumulate
from typing import Any, NamedTuple

import numpy as np

from ...learn.network import Examples, NetworkTrainer
from ...models import modelfile
from ...native._network import Network
from ...native._table import WordTable
from ..gaps._gaps import GATE_BACK_OFF, GATE_SIZE, often_opens_sentences
from ..model import BUILT_IN, KIND, VERSION, Traits
from ..splitter import feature_extractor, feature_layout

# The gate is open for a class of gaps if the network finds a boundary in this share of them.
_MIN_BOUNDARY_SHARE = 0.015
_NEAR_BOUNDARY = 0.4  # the probability that counts as a boundary for that purpose
# A rare class is smoothed toward the coarser one that contains it.
_PRIOR_SHARE, _PRIOR_COUNT = 0.05, 4


class Gaps(NamedTuple):
    """Some gaps as examples, each with its gate cell and the number of the rule that deferred.

    A gap after a sentence-final mark does not go through the gate, and its cell is -1.
    """

    examples: Examples
    cells: np.ndarray
    rules: np.ndarray


class SentenceTrainer:
    """`statistics` is the result of `word_statistics`."""

    def __init__(
        self, statistics: dict[str, int], language: str = "english", traits: Traits = BUILT_IN
    ) -> None:
        openers = {form: 1 for form, value in statistics.items() if often_opens_sentences(value)}
        self._tables = WordTable.build(statistics, 0.8), WordTable.build(openers, 0.5)
        blank = NetworkTrainer(Examples(np.ones((1, 1), np.uint64), np.zeros(1)), 2, 1, 1).export()
        self._splitter = feature_extractor(*self._tables, Network(*blank), language, traits)

    def gaps(
        self, paragraphs: Iterable[list[str]], is_cut: Callable[[], bool] = lambda: True
    ) -> Gaps:
        """Returns the gaps at which a rule defers to the network.

        A paragraph is a list of sentences with their trailing spaces. Where `is_cut` returns False,
        the next gaps are described as if the splitter had missed that boundary.
        """
        keys, rows = array("Q"), []
        for paragraph in paragraphs:
            starts = set(accumulate(map(len, paragraph)))
            cuts = {start for start in sorted(starts) if is_cut()}
            for offset, cell, features, rule in self._splitter.examples("".join(paragraph), cuts):
                keys.extend(features)
                rows.append((offset in starts, cell, rule))
        labels, cells, rules = np.array(rows, int).reshape(-1, 3).T
        table = np.array(keys, np.uint64).reshape(len(rows), len(keys) // max(len(rows), 1))
        return Gaps(Examples(table, labels), cells, rules)

    def model(
        self,
        network: NetworkTrainer,
        examples: Examples,
        cells: np.ndarray,
        meta: dict[str, Any] | None = None,
    ) -> bytes:
        """Returns the model file for a trained network. The examples determine its gate.

        A user's model has `meta`, from `describe`.
        """
        arrays, scale = network.export()
        gate = _gate(cells, network.predict(examples.features)[:, 1])
        arrays |= {"words": self._tables[0].array, "openers": self._tables[1].array, "gate": gate}
        if meta is not None:
            return modelfile.pack(KIND, meta | {"scale": scale}, arrays, VERSION)
        layout = feature_layout(*self._tables, Network(arrays, scale))
        return modelfile.pack(KIND, {"scale": scale, "layout": layout}, arrays)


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

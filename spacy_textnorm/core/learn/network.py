"""Trains the network of native/_network.pyx, by Adagrad on the cross-entropy, with dropout."""

from collections.abc import Callable, Sequence
from copy import deepcopy
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..native._network import PADDING_FEATURE
from ..native._table import WordTable
from ._descent import Descent

NO_LABEL = -(1 << 31)  # An example teaches nothing to a head for which it has this label.
_TABLE_LOAD = 0.6
_SLOT_BYTES, _SPARE_SLOTS = 8, 64  # of a WordTable
_INITIAL_SQUARES = 0.1  # Adagrad's sums of squared gradients start here.


@dataclass
class Examples:
    features: np.ndarray  # a row of hashes for each example
    labels: np.ndarray  # a class for each example or, with several heads, a row of them

    def __add__(self, other: "Examples") -> "Examples":
        return Examples(
            np.concatenate([self.features, other.features]),
            np.concatenate([self.labels, other.labels]),
        )


class Schedule(NamedTuple):
    """The settings of one phase of training. The learning rate falls linearly from `rate`."""

    epochs: int
    rate: float
    dropout: float  # Dropping features at random prepares the network for unseen words.
    runs: int = 1  # The phase is run this many times, and the resulting weights are averaged.
    steps: int = 1  # The learning rate falls this many times in each epoch.
    unit_dropout: float | None = None  # for the hidden units. By default it is the features'.

    def lasting(self, steps: int, examples: int, max_epochs: int = 100) -> "Schedule":
        """Returns the schedule with more epochs, if few examples would not give this many steps."""
        return self._replace(epochs=max(self.epochs, min(steps // examples, max_epochs)))


class NetworkTrainer:
    """Holds a network's weights. Only features that occur `min_count` times get an embedding.

    `classes` is their number or, for a network with several softmax heads, the number in each.
    `inertia` multiplies the output layer's initial sums of squares, and so slows its first steps.
    """

    def __init__(
        self,
        examples: Examples,
        classes: int | Sequence[int],
        units: int,
        min_count: int,
        seed: int = 0,
        inertia: float = 1,
    ) -> None:
        self._heads = np.append(0, np.cumsum(classes)).astype(np.int32)
        keys, classes = _common_features(examples.features, min_count), int(self._heads[-1])
        self._keys, self.table = keys, _table_of(keys)
        self.random = np.random.default_rng(seed)
        # The biases are the first row of `embeddings`, and the last row of `output`.
        self.embeddings = self.random.normal(0, 0.01, (len(keys) + 1, units)).astype(np.float32)
        self.output = self.random.normal(0, units**-0.5, (units + 1, classes)).astype(np.float32)
        self.embeddings[0], self.output[-1] = 0.1, 0
        weights = self.embeddings, self.output
        self.squares = [np.full(len(each), _INITIAL_SQUARES, np.float32) for each in weights]
        self.squares[1] *= inertia

    def _descent(self, features: np.ndarray) -> Descent:
        rows = self.table.look_up_all(features.ravel()).reshape(features.shape)
        return Descent(self.embeddings, self.output, self._heads, rows)

    def fit(
        self, examples: Examples, schedule: Schedule, on_epoch: Callable[[], None] = lambda: None
    ) -> None:
        """Continues training from the current weights, and calls `on_epoch` after each epoch.

        Averaging several runs evens out their randomness as an ensemble does, but costs nothing at
        inference time. See Wortsman et al. (2022), "Model Soups".
        """
        epochs, rate, dropout, runs, steps, unit_dropout = schedule
        dropouts = dropout, dropout if unit_dropout is None else unit_dropout
        sizes = np.diff(self._heads)
        labels = examples.labels.astype(np.int32).reshape(-1, len(sizes))
        is_valid = ((labels == NO_LABEL) | (labels >= 0) & (labels < sizes)).all()
        if len(labels) != len(examples.features) or not is_valid:
            raise ValueError("each example needs a label that is one of the network's classes")
        start = self.embeddings, self.output, self.squares
        results = []
        for _ in range(runs):
            self.embeddings, self.output, self.squares = deepcopy(start)
            descent, (first, second) = self._descent(examples.features), self.squares
            for epoch in range(epochs):
                order, seed = self.random.permutation(len(labels)), self.random.integers(1 << 60)
                for step, some in enumerate(np.array_split(order, steps)):
                    now = rate * (1 - (epoch + step / steps) / epochs)
                    descent.epoch(first, second, labels, some, now, *dropouts, int(seed) + step)
                on_epoch()
            results.append((self.embeddings, self.output))
        self.embeddings, self.output = (np.mean(some, axis=0) for some in zip(*results))

    def predict(self, features: np.ndarray) -> np.ndarray:
        """Returns each example's probability for each class."""
        return self._descent(features).predict()

    def join(self, others: list["NetworkTrainer"]) -> None:
        """Becomes an ensemble that averages its logits with those of others with the same table."""
        members = [self, *others]
        biases = sum(member.output[-1:] for member in members)
        self.output = np.vstack([*(member.output[:-1] for member in members), biases])
        self.output /= len(members)
        self.embeddings = np.hstack([member.embeddings for member in members])

    def prune(self, size: int) -> None:
        """Drops the least useful features, until the exported ones take about `size` bytes.

        A feature's use is its sum of squared gradients times its squared weights. That estimates
        what the loss gains without it, as in LeCun et al. (1990), "Optimal Brain Damage".
        """
        feature_size = self.embeddings.shape[1] + _SLOT_BYTES / _TABLE_LOAD
        count = max(0, int((size - _SPARE_SLOTS * _SLOT_BYTES) / feature_size) - 1)
        weights = np.square(self.embeddings[1:], dtype=np.float64).sum(axis=1)
        uses = (self.squares[0][1:] - _INITIAL_SQUARES) * weights
        kept = np.sort(np.argsort(-uses, kind="stable")[:count])
        rows = np.append(0, kept + 1)
        self.embeddings, self.squares[0] = self.embeddings[rows], self.squares[0][rows]
        self._keys = self._keys[kept]
        self.table = _table_of(self._keys)

    def export(self) -> tuple[dict[str, np.ndarray], float]:
        """Returns the arrays and the scale of a `Network`, whose embeddings are bytes."""
        scale = float(np.abs(self.embeddings[1:]).max(initial=0) or 1) / 127
        arrays = {
            "rows": self.table.array,
            "embeddings": np.round(self.embeddings / scale).clip(-127, 127).astype(np.int8),
            "hidden_bias": self.embeddings[0],
            "output": self.output,
        }
        return arrays, scale


def _table_of(keys: np.ndarray) -> WordTable:
    return WordTable.build({int(key): row for row, key in enumerate(keys, 1)}, _TABLE_LOAD)


def _common_features(features: np.ndarray, min_count: int) -> np.ndarray:
    """Returns the features that occur `min_count` times, by their first column and then by value.

    Counting a column at a time needs far less memory than sorting all the features at once.
    """
    counted = [np.unique(column, return_counts=True) for column in features.T]
    keys, counts = map(np.concatenate, zip(*counted))
    _, firsts, inverse = np.unique(keys, return_index=True, return_inverse=True)
    common = keys[np.sort(firsts[np.bincount(inverse, counts) >= min_count])]
    return common[common != np.uint64(PADDING_FEATURE)]

"""Trains the network of native/_network.pyx, by Adagrad on the cross-entropy, with dropout."""

from copy import deepcopy
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..native._table import WordTable
from ._descent import Descent


@dataclass
class Examples:
    features: np.ndarray  # a row of hashes for each example
    labels: np.ndarray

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


class NetworkTrainer:
    """Holds a network's weights. Only features that occur `min_count` times get an embedding."""

    def __init__(self, examples: Examples, classes: int, units: int, min_count: int, seed: int = 0):
        counted = (np.unique(column, return_counts=True) for column in examples.features.T)
        keys = np.concatenate([keys[counts >= min_count] for keys, counts in counted])
        self.table = WordTable.build({int(key): row for row, key in enumerate(keys, 1)}, 0.6)
        self.random = np.random.default_rng(seed)
        # The biases are the first row of `embeddings`, and the last row of `output`.
        self.embeddings = self.random.normal(0, 0.01, (len(keys) + 1, units)).astype(np.float32)
        self.output = self.random.normal(0, units**-0.5, (units + 1, classes)).astype(np.float32)
        self.embeddings[0], self.output[-1] = 0.1, 0
        self.squares = [np.full(len(w), 0.1, np.float32) for w in (self.embeddings, self.output)]

    def _descent(self, features: np.ndarray) -> Descent:
        rows = self.table.look_up_all(features.ravel()).reshape(features.shape)
        return Descent(self.embeddings, self.output, rows)

    def fit(self, examples: Examples, schedule: Schedule) -> None:
        """Continues training from the current weights.

        Averaging several runs evens out their randomness as an ensemble does, but costs nothing at
        inference time. See Wortsman et al. (2022), "Model Soups".
        """
        labels, (epochs, rate, dropout, runs) = examples.labels.astype(np.int64), schedule
        if len(labels) != len(examples.features) or not np.isin(labels, self._classes()).all():
            raise ValueError("each example needs a label that is one of the network's classes")
        start = self.embeddings, self.output, self.squares
        results = []
        for _ in range(runs):
            self.embeddings, self.output, self.squares = deepcopy(start)
            descent, (first, second) = self._descent(examples.features), self.squares
            for epoch in range(epochs):
                order, seed = self.random.permutation(len(labels)), self.random.integers(1 << 60)
                step = rate * (1 - epoch / epochs)
                descent.epoch(first, second, labels, order, step, dropout, int(seed))
            results.append((self.embeddings, self.output))
        self.embeddings, self.output = (np.mean(some, axis=0) for some in zip(*results))

    def _classes(self) -> np.ndarray:
        return np.arange(self.output.shape[1])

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

    def export(self) -> tuple[dict[str, np.ndarray], float]:
        """Returns the arrays and the scale of a `Network`, whose embeddings are bytes."""
        scale = float(np.abs(self.embeddings[1:]).max()) / 127
        arrays = {
            "rows": self.table.array,
            "embeddings": np.round(self.embeddings / scale).clip(-127, 127).astype(np.int8),
            "hidden_bias": self.embeddings[0],
            "output": self.output,
        }
        return arrays, scale

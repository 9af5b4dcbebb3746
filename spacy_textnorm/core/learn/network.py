"""Trains the network of core/native/_network.pyx, by Adagrad on the cross-entropy, with dropout."""

from copy import deepcopy
from dataclasses import dataclass

import numpy as np

from training.network.compiling import compiled

from ..native._table import WordTable


@dataclass
class Examples:
    features: np.ndarray  # a row of hashes for each example
    labels: np.ndarray

    def __add__(self, other: "Examples") -> "Examples":
        return Examples(
            np.concatenate([self.features, other.features]),
            np.concatenate([self.labels, other.labels]),
        )


class NetworkTrainer:
    """Keeps the features that are seen `least` times.

    Dropping features at random in training readies the network for words that it has not seen.
    """

    def __init__(self, examples: Examples, classes: int, units: int, least: int, seed: int = 0):
        counted = (np.unique(column, return_counts=True) for column in examples.features.T)
        keys = np.concatenate([keys[counts >= least] for keys, counts in counted])
        self.table = WordTable.build({int(key): row for row, key in enumerate(keys, 1)}, 0.6)
        self.random = np.random.default_rng(seed)
        # The biases are the first row of the one, and the last of the other.
        self.embeddings = self.random.normal(0, 0.01, (len(keys) + 1, units)).astype(np.float32)
        self.output = self.random.normal(0, units**-0.5, (units + 1, classes)).astype(np.float32)
        self.embeddings[0], self.output[-1] = 0.1, 0
        self.squares = [np.full(len(w), 0.1, np.float32) for w in (self.embeddings, self.output)]

    def rows(self, features: np.ndarray) -> np.ndarray:
        """Each feature's row, or 0 for one that was not kept."""
        return self.table.look_up_all(features.ravel()).reshape(features.shape)

    def fit(self, examples: Examples, epochs: int, rate: float, dropout: float) -> None:
        descent = compiled(f"{__package__}._descent")
        weights = self.embeddings, self.squares[0], self.output, self.squares[1]
        rows, labels = self.rows(examples.features), examples.labels.astype(np.int64)
        for epoch in range(epochs):
            order, seed = self.random.permutation(len(rows)), self.random.integers(1 << 60)
            descent.epoch(*weights, rows, labels, order, rate * (1 - epoch / epochs), dropout, seed)

    def fit_averaged(
        self, examples: Examples, runs: int, epochs: int, rate: float, dropout: float
    ) -> None:
        """Fits several times from the present weights, and keeps the mean of the results.

        That evens out the chance of each run, as an ensemble does, but costs nothing in use:
        Wortsman et al. (2022), "Model Soups".
        """
        start = self.embeddings, self.output, self.squares
        results = []
        for _ in range(runs):
            self.embeddings, self.output, self.squares = deepcopy(start)
            self.fit(examples, epochs, rate, dropout)
            results.append((self.embeddings, self.output))
        self.embeddings, self.output = (np.mean(some, axis=0) for some in zip(*results))

    def predict(self, features: np.ndarray) -> np.ndarray:
        parts = (self.embeddings[rows] * (rows > 0)[:, None] for rows in self.rows(features).T)
        logits = np.maximum(sum(parts, self.embeddings[0]), 0) @ self.output[:-1] + self.output[-1]
        exponentials = np.exp(logits - logits.max(1, keepdims=True))
        return exponentials / exponentials.sum(1, keepdims=True)

    def join(self, others: list["NetworkTrainer"]) -> None:
        """Becomes the mean of itself and others that learned from the same examples."""
        members = [self, *others]
        biases = sum(member.output[-1:] for member in members)
        self.output = np.vstack([*(member.output[:-1] for member in members), biases]) / len(
            members
        )
        self.embeddings = np.hstack([member.embeddings for member in members])

    def export(self) -> tuple[dict[str, np.ndarray], float]:
        """The network's arrays, with its embeddings as bytes, and their scale."""
        scale = float(np.abs(self.embeddings[1:]).max()) / 127
        arrays = {
            "rows": self.table.array,
            "embeddings": np.round(self.embeddings / scale).clip(-127, 127).astype(np.int8),
            "hidden_bias": self.embeddings[0],
            "output": self.output,
        }
        return arrays, scale

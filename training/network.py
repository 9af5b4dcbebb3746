"""Trains the network of core/_network.pyx, by Adagrad on minibatches."""

from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_matrix

from spacy_textnorm.core._table import WordTable


@dataclass
class Examples:
    features: np.ndarray  # a row of hashes for each example
    labels: np.ndarray

    def __add__(self, other: "Examples") -> "Examples":
        return Examples(
            np.concatenate([self.features, other.features]),
            np.concatenate([self.labels, other.labels]),
        )


class Learner:
    """Keeps the features seen `least` times.

    Dropping features at random readies it for new words.
    """

    def __init__(self, examples: Examples, classes: int, units: int, least: int, seed: int = 0):
        keys, counts = np.unique(examples.features, return_counts=True)
        self.keys = keys[counts >= least]
        self.random = np.random.default_rng(seed)
        self.weights = [
            self.random.normal(0, 0.01, (len(self.keys) + 1, units)).astype(np.float32),
            np.full(units, 0.1, np.float32),
            self.random.normal(0, units**-0.5, (units, classes)).astype(np.float32),
            np.zeros(classes, np.float32),
        ]
        self.weights[0][0] = 0
        self.squares = [np.full_like(weights, 0.1) for weights in self.weights]

    def rows(self, features: np.ndarray) -> np.ndarray:
        """Each feature's row, or 0 for one that was not kept."""
        at = np.minimum(np.searchsorted(self.keys, features), len(self.keys) - 1)
        return np.where(self.keys[at] == features, at + 1, 0).astype(np.int32)

    def fit(self, examples: Examples, epochs: int, rate: float, dropout: float) -> None:
        rows = self.rows(examples.features)
        for epoch in range(epochs):
            order = self.random.permutation(len(rows))
            for batch in np.array_split(order, max(1, len(order) // 256)):
                self._step(
                    rows[batch], examples.labels[batch], rate * (1 - epoch / epochs), dropout
                )

    def _step(self, rows: np.ndarray, labels: np.ndarray, rate: float, dropout: float) -> None:
        embeddings, bias, output, output_bias = self.weights
        kept = (self.random.random(rows.shape) >= dropout) & (rows > 0)
        used, columns = np.unique(rows, return_inverse=True)
        values = (kept / np.float32(1 - dropout)).ravel()
        inputs = csr_matrix((values, columns.ravel(), np.arange(0, rows.size + 1, rows.shape[1])))
        hidden = inputs @ embeddings[used] + bias
        gain = (
            (hidden > 0) * (self.random.random(hidden.shape) >= dropout) / np.float32(1 - dropout)
        )
        hidden *= gain
        error = _softmax(hidden @ output + output_bias)
        error[np.arange(len(labels)), labels] -= 1
        back = error @ output.T * gain
        gradients = inputs.T @ back, back.sum(0), hidden.T @ error, error.sum(0)
        for layer, gradient in enumerate(gradients):
            where = used if layer == 0 else slice(None)
            self.squares[layer][where] += gradient**2
            self.weights[layer][where] -= rate * gradient / np.sqrt(self.squares[layer][where])

    def predict(self, features: np.ndarray) -> np.ndarray:
        embeddings, bias, output, output_bias = self.weights
        hidden = sum((embeddings[column] for column in self.rows(features).T), start=bias)
        return _softmax(np.maximum(hidden, 0) @ output + output_bias)

    def export(self) -> tuple[dict[str, np.ndarray], float]:
        """The network's arrays, with its embeddings as bytes, and their scale."""
        embeddings, bias, output, output_bias = self.weights
        scale = float(np.abs(embeddings).max()) / 127
        rows = WordTable.build({int(key): row for row, key in enumerate(self.keys, 1)}, 0.6)
        arrays = {
            "rows": rows.array,
            "embeddings": np.round(embeddings / scale).astype(np.int8),
            "hidden_bias": bias,
            "output": np.vstack([output, output_bias]),
        }
        return arrays, scale


def _softmax(logits: np.ndarray) -> np.ndarray:
    exponentials = np.exp(logits - logits.max(1, keepdims=True))
    return exponentials / exponentials.sum(1, keepdims=True)

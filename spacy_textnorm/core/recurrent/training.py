"""Trains the recurrent network on the cross-entropy, and rounds its weights to integers.

The matrices learn by AdamW (Loshchilov and Hutter 2019). The embeddings learn by Adagrad, which
touches only those of the words in hand. The products of matrices are NumPy's, so two runs on one
machine give the same bytes, but another processor may round differently.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..learn._descent import MINOR_HEAD_WEIGHT
from ..native._network import PADDING_FEATURE
from ..native._table import WordTable
from ._embeddings import move_embeddings, sum_embeddings
from ._network import (
    LARGEST_SCALE,
    LARGEST_WEIGHT,
    LEVEL_UNIT,
    LONGEST_READING,
    SUM_UNIT,
    WEIGHT_UNIT,
)
from .layers import DIRECTIONS, Affine, Stack

_MOMENTUM, _SQUARES_DECAY, _EPSILON = 0.9, 0.98, 1e-8  # Adam's constants
_WARM_UP_STEPS = 100
_MAX_GRADIENT_NORM = 1.0
_INITIAL_SPREAD, _INITIAL_SQUARES = 0.02, 0.01  # of the embeddings, and of Adagrad's sums for them
_TABLE_LOAD = 0.8


@dataclass
class Sequences:
    """Sentences, laid end to end."""

    features: np.ndarray  # a row of hashes for each distinct word
    words: np.ndarray  # for each word of the text, its row of `features`
    labels: np.ndarray  # for each word of the text, its class in each head, or a negative number
    lengths: np.ndarray  # the number of words in each sentence


class Settings(NamedTuple):
    """The network's size, and how to train it. Both learning rates fall linearly to 0."""

    width: int  # of an embedding
    units: int  # in each direction of a layer
    layers: int
    min_count: int  # A rarer feature gets no embedding.
    epochs: int
    batch: int = 2000  # words
    rate: float = 0.01
    embedding_rate: float = 0.04
    weight_decay: float = 0.05
    dropout: float = 0.15  # the share of a word's features that are hidden


class RecurrentTrainer:
    """Holds a network's weights. `sizes` has the number of classes in each softmax head."""

    def __init__(self, sequences: Sequences, sizes: Sequence[int], settings: Settings) -> None:
        self._sequences, self._settings = sequences, settings
        self._heads = np.append(0, np.cumsum(sizes)).tolist()
        self._random = random = np.random.default_rng(0)
        features, keys = sequences.features, _common_features(sequences, settings.min_count)
        self._table = WordTable.build({key: row for row, key in enumerate(keys, 1)}, _TABLE_LOAD)
        self._rows = self._table.look_up_all(features.ravel()).reshape(features.shape)
        shape = len(keys) + 1, settings.width
        self._embeddings = random.normal(0, _INITIAL_SPREAD, shape).astype(np.float32)
        self._squares = np.full(len(self._embeddings), _INITIAL_SQUARES, np.float32)
        self._stack = Stack(settings.width, settings.units, settings.layers, sum(sizes), random)

    def fit(self, on_epoch: Callable[[], None] = lambda: None) -> None:
        settings, optimizer = self._settings, _AdamW(self._stack.matrices)
        for epoch in range(settings.epochs):
            batches = list(self._batches())
            for step, number in enumerate(self._random.permutation(len(batches)).tolist()):
                left = 1 - (epoch + step / len(batches)) / settings.epochs
                share = min(left, (optimizer.steps + 1) / _WARM_UP_STEPS)
                self._backpropagate(batches[number], share * settings.embedding_rate)
                optimizer.step(share * settings.rate, settings.weight_decay, settings.batch)
            on_epoch()

    def _batches(self) -> Iterator[np.ndarray]:
        """Yields the indexes of some sentences' words, with a column for each sentence.

        A sentence that is too long to be read at once is cut into pieces.
        """
        ends = np.cumsum(self._sequences.lengths).tolist()
        cuts = [
            at for start, end in pairwise([0, *ends]) for at in range(start, end, LONGEST_READING)
        ]
        starts, lengths = np.array(cuts), np.diff([*cuts, ends[-1]])
        for length in np.unique(lengths).tolist():
            own = self._random.permutation(starts[lengths == length])
            count = min(max(round(len(own) * length / self._settings.batch), 1), len(own))
            yield from (some + np.arange(length)[:, None] for some in np.array_split(own, count))

    def _backpropagate(self, batch: np.ndarray, embedding_rate: float) -> None:
        """Sets the matrices' gradients, and moves the embeddings."""
        rows, dropout = self._rows[self._sequences.words[batch.ravel()]], self._settings.dropout
        rows *= self._random.random(rows.shape, np.float32) >= dropout
        sums = sum_embeddings(self._embeddings, rows) / (1 - dropout)
        logits = self._stack.forward(sums.reshape(*batch.shape, -1))
        errors = self._errors(logits.reshape(batch.size, -1), self._sequences.labels[batch.ravel()])
        of_sums = self._stack.backward(errors.reshape(logits.shape)).reshape(sums.shape)
        move_embeddings(self._embeddings, self._squares, rows, of_sums, embedding_rate)

    def _errors(self, logits: np.ndarray, labels: np.ndarray) -> np.ndarray:
        """Returns the gradient of the loss for each logit."""
        errors = []
        for head, (start, end) in enumerate(pairwise(self._heads)):
            own, known = logits[:, start:end], labels[:, head] >= 0
            odds = np.exp(own - own.max(axis=1, keepdims=True))
            error = odds * (known[:, None] / odds.sum(axis=1, keepdims=True))
            error[known, labels[known, head]] -= 1
            errors.append(error * MINOR_HEAD_WEIGHT if head else error)
        return np.hstack(errors)

    def export(self) -> dict[str, np.ndarray]:
        """Returns the arrays of a `RecurrentNetwork`."""
        embeddings = np.round(self._embeddings / LEVEL_UNIT).clip(-127, 127).astype(np.int8)
        arrays = {"rows": self._table.array, "embeddings": embeddings}
        for number, layer in enumerate(self._stack.layers):
            for direction in range(DIRECTIONS):
                arrays |= _rounded(f"input_{number}_{direction}", layer.input, direction)
                arrays |= _rounded(f"recurrent_{number}_{direction}", layer.recurrent, direction)
        return arrays | _rounded("output", self._stack.output, 0)


class _AdamW:
    def __init__(self, matrices: list[Affine]) -> None:
        self._matrices, self.steps = matrices, 0
        self._parameters = [array for m in matrices for array in (m.weights, m.biases)]
        self._means = [np.zeros_like(array) for array in self._parameters]
        self._squares = [np.zeros_like(array) for array in self._parameters]

    def step(self, rate: float, weight_decay: float, batch: int) -> None:
        """Applies the gradients, divided by the usual size of a batch, and clipped."""
        self.steps += 1
        gradients = [gradient for matrix in self._matrices for gradient in matrix.gradients]
        norm = sum(float(np.square(gradient).sum()) for gradient in gradients) ** 0.5
        divisor = max(batch, norm / _MAX_GRADIENT_NORM)
        unbiased = (1 - _SQUARES_DECAY**self.steps) ** 0.5 / (1 - _MOMENTUM**self.steps)
        for array, gradient, mean, square in zip(
            self._parameters, gradients, self._means, self._squares
        ):
            gradient /= divisor
            mean += (1 - _MOMENTUM) * (gradient - mean)
            square += (1 - _SQUARES_DECAY) * (gradient * gradient - square)
            array *= 1 - rate * weight_decay
            array -= rate * unbiased * mean / (np.sqrt(square) + _EPSILON)


def _common_features(sequences: Sequences, min_count: int) -> list[int]:
    uses = np.bincount(sequences.words, minlength=len(sequences.features))
    keys, inverse = np.unique(sequences.features.ravel(), return_inverse=True)
    counts = np.bincount(inverse, np.repeat(uses, sequences.features.shape[1]))
    return keys[(counts >= min_count) & (keys != np.uint64(PADDING_FEATURE))].tolist()


def _rounded(name: str, matrix: Affine, copy: int) -> dict[str, np.ndarray]:
    """Gives each output the smallest scale under which its weights fit."""
    weights = matrix.weights[copy].T / WEIGHT_UNIT
    scales = np.ceil(np.abs(weights).max(axis=1) / LARGEST_WEIGHT).clip(1, LARGEST_SCALE)
    steps = np.round(weights / scales[:, None]).clip(-LARGEST_WEIGHT, LARGEST_WEIGHT)
    return {
        name: np.ascontiguousarray(steps, np.int8),
        f"{name}_scales": scales.astype(np.int32),
        f"{name}_biases": np.round(matrix.biases[copy, 0] / SUM_UNIT).astype(np.int32),
    }

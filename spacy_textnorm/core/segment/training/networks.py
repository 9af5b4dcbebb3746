"""Trains the segmenter's two networks, and stores them as learned/_classifier.pxi reads them."""

import numpy as np

from ...learn.network import Examples, NetworkTrainer, Schedule
from ..learned._segmenter import HIDDEN_UNITS, bucket_table

Export = tuple[dict[str, np.ndarray], float]  # a network's arrays, and the scale of its embeddings

_GAP_SCHEDULE = Schedule(epochs=5, rate=0.1, dropout=0.2, steps=10, unit_dropout=0.1)
_WORD_SCHEDULE = Schedule(epochs=8, rate=0.05, dropout=0.35, steps=10, unit_dropout=0.1)
_GAP_MIN_COUNT, _WORD_MIN_COUNT = 3, 3
_INERTIA = 1000  # A slow output layer makes a network overfit less.
_MIN_STEPS = 50_000  # A small text needs more epochs, and keeps every feature.
_PLACE_KEY = 0x9E3779B97F4A7C15  # Multiples of it tell a feature's places in the window apart.


def train_word_network(examples: Examples) -> Export:
    features = examples.features[:, None].copy()
    return _train(features, examples.labels, _WORD_MIN_COUNT, _WORD_SCHEDULE)


def train_gap_network(folds: list[Examples]) -> Export:
    folds = [examples for examples in folds if len(examples.labels)]
    features = np.concatenate([examples.features for examples in folds])
    labels = np.concatenate([examples.labels for examples in folds])
    return _train(features, labels, _GAP_MIN_COUNT, _GAP_SCHEDULE)


def _train(features: np.ndarray, labels: np.ndarray, min_count: int, schedule: Schedule) -> Export:
    """Trains an ordinary network, and then gathers each feature's rows for all of its places.

    `features` is indexed by example, place and feature, and is overwritten.
    """
    places = np.arange(features.shape[1], dtype=np.uint64) * np.uint64(_PLACE_KEY)
    keys = np.unique(np.concatenate([np.unique(features[:, at]) for at in range(len(places))]))
    features += places[:, None]
    examples = Examples(features.reshape(len(labels), -1), labels)
    longer = schedule.lasting(_MIN_STEPS, len(labels))
    min_count = min_count if longer == schedule else 1
    network = NetworkTrainer(examples, 2, HIDDEN_UNITS, min_count, inertia=_INERTIA)
    network.fit(examples, longer)
    arrays, scale = network.export()
    arrays["embeddings"][0] = 0  # Row 0 stands for a feature that was too rare.
    # A cluster is the last in the window of its first gap, so the places are reversed.
    numbers = np.stack([network.table.look_up_all(keys + place) for place in places[::-1]], axis=1)
    is_kept = numbers.any(axis=1)
    rows = arrays["embeddings"][numbers[is_kept]].reshape(is_kept.sum(), -1)
    strongest = np.argsort(-np.abs(rows, dtype=np.int16).sum(axis=1), kind="stable")
    del arrays["rows"]
    arrays["buckets"] = bucket_table(keys[is_kept][strongest])
    arrays["embeddings"] = np.pad(rows[strongest], [(1, 0), (0, 0)])
    return arrays, scale

"""Distributional word clusters, so that the tagger can judge words that no treebank has.

A word's vector counts its common neighbours, reduced to their principal components, as in Schütze
(1995), "Distributional Part-of-Speech Tagging". Spherical k-means then groups the vectors.

The vectors use double precision. Each processor's BLAS rounds differently, and in single precision
that is enough to move some words to another cluster, which changes the tagger.
"""

from typing import NamedTuple

import numpy as np

from .corpus import Corpus

_NEIGHBOURS = 600  # Only this many of the commonest words are counted as neighbours.
_MIN_COUNT = 5
_DIMENSIONS = 48
_COMMON = 20_000  # These words determine the centres. Rarer ones only join the nearest.
_ROUNDS = 12
FINE, COARSE = 800, 120  # clusters


class Clusters(NamedTuple):
    """A word's clusters, each numbered from 1."""

    by_both_sides: int = 0
    by_left: int = 0
    by_right: int = 0


def word_clusters(corpus: Corpus) -> dict[str, Clusters]:
    words = corpus.folded
    size = int((words.counts >= _MIN_COUNT).sum())
    before, after = words.tokens[:-1], words.tokens[1:]
    left, right = _vectors(after, before, size), _vectors(before, after, size)
    groups = (
        _k_means(_unit(np.hstack([left, right])), FINE),
        _k_means(left, COARSE),
        _k_means(right, COARSE),
    )
    return {form: Clusters(*row) for form, row in zip(words.forms, np.array(groups).T.tolist())}


def _vectors(words: np.ndarray, neighbours: np.ndarray, size: int) -> np.ndarray:
    kept = (words < size) & (neighbours < _NEIGHBOURS)
    cells = words[kept].astype(np.int64) * _NEIGHBOURS + neighbours[kept]
    counts = np.bincount(cells, minlength=size * _NEIGHBOURS).reshape(size, _NEIGHBOURS)
    spread = _unit(counts**0.4)
    strengths, axes = np.linalg.eigh(spread[:_COMMON].T @ spread[:_COMMON])
    return _unit(spread @ (axes[:, -_DIMENSIONS:] * strengths[-_DIMENSIONS:] ** -0.25))


def _k_means(vectors: np.ndarray, clusters: int) -> np.ndarray:
    common = vectors[:_COMMON]
    seeds = len(common) // 3  # The centres start at some of the commonest words.
    centres = common[np.random.default_rng(0).choice(seeds, min(clusters, seeds), replace=False)]
    for _ in range(_ROUNDS):
        np.add.at(centres, (common @ centres.T).argmax(1), common)
        centres = _unit(centres)
    return (vectors @ centres.T).argmax(1) + 1


def _unit(vectors: np.ndarray) -> np.ndarray:
    return vectors / np.maximum(1e-9, np.linalg.norm(vectors, axis=1, keepdims=True))

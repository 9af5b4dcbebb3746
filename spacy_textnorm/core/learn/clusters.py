"""Distributional word clusters, so that the tagger can judge words that no treebank has.

A word's vector counts its common neighbours, reduced to their principal components, as in Schütze
(1995), "Distributional Part-of-Speech Tagging". Spherical k-means then groups the vectors.

They are in double precision. Each processor's BLAS rounds in its own way, which in single precision
is enough to move some words to another cluster, and so to give another tagger.
"""

from typing import NamedTuple

import numpy as np
from scipy.sparse import coo_matrix, csr_matrix

from .corpus import Corpus

_NEIGHBOURS = 600  # the commonest words, by which the others are known
_MIN_COUNT = 5
_DIMENSIONS = 48
_COMMON = 20_000  # words that place the centres: rarer ones only join the nearest
_ROUNDS = 12
FINE, COARSE = 800, 120  # clusters


class Clusters(NamedTuple):
    """A word's groups, each numbered from 1."""

    by_both_sides: int = 0
    by_left: int = 0
    by_right: int = 0


def word_clusters(corpus: Corpus) -> dict[str, Clusters]:
    """K-means over how each word's uses are spread among common neighbours."""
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
    cells = np.ones(kept.sum()), (words[kept], neighbours[kept])
    counts = csr_matrix(coo_matrix(cells, (size, _NEIGHBOURS)))
    spread = _unit(counts.power(0.4).toarray())
    strengths, axes = np.linalg.eigh(spread[:_COMMON].T @ spread[:_COMMON])
    return _unit(spread @ (axes[:, -_DIMENSIONS:] * strengths[-_DIMENSIONS:] ** -0.25))


def _k_means(vectors: np.ndarray, clusters: int) -> np.ndarray:
    common = vectors[:_COMMON]
    seeds = len(common) // 3  # the centres start at some of the commonest words
    centres = common[np.random.default_rng(0).choice(seeds, min(clusters, seeds), replace=False)]
    for _ in range(_ROUNDS):
        np.add.at(centres, (common @ centres.T).argmax(1), common)
        centres = _unit(centres)
    return (vectors @ centres.T).argmax(1) + 1


def _unit(vectors: np.ndarray) -> np.ndarray:
    return vectors / np.maximum(1e-9, np.linalg.norm(vectors, axis=1, keepdims=True))

"""Groups words by the company that they keep, so that the tagger can judge words it never saw."""

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.linalg import svds

from .sources import NGrams

CLUSTERS = 400
_CONTEXTS = 400


def word_clusters(grams: NGrams) -> dict[str, int]:
    """K-means over how each word's count is spread among common left and right neighbours."""
    weights = {gram[0]: value[0] for gram, value in grams.items() if len(gram) == 1}
    weights["<s>"] = weights["</s>"]
    words = sorted(weights, key=lambda word: (-weights[word], word))
    number = {word: i for i, word in enumerate(words)}
    cells = []
    for gram, (weight, _) in grams.items():
        if len(gram) == 2:
            first, second = number[gram[0]], number[gram[1]]
            joint = 10 ** (weight + weights[gram[0]])
            if first < _CONTEXTS:
                cells.append((joint, second, first))
            if second < _CONTEXTS:
                cells.append((joint, first, _CONTEXTS + second))
    values, rows, columns = zip(*cells)
    counts = csr_matrix((values, (rows, columns)), (len(words), 2 * _CONTEXTS))
    usable = np.flatnonzero(counts.getnnz(1) >= 4)
    vectors = _unit(counts[usable].power(0.4).toarray())
    left, strengths, _ = svds(vectors, 50, v0=np.ones(min(vectors.shape)))
    vectors = _unit(left * strengths**0.5)
    centres = vectors[np.random.default_rng(0).choice(8000, CLUSTERS, replace=False)]
    for _ in range(15):
        nearest = (vectors @ centres.T).argmax(1)
        np.add.at(centres, nearest, vectors)
        centres = _unit(centres)
    return {words[i]: int(cluster) + 1 for i, cluster in zip(usable, nearest)}


def _unit(vectors: np.ndarray) -> np.ndarray:
    return vectors / np.linalg.norm(vectors, axis=1, keepdims=True)

"""Word classes describe words that a treebank lacks, from unlabelled text or from a dictionary."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from ...native._table import WordTable

_TABLE_LOAD = 0.8


class WordClasses(NamedTuple):
    """What is known of a lowercase word. Each is the number of a class, below 65,536."""

    cluster: int = 0  # the group of words that have similar neighbours
    left_cluster: int = 0  # the same, from the neighbours on one side only
    right_cluster: int = 0
    capitals: int = 0  # how it is capitalized inside a sentence
    tags: int = 0  # the tags that a dictionary allows it
    noun_or_verb: int = 0  # how common a dictionary finds it as each of two parts of speech
    adjective_or_verb: int = 0
    adjective_or_adverb: int = 0


def word_class_arrays(classes: Mapping[str, WordClasses]) -> dict[str, np.ndarray]:
    """Returns two of a Vocabulary's arrays, or none. Words with the same classes share a row."""
    if not classes:
        return {}
    every = np.array(list(classes.values()), np.uint16)
    distinct, rows = np.unique(every, axis=0, return_inverse=True)
    table = WordTable.build(dict(zip(classes, (rows.ravel() + 1).tolist())), _TABLE_LOAD)
    return {"word_class_rows": table.array, "word_classes": distinct}

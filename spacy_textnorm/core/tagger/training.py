"""Turns tagged sentences into examples for the network's trainer."""

from collections.abc import Callable, Iterable, Iterator

import numpy as np

from ..learn.network import Examples
from ..treebank.sentences import Sentence, Word
from ._tagger import Tagger

Sample = tuple[Sentence, range]  # a sentence, and the indexes of the words to learn from


def whole_sentences(sentences: Iterable[Sentence]) -> Iterator[Sample]:
    return ((sentence, range(len(sentence))) for sentence in sentences)


def examples_of(
    tagger: Tagger, samples: Iterable[Sample], label_of: Callable[[Word], str]
) -> Examples:
    numbers = {label: number for number, label in enumerate(tagger.labels)}
    features, labels = [], []
    for sentence, indexes in samples:
        features.append(tagger.features([word.form for word in sentence])[indexes])
        labels += [numbers[label_of(sentence[at])] for at in indexes]
    return Examples(np.concatenate(features), np.array(labels))

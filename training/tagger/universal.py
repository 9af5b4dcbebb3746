"""Trains the network that chooses among a word's universal annotations.

It learns from the Penn tags that the shipped tagger gives, so build that one first.
"""

from collections.abc import Iterator
from itertools import chain

import numpy as np

from spacy_textnorm.core.io import modelfile
from spacy_textnorm.core.lemma.lemmatizer import english
from spacy_textnorm.core.lemma.tags import TAGS
from spacy_textnorm.core.lemma.universal import Annotation, table

from ..corpora.sources import Sentence, Sources, Word
from ..network.learner import Examples, NetworkTrainer
from .augmentation import contracted


def build(sources: Sources) -> bytes:
    sentences = list(chain.from_iterable(sources.treebank("ewt")))
    sentences += [other for s in sentences if (other := contracted(s)) != s]
    features, labels = zip(*chain.from_iterable(map(_examples, sentences)))
    examples = Examples(np.array(features), np.array(labels))
    trainer = NetworkTrainer(examples, len(table().labels), units=32, least=4)
    trainer.fit(examples, epochs=12, rate=0.08, dropout=0.2)
    arrays, scale = trainer.export()
    return modelfile.pack("universal", {"scale": scale, "labels": table().labels}, arrays)


def _examples(sentence: Sentence) -> Iterator[tuple[np.ndarray, int]]:
    """The features and the label of each word that has a choice, and a right one among them."""
    tagger, forms = english().tagger, [word.form for word in sentence]
    tags = [tag for _, tag in tagger.tag(forms, TAGS)]
    spaces = bytes(word.space for word in sentence)
    rows = table().tagger(None).features(tagger, forms, bytes(map(TAGS.index, tags)), spaces)
    annotations = table().annotations
    for word, tag, row in zip(sentence, tags, rows):
        numbers = table().numbers_of(word.form, tag)
        fitting = [n for n in numbers if annotations[n].pos == word.pos]
        if len(numbers) > 1 and fitting:
            best = min(fitting, key=lambda n: _differences(annotations[n], word))
            yield row, table().label_of[best]


def _differences(annotation: Annotation, word: Word) -> int:
    features = set(annotation.features.split("|")) ^ set(word.features.split("|"))
    return len(features) + (annotation.tag != word.tag)

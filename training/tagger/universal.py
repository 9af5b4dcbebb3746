"""Trains the network that chooses among a word's universal annotations, from the tagger's tags."""

from collections.abc import Iterator
from itertools import chain

import numpy as np

from spacy_textnorm.core.english.lemmas.lemmatizer import Lemmatizer
from spacy_textnorm.core.english.tagging._tagger import Tagger
from spacy_textnorm.core.english.tagging.universal import Annotation, feature_layout, table
from spacy_textnorm.core.english.tags import TAGS
from spacy_textnorm.core.learn.network import Examples, NetworkTrainer
from spacy_textnorm.core.models import modelfile

from ..corpora.sources import Sentence, Sources, Word
from .augmentation import contracted


def build(sources: Sources, lemmatizer: Lemmatizer) -> bytes:
    sentences = list(chain.from_iterable(sources.treebank("ewt")))
    sentences += [other for s in sentences if (other := contracted(s)) != s]
    features, labels = zip(*(found for s in sentences for found in _examples(lemmatizer.tagger, s)))
    examples = Examples(np.array(features), np.array(labels))
    trainer = NetworkTrainer(examples, len(table().labels), units=32, least=4)
    trainer.fit(examples, epochs=12, rate=0.08, dropout=0.2)
    arrays, scale = trainer.export()
    meta = {"scale": scale, "layout": feature_layout(lemmatizer.tagger)}
    return modelfile.pack("universal", meta, arrays)


def _examples(tagger: Tagger, sentence: Sentence) -> Iterator[tuple[np.ndarray, int]]:
    """The features and the label of each word that has a choice, and a right one among them."""
    forms = [word.form for word in sentence]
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

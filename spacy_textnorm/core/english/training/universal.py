"""Trains the network that chooses among a word's universal annotations, given its Penn tag."""

from collections.abc import Iterable, Iterator

import numpy as np

from ...learn.network import Examples, NetworkTrainer, Schedule
from ...models import modelfile
from ...treebank.sentences import Sentence, Word
from ..tagging._tagger import PennTagger
from ..tagging._universal import universal_features
from ..tagging.tagger import universal_layout
from ..tagging.universal import Annotation, table
from ..tags import TAGS


def train_universal(
    tagger: PennTagger,
    sentences: Iterable[Sentence],
    units: int,
    min_count: int,
    schedule: Schedule,
) -> bytes:
    """Returns the model file. It learns from the tags that `tagger` predicts, not the gold ones."""
    features, labels = zip(*(found for s in sentences for found in _examples(tagger, s)))
    examples = Examples(np.array(features), np.array(labels))
    trainer = NetworkTrainer(examples, len(table().labels), units, min_count)
    trainer.fit(examples, schedule)
    arrays, scale = trainer.export()
    return modelfile.pack("universal", {"scale": scale, "layout": universal_layout(tagger)}, arrays)


def _examples(tagger: PennTagger, sentence: Sentence) -> Iterator[tuple[np.ndarray, int]]:
    """Yields the features and label of each word that has several choices, one of them right."""
    cursor = tagger.read([w.form for w in sentence], spaces=[w.space for w in sentence])
    tags, annotations = tagger.tag_numbers(cursor), table().annotations
    for word, tag, row in zip(sentence, tags, universal_features(cursor, tags)):
        numbers = table().numbers_of(word.form, TAGS[tag])
        fitting = [n for n in numbers if annotations[n].pos == word.pos]
        if len(numbers) > 1 and fitting:
            best = min(fitting, key=lambda n: _differences(annotations[n], word))
            yield row, table().label_of[best]


def _differences(annotation: Annotation, word: Word) -> int:
    features = set(annotation.features.split("|")) ^ set(word.features.split("|"))
    return len(features) + (annotation.tag != word.tag)

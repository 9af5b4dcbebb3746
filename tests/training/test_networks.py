"""The trainers' compiled loops learn, and give the same bytes everywhere."""

import hashlib

import numpy as np
import pytest

from spacy_textnorm.core.learn.network import Examples, NetworkTrainer, Schedule
from spacy_textnorm.core.spell.context._context_network import TOPIC_DIMENSIONS
from spacy_textnorm.core.spell.training import _contrast


def test_the_network_learns_exclusive_or():
    bits = np.array([[0, 0], [0, 1], [1, 0], [1, 1]] * 100)
    examples = Examples((bits + np.array([1, 3])).astype(np.uint64), bits[:, 0] ^ bits[:, 1])
    trainer = NetworkTrainer(examples, classes=2, units=16, min_count=1)
    trainer.fit(examples, Schedule(epochs=30, rate=0.05, dropout=0))
    assert trainer.predict(examples.features[:4]).argmax(1).tolist() == [0, 1, 1, 0]


@pytest.mark.parametrize("labels", [[0, 2], [-1, 0], [0]])
def test_an_example_needs_a_label_that_is_a_class(labels):
    examples = Examples(np.ones((2, 1), np.uint64), np.array(labels))
    with pytest.raises(ValueError, match="one of the network's classes"):
        NetworkTrainer(examples, 2, units=8, min_count=1).fit(examples, Schedule(1, 0.1, 0))


def test_training_gives_the_same_bytes_on_every_platform():
    """The digest was recorded on x86-64 Linux, and every other platform must match it."""
    numbers = np.arange(3000, dtype=np.uint64)
    features = np.stack([numbers % 7, 10 + numbers % 11, 30 + numbers * numbers % 13], 1)
    examples = Examples(features, (numbers * numbers % 77 % 50).astype(int))
    trainer = NetworkTrainer(examples, classes=50, units=36, min_count=1)
    trainer.fit(examples, Schedule(epochs=3, rate=0.05, dropout=0.2, runs=2))
    learned = trainer.embeddings, trainer.output, trainer.predict(features)
    digest = hashlib.sha256(b"".join(array.astype("<f4").tobytes() for array in learned))
    assert digest.hexdigest()[:16] == "783741729f8eebfe"


def test_words_that_keep_company_get_like_topics():
    random = np.random.default_rng(0)
    words = np.concatenate([random.integers(0, 5, 2000), random.integers(5, 10, 2000)])
    topics = random.normal(0, 0.05, (10, TOPIC_DIMENSIONS)).astype(np.float32)
    squares = np.full(10, 0.1, np.float32)
    _contrast.topic_epoch(topics, squares, words.astype(np.int16), 0.08, 0, 1)
    likeness = topics @ topics.T
    assert likeness[:5, :5].min() > likeness[:5, 5:].max()

"""Training's compiled loops build against the package's own constants, and learn."""

import numpy as np

from spacy_textnorm.core.learn.network import Examples, NetworkTrainer
from spacy_textnorm.core.spell.context._context_network import TOPIC_DIMENSIONS
from tests.helpers import not_on_windows
from training.network.compiling import compiled

pytestmark = not_on_windows  # training's own loops are written for GCC and Clang


def test_the_network_learns_exclusive_or():
    bits = np.array([[0, 0], [0, 1], [1, 0], [1, 1]] * 100)
    examples = Examples((bits + np.array([1, 3])).astype(np.uint64), bits[:, 0] ^ bits[:, 1])
    trainer = NetworkTrainer(examples, classes=2, units=16, least=1)
    trainer.fit(examples, epochs=30, rate=0.05, dropout=0)
    assert trainer.predict(examples.features[:4]).argmax(1).tolist() == [0, 1, 1, 0]


def test_words_that_keep_company_get_like_topics():
    random = np.random.default_rng(0)
    words = np.concatenate([random.integers(0, 5, 2000), random.integers(5, 10, 2000)])
    topics = random.normal(0, 0.05, (10, TOPIC_DIMENSIONS)).astype(np.float32)
    squares = np.full(10, 0.1, np.float32)
    contrast = compiled("spacy_textnorm.core.spell.training._contrast")
    contrast.topic_epoch(topics, squares, words.astype(np.int16), 0.08, 0, 1)
    likeness = topics @ topics.T
    assert likeness[:5, :5].min() > likeness[:5, 5:].max()

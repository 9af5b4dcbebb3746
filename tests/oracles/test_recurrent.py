"""The tagger's second stage, beside the textbook's equations in floating point."""

import random

import numpy as np
import pytest

from spacy_textnorm.core.native._table import WordTable
from spacy_textnorm.core.recurrent._network import LEVEL_UNIT, SUM_UNIT, WEIGHT_UNIT
from spacy_textnorm.core.recurrent.layers import Stack
from tests.oracles.test_networks import english_model

WORDS = "The the a dog dogs barks bark , . plans to water and fast Zxqv 12 running left can".split()


def squash(x):
    x = np.clip(x, -2, 2)
    return x - x * abs(x) / 4


def gate(x):
    return (1 + squash(x / 2)) / 2


def textbook(affine, inputs, layers):
    """Returns each word's logits. `affine(name, vector)` applies one of the matrices."""
    states = inputs
    for layer in range(layers):
        both = []
        for direction, step in enumerate((1, -1)):
            own = []
            for x in states[::step]:
                update, reset, candidate = np.split(affine(f"input_{layer}_{direction}", x), 3)
                h = own[-1] if own else np.zeros(len(update))
                recalled = np.split(affine(f"recurrent_{layer}_{direction}", h), 3)
                update, reset = gate(update + recalled[0]), gate(reset + recalled[1])
                own.append((1 - update) * h + update * squash(candidate + reset * recalled[2]))
            both.append(own[::step])
        states = np.hstack(both)
    return np.array([affine("output", row) for row in np.hstack([states, inputs])])


@pytest.fixture(scope="module")
def model():
    """The English model, in which the second stage alone scores every word."""
    return english_model(margin=1e9, window_weight=0)


def expected_logits(model, words):
    arrays = {
        name.removeprefix("second_"): a
        for name, a in model.file.arrays.items()
        if name.startswith("second_")
    }

    def affine(name, vector):
        sums = arrays[name] @ vector * arrays[f"{name}_scales"] * WEIGHT_UNIT
        return sums + arrays[f"{name}_biases"] * SUM_UNIT

    rows = map(WordTable(arrays["rows"]).look_up_all, model.tagger.own_features(words))
    sums = np.array([arrays["embeddings"][own[own > 0]].sum(axis=0) for own in rows])
    logits = textbook(affine, squash(sums * LEVEL_UNIT), layers=2)
    return logits - logits[:, :1]  # The tagger gives the log odds against class 0.


@pytest.mark.parametrize("length", [1, 2, 9, 30, 64])
def test_the_logits_are_the_textbooks_but_for_rounding(model, length):
    words = random.Random(length).choices(WORDS, k=length)
    errors = abs(model.tagger.logits(words) - expected_logits(model, words))
    assert errors.mean() < 0.1 and errors.max() < 1


@pytest.mark.parametrize("length", [65, 96, 97, 250])
def test_a_long_sentence_is_read_in_overlapping_blocks(model, length):
    words = random.Random(length).choices(WORDS, k=length)
    logits = model.tagger.logits(words)
    for first in range(0, length, 48):
        start = max(0, first - 8)
        alone = model.tagger.logits(words[start : start + 64])
        assert (logits[first : first + 48] == alone[first - start :][:48]).all()


@pytest.fixture
def stack():
    stack = Stack(width=3, units=4, layers=2, classes=5, random=np.random.default_rng(0))
    for number, matrix in enumerate(stack.matrices):
        matrix.weights = 3 * matrix.weights.astype(float)
        matrix.biases = np.random.default_rng(number).normal(size=matrix.biases.shape)
    return stack


def test_the_trainers_forward_pass(stack):
    def affine(name, vector):
        kind, *place = name.split("_")
        layer, direction = map(int, place or (0, 0))
        matrix = getattr(stack.layers[layer] if place else stack, kind)
        return vector @ matrix.weights[direction] + matrix.biases[direction, 0]

    sums = np.random.default_rng(1).normal(size=(6, 2, 3))
    logits = stack.forward(sums)
    for sentence in range(2):
        assert logits[:, sentence] == pytest.approx(textbook(affine, squash(sums[:, sentence]), 2))


def test_the_gradients_are_the_finite_differences(stack):
    generator, step = np.random.default_rng(2), 1e-6
    sums, errors = generator.normal(size=(6, 2, 3)), generator.normal(size=(6, 2, 5))
    loss = (stack.forward(sums) * errors).sum()
    pairs = [(sums, stack.backward(errors))]
    pairs += [pair for m in stack.matrices for pair in zip((m.weights, m.biases), m.gradients)]
    for array, gradient in pairs:
        direction = generator.normal(size=array.shape)
        array += step * direction
        slope = ((stack.forward(sums) * errors).sum() - loss) / step
        array -= step * direction
        assert slope == pytest.approx((gradient * direction).sum(), rel=1e-3, abs=1e-3)

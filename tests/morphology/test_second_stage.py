"""A large treebank gets a recurrent network, which is asked where the window's is unsure."""

import random

import numpy as np
import pytest

from spacy_textnorm.core.engines import tagger_for
from spacy_textnorm.core.models import modelfile
from spacy_textnorm.core.morphology.model import open_model
from spacy_textnorm.core.morphology.training.plan import plan_for
from tests.morphology import agreement

UNSEEN = [agreement.sentence(random.Random(seed)) for seed in range(1, 200)]


def altered(meta=(), arrays=()):
    file = modelfile.unpack(agreement.model_bytes(), "tagger")
    return modelfile.pack("tagger", file.meta | dict(meta), file.arrays | dict(arrays), 4)


def share_right(model):
    tagger = tagger_for(None, model)
    found = (tagger.annotate_words([word.form for word in words]) for words in UNSEEN)
    return np.mean(
        [
            (tagger.annotations[number].pos, tagger.annotations[number].features or "_")
            == (word.pos, word.features)
            for words, numbers in zip(UNSEEN, found)
            for word, number in zip(words, numbers)
            if word.form == "walk"
        ]
    )


def test_it_learns_from_distant_words_on_both_sides():
    assert share_right(agreement.model_bytes()) > 0.98
    assert share_right(altered({"second_stage": None})) < 0.5


def test_it_is_not_asked_where_the_window_is_sure():
    words = "to very much so now walk".split()
    both = open_model(agreement.model_bytes()).tagger.logits(words)
    window = open_model(altered({"second_stage": None})).tagger.logits(words)
    assert (both != window).any(axis=1).tolist() == [False] * 5 + [True]


def test_each_sentence_of_a_text_is_read_by_itself():
    tagger = tagger_for(None, agreement.model_bytes())
    sentences = [[word.form for word in words] for words in UNSEEN]
    starts = np.cumsum([len(words) for words in sentences]).tolist()
    together = tagger.annotate_words([word for words in sentences for word in words], starts)
    assert together.tolist() == [n for words in sentences for n in tagger.annotate_words(words)]


def test_the_same_data_gives_the_same_bytes():
    assert agreement.train() == agreement.model_bytes()


@pytest.mark.parametrize(
    "words, extends, has_one", [(200_000, False, False), (10**6, False, True), (10**6, True, False)]
)
def test_only_a_large_treebank_gets_one(words, extends, has_one):
    assert (plan_for(words, 1, extends, is_trial=False).second_stage is not None) == has_one


@pytest.mark.parametrize(
    "name, change",
    [
        ("second_input_1_0", lambda array: array[:, :-8]),
        ("second_recurrent_0_1", lambda array: np.full_like(array, 64)),  # AVX2 would saturate.
        ("second_output_scales", lambda array: array + 2048),
        ("second_output_biases", lambda array: array[1:]),
        ("second_embeddings", lambda array: array[:, :12]),
        ("word_classes", lambda array: array[:, 1:]),
    ],
)
def test_inconsistent_arrays_are_refused(name, change):
    array = modelfile.unpack(agreement.model_bytes(), "tagger").arrays[name]
    with pytest.raises(modelfile.ModelError, match="is damaged"):
        open_model(altered(arrays={name: change(array)}))

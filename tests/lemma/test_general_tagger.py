"""The tagger's engine works without English, and with any number of labels."""

import numpy as np
import pytest

from spacy_textnorm.core.learn.network import Examples, NetworkTrainer, Schedule
from spacy_textnorm.core.native._network import Network
from spacy_textnorm.core.tagger._tagger import Tagger
from spacy_textnorm.core.treebank.sentences import Word


def trained(count, units=64):
    """Each word has its own label, and the word "то" has the label of the word before it."""
    labels = [f"label {n}" for n in range(count)]
    sentences = [[Word(f"слово{n}", label), Word("то", label)] for n, label in enumerate(labels)]
    features = [Tagger(None, labels).features([w.form for w in words]) for words in sentences]
    examples = Examples(np.vstack(features * 5), np.tile(np.arange(count).repeat(2), 5))
    trainer = NetworkTrainer(examples, count, units, min_count=1)
    trainer.fit(examples, Schedule(epochs=40, rate=0.02, dropout=0.1))
    return Tagger(Network(*trainer.export()), labels), sentences


@pytest.mark.parametrize("units", [64, 60])  # AVX2 is used only for a multiple of 32.
@pytest.mark.parametrize("count", [2, 48, 65, 464])
def test_it_learns_any_number_of_labels(count, units):
    tagger, sentences = trained(count, units)
    for words in sentences:
        assert tagger.tag([word.form for word in words]) == [word[:2] for word in words]


def test_it_walks_through_sentences_and_keeps_to_the_allowed_labels():
    tagger, _ = trained(300)
    cursor = tagger.read(["слово299", " ", "то", "слово7", "то"], starts=[3])
    assert tagger.tag_numbers(cursor).tolist() == [299, 0, 299, 7, 7]
    allowed = [("label 280",), None, ("label 3", "label 299"), None, None]
    assert tagger.tag_numbers(cursor, allowed).tolist() == [280, 0, 299, 7, 7]
    with pytest.raises(ValueError, match="none of the labels"):
        tagger.tag_numbers(cursor, [("NN",)] * 5)


def test_a_docs_rows_give_the_same_tags_as_its_strings():
    tagger, _ = trained(70)
    rows, store = np.array([[5, 1], [9, 0]], np.uint64), {5: "слово69", 9: "то"}
    assert tagger.tag_numbers(tagger.read_doc(rows, store)).tolist() == [69, 69]

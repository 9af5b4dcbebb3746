"""`make labels`, with a table of words in the place of the pretrained network."""

import lzma
import subprocess
import sys
from collections import defaultdict

import numpy as np
import pytest

from spacy_textnorm.core.tokens.tokenizer import Tokenizer
from tests.helpers import ROOT
from tests.training import miniature
from training.corpora.sources import LABELS, Sources
from training.teacher import labels
from training.teacher.choosing import choose, doubt
from training.teacher.labelling import make_labels
from training.teacher.labels import MASC, Place, read_labels

WORDS = {MASC: 200, "wikipedia-1": 1000}


class Memorizer:
    """Gives each word the last label that it had in training."""

    name = "a table"

    def __init__(self, groups):
        self.known = defaultdict(int)

    def tune(self, sentences, labels):
        for pair in zip(sentences, labels):
            self.known.update((word, n) for word, n in zip(*pair) if n >= 0)

    def label(self, sentences):
        return [np.array([self.known[word] for word in words]) for words in sentences]


@pytest.fixture
def sources(tmp_path):
    miniature.write_corpora(tmp_path)
    return Sources(tmp_path, tmp_path / "lists", tmp_path / "labels.xz")


def test_the_labels_are_read_back_with_their_words(sources, tmp_path):
    (tmp_path / "labels.xz").write_bytes(content := make_labels(sources, Memorizer, WORDS))
    assert b"farmer" not in lzma.decompress(content)
    found = read_labels(sources)
    for name, limit in WORDS.items():
        assert limit - 12 < sum(map(len, found[name])) <= limit
    words = [word for sentence in found["wikipedia-1"] for word in sentence]
    assert {(w.tag, w.pos) for w in words if w.form in ("the", "a")} == {("DT", "DET")}
    assert {(w.tag, w.space) for w in words if w.form == "."} == {(".", True)}
    assert not any(sentence[-2].space for sentence in found["wikipedia-1"])


def test_the_sentences_with_a_doubtful_verb_are_chosen():
    sure, unsure = "She was in the garden.", "Plant water needs increase."
    assert doubt(Tokenizer().scan(unsure).words()) > 5 * doubt(Tokenizer().scan(sure).words())
    assert choose([sure, f"{sure} {unsure}", unsure], words=8) == [Place(1, 23, 27)]
    assert len(choose([sure, f"{sure} {unsure}", unsure, "...", "word " * 60], words=999)) == 3


def test_labels_for_another_text_are_refused(sources, tmp_path):
    (tmp_path / "train/written/wikipedia-1.txt.xz").write_bytes(lzma.compress(b"Other text.\n"))
    with pytest.raises(OSError, match="another text of wikipedia-1"):
        read_labels(sources)


def test_labels_that_the_tokenizer_no_longer_fits_are_refused(sources, monkeypatch):
    monkeypatch.setattr(labels, "words_at", lambda *_: (["one"], [True]))
    with pytest.raises(OSError, match=r"no longer finds the words.*make labels"):
        read_labels(sources)


def test_damaged_labels_are_named(sources, tmp_path):
    (path := tmp_path / "labels.xz").write_bytes(path.read_bytes()[:-40])
    with pytest.raises(OSError, match=r"labels\.xz is damaged"):
        read_labels(sources)


@pytest.mark.slow
def test_the_projects_labels_fit_the_corpora_and_the_tokenizer(data):
    found = read_labels(Sources(data, data / "lists", LABELS))
    assert sum(len(words) for sentences in found.values() for words in sentences) > 6_800_000


def test_making_the_models_needs_no_pytorch():
    program = "import sys, training.__main__; sys.exit('torch' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", program], cwd=ROOT).returncode == 0

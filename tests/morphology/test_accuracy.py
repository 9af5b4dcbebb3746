"""Floors for the taggers that docs/benchmarks.md trains on real treebanks."""

from functools import partial
from operator import ge

import pytest

from benchmarks.treebanks.__main__ import extending, pipeline, read
from benchmarks.treebanks.scoring import accuracy_of, by_pipeline
from nltk_ext.tag import Tagger
from tests.helpers import needed

# Parts of speech, features and lemmas.
FLOORS = {
    "de": (92.9, 79.0, 97.1),
    "el": (95.9, 88.5, 93.4),
    "en": (98.2, 98.3, 99.7),
    "es": (94.5, 91.3, 95.8),
    "fr": (95.7, 92.7, 97.5),
    "it": (95.5, 88.9, 96.4),
    "pl": (94.4, 77.7, 95.3),
    "pt": (96.3, 93.0, 97.7),
    "ru": (93.9, 70.0, 95.6),
}


@pytest.mark.slow
@pytest.mark.parametrize("code", FLOORS)
def test_a_trained_tagger(code, data, tmp_path):
    folder, model = needed(data / "languages" / code), tmp_path / "a.model"
    lexicon = next(folder.glob("lexicon.tsv.xz"), None)
    Tagger.train(folder / "train.conllu.gz", language=code, lexicon=lexicon).save(model)
    dev = read(folder.parent, code, "dev")
    found = accuracy_of(partial(by_pipeline, pipeline(code, model)), dev)
    assert all(map(ge, (found["parts"], found["features"], found["lemmas"]), FLOORS[code])), found


def test_an_extended_tagger_learns_its_domain_and_keeps_general_text(data):
    found = dict(extending(needed(data / "languages")))
    for name, floors in ("extended Atis", (94.5, 95.7, 98.2)), ("extended EWT", (95.5, 91, 96.7)):
        assert all(map(ge, (found[name][key] for key in ("pos", "features", "lemma")), floors))

"""A user's `words`, and the models that users train."""

import pickle
import random
import warnings
from collections import Counter

import pytest
import spacy

from nltk_ext.normalize import Normalizer
from nltk_ext.spell import SpellCorrector
from spacy_textnorm.core.spell.custom.own_words import read_own_words
from tests.helpers import pipeline, textnorm

TITLES = ["Round Toilet Seat", "White Toilet Seat with Lid", "PVC Pipe 10 ft."] * 5
GERMAN = [
    "Wir sehen den Garten und die Straße.",
    "Im Garten steht eine Lampe.",
    "Der Container steht auf dem Schiff.",
    "Die Kinder essen im Haus eine billige Suppe.",
] * 20
COUNTS = {"zorbate": 500, "zorbite": 2}


@pytest.mark.parametrize("extend", [False, True])
@pytest.mark.parametrize("case", [str.lower, str.title, str.upper, str.capitalize])
def test_the_typed_case_is_kept(case, extend):
    speller = SpellCorrector.train(TITLES, extend=extend)
    assert speller.correct(case("white toliet seat")) == case("white toilet seat")
    assert speller.correct_word(case("pvcc")) == case("pvc")


@pytest.mark.parametrize(
    "typed, meant",
    [
        ("Wir sehen den Gatren.", "Wir sehen den Garten."),
        ("Die Kidner essen eine Supe.", "Die Kinder essen eine Suppe."),
        ("Im Garten steht eine Lambe.", "Im Garten steht eine Lampe."),
        ("Die Kinder essen im Huas.", "Die Kinder essen im Haus."),
        ("Wir sehen Kinder Suppe Gartn.", "Wir sehen Kinder Suppe Garten."),
    ],
)
def test_german_nouns_are_corrected(typed, meant):
    assert SpellCorrector.train(GERMAN).correct(typed) == meant


@pytest.mark.parametrize(
    "text", ["Wir sehen Anna und Klaus.", "Wir sehen die Maus.", "Das Containerschiff steht."]
)
def test_names_and_compounds_that_the_texts_lack_stay(text):
    assert SpellCorrector.train(GERMAN).correct(text) == text


def made_up_text(words, vocabulary):
    chance = random.Random(0)
    lexicon = ["".join(chance.choices("bcdfgklm", k=9)) for _ in range(vocabulary)]
    return " ".join(chance.choices(lexicon, k=words))


@pytest.mark.parametrize(
    "words, vocabulary, reason", [(500, 10, "at least 10,000"), (20_000, 15_000, r"about \d+% of")]
)
def test_training_on_too_little_text_warns(words, vocabulary, reason):
    with pytest.warns(UserWarning, match=f"{words:,} words are too little text.*{reason}") as said:
        SpellCorrector.train([made_up_text(words, vocabulary)])
    assert [warning.filename for warning in said] == [__file__]


def test_training_on_enough_text_does_not():
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        SpellCorrector.train([made_up_text(20_000, 500)])


@pytest.mark.parametrize("form", [dict, Counter, lambda counts: list(counts.items())])
def test_the_counts_of_words_decide(form):
    for counts in (COUNTS, dict(zip(COUNTS, reversed(COUNTS.values())))):
        speller = pickle.loads(pickle.dumps(SpellCorrector(words=form(counts))))
        assert speller.correct_word("zorbote") == max(counts, key=counts.get)
        assert speller.correct_word("zorbitte") == "zorbite" and speller.check("zorbite")


@pytest.mark.parametrize("words", [{"zorbite": "noun"}, {"zorbite": 0}, {"zorbite": -3.5}])
def test_a_mapping_with_no_usable_counts_is_a_list(words):
    assert SpellCorrector(words=words).correct_word("zorbitte") == "zorbite"


@pytest.mark.parametrize("winner, loser", [("zorbate", "zorbite"), ("zorbite", "zorbate")])
def test_the_counts_of_a_file_reach_every_front_and_are_saved(winner, loser, tmp_path):
    text, meant = "We add the zorbote to it.", f"We add the {winner} to it."
    (words := tmp_path / "words.txt").write_text(f"{loser} 2\n{winner} 500\n")
    (tmp_path / "a.txt").write_text(text)
    assert f"-> {winner}" in textnorm("check", "--words", words, tmp_path / "a.txt", code=1)
    normalizer = pickle.dumps(Normalizer([("correct", {"words": words})]))
    pipeline("speller", words=str(words)).to_disk(tmp_path / "nlp")
    words.unlink()
    assert pickle.loads(normalizer).normalize(text) == meant
    assert spacy.load(tmp_path / "nlp")(text)._.corrected == meant
    other = {"components.textnorm_speller.words": ["zorbote"]}
    assert spacy.load(tmp_path / "nlp", config=other)(text)._.corrected == text


@pytest.mark.parametrize(
    "table",
    [
        "count,word\n2,zorbate\n1500,zorbite\n",
        "word,frequency,year\nzorbate,2,2026\nzorbite,1.5E+03,1999\n",
        "word;count\nzorbate;2\nzorbite;1 500\n",
    ],
)
def test_the_counts_of_a_table(table, tmp_path):
    (tmp_path / "words.csv").write_text(table)
    assert read_own_words(tmp_path / "words.csv") == {"zorbate": 2, "zorbite": 1500}


def test_counts_in_a_config(tmp_path):
    pipeline("speller", words=COUNTS).to_disk(tmp_path)
    assert spacy.load(tmp_path)("Add the zorbote.")._.corrected == "Add the zorbate."


@pytest.mark.parametrize("tokenizer", [None, {}])
def test_corrections_can_be_the_norm(tokenizer, tmp_path):
    text = "Teh libary dont open some times on Monday."
    pipeline("speller", tokenizer=tokenizer, set_norm=True).to_disk(tmp_path)
    nlp = spacy.load(tmp_path)
    norms = "the library do not open sometimes times on monday .".split()
    assert [token.norm_ for token in nlp(text)] == norms
    assert nlp.make_doc(text)[1].norm_ == pipeline("speller")(text)[1].norm_ == "libary"

"""The edit rules, the cases, the automaton and the lexicon's reader."""

import gzip
import re
import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

from spacy_textnorm.core.lemma.lexicon._automaton import Automaton, build_automaton
from spacy_textnorm.core.lemma.lexicon._lexicon import Lexicon
from spacy_textnorm.core.lemma.lexicon.building import build_lexicon
from spacy_textnorm.core.lemma.lexicon.reading import Line, read_lexicon
from spacy_textnorm.core.lemma.rules._casing import Casing, Recasing
from spacy_textnorm.core.lemma.rules._edits import EditRule, rule_between
from spacy_textnorm.core.morphology.words.inventory import POS, Inventory
from spacy_textnorm.core.tagger.annotation import Annotation

WORDS = st.text("aáäãbeéöoốộuǘάαϊΐ한하-𐌰", min_size=1, max_size=9)


@given(WORDS, WORDS, WORDS)
def test_a_rule_gives_the_lemma_that_it_was_learned_from(stem, word, lemma):
    bare = "".join(unicodedata.normalize("NFD", letter)[0] for letter in stem.replace("한", ""))
    for pair in [(word, lemma), (word + stem, stem + lemma), (stem + word, bare + lemma)]:
        assert EditRule(*rule_between(*pair)).apply(pair[0]) == pair[1]
        assert EditRule(*rule_between(*pair[::-1])).apply(pair[1]) == pair[0]


@pytest.mark.parametrize(
    "word, lemma, other, expected",
    [
        ("cities", "city", "ponies", "pony"),
        ("gemacht", "machen", "gekocht", "kochen"),
        ("gemacht", "machen", "verkocht", None),
        ("najlepszy", "lepszy", "najstarszy", "starszy"),
        ("menulis", "tulis", "menanam", "tanam"),
        ("häuser", "haus", "rückwälder", "rückwald"),
        ("häuser", "haus", "kinder", None),
        ("ανθρώπων", "άνθρωπος", "πολέμων", "πόλεμος"),
    ],
)
def test_a_rule_carries_over_to_other_words(word, lemma, other, expected):
    assert EditRule(*rule_between(word, lemma)).apply(other) == expected


@pytest.mark.parametrize(
    "has_dotless_i, word, lowercase",
    [
        (True, "Işık", "ışık"),
        (True, "İYİ", "iyi"),
        (False, "In", "in"),
        (False, "İzmir", "izmir"),
        (False, "ΟΔΟΣ", "οδος"),
        (False, "Cafe\u0301", "café"),
        (False, "L’", "l'"),
    ],
)
def test_a_word_has_one_lowercase_spelling(has_dotless_i, word, lowercase):
    assert Casing(has_dotless_i).lowercase(word) == lowercase


@pytest.mark.parametrize(
    "word, lemma, expected",
    [("iPhones", "iphone", "iPhone"), ("Äpfel", "apfel", "Apfel"), ("ONGS", "ong", "ONG")],
)
def test_a_lemma_can_take_its_words_case(word, lemma, expected):
    assert Casing(False).recase(lemma, Recasing.LIKE_WORD, word) == expected


@given(st.dictionaries(st.text("ab𐌰é", max_size=5), st.integers(1, 3)), st.text("ab𐌰é", max_size=6))
def test_the_automaton_is_a_dictionary(numbers, other):
    automaton = Automaton(build_automaton(numbers))
    assert all(automaton.get(word) == numbers.get(word, 0) for word in [*numbers, other])


def test_a_conjugation_is_stored_once():
    stems = [f"{a}{b}{c}" for a in "bcdfgh" for b in "aeiou" for c in "lmnprst"]
    endings = "o as a amos áis an aba abas ábamos abais aban aré arás ará aremos arán".split()
    lines = [Line(stem + ending, stem + "ar", "VERB") for stem in stems for ending in endings]
    stored = build_lexicon(lines, Casing(False))
    assert stored.arrays["lexicon_forms"].nbytes < len(lines) / 3
    lexicon = Lexicon(*stored)
    assert all(lexicon.analyses(line.form)[0][:2] == line[1:3] for line in lines)
    assert lexicon.analyses("balx") == lexicon.analyses("bal") == []


def test_an_annotation_that_training_never_saw_gets_the_number_of_the_nearest():
    ours = [("NN", "NOUN", "Number=Sing"), ("NNS", "NOUN", "Number=Plur"), ("VB", "VERB", "")]
    inventory = Inventory(ours, [(POS, ["NOUN", "VERB"])])
    theirs = [ours[2], ("NNS", "NOUN", "Number=Ptan"), ("VBD", "VERB", "Tense=Past")]
    assert inventory.numbers_for(map(Annotation._make, theirs)).tolist() == [3, 2, 3]


TABLE = "fue\tir\tVERB\tpast\nNueva York\tNueva York\tPROPN\n#\t#\tSYM\n"


@pytest.mark.parametrize(
    "data",
    [
        TABLE.encode(),
        TABLE.rstrip().encode("utf-8-sig"),
        TABLE.encode("utf-16"),
        TABLE.replace("\n", "\r\n").encode(),
        TABLE.replace("\n", "\r").encode(),
        TABLE.replace("\n", "\t\n\n").encode(),
        f"# A comment\nForm\tLemma\tPOS\tTags\n{TABLE}".encode(),
        re.sub(r"[^\t\n]+", r'"\g<0>"', TABLE).encode(),
        b"n\tupos\tlemma\tword\tfeats\n1\tverb\tir\tfue\tpast\n"
        b"2\tPROPN\tNueva York\tNueva York\n3\tSYM\t#\t#\n",
        gzip.compress(TABLE.encode()),
    ],
    ids=range(10),
)
def test_a_lexicon_is_read_however_it_was_saved(data, tmp_path):
    (tmp_path / "a.tsv").write_bytes(data)
    assert list(read_lexicon(tmp_path / "a.tsv")) == [
        ("fue", "ir", "VERB", "past"),
        ("Nueva York", "Nueva York", "PROPN", ""),
        ("#", "#", "SYM", ""),
    ]


@pytest.mark.parametrize(
    "text, message",
    [
        ("fue\tir\tVERB\nfue ser VERB\n", "a.tsv:2: expected a form"),
        ("fue\tir\n", "a.tsv:1: expected a form"),
        ("fue\t\tVERB\n", "a.tsv:1: expected a form"),
        ("a\tb\tc\td\te\n", "a.tsv:1: expected a form"),
        ("".join(f"a\ta\tV{n}\n" for n in range(200)), "a.tsv:101: the third column"),
        ("\n", "a.tsv has no entries"),
    ],
    ids=range(6),
)
def test_a_bad_lexicon_is_refused_with_its_line(text, message, tmp_path):
    (tmp_path / "a.tsv").write_text(text)
    with pytest.raises(ValueError, match=message):
        list(read_lexicon(tmp_path / "a.tsv"))

import gzip
import pickle

import nltk
import pytest
from hypothesis import given
from hypothesis import strategies as st

from nltk_ext.stem import Lemmatizer, PorterStemmer
from spacy_textnorm.core.english.lemmas.lemmatizer import Lemmatizer as CoreLemmatizer
from spacy_textnorm.core.english.lemmas.lemmatizer import shared_lemmatizer
from tests.helpers import ROOT

MODES = ["ORIGINAL_ALGORITHM", "MARTIN_EXTENSIONS", "NLTK_EXTENSIONS"]
ENDINGS = "a e y s l b t ed ing ies ied eed alli logi ation al ll ion Y é w ful li ness iz".split()


@pytest.mark.parametrize("mode", MODES)
def test_porter_vocabulary(mode, data):
    names = ("vocabulary", f"{mode.split('_')[0].lower()}_output")
    words, stems = (
        gzip.decompress((data / f"porter/porter_{n}.txt.gz").read_bytes()) for n in names
    )
    assert list(map(PorterStemmer(mode).stem, words.decode().split("\n"))) == stems.decode().split(
        "\n"
    )


@given(
    st.lists(st.sampled_from(ENDINGS), max_size=5).map("".join),
    st.sampled_from(MODES),
    st.booleans(),
)
def test_stems_are_nltks(word, mode, lower):
    assert PorterStemmer(mode).stem(word, lower) == nltk.PorterStemmer(mode).stem(word, lower)


def test_explain_lists_rules_and_measures():
    stemmer = pickle.loads(pickle.dumps(PorterStemmer(PorterStemmer.ORIGINAL_ALGORITHM)))
    assert stemmer.explain("hopping") == [
        ("1b", "(*v*) ING ->", 1, "hopp"),
        ("1b+", "(*d and not (*L or *S or *Z)) -> single letter", 1, "hop"),
    ]


@pytest.mark.parametrize(
    "word, pos, lemma",
    [
        *[
            ("saw", "v", "see"),
            ("saw", "NN", "saw"),
            ("leaves", "n", "leaf"),
            ("leaves", "VERB", "leave"),
        ],
        *[("better", "a", "good"), ("better", "RBR", "well"), ("running", "n", "running")],
        *[
            ("went", None, "go"),
            ("geese", None, "goose"),
            ("Ducks", None, "duck"),
            ("was", None, "be"),
        ],
        *[("Paris", None, "Paris"), ("physics", None, "physics"), ("species", "n", "species")],
        *[
            ("schoolchildren", None, "schoolchild"),
            ("firemen", None, "fireman"),
            ("cried", None, "cry"),
        ],
        *[
            ("vlogged", None, "vlog"),
            ("deduplicating", "v", "deduplicate"),
            ("blorfs", "n", "blorf"),
        ],
        *[
            ("re-wrote", "VBD", "re-write"),
            ("GPUs", "NNS", "GPU"),
            ("1990s", None, "1990s"),
            ("", None, ""),
        ],
    ],
)
def test_lemmas_alone(word, pos, lemma):
    assert Lemmatizer().lemmatize(word, pos) == lemma


@pytest.mark.parametrize(
    "words, lemmas",
    [
        ("She left on the left side", "she leave on the left side"),
        ("They are building a building", "they be build a building"),
        pytest.param(
            "He 's gone , it 's Ann 's",
            "he have go , it be Ann 's",
            marks=pytest.mark.xfail(reason='"gone" is taken for an adjective'),
        ),
        ("He 's eaten , it 's Ann 's", "he have eat , it be Ann 's"),
        ("it's what she's selling", "it what she sell"),
        ("THE CHILDREN WERE SINGING", "the child be sing"),
        ("The leaves were falling", "the leaf be fall"),
        ("The WHO said AIDS hit our IT team", "the WHO say AIDS hit our IT team"),
        ("WHO SAID IT WAS OVER", "who say it be over"),
        ("She ground the pepper", "she grind the pepper"),
        ("The plot has two axes", "the plot have two axis"),
        pytest.param(
            "They made stone axes and other weapons",
            "they make stone axe and other weapon",
            marks=pytest.mark.xfail(reason="a plural with two singulars gets the commoner one"),
        ),
        ("I recieved it sooooo late", "I receive it so late"),
    ],
)
def test_lemmas_in_context(words, lemmas):
    assert Lemmatizer().lemmatize_words(words.split()) == lemmas.split()


def test_own_lemmas(tmp_path):
    (tmp_path / "own.tsv").write_text("data\tdatum\nUS\tUnited States\n")
    for exceptions in ({"data": "datum", "US": "United States"}, tmp_path / "own.tsv"):
        own = pickle.loads(pickle.dumps(Lemmatizer(exceptions=exceptions)))
        assert own.lemmatize_words(["Data", "US", "us"]) == ["datum", "United States", "we"]
        assert own.lemmatize("data", "n") == own.analyze("data")[0].lemma == "datum"
    assert Lemmatizer().lemmatize("data") == "data"
    with pytest.raises(TypeError, match="must map each word to its lemma"):
        Lemmatizer(exceptions=["data"])


@pytest.mark.parametrize("tag", ["PRT", "-NONE-", "-LRB-", "CONJ", "X", ".", "WP$", "SYM", "``"])
def test_every_tag_of_nltks_is_taken(tag):
    assert Lemmatizer().lemmatize_words([("up", tag)]) == ["up"]


def test_given_tags_bind_the_tagger():
    assert Lemmatizer().lemmatize_words([("We", "PRP"), ("saw", "NN"), "mice"]) == [
        "we",
        "saw",
        "mouse",
    ]


@pytest.mark.parametrize(
    "word, shown",
    [
        ("mice", "mouse, plural"),
        ("unhappiness", "un- + happy + -ness, singular"),
        ("teachers", "teach + -er + -s, plural"),
        ("corner", "corner, singular"),
        ("uncle", "uncle, singular"),
        ("carrying", "carry + -ing, present participle"),
    ],
)
def test_analyses(word, shown):
    assert str(Lemmatizer().analyze(word)[0]) == shown


def test_an_analysis_has_its_parts_and_pickles():
    found = pickle.loads(pickle.dumps(Lemmatizer().analyze("unlikeliest")[0]))
    assert (found.stem, found.affixes, found.lemma, found.pos) == (
        "likely",
        ("un-", "-est"),
        "unlikely",
        "ADJ",
    )


def test_bad_arguments_are_named():
    with pytest.raises(ValueError, match="unknown part of speech 'noun'"):
        Lemmatizer().lemmatize("cats", "noun")
    with pytest.raises(TypeError, match="list of tokens"):
        Lemmatizer().lemmatize_words("the cats")
    with pytest.raises(ValueError, match="mode must be"):
        PorterStemmer("snowball")


def test_the_lemmas_worked_out_in_training_are_those_of_the_rules():
    """A lemmatizer with any exception of its own asks the rules about every word."""
    words = (ROOT / "spacy_textnorm/data/NOTICE").read_text("utf-8").replace(".", " .").split()
    words += [word.capitalize() for word in words]
    assert shared_lemmatizer().in_context(words) == CoreLemmatizer({"zzz": "z"}).in_context(words)

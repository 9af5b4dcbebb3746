"""A script needs only its imports changed."""

import os
import pickle
import re
import subprocess
import sys
from importlib import import_module

import nltk
import pytest

import nltk_ext
from nltk_ext import TreebankWordDetokenizer, WordNetLemmatizer, pos_tag, word_tokenize
from nltk_ext.corpus import stopwords, wordnet
from spacy_textnorm.core.io.files import read_text
from tests.helpers import python

SCRIPT = """
import nltk
from nltk.corpus import stopwords, wordnet
from nltk.stem.porter import *
from nltk.tokenize import sent_tokenize, word_tokenize
parts = {"J": wordnet.ADJ, "V": wordnet.VERB, "R": wordnet.ADV}
for sentence in sent_tokenize("The geese were flying south. She carries two heavier boxes."):
    tagged = nltk.pos_tag(word_tokenize(sentence))
    kept = [(w, t) for w, t in tagged if w.lower() not in stopwords.words("english")]
    print([nltk.wordnet.WordNetLemmatizer().lemmatize(w, parts.get(t[0], "n")) for w, t in kept])
    print([PorterStemmer().stem(w) for w, _ in kept], nltk.FreqDist(sentence).max())
"""


def test_the_usual_script_needs_no_data(tmp_path):
    script = re.sub(r"from nltk\b", "from nltk_ext", SCRIPT).replace("nltk\n", "nltk_ext as nltk\n")
    guard = "import nltk.data; nltk.data.path.clear()\n"
    env = os.environ | {"NLTK_DATA": str(tmp_path)}
    out = subprocess.check_output([sys.executable, "-c", guard + script], env=env, text=True)
    assert out.splitlines()[::2] == [
        "['goose', 'fly', 'south', '.']",
        "['carry', 'two', 'heavy', 'box', '.']",
    ]


@pytest.mark.parametrize(
    "path",
    [
        "stem.porter.PorterStemmer",
        "stem.wordnet.WordNetLemmatizer",
        "metrics.distance.edit_distance",
        "metrics.distance.edit_distance_align",
        "tag.pos_tag",
        "tag.pos_tag_sents",
        "tokenize.word_tokenize",
        "tokenize.sent_tokenize",
        "tokenize.regexp.RegexpTokenizer",
        "tokenize.treebank.TreebankWordDetokenizer",
    ],
)
def test_what_we_replace_is_ours_at_each_of_its_paths(path):
    *parts, name = path.split(".")
    modules = [import_module(".".join(["nltk_ext", *parts[:n]])) for n in range(len(parts) + 1)]
    (found,) = {getattr(module, name) for module in modules}
    assert found is not getattr(nltk, name) and all(name in vars(module) for module in modules)


@pytest.mark.parametrize(
    "module, name",
    [
        ("", "FreqDist"),
        ("", "download"),
        ("", "__version__"),
        (".data", "path"),
        (".probability", "ConditionalFreqDist"),
        (".stem", "SnowballStemmer"),
        (".stem.snowball", "SnowballStemmer"),
        (".metrics.distance", "jaccard_distance"),
        (".metrics.scores", "precision"),
        (".tag.perceptron", "PerceptronTagger"),
        (".tokenize.regexp", "regexp_tokenize"),
        (".corpus", "brown"),
        (".corpus.reader.wordnet", "NOUN"),
        (".chat.util", "Chat"),
        (".sentiment.vader", "SentimentIntensityAnalyzer"),
        (".translate.bleu_score", "sentence_bleu"),
    ],
)
def test_everything_else_is_nltks_own(module, name):
    ours, theirs = (import_module(package + module) for package in ("nltk_ext", "nltk"))
    assert getattr(ours, name) is getattr(theirs, name)


def test_no_module_of_nltk_is_run_twice():
    code = (
        "import nltk_ext.sentiment.vader as a, nltk.sentiment.vader as b; print(a is b, a.__name__)"
    )
    assert python(code) == "True nltk.sentiment.vader"


def test_a_star_import_brings_both():
    code = "from nltk_ext import *; print(FreqDist.__module__, pos_tag.__module__, stem.__name__)"
    assert python(code) == "nltk.probability nltk_ext.tag nltk_ext.stem"


def test_what_neither_has_is_an_error():
    with pytest.raises(AttributeError, match=r"neither nltk_ext\.stem nor nltk\.stem has 'Nope'"):
        _ = nltk_ext.stem.Nope
    with pytest.raises(ModuleNotFoundError, match=r"nltk_ext\.nope"):
        import_module("nltk_ext.nope")


def test_the_corpora_are_nltks(nltk_data):
    assert stopwords.words("english") == sorted(nltk.corpus.stopwords.words("english"))
    assert stopwords.fileids() == nltk.corpus.stopwords.fileids()
    assert wordnet.synsets("cat")[0].pos() == wordnet.NOUN
    assert pickle.loads(pickle.dumps(stopwords)).words("english")


@pytest.mark.parametrize(
    "word, pos, lemma",
    [
        ("geese", "n", "goose"),
        ("Geese", "n", "Goose"),
        ("MICE", "n", "MOUSE"),
        ("running", "n", "running"),
        ("running", "v", "run"),
        ("better", "a", "good"),
        ("leaves", "n", "leaf"),
        *(
            (word, "n", word)
            for word in "was has this us me The Paris James american 1,000".split()
        ),
        *((word, "a", word) for word in "customer forest number owner leader guest after".split()),
        *((word, "v", word) for word in "bed seed weed farmers friends that's of rebound".split()),
        *((word, "n", word) for word in "his its Wales Mars Dallas people it's seems am".split()),
        *((word, "n", word) for word in "anus kansas mcmanus oneplus".split()),
        *((word, "r", word) for word in "offer butter later".split()),
        *(("supplies", "n", "supply"), ("americans", "n", "american"), ("hrs", "n", "hr")),
        *(("bigger", "a", "big"), ("stranger", "a", "strange"), ("rebuilt", "v", "rebuild")),
        *(("is", "v", "be"), ("led", "v", "lead"), ("Went", "v", "Go"), ("lay", "v", "lay")),
        # NLTK is wrong about these, or lacks them.
        *(("species", "n", "species"), ("boss", "n", "boss"), ("men", "n", "man")),
        *(("hoping", "v", "hope"), ("saw", "v", "see"), ("selfies", "n", "selfie")),
        ("mice", "v", "mice"),
        ("", "n", ""),
    ],
)
def test_wordnet_lemmatizer(word, pos, lemma):
    assert WordNetLemmatizer().lemmatize(word, pos) == lemma


@pytest.mark.parametrize(
    "text, tags",
    [
        pytest.param(
            'He said "it is good" and left.',
            "PRP VBD `` PRP VBZ JJ '' CC VBD .",
            marks=pytest.mark.xfail(reason='"left" is paired with "good", inside the quotation'),
        ),
        ('He said "it is good" to me.', "PRP VBD `` PRP VBZ JJ '' IN PRP ."),
        ('Stop!" she cried.', "VB . '' PRP VBD ."),
        ("There's a well-known dog (which bites).", "EX VBZ DT JJ NN ( WDT VBZ ) ."),
        ("Pay £4 [or €5] — 'now' … ?", "VB $ CD ( CC $ CD ) : `` RB '' : ."),
        ("the boys' and girls' bags", "DT NNS POS CC NNS POS NNS"),
        ("Whose keys did you pick up for $5?", "WP$ NNS VBD PRP VB RP IN $ CD ."),
    ],
)
def test_tags(text, tags):
    assert [tag for _, tag in pos_tag(word_tokenize(text))] == tags.split()


@pytest.mark.parametrize(
    "marks, tag",
    [
        ("; : - -- – — ... …", ":"),
        (". ? ! ?! 。", "."),
        ("#", "#"),
        ("$ £ ₹", "$"),
        ("* = 😀", "SYM"),
    ],
)
def test_marks_have_the_penn_treebanks_tags_anywhere(marks, tag):
    for mark in marks.split():
        tagged = pos_tag([mark, "He", "came", mark, "she", "left", mark])
        assert tagged[::3] == [(mark, tag)] * 3


def test_universal_tags_and_many_sentences():
    sentences = iter([("Dogs", "want", "to", "run", "."), []])
    tagged = nltk_ext.pos_tag_sents(sentences, tagset="universal")
    assert [[tag for _, tag in s] for s in tagged] == [["NOUN", "VERB", "PRT", "VERB", "."], []]
    with pytest.raises(TypeError, match="list of tokens"):
        pos_tag("a text")
    with pytest.raises(ValueError, match="tagset must be"):
        pos_tag(["a"], "brown")


@pytest.mark.parametrize(
    "text",
    [
        *('He said "it is good" and left.', '"Why not?" she asked.', "“It’s Ann’s,” I didn’t say."),
        *("Press 'Save' to go on.", "'Hello,' he said.", "Use the words 'a' and 'b'."),
        *("He said, 'The boys' bags are wet.'", "the boys' and girls' bags", "She said, 'Go on."),
        *("""She said "it is 'good'" twice.""", """'He said "no"' is all.""", "It is 5' tall."),
        *("It costs £4, US$5 or ₹1,000.", "It costs 5€, 50¢ or 5$ each.", "It costs '¥4'."),
    ],
)
def test_detokenizing(text):
    assert TreebankWordDetokenizer().detokenize(word_tokenize(text)) == text


def test_wordnet_lemmatizer_agrees_with_nltks_on_running_text(nltk_data, data):
    words = {word.lower() for word in word_tokenize(read_text(data / "dev/software.prose.txt"))}
    pairs = [(word, pos) for word in words if wordnet.morphy(word) for pos in "nvar"]
    ours, theirs = WordNetLemmatizer().lemmatize, nltk.WordNetLemmatizer().lemmatize
    assert sum(ours(*pair) == theirs(*pair) for pair in pairs) > 0.99 * len(pairs)


def test_importing_through_us_rebinds_nothing_in_nltk():
    code = """
import importlib, sys, nltk
modules = {name: module for name, module in sys.modules.items() if name.startswith("nltk.")}
before = {name: dict(vars(module)) for name, module in modules.items()}
for name in modules:
    importlib.import_module(name.replace("nltk", "nltk_ext", 1))
print([(n, k) for n in modules for k, v in before[n].items() if vars(modules[n])[k] is not v])
"""
    assert python(code) == "[]"


def test_nltks_modules_run_as_programs():
    command = [sys.executable, "-m", "nltk_ext.downloader", "--help"]
    assert "--quiet" in subprocess.check_output(command, text=True)

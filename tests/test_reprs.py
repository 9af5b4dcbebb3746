"""A public object's repr shows its options."""

import inspect
import pickle

import pytest
import spacy

from nltk_ext.normalize import Normalizer
from nltk_ext.spell import SpellCorrector
from nltk_ext.stem import Lemmatizer, PorterStemmer
from nltk_ext.tag import Tagger
from nltk_ext.tokenize import BPETokenizer, MaxMatchTokenizer, SentenceTokenizer, WordTokenizer
from tests.helpers import ROOT, pipeline
from tools.api import MAKERS, made_by, public_values

MODELS = ROOT / "tests/stored/4"


def test_no_public_class_has_the_repr_of_object():
    kinds = [value for _, value in public_values() if inspect.isclass(value)]
    kinds += [made_by(entry)[0] for entry in MAKERS.values()]
    assert kinds and not [kind for kind in kinds if kind.__repr__ is object.__repr__]


@pytest.mark.parametrize(
    "make, part",
    [
        (lambda: WordTokenizer("web", phrases=["New York"]), "style='web', phrases=['New York']"),
        (lambda: WordTokenizer.load(MODELS / "words.model"), " bytes>"),
        (lambda: SentenceTokenizer("de", threshold=0.7), "SentenceTokenizer(language='german', "),
        (lambda: SpellCorrector(dialect="uk"), "SpellCorrector(dialect='uk', real_words=True, "),
        (lambda: Normalizer("search"), "Normalizer(steps='search', language='english')"),
        (lambda: Normalizer(["stem", ("casefold", {"dotless_i": True})]), "['stem', {'name': "),
        (lambda: Normalizer(["casefold"], language="de"), "(steps=['casefold'], language='de')"),
        (lambda: Normalizer([]), "steps=[]"),
        (lambda: Lemmatizer(keep_names=True), "Lemmatizer(keep_names=True, language='english')"),
        (lambda: Tagger(tagset="ud"), "Tagger(tagset='ud', language='english')"),
        (lambda: Tagger.load(MODELS / "extended.model"), "language='english', model=<"),
        (lambda: BPETokenizer.train(["aa"], merges=1), "BPETokenizer(vocab_size="),
        (PorterStemmer, "<PorterStemmer>"),
        (lambda: PorterStemmer("MARTIN_EXTENSIONS"), "mode='MARTIN_EXTENSIONS'"),
        (lambda: pipeline("speller", dialect="us").pipeline[0][1], "dialect='us'"),
        (lambda: pipeline("tagger", overwrite=True).pipeline[0][1], "overwrite=True"),
        (lambda: pipeline(tokenizer={"style": "web"}).tokenizer, "style='web'"),
    ],
)
def test_options_are_shown_and_survive_pickling(make, part):
    assert part in repr(tool := make()) and part in repr(pickle.loads(pickle.dumps(tool)))


def test_a_long_option_is_cut_short():
    shown = repr(MaxMatchTokenizer([f"word{n}" for n in range(10_000)]))
    assert len(shown) < 300 and shown.endswith("...}, method='probable')")


def test_a_components_repr_reads_no_file():
    speller = spacy.blank("en").add_pipe("textnorm_speller", config={"words": "missing.txt"})
    assert "words='missing.txt'" in repr(speller)

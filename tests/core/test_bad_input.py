import pytest

from nltk_ext import sent_tokenize, word_tokenize
from nltk_ext.normalize import Normalizer
from nltk_ext.patterns import PatternFinder
from nltk_ext.spell import SpellCorrector
from nltk_ext.stem import Lemmatizer, PorterStemmer
from nltk_ext.tokenize import BPETokenizer, CharTokenizer, MaxMatchTokenizer
from spacy_textnorm.core.models import modelfile
from tests.helpers import pipeline

SPELLER = SpellCorrector()
CALLS = [
    *(
        word_tokenize,
        sent_tokenize,
        PorterStemmer().stem,
        Lemmatizer().lemmatize,
        Lemmatizer().analyze,
    ),
    *(SPELLER.correct, SPELLER.correct_word, SPELLER.check, SPELLER.suggest),
    *(Normalizer("search").normalize, PatternFinder().find, CharTokenizer().tokenize),
    *(MaxMatchTokenizer(["a"]).tokenize, BPETokenizer.train(["a b"], merges=1).encode),
    lambda word: Lemmatizer().lemmatize_words([word]),
]


@pytest.mark.parametrize("call", CALLS)
def test_wrong_types_and_lone_surrogates_are_named(call):
    for value in (None, b"bytes", 3):
        with pytest.raises(TypeError, match=f"expected a str, got {type(value).__name__}"):
            call(value)
    with pytest.raises(ValueError, match="lone surrogate U\\+D83D at offset 2"):
        call("ab\ud83d")


@pytest.mark.parametrize(
    "text", ["", " ", "\n\t \r\n", "\0\x01\x7f", "שלום عالم ไทย 漢字 𐌰", "x" * 10**6], ids=len
)
def test_odd_texts_pass_through_the_whole_pipeline(text):
    names = ("token_exceptions", "sentencizer", "speller", "stemmer", "lemmatizer")
    for tokenizer in [{}, None] if len(text) < 100 else [{}]:
        doc = pipeline(*names, tokenizer=tokenizer)(text)
        assert doc.text == doc._.corrected == "".join(s.text_with_ws for s in doc.sents) == text
        assert [t.lemma_ for t in doc] == [t._.stem for t in doc] == [t.text for t in doc]


def test_a_model_of_a_newer_format_or_another_kind_is_refused():
    with pytest.raises(modelfile.ModelError, match="is a lemmas model, not a speller model"):
        modelfile.unpack(modelfile.pack("lemmas", {}, {}), "speller")
    newer = modelfile.pack("speller", {}, {}, version=99)
    with pytest.raises(modelfile.ModelError, match=r"version 99.*upgrade"):
        modelfile.unpack(newer, "speller")

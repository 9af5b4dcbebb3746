"""The spaCy components and the NLTK classes give the same answers, and never alter the text."""

from hypothesis import given

from nltk_ext.normalize import Normalizer
from nltk_ext.spell import SpellCorrector
from nltk_ext.stem import Lemmatizer, PorterStemmer
from nltk_ext.tokenize import SentenceTokenizer, WordTokenizer
from tests.helpers import MESSY, pipeline

OURS = pipeline("stemmer", "lemmatizer", tokenizer={})
SPLIT = pipeline("sentencizer", "speller", tokenizer={})
STOCK = pipeline("token_exceptions", "speller")
SEARCH = pipeline("normalizer", steps="search")


@given(MESSY)
def test_words_stems_and_lemmas(text):
    doc = OURS(text.replace("\n", " "))
    tokens = [token for token in doc if not token.is_space]
    words = WordTokenizer().tokenize(doc.text)
    assert OURS(text).text == text and [token.text for token in tokens] == words
    assert [token._.stem for token in tokens] == [PorterStemmer().stem(word) for word in words]
    assert [token.lemma_ for token in tokens] == Lemmatizer().lemmatize_words(words)


@given(MESSY)
def test_sentences_and_spelling(text):
    doc = SPLIT(text)
    starts = [start for start, _ in SentenceTokenizer().span_tokenize(text)][1:]
    # A sentence cannot begin inside a token: it begins with the next one.
    expected = {next((t.idx for t in doc if t.idx >= start), None) for start in starts} - {None}
    assert {sentence.start_char for sentence in doc.sents} - {0} == expected
    assert doc._.corrected == SpellCorrector().correct(text)


@given(MESSY)
def test_exceptions_keep_the_text(text):
    doc = STOCK(text)
    assert doc.text == text and doc._.corrected == SpellCorrector().correct(text)
    corrected = "".join(token._.correction for token in doc)
    assert "".join(corrected.split()) == "".join(doc._.corrected.split())


@given(MESSY)
def test_normalizing(text):
    doc = SEARCH(text)
    assert doc._.normalized == Normalizer("search").normalize(text)
    assert "".join("".join(t._.normalized for t in doc).split()) == "".join(
        doc._.normalized.split()
    )

"""`pipe` reads ahead, but only so far, and loses nothing when something fails."""

import itertools

import pytest
from spacy.tokens import Doc

from spacy_textnorm.components.batches import BATCH_CHARACTERS
from tests.helpers import pipeline

STEPS = ("sentencizer", "speller", "stemmer", "tagger", "lemmatizer")


def read_before_first_doc(nlp, text, **options):
    counter = itertools.count()
    next(nlp.pipe((text for _ in counter), **options))
    return next(counter)


@pytest.mark.parametrize(
    "text, options, expected",
    [
        ("word " * (BATCH_CHARACTERS // 49), {}, 10),
        ("x" * (BATCH_CHARACTERS // 4), {}, 4),  # few tokens, but long ones
        ("word " * BATCH_CHARACTERS, {}, 1),
        ("Hi.", {"batch_size": 7}, 7),
        ("Hi.", {"batch_size": 1}, 1),
        ("", {"batch_size": 50}, 50),
    ],
    ids=["words", "long tokens", "long text", "seven", "one", "empty"],
)
def test_the_whole_pipeline_reads_one_batch_ahead(text, options, expected):
    assert read_before_first_doc(pipeline(*STEPS, tokenizer={}), text, **options) == expected


def test_nothing_is_read_ahead_in_a_memory_zone():
    nlp = pipeline(*STEPS, tokenizer={})
    with nlp.memory_zone():
        assert read_before_first_doc(nlp, "Hi.") == 1


def test_batches_give_what_single_calls_give():
    nlp = pipeline(*STEPS, tokenizer={})
    texts = ["We saw teh geese. They left.", "", "It is bigger then mine", " \n"] * 5
    piped = nlp.pipe(texts, batch_size=3)
    assert [doc.to_bytes() for doc in piped] == [nlp(text).to_bytes() for text in texts]


@pytest.mark.parametrize(
    "bad, error",
    [(5, "E1041"), ("x" * 99, "E088"), ("\ud800", "surrogate")],
    ids=["type", "length", "surrogate"],
)
def test_the_docs_before_a_bad_text_are_given(bad, error):
    nlp = pipeline(*STEPS, tokenizer={})
    nlp.max_length, lemmas = 50, []
    with pytest.raises(ValueError, match=error):
        for doc in nlp.pipe(["cats", "dogs", bad, "mice"]):
            lemmas.append(doc[0].lemma_)
    assert lemmas == ["cat", "dog"]


def test_the_error_handler_gets_the_one_doc_that_failed():
    nlp, calls = pipeline(*STEPS), []
    parsed = Doc(nlp.vocab, ["Go"], heads=[0], deps=["ROOT"])
    nlp.set_error_handler(lambda name, component, docs, error: calls.append((name, docs)))
    assert [doc.text for doc in nlp.pipe(["a", parsed, "b"])] == ["a", "b"]
    assert calls == [("textnorm_sentencizer", [parsed])]


def test_lemmas_are_in_the_vocabulary_of_each_doc():
    """The tagger remembers a lemma's hash, but not that any vocabulary has the lemma."""
    for nlp in (pipeline("lemmatizer"), pipeline("lemmatizer")):
        for _ in range(2):
            with nlp.memory_zone():
                assert nlp("two geese")[1].lemma_ == "goose"
        assert nlp("two geese")[1].lemma_ == "goose"


def test_a_text_with_more_words_than_the_tagger_remembers():
    nlp = pipeline("sentencizer", "lemmatizer", tokenizer={})
    text = "We saw " + " ".join(map(str, range(100_000))) + " geese."
    for doc in (nlp(text), nlp("We saw geese.")):
        assert (doc[1].lemma_, doc[-2].lemma_) == ("see", "goose")

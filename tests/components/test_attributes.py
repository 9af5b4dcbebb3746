"""A stored annotation stays with its word, whatever is done to the Doc."""

import json
import pickle

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from spacy.matcher import Matcher
from spacy.tokens import Doc, DocBin, Token

from spacy_textnorm.results import Analysis
from tests.helpers import ROOT, pipeline

NLP = pipeline("speller", "stemmer", "lemmatizer", tokenizer={})
NLP.add_pipe("textnorm_sentencizer", config={"probabilities": True})
NLP.add_pipe("textnorm_normalizer", config={"steps": ["equivalences", "casefold"]})
NLP.add_pipe("textnorm_subwords", config={"path": str(ROOT / "tests/stored/1/bpe.json")})
NAMES = ["correction", "misspelled", "normalized", "stem", "subwords"]
WORDS = "We teh Teh the libaries libary went TONITE Early early recieve a A home . , it".split()
TEXTS = st.lists(st.sampled_from(WORDS), min_size=1, max_size=12).map(" ".join)
COPIES = [
    lambda doc: doc,
    lambda doc: pickle.loads(pickle.dumps(doc)),
    lambda doc: Doc(NLP.vocab).from_bytes(doc.to_bytes()),
    lambda doc: next(
        DocBin().from_bytes(DocBin(docs=[doc], store_user_data=True).to_bytes()).get_docs(NLP.vocab)
    ),
]


def values(tokens, names=NAMES):
    return [[token._.get(name) for name in names] for token in tokens]


@st.composite
def slices(draw):
    doc = NLP(draw(TEXTS))
    start = draw(st.integers(0, len(doc) - 1))
    return doc[start : draw(st.integers(start + 1, len(doc)))]


def has_a_twin_that_was_kept(spans):
    """Whether a word that a slice leaves alone is corrected elsewhere in one of the whole Docs."""
    kept = {token.text for span in spans for token in span if not token._.misspelled}
    return any(token._.misspelled and token.text in kept for span in spans for token in span.doc)


@given(
    st.lists(slices(), min_size=1, max_size=4), st.sampled_from(COPIES[:1] + COPIES[2:]), st.data()
)
def test_slicing_joining_serializing_and_retokenizing(spans, copy, data):
    names = ["correction", "normalized"]
    parts = [copy(span.as_doc(copy_user_data=True)) for span in spans]
    for part, span in zip(parts, spans):
        assert values(part) == values(span)
        assert part._.corrected.strip() == span._.corrected
        assert part._.normalized.strip() == span._.normalized
    assume(not has_a_twin_that_was_kept(spans))  # a known miss: see the next test
    doc = copy(Doc.from_docs(parts))
    assert values(doc, names) == [row for span in spans for row in values(span, names)]
    whole = doc._.corrected, doc._.normalized
    start = data.draw(st.integers(0, len(doc) - 1))
    merged = doc[start : start + 3]._.corrected, doc[start : start + 3]._.normalized
    with doc.retokenize() as retokenizer:
        retokenizer.merge(doc[start : start + 3])
    doc = copy(doc)
    assert (doc._.corrected, doc._.normalized) == whole
    assert (doc[start]._.correction, doc[start]._.normalized) == merged


@pytest.mark.xfail(reason="a stray entry that lands on the same word looks like that word's own")
def test_a_non_words_correction_does_not_move_to_its_twin():
    name, rest = NLP("We Teh"), NLP("Teh We")[1:].as_doc(copy_user_data=True)
    assert Doc.from_docs([name, rest])._.corrected == "We Teh We"


def test_a_real_words_correction_does_not_move_to_its_twin():
    wrong = NLP("It is bigger then the other one.")
    right = NLP("and then we left")
    assert wrong[3]._.correction == "than"
    doc = Doc.from_docs([wrong[:2].as_doc(copy_user_data=True), NLP("up"), right])
    assert doc.text.index("then") == wrong[3].idx and doc._.corrected == doc.text


def test_a_doc_that_is_filled_later_shows_its_own_text():
    doc = NLP("")
    assert doc._.corrected == ""
    assert doc.from_bytes(NLP("teh end").to_bytes())._.corrected == "the end"


@pytest.mark.parametrize("copy", COPIES)
def test_setting_a_correction(copy):
    doc = NLP("I dont like teh libaries")
    doc[2]._.correction = "es"
    doc[3]._.correction = "love"
    doc[4]._.correction = "teh"
    doc = copy(doc)
    assert doc._.corrected == "I does love teh libraries" and doc[3]._.stem == "love"
    assert [token._.misspelled for token in doc[3:]] == [True, False, True]
    with pytest.raises(TypeError, match="a correction must be a string"):
        doc[0]._.correction = None


def test_setting_a_read_only_attribute_raises():
    doc = NLP("Teh end")
    for owner, names in (
        (doc[0], ["stem", "morphemes", "misspelled", "suggestions", "normalized", "subwords"]),
        (doc[:1], ["corrected", "normalized"]),
        (doc, ["corrected", "normalized"]),
    ):
        for name in names:
            with pytest.raises(AttributeError, match=f"{name} is read-only"):
                owner._.set(name, "x")


EVERY = [*NAMES, "suggestions", "sent_start_probability", "morphemes", "corrected", "corrections"]


@pytest.mark.parametrize("names", [EVERY, EVERY[::-1], *([name] for name in EVERY)])
def test_json_carries_each_attribute(names):
    doc = NLP("Teh libaries close TONITE. I dont mind alot.")
    stored = json.loads(json.dumps(doc.to_json(underscore=names)))
    back = Doc(NLP.vocab).from_json(stored)
    assert json.loads(json.dumps(back.to_json(underscore=names))) == stored
    for name in set(names) & set(NAMES):
        assert values(back, [name]) == values(doc, [name])


def test_a_users_loop_that_fills_user_data_reads_ours_once(monkeypatch):
    from spacy_textnorm.components.attributes.userdata import Store

    doc, reads = COPIES[2](NLP("teh end " * 20)), []
    read = Store._read
    monkeypatch.setattr(Store, "_read", lambda *args: reads.append(1) or read(*args))
    Token.set_extension("mine", default="", force=True)
    for token in doc:
        token._.mine = token._.correction
    Token.remove_extension("mine")
    assert len(reads) == 1


@pytest.mark.parametrize(
    "pattern",
    [
        {"stem": "librari"},
        {"correction": {"REGEX": "^Libr"}},
        {"misspelled": True},
        {"normalized": {"IN": ["libaries"]}},
        {"sent_start_probability": {">=": 0.5}, "stem": {"NOT_IN": ["we"]}},
        {"morphemes": "library + -s, plural"},
        {"morphemes": {"INTERSECTS": ["-s"]}},
        {"suggestions": {"IS_SUPERSET": ["Libraries"]}},
        {"suggestions": "Libraries"},
        {"subwords": " ".join(NLP("Libaries")[0]._.subwords)},
    ],
)
def test_every_attribute_works_in_a_matcher(pattern):
    doc = NLP("We left. Libaries closed.")
    (matcher := Matcher(NLP.vocab)).add("found", [[{"_": pattern}]])
    assert [start for _, start, _ in matcher(doc)] == [3]


def test_sequences_pickle_as_plain_types():
    token = NLP("Libaries closed")[0]
    for value, kind in (token._.morphemes, Analysis), (token._.suggestions, list):
        copy = pickle.loads(pickle.dumps(value))
        assert type(copy) is kind and (copy, str(copy)) == (value, str(value))

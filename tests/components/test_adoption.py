"""Our tokenizer and our exceptions in a pipeline that someone already has."""

import pickle
import re

import numpy as np
import pytest
import spacy
from spacy.attrs import ENT_IOB, MORPH, NORM, ORTH, SENT_START
from spacy.tokens import Span, SpanGroup

from spacy_textnorm import use_tokenizer
from tests.helpers import pipeline


def texts(doc):
    return [token.text for token in doc]


def test_use_tokenizer_keeps_rulers_and_special_cases_and_is_saved(tmp_path):
    nlp = spacy.blank("en")
    nlp.tokenizer.add_special_case("gizmo", [{ORTH: "giz"}, {ORTH: "mo", NORM: "more"}])
    for name in ("entity_ruler", "span_ruler"):
        nlp.add_pipe(name).add_patterns([{"label": "TAG", "pattern": "#metoo", "id": "m"}])
    (tmp_path / "phrases").write_text("New York\n")
    assert use_tokenizer(nlp, phrases=tmp_path / "phrases", exceptions={"Ke$ha": ["Ke$ha"]}) is nlp
    nlp.to_disk(tmp_path / "saved")
    (tmp_path / "phrases").unlink()
    for same in (nlp, spacy.load(tmp_path / "saved"), pickle.loads(pickle.dumps(nlp))):
        doc = same("New York gizmo Ke$ha #metoo")
        assert [token.norm_ for token in doc] == ["new york", "giz", "more", "ke$ha", "#metoo"]
        assert [(s.text, s.id_) for s in (*doc.ents, *doc.spans["ruler"])] == [("#metoo", "m")] * 2


def test_a_bad_option_leaves_the_pipeline_as_it_was():
    nlp = spacy.blank("en")
    with pytest.raises(FileNotFoundError, match="phrases"):
        use_tokenizer(nlp, phrases="missing.txt")
    assert isinstance(nlp.tokenizer, spacy.tokenizer.Tokenizer)


@pytest.mark.parametrize(
    "name, options", [("Tokenizer", {}), ("RegexpTokenizer", {"pattern": r"\w+|\S"})]
)
def test_a_tokenizer_that_was_only_assigned_is_saved(name, options, tmp_path):
    nlp = spacy.blank("en")
    nlp.tokenizer = spacy.registry.tokenizers.get(f"textnorm.{name}.v1")(**options)(nlp)
    nlp.to_disk(tmp_path)
    assert texts(spacy.load(tmp_path)("(so sorry).")) == ["(", "so", "sorry", ")", "."]


def test_another_pipelines_tokenizer_never_loads_as_spacys(tmp_path):
    nlp = spacy.blank("en")
    nlp.tokenizer = pipeline(tokenizer={}).tokenizer
    nlp.to_disk(tmp_path)
    with pytest.raises(re.error, match=r"call spacy_textnorm\.use_tokenizer"):
        spacy.load(tmp_path)


def test_special_cases_match_exactly_and_beat_the_built_in_ones():
    tokenizer = pipeline(tokenizer={}).tokenizer
    tokenizer.add_special_case("don't", [{"orth": "don't"}])
    assert texts(tokenizer("(don't) Don't")) == ["(", "don't", ")", "Do", "n't"]
    assert tokenizer.rules == {"don't": [{ORTH: "don't"}]}


@pytest.mark.parametrize(
    "pieces, message",
    [
        ([{"ORTH": "a"}], "do not spell"),
        ([{"ORTH": "a b", "TAG": "NN"}], "at most a NORM"),
        ([{"ORTH": "a "}, {"ORTH": "b"}], "white space"),
    ],
)
def test_bad_special_cases_are_named(pieces, message):
    with pytest.raises(ValueError, match=message):
        pipeline(tokenizer={}).tokenizer.add_special_case("a b", pieces)


@pytest.mark.parametrize(
    "name",
    ["infix_finditer", "prefix_search", "suffix_search", "token_match", "url_match", "rules"],
)
def test_what_cannot_be_honoured_names_the_option(name):
    with pytest.raises(AttributeError, match=f"{name}.*`exceptions`"):
        setattr(pipeline(tokenizer={}).tokenizer, name, None)


def test_the_stock_norms():
    text = "Get 'em w/o Jan. in N.Y. 'cause nothin' works"
    ours, stock = pipeline(tokenizer={})(text), spacy.blank("en")(text)
    assert [token.norm_ for token in ours] == [token.norm_ for token in stock]


@pytest.mark.parametrize("word", ["Mr.Clean", "don't", "a#b:)"])
def test_the_users_special_cases_win_over_our_exceptions(word):
    nlp = pipeline("token_exceptions")
    nlp.tokenizer.add_special_case(word, [{ORTH: word, NORM: "mine"}])
    assert [token.norm_ for token in nlp(f"{word} #tag")] == ["mine", "#tag"]


@pytest.mark.parametrize("address", ["example.museum/#top", "o'neil@example.org", "dr.who.tech/a"])
def test_an_address_that_the_host_had_whole_stays_whole(address):
    assert texts(pipeline("token_exceptions")(f"See {address} now")) == ["See", address, "now"]


def test_a_rebuilt_doc_keeps_all_that_was_on_it():
    nlp = pipeline("token_exceptions")
    doc = nlp.make_doc("#go Acme Inc and then some")
    entity = Span(doc, 2, 4, "ORG", kb_id="Q1", span_id="a1")
    doc.set_ents([entity], outside=[doc[4:5]], blocked=[doc[5:6]], default="missing")
    doc.spans["s"] = SpanGroup(doc, name="mine", attrs={"by": "me"}, spans=[doc[1:2], entity])
    doc.user_hooks["similarity"] = doc.user_span_hooks["similarity"] = lambda a, b: 0.5
    doc[2].set_morph("Number=Sing")
    doc.tensor, doc.sentiment, doc.cats = np.arange(7, dtype="f")[:, None], 0.25, {"a": 1}
    new = nlp(doc)
    assert texts(new) == ["#go", "Acme", "Inc", "and", "then", "some"]
    assert [(e.text, e.label_, e.kb_id_, e.id_) for e in new.ents] == [
        ("Acme Inc", "ORG", "Q1", "a1")
    ]
    for column in (ENT_IOB, MORPH, SENT_START):
        assert new.to_array(column)[1:].tolist() == doc.to_array(column)[2:].tolist()
    group = new.spans["s"]
    assert (group.name, group.attrs) == ("mine", {"by": "me"})
    assert [(span.text, span.id_) for span in group] == [("#go", ""), ("Acme Inc", "a1")]
    assert new.similarity(new) == new[:1].similarity(new) == 0.5
    assert (new.tensor[1:, 0].tolist(), new.sentiment, new.cats) == (
        [2, 3, 4, 5, 6],
        0.25,
        {"a": 1},
    )


@pytest.mark.parametrize(
    "marks, sentences",
    [
        (["~"], ["One. Two ~", "three; Dr. Four"]),
        ([".", ";"], ["One.", "Two ~ three;", "Dr. Four"]),
    ],
)
def test_punct_chars(marks, sentences):
    doc = pipeline("sentencizer", tokenizer={}, punct_chars=marks)("One. Two ~ three; Dr. Four")
    assert [sentence.text for sentence in doc.sents] == sentences


def test_pipe_obeys_the_error_handler():
    nlp = pipeline("sentencizer")
    parsed = spacy.tokens.Doc(nlp.vocab, ["It", "ran"], heads=[1, 1], deps=["nsubj", "ROOT"])
    with pytest.raises(ValueError, match="parsed Doc"):
        list(nlp.pipe([parsed]))
    nlp.set_error_handler(spacy.util.ignore_error)
    assert [doc.text for doc in nlp.pipe([parsed, "Fine."])] == ["Fine."]


def test_a_users_own_language_class_has_the_rules_of_its_base():
    class Legal(spacy.util.get_lang_class("en")):
        lang = "legal_en"

    nlp = use_tokenizer(Legal())
    nlp.add_pipe("textnorm_lemmatizer")
    assert [token.lemma_ for token in nlp("mice don't")] == ["mouse", "do", "not"]


def test_own_lemmas_are_saved(tmp_path):
    (tmp_path / "lemmas.csv").write_text("data,datum\n")
    pipeline("lemmatizer", exceptions=str(tmp_path / "lemmas.csv")).to_disk(tmp_path / "saved")
    (tmp_path / "lemmas.csv").unlink()
    assert [token.lemma_ for token in spacy.load(tmp_path / "saved")("Data grew")] == [
        "datum",
        "grow",
    ]

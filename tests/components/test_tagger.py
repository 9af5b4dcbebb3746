import pickle
from weakref import WeakSet

import pytest
import spacy
from hypothesis import given
from spacy.tokens import Doc, DocBin
from spacy.training import Example

from nltk_ext import pos_tag
from nltk_ext.stem import Lemmatizer
from spacy_textnorm.components.attributes import tagging
from tests.helpers import MESSY, PAGES, pipeline

NLP = pipeline("sentencizer", "tagger", "lemmatizer", tokenizer={})
LEMMAS_ALONE = pipeline("sentencizer", "lemmatizer", tokenizer={})
SAW = "We saw a saw. She's left, and he's here."


def annotations(doc):
    return [(token.tag_, token.pos_, str(token.morph), token.lemma_) for token in doc]


def marked(sentence):
    """The token that follows an asterisk."""
    doc = NLP(sentence.replace("*", ""))
    return next(token for token in doc if token.idx == sentence.index("*"))


@pytest.mark.parametrize(
    "sentence, pos",
    [
        ("They *have eaten.", "AUX"),
        ("They *have two cats.", "VERB"),
        ("*Did you call her?", "AUX"),
        ("She *did the work.", "VERB"),
        ("The soup *is hot.", "AUX"),
        ("There *is a fly in it.", "VERB"),
        ("We ate *before the guests arrived.", "SCONJ"),
        ("We ate *before the show.", "ADP"),
        ("He left *without paying.", "SCONJ"),
        ("He left *without his coat.", "ADP"),
        ("I know *that she left.", "SCONJ"),
        ("*That dog barks.", "DET"),
        ("*That is true.", "PRON"),
        ("It is *not mine.", "PART"),
        ("She gave *up.", "ADP"),
        ("*Nobody came.", "PRON"),
        ("She lives in the *United Kingdom.", "ADJ"),
        ("It rose by 5*%.", "SYM"),
        ("See *https://example.org/a now.", "PROPN"),
        ("one *\n two", "SPACE"),
    ],
)
def test_parts_of_speech(sentence, pos):
    assert marked(sentence).pos_ == pos


@pytest.mark.parametrize(
    "sentence, tag, features",
    [
        ("I *walked home.", "VBD", "Mood=Ind|Number=Sing|Person=1|Tense=Past|VerbForm=Fin"),
        ("The girls *walked.", "VBD", "Mood=Ind|Number=Plur|Person=3|Tense=Past|VerbForm=Fin"),
        ("It was *stolen.", "VBN", "Tense=Past|VerbForm=Part|Voice=Pass"),
        ("He has *stolen it.", "VBN", "Tense=Past|VerbForm=Part"),
        ("Please *sit down.", "VB", "Mood=Imp|VerbForm=Fin"),
        ("I want to *sit down.", "VB", "VerbForm=Inf"),
        ("We saw *you.", "PRP", "Case=Acc|Person=2|PronType=Prs"),
        ("*You saw us.", "PRP", "Case=Nom|Person=2|PronType=Prs"),
        ("It took *1,200 days.", "CD", "NumForm=Digit|NumType=Card"),
        ("It is a *bigger box.", "JJR", "Degree=Cmp"),
        ("It is a well*-known song.", "HYPH", ""),
        ("It is *(perhaps) true.", "-LRB-", ""),
        ('Say "yes*" now.', "''", ""),
    ],
)
def test_tags_and_features(sentence, tag, features):
    token = marked(sentence)
    assert (token.tag_, str(token.morph)) == (tag, features)


@given(MESSY)
def test_every_token_is_annotated_and_keeps_its_lemma(text):
    doc = NLP(text)
    assert all(doc.has_annotation(name, require_complete=True) for name in ("TAG", "POS", "MORPH"))
    alone = LEMMAS_ALONE(text)
    assert [t.lemma_ for t in doc if t.is_alpha] == [t.lemma_ for t in alone if t.is_alpha]


@pytest.mark.parametrize("steps", [["sentencizer"], []], ids=["in sentences", "as one sentence"])
def test_the_tagger_changes_no_lemma_of_a_long_text(steps):
    """The tagger asks the second stage about more words than the lemmatizer alone does."""
    text = " ".join(" ".join(page.read_text("utf-8").split()) for page in PAGES)
    tagged = pipeline(*steps, "tagger", "lemmatizer", tokenizer={})(text)
    alone = pipeline(*steps, "lemmatizer", tokenizer={})(text)
    assert not [(a.text, a.lemma_, b.lemma_) for a, b in zip(tagged, alone) if a.lemma != b.lemma]


def test_the_tags_are_those_of_pos_tag():
    doc = NLP("The old saw left marks, and I saw them")
    assert [(token.text, token.tag_) for token in doc] == pos_tag([token.text for token in doc])


@pytest.mark.parametrize("order", [("tagger", "lemmatizer"), ("lemmatizer", "tagger")])
def test_the_network_is_asked_once_and_both_agree(order, monkeypatch):
    calls, tag = [], tagging.tag
    monkeypatch.setattr(tagging, "tag", lambda *arguments: calls.append(1) or tag(*arguments))
    doc = pipeline("sentencizer", *order, tokenizer={})(SAW)
    assert len(calls) == 1 and annotations(doc) == annotations(NLP(SAW))


@pytest.mark.parametrize(
    "word, expected",
    [
        ("saw", [("VERB", "see"), ("NOUN", "saw")]),
        pytest.param(
            "'s",
            [("AUX", "have"), ("AUX", "be")],
            marks=pytest.mark.xfail(reason='with no object, "\'s left" is read as "is left"'),
        ),
    ],
)
def test_a_words_lemma_follows_its_tag(word, expected):
    assert [(t.pos_, t.lemma_) for t in NLP(SAW) if t.text == word] == expected


def test_a_renamed_and_unpickled_tagger_still_shares_its_pass(monkeypatch):
    nlp = pipeline("lemmatizer", "tagger")
    nlp.rename_pipe("textnorm_tagger", "tags")
    monkeypatch.setattr(tagging, "TAGGERS", WeakSet())  # as in a new process
    nlp = pickle.loads(pickle.dumps(nlp))
    calls, tag = [], tagging.tag
    monkeypatch.setattr(tagging, "tag", lambda *arguments: calls.append(1) or tag(*arguments))
    doc = nlp.get_pipe("textnorm_lemmatizer")(nlp.make_doc(SAW))
    assert len(calls) == 1
    assert nlp.get_pipe("tags")(doc).has_annotation("TAG") and len(calls) == 1


def test_the_lemmatizer_obeys_what_was_changed_after_the_tagger():
    nlp = pipeline("tagger", "lemmatizer")
    ruler = nlp.add_pipe("attribute_ruler", after="textnorm_tagger")
    ruler.add([[{"ORTH": "We"}, {"ORTH": "saw"}]], {"POS": "NOUN"}, index=1)
    assert [token.lemma_ for token in nlp("We saw it. They saw it.")][1::4] == ["saw", "see"]


def test_a_doc_that_has_changed_is_tagged_anew():
    nlp = pipeline("tagger", "lemmatizer", overwrite=True)
    doc = nlp("We saw ice cream")
    with doc.retokenize() as retokenizer:
        retokenizer.merge(doc[2:])
        retokenizer.split(doc[0], ["W", "e"], [doc[1], doc[1]])
    fresh = Doc(nlp.vocab, [t.text for t in doc], [bool(t.whitespace_) for t in doc])
    assert annotations(nlp(doc)) == annotations(nlp(fresh))


def test_it_reads_corrections():
    token = pipeline("speller", "tagger")("The libaries were closed.")[1]
    assert (token.tag_, token.pos_) == ("NNS", "NOUN")


@pytest.mark.parametrize(
    "known, overwrite, expected",
    [
        ({"pos": ["", "NOUN"]}, False, ("NN", "NOUN", "Number=Sing")),
        ({"tags": ["", "VB"]}, False, ("VB", "VERB", "VerbForm=Inf")),
        ({"morphs": ["", "Own=Yes"]}, False, ("VBD", "VERB", "Own=Yes")),
        ({"tags": ["", "mine"], "morphs": ["", "A=B"]}, False, ("mine", "VERB", "A=B")),
        ({"pos": ["", "NOUN"], "tags": ["", "NN"]}, True, ("VBD", "VERB")),
    ],
)
def test_overwriting(known, overwrite, expected):
    nlp = pipeline("tagger", overwrite=overwrite)
    first, second = annotations(nlp(Doc(nlp.vocab, ["We", "saw"], **known)))
    assert first[:2] == ("PRP", "PRON") and second[: len(expected)] == expected


def test_saving(tmp_path):
    NLP.to_disk(tmp_path)
    for nlp in spacy.load(tmp_path), pickle.loads(pickle.dumps(NLP)):
        assert annotations(nlp(SAW)) == annotations(NLP(SAW))
    (doc,) = DocBin().from_bytes(DocBin(docs=[NLP(SAW)]).to_bytes()).get_docs(spacy.Vocab())
    assert annotations(doc) == annotations(NLP(SAW))


def test_labels_outlive_a_memory_zone_and_reach_another_vocabulary():
    nlp = pipeline("tagger")
    with nlp.memory_zone():
        nlp("VBD PRP")
    assert nlp("We left")[1].tag_ == "VBD"
    assert nlp.get_pipe("textnorm_tagger")(Doc(spacy.Vocab(), ["We", "left"]))[1].tag_ == "VBD"


def test_pipe_loses_no_doc_before_one_that_fails():
    tagger, docs = NLP.get_pipe("textnorm_tagger"), [NLP.make_doc("cats"), ["no Doc"]]
    stream = tagger.pipe(docs)
    assert next(stream)[0].tag_ == "NNS"
    with pytest.raises(AttributeError):
        next(stream)


def test_scores():
    gold = {"tags": ["PRP", "NN"], "pos": ["PRON", "VERB"], "morphs": ["A=B", "A=B"]}
    scores = NLP.evaluate([Example.from_dict(NLP.make_doc("We left"), gold)])
    assert (scores["tag_acc"], scores["pos_acc"], scores["morph_acc"]) == (0.5, 1, 0)


def test_its_labels_are_the_tags_that_it_gives():
    labels = NLP.get_pipe("textnorm_tagger").labels
    assert {token.tag_ for token in NLP(SAW + ' A (well-known)\n\n"one"')} <= set(labels)
    assert "HAS" not in labels and NLP.pipe_labels["textnorm_tagger"] == list(labels)


def test_it_is_for_english():
    with pytest.raises(ValueError, match="the tagger has no rules for the language 'de'"):
        pipeline("tagger", lang="de")


@pytest.mark.parametrize("name", ["United States", "Philippines", "Beatles", "Rocky Mountains"])
def test_keeping_names(name, tmp_path):
    words = ["Two", "cities", "love", "the", *name.split()]
    expected = ["two", "city", "love", "the", *name.split()]
    assert Lemmatizer(keep_names=True).lemmatize_words(words) == expected
    for first in [], ["tagger"]:
        (nlp := pipeline(*first)).add_pipe("textnorm_lemmatizer", config={"keep_names": True})
        nlp.to_disk(tmp_path)
        for each in nlp, spacy.load(tmp_path), pickle.loads(pickle.dumps(nlp)):
            assert [token.lemma_ for token in each(" ".join(words))] == expected


def test_names_are_made_singular_by_default():
    assert NLP("the United States")[2].lemma_ == Lemmatizer().lemmatize("States", "NNPS") == "State"
    assert Lemmatizer(keep_names=True).lemmatize("States", "NNPS") == "States"


def test_a_sourced_lemmatizer_heeds_the_pipeline_that_runs_it(trained):
    """A trained tagger's tags only advise, but tags that a user has set are obeyed."""

    def lemma(nlp):
        doc = nlp.make_doc("We saw the geese")
        doc[1].tag_ = "NN"
        return nlp.get_pipe("textnorm_lemmatizer")(doc)[1].lemma_

    old, new = spacy.load(trained, exclude=["parser", "ner"]), spacy.blank("en")
    old.add_pipe("textnorm_lemmatizer")
    new.add_pipe("textnorm_lemmatizer", source=old)
    assert (lemma(old), lemma(new)) == ("see", "saw")


def test_a_sourced_component_belongs_to_its_new_pipeline():
    old, new = pipeline("token_exceptions", "lemmatizer"), spacy.blank("en")
    for name in old.pipe_names:
        assert new.add_pipe(name, source=old).nlp is new
    assert [token.lemma_ for token in pickle.loads(pickle.dumps(new))("geese")] == ["goose"]

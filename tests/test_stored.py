"""What users stored with a release opens in every later one. Never regenerate tests/stored."""

import lzma

import pytest
import spacy
from spacy.tokens import DocBin

import spacy_textnorm
from nltk_ext.chat import Eliza
from nltk_ext.spell import SpellCorrector
from nltk_ext.tag import Tagger
from nltk_ext.tokenize import (
    BPETokenizer,
    SentenceTokenizer,
    UnigramTokenizer,
    WordPieceTokenizer,
    WordTokenizer,
)
from tests.helpers import ROOT

FIRST, SECOND, THIRD, FOURTH = (ROOT / f"tests/stored/{version}" for version in (1, 2, 3, 4))
TEXT = "Ask Brgm. Okoro in New York about the hunt. Whatcha want, AB-12?"


def check(doc):
    assert [sentence[0].text for sentence in doc.sents] == ["Ask", "What"]
    assert doc[5].text == "New York" and doc[8]._.correction == doc[8].lemma_ == "hund"
    assert doc[8]._.misspelled and doc[8]._.suggestions[0] == "hund" and doc[8]._.stem == "hund"
    assert doc._.normalized == "ask brgm. okoro in NYC about the hunt. whatcha want, ab-12?"
    assert [span.text for span in doc.spans["textnorm"]] == ["AB-12"]
    assert doc[7]._.subwords == ["Ġthe"] and doc[10]._.sent_start_probability == 1


def test_a_saved_pipeline():
    check(spacy.load(FIRST / "pipeline")(TEXT))


def test_a_docbin():
    spacy_textnorm.register_extensions()
    (doc,) = DocBin().from_disk(FIRST / "docs.spacy").get_docs(spacy.blank("en").vocab)
    check(doc)


def test_saved_tokenizers():
    assert [t.text for t in spacy.load(FIRST / "maxmatch")("研究生命")] == ["研究", "生命"]
    assert [t.text for t in spacy.load(FIRST / "regexp")("a-b c")] == ["a-b", "c"]


def test_models():
    assert SentenceTokenizer.load(FIRST / "sentences.json").abbreviations == ["Brgm."]
    assert (
        SpellCorrector.load(FIRST / "speller.model").correct("der hunt schlaft")
        == "der Hund schläft"
    )
    assert Eliza(FIRST / "eliza.txt").respond("I lost my key") == "Where is your key?"
    for kind, name, pieces in (
        (BPETokenizer, "bpe", ["low", "e", "s", "t", "</w>"]),
        (WordPieceTokenizer, "wordpiece", ["lowe", "##s", "##t"]),
        (UnigramTokenizer, "unigram", ["▁low", "e", "s", "t"]),
    ):
        assert kind.load(FIRST / f"{name}.json").tokenize("lowest") == pieces


def test_version_2_of_a_pipeline_and_of_a_doc():
    nlp = spacy.load(SECOND / "pipeline")
    (stored,) = DocBin().from_disk(SECOND / "docs.spacy").get_docs(nlp.vocab)
    for doc in (nlp("Gizmos hold teh data; TONITE"), stored):
        assert [token.norm_ for token in doc[:2]] == ["gizmo", "plural"]
        assert doc[3]._.correction == "the" and doc[4].lemma_ == "datum"
        assert doc[6]._.normalized == "tonight" and doc[6]._.sent_start_probability == 1
    assert stored[2]._.correction == "keep"


def test_version_2_of_a_speller_has_a_network(tmp_path):
    """The sample knows four words, and its network only that "than" follows "bigger"."""
    (path := tmp_path / "a.model").write_bytes(
        lzma.decompress((SECOND / "speller.model.xz").read_bytes())
    )
    assert SpellCorrector.load(path).correct("then biger then mine") == "then bigger than mine"


def test_version_3_of_a_speller_has_weights_and_a_layout(tmp_path):
    """The sample was trained on the miniature corpus."""
    (path := tmp_path / "a.model").write_bytes(
        lzma.decompress((THIRD / "speller.model.xz").read_bytes())
    )
    typed = "A trcator is bigger then the barn."
    assert SpellCorrector.load(path).correct(typed) == "A tractor is bigger than the barn."


def test_version_4_of_a_speller_has_phrases():
    speller = SpellCorrector.load(FOURTH / "speller.model")
    assert speller.correct_query("round loo seat, cordles") == "round toilet seat, cordless"


def test_version_3_of_a_component_has_the_counts_of_words():
    nlp = spacy.blank("en")
    nlp.add_pipe("textnorm_speller").from_disk(FOURTH / "speller.component")
    assert nlp("We add the zorbote to it.")._.corrected == "We add the zorbite to it."


def test_a_pipeline_with_a_trained_tagger_and_a_lexicon():
    doc = spacy.load(FOURTH / "trained-pipeline")("Die Vögel haben die Gartenhäuser gesucht.")
    assert [token.lemma_ for token in doc] == "der Vogel haben der Gartenhaus suchen .".split()
    assert [token.tag_ for token in doc] == "ART NN VAFIN ART NN VVPP $.".split()
    assert doc[4].pos_ == "NOUN" and doc[4].morph.get("Number") == ["Plur"]


def test_a_tagger_with_a_second_stage_and_word_classes():
    tag = Tagger.load(FOURTH / "second-stage.model").tag
    for sign, part in ("to", "VERB"), ("an", "NOUN"):
        assert tag(f"{sign} so very much so now walk".split())[-1] == ("walk", part)
        assert tag(f"walk so very much so now {sign}".split())[0] == ("walk", part)


def test_a_tagger_that_extends_the_english_one():
    tagger = Tagger.load(FOURTH / "extended.model")
    assert tagger.tag(["ping", "the", "main"]) == [("ping", "VB"), ("the", "DT"), ("main", "NN")]
    assert [tag for _, tag in tagger.tag(["We", "saw", "geese"])] == ["PRP", "VBD", "NNS"]


def test_a_model_of_words_with_a_dictionary_and_a_second_stage():
    """The sample learned from noisy cuts, so the answers depend on every feature."""
    tokenize = WordTokenizer.load(FOURTH / "words.model").tokenize
    for cut in (FOURTH / "words.txt").read_text("utf-8").splitlines():
        assert tokenize(cut.replace(" ", "")) == cut.split()


def test_a_pipeline_with_models_of_words_and_of_sentences():
    doc = spacy.load(FOURTH / "segmenting-pipeline")("turn off the heating play 图书馆的书")
    assert [[t.text for t in s][-3:] for s in doc.sents] == [
        ["off", "the", "heating"], ["图书馆", "的", "书"],
    ]  # fmt: skip


def test_a_supervised_model_of_sentences():
    splitter = SentenceTokenizer.load(FOURTH / "sentences.model")
    found = splitter.boundaries("call my office set a timer for play time is the date how")
    assert [chance for _, chance in found] == pytest.approx([0.999, 0.064, 0.619], abs=1e-3)
    assert splitter.abbreviations == ["Brgm."]

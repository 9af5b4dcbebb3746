"""A splitter that is trained on a user's sentences, with stops or without."""

import pickle
import random
import subprocess
import sys

import pytest
import spacy
from hypothesis import given
from spacy.tokens import DocBin

from benchmarks.treebanks.segmenting import sentences_f1
from nltk_ext.tokenize import SentenceTokenizer, WordTokenizer
from tests.helpers import MESSY, ROOT, needed, pipeline

COMMANDS = ROOT / "examples/commands.txt"
SAID = ["turn off the heating", "play the next song", "what is the weather like"]
NAMES = "Ana Ben Clara Dev Emil Farah Gus Hana".split()


def train(sentences, **options):
    return SentenceTokenizer.train(sentences, supervised=True, **options)


def prose(ending=".", count=200):
    """Sentences that begin and end with names, and have more of them inside."""
    choice = random.Random(0).choice
    verbs = ["saw", "met", "wrote to", "thanked"]
    return [f"{choice(NAMES)} {choice(verbs)} {choice(NAMES)}{ending}" for _ in range(count)]


@pytest.fixture(scope="module")
def model(tmp_path_factory):
    train(COMMANDS).save(path := tmp_path_factory.mktemp("sentences") / "commands.model")
    return path


@pytest.fixture(scope="module")
def spoken(model):
    return SentenceTokenizer.load(model)


def test_sentences_with_no_stops(spoken):
    assert spoken.tokenize(" ".join(SAID)) == SAID
    assert ("model", "heating play") in spoken.explain(" ".join(SAID))


def test_thai_sentences_end_at_some_spaces():
    starts, ends = ["ผมไปตลาด", "วันนี้อากาศดี", "เขาอ่านหนังสือ"], ["แล้วกลับบ้านครับ", "และกินข้าวค่ะ"]
    tokenizer = train([f"{a} {b}" for a in starts for b in ends] * 8, language="th")
    new = ["พรุ่งนี้ฝนตก และลมแรงครับ", "ผมไปโรงเรียน แล้วเล่นฟุตบอลค่ะ"]
    assert tokenizer.tokenize(" ".join(new)) == new


@pytest.mark.parametrize(
    "cut",
    [
        "turn off the heating\n\n¦in the hall",
        "# turn off the radio play the news\n¦call my sister",
        "```\nturn off the radio play the news\n```",
        "turn on `the radio play the` news",
        "play https://example.org/play?what.is ¦call my sister",
        "Ana: turn off the radio ¦play the news\n¦Ben: call my sister",
        "call @ana ¦turn off the radio ¦play the news",
        "Turn it off. ¦Play it again.",
    ],
)
def test_blocks_code_and_addresses_come_first(spoken, cut):
    assert spoken.tokenize(cut.replace("¦", "")) == [piece.strip() for piece in cut.split("¦")]


def test_punctuation_only_turns_the_cuts_off(model):
    text = " ".join(SAID)
    assert SentenceTokenizer.load(model, punctuation_only=True).tokenize(text) == [text]


def test_a_stream_gives_a_sentence_a_few_words_later(spoken):
    words = iter(" ".join(SAID * 100).replace(" ", " |").split("|"))
    assert next(spoken.stream(words)) == SAID[0] and len(list(words)) > 1280


@given(MESSY)
def test_a_stream_gives_the_same_sentences(spoken, text):
    text = f"play the news {text} call my sister turn it off"
    assert list(spoken.stream(iter(text))) == spoken.tokenize(text)


def test_chunks(spoken):
    assert [chunk.text for chunk in spoken.chunks(" ".join(SAID), 30)] == SAID


@pytest.mark.parametrize("heading", ["Letters to Ana", "Ana and Ben:", "Thanks Gus )"])
def test_headings_among_shuffled_sentences_do_not_teach_it_to_cut_prose(heading):
    sentences = prose()
    sentences[::4] = [heading] * 50
    text = "Ben sent Letters to Ana Clara and Emil Thanks Gus Hana said."
    assert train(sentences, language="de").tokenize(f"{text} {text}") == [text, text]


@pytest.mark.parametrize("blank_at", [0, 2, 100])
def test_a_stray_blank_line_marks_no_paragraphs(blank_at):
    sentences = prose()
    sentences[::3] = ["Letters to Ana"] * 67
    sentences.insert(blank_at, "")
    text = "Letters to Ana Clara saw Ben."
    assert train(sentences, language="de").tokenize(text) == [text]


def test_marked_paragraphs_do_teach_it():
    sentences = [line for pair in zip(prose(" today"), prose(), prose()) for line in (*pair, "")]
    expected = ["Gus met Ana today", "Ben saw Dev."]
    assert train(sentences).tokenize(" ".join(expected)) == expected


@pytest.mark.parametrize("mark", [" |", ":", ";"])
def test_a_mark_that_ends_its_sentences_is_a_stop_and_nothing_else_is(mark):
    expected = [f"Ana met Ben Clara saw Dev{mark}", f"Gus saw Emil{mark}"]
    assert train(prose(mark), language="xx").tokenize(" ".join(expected)) == expected


def test_it_overrules_a_rule_that_the_data_contradicts():
    ordinals = [f"{s[:-1]} on the {n % 28 + 1}. Day." for n, s in enumerate(prose())]
    expected = ["Ana came on the 30. Day.", "Ben left."]
    assert SentenceTokenizer("xx").tokenize(" ".join(expected)) != expected
    assert train(ordinals, language="xx").tokenize(" ".join(expected)) == expected


def test_abbreviations_are_learned_and_the_users_are_kept(tmp_path):
    sentences = [*prose(), "Ana met Brgm. Lindt.", "Ben saw Brgm. Okoro."]
    train(sentences, language="xx", abbreviations=["Insp."]).save(tmp_path / "model")
    tokenizer, text = SentenceTokenizer.load(tmp_path / "model"), "We met Brgm. Li and Insp. Roy."
    assert tokenizer.abbreviations == ["Insp.", "brgm."] and tokenizer.tokenize(text) == [text]


@pytest.mark.parametrize(
    "data, message",
    [([], "has no sentences"), (["One. Two."], "only one sentence"), ([3], "must be a string")],
)
def test_bad_data_is_refused(data, message):
    with pytest.raises((ValueError, TypeError), match=message):
        train(data)


def test_a_wrong_or_damaged_model_is_refused(model, tmp_path):
    with pytest.raises(ValueError, match="is a model for english, not german"):
        pipeline("sentencizer", lang="de", model=str(model))("Hallo")
    with pytest.raises(ValueError, match="is a sentences model, not a words model"):
        WordTokenizer.load(model)
    with pytest.raises(ValueError, match="is an installed model"):
        SentenceTokenizer.load(ROOT / "spacy_textnorm/data/sentences.model")
    (cut := tmp_path / "cut").write_bytes(model.read_bytes()[:-1])
    with pytest.raises(ValueError, match="damaged or incomplete"):
        SentenceTokenizer.load(cut)


def test_a_pipeline_holds_its_model(model, spoken, tmp_path):
    (copy := tmp_path / "copy").write_bytes(model.read_bytes())
    nlp = pipeline("sentencizer", model=str(copy))
    nlp.to_disk(tmp_path / "nlp")
    copy.unlink()
    overridden = {"components.textnorm_sentencizer.abbreviations": ["Brgm."]}
    loaded = [spacy.load(tmp_path / "nlp", config=config) for config in ({}, overridden)]
    for each in *loaded, pickle.loads(pickle.dumps(nlp)):
        assert [sentence.text for sentence in each(" ".join(SAID)).sents] == SAID
    assert pickle.loads(pickle.dumps(spoken)).tokenize(" ".join(SAID)) == SAID


def test_spacy_train(tmp_path):
    nlp, lines = spacy.blank("en"), COMMANDS.read_text("utf-8").splitlines()
    docs = [spacy.tokens.Doc.from_docs(list(nlp.pipe(lines[i : i + 5]))) for i in range(0, 30, 5)]
    DocBin(docs=docs).to_disk(corpus := tmp_path / "corpus.spacy")
    command = [sys.executable, "-m", "spacy", "train", ROOT / "configs/train-sentences.cfg"]
    paths = ["-o", tmp_path, "--paths.train", corpus, "--paths.dev", corpus]
    assert "SENTS_F" in subprocess.check_output([*command, *paths], text=True)
    trained = spacy.load(tmp_path / "model-best")
    assert [sentence.text for sentence in trained(" ".join(SAID)).sents] == SAID


@pytest.mark.parametrize(
    "code, floor", [("en", 84), ("th", 30), ("de", 77.9), ("pt", 79.6), ("ru", 94.1)]
)
def test_accuracy(data, code, floor):
    folder = needed(data / "languages" / code)
    trained = train(folder / "train.conllu.gz", language=code)
    score, before = (
        sentences_f1(each, folder / "dev.conllu.gz") for each in (trained, SentenceTokenizer(code))
    )
    assert score >= max(floor, before)

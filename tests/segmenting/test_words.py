"""A trained tokenizer cuts the runs of unspaced scripts, and leaves the rest to the rules."""

import pickle
import warnings

import pytest
import regex
import spacy
from hypothesis import given
from hypothesis import strategies as st

import spacy_textnorm
from benchmarks.treebanks.segmenting import dictionary_of, words_f1
from nltk_ext import word_tokenize
from nltk_ext.tokenize import SentenceTokenizer, WordTokenizer
from spacy_textnorm.core.treebank.examples import from_file
from tests.helpers import DICTIONARY_PACKAGES, MESSY, ROOT, needed, pipeline

CHINESE = ROOT / "examples/chinese.txt"
TEXT, WORDS = "他们喜欢图书馆。", ["他们", "喜欢", "图书馆", "。"]
THAI = ["ฉัน ชอบ น้ำ", "เขา ไป เกาะ", "เขา เกิด พ.ศ. 2540", "ฉัน ไป โรงเรียน ."] * 5
_PIECES = (
    "我们 学校 ไป เ น้ำ ำ ា ក ្ស က ္ ｶ ﾞ か \u3099 \ufe0f \u200d 〇 . # @ / a 1 http://a.org/ 👍🏽"
)
UNSPACED = st.lists(st.sampled_from([*_PIECES.split(), " "]), max_size=12).map("".join)


@pytest.fixture(scope="module")
def model(tmp_path_factory):
    path = tmp_path_factory.mktemp("words") / "zh.model"
    WordTokenizer.train(CHINESE, language="zh").save(path)
    return path


@pytest.fixture(scope="module")
def eager():
    """It has learned to cut between any two clusters of every script."""
    lines = ["我 们 か ｶ", "ไป ก ข", "ក ស ក", "က ခ က", "ກ ຂ ກ"] * 20
    return WordTokenizer.train(lines, language="xx")


@pytest.mark.parametrize(
    "cut",
    [
        "我们|在|北京|学习|了|3.5|年|。",
        "他|喜欢|iPhone|和|C++",
        "请|访问|https://example.org/a|学习|中文",
        "请|访问|https://example.org/|学习",
        "请|访问|https://example.org/wiki/北京|。",
        "https://example.org/news/|を",
        "https://例子.测试/路径",
        "我们|a@b.org|学习",
        "我|喜欢|👩🏽‍🍳|咖啡|:)",
        "我|喜欢|#nlp|和|@ann|的|书",
        "我|喜欢|#北京|，|@张三",
        "F#|很|好",
        "北京|/|上海|/|学校",
        "/home/学生/a.txt",
        "下午|5:30|到|2024-01-05|上课",
        "¯\\_(ツ)_/¯|很|好",
    ],
)
def test_only_runs_are_cut(model, cut):
    assert WordTokenizer.load(model).tokenize(cut.replace("|", "")) == cut.split("|")


@given(
    MESSY.filter(lambda text: not regex.search(r"[\u0e00-\U0001efff\U00020000-\U0003ffff]", text))
)
def test_other_text_is_tokenized_as_without_a_model(eager, text):
    assert eager.explain(text) == WordTokenizer(language="xx").explain(text)


@given(UNSPACED)
def test_offsets_are_exact_and_no_grapheme_of_a_run_is_cut(eager, text):
    spans, edges = list(eager.span_tokenize(text)), {g.start() for g in regex.finditer(r"\X", text)}
    assert "".join(text[start:end] for start, end in spans) == text.replace(" ", "")
    for (rule, _), (start, end) in zip(eager.explain(text), spans):
        assert rule != "model" or {start, end} <= {*edges, len(text)}


@pytest.mark.parametrize("cut", ["เกาะ|น้ำ|ก", "ក្ស|ក", "က္ခ|က", "ｶﾞ|か\u3099|葛\U000e0100|我"])
def test_clusters_stay_whole(eager, cut):
    assert eager.tokenize(cut.replace("|", "")) == cut.split("|")


def test_a_thai_abbreviation_keeps_its_periods():
    tokenize = WordTokenizer.train(THAI, language="th").tokenize
    assert tokenize("ฉันเกิดพ.ศ.2540") == ["ฉัน", "เกิด", "พ.ศ.", "2540"]
    assert tokenize("เขาไปโรงเรียน.") == ["เขา", "ไป", "โรงเรียน", "."]


def test_a_script_that_was_not_learned_stays_whole(model):
    assert WordTokenizer.load(model).tokenize("ฉันชอบน้ำ我们") == ["ฉันชอบน้ำ", "我们"]


def test_a_very_long_run(model):
    words = ["学生", "去", "图书馆", "看", "书", "学生", "去", "图书馆"] * 1000
    assert WordTokenizer.load(model).tokenize("".join(words)) == words


@pytest.mark.parametrize(
    "options, cut",
    [
        ({"phrases": ["北京大学"]}, "我|在|北京大学|学习"),
        ({"phrases": ["书馆"]}, "去|图|书馆|看|书"),
        ({"phrases": ["大学", "大学生"]}, "大学生|在|大学"),
        ({"phrases": ["T恤", "卡拉OK"]}, "喜欢|T恤|和|卡拉OK"),
        ({"phrases": ["学习 中文"]}, "我们|学习 中文"),
        ({"phrases": ["New York"]}, "New|的|York|的|New York"),
        ({"exceptions": {"图书馆": ["图书", "馆"]}}, "去|图书|馆|看|书"),
    ],
)
def test_phrases_and_exceptions_win(model, options, cut):
    assert WordTokenizer.load(model, **options).tokenize(cut.replace("|", "")) == cut.split("|")


def test_a_phrase_does_not_end_inside_a_cluster():
    tokenizer = WordTokenizer.train(THAI, language="th", phrases=["ชอบน"])
    assert tokenizer.tokenize("ฉันชอบน้ำ") == ["ฉัน", "ชอบ", "น้ำ"]


def test_explain(model):
    explained = WordTokenizer.load(model, phrases=["北京大学"]).explain("喜欢北京大学3")
    assert explained == [("model", "喜欢"), ("phrase", "北京大学"), ("number", "3")]


def test_a_dictionary_gives_words_that_the_text_lacks():
    characters = [chr(0x4E00 + number) for number in range(1200)]
    words = ["".join(characters[i : i + 2 + i % 2]) for i in range(0, 1200, 3)]
    sentences = [words[i : i + 5] for i in range(0, 390, 5)]
    tokenizer = WordTokenizer.train(sentences, language="zh", dictionary=words)
    assert tokenizer.tokenize("".join(words[:-11:-1])) == words[:-11:-1]


def test_every_form_of_the_data_gives_the_same_bytes(model, tmp_path):
    lines = CHINESE.read_text("utf-8").splitlines()
    rows = (enumerate(line.split(), 1) for line in lines)
    treebank = tmp_path / "treebank.txt"
    treebank.write_text(
        "\n".join(
            "".join(f"{n}\t{w}" + "\t_" * 7 + "\tSpaceAfter=No\n" for n, w in r) for r in rows
        ),
        "utf-8",
    )
    for data in lines, [line.split() for line in lines], [str(CHINESE)], treebank:
        WordTokenizer.train(data, language="chinese").save(tmp_path / "again")
        assert (tmp_path / "again").read_bytes() == model.read_bytes()


@pytest.mark.parametrize(
    "data, options, message",
    [
        ([], {}, "has no sentences"),
        (["the cat sat"], {}, "only for scripts without spaces"),
        (["我们在学校学习中文。他们在北京工作。"], {}, "is not cut into words"),
        (["我们 学习"], {"dictionary": ["cat"]}, "dictionary has no words in a script"),
        ([[1, 2]], {}, "must be a string or a list of strings"),
        (["missing.conllu"], {}, "missing.conllu"),
    ],
)
def test_bad_data_is_refused(data, options, message):
    with pytest.raises((ValueError, TypeError, FileNotFoundError), match=message):
        WordTokenizer.train(data, language="zh", **options)


def test_a_wrong_or_damaged_model_is_refused(model, tmp_path):
    with pytest.raises(ValueError, match="is a model for chinese, not thai"):
        WordTokenizer.load(model, language="th")
    with pytest.raises(ValueError, match="is a words model, not a sentences model"):
        SentenceTokenizer.load(model)
    (cut := tmp_path / "cut").write_bytes(model.read_bytes()[:-1])
    with pytest.raises(ValueError, match="damaged or incomplete"):
        spacy_textnorm.use_tokenizer(spacy.blank("zh"), model=cut)
    with pytest.raises(ValueError, match="nothing to save"):
        WordTokenizer().save(tmp_path / "none")


@pytest.mark.parametrize("code, text", [("zh", TEXT), ("ja", "私は行く"), ("th", "ฉันชอบ")])
def test_without_a_model_it_warns_once(code, text):
    for tokenize in WordTokenizer(language=code).tokenize, pipeline(tokenizer={}, lang=code):
        with pytest.warns(
            UserWarning, match=f"not be cut.*train words FILE --language {code}"
        ) as got:
            assert len(tokenize("Latin only")) == 2 and not got
            assert len(tokenize(text)) == len(tokenize(text))
        assert len(got) == 1


def test_nothing_else_warns(model):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert word_tokenize(TEXT) == [TEXT[:-1], "。"]
        assert WordTokenizer.load(model).tokenize(TEXT) == WORDS


def test_a_pipeline_holds_its_model(model, tmp_path):
    (copy := tmp_path / "copy").write_bytes(model.read_bytes())
    nlp = spacy_textnorm.use_tokenizer(spacy.blank("zh"), model=copy)
    nlp.tokenizer.add_special_case("图书馆", [{"ORTH": "图书"}, {"ORTH": "馆"}])
    nlp.to_disk(tmp_path / "nlp")
    copy.unlink()
    restored = pipeline(tokenizer={}, lang="zh").from_bytes(nlp.to_bytes())
    for each in spacy.load(tmp_path / "nlp"), pickle.loads(pickle.dumps(nlp)), restored:
        assert [token.text for token in each(TEXT)] == ["他们", "喜欢", "图书", "馆", "。"]
    assert pickle.loads(pickle.dumps(WordTokenizer.load(model))).tokenize(TEXT) == WORDS


def test_a_pipeline_of_any_language_takes_the_model(model):
    doc = pipeline(tokenizer={"model": str(model)}, lang="xx")(f" {TEXT}  ok")
    assert [token.text for token in doc] == [" ", *WORDS, " ", "ok"]


@pytest.mark.parametrize("address", ["a@b.org", "https://example.org/a", "#nlp"])
def test_the_exceptions_component_keeps_an_address_apart(model, address):
    nlp = pipeline("token_exceptions", tokenizer={"model": str(model)}, lang="zh", phrases=["看书"])
    assert [token.text for token in nlp(f"访问{address}学习看书")] == [
        "访问",
        address,
        "学习",
        "看书",
    ]


def trained_f1(data, code, **options):
    folder = needed(data / "languages" / code)
    tokenizer = WordTokenizer.train(folder / "train.conllu.gz", language=code, **options)
    return words_f1(tokenizer.tokenize, from_file(folder / "dev.conllu.gz").sentences)


@pytest.mark.slow
@pytest.mark.parametrize("code, floor", [("ja", 97.5), ("th", 90), ("zh", 93.6)])
def test_accuracy_with_no_dictionary(data, code, floor):
    assert trained_f1(data, code) >= floor


@pytest.mark.slow
@pytest.mark.parametrize("code, floor", [("ja", 97.9), ("th", 89.9), ("zh", 95.2)])
def test_accuracy_with_a_dictionary(data, code, floor, tmp_path):
    pytest.importorskip(DICTIONARY_PACKAGES[code])
    assert trained_f1(data, code, dictionary=dictionary_of(code, tmp_path)) >= floor


def test_max_size_packs_the_dictionary_and_changes_no_result(tmp_path):
    lines = ["我们 喜欢 学校", "他们 喜欢 我们"] * 10
    words = [chr(0x4E00 + a) + chr(0x5E00 + b) for a in range(100) for b in range(100)]
    sizes = []
    for max_size in None, 0.2:
        tokenizer = WordTokenizer.train(lines, language="zh", dictionary=words, max_size=max_size)
        tokenizer.save(path := tmp_path / "a.model")
        sizes.append(path.stat().st_size)
        assert tokenizer.tokenize("他们喜欢学校") == ["他们", "喜欢", "学校"]
    assert sizes[0] > 200_000 >= sizes[1]
    with pytest.raises(ValueError, match="needs at least"):
        WordTokenizer.train(lines, language="zh", dictionary=words, max_size=0.05)

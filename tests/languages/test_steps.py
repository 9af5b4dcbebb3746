"""Stop words, stems and search terms in other languages than English."""

import pickle
from functools import reduce

import nltk
import pytest
import Stemmer
from hypothesis import given, settings
from hypothesis import strategies as st
from spacy.tokens import Doc

from nltk_ext.corpus import stopwords
from nltk_ext.normalize import Normalizer
from spacy_textnorm.core.languages.stop_words import built_in_languages, stop_words_of
from tests.helpers import MESSY, json_lines, pipeline, textnorm


@pytest.mark.parametrize("name", built_in_languages())
def test_the_stop_words_are_nltks(nltk_data, name):
    theirs = nltk.corpus.stopwords.words(name)
    assert stopwords.words(name) == (sorted(theirs) if name == "english" else theirs)
    lists = stop_words_of(name)
    assert set(lists.negations) <= set(lists.words)


def test_stop_words_need_no_data(monkeypatch):
    monkeypatch.setattr(nltk.data, "path", [])
    nltk.corpus.stopwords._unload()
    assert len(stopwords.fileids()) == 14
    assert {"und", "och"} <= set(stopwords.words(["German", "swedish"]))
    with pytest.raises(LookupError, match=r"pip install \./languages/pl"):
        stopwords.words("polish")


@pytest.mark.parametrize(
    "code, step, text, result",
    [
        ("de", "remove_stopwords", "Das ist nicht der Hund", "nicht Hund"),
        ("de", ("remove_stopwords", {"negations": True}), "Das ist nicht der Hund", "Hund"),
        ("de", ("remove_stopwords", {"add": ["Hund"], "keep": ["ist"]}), "Das ist ein Hund", "ist"),
        ("de", ("remove_stopwords", {"add": ["Hund"], "built_in": False}), "der Hund", "der"),
        (
            "es",
            ("remove_stopwords", {"keep_names": True}),
            "Vivo en Los Ángeles",
            "Vivo Los Ángeles",
        ),
        ("es", "remove_stopwords", "Cómo y dónde comer", "comer"),
        ("pt", "remove_stopwords", "eu li sobre a EU ontem", "li sobre EU ontem"),
        ("fr", "remove_stopwords", "L’eau qu'il boit", "eau boit"),
        ("it", "remove_stopwords", "Dell'acqua e l'olio", "acqua olio"),
        ("uk", ("remove_stopwords", {"add": ["і"]}), "кіт і пес", "кіт пес"),
        ("de", ("equivalences", {"table": {"mfg": "Grüße"}}), "mfg u r", "Grüße u r"),
        ("ru", "tag_emoticons", "привет :)", "привет [EMOTICON+]"),
        ("fr", "stem", "l'ensemble continuellement", "l'ensembl continuel"),
        ("it", "split_elisions", "quell'anno, un po' d’olio", "quell anno, un po' d olio"),
        ("fr", "split_elisions", "aujourd'hui jusqu'à", "aujourd'hui jusqu à"),
        ("tr", ("casefold", {"dotless_i": True}), "IŞIK İyi", "ışık iyi"),
        ("xx", "character_pairs", "北京大学3年 书abc", "北京 京大 大学 3 年 书 abc"),
        ("th", "character_pairs", "น้ำดื่ม", "น้ำดื่ ดื่ม"),
    ],
)
def test_steps(code, step, text, result):
    assert Normalizer([step], language=code).normalize(text) == result


@pytest.mark.parametrize(
    "code, step, text, result",
    [
        ("fr", "lemmatize", "L'eau et les chevaux", "le eau et le cheval"),
        ("fr", ("lemmatize", {"context": False}), "l'eau Chevaux", "l'eau cheval"),
        ("ja", "lemmatize", "猫が寝た。", "猫 が 寝る た。"),
        ("zh", "split_words", "我们在学校，看a.org", "我们 在 学校，看 a.org"),
        ("zh", "remove_stopwords", "我们在学校", "学校"),
        ("pl", "remove_stopwords", "To nie jest pies", "nie pies"),
        ("de", "split_closed_compounds", "Arbeitsamt Frankfurt Amt", "Arbeit Amt Frankfurt Amt"),
    ],
)
def test_steps_that_need_a_package(packages, code, step, text, result):
    assert Normalizer([step], language=code).normalize(text) == result


@pytest.mark.parametrize(
    "code, steps, message",
    [
        ("de", "social-media", "the preset social-media is only for English"),
        ("fr", ["casefold", "transcript"], "the preset transcript is only for English"),
        ("klingon", "search", "the preset search has no rules"),
        ("de", ["lemmatize"], r"step lemmatize has no lemmas for German.*\./languages/de"),
        ("zh", ["split_words"], r"step split_words has no words for Chinese.*\./languages/zh"),
        ("en", ["split_closed_compounds"], "has no compounds for English$"),
        ("uk", ["remove_stopwords"], "no list for Ukrainian. Give your own"),
        ("de", ["equivalences"], "Give it your own `table`"),
        ("de", [("stem", {"mode": "ORIGINAL_ALGORITHM"})], "step stem: .*'mode'"),
    ],
)
def test_an_error_names_what_was_asked_for(code, steps, message):
    with pytest.raises(ValueError, match=message):
        Normalizer(steps, language=code)


SAME_TERMS = [
    ("de", "die <b>Häuser</b>", "Haus"),
    ("sv", "och bilarna", "bilar"),
    ("fr", "l’École", "ecole"),
    ("it", "quell'amico", "quell amici"),
    ("tr", "IŞIK İçin", "ışık"),
    ("ru", "Ёлки", "елки"),
    ("ja", "ｉＰｈｏｎｅ", "iphone"),
    ("xx", "Ab-Cd!", "ab cd"),
]


@pytest.mark.parametrize("code, one, other", SAME_TERMS)
def test_search_without_a_package(code, one, other):
    terms = Normalizer("search", language=code)
    assert terms(one) == terms(other) != []


@pytest.mark.parametrize(
    "code, one, other",
    [
        *SAME_TERMS,
        ("de", "ging", "GEHEN"),
        ("de", "Arbeitsämter", "Arbeit im Amt"),
        ("pl", "psami", "pies"),
        ("ja", "食べました", "食べる"),
        ("th", "สำหรับการทำงาน", "ทำงาน"),
    ],
)
def test_search_with_a_package(packages, code, one, other):
    terms = Normalizer("search", language=code)
    assert terms(one) == terms(other) != []


_PIECES = """l' L’eau dell' -moi donne-moi Häuser Arbeitsamt z.B. 3. geht's die Die nicht İ I
北京 大学 の 食べ น้ำ ๆ ， 1,5 r. się , . ' -""".split()
FOREIGN = st.lists(st.sampled_from([*_PIECES, *[" "] * 12]), max_size=12).map("".join)


@pytest.mark.parametrize("code", ["de", "fr", "it", "ja", "pl", "th", "tr", "xx"])
def test_the_short_cuts_of_search_agree_with_its_steps_in_turn(packages, code):
    together = Normalizer("search", language=code)
    steps = [Normalizer([step], language=code)._core for step in together.steps]
    # Alone, a step that needs words would be given another split_words.
    stages = [step._stages[-1] for step in steps]

    @given(FOREIGN | MESSY)
    @settings(max_examples=150)
    def check(text):
        result = together.annotate(text)
        assert (
            together.normalize(text)
            == result.text
            == reduce(lambda t, s: s.result(t), stages, text)
        )
        assert together(text) == together._core._scan(result.text).words()

    check()


@pytest.mark.parametrize(
    "code, name, text",
    [("de", "german", "Häuser"), ("nb", "norwegian", "bilene"), ("ru", "russian", "КНИГАМИ")],
)
def test_the_stemmer_is_snowballs(code, name, text, tmp_path):
    stem = Stemmer.Stemmer(name).stemWord(text.lower())
    (nlp := pipeline("stemmer", lang=code)).to_disk(tmp_path)
    docs = nlp(text), pickle.loads(pickle.dumps(nlp))(text), nlp.from_disk(tmp_path)(text)
    merged = Doc.from_docs([nlp(text), nlp(text)])
    assert [token._.stem for doc in (*docs, merged) for token in doc] == [stem] * 5 != [text] * 5


def test_only_english_has_modes():
    with pytest.raises(ValueError, match="for English alone"):
        pipeline("stemmer", lang="de", mode="ORIGINAL_ALGORITHM")


def test_the_command_gives_stems_and_no_lemmas_without_a_package():
    (record,) = json_lines(textnorm("run", "--language", "de", stdin="Häuser".encode()))
    assert record["tokens"] == [{"text": "Häuser", "start": 0, "end": 6, "stem": "haus"}]

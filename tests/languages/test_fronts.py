"""With a package installed, each front works in its language. Without one, it says what to do."""

import json

import nltk
import pytest

import nltk_ext
from nltk_ext.corpus import stopwords
from nltk_ext.stats import corpus_stats, word_counts
from nltk_ext.stem import Lemmatizer
from nltk_ext.tag import Tagger
from spacy_textnorm.compare import compare
from tests.helpers import json_lines, pipeline, textnorm
from tests.morphology.treebanks import german

TEXT = "Die Kinder lasen alte Bücher."
WORDS, LEMMAS = "Die Kinder lasen alte Bücher .".split(), "der Kind lesen alt Buch .".split()
INSTALL = r"pip install \./languages/de"


@pytest.mark.parametrize("tokenizer", [None, {}])
@pytest.mark.parametrize(
    "names", [["lemmatizer"], ["tagger", "lemmatizer"], ["lemmatizer", "tagger"]]
)
def test_components(packages, tokenizer, names):
    doc = pipeline(*names, tokenizer=tokenizer, lang="de")(TEXT)
    assert [token.lemma_ for token in doc] == LEMMAS and doc[1]._.morphemes.lemma == "Kind"
    assert "tagger" not in names or (doc[2].tag_, doc[2].morph.get("Tense")) == ("VVFIN", ["Past"])


def test_own_lemmas_win_over_a_packages(packages):
    assert pipeline("lemmatizer", lang="de", exceptions={"lasen": "x"})(TEXT)[2].lemma_ == "x"
    assert Lemmatizer(language="de").lemmatize("lasen") == "lesen"


def test_the_lemmatizer_prefers_the_taggers_own_model_to_the_package(packages, tmp_path):
    nlp = pipeline("lemmatizer", lang="de")
    tagger = nlp.add_pipe("textnorm_tagger", config={"model": german(tmp_path)})
    nlp(TEXT)
    assert nlp.get_pipe("textnorm_lemmatizer").engine.model is tagger.engine.model


def test_a_packages_model_can_be_extended(packages, tmp_path):
    Tagger.train([[("bitte", "INTJ"), ("pingen", "VERB")]] * 20, language="de", extend=True).save(
        path := tmp_path / "own.model"
    )
    assert Tagger.load(path).tag(["bitte", "pingen"]) == [("bitte", "INTJ"), ("pingen", "VERB")]
    assert Lemmatizer.load(path).lemmatize_words(WORDS) == LEMMAS


@pytest.mark.parametrize("lang", ["deu", "de", "german"])
def test_pos_tag(packages, lang):
    assert nltk_ext.pos_tag(WORDS, lang=lang)[2:4] == [("lasen", "VERB"), ("alte", "ADJ")]
    assert nltk_ext.pos_tag_sents([["Anna", "."]], "universal", lang) == [
        [("Anna", "NOUN"), (".", ".")]
    ]
    assert Tagger(language=lang, tagset="treebank").tag(WORDS)[0] == ("Die", "ART")


def test_the_patch(packages, monkeypatch):
    monkeypatch.setattr(nltk.data, "path", [])
    nltk.corpus.stopwords._unload()
    with nltk_ext.patch_nltk():
        assert nltk.word_tokenize("我们在学校", "chinese") == ["我们", "在", "学校"]
        assert nltk.pos_tag(WORDS, lang="deu")[2] == ("lasen", "VERB")
        assert nltk.pos_tag_sents([["Мы", "идём"]], lang="rus") == [
            [("Мы", "PRON"), ("идём", "VERB")]
        ]
        assert "się" in nltk.corpus.stopwords.words("polish") and "的" in stopwords.words("chinese")


def test_statistics(packages):
    assert corpus_stats(["Das Haus und die Häuser."], language="de").lemmas == 3
    assert word_counts(["我们在学校，我们学习。"], language="zh")["我们"] == 2


def test_run_and_stats(packages):
    (record,) = json_lines(textnorm("run", "--language", "de", "--tags", stdin=TEXT.encode()))
    assert [token["lemma"] for token in record["tokens"]] == LEMMAS
    assert record["tokens"][4] | {"stem": "buch", "pos": "NOUN"} == record["tokens"][4]
    shown = textnorm("stats", "--language", "ja", "-f", "json", stdin="食べた。食べる。".encode())
    assert json.loads(shown)["lemmas"] == 2


def test_compare(packages):
    report = compare([TEXT], language="de", only=["spacy"])
    assert report["tasks"] == ["words", "sentences", "stems", "tags", "lemmas"]
    report = compare([TEXT], language="de", tasks="lemmas", only=[], tools={"same": str})
    assert 0 < report["lemmas"]["agreement"][0]["rate"] < 100
    assert compare(["ฉันชอบน้ำ"], language="th", only=[])["tasks"] == ["words", "sentences", "tags"]


def test_compare_without_a_package():
    report = compare([TEXT], language="de", only=[])
    assert report["tasks"] == ["words", "sentences", "stems"]
    assert any("./languages/de" in line for line in report["left_out"])


def test_the_list_of_languages(packages, monkeypatch):
    monkeypatch.setenv("TEXTNORM_LANGUAGES", "de, thai")
    rows = {row[0]: row[2:] for row in map(str.split, textnorm("languages").splitlines()) if row}
    assert rows["de"][:8] == [*["yes"] * 6, "-", "spacy-textnorm-de"]
    assert rows["th"][:7] == "yes yes - yes - - -".split()
    assert rows["fr"] == "yes yes yes install install install -".split()
    assert rows["sv"] == "yes yes yes - - - -".split() and rows["en"] == ["yes"] * 7


@pytest.mark.parametrize(
    "use",
    [
        lambda: pipeline("tagger", lang="de"),
        lambda: pipeline("lemmatizer", lang="de"),
        lambda: Lemmatizer(language="german"),
        lambda: Tagger(language="de"),
        lambda: Tagger.train([[("a", "X")]], language="de", extend=True),
        lambda: nltk_ext.pos_tag(WORDS, lang="deu"),
        lambda: compare([TEXT], language="de", tasks="lemmas"),
    ],
)
def test_the_error_gives_the_command_that_installs_the_package(use):
    with pytest.raises(ValueError, match=INSTALL):
        use()


@pytest.mark.parametrize("code", ["fi", "th"])
def test_where_no_package_has_lemmas_the_error_gives_only_the_trainer(packages, code):
    with pytest.raises(ValueError, match=f"textnorm train tagger FILE --language {code}") as error:
        Lemmatizer(language=code)
    assert "pip" not in str(error.value) and "german (de)" in str(error.value)


def test_a_script_may_still_catch_nltks_error():
    with pytest.raises(NotImplementedError):
        nltk_ext.pos_tag(["hei"], lang="fin")


def test_the_warning_of_uncut_text_gives_the_command():
    with pytest.warns(UserWarning, match=r"pip install \./languages/th"):
        nltk_ext.tokenize.WordTokenizer(language="th").tokenize("ฉันชอบน้ำ")

import pkgutil

import pytest
import spacy
from hypothesis import given
from hypothesis import strategies as st

from nltk_ext import sent_tokenize, word_tokenize
from nltk_ext.normalize import Normalizer
from nltk_ext.tokenize import CharTokenizer, CompoundSplitter, MaxMatchTokenizer, WordTokenizer
from tests.helpers import MESSY, pipeline

METHODS = ["probable", "forward", "backward", "both"]
WORDS = {"研究": 50, "研究生": 5, "生命": 40, "命": 2, "起源": 9, "ไป": 1, "โรงเรียน": 1, "โรง": 1}


@pytest.mark.parametrize(
    "language, text, words",
    [
        (
            "french",
            "Donne-moi l'eau, a-t-il dit jusqu'à 555 500,50 €.",
            "Donne|-moi|l'|eau|,|a|-t-il|dit|jusqu'|à|555 500,50|€|.",
        ),
        (
            "fr",
            "Aujourd'hui, M. Roy a rendez-vous à Aix-la-Chapelle",
            "Aujourd'hui|,|M.|Roy|a|rendez-vous|à|Aix-la-Chapelle",
        ),
        (
            "german",
            "„Geht's?“ Am 3. Mai z.B. 1.200,50 Euro",
            "„|Geht|'s|?|“|Am|3.|Mai|z.B.|1.200,50|Euro",
        ),
        ("german", "Kund:innen, Lehrer*innen: Ort:Bonn", "Kund:innen|,|Lehrer*innen|:|Ort|:|Bonn"),
        ("spanish", "¿Vio al Sr. Gil, pág. 3?", "¿|Vio|al|Sr.|Gil|,|pág.|3|?"),
        ("italian", "Un po' dell'acqua", "Un|po'|dell'|acqua"),
        ("dutch", ",,'s Avonds auto's''", ",,|'s|Avonds|auto's|''"),
        ("swedish", "t.ex. EU:s 1 500,5", "t.ex.|EU:s|1 500,5"),
        ("finnish", "EU:ssa 3. kerta", "EU:ssa|3.|kerta"),
        ("polish", "np. 3. raz...", "np|.|3|.|raz|.|.|."),
        ("turkish", "Ankara'da 2010'da", "Ankara'da|2010'da"),
        ("hi", "यह 2,5 है।", "यह|2,5|है|।"),
        ("xx", "Dr. Li's can't", "Dr|.|Li's|can't"),
    ],
)
def test_words(language, text, words):
    assert WordTokenizer(language=language).tokenize(text) == words.split("|")


@pytest.mark.parametrize(
    "language, marked",
    [
        ("french", "M. Roy a dit : « Partez ! » |Il est parti. |Qui, Mme. Li ?"),
        (
            "german",
            "Am 3. Mai kam Dr. Roth z.B. zum 50. Mal. |Er blieb bis 2020. |„Gut.“ |Das war es.",
        ),
    ],
)
def test_sentences_in_both_fronts(language, marked):
    text, expected = marked.replace("|", ""), [part.strip() for part in marked.split("|")]
    nlp = pipeline("sentencizer", tokenizer={}, lang={"french": "fr", "german": "de"}[language])
    assert sent_tokenize(text, language) == [s.text for s in nlp(text).sents] == expected


PUNKT = {
    "czech": "Přišel doc. Novák. |Bylo to 5. května.",
    "danish": "Hun kom bl.a. Mandag kl. 5. |Vi gik.",
    "dutch": "Hij zei: ,,Dhr. Smit komt. '' |,, Goed.",
    "english": "Mr. Li left. |Why?",
    "estonian": "Tuli hr. Tamm. |Ta istus 3. reas.",
    "finnish": "Tuli esim. Matti. |Hän oli 3. mies.",
    "french": "Mme. Li dort. |Il lit.",
    "german": "Dr. Roth kam. |Er blieb.",
    "greek": "Ήρθε ο κ. Νίκου; |Ναι.",
    "italian": "Ecco il dott. Rossi. |Saluta.",
    "malayalam": "ഡോ. കെ. നായർ വന്നു. |അവർ പോയി.",
    "norwegian": "Vi så f.eks. Oslo 17. mai. |Det regnet.",
    "polish": "Był tam prof. Nowak. |On wie.",
    "portuguese": "A Sra. Lima saiu. |Ela volta.",
    "russian": "Он жил на ул. Мира в 1990 г. |Она тоже.",
    "slovene": "Prišel je dr. Kos. |Bilo je 5. maja.",
    "spanish": "Vino la Dra. Gil. |¿Cuándo?",
    "swedish": "Vi såg t.ex. Lund. |Det regnade.",
    "turkish": "Prof. Kaya 2. Dünya Savaşı'nı anlattı. |Biz dinledik.",
}


@pytest.mark.parametrize("language", PUNKT)
def test_each_of_punkts_languages(language):
    marked = PUNKT[language]
    assert sent_tokenize(marked.replace("|", ""), language) == marked.split(" |")


def test_every_language_of_spacys_is_known():
    codes = [found.name for found in pkgutil.iter_modules(spacy.lang.__path__) if found.ispkg]
    assert len(codes) > 70
    for code in codes:
        assert sent_tokenize("Ola, mundo! Adeus.", code) == ["Ola, mundo!", "Adeus."]


@pytest.mark.parametrize(
    "make",
    [
        lambda: word_tokenize("hola", "spainish"),
        lambda: sent_tokenize("hola", "klingon"),
        lambda: pipeline("lemmatizer", lang="xx"),
        lambda: Normalizer(["stem"], language="ukrainian"),
        lambda: pipeline("stemmer", lang="uk"),
        *(
            lambda name=name: pipeline(name, lang="fr")
            for name in ("lemmatizer", "speller", "tagger")
        ),
        lambda: pipeline("patterns", lang="fr", labels=["DATE"]),
    ],
)
def test_english_rules_are_never_applied_in_silence(make):
    with pytest.raises(ValueError, match=r"it has .*english \(en\)"):
        make()


@pytest.mark.parametrize(
    "method, words",
    [
        ("forward", "研究生 命 起源"),
        *((method, "研究 生命 起源") for method in METHODS if method != "forward"),
    ],
)
def test_maximum_matching(method, words):
    assert MaxMatchTokenizer(WORDS, method).tokenize("研究生命起源") == words.split()


def test_latin_words_numbers_and_unknown_runs_stay_whole():
    words = ["研究", "iPhone15", "起源", "3.14", "、", "コーヒー", "ไป", "โรงเรียน", "👩🏽‍🍳"]
    assert MaxMatchTokenizer(list(WORDS)).tokenize("".join(words)) == words


@given(MESSY | st.text("研究生命起ไปโรงเียน้ำ\u0301a1 ", max_size=20), st.sampled_from(METHODS))
def test_no_grapheme_is_cut_and_nothing_is_lost(text, method):
    tokenizer = MaxMatchTokenizer(WORDS, method)
    assert "".join("".join(tokenizer.tokenize(text)).split()) == "".join(text.split())
    edges = {end for _, end in CharTokenizer().span_tokenize(text)}
    assert all(end in edges or text[end].isspace() for _, end in tokenizer.span_tokenize(text))


def test_a_jieba_dictionary_travels_in_a_saved_pipeline(tmp_path):
    (tmp_path / "dict").write_text("研究 50 vn\n研究生 5\n生命 n\n", "utf-8")
    config = {"@tokenizers": "textnorm.MaxMatchTokenizer.v1", "dictionary": str(tmp_path / "dict")}
    spacy.blank("zh", config={"nlp": {"tokenizer": config}}).to_disk(tmp_path / "nlp")
    (tmp_path / "dict").unlink()
    assert [token.text_with_ws for token in spacy.load(tmp_path / "nlp")("研究生命 ok")] == [
        "研究",
        "生命 ",
        "ok",
    ]


@pytest.mark.parametrize(
    "word, parts",
    [
        ("Lebensversicherung", "Leben Versicherung"),
        ("Schulhoftür", "Schule Hof Tür"),
        ("Sonnenblume", "Sonne Blume"),
        ("Versicherung", "Versicherung"),
        ("Mannschaft", "Mannschaft"),
        ("Xylofon", "Xylofon"),
    ],
)
def test_compounds(word, parts):
    listed = "Leben Versicherung ver Sicherung Schule Hof Schulhof Tür Sonne Blume"
    listed += " Mann Schaft Mannschaft"
    splitter = CompoundSplitter(listed.split())
    assert splitter.split(word) == parts.split() and "".join(splitter.tokenize(word)) == word


def test_a_quotation_in_backticks_is_no_code():
    sentences = ["``Sie braucht Klarheit.", "Das ist so.", "``Wir haben genug."]
    assert sent_tokenize(" ".join(sentences), "german") == sentences

"""A saved pipeline's config: overriding it at loading, and building the same pipeline from it."""

from importlib.metadata import version

import pytest
import spacy
from spacy.util import load_config, load_config_from_str, load_model_from_config

from nltk_ext.tokenize import BPETokenizer, SentenceTokenizer
from spacy_textnorm import use_tokenizer
from tests.helpers import ROOT, pipeline
from tests.pickled import with_tokenizer


def words(doc):
    return [token.text for token in doc]


def sentences(doc):
    return [sentence.text for sentence in doc.sents]


READ = {
    "speller": lambda doc: doc._.corrected,
    "stemmer": lambda doc: doc[0]._.stem,
    "lemmatizer": lambda doc: doc[0].lemma_,
    "normalizer": lambda doc: doc._.normalized,
    "patterns": lambda doc: {key: words(spans) for key, spans in doc.spans.items()},
    "sentencizer": sentences,
    "token_exceptions": words,
}


def replacing_a_section(*case):
    reason = "with confection 0.1, spaCy lets no override replace a section"
    is_old = version("confection").startswith("0.")
    return pytest.param(*case, marks=pytest.mark.xfail(is_old, reason=reason))


@pytest.mark.parametrize(
    "name, saved, override, text, expected",
    [
        ("speller", {}, {"dialect": "us"}, "the colour", "the color"),
        ("speller", {"dialect": "us"}, {"dialect": None}, "the colour", "the colour"),
        ("speller", {"words": ["teh"]}, {"words": ["libary"]}, "teh libary", "the libary"),
        replacing_a_section(
            "speller", {"ignore": ["y$"]}, {"ignore": [r"\$ \w+"]}, "$ teh libary", "$ teh library"
        ),
        ("stemmer", {}, {"mode": "ORIGINAL_ALGORITHM"}, "dying", "dy"),
        replacing_a_section(
            "lemmatizer", {"exceptions": {"mice": "rodent"}}, {"exceptions": None}, "mice", "mouse"
        ),
        ("normalizer", {}, {"steps": ["casefold"]}, "Big", "big"),
        ("patterns", {}, {"labels": ["HASHTAG"]}, "$5", {"textnorm": []}),
        ("sentencizer", {}, {"newline": "end"}, "one two\nthree", ["one two\n", "three"]),
        (
            "sentencizer",
            {"punct_chars": ["!"]},
            {"punct_chars": None},
            "# A\nIt is",
            ["# A\n", "It is"],
        ),
        ("token_exceptions", {}, {"phrases": ["New York"]}, "New York", ["New York"]),
    ],
)
def test_an_override_wins_and_is_saved(name, saved, override, text, expected, tmp_path):
    (before := pipeline(name, **saved)).to_disk(tmp_path / "first")
    assert READ[name](before(text)) != expected
    nlp = spacy.load(tmp_path / "first", config={"components": {f"textnorm_{name}": override}})
    nlp.to_disk(tmp_path / "second")
    assert READ[name](nlp(text)) == READ[name](spacy.load(tmp_path / "second")(text)) == expected


@pytest.mark.parametrize(
    "name, saved, override, expected",
    [
        ("Tokenizer", {}, {"style": "web"}, ["don't", "go"]),
        ("RegexpTokenizer", {"pattern": r"\w+"}, {"pattern": r"\S+"}, ["don't", "go"]),
        ("MaxMatchTokenizer", {"dictionary": ["研"]}, {"dictionary": ["研究"]}, ["研究"]),
    ],
)
def test_an_override_of_a_tokenizer_wins(name, saved, override, expected, tmp_path):
    with_tokenizer(name, **saved).to_disk(tmp_path)
    nlp = spacy.load(tmp_path, config={f"nlp.tokenizer.{k}": v for k, v in override.items()})
    assert words(nlp(" ".join(expected))) == expected


def test_an_override_may_name_another_tokenizer_or_model(tmp_path):
    for name, merges in (("few", 0), ("many", 9)):
        BPETokenizer.train(["nlp"], merges=merges).save(tmp_path / name)
    pipeline("subwords", path=str(tmp_path / "few")).to_disk(tmp_path)
    changes = {
        "nlp.tokenizer": {"@tokenizers": "textnorm.Tokenizer.v1"},
        "components.textnorm_subwords.path": str(tmp_path / "many"),
    }
    doc = spacy.load(tmp_path, config=changes)("nlp #nlp")
    assert words(doc) == ["nlp", "#nlp"] and doc[0]._.subwords == ["nlp</w>"]


def test_an_override_of_a_variable_reaches_its_options(tmp_path):
    config = pipeline("speller").config
    config["paths"]["dialect"] = "uk"
    config["components"]["textnorm_speller"]["dialect"] = "${paths.dialect}"
    load_model_from_config(load_config_from_str(config.to_str())).to_disk(tmp_path)
    assert spacy.load(tmp_path)("color")._.corrected == "colour"
    assert spacy.load(tmp_path, config={"paths.dialect": "us"})("colour")._.corrected == "color"


def test_what_is_not_overridden_needs_no_file(tmp_path):
    (listed := tmp_path / "words").write_text("libary\n")
    SentenceTokenizer(abbreviations=["Brgm."]).save(model := tmp_path / "model")
    nlp = pipeline("speller", tokenizer={}, words=str(listed))
    nlp.add_pipe("textnorm_sentencizer", config={"model": str(model), "abbreviations": ["Xq."]})
    nlp.tokenizer.add_special_case("gizmo", [{"ORTH": "giz"}, {"ORTH": "mo"}])
    nlp.to_disk(tmp_path / "saved")
    listed.unlink(), model.unlink()
    changes = {
        "components.textnorm_speller.dialect": "us",
        "components.textnorm_sentencizer.abbreviations": ["Zq."],
        "nlp.tokenizer.style": "web",
    }
    nlp = spacy.load(tmp_path / "saved", config=changes)
    assert nlp("libary colour")._.corrected == "libary color"
    assert words(nlp("gizmo don't")) == ["giz", "mo", "don't"]
    assert nlp.get_pipe("textnorm_sentencizer").engine.settings["abbreviations"] == ["Zq.", "Brgm."]
    without = spacy.load(tmp_path / "saved", config={"components.textnorm_sentencizer.model": None})
    assert without.get_pipe("textnorm_sentencizer").engine.settings["abbreviations"] == ["Xq."]


@pytest.mark.parametrize("version", "12")
def test_an_override_wins_over_a_released_pipeline(version):
    path = ROOT / "tests/stored" / version / "pipeline"
    changes = {"nlp.tokenizer.style": "web", "components.textnorm_normalizer.steps": ["stem"]}
    doc = spacy.load(path, config=changes, exclude=["textnorm_token_exceptions"])("don't cats")
    assert words(doc) == ["don't", "cats"] and doc[1]._.normalized == "cat"


def test_a_bad_override_is_not_blamed_on_the_saved_file(tmp_path):
    pipeline("speller").to_disk(tmp_path)
    with pytest.raises(FileNotFoundError, match="words: there is no file 'missing'"):
        spacy.load(tmp_path, config={"components.textnorm_speller.words": "missing"})


def test_without_overrides_the_saved_state_wins(tmp_path):
    pipeline("speller", tokenizer={"style": "web"}, dialect="us").to_disk(tmp_path)
    whole = pipeline("speller", tokenizer={}).from_disk(tmp_path)
    in_parts = pipeline("speller", tokenizer={})
    assert in_parts.config["components"]["textnorm_speller"]["dialect"] is None
    in_parts.tokenizer.from_disk(tmp_path / "tokenizer")
    in_parts.get_pipe("textnorm_speller").from_disk(tmp_path / "textnorm_speller")
    for nlp in (whole, in_parts):
        assert [token._.correction for token in nlp("don't colour")] == ["don't", "color"]


def rebuilt(nlp, folder):
    """The pipeline after each way of saving, and as the saved config alone builds it."""
    for turn in "12":
        nlp.to_disk(folder / turn)
        yield load_model_from_config(load_config(folder / turn / "config.cfg"))
        yield load_model_from_config(load_config(folder / turn / "config.cfg", interpolate=True))
        yield load_model_from_config(nlp.config).from_bytes(nlp.to_bytes())
        yield (nlp := spacy.load(folder / turn))


@pytest.mark.parametrize(
    "name, options, text, expected",
    [
        ("speller", {"ignore": [r"\$ \w+$"]}, "teh $ libary", "the $ libary"),
        (
            "patterns",
            {"labels": [], "patterns": {"A": r"\$\d"}, "spans_key": "${k}"},
            "$5",
            {"${k}": ["$5"]},
        ),
        (
            "normalizer",
            {"steps": [["substitute", {"pattern": "a$", "replacement": "${b}$$"}]]},
            "aa",
            "a${b}$$",
        ),
        ("lemmatizer", {"exceptions": {"bucks": "$"}}, "bucks", "$"),
        ("sentencizer", {"punct_chars": ["$"]}, "A $ b", ["A $", "b"]),
        ("token_exceptions", {"phrases": ["US$ 5", "${x} y"]}, "US$ 5 ${x} y", ["US$ 5", "${x} y"]),
        ("token_exceptions", {"exceptions": {":)=": [":", ")="]}}, ":)=", [":", ")="]),
    ],
)
def test_a_components_option_survives_in_the_config(name, options, text, expected, tmp_path):
    nlp = pipeline(name, **options)
    for same in (nlp, load_model_from_config(nlp.config), *rebuilt(nlp, tmp_path)):
        assert READ[name](same(text)) == expected


@pytest.mark.parametrize(
    "make, expected",
    [
        (lambda: use_tokenizer(spacy.blank("en"), phrases=["${x} y"]), ["${x} y"]),
        (
            lambda: use_tokenizer(spacy.blank("en"), exceptions={"Ke$ha": ["Ke$", "ha"]}),
            ["Ke$", "ha"],
        ),
        (lambda: use_tokenizer(spacy.blank("en"), exceptions={"@a": ["@", "a"]}), ["@", "a"]),
        (lambda: with_tokenizer(phrases=["US$ 5"]), ["US$ 5"]),
        (lambda: with_tokenizer("RegexpTokenizer", pattern=r"\$\d"), ["$5", "$6"]),
    ],
)
def test_a_tokenizers_option_survives_in_the_config(make, expected, tmp_path):
    for same in rebuilt(make(), tmp_path):
        assert words(same("".join(expected))) == expected

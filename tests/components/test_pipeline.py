import pickle
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
import spacy
from spacy.matcher import Matcher
from spacy.tokens import Doc, DocBin, Token
from spacy.training import Example

from nltk_ext.spell import SpellCorrector
from nltk_ext.tokenize import SentenceTokenizer
from spacy_textnorm import use_tokenizer
from tests.helpers import FIXED, ROOT, TEXT, not_on_windows, pipeline, python

FIVE = ("token_exceptions", "sentencizer", "speller", "stemmer", "lemmatizer")


def check(doc):
    assert doc.text == TEXT and doc._.corrected == FIXED
    assert [sentence.text for sentence in doc.sents][1] == "They weren't runing!"
    assert [(t.lemma_, t._.stem, t._.misspelled) for t in doc[-3:-1]] == [
        ("not", "n't", False),
        ("run", "run", True),
    ]
    assert doc[5]._.suggestions[0] == "across" and str(doc[4]._.morphemes) == "mouse, plural"


@pytest.mark.parametrize("name", ["full", "stock-tokenizer", "search", "social-media"])
def test_configs_assemble(name, tmp_path):
    command = [sys.executable, "-m", "spacy", "assemble", ROOT / f"configs/{name}.cfg", tmp_path]
    subprocess.run(command, check=True, capture_output=True)
    doc = spacy.load(tmp_path)(TEXT)
    if name in ("search", "social-media"):
        assert "not run" in doc._.normalized
    else:
        check(doc)


@pytest.mark.parametrize("tokenizer", [None, {}])
def test_bytes_pickle_and_docbin(tokenizer):
    nlp = pipeline(*FIVE, tokenizer=tokenizer)
    check(pipeline(*FIVE, tokenizer=tokenizer).from_bytes(nlp.to_bytes())(TEXT))
    check(pickle.loads(pickle.dumps(nlp))(TEXT))
    stored = DocBin(docs=[nlp(TEXT)], store_user_data=True).to_bytes()
    check(next(DocBin().from_bytes(stored).get_docs(spacy.blank("en").vocab)))


@pytest.mark.parametrize("method", [pytest.param("fork", marks=not_on_windows), "spawn"])
def test_processes(method):
    code = f"""import multiprocessing, spacy
multiprocessing.set_start_method({method!r})
config = spacy.util.load_config({str(ROOT / "configs/full.cfg")!r})
nlp = spacy.util.load_model_from_config(config, auto_fill=True)
docs = nlp.pipe([{TEXT!r}] * 6, n_process=2, batch_size=2)
print({{(doc._.corrected, doc[4].lemma_) for doc in docs}})"""
    assert python(code) == str({(FIXED, "mouse")})


def test_one_instance_serves_many_threads():
    nlp = pipeline(*FIVE, "normalizer", "patterns", tokenizer={})
    texts = [f"{TEXT} Item w{i}x cost ${i} in teh {'ab' * (i % 9)}shop." for i in range(400)]

    def read(text):
        doc = nlp(text)
        return (
            doc._.corrected,
            doc._.normalized,
            [(t.lemma_, t._.stem, t.is_sent_start) for t in doc],
        )

    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        with ThreadPoolExecutor(4) as pool:
            together = list(pool.map(read, texts))
    finally:
        sys.setswitchinterval(interval)
    assert together == list(map(read, texts))


def test_files_travel_inside_a_saved_pipeline(tmp_path):
    (tmp_path / "phrases").write_text("im garten\n")
    SpellCorrector.train(["der hund schläft"] * 3).save(tmp_path / "speller")
    SentenceTokenizer(abbreviations=["Brgm."]).save(tmp_path / "sentences")
    nlp = pipeline(tokenizer={"phrases": str(tmp_path / "phrases")})
    nlp.add_pipe("textnorm_sentencizer", config={"model": str(tmp_path / "sentences")})
    nlp.add_pipe("textnorm_speller", config={"model": str(tmp_path / "speller")})
    steps = [{"name": "remove_stopwords", "add": str(tmp_path / "phrases")}, "casefold"]
    nlp.add_pipe("textnorm_normalizer", config={"steps": steps})
    nlp.to_disk(tmp_path / "saved")
    for name in ("phrases", "speller", "sentences"):
        (tmp_path / name).unlink()
    doc = spacy.load(tmp_path / "saved")("Brgm. Okoro: hund schlaft im garten")
    assert (
        len(list(doc.sents)) == 1
        and doc[-1].text == "im garten"
        and doc[-2]._.correction == "schläft"
    )


def test_a_damaged_saved_component_is_named(tmp_path):
    pipeline("speller").to_disk(tmp_path)
    (tmp_path / "textnorm_speller").write_bytes(b"\x93abc")
    with pytest.raises(ValueError, match="saved Speller is damaged"):
        spacy.load(tmp_path)


def test_attributes_follow_retokenizing_and_work_in_a_matcher():
    nlp = pipeline("speller", "stemmer", "lemmatizer")
    doc = nlp("I dont like teh ice creams in thisidea")
    with doc.retokenize() as retokenizer:
        retokenizer.merge(doc[4:7])
        retokenizer.split(doc[8], ["this", "idea"], [(doc[8], 0), (doc[8], 0)])
    assert [t._.correction for t in doc] == [
        "I",
        "do",
        "n't",
        "like",
        "the ice creams",
        "in",
        "this",
        "idea",
    ]
    matcher = Matcher(nlp.vocab)
    matcher.add("m", [[{"_": {"stem": "the ice cream", "misspelled": True}}]])
    assert [start for _, start, _ in matcher(doc)] == [4]


@pytest.mark.filterwarnings("ignore:.*W102")
def test_attributes_follow_slicing_and_joining():
    nlp = pipeline("speller")
    nlp.add_pipe("textnorm_stemmer", config={"mode": "ORIGINAL_ALGORITHM"})
    doc = nlp("Teh skies over the libary")
    for part in (
        doc[1:].as_doc(copy_user_data=True),
        Doc.from_docs([doc, doc])[6:].as_doc(copy_user_data=True),
    ):
        assert part._.corrected == "skies over the library"
    assert (
        doc[1:].as_doc(copy_user_data=True)[0]._.stem
        == Doc.from_docs([doc, doc])[6]._.stem
        == "ski"
    )


def test_memory_zones_take_no_strings_from_under_us():
    nlp = pipeline("lemmatizer", tokenizer={})
    for _ in range(2):
        with nlp.memory_zone():
            assert [token.lemma_ for token in nlp("two blorfs slept")] == ["two", "blorf", "sleep"]
    assert nlp("two blorfs slept")[1].lemma_ == "blorf"


def test_exceptions_mend_the_stock_tokenizer_until_removed():
    nlp, text = (
        pipeline("token_exceptions", phrases=["New York"]),
        "#nlp in New York, DON'T change my id",
    )
    doc = nlp(text)
    assert [t.text for t in doc] == [
        "#nlp",
        "in",
        "New York",
        ",",
        "DO",
        "N'T",
        "change",
        "my",
        "id",
    ]
    assert doc[5].norm_ == "not"
    nlp.remove_pipe("textnorm_token_exceptions")
    assert [t.text for t in nlp(text)] == [t.text for t in spacy.blank("en")(text)]


def test_exceptions_keep_what_was_annotated_before():
    nlp = spacy.blank("en")
    nlp.add_pipe("entity_ruler").add_patterns([{"label": "CITY", "pattern": "Oslo"}])
    nlp.add_pipe("textnorm_token_exceptions")
    ((doc, context),) = nlp.pipe([("#go to Oslo", 7)], as_tuples=True)
    assert (doc[0].text, [(e.text, e.start) for e in doc.ents], context) == (
        "#go",
        [("Oslo", 2)],
        7,
    )


def test_given_annotations_are_respected():
    nlp = pipeline("sentencizer", "lemmatizer", overwrite=False)
    doc = Doc(
        nlp.vocab,
        ["We", "saw", "mice"],
        pos=["", "NOUN", ""],
        lemmas=["", "", "x"],
        sent_starts=[1, 0, 1],
    )
    assert [(t.lemma_, t.is_sent_start) for t in nlp(doc)] == [
        ("we", True),
        ("saw", False),
        ("x", True),
    ]


def test_boundary_probabilities():
    doc = pipeline("sentencizer", probabilities=True)("It ran. It hid")
    assert [token._.sent_start_probability for token in doc] == [1, 0, 0, 1, 0]


def test_beside_a_trained_pipeline(trained):
    nlp = spacy.load(trained, exclude=["lemmatizer"])
    nlp.add_pipe("textnorm_token_exceptions", first=True)
    nlp.add_pipe("textnorm_sentencizer", before="parser")
    for name in FIVE[2:]:
        nlp.add_pipe(f"textnorm_{name}")
    check(doc := nlp(TEXT))
    assert doc.has_annotation("DEP") and doc.ents


def test_the_documented_recipe_keeps_an_attribute_rulers_lemmas(trained):
    nlp = use_tokenizer(spacy.load(trained, exclude=["lemmatizer"]))
    nlp.get_pipe("attribute_ruler").add([[{"ORTH": "Frisco"}]], {"LEMMA": "San Francisco"})
    nlp.add_pipe("textnorm_sentencizer", before="parser")
    nlp.add_pipe("textnorm_lemmatizer", config={"overwrite": False})
    assert [token.lemma_ for token in nlp("Mice left Frisco")] == [
        "mouse",
        "leave",
        "San Francisco",
    ]


@pytest.mark.parametrize(
    "name, advice", [("sentencizer", "before='parser'"), ("token_exceptions", "first=True")]
)
def test_a_parsed_doc_is_refused_with_advice(name, advice):
    nlp = pipeline(name)
    with pytest.raises(ValueError, match=advice):
        nlp(Doc(nlp.vocab, ["It", "ran"], heads=[1, 1], deps=["nsubj", "ROOT"]))


def test_evaluate_reports_on_each_component():
    nlp = pipeline(*FIVE[1:], tokenizer={})
    words, lemmas = "A cat saw teh cats . It ran".split(), "a cat see the cat . it run".split()
    gold = Doc(
        nlp.vocab, words, [True] * 8, lemmas=lemmas, sent_starts=[1, -1, -1, -1, -1, -1, 1, -1]
    )
    gold[3].norm_ = "the"
    scores = nlp.evaluate([Example(nlp.make_doc(gold.text), gold)])
    assert [scores[name] for name in ("token_f", "sents_f", "lemma_acc", "stem_f", "spell_f")] == [
        1
    ] * 5


@pytest.mark.parametrize(
    "name, config, message",
    [
        ("stemmer", {"mode": "x"}, "mode must be one of"),
        ("sentencizer", {"newline": "x"}, "newline must be one of"),
        ("speller", {"dialekt": "us"}, "dialekt"),
        ("speller", {"words": "missing.txt"}, "no file 'missing.txt'"),
        ("patterns", {"labels": ["COLOUR"]}, "each label must be one of"),
    ],
)
def test_bad_options_are_named(name, config, message):
    with pytest.raises((ValueError, FileNotFoundError), match=message):
        pipeline(name, **config)("text")


def test_anothers_extension_is_not_overwritten():
    before = Token.remove_extension("stem") if Token.has_extension("stem") else None
    Token.set_extension("stem", default="theirs")
    try:
        with pytest.raises(ValueError, match="already declared"):
            pipeline("stemmer")
    finally:
        Token.remove_extension("stem")
        if before:
            Token.set_extension("stem", getter=before[2], setter=before[3])


def test_a_blank_pipeline_loads_no_model_and_declares_nothing():
    code = """import spacy, sys
spacy.blank("en")
mapped = sys.platform == "linux" and ".model" in open("/proc/self/maps").read()
print(mapped, spacy.tokens.Token.has_extension("stem"), "nltk" in sys.modules)"""
    assert python(code) == "False False False"


def test_patterns_and_the_regexp_tokenizer():
    config = {
        "nlp": {
            "tokenizer": {"@tokenizers": "textnorm.RegexpTokenizer.v1", "pattern": r"(\w+)(-\w+)*"}
        }
    }
    nlp = spacy.blank("en", config=config)
    nlp.add_pipe("textnorm_patterns", config={"patterns": {"UP": r"\w+-up"}})
    doc = pickle.loads(pickle.dumps(nlp))(" a top-up,  $5\n")
    assert [token.text_with_ws for token in doc] == [" ", "a ", "top-up", ", ", " ", "$", "5", "\n"]
    assert [(span.label_, span.text) for span in doc.spans["textnorm"]] == [
        ("UP", "top-up"),
        ("PRICE", "$5"),
    ]

import itertools
import pickle

import nltk
import pytest
from hypothesis import given
from hypothesis import strategies as st

from nltk_ext import word_tokenize
from nltk_ext.tokenize import RegexpTokenizer, SentenceTokenizer, WordTokenizer
from tests.helpers import MESSY, pipeline, python

STYLES = {style: WordTokenizer(style) for style in ("ud", "treebank", "web")}


@pytest.mark.parametrize(
    "style, text, words",
    [
        ("ud", "a well-known e-mail, pre-war", "a well - known e-mail , pre-war"),
        ("ud", "anti-U.S. talk", "anti-U.S. talk"),
        ("treebank", "the Canada-U.S. border", "the Canada-U.S. border"),
        ("ud", "ex-Gov. Lee, a non-Ph.D. man", "ex-Gov. Lee , a non-Ph.D. man"),
        ("ud", "can't won't cannot gonna dont", "ca n't wo n't can not gon na do nt"),
        ("ud", "shouldn't've O'Neill's dogs'", "should n't 've O'Neill 's dogs '"),
        ("ud", "its a pity about its tail", "it s a pity about its tail"),
        ("ud", "10kg at 5pm, 3rd of 10-15 in '68", "10 kg at 5 pm , 3rd of 10 - 15 in '68"),
        (
            "ud",
            "call 555-867-5309 on 2020-01-02 at 9:30",
            "call 555-867-5309 on 2020-01-02 at 9:30",
        ),
        ("ud", "No. 5 said no. Sat. night he sat.", "No. 5 said no . Sat. night he sat ."),
        (
            "ud",
            "J. R. Ewing took vitamin C. Then so did I.",
            "J. R. Ewing took vitamin C . Then so did I .",
        ),
        ("ud", "(see http://a.io/b_(c)), or a.org/x.", "( see http://a.io/b_(c) ) , or a.org/x ."),
        ("ud", "open notes.txt.Then stop", "open notes.txt . Then stop"),
        ("ud", "Really?!? yes...no--maybe", "Really ?!? yes ... no -- maybe"),
        ("ud", "🇫🇷🇩🇪1️⃣👨‍👩‍👧ok", "🇫🇷 🇩🇪 1️⃣ 👨‍👩‍👧 ok"),
        ("ud", "cafe\u0301, नमस्ते। #1 #été", "cafe\u0301 , नमस्ते । # 1 #été"),
        ("treebank", "well-known and/or 10kg dont!!", "well-known and/or 10kg dont ! !"),
        ("treebank", "U.S.-made $3.50 (5%)", "U.S.-made $ 3.50 ( 5 % )"),
        ("web", "can't pay $3.50 or 5% of 20€", "can't pay $3.50 or 5% of 20€"),
    ],
)
def test_tokens(style, text, words):
    assert STYLES[style].tokenize(text) == words.split()


@given(MESSY, st.sampled_from(list(STYLES)))
def test_offsets_reproduce_the_input(text, style):
    spans = list(STYLES[style].span_tokenize(text))
    assert [text[a:b] for a, b in spans] == STYLES[style].tokenize(text)
    assert "".join(text[a:b] for a, b in spans) == "".join(text.split())
    assert all(a < b <= c for (a, b), (c, _) in itertools.pairwise(spans))


@pytest.mark.parametrize(
    "text",
    [
        "She said, \"It's a well-known fact\" (I think); we can't pay $3.50, or 5%.",
        "They'll arrive on Jan. 5 -- if Mr. Li's train isn't late... Will it be?",
        "I cannot go: the kids' 1,200 books are gonna stay [here].",
    ],
)
def test_treebank_agrees_with_nltk_on_ordinary_prose(text):
    assert word_tokenize(text, convert_quotes=True) == nltk.word_tokenize(text, preserve_line=True)


@pytest.mark.parametrize(
    "text, words",
    [
        ("We're sure he's gone and it's fine", "We are sure he has gone and it is fine"),
        ("Won't Ann's dog come? I'd go", "Will not Ann 's dog come ? I would go"),
        ("DON'T! Let's go. I ain't", "DO NOT ! Let us go . I am not"),
    ],
)
def test_clitics_expand_in_context(text, words):
    assert WordTokenizer(expand_clitics=True).tokenize(text) == words.split()


def test_exceptions_are_added_and_removed():
    changes = {
        "whatcha": ["what", "cha"],
        "E*Trade": ["E*Trade"],
        "gonna": None,
        "Dr.": None,
        ":)": None,
    }
    tokenizer = pickle.loads(pickle.dumps(WordTokenizer(exceptions=changes)))
    words = "What cha gonna E*Trade 's e * trade Dr . : )"
    assert tokenizer.tokenize("Whatcha gonna E*Trade's e*trade Dr. :)") == words.split()


def test_phrases_take_the_longest_and_stop_at_a_blank_line():
    tokenizer = WordTokenizer(phrases=["New York", "New York City"])
    text = "New York City's New\nYork, New Yorker New\n\nYork"
    words = ["New York City", "'s", "New\nYork", ",", "New", "Yorker", "New", "York"]
    assert tokenizer.tokenize(text) == words


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_exceptions_come_from_a_file(encoding, tmp_path):
    (tmp_path / "list").write_bytes("# ours\r\ncafé s\r\n\r\nremove: gonna\r\n".encode(encoding))
    assert WordTokenizer(exceptions=tmp_path / "list").tokenize("cafés gonna") == [
        "café",
        "s",
        "gonna",
    ]


def test_explain_names_the_rules():
    rules = [rule for rule, _ in WordTokenizer().explain("Dr. Li's at a.com :)")]
    assert rules == ["abbreviation", "word", "clitic", "word", "url", "emoticon"]


@pytest.mark.parametrize(
    "options, message",
    [
        ({"style": "penn"}, "style must be one of"),
        ({"exceptions": {"lemme": ["let", "me"]}}, "do not spell"),
        ({"exceptions": ["a"]}, "must map"),
        ({"phrases": "New York"}, "no file"),
        ({"phrases": [3]}, "non-blank strings"),
        ({"language": "klingon"}, "it has .*english"),
        ({"style": "web", "expand_clitics": True}, "needs style"),
    ],
)
def test_bad_options_are_named(options, message):
    with pytest.raises((ValueError, TypeError, FileNotFoundError), match=message):
        WordTokenizer(**options)


def test_corpus_readers_take_our_tokenizers(tmp_path, monkeypatch):
    (tmp_path / "a.txt").write_text("Dr. Li isn't in. Call later.\n\nBye")
    monkeypatch.setattr(nltk.data, "path", [str(tmp_path)])
    reader = nltk.corpus.PlaintextCorpusReader(
        str(tmp_path), r".*\.txt", WordTokenizer(), SentenceTokenizer()
    )
    assert list(reader.sents()) == [
        ["Dr.", "Li", "is", "n't", "in", "."],
        ["Call", "later", "."],
        ["Bye"],
    ]


def test_the_nltk_front_never_imports_spacy():
    modules = "tokenize stem spell metrics normalize patterns stats chat".split()
    imports = "; ".join(f"import nltk_ext.{module}" for module in modules)
    assert python(f"import sys; {imports}; print('spacy' in sys.modules)") == "False"


@given(MESSY, st.sampled_from([r"\w+", r"\s+", r"[a-z]*", r"\w+|\$[\d.]+|\S+"]), st.booleans())
def test_regexp_tokenizer_agrees_with_nltk(text, pattern, gaps):
    text = text.encode("ascii", "ignore").decode().translate(dict.fromkeys(range(0x1C, 0x20)))
    theirs = [token for token in nltk.RegexpTokenizer(pattern, gaps).tokenize(text) if token]
    assert RegexpTokenizer(pattern, gaps).tokenize(text) == theirs


def test_regexp_tokenizer_takes_groups_and_verbose_patterns():
    pattern = r"""(?x) ([A-Z]\.)+  # initials
                       | \w+(-\w+)*"""
    assert RegexpTokenizer(pattern).tokenize("U.S.A. top-up") == ["U.S.A.", "top-up"]


@pytest.mark.parametrize(
    "text, words",
    [
        ("at 2024-01-05T10:00:00.5+01:00.", "at|2024-01-05T10:00:00.5+01:00|."),
        ("(~/.config/a-b), ./run and src/main.py.", "(|~/.config/a-b|)|,|./run|and|src/main.py|."),
        ("and/or 1/2 /s", "and|/|or|1/2|/|s"),
        ("−3.5 or +2, 10 -20", "−3.5|or|+2|,|10|-|20"),
        ("Fig. 4B, seat 12C, $4B, 10K", "Fig.|4B|,|seat|12C|,|$|4|B|,|10|K"),
        ("doi:10.1371/a.b.1.", "doi:10.1371/a.b.1|."),
        ("Step1️⃣go a\u200bb", "Step|1️⃣|go|a|b"),
    ],
)
def test_technical_shapes(text, words):
    assert WordTokenizer().tokenize(text) == words.split("|")


@pytest.mark.parametrize(
    "text", ["I can't, you're", "the boys' and Ann's", "'Tis the '90s, ma'am", "O'Neil won't go"]
)
def test_the_modifier_letter_apostrophe_is_an_apostrophe_in_english(text):
    typed = text.replace("'", "ʼ")
    words = WordTokenizer().tokenize(typed)
    assert words == [word.replace("'", "ʼ") for word in WordTokenizer().tokenize(text)]
    doc, plain = (pipeline("lemmatizer", tokenizer={})(each) for each in (typed, text))
    assert doc.text == typed and [token.text for token in doc] == words
    assert [t.lemma_.replace("ʼ", "'") for t in doc] == [t.lemma_ for t in plain]


def test_the_modifier_letter_apostrophe_is_a_letter_elsewhere():
    assert WordTokenizer(language="xx").tokenize("łééchąąʼí ʼyan táʼ") == [
        "łééchąąʼí",
        "ʼyan",
        "táʼ",
    ]

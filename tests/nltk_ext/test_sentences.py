import pytest
from hypothesis import given

from nltk_ext import sent_tokenize
from nltk_ext.tokenize import SentenceTokenizer
from tests.helpers import MESSY, json_lines, needed


@pytest.mark.parametrize(
    "marked",
    [
        "Prof. J. K. Rao moved to St. Paul in Jan. 1990. |She liked it.",
        "At 6 a.m. I left. |We had met at 9 p.m. |I was late.",
        'He asked, "Why?" |She said, "Because."',
        "We sell nails, glue, etc. |The shop opens at 9 a.m. on Monday.",
        '"Why?" Ada asked. |"Because!" |He left.',
        "It grew fast.[3] |Others shrank.¹ |Few noticed.12 |That was all. [4] |Then it ended.",
        "Great day! 🎉 |See you soon :) |Bye.",
        "It broke.|We paid. |Call os.path.Join or ask Jane.Doe today.",
        "Shopping\n|We need eggs, flour and a good deal of butter for the cake that\nAnn wants.",
        "You need:\n|- two eggs\n|- some flour",
        "1. Set the dial to 2. |Wait a minute.",
        "I was going to — |Oh, never mind.",
        "你好。|再见！|「はい。」と言った。",
        "यह घर है। |वह बड़ा है। |هل أنت هنا؟ |نعم.",
        "thanks for the ride. |it was fun",
    ],
)
def test_boundaries(marked):
    assert sent_tokenize(marked.replace("|", "")) == [part.strip() for part in marked.split("|")]


@pytest.mark.xfail(reason="a title after a dotted abbreviation is taken to go on with the sentence")
def test_a_title_opens_a_sentence_after_an_abbreviation():
    assert len(sent_tokenize("She came home at 6 P.M. Dr. Rao was waiting.")) == 2


@given(MESSY)
def test_offsets_reproduce_the_input(text):
    tokenizer = SentenceTokenizer()
    spans = list(tokenizer.span_tokenize(text))
    sentences = [text[a:b] for a, b in spans]
    assert sentences == tokenizer.tokenize(text)
    assert all(sentence and sentence == sentence.strip() for sentence in sentences)
    assert "".join("".join(sentences).split()) == "".join(text.split())
    assert [a for a, _ in spans[1:]] == [at for at, p in tokenizer.boundaries(text) if p >= 0.5]


@given(MESSY, MESSY)
def test_a_blank_line_always_ends_a_sentence(first, second):
    spans = SentenceTokenizer().span_tokenize(f"{first}\n\n{second}")
    assert not any(start < len(first) < end for start, end in spans)


@pytest.mark.parametrize(
    "options, count",
    [({}, 3), ({"newline": "end"}, 4), ({"newline": "space", "punctuation_only": True}, 2)],
)
def test_newlines(options, count):
    text = "Notes\nThe roof was mended in the spring, and the gutters\nwere cleared. It held."
    assert len(SentenceTokenizer(**options).tokenize(text)) == count


def test_learned_abbreviations_are_saved_and_loaded(tmp_path):
    texts = [
        f"Ask Brgm. Okoro about item {i}. It is late. We told the brgm. so at the end."
        for i in range(30)
    ]
    trained = SentenceTokenizer.train(texts)
    assert trained.abbreviations == ["brgm."]
    trained.save(tmp_path / "model")
    assert (
        len(SentenceTokenizer.load(tmp_path / "model").tokenize("See Brgm. Lindt. He knows.")) == 2
    )


@pytest.mark.parametrize(
    "content, message",
    [("{", "damaged"), ('{"format": "textnorm-sentences", "version": 99}', "upgrade")],
)
def test_a_bad_model_is_refused(content, message, tmp_path):
    (tmp_path / "model").write_text(content)
    with pytest.raises(ValueError, match=message):
        SentenceTokenizer.load(tmp_path / "model")


def test_golden_rules(data):
    rules = json_lines(needed(data / "golden_rules.jsonl").read_text())
    assert sum(sent_tokenize(rule["input"]) == rule["expected"] for rule in rules) >= 47

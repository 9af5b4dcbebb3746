"""Blocks, chunks and streams."""

import asyncio
import textwrap

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from nltk_ext import sent_tokenize
from nltk_ext.tokenize import BPETokenizer, SentenceTokenizer
from tests.helpers import MESSY, ROOT, json_lines, textnorm

_MARKS = """# ## > - * 1. 2. ``` ```py ~~~ | --- Ana: 10:00:01 `a ` ( ) $x$ $ " “ ” <p> </p>
...... 3 @ann RT The We he end. It. Dr. A. Fed. v. 。 好 我们 」 と **b** -a [1]: . x=1""".split()
_GAPS = ["", " ", " ", " ", "    ", "\n", "\n", "\n\n", "\n> ", "\r\n", "\n    "]
LAID_OUT = st.lists(st.tuples(st.sampled_from(_MARKS), st.sampled_from(_GAPS)), max_size=30).map(
    lambda pairs: "".join(map("".join, pairs))
)
PROSE = (
    "The plots on the east side - all but 4 of them - were dug in 1999. The council met on May "
    "12. It heard from Mr. Abbott: he had counted 30. 2 were flooded, and the rest were let by "
    "1. Rents rose by > 5 per cent in the wet year."
)


@pytest.mark.parametrize(
    "marked",
    [
        "| a | b. C |\n¦|---|---|\n¦| 1 | 2 |",
        "a | b\n¦--|--\n¦c | d",
        "Title\n=====\n¦it goes on",
        "Run:\n\n    ¦x = f(1). Real\n    y = 2\n\n¦Done.",
        "    It is indented prose, and no more than that. ¦It has two sentences.",
        "```\na. B\n\n¦c. D\n```\n¦Done. ¦Yes.",
        "```\nnever closed\n\n¦This is prose. ¦So is this.",
        "> One.\n>\n¦> Two and\n> more.\n¦>> Deeper",
        "> ```\n> a. B\n> ```",
        "2024-01-05 10:00:01 INFO started\n¦2024-01-05 10:00:02 WARN slow",
        "name: ann\n¦age: 3",
        "1️⃣ Mix it\n¦2️⃣ Bake it",
        ">>> f(1). Real\n¦2",
        "It cost $5. ¦We paid $6. ¦They left.",
        "(It rained. ¦We left.) ¦Then a ` was lost. ¦It is gone.",
        'He said, "It rained. ¦We left."',
        "It binds DNA. ¦γH2AX forms. ¦p53 acts.",
        "They fear the Fed. ¦Markets fell. ¦Press Tab. ¦Focus moves.",
    ],
)
def test_layouts(marked):
    expected = [part.strip() for part in marked.split("¦") if part.strip()]
    assert sent_tokenize(marked.replace("¦", "")) == expected


@pytest.mark.parametrize("width", range(55, 100))
def test_wrapping_changes_nothing(width):
    wrapped = sent_tokenize(textwrap.fill(PROSE, width))
    assert [" ".join(sentence.split()) for sentence in wrapped] == sent_tokenize(PROSE)


@settings(max_examples=600)
@given(LAID_OUT | MESSY, st.sampled_from(["wrap", "wrap", "space", "end"]), st.integers(1, 9))
def test_a_stream_gives_the_sentences_of_the_whole(text, newline, size):
    tokenizer = SentenceTokenizer(newline=newline)
    pieces = [text[i : i + size] for i in range(0, len(text), size)]
    assert list(tokenizer.stream(pieces)) == tokenizer.tokenize(text)


@pytest.mark.parametrize("page", ["README.md", "docs/spacy.md", "examples/notes.txt"])
def test_a_long_stream(page):
    text, tokenizer = (ROOT / page).read_text("utf-8"), SentenceTokenizer()
    assert list(tokenizer.stream(iter(text))) == tokenizer.tokenize(text)


@pytest.mark.parametrize(
    "seen, sentence",
    [
        ("It rained. We ", "It rained."),
        ("# Soil\n", "# Soil"),
        ("one\n\n", "one"),
        ("好。再见", "好。"),
        ("好！“我们", "好！"),
        ("はい。2024年の", "はい。"),
        ("「はい。」と言った。それ", "「はい。」と言った。"),
    ],
)
def test_a_sentence_comes_as_soon_as_it_is_settled(seen, sentence):
    rest = iter(seen + "more words")
    assert next(SentenceTokenizer().stream(rest)) == sentence and "".join(rest) == "more words"


def test_an_async_stream():
    async def read(pieces):
        async def arriving():
            for piece in pieces:
                seen.append(piece)
                yield piece

        seen = []
        return [(sentence, len(seen)) async for sentence in SentenceTokenizer().stream(arriving())]

    assert asyncio.run(read(["It ra", "ined. We ", "left"])) == [("It rained.", 2), ("We left", 3)]
    with pytest.raises(TypeError, match="bytes"):
        asyncio.run(read([b"It"]))


@given(LAID_OUT | MESSY, st.integers(1, 60), st.integers(0, 30))
def test_chunks_fit_and_cover_the_text(text, most, overlap):
    tokenizer = SentenceTokenizer()
    chunks = tokenizer.chunks(text, most, min(overlap, most - 1))
    assert all(c.text == text[c.start : c.end] and 0 < len(c.text) <= most for c in chunks)
    covered = {i for chunk in chunks for i in range(chunk.start, chunk.end)}
    for start, end in tokenizer.span_tokenize(text):
        assert all(i in covered or text[i].isspace() for i in range(start, end))
        assert end - start > most or not any(start < c.end < end for c in chunks)


def test_chunks_end_at_the_best_place():
    text = "One is here. Two is.\n\nThree. Four is here too.\n# Next\nFive is the last one."
    chunks = SentenceTokenizer().chunks(text, 36)
    assert [chunk.text for chunk in chunks] == [
        "One is here. Two is.",
        "Three. Four is here too.",
        "# Next\nFive is the last one.",
    ]


def test_chunks_by_subword_pieces():
    bpe = BPETokenizer.train([PROSE], merges=40)
    chunks = SentenceTokenizer().chunks(PROSE, 30, length=lambda text: len(bpe.encode(text)))
    assert max(len(bpe.encode(chunk.text)) for chunk in chunks) <= 30
    assert " ".join(chunk.text for chunk in chunks) == PROSE
    with pytest.raises(ValueError, match="overlap must be less"):
        SentenceTokenizer().chunks(PROSE, 5, 5)


def test_chunks_at_the_command_line():
    line = b'{"id": 7, "text": "We ate. We ran. We sat."}'
    found = json_lines(textnorm("run", "--chunk", 16, "--input-format", "jsonl", stdin=line))
    assert [(r["id"], r["text"], r["offset"]) for r in found] == [
        (7, "We ate. We ran.", 0),
        (7, "We sat.", 16),
    ]

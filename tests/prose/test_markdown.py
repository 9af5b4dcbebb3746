"""strip_markdown, and Markdown in chunks."""

import random

import pytest
from hypothesis import given
from hypothesis import strategies as st
from markdown_it import MarkdownIt

from nltk_ext.normalize import Normalizer
from nltk_ext.tokenize import SentenceTokenizer
from tests.helpers import MESSY, ROOT

strip = Normalizer(["strip_markdown"]).normalize
ORACLE = MarkdownIt("commonmark").enable(["table", "strikethrough"])
CODE = "```py\ndef f(a):\n    # Add one. Then stop.\n    return a + 1\n\n\nprint(f(1), f(2))\n```"
TABLE = "| a | b |\n|---|---|\n| 1 | 2 |\n| 3 | 4 |\n| 5 | 6 |"
LINK = "[the long name of a page](http://a.org/x 'Its title')"


@pytest.mark.parametrize(
    "source, text",
    [
        ("`curl https://a.org` and `*a* __b__`", "curl https://a.org and *a* __b__"),
        ("`a\\` and `` `b` `` and `[c](d)`", "a\\ and `b` and [c](d)"),
        ("> `a\n> b`", "a\nb"),
        ("```\nsort \\\n  > out\n---\n```", "\nsort \\\n  > out\n---\n"),
        ("````\n```\n*a*\n```\n````", "\n```\n*a*\n```\n"),
        ("- ```\n  > *a*\n  ```", "\n  > *a*\n"),
        ("~~~\n*never closed*", "\n*never closed*"),
        ("    *indented*", "    *indented*"),
        ("un*believ*able, **D**ocument, a~~b~~c", "unbelievable, Document, abc"),
        ("这是**重点**内容。", "这是重点内容。"),
        ("**提示：**先保存。", "提示：先保存。"),
        ("これは**「重要」**です", "これは「重要」です"),
        ("**注意：**Python 和**`x`**也是", "注意：Python 和x也是"),
        ("~/a and ~b~, 2**8 or 3**4, https://a.io/_x_/y", None),
        ("1984 [^a-z] [^1] [a]", None),
        ("A[^n].\n\n[^n]: B [^a-z]", "A.\n\nB [^a-z]"),
        ("[é](\n  a.md). ü *ö*", "é. ü ö"),
        ("\ufeff# A\r\n\r\n- b\r- c\r", "A\r\n\r\nb\rc\r"),
        ("| a | `b\\|c` |\n|-|-|\n| d | e | f |\n| | g |", "a b|c\n\nd e f\ng"),
    ],
)
def test_stripping(source, text):
    assert strip(source) == (source if text is None else text)


def text_of(tokens):
    for token in tokens:
        if token.children is not None:
            yield from text_of(token.children)
        else:
            yield token.content


def test_the_text_is_what_another_parser_finds():
    marks = "* ** *** _ __ ` `` [ ] ](u) \\* \\_ a b é . ( #".split()
    pieces = [*marks, " ", " ", " ", "\n", "\n\n", "\n> ", "\n- ", "\n1. ", "\n## "]
    chance = random.Random(0)
    sources = ["".join(chance.choices(pieces, k=chance.randrange(12))) for _ in range(3000)]
    sources += [page.read_text("utf-8") for page in ROOT.glob("docs/*.md")]
    for source in sources:
        expected = "".join(text_of(ORACLE.parse(source)))
        assert "".join(strip(source).split()) == "".join(expected.split()), source


@given(MESSY)
def test_stripping_only_takes_away(text):
    rest = iter(text.replace("|", " "))
    assert all(c in rest for c in strip(text).replace("|", " "))


def chunks(text, most, overlap=0, language="en"):
    return [chunk.text for chunk in SentenceTokenizer(language).chunks(text, most, overlap)]


@pytest.mark.parametrize("whole", [CODE, TABLE, "    x = f(1)\n\n    y = g(2)"])
@pytest.mark.parametrize("spare", [0, 5, 20])
def test_a_block_that_fits_is_kept_whole(whole, spare):
    found = chunks(f"It is here.\n\n{whole}\n\nThat is all.", len(whole) + spare)
    assert any(whole.strip() in chunk for chunk in found)


@pytest.mark.parametrize("most", range(len(LINK), 90, 4))
def test_a_link_that_fits_is_kept_whole(most):
    found = chunks(f"We ask that you go and read ({LINK}), and then that you write to us.", most)
    assert any(LINK in chunk for chunk in found) and max(map(len, found)) <= most


@pytest.mark.parametrize("most", range(26, len(CODE), 7))
@pytest.mark.parametrize("overlap", [0, 20])
def test_longer_code_is_cut_between_lines(most, overlap):
    lines = [line for chunk in chunks(CODE, most, overlap) for line in chunk.split("\n") if line]
    assert list(dict.fromkeys(lines)) == [line for line in CODE.split("\n") if line]


def test_chunks_of_one_long_sentence_overlap():
    assert chunks("Hi. One two three four five six seven eight", 20, 10) == [
        "Hi.",
        "One two three four",
        "three four five six",
        "five six seven eight",
    ]
    assert chunks("一二三四五六七八", 5, 2, "zh") == ["一二三四五", "四五六七八"]


@given(st.lists(st.sampled_from([CODE, TABLE, LINK, "It is. ", "\n", "\n\n", "x" * 30])), st.data())
def test_chunks_of_markdown_fit_and_lose_nothing(pieces, data):
    text, most = "".join(pieces), data.draw(st.integers(1, 120))
    found = chunks(text, most)
    assert all(0 < len(chunk) <= most for chunk in found)
    assert "".join("".join(found).split()) == "".join(text.split())

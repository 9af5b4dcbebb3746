"""python -m benchmarks.linearity [KB] [NAME ...]: whether time is linear.

It gives the time for 1,000 KB of one repeated unit, or for the given size, over that for a tenth.
"""

import gc
import random
import re
import sys
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

from nltk_ext import tokenize
from nltk_ext.normalize import Normalizer
from nltk_ext.patterns import PatternFinder
from nltk_ext.spell import SpellCorrector
from nltk_ext.stem import Lemmatizer, PorterStemmer
from spacy_textnorm.core.normalize.steps import ENGLISH_STEPS, PRESETS
from spacy_textnorm.core.prose.kinds import prose_of

from .common.timing import seconds
from .speed import pipeline

UNITS = [
    *(
        "a",
        "A",
        "a ",
        "A ",
        ".",
        ". ",
        "a.",
        "A. ",
        "1",
        "1,",
        "1-",
        "(",
        ")",
        "[1]",
        "[1] ",
        '"',
        "'",
        "a'",
    ),
    *(
        "http://",
        "www.",
        "a@",
        "#",
        "\u0301",
        "a\u0301",
        "\u200d",
        "👩\u200d",
        "<",
        "<a ",
        '<a b="',
        "<!--",
        "<script>",
    ),
    *("&", "-", "a-", "_", "`", " ", "\n", "\0", "漢", "。", "ก", "Ã©", ":) ", "teh ", "can't "),
    *(
        "```\n",
        "```a\n\n",
        "~~~\n\n",
        "`a. B ",
        "``a. B `",
        "|",
        "| a. B ",
        "a | b\n",
        ">",
        "> ",
        ">\n",
    ),
    *(
        'a "B. C ',
        "a “B. C ",
        "a (b. C ",
        "[a. B ",
        "$a. B ",
        "\\(a. B ",
        "* ",
        "*a ",
        "**",
        "- a\n",
        "A: b\n",
    ),
    *(
        "1. ",
        "    a\n",
        "# ",
        "/a",
        "a/",
        "C:\\",
        "a-\n",
        "](",
        "</a><a>",
        "\u200b",
        "Fed. ",
        "'d ",
    ),
    *("_a ", "[a](", "<code>", "\\emph{", "a\\abc{", "{", "a::\n", "# a\n", '"a b" ', "好*"),
    *("one ", "oh ", "double oh ", "one million ", "twenty-", "one point ", "one dot ", "1 km/"),
    *("1.", "1:", "1/", "$", "+1 ", "000,", "March 1 ", "a b ", "The ", "The A ", "it's ", "5' "),
    "plans ",  # Each word needs the tagger's second stage.
    *("漢a", "漢/", "a_漢", "http://a漢", "漢。", "漢 ", "漢字漢", "ก.", "เก", "ー", "#漢"),
]
_NOISE = 0.002  # seconds: a shorter time is mostly the clock's own


def _unsure_segmenter() -> tokenize.WordTokenizer:
    """It learns from random cuts, so that every gap goes to the second stage."""
    chance = random.Random(0)
    words = ["漢", "漢漢", "字漢", "漢漢漢", "ก", "กก", "ー"]
    sentences = [chance.choices(words, k=20) for _ in range(100)]
    return tokenize.WordTokenizer.train(sentences, language="xx", phrases=["漢漢 漢", "漢a漢"])


def tools() -> Iterator[tuple[str, Callable[[str], Any]]]:
    for style in ("ud", "treebank", "web"):
        yield f"words {style}", tokenize.WordTokenizer(style).tokenize
    yield "sentences", tokenize.SentenceTokenizer().tokenize
    splitter = tokenize.SentenceTokenizer()
    yield "sentences in chunks", partial(splitter.chunks, max_length=500, overlap=100)
    yield (
        "sentences in a stream",
        lambda text: list(splitter.stream(re.findall("(?s).{1,50}", text))),
    )
    orders = ["a a", "a. a 漢。", "漢 a a"] * 20
    trained = tokenize.SentenceTokenizer.train(orders, supervised=True)
    yield "trained sentences", trained.tokenize
    yield (
        "trained sentences in a stream",
        lambda text: list(trained.stream(re.findall("(?s).{1,50}", text))),
    )
    yield "trained words", _unsure_segmenter().tokenize
    yield "stem", PorterStemmer().stem
    yield "analyze", Lemmatizer().analyze
    yield "speller", SpellCorrector().correct
    yield "speller for queries", SpellCorrector().correct_query
    for ending in ("md", "rst", "tex", "html", "csv", "py", "c"):
        yield f"prose of .{ending}", partial(prose_of, f"a.{ending}")
    yield "patterns", PatternFinder().find
    yield "maxmatch", tokenize.MaxMatchTokenizer(["漢漢", "aa"]).tokenize
    yield "compounds", tokenize.CompoundSplitter(["aaa"]).tokenize
    for kind in (tokenize.BPETokenizer, tokenize.WordPieceTokenizer, tokenize.UnigramTokenizer):
        yield kind.__name__, kind.train(["aaaa aa.. 1,1, (((("] * 3, 30).encode
    for step in {*ENGLISH_STEPS, *PRESETS} - {"substitute"}:
        yield f"step {step}", Normalizer([step]).normalize
    nlp = pipeline(
        "token_exceptions",
        "sentencizer",
        "speller",
        "stemmer",
        "tagger",
        "lemmatizer",
        "normalizer",
        "patterns",
    )
    nlp.max_length = 2_000_000
    yield "spacy", nlp


def _time(tool: Callable[[str], Any], unit: str, size: int, tries: int) -> float:
    gc.collect()
    return min(seconds(partial(tool, unit * (size // len(unit) - i))) for i in range(tries))


def main(*names: str) -> None:
    size = 1_000_000
    if names and names[0].isdecimal():
        size, names = 1000 * int(names[0]), names[1:]
    ordered = sorted(tools(), key=lambda item: item[0])
    gc.freeze()  # or else each collection would walk all of spaCy, which takes longer than a call
    for name, tool in ordered:
        if names and not name.startswith(names):
            continue
        worst = 0.0, "", 0.0
        for unit in UNITS:
            small, large = _time(tool, unit, size // 10, 1), _time(tool, unit, size, 1)
            if large > 15 * max(small, _NOISE):  # measure again before blaming the code
                small, large = _time(tool, unit, size // 10, 3), _time(tool, unit, size, 3)
            worst = max(worst, (large / max(small, _NOISE), unit, large))
        print(f"{name:28}{worst[0]:6.1f}x on {worst[1]!r} ({worst[2]:.2f} s)", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])

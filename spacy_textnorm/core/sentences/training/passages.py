"""Joins a user's sentences into passages of running text, to train on and to score on.

Most treebanks are shuffled sentences. Joined as they come, a heading would run into the next
sentence, and a model would learn to cut prose at "lowercase Capital". So a sentence without a stop
ends its passage, as a blank line would have, unless the data shows that such sentences run on:

- Most of the sentences have no stop, as in transcripts and in Thai.
- The data marks its paragraphs, and many sentences inside them have no stop, as in chat.

A mark that usually ends a sentence in the data is a stop too, such as the "|" typed in Hindi.
"""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import accumulate
from typing import NamedTuple
from unicodedata import category

from ...treebank.examples import Source
from ...treebank.folds import span_f1
from ...treebank.sentences import text_of
from ..gaps._gaps import ends_with_stop
from ..splitter import SentenceSplitter

# These shares of sentences with no stop show that they run on: of all, and of those in paragraphs.
_MIN_STOPLESS_SHARE, _MIN_INNER_SHARE = 0.5, 0.25
# A few stray blank lines mark no paragraphs. So those sentences must also be this share of all, and
# be in paragraphs of at most this many.
_MIN_OVERALL_SHARE, _MAX_PARAGRAPH_LENGTH = 0.1, 50
# A mark is a stop if it ends this share of the sentences, and this share of its uses end one.
_MIN_MARK_SHARE, _MIN_FINAL_SHARE, _MIN_MARK_COUNT = 0.005, 0.8, 3
_MAX_PASSAGE_LENGTH = 20  # sentences
_MARK_BEFORE_GAP = re.compile(r"([^\w\s])(?= |\Z)")


class Line(NamedTuple):
    """A sentence, and how it ends."""

    text: str
    runs_on: bool  # Another sentence may follow it with only a space between.
    is_stopless: bool = False  # It runs on, though it has no stop.
    own_stop: str = ""  # its last mark, if that is a stop in this data but not to the rules


def lines_of(sources: Iterable[Source]) -> list[Line]:
    """Each source is judged by itself, so that transcripts and prose can be learned together."""
    return [line for source in sources for line in _lines(source)]


def _lines(source: Source) -> Iterator[Line]:
    texts = [text_of(sentence) for sentence in source.sentences]
    others = {number for number, text in enumerate(texts) if not ends_with_stop(text)}
    marks = _own_stops(texts, [texts[number] for number in others])
    stopless = {number for number in others if texts[number][-1] not in marks}
    running = _running_on(source, stopless)
    for number, text in enumerate(texts):
        if number in stopless:
            yield Line(text, number in running, number in running)
        else:
            yield Line(text, True, own_stop=text[-1] if number in others else "")


def _running_on(source: Source, stopless: set[int]) -> set[int]:
    """Returns those of the sentences with no stop that are not to be taken for headings."""
    total = len(source.sentences)
    if len(stopless) > _MIN_STOPLESS_SHARE * total:
        return stopless
    paragraphs = (own for own in source.paragraphs if len(own) <= _MAX_PARAGRAPH_LENGTH)
    inner = {number for paragraph in paragraphs for number in paragraph[:-1]}
    least = max(_MIN_INNER_SHARE * len(inner), _MIN_OVERALL_SHARE * total)
    return stopless & inner if len(stopless & inner) > least else set()


def _own_stops(texts: list[str], unstopped: list[str]) -> set[str]:
    final = Counter(text[-1] for text in unstopped)
    uses = Counter(mark for text in texts for mark in _MARK_BEFORE_GAP.findall(text))
    least = max(_MIN_MARK_COUNT, _MIN_MARK_SHARE * len(texts))
    return {
        mark
        for mark, count in uses.items()
        if final[mark] >= max(least, _MIN_FINAL_SHARE * count) and category(mark)[0] in "PS"
    }


def passages(lines: Iterable[Line]) -> list[list[str]]:
    """Returns lists of sentences, each with a space after it."""
    found: list[list[str]] = [[]]
    for line in lines:
        found[-1].append(line.text + " ")
        if not line.runs_on or len(found[-1]) == _MAX_PASSAGE_LENGTH:
            found.append([])
    return [passage for passage in found if passage]


def score(splitter: SentenceSplitter, lines: list[Line]) -> float:
    """Returns the F1 of a splitter's sentences, as a percentage."""
    return span_f1((sentence_spans(own), splitter.spans("".join(own))) for own in passages(lines))


def sentence_spans(passage: list[str]) -> list[tuple[int, int]]:
    """Returns where a passage's sentences are, without the space after each."""
    ends = accumulate(map(len, passage))
    return [(end - len(sentence), end - 1) for sentence, end in zip(passage, ends)]

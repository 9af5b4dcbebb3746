"""Finds words by a dictionary, in scripts that have no spaces.

Maximum matching takes the longest listed word, and goes on from its end: forward, or backward from
the end of the text. The most probable path is found by Viterbi's algorithm over a unigram model:

    the words that minimize the sum of -log(count of the word / total count)
"""

import math
from typing import Any

import regex

from ..native._text import check_text
from ..options import choice
from .dictionary import Dictionary, read_dictionary

METHODS = ("probable", "forward", "backward", "both")
Span = tuple[int, int]

_SPACED = r"[\p{Latin}\p{Greek}\p{Cyrillic}]"
# A unit is never split. It is a number, a word in a script with spaces, or a grapheme. In Thai and
# Lao, it includes a vowel that is written before or after the consonant.
_UNIT = regex.compile(
    r"(?=\d)(?:(?=\d)\X|[.,:](?=\d))+"
    rf"|(?={_SPACED})(?:(?=[{_SPACED}\d])\X|['’](?={_SPACED}))+"
    r"|(?:[เ-ไເ-ໄ](?=[ก-ฮກ-ຮ]))?(?:[ก-ฮ][\u0e31\u0e37]\p{M}*(?=[ก-ฮ]))?\X"
    r"(?:(?=[ะาๅະາ]|[ก-ฮ][\u0e34\u0e38]?\u0e4c)\X)*",
    regex.V1,
)
# In these scripts, adjacent unknown letters form one word. An unknown Chinese character is a word
# by itself.
_RUNS = regex.compile(r"([\p{Katakana}ー])|([ก-ฮเ-ไ\p{Lao}\p{Khmer}\p{Myanmar}])")
_UNSPACED = regex.compile(r"\S+")


def grapheme_spans(text: str) -> list[Span]:
    return [found.span() for found in regex.finditer(r"\X", check_text(text))]


class MaxMatch:
    """Segments text into the words of a dictionary.

    "probable" maximizes the product of the words' probabilities, which without counts means the
    fewest words. "both" takes the better of forward and backward matching: the one with fewer
    words, and then with fewer single letters.
    """

    def __init__(self, dictionary: Dictionary, method: str = "probable") -> None:
        self._method = choice("method", method, METHODS)
        counts = read_dictionary(dictionary)
        self.settings: dict[str, Any] = {"dictionary": counts, "method": method}
        total = sum(counts.values()) + 1
        self._unknown = math.log(total) * (1.001 if total > len(counts) + 1 else 1.5)
        # A prefix that is not a word maps to None, which tells the search to continue.
        self._costs: dict[str, float | None] = {
            w[:i]: None for w in counts for i in range(1, len(w))
        }
        self._costs.update((word, math.log(total / count)) for word, count in counts.items())

    def __reduce__(self) -> tuple[Any, ...]:
        return MaxMatch, tuple(self.settings.values())

    def spans(self, text: str) -> list[Span]:
        spans: list[Span] = []
        for stretch in _UNSPACED.finditer(check_text(text)):
            edges = [
                stretch.start(),
                *(unit.end() for unit in _UNIT.finditer(text, *stretch.span())),
            ]
            words = self._words(text, edges)
            script = None
            for start, end in self._path(words):
                run = None if words[start][end] < self._unknown else _RUNS.match(text, edges[start])
                if run and run.lastindex == script:
                    spans[-1] = spans[-1][0], edges[end]
                else:
                    spans.append((edges[start], edges[end]))
                script = run and run.lastindex
        return spans

    def _words(self, text: str, edges: list[int]) -> list[dict[int, float]]:
        """For each unit, maps the end of each word that starts there to the word's cost."""
        words = []
        for start in range(len(edges) - 1):
            found = {start + 1: self._unknown}
            for end in range(start + 1, len(edges)):
                cost = self._costs.get(text[edges[start] : edges[end]], math.inf)
                if cost == math.inf:
                    break
                if cost is not None:
                    found[end] = cost
            words.append(found)
        return words

    def _path(self, words: list[dict[int, float]]) -> list[Span]:
        if self._method == "probable":
            rest, ends = [0.0] * (len(words) + 1), [0] * len(words)
            for start in reversed(range(len(words))):
                options = ((round(cost + rest[end], 9), -end) for end, cost in words[start].items())
                rest[start], negated = min(options)
                ends[start] = -negated
            return _follow(ends)
        paths = []
        if self._method != "forward":
            starts = {end: start for start in reversed(range(len(words))) for end in words[start]}
            path, end = [], len(words)
            while end:
                path.append((starts[end], end))
                end = starts[end]
            paths.append(path[::-1])
        if self._method != "backward":
            paths.append(_follow([max(found) for found in words]))
        return min(paths, key=lambda path: (len(path), sum(b - a == 1 for a, b in path)))


def _follow(ends: list[int]) -> list[Span]:
    path, start = [], 0
    while start < len(ends):
        path.append((start, ends[start]))
        start = ends[start]
    return path

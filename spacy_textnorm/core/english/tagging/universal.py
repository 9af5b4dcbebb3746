"""Finds Universal Dependencies' part of speech and features from a word and its Penn tag.

data/universal.txt lists the annotations that each pair may have. Where there are several, as for
"have" (AUX or VERB) and "before" (ADP or SCONJ), a small network chooses from the sentence's Penn
tags. `_universal.pyx` has its features.
"""

from collections.abc import Iterator
from functools import cache, lru_cache
from itertools import product

import numpy as np
import regex

from ...io.files import DATA, read_sections
from ...native._text import folded
from ...tagger.annotation import SPACE, Annotation
from ..tags import PENN, PENN_SPELLING, TAGS, TAGS_BY_NAME

_ANY = "<any>"
_SHAPES = (
    r"(?P<decimal>\d[\d,]*\.\d+)|(?P<ordinal>\d+(?i:st|nd|rd|th))|(?P<decade>['’ʼ]?\d+0['’ʼ]?s)"
    r"|(?P<digits>[^\p{L}\d]*\d\P{L}*)|(?P<roman>[IVXLCDM]+|[ivx]+)"
    r"|(?P<address>(?:[a-z]+://|www\.|[^@\s]+@\w).+)|(?P<mark>\p{P}+)|(?P<symbol>[^\p{L}\p{N}]+)"
)
_MAX_SHAPE_LENGTH = 200  # Only this many characters of a token are examined.
_BRACKETS = {"(": "-LRB-", ")": "-RRB-"}


class UniversalTable:
    """The table, as numbers.

    Attributes:
        annotations: All that a token may get. The first is that of white space.
        labels: The network's classes. Each is what sets an annotation apart from the others on its
            line, such as "AUX VerbForm=Inf".
        label_of: For each annotation, the number of its label.
        choices: For each row and tag, the number of the first annotation, and how many there are.
    """

    def __init__(self) -> None:
        self.annotations, labels = [SPACE], [""]
        spans: dict[str, dict[int, tuple[int, int]]] = {}
        for tag, words, terms in _lines():
            first = len(self.annotations)
            for chosen in product(*terms):
                self.annotations.append(_annotation(tag, chosen))
                labels.append(" ".join(v for v, values in zip(chosen, terms) if len(values) > 1))
            for word in words:
                spans.setdefault(word, {})[TAGS.index(tag)] = first, len(self.annotations) - first
        self.labels = sorted(set(labels))
        self.label_of = np.array([self.labels.index(label) for label in labels], np.uint8)
        self._rows = {word: row for row, word in enumerate(spans)}
        merged = (spans[_ANY] | spans.get(_shape(word), {}) | own for word, own in spans.items())
        self.choices = np.array([[row[tag] for tag in range(len(TAGS))] for row in merged], "u2")

    def row_of(self, word: str) -> int:
        """Returns the word's own row of `choices`, or else the row for its shape."""
        row = self._rows.get(folded(word))
        return self._rows[_shape(word)] if row is None else row

    def numbers_of(self, word: str, tag: str) -> range:
        """Returns the numbers of the annotations that a word may have under a tag."""
        first, count = self.choices[self.row_of(word), TAGS.index(tag)].tolist()
        return range(first, first + count)


@cache
def _shapes() -> regex.Pattern[str]:
    """Compiles the pattern on first use, since every spaCy pipeline imports this module."""
    return regex.compile(_SHAPES)


def _shape(word: str) -> str:
    found = _shapes().fullmatch(word[:_MAX_SHAPE_LENGTH])
    return f"<{found.lastgroup}>" if found else _ANY


def _lines() -> Iterator[tuple[str, list[str], list[list[str]]]]:
    """Yields (tag, words, each term's values) for every tag of every line."""
    sections = read_sections(DATA / "universal.txt")
    lists = dict(line.split(" -> ") for line in sections.pop("lists"))
    for heading, lines in sections.items():
        for line in lines:
            words, terms = line.format_map({k[1:-1]: v for k, v in lists.items()}).split(" -> ")
            for tag in heading.split()[1:]:
                yield tag, words.split(), [term.split("/") for term in terms.split()]


def _annotation(tag: str, terms: tuple[str, ...]) -> Annotation:
    parts = "|".join(terms).split("|")
    (pos,) = (part for part in parts if "=" not in part)
    features = dict(part.split("=") for part in parts if "=" in part)
    written = features.pop("Tag", _BRACKETS.get(tag) or PENN[TAGS.index(tag)])
    return Annotation(written, pos, "|".join(sorted(map("=".join, features.items()))))


@cache
def table() -> UniversalTable:
    return UniversalTable()


@lru_cache(1000)
def tags_allowed(tag: str, pos: str) -> tuple[str, ...] | None:
    """Returns our tags for a token's `tag_`, or else for its `pos_`. None if both are unknown.

    >>> tags_allowed("", "PROPN"), tags_allowed("VBZ", "")
    (('NNP', 'NNPS'), ('VBZ', 'HAS'))
    """
    usual = [
        (ours, [table().annotations[n] for n in table().numbers_of(_ANY, ours)]) for ours in TAGS
    ]
    by_tag = tuple(ours for ours, found in usual if any(a.tag == tag for a in found))
    return by_tag or TAGS_BY_NAME.get(tag) or TAGS_BY_NAME.get(pos)


def usual_part_of_speech(word: str, tag: str) -> str:
    """Returns the first part of speech that the table lists for a word and a Penn tag.

    >>> usual_part_of_speech("not", "RB"), usual_part_of_speech("cats", "NNS")
    ('PART', 'NOUN')
    """
    ours = tag if tag in TAGS else PENN_SPELLING.get(tag, "X")
    return table().annotations[table().numbers_of(word, ours)[0]].pos

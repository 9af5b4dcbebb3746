"""The annotations that a model can give, and their classes in the network's heads.

A treebank has hundreds of combinations of features, and most are rare. So the network has a softmax
head for the part of speech, one for the treebank's own tag, and one for each feature. Its answer is
the combination with the highest total, among those that training saw.
"""

from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any

import numpy as np

from ...numbering import Numbering
from ...tagger.annotation import SPACE, Annotation

POS, TAG = "<pos>", "<tag>"  # the names of two heads. The others have their features' names.
KEEP = "<keep>"  # In a model that extends another, this class keeps the other's value.
MAX_ANNOTATIONS = 30_000  # Compiled code has 15 bits for an annotation's number.
Head = tuple[str, list[str]]  # a name, and the values that have classes of their own


def values_of(annotation: Annotation) -> dict[str, str]:
    """Returns an annotation's value for each head.

    >>> values_of(Annotation("NN", "NOUN", "Number=Sing"))
    {'Number': 'Sing', '<pos>': 'NOUN', '<tag>': 'NN'}
    """
    features = (feature.partition("=")[::2] for feature in annotation.features.split("|"))
    return {**dict(pair for pair in features if pair[0]), POS: annotation.pos, TAG: annotation.tag}


class Inventory:
    """The first head chooses the word's *part*: its part of speech or, without those, its tag.

    Class 0 of each head stands for no value, or a rare one. Annotation 0 is that of white space.

    Attributes:
        classes: For each annotation, its class within each head.
        inflections: For each annotation, a number for its part and its features together.
    """

    def __init__(self, annotations: Iterable[Sequence[str]], heads: Iterable[Any]) -> None:
        self.annotations = [SPACE, *(Annotation(*map(str, each)) for each in annotations)]
        self.heads: list[Head] = [(name, list(values)) for name, values in heads]
        if not 1 < len(self.annotations) <= MAX_ANNOTATIONS:
            raise ValueError(f"a tagger needs from 1 to {MAX_ANNOTATIONS:,} kinds of annotation")
        self.sizes = [len(values) + 1 for _, values in self.heads]
        self.parts = ["", *self.heads[0][1]]
        self.keeps = KEEP in self.parts
        numbers = [(name, {v: n for n, v in enumerate(values, 1)}) for name, values in self.heads]
        rows = [
            [classes.get(own.get(name, ""), 0) for name, classes in numbers]
            for own in map(values_of, self.annotations)
        ]
        self.classes = np.array(rows, np.int32)
        inflections = Numbering[tuple[int, str]]()
        self.inflections = np.array(
            [inflections[row[0], each.features] for row, each in zip(rows, self.annotations)],
            np.int32,
        )

    @cached_property
    def numbers(self) -> dict[Annotation, int]:
        return {annotation: number for number, annotation in enumerate(self.annotations)}

    def plainest(self, pos: str) -> int:
        """Returns the number of a part of speech's annotation with the fewest features, or else 0.

        Of several, it is the commonest.
        """
        own = (n for n, annotation in enumerate(self.annotations) if annotation.pos == pos)
        return min(own, key=lambda n: self.annotations[n].features.count("="), default=0)

    def numbers_for(self, others: Iterable[Annotation]) -> np.ndarray:
        """Returns our number for each annotation of another model, or for the one most like it.

        A later release of an extended model may have annotations that training never saw.
        """
        ours = (a if a in self.numbers else nearest(self.annotations, *a) for a in others)
        return np.array([self.numbers[annotation] for annotation in ours], np.uint16)

    @property
    def meta(self) -> dict[str, Any]:
        """The arguments that build it again."""
        return {"annotations": self.annotations[1:], "heads": self.heads}


def nearest(
    annotations: Sequence[Annotation], tag: str | None, pos: str | None, features: str | None
) -> Annotation:
    """Returns the first of the annotations that best agree with some values. None is unknown."""
    wanted = set() if features is None else set(features.split("|"))

    def distance(other: Annotation) -> tuple[bool, bool, int]:
        differences = 0 if features is None else len(wanted ^ set(other.features.split("|")))
        return pos not in (None, other.pos), tag not in (None, other.tag), differences

    return min(annotations, key=distance)

"""Works out which annotations a model will have, and each word's class in each head."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence

import numpy as np

from ...learn.network import NO_LABEL
from ...tagger.annotation import Annotation
from ...treebank.sentences import UNKNOWN_FEATURES, UNLABELLED, Word
from ..words.inventory import KEEP, MAX_ANNOTATIONS, POS, TAG, Head, Inventory, nearest, values_of

Partial = tuple[str | None, str | None, str | None]  # an Annotation with None for what is unknown
_MAX_PARTS = 600  # Rarer ones are not learned. The Brown Corpus has 472 tags.
_MAX_VALUES = 64  # The rarer values of any other head share a class.


def partial_of(word: Word) -> Partial:
    tag, pos = (None if value == UNLABELLED else value for value in (word.tag, word.pos))
    if word.features == UNKNOWN_FEATURES or word.features == word.tag == word.pos == UNLABELLED:
        return tag, pos, None
    return tag, pos, "" if word.features == UNLABELLED else word.features


def has_lemma(word: Word) -> bool:
    """A typo's lemma is spelled correctly, and would teach the rules to correct spelling."""
    return (word.lemma != UNLABELLED or word.form == UNLABELLED) and not word.is_typo


class Labels:
    """Learns the inventory from some words. `inherited` has the annotations of an extended model.

    Attributes:
        columns: Those of "tag", "pos" and "features" that the model gives.
    """

    def __init__(self, words: Iterable[Word], inherited: Sequence[Annotation] = ()) -> None:
        counts = Counter(map(partial_of, words))
        given = [any(partial[i] for partial in counts) for i in range(3)]
        has = [own or any(each[i] for each in inherited) for i, own in enumerate(given)]
        self.columns = [name for name, is_given in zip(Annotation._fields, has) if is_given]
        self._first = POS if given[1] or not given[0] else TAG
        completed = _completed(counts, has, inherited, self._first)
        uses = Counter(dict.fromkeys(inherited, 1))
        for partial, annotation in completed.items():
            uses[annotation] += counts[partial]
        heads = _heads(uses, self._first)
        if inherited:
            heads = [(name, [*values, KEEP]) for name, values in heads]
        distinct = _distinguishable(uses, heads)
        self.inventory = Inventory(list(dict.fromkeys(distinct.values())), heads)
        numbers = self.inventory.numbers
        self._numbers = {p: numbers[distinct[a]] for p, a in completed.items() if a in distinct}
        self._rows = {partial: self._row(partial) for partial in counts}

    def number_of(self, word: Word) -> int:
        """Returns the number of a word's annotation, with its gaps filled in, or 0 for none."""
        return self._numbers.get(partial_of(word), 0)

    def classes_of(self, words: Iterable[Word]) -> np.ndarray:
        """Returns a row for each word, with its class in each head, or NO_LABEL."""
        return np.array([self._rows[partial_of(word)] for word in words], np.int32)

    def _row(self, partial: Partial) -> list[int]:
        tag, pos, features = partial
        values = values_of(Annotation(tag or "", pos or "", features or ""))
        row = []
        for name, classes in self.inventory.heads:
            value = values.get(name, "")
            is_known = {TAG: tag, POS: pos}.get(name, features) is not None
            number = classes.index(value) + 1 if value in classes else 0
            row.append(number if is_known and (number or name != self._first) else NO_LABEL)
        return row


def _completed(
    counts: Counter[Partial], has: list[bool], inherited: Sequence[Annotation], first: str
) -> dict[Partial, Annotation]:
    """Fills each gap from the most similar annotation that has none.

    Two treebanks of one language often differ in that only one has tags of its own.
    """
    whole: defaultdict[str, list[Annotation]] = defaultdict(list)
    ranked = [partial for partial, _ in counts.most_common()]
    is_whole = {p: all(v is not None or not needed for v, needed in zip(p, has)) for p in ranked}
    filled = {p: Annotation(*(value or "" for value in p)) for p in ranked}
    for annotation in [*(filled[p] for p in ranked if is_whole[p]), *inherited]:
        whole[values_of(annotation)[first]].append(annotation)
    for partial in (p for p in ranked if not is_whole[p]):
        part = values_of(filled[partial])[first]
        if not part and any(has[:2]):
            del filled[partial]
        elif similar := whole.get(part):
            model = nearest(similar, *partial)
            filled[partial] = Annotation(*(m if v is None else v for v, m in zip(partial, model)))
    return filled


def _heads(uses: Counter[Annotation], first: str) -> list[Head]:
    counts: defaultdict[str, Counter[str]] = defaultdict(Counter, {first: Counter()})
    for annotation, count in uses.items():
        for name, value in values_of(annotation).items():
            if value:
                counts[name][value] += count
    return [
        (name, [v for v, _ in values.most_common(_MAX_PARTS if name == first else _MAX_VALUES)])
        for name, values in counts.items()
    ]


def _distinguishable(uses: Counter[Annotation], heads: list[Head]) -> dict[Annotation, Annotation]:
    """Maps each annotation to the commonest one with the same classes, which would always win."""
    classes = [(name, set(values)) for name, values in heads]
    commonest: dict[tuple[str, ...], Annotation] = {}
    result = {}
    for annotation, _ in uses.most_common(MAX_ANNOTATIONS - 1):
        values = values_of(annotation)
        key = tuple(values[name] if values.get(name) in own else "" for name, own in classes)
        if key[0] or not heads[0][1]:
            result[annotation] = commonest.setdefault(key, annotation)
    return result

"""One speller model: a lexicon, its n-grams, a channel, and whole words known to be confused."""

import math
from collections.abc import Mapping
from functools import cache, cached_property
from typing import Any, NamedTuple

import numpy as np

from .. import modelfile
from .._table import WordTable
from .._text import folded
from ._ngrams import Kind, NGrams, pack_ngrams
from ._search import LONGEST_WORD, Channel, Lexicon
from .channel import UNSEEN, Rule, pack_channel

Grams = Mapping[tuple[str, ...], tuple[float, float]]  # cost and back-off
OTHER_DIALECT = "variant"


class Entry(NamedTuple):
    written: str  # with its usual capitals
    kind: int
    cost: float
    backoff: float = 0


class Layer:
    def __init__(self, file: modelfile.ModelFile) -> None:
        self.file = file
        with file.checking():
            self.ngrams = NGrams(file.arrays)
            self.channel = Channel(file.arrays["windows"], file.arrays["rules"], UNSEEN)
            self.has_rules = len(file.arrays["rules"]) > 0
            self._confusions = WordTable(file.arrays["confusions"])
            self.extends_english = bool(file.meta["extends_english"])
            self.is_ascii = bool(file.meta["is_ascii"])

    @cached_property
    def lexicon(self) -> Lexicon:
        arrays = self.file.arrays
        with self.file.checking():
            return Lexicon(arrays["words"].tobytes().decode(), arrays["costs"], arrays["backward"])

    def confused_with(self, form: str) -> list[tuple[str, float]]:
        """The words that this one is known to stand for, each with the channel's cost."""
        found: list[tuple[str, float]] = []
        while len(found) < 8 and (value := self._confusions.get(f"{form} {len(found)}")):
            found.append(self._confusion(value))
        return found

    def run_on_cost(self, words: tuple[str, ...]) -> float:
        """The channel's cost of running these words together: infinite, unless training saw it."""
        value = self._confusions.get(" ".join(words) + " run-on")
        return (value & 255) / 10 if value else math.inf

    def in_other_dialect(self, form: str) -> str | None:
        value = self._confusions.get(f"{form} {OTHER_DIALECT}")
        return self._confusion(value)[0] if value else None

    def _confusion(self, value: int) -> tuple[str, float]:
        try:
            return self.lexicon[(value >> 8) - 1], (value & 255) / 10
        except LookupError:
            with self.file.checking():  # too slow to enter for every word
                raise


@cache
def english() -> Layer:
    return Layer(modelfile.shipped("speller"))


def pack_layer(
    entries: Mapping[str, Entry],
    grams: Grams,
    rules: dict[Rule, float],
    confusions: Mapping[str, Mapping[str, float]],
    variants: Mapping[str, str] | None = None,
    **meta: Any,
) -> bytes:
    """A model file. Words are keyed in lower case, and costs are negative natural logarithms."""
    suggested = int(Kind.SUGGESTED)
    forms = sorted(f for f, e in entries.items() if e.kind & suggested and len(f) <= LONGEST_WORD)
    numbers = {form: number for number, form in enumerate(forms, 1)}
    seen, confused = int(Kind.SEEN), int(Kind.CONFUSED)
    unigrams = {
        form: e.kind | seen | (_tenths(e.backoff, -127, 127) & 255) << 8 | _tenths(e.cost)
        for form, e in entries.items()
    }
    whole = {f"{a} {OTHER_DIALECT}": numbers[b] << 8 for a, b in (variants or {}).items()}
    for typed, costs in confusions.items():
        for meant, cost in costs.items():
            if meant.replace(" ", "") == typed:
                whole[f"{meant} run-on"] = 1 << 8 | _tenths(cost)
        known = sorted((cost, meant) for meant, cost in costs.items() if meant in numbers)
        for place, (cost, meant) in enumerate(known[:8]):
            whole[f"{typed} {place}"] = numbers[meant] << 8 | _tenths(cost)
        if known and typed in unigrams:
            unigrams[typed] |= confused
    by_order = [
        {g: (round(10 * c), round(10 * b)) for g, (c, b) in grams.items() if len(g) == order}
        for order in (2, 3)
    ]
    bigrams, backoffs = pack_ngrams(by_order[0])
    written = "".join(entries[form].written + "\n" for form in forms)
    arrays = {
        "unigrams": WordTable.build(unigrams, 0.75).array,
        "bigrams": bigrams,
        "backoffs": backoffs,
        "trigrams": pack_ngrams(by_order[1])[0],
        "words": np.frombuffer(written.encode(), np.uint8),
        "costs": np.array([_tenths(entries[form].cost) for form in forms], np.uint8),
        "backward": np.array(sorted(range(len(forms)), key=lambda i: forms[i][::-1]), np.uint32),
        "confusions": WordTable.build(whole, 0.75).array,
        **pack_channel(rules),
    }
    meta.setdefault("is_ascii", folded(written).isascii())
    return modelfile.pack("speller", meta, arrays)


def _tenths(cost: float, least: int = 0, most: int = 255) -> int:
    return min(most, max(least, round(10 * cost)))

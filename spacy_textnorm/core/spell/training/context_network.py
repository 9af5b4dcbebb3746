"""Trains the speller's context network to tell each word of the corpus from other words.

The other words are its confusion set and random words. No confusion sets are written by hand: it
trains on every pair that the channel could confuse.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import chain

import numpy as np

from ...learn.corpus import Corpus
from ...native._table import WordTable
from ...native._text import word_hash
from ..channel.real_word_channel import real_word_cost
from ..context._context_network import (
    CLASS_ROWS,
    FIRST_TOPIC_ROW,
    NETWORK_REACH,
    NETWORK_UNITS,
    TOPIC_DIMENSIONS,
    class_row,
)
from ..lexicon._ngrams import WordFlag
from ..model import LexiconEntry
from ..weights import FittedWeights
from . import _contrast
from .prose import SEPARATOR_FORMS

Confusions = Mapping[str, Mapping[str, float]]
NEIGHBOURS, CANDIDATES = 9_000, 31_000  # This many words have a row of their own.
_EPOCHS, _RATE = 7, 0.12
_TOPIC_EPOCHS, _TOPIC_RATE = 2, 0.08
_MAX_TOPIC_EXAMPLES = 15_000
_MAX_EXAMPLES = 120_000  # A word has at most this many examples in an epoch.
_MAX_REQUIRED_GAIN = 11.0  # No context can make up for more than this.


@dataclass
class ContextModel:
    neighbour_rows: dict[str, int]
    candidate_rows: dict[str, int]
    neighbours: np.ndarray
    hidden_bias: np.ndarray
    candidates: np.ndarray
    candidate_bias: np.ndarray


def train(prose: Corpus, entries: dict[str, LexiconEntry], confusions: Confusions) -> ContextModel:
    random = np.random.default_rng(0)
    flags = {form: entries[form].flags for form in prose.folded.forms if form in entries}
    valid = [form for form in flags if flags[form] & WordFlag.VALID]
    words = [form for form in valid if not flags[form] & WordFlag.NAME]
    neighbour_rows, candidate_rows = _rows(valid[:NEIGHBOURS]), _rows(words[:CANDIDATES])
    shape = (CLASS_ROWS + len(neighbour_rows), 2 * NETWORK_REACH, NETWORK_UNITS)
    size = CLASS_ROWS + len(candidate_rows)
    model = ContextModel(
        neighbour_rows,
        candidate_rows,
        random.normal(0, 0.02, shape).astype(np.float32),
        np.full(NETWORK_UNITS, 0.1, np.float32),
        random.normal(0, 0.02, (size, NETWORK_UNITS)).astype(np.float32),
        np.zeros(size, np.float32),
    )
    context, targets = _items(prose, neighbour_rows), _items(prose, candidate_rows)
    counts = np.bincount(targets, minlength=size)
    kept = np.minimum(1, _MAX_EXAMPLES / np.maximum(counts, 1)).astype(np.float32)
    kept[: len(SEPARATOR_FORMS)] = 0
    starts, confusables = _confusable_rows(confusions, candidate_rows, size)
    exposure = np.log(np.maximum(counts * kept, 1) / np.maximum(np.diff(starts), 1))
    squares = np.full(shape[:2], 0.02, np.float32), np.full(size, 0.1, np.float32)
    for epoch in range(_EPOCHS):
        is_drawn = random.random(len(targets), np.float32) < kept[targets]
        places = random.permutation(np.flatnonzero(is_drawn).astype(np.int32))
        _contrast.epoch(
            *(model.neighbours, squares[0], model.hidden_bias),
            *(model.candidates, squares[1], model.candidate_bias),
            *(context, targets, places, starts, confusables, exposure.astype(np.float32)),
            *_rates(_RATE, epoch, _EPOCHS),
            int(random.integers(1 << 60)),
        )
    return model


def train_topics(prose: Corpus, candidate_rows: dict[str, int]) -> np.ndarray:
    """Returns a topic vector for each candidate row. Classes and the commonest words get zeros."""
    random, size = np.random.default_rng(0), CLASS_ROWS + len(candidate_rows)
    topics = random.normal(0, 0.05, (size, TOPIC_DIMENSIONS)).astype(np.float32)
    topics[:FIRST_TOPIC_ROW] = 0
    words, squares = _items(prose, candidate_rows), np.full(size, 0.1, np.float32)
    words = words[words >= FIRST_TOPIC_ROW]
    kept = (_MAX_TOPIC_EXAMPLES / np.maximum(np.bincount(words), 1)).astype(np.float32)
    for epoch in range(_TOPIC_EPOCHS):
        _contrast.topic_epoch(
            *(topics, squares, words[random.random(len(words), np.float32) < kept[words]]),
            *_rates(_TOPIC_RATE, epoch, _TOPIC_EPOCHS),
            int(random.integers(1 << 60)),
        )
    return topics


def _rates(rate: float, epoch: int, epochs: int) -> tuple[float, float]:
    """Returns the learning rates at an epoch's start and end. The rate falls linearly to 0."""
    return rate * (1 - epoch / epochs), rate * (1 - (epoch + 1) / epochs)


def _rows(forms: list[str]) -> dict[str, int]:
    return {form: row for row, form in enumerate(forms, CLASS_ROWS)}


def _items(prose: Corpus, rows: dict[str, int]) -> np.ndarray:
    known = rows | {form: int(separator) for separator, form in SEPARATOR_FORMS.items()}
    by_form = [known.get(form.lower()) or class_row(form) for form in prose.forms]
    return np.array(by_form, np.int16)[prose.tokens]


def _confusable_rows(
    confusions: Confusions, rows: dict[str, int], size: int
) -> tuple[np.ndarray, np.ndarray]:
    """Returns the rows that each row is confused with, as start offsets and one flat array."""
    pairs = {(rows[a], rows[b]) for a in rows for b in confusions.get(a, ()) if b in rows}
    own, confusables = np.array(sorted(pairs | {(b, a) for a, b in pairs}), np.int32).T
    return np.searchsorted(own, np.arange(size + 1)).astype(np.int32), confusables.copy()


def required_gains(
    model: ContextModel,
    weights: FittedWeights,
    entries: dict[str, LexiconEntry],
    confusions: Confusions,
) -> Confusions:
    """Returns how much the context must favour each confusable word for it to beat the typed one.

    A word is left out if the network does not know it, or if no context could favour it enough.
    """

    def required(typed: str, meant: str, trained: float) -> float:
        channel = real_word_cost(weights, typed, meant, trained, entries[typed].cost)
        rarer_by = entries[meant].cost - entries[typed].cost
        cost = weights.real_word_prior + channel + weights.real_word_unigram * rarer_by
        return cost / (weights.real_word_network + weights.real_word_ngrams)

    return {
        form: {
            meant: gain
            for meant, cost in confusions.get(form, {}).items()
            if meant in model.candidate_rows
            and (gain := required(form, meant, cost)) < _MAX_REQUIRED_GAIN
        }
        for form, entry in entries.items()
        if entry.flags & (WordFlag.VALID | WordFlag.NAME) == WordFlag.VALID
    }


def export(
    model: ContextModel, topics: np.ndarray, gains: Confusions
) -> tuple[dict[str, np.ndarray], list[float]]:
    """Returns the network's arrays, quantized to bytes, and the scales of their products."""
    records, places = [0, 0, 0], {}  # The first record is for all other words.
    for form in {**model.neighbour_rows, **model.candidate_rows, **gains}:  # the commonest first
        confusables = [
            (model.candidate_rows[meant], round(10 * gain))
            for meant, gain in gains.get(form, {}).items()
        ]
        rows = model.neighbour_rows.get(form, 0), model.candidate_rows.get(form, 0)
        if confusables or any(rows):
            places[form] = len(records)
            records += [*rows, len(confusables), *chain.from_iterable(confusables)]
    neighbours, inner_scale = _as_bytes(model.neighbours)
    candidates, outer_scale = _as_bytes(model.candidates)
    topic_bytes, topic_scale = _as_bytes(topics)
    arrays = {
        "fit_places": WordTable.build(places, 0.6).array,
        "fit_records": np.array(records, np.int16).view(np.uint16),
        "fit_neighbours": neighbours,
        "fit_hidden_bias": np.round(model.hidden_bias / inner_scale).astype(np.uint16),
        "fit_candidates": candidates,
        "fit_candidate_bias": model.candidate_bias,
        "fit_keys": np.array([0] * CLASS_ROWS + [*map(word_hash, model.candidate_rows)], np.uint64),
        "fit_topics": topic_bytes,
    }
    return arrays, [inner_scale * outer_scale, topic_scale**2]


def _as_bytes(weights: np.ndarray) -> tuple[np.ndarray, float]:
    scale = float(np.abs(weights).max()) / 127 or 1.0
    return np.round(weights / scale).astype(np.int8), scale

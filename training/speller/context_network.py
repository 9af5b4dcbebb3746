"""Trains the network of core/spell/_fit.pyx, by telling each word of the corpus from others.

The others are its rivals, and words drawn at random. No list of confusable sets is written down:
every pair that the channel could confuse is trained on.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from importlib import import_module

import numpy as np
import pyximport

from spacy_textnorm.core.native._table import WordTable
from spacy_textnorm.core.native._text import word_hash
from spacy_textnorm.core.spell.channel.real_word_channel import handicap
from spacy_textnorm.core.spell.context._context_network import (
    CLASS_ROWS,
    FIRST_TOPIC_ROW,
    NETWORK_REACH,
    NETWORK_UNITS,
    TOPIC_UNITS,
    class_row,
)
from spacy_textnorm.core.spell.lexicon._ngrams import Kind
from spacy_textnorm.core.spell.model import Entry

from ..data.written import Corpus
from .prose import SIGNS

Confusions = Mapping[str, Mapping[str, float]]
NEIGHBOURS, CANDIDATES = 9_000, 31_000  # the words that have a row of their own
_EPOCHS, _RATE = 3, 0.12
_TOPIC_EPOCHS, _TOPIC_RATE = 2, 0.08
_MOST_TOPIC_EXAMPLES = 15_000
_MOST_EXAMPLES = 120_000  # of one word in an epoch
_GREATEST_HANDICAP = 11.0  # no context makes up for more


@dataclass
class FitModel:
    neighbour_rows: dict[str, int]
    candidate_rows: dict[str, int]
    neighbours: np.ndarray
    hidden_bias: np.ndarray
    candidates: np.ndarray
    candidate_bias: np.ndarray


def train(prose: Corpus, entries: dict[str, Entry], confusions: Confusions) -> FitModel:
    random = np.random.default_rng(0)
    kinds = {form: entries[form].kind for form in prose.folded.forms if form in entries}
    vetted = [form for form, kind in kinds.items() if kind & Kind.VETTED]
    words = [form for form in vetted if not kinds[form] & Kind.NAME]
    neighbour_rows, candidate_rows = _rows(vetted[:NEIGHBOURS]), _rows(words[:CANDIDATES])
    shape = (CLASS_ROWS + len(neighbour_rows), 2 * NETWORK_REACH, NETWORK_UNITS)
    size = CLASS_ROWS + len(candidate_rows)
    model = FitModel(
        neighbour_rows,
        candidate_rows,
        random.normal(0, 0.02, shape).astype(np.float32),
        np.full(NETWORK_UNITS, 0.1, np.float32),
        random.normal(0, 0.02, (size, NETWORK_UNITS)).astype(np.float32),
        np.zeros(size, np.float32),
    )
    context, targets = _items(prose, neighbour_rows), _items(prose, candidate_rows)
    counts = np.bincount(targets, minlength=size)
    kept = np.minimum(1, _MOST_EXAMPLES / np.maximum(counts, 1)).astype(np.float32)
    kept[: len(SIGNS)] = 0
    starts, rivals = _rival_rows(confusions, candidate_rows, size)
    exposure = np.log(np.maximum(counts * kept, 1) / np.maximum(np.diff(starts), 1))
    squares = np.full(shape[:2], 0.02, np.float32), np.full(size, 0.1, np.float32)
    pyximport.install()
    for epoch in range(_EPOCHS):
        is_drawn = random.random(len(targets), np.float32) < kept[targets]
        places = random.permutation(np.flatnonzero(is_drawn).astype(np.int32))
        import_module("._contrast", __package__).epoch(
            *(model.neighbours, squares[0], model.hidden_bias),
            *(model.candidates, squares[1], model.candidate_bias),
            *(context, targets, places, starts, rivals, exposure.astype(np.float32)),
            *(_RATE * (1 - done / _EPOCHS) for done in (epoch, epoch + 1)),
            random.integers(1 << 60),
        )
    return model


def train_topics(prose: Corpus, candidate_rows: dict[str, int]) -> np.ndarray:
    """A vector for each candidate row. Those of classes and of the commonest words stay zero."""
    random, size = np.random.default_rng(0), CLASS_ROWS + len(candidate_rows)
    topics = random.normal(0, 0.05, (size, TOPIC_UNITS)).astype(np.float32)
    topics[:FIRST_TOPIC_ROW] = 0
    words, squares = _items(prose, candidate_rows), np.full(size, 0.1, np.float32)
    words = words[words >= FIRST_TOPIC_ROW]
    kept = (_MOST_TOPIC_EXAMPLES / np.maximum(np.bincount(words), 1)).astype(np.float32)
    pyximport.install()
    for epoch in range(_TOPIC_EPOCHS):
        import_module("._contrast", __package__).topic_epoch(
            *(topics, squares, words[random.random(len(words), np.float32) < kept[words]]),
            *(_TOPIC_RATE * (1 - done / _TOPIC_EPOCHS) for done in (epoch, epoch + 1)),
            random.integers(1 << 60),
        )
    return topics


def _rows(forms: list[str]) -> dict[str, int]:
    return {form: row for row, form in enumerate(forms, CLASS_ROWS)}


def _items(prose: Corpus, rows: dict[str, int]) -> np.ndarray:
    known = rows | {form: int(sign) for sign, form in SIGNS.items()}
    by_form = [known.get(form.lower()) or class_row(form) for form in prose.forms]
    return np.array(by_form, np.int16)[prose.tokens]


def _rival_rows(
    confusions: Confusions, rows: dict[str, int], size: int
) -> tuple[np.ndarray, np.ndarray]:
    """Each row's rivals, either way round, and where in that array they start."""
    pairs = {(rows[a], rows[b]) for a in rows for b in confusions.get(a, ()) if b in rows}
    own, rivals = np.array(sorted(pairs | {(b, a) for a, b in pairs}), np.int32).T
    return np.searchsorted(own, np.arange(size + 1)).astype(np.int32), rivals.copy()


def export(
    model: FitModel, topics: np.ndarray, entries: dict[str, Entry], confusions: Confusions
) -> tuple[dict[str, np.ndarray], list[float]]:
    """The network's arrays, with its rows as bytes, and the scales of their products."""
    records, places = [0, 0, 0], {}  # the first record is that of any other word
    for form, entry in entries.items():
        handicaps = {
            model.candidate_rows[rival]: handicap(
                form, rival, cost, entries[rival].cost - entry.cost
            )
            for rival, cost in confusions.get(form, {}).items()
            if entry.kind & Kind.VETTED and rival in model.candidate_rows
        }
        rivals = [(row, round(10 * h)) for row, h in handicaps.items() if h < _GREATEST_HANDICAP]
        rows = model.neighbour_rows.get(form, 0), model.candidate_rows.get(form, 0)
        if rivals or any(rows):
            places[form] = len(records)
            records += [*rows, len(rivals), *(number for rival in rivals for number in rival)]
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
    scale = float(np.abs(weights).max()) / 127
    return np.round(weights / scale).astype(np.int8), scale

"""Precision, recall and F1 against gold data, with a bootstrap interval for each difference."""

from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ..core.edits import apply
from .answers import Answer, Span, corrections, word_errors
from .gold import UNLABELLED, Example

RESAMPLES = 1000
Mistake = tuple[int, Span, str]  # the text's number, a span of it, and a label


@dataclass
class Tally:
    """(right, found, wanted) for each resampled unit: a sentence, a pair, or a distinct word."""

    units: list[list[int]] = field(default_factory=list)
    false_positives: list[Mistake] = field(default_factory=list)
    false_negatives: list[Mistake] = field(default_factory=list)
    more: dict[str, float] = field(default_factory=dict)


def gold_answers(task: str, examples: list[Example]) -> list[Answer] | None:
    """The right answers, or None if the gold data says nothing of this task."""
    if task == "spelling":
        has_pairs = examples[0].meant is not None
        return [corrections(e.text, e.meant or "") for e in examples] if has_pairs else None
    if task in ("lemmas", "stems"):
        has_lemmas = any(lemma != UNLABELLED for e in examples for lemma in e.words.values())
        return [e.words for e in examples] if has_lemmas else None
    if task == "tags":
        has_parts = any(part != UNLABELLED for e in examples for part in e.parts.values())
        return [e.parts for e in examples] if has_parts else None
    answers = [dict.fromkeys(e.words if task == "words" else e.sentences, "") for e in examples]
    return answers if any(answers) else None


def tally(task: str, examples: list[Example], gold: list[Answer], answers: list[Answer]) -> Tally:
    if task == "stems":
        return _conflations(examples, gold, answers)
    result = Tally()
    for number, (example, wanted, found) in enumerate(zip(examples, gold, answers)):
        starts = [start for start, _ in example.sentences[1:]]
        units = [[0, 0, 0] for _ in range(len(starts) + 1)]
        right = {span for span, label in found.items() if wanted.get(span) in (label, UNLABELLED)}
        for column, spans in enumerate((right, found, wanted)):
            for start, _ in spans:
                units[bisect_right(starts, start)][column] += 1
        result.units += units
        result.false_positives += [(number, s, found[s]) for s in found if s not in right]
        result.false_negatives += [(number, s, wanted[s]) for s in wanted if s not in right]
    if task == "spelling":
        result.more = _spelling_figures(examples, answers)
    return result


def _spelling_figures(examples: list[Example], answers: list[Answer]) -> dict[str, float]:
    before = after = exact = 0
    for example, answer in zip(examples, answers):
        edits = sorted((start, end, f" {new} ") for (start, end), new in answer.items())
        left = word_errors(apply(example.text, edits), example.meant or "")
        before += word_errors(example.text, example.meant or "")
        after, exact = after + left, exact + (not left)
    return {"accuracy": exact / len(examples), "errors_removed": 1 - after / max(1, before)}


def _conflations(examples: list[Example], gold: list[Answer], answers: list[Answer]) -> Tally:
    """Two words should share a stem just when they share a lemma."""
    lemmas: defaultdict[str, Counter[str]] = defaultdict(Counter)
    places: dict[str, tuple[int, Span, str]] = {}
    for number, (example, wanted, found) in enumerate(zip(examples, gold, answers)):
        for span, stem in found.items():
            if wanted.get(span, UNLABELLED) != UNLABELLED:
                word = example.text[slice(*span)].lower()
                lemmas[word][wanted[span].lower()] += 1
                places.setdefault(word, (number, span, stem))
    by_stem, by_lemma = defaultdict(set), defaultdict(set)
    for word, (_, _, stem) in places.items():
        by_stem[stem].add(word)
        by_lemma[lemmas[word].most_common(1)[0][0]].add(word)
    result = Tally()
    for word, (number, span, stem) in places.items():
        merged, related = by_stem[stem], by_lemma[lemmas[word].most_common(1)[0][0]]
        result.units.append([len(merged & related) - 1, len(merged) - 1, len(related) - 1])
        result.false_positives += [
            (number, span, other) for other in sorted(merged - related) if other > word
        ]
        result.false_negatives += [
            (number, span, other) for other in sorted(related - merged) if other > word
        ]
    return result


def _f1(totals: np.ndarray) -> np.ndarray:
    return 2 * totals[..., 0] / np.maximum(1, totals[..., 1] + totals[..., 2])


def score_rows(tallies: dict[str, Tally]) -> Iterator[dict[str, Any]]:
    """Each tool's scores, and a paired bootstrap of its difference from the first.

    `difference` is the first tool's F1 less this one's, and `interval` its middle 95% over
    resamples that all the tools share.
    """
    units = np.array([tally.units for tally in tallies.values()], float).reshape(
        len(tallies), -1, 3
    )
    random, size = np.random.default_rng(0), units.shape[1]
    draws = (
        np.bincount(random.integers(0, size or 1, size), minlength=size) for _ in range(RESAMPLES)
    )
    resampled = np.array([_f1(draw @ units) for draw in draws])
    totals = units.sum(1)
    f1 = _f1(totals)
    for i, (name, tally) in enumerate(tallies.items()):
        right, found, wanted = totals[i].tolist()
        row = {"tool": name, "precision": right / max(1, found), "recall": right / max(1, wanted)}
        row |= {"f1": float(f1[i]), **tally.more}
        if i:
            interval = np.percentile(resampled[:, 0] - resampled[:, i], [2.5, 97.5]).tolist()
            row |= {"difference": float(f1[0] - f1[i]), "interval": interval}
        yield row

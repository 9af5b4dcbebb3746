"""Learns P(typed | meant) from pairs of misspelled and correct words.

Each pair is aligned, and each edit in it is counted. A rule's probability is then

    P(typed letters | meant letters) = times that they were so typed / times that they were meant

The base is the four confusion matrices of Kernighan, Church and Gale (1990), "A Spelling Correction
Program Based on a Noisy Channel Model": insertion, deletion, substitution and transposition. As in
Brill and Moore (2000), "An Improved Error Model for Noisy Channel Spelling Correction",
neighbouring edits also count as one edit of a substring. Every edit is counted again with the
letters around it.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import groupby, permutations
from typing import NamedTuple

import numpy as np

from ...io.files import DATA, read_sections
from ...native._table import WordTable
from ._search import MAX_WORD_LENGTH, RULE_WIDTH, RULE_WINDOW

EDGE = "\x01"  # This marks the start and the end of a word, as in _trie.pxi.
UNSEEN = (115, 105, 100, 90)  # in tenths of a nat: substitution, insertion, deletion, transposition
_KEY_COST, _SOUND_COST = 8.5, 7.0  # for a neighbouring key, and for another spelling of a sound
_SMOOTHING = 30  # This is added to the number of times that some letters were meant.
_MIN_GAIN = 0.4  # A rule must be this many nats cheaper than the same edit with less context.
_MAX_RULE_COST = 9.5  # A rule that costs more is no better than an unseen edit.
# Each pair is how many letters a rule sees before its edit, and after it.
_CONTEXTS = [(0, 0), (1, 0), (0, 1), (1, 1), (2, 0), (0, 2), (2, 1), (1, 2)]


class EditRule(NamedTuple):
    """Between `before` and `after`, the letters `meant` were typed as `typed`."""

    before: str
    typed: str
    after: str
    meant: str


def learn(pairs: Iterable[tuple[str, str, float]]) -> dict[EditRule, float]:
    """Returns each rule's cost, given that a word is misspelled.

    A pair is (typed, meant, weight).
    """
    weights: defaultdict[tuple[str, str], float] = defaultdict(float)
    for typed, meant, weight in pairs:
        if max(len(typed), len(meant)) <= MAX_WORD_LENGTH:
            weights[EDGE + typed + EDGE, EDGE + meant + EDGE] += weight
    sightings: defaultdict[EditRule, list[float]] = defaultdict(list)
    opportunities: defaultdict[str, float] = defaultdict(float)
    for (typed, meant), weight in weights.items():
        weight = min(weight, math.sqrt(weight))  # One word says little about others.
        for rule in dict.fromkeys(_rules_seen(typed, meant)):
            sightings[rule].append(weight)
        for start in range(len(meant)):
            for end in range(start, min(len(meant), start + RULE_WIDTH + 3) + 1):
                opportunities[meant[start:end]] += weight
    costs = {}
    for rule, seen in sightings.items():
        is_basic = not (rule.before or rule.after) and _is_single(rule)
        # The heaviest example is left out, so that no wider rule depends on a single word.
        evidence = sum(seen) - (0.5 if is_basic else 1) * max(seen)
        if is_basic or (evidence >= 1 and rule.before + rule.typed + rule.after):
            opportunity = opportunities[rule.before + rule.meant + rule.after] + _SMOOTHING
            costs[rule] = -math.log(evidence / opportunity)
    return costs


def _is_single(rule: EditRule) -> bool:
    return max(len(rule.typed), len(rule.meant)) == 1 or rule.typed == rule.meant[::-1]


def _rules_seen(typed: str, meant: str) -> Iterator[EditRule]:
    edits = _edits(typed, meant)
    if len(edits) > 4:
        return
    for first, (start, _, meant_start, _) in enumerate(edits):
        for _, end, _, meant_end in edits[first:]:
            if max(end - start, meant_end - meant_start) > RULE_WIDTH:
                break
            for left, right in _CONTEXTS:
                before, after = typed[start - left : start], typed[end : end + right]
                if (
                    left <= start
                    and len(after) == right
                    and left + end - start + right <= RULE_WINDOW
                    and meant.endswith(before, 0, meant_start)
                    and meant.startswith(after, meant_end)
                ):
                    yield EditRule(before, typed[start:end], after, meant[meant_start:meant_end])


def _edits(typed: str, meant: str) -> list[tuple[int, int, int, int]]:
    """Returns a shortest series of the four kinds of edit, as spans in both words."""
    steps = ((2, 2), (1, 0), (0, 1), (1, 1))
    table: dict[tuple[int, int], tuple[float, int, int]] = {(0, 0): (0, 0, 0)}
    for i in range(len(typed) + 1):
        for j in range(max(0, i - 4), min(len(meant), i + 4) + 1):
            options = []
            for a, b in steps:
                if (i - a, j - b) in table:
                    x, y = typed[i - a : i], meant[j - b : j]
                    if a < 2 or x == y[::-1] != y:
                        is_same_sort = (x in "aeiouy") == (y in "aeiouy")
                        price = 0 if x == y else 1 + 0.2 * (a == b == 1 and not is_same_sort)
                        options.append((table[i - a, j - b][0] + price, a, b))
            if options:
                table[i, j] = min(options, key=lambda option: option[0])
    edits = []
    i, j = len(typed), len(meant)
    while (i or j) and (i, j) in table:
        _, a, b = table[i, j]
        if typed[i - a : i] != meant[j - b : j]:
            edits.append((i - a, i, j - b, j))
        i, j = i - a, j - b
    return edits[::-1]


def back_off() -> dict[EditRule, float]:
    """Returns edits that are plausible even if unseen: neighbouring keys and similar sounds."""
    sections = read_sections(DATA / "back_off_edits.txt")
    keys = {
        key: (row, column + row / 2)
        for row, line in enumerate(sections["keyboard"])
        for column, key in enumerate(line)
    }
    costs = {}
    for (a, here), (b, there) in permutations(keys.items(), 2):
        if math.dist(here, there) < 1.2:
            for rule in (EditRule("", a, "", b), EditRule(b, a, "", ""), EditRule("", a, b, "")):
                costs[rule] = _KEY_COST
    for key in keys:
        costs[EditRule(key, key, "", "")] = costs[EditRule(key, "", "", key)] = _SOUND_COST
    for line in sections["sounds"]:
        for typed, meant in permutations(line.split(), 2):
            costs[EditRule("", typed, "", meant)] = _SOUND_COST
    return costs


def cheapest(*channels: dict[EditRule, float]) -> dict[EditRule, float]:
    """Merges the rules of several channels, keeping the lowest cost of each."""
    costs: dict[EditRule, float] = {}
    for channel in channels:
        for rule, cost in channel.items():
            costs[rule] = min(cost, costs.get(rule, cost))
    return costs


def pack_channel(costs: dict[EditRule, float]) -> dict[str, np.ndarray]:
    """Returns the arrays that _search.Channel reads, with a PackedEditRule in each row.

    A rule is dropped if the same edit with less context costs about as little.
    """
    useful = []
    for rule, cost in costs.items():
        simpler = (
            rule._replace(before=rule.before[len(rule.before) - left :], after=rule.after[:right])
            for left in range(len(rule.before) + 1)
            for right in range(len(rule.after) + 1)
        )
        simpler_cost = min((costs.get(other, 99) for other in simpler if other != rule), default=99)
        if cost < min(simpler_cost - _MIN_GAIN, _MAX_RULE_COST):
            useful.append((rule.before + rule.typed + rule.after, cost, rule))
    rows: list[list[int]] = []
    windows: dict[str, int] = {}
    numbers: dict[tuple[str, str], int] = {}
    for window, group in groupby(sorted(useful), key=lambda item: item[0]):
        windows[window] = len(rows) + 1
        for _, cost, rule in group:
            number = numbers.setdefault((rule.typed, rule.meant), len(numbers))
            letters = map(ord, rule.meant.ljust(RULE_WIDTH, "\0"))
            price = max(10, round(10 * cost))
            rows.append(
                [price, len(rule.before), len(rule.typed), number, 0, len(rule.meant), *letters]
            )
        rows[-1][4] = 1
    rules = np.array(rows, np.int32).reshape(-1, 6 + RULE_WIDTH)
    return {"windows": WordTable.build(windows, 0.5).array, "rules": rules}

"""Estimates the speller's trigram model from written text and a model of speech.

The speech model's probabilities stand in for the counts of a second corpus. The counts are smoothed
by absolute discounting, and the n-grams that change the model least are pruned.
"""

from typing import NamedTuple

import numpy as np

from ...learn.corpus import ArpaModel, Corpus
from ...learn.smoothing import interpolate
from ...native._text import word_hash
from ..context._tokenized_text import Separator
from ..model import GramTable, LexiconEntry
from .prose import SEPARATOR_FORMS

MAX_NGRAMS = {2: 1_100_000, 3: 850_000}  # by order
_SPOKEN_WORDS = 30e6  # The speech model counts as a corpus of this many words.
_DISCOUNT = 0.85  # This is subtracted from each written count.
_SPOKEN_TRUST = 0.9  # the share of a speech probability that is kept after discounting
_BITS = 20  # for each word of an n-gram's code
_BREAK, _UNSEEN = -1, -2  # A comma breaks an n-gram, and a hyphen is ignored.
_UNSEEN_SEPARATORS = (Separator.HYPHEN, Separator.QUOTE, Separator.CUT)


class Order(NamedTuple):
    codes: np.ndarray  # sorted
    probabilities: np.ndarray

    def places(self, codes: np.ndarray) -> np.ndarray:
        """Returns the index of each code, or -1."""
        at = np.searchsorted(self.codes, codes).clip(max=len(self.codes) - 1)
        return np.where(self.codes[at] == codes, at, -1)


def estimate(
    entries: dict[str, LexiconEntry], prose: Corpus, speech: ArpaModel
) -> tuple[dict[str, LexiconEntry], tuple[GramTable, GramTable]]:
    """Returns the entries with their back-off costs, and the bigrams and trigrams."""
    numbers = {form: number for number, form in enumerate(entries)}
    tokens = _tokens(prose.folded, numbers)
    unigrams = Order(np.arange(len(numbers)), np.exp([-entry.cost for entry in entries.values()]))
    spoken = _spoken_counts(speech, numbers)
    bigrams, after_words = _estimate(2, tokens, spoken[2], [unigrams], np.ones(0))
    trigrams, after_pairs = _estimate(3, tokens, spoken[3], [unigrams, bigrams], after_words)
    hashes = np.array([word_hash(form) for form in entries], np.uint64)

    def table(grams: Order, order: int, left_over: np.ndarray) -> GramTable:
        words = [_last(grams.codes >> _BITS * place, 1) for place in reversed(range(order))]
        return GramTable(
            hashes[np.stack(words, 1)], -np.log(grams.probabilities), -np.log(left_over)
        )

    backoffs = zip(entries.items(), (-np.log(after_words)).tolist())
    return {form: entry._replace(backoff=backoff) for (form, entry), backoff in backoffs}, (
        table(bigrams, 2, after_pairs),
        table(trigrams, 3, np.ones(len(trigrams.codes))),
    )


def _tokens(prose: Corpus, numbers: dict[str, int]) -> np.ndarray:
    """Returns the words' numbers. Each sentence boundary becomes </s>, a break, and <s>."""
    known = (
        numbers
        | {SEPARATOR_FORMS[separator]: _UNSEEN for separator in _UNSEEN_SEPARATORS}
        | {"": numbers["</s>"]}
    )
    tokens = np.array([known.get(form, _BREAK) for form in prose.forms], np.int32)[prose.tokens]
    tokens = tokens[tokens != _UNSEEN]
    is_edge = tokens == numbers["</s>"]
    tokens = tokens[~(is_edge & np.roll(is_edge, 1))]
    after_edges = np.flatnonzero(tokens == numbers["</s>"]) + 1
    return np.insert(tokens, after_edges.repeat(2), [_BREAK, numbers["<s>"]] * len(after_edges))


def _spoken_counts(speech: ArpaModel, numbers: dict[str, int]) -> dict[int, Order]:
    joint: dict[tuple[str, ...], float]
    joint = {gram: 10 ** speech[gram][0] for gram in speech if len(gram) == 1}
    joint["<s>",] = joint["</s>",]
    counts: dict[int, dict[int, float]] = {2: {}, 3: {}}
    codes: dict[tuple[str, ...], int] = {(form,): number for form, number in numbers.items()}
    for gram, (weight, _) in speech.items():  # The file lists the shorter n-grams first.
        history = gram[:-1]
        if history in codes and history in joint and gram[-1] in numbers:
            code, chance = codes[history] << _BITS | numbers[gram[-1]], joint[history] * 10**weight
            counts[len(gram)][code] = chance * _SPOKEN_WORDS
            if len(gram) == 2:
                codes[gram], joint[gram] = code, chance
    return {n: Order(np.array(list(c)), np.array(list(c.values()))) for n, c in counts.items()}


def _last(codes: np.ndarray, words: int) -> np.ndarray:
    return codes & (1 << _BITS * words) - 1


def _estimate(
    order: int, tokens: np.ndarray, spoken: Order, lower: list[Order], lower_left: np.ndarray
) -> tuple[Order, np.ndarray]:
    """Returns the n-grams that change the model most, and each history's back-off weight."""
    windows = np.lib.stride_tricks.sliding_window_view(tokens, order)
    windows = windows[(windows != _BREAK).all(1)]
    written = sum(windows[:, -1 - n].astype(np.int64) << _BITS * n for n in range(order))
    written, counts = np.unique(written, return_counts=True)
    codes, places = np.unique(np.concatenate([written, spoken.codes]), return_inverse=True)
    own = np.bincount(
        places, np.concatenate([counts - _DISCOUNT, spoken.probabilities * _SPOKEN_TRUST])
    )
    uses = np.bincount(places, np.concatenate([counts, spoken.probabilities]))
    histories = lower[-1].places(codes >> _BITS)
    codes, own, uses, histories = (a[histories >= 0] for a in (codes, own, uses, histories))
    size = len(lower[-1].codes)
    # The speech model lists only some of a history's followers, so their sum can be too low.
    totals = np.maximum(np.bincount(histories, uses, size), _expected(lower))
    below = lower[0].probabilities[_last(codes, 1)]
    if order == 3:
        at = lower[1].places(_last(codes, 2))
        below = np.where(
            at >= 0, lower[1].probabilities[at], below * lower_left[_last(codes >> _BITS, 1)]
        )
    _, left_over = interpolate(own, histories, totals, below)
    worth = np.sqrt(uses) * np.log1p(own / totals[histories] / (left_over[histories] * below))
    limit = MAX_NGRAMS[order]
    kept = np.sort(np.argpartition(-worth, min(limit, len(worth) - 1))[:limit])
    probabilities, left_over = interpolate(own[kept], histories[kept], totals, below[kept])
    return Order(codes[kept], probabilities), left_over


def _expected(lower: list[Order]) -> np.ndarray:
    """Returns each history's expected count in the corpus that the speech model stands for."""
    probabilities = lower[-1].probabilities
    if len(lower) == 2:
        probabilities = probabilities * lower[0].probabilities[lower[1].codes >> _BITS]
    return probabilities * _SPOKEN_WORDS

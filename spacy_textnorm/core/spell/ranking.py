"""Turns the costs of a word's candidates into the suggestions that a user sees."""

import math
from operator import itemgetter
from typing import NamedTuple

from ...results import Suggestion
from . import weights
from .lexicon.usage import Usage


class Scored(NamedTuple):
    """A candidate, or what was typed, with its two costs and their sum."""

    words: str
    channel: float
    context: float
    total: float


def censored(scored: list[Scored], usage: Usage, is_correct: bool) -> list[Scored]:
    """Removes the candidates that must not be written. What was typed stays first.

    If an offensive word was meant, the next best word would be a wrong correction. So what was
    typed inherits the offensive word's cost: "biitch" stays, and does not become "birch".
    `is_correct` says that what was typed is a correct word.
    """
    typed, kept = scored[0], []
    for each in scored[1:]:
        if usage.is_offensive(each.words):
            if (cost := each.total + weights.NEAR_OFFENSIVE) < typed.total:
                typed = typed._replace(context=cost, total=cost)
        elif not is_correct or usage.may_replace_correct_word(each.words):
            kept.append(each)
    return [typed, *kept]


def ranked_suggestions(scored: list[Scored], saving: float) -> list[Suggestion]:
    """Converts costs to posterior probabilities that sum to 1, with the likeliest first.

    `saving` is subtracted from every cost but the first, which is that of what was typed.
    """
    typed, *others = scored
    ranked: list[tuple[str, float, float, float]] = [typed]  # Plain tuples are faster to create.
    for words, channel, context, _ in others:
        channel -= saving
        ranked.append((written_like(typed.words, words), channel, context, channel + context))
    ranked.sort(key=itemgetter(-1))
    best_total = ranked[0][-1]
    odds = [math.exp(best_total - total) for _, _, _, total in ranked]
    all_odds = sum(odds)
    return [
        Suggestion(words, odd / all_odds, 0 - channel, -context)  # 0 - 0.0 is 0.0, and not -0.0
        for (words, channel, context, _), odd in zip(ranked, odds)
    ]


def written_like(typed: str, word: str) -> str:
    """Gives a correction the typed word's case and its kind of apostrophe."""
    if typed.islower() and typed.isascii():
        return word
    for apostrophe in "’ʼ":
        if apostrophe in typed:
            word = word.replace("'", apostrophe)
    if typed.isupper() and len(typed) > 1:
        return word.upper()
    return word[0].upper() + word[1:] if typed[:1].isupper() else word

"""The cost of a candidate at its place in a text: a weighted sum of four features.

    cost = w1 * (its cost with no context) + w2 * (what the trigrams add to that)
           - w3 * (the context network's score) - w4 * (its agreement with the topic)

This is a log-linear model. There is a set of weights for each kind of mistake.
"""

from collections.abc import Sequence
from enum import IntEnum, auto
from typing import NamedTuple

from ..lexicon._ngrams import LanguageModel
from ..weights import BASIC_NON_WORD_PRIOR, BASIC_REAL_WORD_PRIOR, FittedWeights
from ._context_network import ContextNetwork
from ._tokenized_text import TokenizedText


class Mistake(IntEnum):
    NON_WORD = auto()  # "teh"
    REAL_WORD = auto()  # "form" for "from"
    STRAY_SPACE = auto()  # "some times"


class FeatureWeights(NamedTuple):
    """The prior cost of a kind of mistake, and the weight of each feature."""

    prior: float
    channel: float = 1
    no_context: float = 1
    ngrams: float = 1
    network: float = 0
    topic: float = 0


# A model with no network uses the plain noisy channel.
BASIC_WEIGHTS = {
    Mistake.NON_WORD: FeatureWeights(BASIC_NON_WORD_PRIOR),
    Mistake.REAL_WORD: FeatureWeights(BASIC_REAL_WORD_PRIOR),
    Mistake.STRAY_SPACE: FeatureWeights(BASIC_REAL_WORD_PRIOR),
}


def feature_weights(w: FittedWeights) -> dict[Mistake, FeatureWeights]:
    return {
        Mistake.NON_WORD: FeatureWeights(
            w.non_word_prior, w.channel, w.unigram, w.ngrams, w.network, w.topic
        ),
        Mistake.REAL_WORD: FeatureWeights(
            w.real_word_prior,
            1,
            w.real_word_unigram,
            w.real_word_ngrams,
            w.real_word_network,
            w.real_word_topic,
        ),
        Mistake.STRAY_SPACE: FeatureWeights(
            w.stray_space_prior, 1, w.stray_space_unigram, w.stray_space_ngrams
        ),
    }


class ContextScorer:
    def __init__(self, model: LanguageModel, network: ContextNetwork | None) -> None:
        self._model, self._network = model, network

    def costs(
        self,
        tokens: TokenizedText,
        first: int,
        last: int,
        phrases: Sequence[tuple[str, ...]],
        trust: FeatureWeights,
    ) -> list[tuple[float, float]]:
        """Returns each phrase's cost in place of the words first to last, and without context.

        The first phrase is what was typed. The network scores only single words, so a run-on's
        words get the typed word's score, and the n-grams take over the network's weight.
        """
        _, _, of_no_context, of_ngrams, of_network, of_topic = trust
        scores = [(0.0, 0.0)] * len(phrases)
        if self._network and of_network and len(phrases) > 1:
            words = [phrase[0] if len(phrase) == 1 else phrases[0][0] for phrase in phrases]
            scores = self._network.scores(tokens, first, last, words)
        costs: list[tuple[float, float]] = []
        (typed_score, typed_topic), added_to_typed = scores[0], 0.0
        for phrase, (score, topic) in zip(phrases, scores):
            no_context = self._model.phrase_cost(phrase)
            added = tokens.cost(first, last, phrase) - no_context
            added_to_typed = added_to_typed if costs else added
            saved = of_network * (score - typed_score) + of_topic * (topic - typed_topic)
            if len(phrase) > last - first + 1:
                saved += of_network * max(0, added_to_typed - added)
            costs.append((of_no_context * no_context + of_ngrams * added - saved, no_context))
        return costs

"""The cost of a candidate at its place in a text: a weighted sum of four features.

    cost = w1 * (its cost with no context) + w2 * (what the trigrams add to that)
           - w3 * (the context network's score) - w4 * (its agreement with the topic)

This is a log-linear model. weights.py has a set of weights for each kind of mistake.
"""

from collections.abc import Sequence
from enum import Enum, auto
from typing import NamedTuple

from .. import weights
from ..lexicon._ngrams import LanguageModel
from ._context_network import ContextNetwork
from ._tokenized_text import TokenizedText


class Mistake(Enum):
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


class ContextScorer:
    """For one text. With `is_ascii` the lexicon has no accents, so a word with one is foreign."""

    def __init__(
        self, model: LanguageModel, network: ContextNetwork | None, is_ascii: bool, text: str
    ) -> None:
        self._model, self._network, self._is_ascii = model, network, is_ascii
        self.tokens = TokenizedText(model, text)

    def is_foreign(self, i: int) -> bool:
        return self.tokens.is_foreign(i, self._is_ascii)

    def feature_weights(self, mistake: Mistake) -> FeatureWeights:
        """Training replaces the numbers in weights.py as it runs, so they are read each time."""
        w = weights
        if self._network is None:
            is_non_word = mistake is Mistake.NON_WORD
            return FeatureWeights(
                w.BASIC_NON_WORD_PRIOR if is_non_word else w.BASIC_REAL_WORD_PRIOR
            )
        if mistake is Mistake.NON_WORD:
            return FeatureWeights(
                w.NON_WORD_PRIOR, w.CHANNEL, w.UNIGRAM, w.NGRAMS, w.NETWORK, w.TOPIC
            )
        if mistake is Mistake.REAL_WORD:
            prior = w.REAL_WORD_PRIOR + w.REAL_WORD_CAUTION
            return FeatureWeights(
                prior,
                1,
                w.REAL_WORD_UNIGRAM,
                w.REAL_WORD_NGRAMS,
                w.REAL_WORD_NETWORK,
                w.REAL_WORD_TOPIC,
            )
        prior = w.STRAY_SPACE_PRIOR + w.STRAY_SPACE_CAUTION
        return FeatureWeights(prior, 1, w.STRAY_SPACE_UNIGRAM, w.STRAY_SPACE_NGRAMS)

    def costs(
        self, first: int, last: int, phrases: Sequence[tuple[str, ...]], trust: FeatureWeights
    ) -> list[float]:
        """The cost of each phrase in place of the words from first to last.

        The first phrase is what was typed. The network scores only single words, so it scores a
        run-on's words as it does the typed one, and the n-grams get its weight too.
        """
        scores = [(0.0, 0.0)] * len(phrases)
        if self._network and trust.network:
            words = (phrase[0] if len(phrase) == 1 else phrases[0][0] for phrase in phrases)
            scores = self._network.scores(self.tokens, first, last, words)
        costs: list[float] = []
        added_to_typed = 0.0
        for phrase, (score, topic) in zip(phrases, scores):
            no_context = self._model.phrase_cost(phrase)
            added = self.tokens.cost(first, last, phrase) - no_context
            added_to_typed = added_to_typed if costs else added
            saved = trust.network * (score - scores[0][0]) + trust.topic * (topic - scores[0][1])
            if len(phrase) > last - first + 1:
                saved += trust.network * max(0, added_to_typed - added)
            costs.append(trust.no_context * no_context + trust.ngrams * added - saved)
        return costs

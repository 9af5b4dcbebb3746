"""The context: how likely a word is at its place in a text, by n-grams and by the network."""

from collections.abc import Sequence
from enum import Enum, auto
from typing import NamedTuple

from ...sentences.blocks._blocks import Kind, blocks
from .. import weights
from ..candidates import Proposer
from ._tokenized_text import Reading

_SIGNS_OF_CODE = ("    ", "\t", "~~~")  # the reading itself knows backticks
_CODE = (int(Kind.CODE), int(Kind.FENCE))


class Mistake(Enum):
    NON_WORD = auto()  # "teh"
    REAL_WORD = auto()  # "form" for "from"
    STRAY_SPACE = auto()  # "some times"


class Scales(NamedTuple):
    """The prior cost of a kind of mistake, and how far each witness to it is trusted."""

    prior: float
    channel: float = 1
    rarity: float = 1  # a word's cost with no context
    ngrams: float = 1  # what its neighbours add to that
    network: float = 0
    topic: float = 0


class Context:
    def __init__(self, proposer: Proposer, text: str) -> None:
        self._model, self._network = proposer.model, proposer.layers[0].network
        self._is_ascii = all(layer.is_ascii for layer in proposer.layers)
        self.reading = Reading(self._model, text, _code_blocks(text))

    def is_foreign(self, i: int) -> bool:
        return self.reading.is_foreign(i, self._is_ascii)

    def scales(self, mistake: Mistake) -> Scales:
        w = weights
        if self._network is None:
            is_non_word = mistake is Mistake.NON_WORD
            return Scales(w.PLAIN_MISTAKE if is_non_word else w.PLAIN_REAL_WORD_MISTAKE)
        if mistake is Mistake.NON_WORD:
            return Scales(w.MISTAKE, w.CHANNEL, w.ALONE, w.NGRAMS, w.NETWORK, w.TOPIC)
        if mistake is Mistake.REAL_WORD:
            prior = w.REAL_MISTAKE + w.REAL_CAUTION
            return Scales(prior, 1, w.REAL_ALONE, w.REAL_NGRAMS, w.REAL_NETWORK, w.REAL_TOPIC)
        return Scales(w.JOIN_MISTAKE + w.JOIN_CAUTION, 1, w.JOIN_ALONE, w.JOIN_NGRAMS)

    def costs(
        self, first: int, last: int, phrases: Sequence[tuple[str, ...]], scales: Scales
    ) -> list[float]:
        """The cost of each phrase in place of the words from first to last.

        The network judges single words, so for it a run-on's words stand as the first phrase,
        and the n-grams get its share of the trust.
        """
        fits = [(0.0, 0.0)] * len(phrases)
        if self._network and scales.network:
            words = (phrase[0] if len(phrase) == 1 else phrases[0][0] for phrase in phrases)
            fits = self._network.fits(self.reading, first, last, words)
        costs: list[float] = []
        added_to_first = 0.0
        for phrase, (fit, topic) in zip(phrases, fits):
            alone = self._model.phrase_cost(phrase)
            added = self.reading.cost(first, last, phrase) - alone
            added_to_first = added_to_first if costs else added
            saved = scales.network * (fit - fits[0][0]) + scales.topic * (topic - fits[0][1])
            if len(phrase) > last - first + 1:
                saved += scales.network * max(0, added_to_first - added)
            costs.append(scales.rarity * alone + scales.ngrams * added - saved)
        return costs


def _code_blocks(text: str) -> list[tuple[int, int]]:
    if not isinstance(text, str) or not any(sign in text for sign in _SIGNS_OF_CODE):
        return []
    return [(start, end) for kind, _, start, end in blocks(text) if kind in _CODE]

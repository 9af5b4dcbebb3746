"""The models that a speller mixes, and each one's share of the probability."""

from collections.abc import Mapping

from ..models import modelfile
from . import weights
from .candidates import CandidateGenerator
from .custom import own_words
from .lexicon._ngrams import LanguageModel
from .model import SpellerModel, english


class Mixture:
    """Up to three models: the English one, one that the user trained, and the user's `words`.

    `model` is the bytes of the trained one. `barred` is as for a CandidateGenerator.
    """

    def __init__(self, model: bytes | None, words: own_words.OwnWords, barred: int) -> None:
        self._barred, self._own_forms = barred, own_words.forms_of(words)
        self._shares: dict[SpellerModel, float] = {}
        self._catalogue: list[SpellerModel] = []  # the models that describe the user's texts
        self.phrases: Mapping[str, str] = {}
        if model is None:
            self._shares[english()] = 1.0
        else:
            trained = SpellerModel(modelfile.unpack(model, "speller", "the speller model"))
            if trained.extends_english:
                self._shares[english()] = 1 - weights.DOMAIN_SHARE
            self._shares[trained] = weights.DOMAIN_SHARE if trained.extends_english else 1.0
            self._catalogue, self.phrases = [trained], trained.phrases
        self._listed = own_words.model_of(words) if words else None
        if self._listed:
            share = len(self._own_forms) * weights.OWN_WORD_SHARE
            self._shares[self._listed] = min(share, weights.MAX_OWN_WORDS_SHARE)
            self._catalogue += [self._listed] * isinstance(words, dict)

    def for_text(self) -> CandidateGenerator:
        return self._generator(self._shares)

    def for_queries(self) -> tuple[CandidateGenerator, LanguageModel]:
        """Returns a generator that gives the catalogue nearly all the weight, and the catalogue.

        If the user gave no texts or counts, the English model is the catalogue.
        """
        shares = dict(self._shares)
        if self._catalogue:
            if (first := next(iter(shares))) not in self._catalogue:
                shares[first] = weights.QUERY_ENGLISH_SHARE
            share = (1 - weights.QUERY_ENGLISH_SHARE) / len(self._catalogue)
            shares |= dict.fromkeys(self._catalogue, share)
        own = [m for m in shares if not self._catalogue or m in (*self._catalogue, self._listed)]
        catalogue = LanguageModel([model.ngrams for model in own], [shares[m] for m in own])
        return self._generator(shares), catalogue

    def _generator(self, shares: Mapping[SpellerModel, float]) -> CandidateGenerator:
        return CandidateGenerator([*shares], [*shares.values()], self._barred, self._own_forms)

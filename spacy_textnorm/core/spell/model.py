"""One speller model: a lexicon, its n-grams, a channel, and whole words known to be confused.

The speller mixes up to three: the English one, one that the user trained, and the user's `words`.
"""

import math
from collections.abc import Mapping
from functools import cache, cached_property
from typing import Any, NamedTuple

import numpy as np

from ..languages.identification import common_words, language_of_words
from ..models import modelfile
from ..models.finding import find_model
from ..native._table import WordTable
from ..native._text import folded, word_hash
from .channel._search import MAX_WORD_LENGTH, Channel, LexiconTrie
from .channel.edit_rules import UNSEEN, EditRule, pack_channel
from .context._context_network import FIRST_TOPIC_ROW, ContextNetwork
from .context._tokenized_text import Separator, TokenizedText
from .lexicon._ngrams import LanguageModel, NGrams, WordFlag, pack_ngrams
from .lexicon.letter_model import LetterModel
from .weights import FittedWeights

Grams = Mapping[tuple[str, ...], tuple[float, float]]  # cost and back-off
OTHER_DIALECT = "variant"
MAX_CONFUSIONS = 8  # A model stores at most this many corrections for one typed word.
_VERSIONS = {"weights": 3, "phrases": 4}  # the format version that added each key of `meta`
_MAX_COST_OF_THE = 4.0  # A model with "the" once in 55 words is certainly English.
_ANY_OTHER_WORD = "otherword"  # This stands for all the words that are in no language's list.
_LAYOUT_SAMPLE = 'We saw (in Zxqvia) the well-known "zxqving" cat, and it ran. Then 3 more: a - b'


class LexiconEntry(NamedTuple):
    written: str  # with its usual capitals
    flags: int
    cost: float
    backoff: float = 0


class GramTable(NamedTuple):
    """The n-grams of one order: a row of word hashes, a cost and a back-off for each."""

    hashes: np.ndarray
    costs: np.ndarray
    backoffs: np.ndarray

    @classmethod
    def of(cls, grams: Grams, order: int) -> "GramTable":
        chosen = {gram: value for gram, value in grams.items() if len(gram) == order}
        hashes = np.array([word_hash(word) for gram in chosen for word in gram], np.uint64)
        costs, backoffs = np.array(list(chosen.values())).reshape(-1, 2).T
        return cls(hashes.reshape(-1, order), costs, backoffs)

    def packed(self) -> tuple[np.ndarray, np.ndarray]:
        tenths = (np.round(10 * nats).astype(np.int32) for nats in (self.costs, self.backoffs))
        return pack_ngrams(np.ascontiguousarray(self.hashes), *tenths)


class SpellerModel:
    """An opened model file. A basic model, which is what users train, has only counts.

    A full model also has a `network`, `letters` and fitted `weights`.
    """

    def __init__(self, file: modelfile.ModelFile) -> None:
        self.file = file
        with file.checking():
            self.ngrams = NGrams(file.arrays)
            self.channel = Channel(file.arrays["windows"], file.arrays["rules"], UNSEEN)
            self.has_rules = len(file.arrays["rules"]) > 0
            self._confusions = WordTable(file.arrays["confusions"])
            self.extends_english = bool(file.meta["extends_english"])
            self.is_ascii = bool(file.meta["is_ascii"])
            # These are a user's multiword misspellings, each with its correction.
            self.phrases = {str(a): str(b) for a, b in file.meta.get("phrases", {}).items()}
            self._alone = LanguageModel([self.ngrams], [1.0])
            self.network: ContextNetwork | None = None
            self.letters: LetterModel | None = None
            if "scales" in file.meta:
                self.network = ContextNetwork(file.arrays, *file.meta["scales"])
                self.letters = LetterModel(file.arrays["letters"])
            self.weights = FittedWeights(
                **{name: float(value) for name, value in file.meta.get("weights", {}).items()}
            )
            self.is_basic = self.network is None and "weights" not in file.meta
            if "layout" in file.meta:
                file.check_layout(self.feature_layout())

    def feature_layout(self) -> str:
        """Hashes the network's input for a sample text, and the meanings of the model's codes."""
        tokens = TokenizedText(self._alone, _LAYOUT_SAMPLE)
        rows = self.network and [self.network.context_rows(tokens, i) for i in range(tokens.count)]
        codes = [{code.name: int(code) for code in kind} for kind in (WordFlag, Separator)]
        return modelfile.layout_hash(rows, codes, FIRST_TOPIC_ROW, word_hash("sample"))

    @cached_property
    def is_english(self) -> bool:
        """True unless the commonest words of another language are clearly commoner in it."""
        entry = self._alone.entry
        if entry("the")[0] and entry("the")[1] < _MAX_COST_OF_THE:
            return True
        listed = frozenset().union(*common_words().values())
        shares = {
            word: math.exp(-cost) for word in listed for flags, cost in [entry(word)] if flags
        }
        shares[_ANY_OTHER_WORD] = max(0, 1 - sum(shares.values()))
        return language_of_words(shares, expected="en") in ("en", None)

    @cached_property
    def trie(self) -> LexiconTrie:
        arrays = self.file.arrays
        with self.file.checking():
            return LexiconTrie(
                arrays["words"].tobytes().decode(), arrays["costs"], arrays["backward"]
            )

    def is_valid(self, form: str) -> bool:
        return bool(self._alone.entry(form)[0] & WordFlag.VALID)

    def lists_as_non_word(self, form: str) -> bool:
        """Whether it is a known misspelling, and not a real word that has a confusion set."""
        return bool(self.confused_with(form)) and not self.is_valid(form)

    def confused_with(self, form: str) -> list[tuple[str, float]]:
        """Returns the words that this form is known to stand for, each with the channel's cost."""
        found: list[tuple[str, float]] = []
        for place in range(MAX_CONFUSIONS):
            if not (value := self._confusions.get(f"{form} {place}")):
                break
            found.append(self._confusion(value))
        return found

    def run_on_cost(self, words: tuple[str, ...]) -> float:
        """Returns the channel's cost of joining these words.

        It is infinite if training never saw it.
        """
        value = self._confusions.get(" ".join(words) + " run-on")
        return (value & 255) / 10 if value else math.inf

    def in_other_dialect(self, form: str) -> str | None:
        value = self._confusions.get(f"{form} {OTHER_DIALECT}")
        return self._confusion(value)[0] if value else None

    def _confusion(self, value: int) -> tuple[str, float]:
        try:
            return self.trie[(value >> 8) - 1], (value & 255) / 10
        except LookupError:
            with self.file.checking():  # Entering this for every word would be too slow.
                raise


@cache
def english() -> SpellerModel:
    return SpellerModel(find_model("speller", language="en"))


def pack_model(
    entries: Mapping[str, LexiconEntry],
    grams: Grams | tuple[GramTable, GramTable],
    rules: dict[EditRule, float],
    confusions: Mapping[str, Mapping[str, float]],
    variants: Mapping[str, str] | None = None,
    more_arrays: Mapping[str, np.ndarray] | None = None,
    **meta: Any,
) -> bytes:
    """Returns a model file. Words are keyed in lowercase, and costs are in nats.

    `confusions[typed][meant]` is the channel's cost of a known mistake. `variants` pairs US and UK
    spellings. `more_arrays` belong to the network and the letter model. The file gets the oldest
    version that can hold its `meta`, which is 1 for a user's model with no `phrases`.
    """
    valid = int(WordFlag.VALID)
    forms = sorted(f for f, e in entries.items() if e.flags & valid and len(f) <= MAX_WORD_LENGTH)
    numbers = {form: number for number, form in enumerate(forms, 1)}
    seen, confused = int(WordFlag.SEEN), int(WordFlag.CONFUSABLE)
    unigrams = {
        form: e.flags | seen | (_tenths(e.backoff, -127, 127) & 255) << 8 | _tenths(e.cost)
        for form, e in entries.items()
    }
    whole = {f"{a} {OTHER_DIALECT}": numbers[b] << 8 for a, b in (variants or {}).items()}
    for typed, costs in sorted(confusions.items()):
        for meant, cost in sorted(costs.items()):
            if meant.replace(" ", "") == typed:
                whole[f"{meant} run-on"] = 1 << 8 | _tenths(cost)
        known = sorted((cost, meant) for meant, cost in costs.items() if meant in numbers)
        for place, (cost, meant) in enumerate(known[:MAX_CONFUSIONS]):
            whole[f"{typed} {place}"] = numbers[meant] << 8 | _tenths(cost)
        if known and typed in unigrams:
            unigrams[typed] |= confused
    if not isinstance(grams, tuple):
        grams = GramTable.of(grams, 2), GramTable.of(grams, 3)
    bigrams, backoffs = grams[0].packed()
    written = "".join(entries[form].written + "\n" for form in forms)
    arrays = {
        "unigrams": WordTable.build(unigrams, 0.8).array,
        "bigrams": bigrams,
        "backoffs": backoffs,
        "trigrams": grams[1].packed()[0],
        "words": np.frombuffer(written.encode(), np.uint8),
        "costs": np.array([_tenths(entries[form].cost) for form in forms], np.uint8),
        "backward": np.array(sorted(range(len(forms)), key=lambda i: forms[i][::-1]), np.uint32),
        "confusions": WordTable.build(whole, 0.82).array,
        **pack_channel(rules),
        **(more_arrays or {}),
    }
    meta.setdefault("is_ascii", folded(written).isascii())
    version = max([1, *(since for key, since in _VERSIONS.items() if key in meta)])
    return modelfile.pack("speller", meta, arrays, version)


def _tenths(cost: float, low: int = 0, high: int = 255) -> int:
    return min(high, max(low, round(10 * cost)))

"""Searches once, in training, for the real words that each real word may stand for."""

from collections.abc import Callable, Mapping

from ..io import modelfile
from .candidates import Proposer
from .channel.edit_rules import Rule
from .lexicon._ngrams import Kind
from .lexicon.word_formation import is_inflection
from .model import Entry, Layer, pack_layer

Confusions = dict[str, dict[str, float]]
_REACH = 10.0  # how far a context can favour a rival, less the prior cost of a mistake
_MOST_CHANNEL, _MOST_RIVALS, _RAREST = 8.5, 8, 18.0


def with_rivals(
    confusions: Mapping[str, Mapping[str, float]],
    entries: Mapping[str, Entry],
    rules: dict[Rule, float],
    are_forms: Callable[[str, str], bool] = is_inflection,
) -> Confusions:
    """The confusions, with the likeliest rivals of each real word that is not too rare.

    `are_forms` tells two forms of one word, such as "began" and "begun". They are no rivals.
    """
    draft = pack_layer(entries, {}, rules, confusions, extends_english=False)
    proposer = Proposer([Layer(modelfile.unpack(draft, "speller"))], [1.0], 0)
    result = {typed: dict(costs) for typed, costs in confusions.items()}
    for form, entry in entries.items():
        if not entry.kind & Kind.VETTED or entry.kind & Kind.NAME:
            continue
        result.pop(form, None)
        if entry.cost < _RAREST and 1 < len(form) < 20:
            found = proposer.search(form, entry.cost + _REACH, 30, _MOST_CHANNEL)
            ranked = sorted(
                (cost + entries[word.lower()].cost / 2, word.lower(), cost)
                for word, cost in found.items()
                if word.lower() != form
                and not entries[word.lower()].kind & Kind.NAME
                and not is_inflection(form, word.lower())
                and (word.lower() in confusions.get(form, ()) or not are_forms(form, word.lower()))
            )
            result[form] = {word: cost for _, word, cost in ranked[:_MOST_RIVALS]}
    return result

"""Builds each real word's confusion set: the real words that it may have been typed for.

Training does this search once, and the model stores the sets. Golding and Roth (1999) write such
sets by hand. Ours are the words that the channel could turn into this one.
"""

from collections.abc import Callable, Mapping

from ..models import modelfile
from .candidates import CandidateGenerator
from .channel.edit_rules import EditRule
from .lexicon._ngrams import WordFlag
from .lexicon.word_formation import is_inflection
from .model import MAX_CONFUSIONS, LexiconEntry, SpellerModel, pack_model

Confusions = dict[str, dict[str, float]]  # confusions[typed][meant] is a channel cost.
_REACH = 10.0  # the most that a context can favour another word, minus the prior cost of a mistake
_MAX_CHANNEL_COST = 8.5
_MAX_UNIGRAM_COST = 18.0  # A rarer word than this gets no confusion set.
_ANY_MARGIN = 30  # This is so wide that the best candidate rules out no other.


def with_confusion_sets(
    confusions: Mapping[str, Mapping[str, float]],
    entries: Mapping[str, LexiconEntry],
    rules: dict[EditRule, float],
    are_forms: Callable[[str, str], bool] = is_inflection,
) -> Confusions:
    """Returns the confusions, with a set added for each real word that is not too rare.

    `are_forms` detects two forms of one word, such as "began" and "begun". Choosing between those
    is a matter of grammar, so they are left out.
    """
    draft = pack_model(entries, {}, rules, confusions, extends_english=False)
    generator = CandidateGenerator([SpellerModel(modelfile.unpack(draft, "speller"))], [1.0], 0)
    result = {typed: dict(costs) for typed, costs in confusions.items()}
    for form, entry in entries.items():
        if not entry.flags & WordFlag.VALID or entry.flags & WordFlag.NAME:
            continue
        result.pop(form, None)
        if entry.cost < _MAX_UNIGRAM_COST and 1 < len(form) < 20:
            found = generator.search(form, entry.cost + _REACH, _ANY_MARGIN, _MAX_CHANNEL_COST)
            ranked = sorted(
                (cost + entries[word.lower()].cost / 2, word.lower(), cost)
                for word, cost in found.items()
                if word.lower() != form
                and entries[word.lower()].flags & (WordFlag.COMMON | WordFlag.NAME)
                == WordFlag.COMMON
                and not is_inflection(form, word.lower())
                and (word.lower() in confusions.get(form, ()) or not are_forms(form, word.lower()))
            )
            result[form] = {word: cost for _, word, cost in ranked[:MAX_CONFUSIONS]}
    return result

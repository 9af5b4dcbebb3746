"""The examples and the settings with which logistic regression fits the speller's weights.

The speller runs with weights that carry their gradients. That gives every candidate's cost as a
linear function of the weights, near their current values. The loss is -log P of the right
candidate, so a confidence is a probability.

The weights are for edited prose. The tables of chat spellings and offensive words, and the
penalties for other kinds of text, are not used here, so changing them needs no new model.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from spacy_textnorm.core.learn.gradients import Traced, gradient_of
from spacy_textnorm.core.learn.regression import Example, best_change
from spacy_textnorm.core.native._text import folded
from spacy_textnorm.core.spell.candidates import CandidateGenerator
from spacy_textnorm.core.spell.context.register import EditedProse
from spacy_textnorm.core.spell.decision import NoisyChannel
from spacy_textnorm.core.spell.model import SpellerModel
from spacy_textnorm.core.spell.weights import EXPLANATION_MARGIN, FittedWeights

from ..corpora.pairs import Pairs, differences, is_fixed_by

# A weight with few examples stays near these round numbers. The other weights start at 0.
STARTING_WEIGHTS = FittedWeights(*[0.0] * len(FittedWeights._fields))._replace(
    **dict.fromkeys(("channel", "unigram", "real_word_unigram", "stray_space_unigram"), 0.5),
    **dict.fromkeys(("ngrams", "real_word_ngrams", "stray_space_ngrams"), 0.3),
    **dict.fromkeys(("network", "real_word_network"), 0.3),
    **dict.fromkeys(("non_word_prior", "real_word_prior", "stray_space_prior"), 2.0),
    **dict.fromkeys(("inflection", "changed_number", "first_letter", "seen"), 2.0),
    **dict.fromkeys(("name", "opening_name", "eye_dialect"), 2.0),
    unknown=15.0,
    per_letter=0.5,
    seen_often=1.0,
    confusion=0.5,
    listed_mistake=3.0,
    derived_candidate=-4.0,
)
# Each round applies this share of its change. The share falls because the weights decide which
# words are checked, and so which examples the next round has.
_ROUNDS = (1.0, 0.7, 0.5, 0.4, 0.3, 0.3)
_PULL = 0.3  # the strength of the L2 penalty toward the starting weights
# These are added after fitting, where the samples differ from users' texts. They were chosen on
# development data, mostly for caution, since doing no harm comes first.
_ADJUSTMENTS = {
    "rare_real_word": 0.12,  # Each field uses its own rare words far more than the samples do.
    "rare_homophone": 0.24,  # The same is true here, and the channel gives little protection.
    "technical_passage": 0.6,  # Each field also has terms that the training text lacks.
    "repeated": 0.7,  # The passages are too short to show how writers repeat a word.
    "mistakes_nearby": 0.45,  # Planted mistakes are spread evenly, and real ones cluster.
    "stray_space": 1.0,  # "cron job" and "voice mail" are a matter of style.
    "stray_space_prior": -0.15,  # But "some times" is a mistake.
}
_PLAINLY_SPLIT = 5.0  # nats by which the whole word is likelier than its pieces
_UNFIXED = 0.05  # the weight of a mistake that no candidate fixes, which teaches little


class Importance(NamedTuple):
    """The weight of each kind of word in a sample."""

    mistake: float
    non_word: float  # a non-word that is meant as typed
    real_word: float


# Real mistakes weigh most. Some non-words in edited text are true typos, so those weigh little.
_IMPORTANCE = {
    "peps": Importance(5, 1, 2),
    "realword": Importance(12, 1, 2),
    "web": Importance(8, 1.5, 2),
    "software": Importance(0, 3, 2),
    "fiction": Importance(0, 1, 1.5),
    "edited": Importance(0, 0.15, 0.6),
    "masc": Importance(0, 0.22, 0.8),
    "learners": Importance(1.5, 0.1, 0.3),
    "typists": Importance(0.15, 0, 0),
    "terms": Importance(0.04, 0, 0),
    "confusions": Importance(0.35, 0, 0),
    "homophones": Importance(0.2, 0, 0),
    "slips": Importance(0.06, 0, 0),
    "splits": Importance(0.01, 0, 0),
}


def fit_weights(
    model_with: Callable[[FittedWeights], SpellerModel], samples: dict[str, Pairs]
) -> FittedWeights:
    """Each round repacks the model, since its confusion sets depend on the weights."""
    start = values = np.array(STARTING_WEIGHTS)
    for share in _ROUNDS:
        model = model_with(FittedWeights(*values.tolist()))
        model.weights = FittedWeights(*map(Traced.of, values, np.eye(len(values))))
        generator = CandidateGenerator([model], [1.0], 0, knows_usage=False)
        examples = [
            example
            for name, pairs in samples.items()
            for example in _examples(generator, pairs, _IMPORTANCE[name])
        ]
        values = values + share * best_change(examples, start - values, _PULL)
    values += [_ADJUSTMENTS.get(name, 0) for name in FittedWeights._fields]
    return FittedWeights(*values.round(2).tolist())


def _examples(
    generator: CandidateGenerator, pairs: Pairs, importance: Importance
) -> Iterator[Example]:
    """Yields an example for each word that the speller scores."""
    channel, zeros = NoisyChannel(generator, real_words=True), np.zeros(len(STARTING_WEIGHTS))
    for text, meant in pairs:
        mistakes = differences(text, meant)
        doubts = channel.doubts(text, EXPLANATION_MARGIN, None, EditedProse)
        for start, end, typed, candidates, is_word in doubts:
            right = typed
            if any(first < end and start < last for first, last in mistakes):
                others = (c.word for c in candidates if c.word != typed)
                right = next((w for w in others if is_fixed_by(text, meant, start, end, w)), typed)
                share = importance.mistake * (_UNFIXED if right == typed else 1)
            elif _is_unmarked_mistake(generator, typed, is_word):
                continue
            else:
                share = importance.real_word if is_word else importance.non_word
            if share and len(candidates) > 1:
                ordered = sorted(candidates, key=lambda candidate: candidate.word != right)
                scores = [c.channel + c.language_model for c in ordered]
                yield Example(share, np.array([[s, *gradient_of(s) + zeros] for s in scores]))


def _is_unmarked_mistake(generator: CandidateGenerator, typed: str, is_word: bool) -> bool:
    """Detects the known misspellings and obvious splits ("qua lity") that even clean text has."""
    cost, pieces = generator.language_model.phrase_cost, typed.split()
    if len(pieces) > 1:
        wholes = (cost([joiner.join(pieces)]) for joiner in ("", "'"))
        return any(0 < whole < cost(pieces) - _PLAINLY_SPLIT for whole in wholes)
    return not is_word and typed.islower() and bool(generator.listed(folded(typed)))

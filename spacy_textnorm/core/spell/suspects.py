"""Which non-words are looked into, and how much each looks like a name."""

from typing import NamedTuple

from ..native._text import folded
from . import weights
from .candidates import VALID, CandidateGenerator
from .channel._search import LONGEST_WORD
from .context._tokenized_text import Case, TokenizedText
from .context.scorer import ContextScorer
from .lexicon._ngrams import WordFlag

_SMALL, _CAPITALIZED, _CAPITALS, _MIXED = map(int, Case)
_FOREIGN = int(WordFlag.FOREIGN)
_LONGEST_ACRONYM = 4
_SHORTEST_MISSPELLED_NAME = 4


class Suspect(NamedTuple):
    i: int  # its number among the text's words
    form: str
    name_saving: float  # off its prior, for a capital that may make it a name


def non_word_suspects(generator: CandidateGenerator, context: ContextScorer) -> list[Suspect]:
    tokens, found = context.tokens, []
    for i in tokens.non_words(generator.barred):
        form = folded(tokens.word(i))
        if (saving := _name_saving(generator, tokens, i, form)) is not None:
            found.append(Suspect(i, form, saving))
    if not any(context.is_foreign(suspect.i) for suspect in found):
        return found
    # Known misspellings show a passage to be English after all: "i recieved teh pakage".
    for i, form, _ in found:
        if (meanings := generator.listed(form)) and not generator.language_model.entry(form)[
            0
        ] & _FOREIGN:
            tokens.assume(i, min(meanings, key=meanings.__getitem__))
    return [suspect for suspect in found if not context.is_foreign(suspect.i)]


def _name_saving(
    generator: CandidateGenerator, tokens: TokenizedText, i: int, form: str
) -> float | None:
    """What its capitals take off a non-word's prior, or None for one that is never changed."""
    case, flags = tokens.case(i), generator.language_model.entry(form)[0]
    if case == _MIXED or not 1 < len(form) <= LONGEST_WORD:  # iPhone
        return None
    if tokens.is_perhaps_code(i) and (flags & VALID or not generator.listed(form)):  # __radd__
        return None
    if case == _SMALL and flags & VALID and not flags & generator.barred:  # "london"
        return -weights.LOWER_CASE_NAME
    if generator.is_word(form):
        return None
    if case == _SMALL:
        return 0
    if form.endswith("'s") and generator.language_model.entry(form[:-2])[0]:
        return None  # the possessive of a name that is rare, but has been seen
    cases = tokens.neighbours_cases(i)
    if case == _CAPITALS:  # "DO NOT BLOCK THE ENTRENCE", but not "the SSD"
        is_shouted = len(form) > _LONGEST_ACRONYM and set(cases) == {_CAPITALS}
        return weights.OPENING_NAME if is_shouted else None
    saving = weights.NAME_NEARBY * (_CAPITALIZED in cases)
    if tokens.opens_sentence(i):
        return saving + weights.OPENING_NAME
    if flags & generator.barred or len(form) < _SHORTEST_MISSPELLED_NAME:
        return None  # the Labour Party, Pearl Harbor
    if saving and not generator.listed(form):
        return None  # plainly a name: "Tamsin Oluwaseun"
    return saving + weights.NAME

"""Which of the words that the lexicon does not vet are looked into, and which look like names."""

from typing import NamedTuple

from ..native._text import folded
from . import weights
from .candidates import VETTED, Proposer
from .channel._search import LONGEST_WORD
from .context._tokenized_text import Case, Reading
from .context.scorer import Context
from .lexicon._ngrams import Kind

_SMALL, _CAPITALIZED, _CAPITALS, _MIXED = map(int, Case)
_FOREIGN = int(Kind.FOREIGN)
_LONGEST_ACRONYM = 4
_SHORTEST_MISSPELLED_NAME = 4


class Suspect(NamedTuple):
    i: int
    form: str
    saving: float  # how much likelier its look makes it a name


def suspects(proposer: Proposer, context: Context) -> list[Suspect]:
    reading, found = context.reading, []
    for i in reading.non_words(proposer.unwanted):
        form = folded(reading.word(i))
        if (saving := _saving(proposer, reading, i, form)) is not None:
            found.append(Suspect(i, form, saving))
    if not any(context.is_foreign(suspect.i) for suspect in found):
        return found
    # Known misspellings show a passage to be English after all: "i recieved teh pakage".
    for i, form, _ in found:
        if (meanings := proposer.listed(form)) and not proposer.model.entry(form)[0] & _FOREIGN:
            reading.assume(i, min(meanings, key=meanings.__getitem__))
    return [suspect for suspect in found if not context.is_foreign(suspect.i)]


def _saving(proposer: Proposer, reading: Reading, i: int, form: str) -> float | None:
    """None for a word that is never touched."""
    case, kind = reading.case(i), proposer.model.entry(form)[0]
    if case == _MIXED or not 1 < len(form) <= LONGEST_WORD:  # iPhone
        return None
    if case == _SMALL and kind & VETTED and not kind & proposer.unwanted:  # "london"
        return -weights.LOWER_CASE_NAME
    if proposer.is_word(form):
        return None
    if case == _SMALL:
        return 0
    if form.endswith("'s") and proposer.model.entry(form[:-2])[0]:
        return None  # the possessive of a name that is rare, but has been seen
    cases = reading.neighbours_cases(i)
    if case == _CAPITALS:  # "DO NOT BLOCK THE ENTRENCE", but not "the SSD"
        is_shouted = len(form) > _LONGEST_ACRONYM and set(cases) == {_CAPITALS}
        return weights.OPENING_NAME if is_shouted else None
    saving = weights.NAME_NEARBY * (_CAPITALIZED in cases)
    if reading.opens_sentence(i):
        return saving + weights.OPENING_NAME
    if kind & proposer.unwanted or len(form) < _SHORTEST_MISSPELLED_NAME:
        return None  # the Labour Party, Pearl Harbor
    if saving and not proposer.listed(form):
        return None  # plainly a name: "Tamsin Oluwaseun"
    return saving + weights.NAME

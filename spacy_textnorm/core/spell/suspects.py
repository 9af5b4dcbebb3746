"""Which non-words are looked into, and how much each looks like a name."""

from typing import NamedTuple

from ..distance._levenshtein import edit_distance
from ..languages.rule_tables import load_language
from ..native._text import folded
from .candidates import VALID, Candidate, CandidateGenerator
from .channel._search import LONGEST_WORD
from .context._tokenized_text import Case, TokenizedText
from .lexicon._ngrams import WordFlag

_SMALL, _CAPITALIZED, _CAPITALS, _MIXED = map(int, Case)
_FOREIGN = int(WordFlag.FOREIGN)
_LONGEST_ACRONYM = 4
_SHORTEST_MISSPELLED_NAME = 4


class Suspect(NamedTuple):
    i: int  # its number among the text's words
    form: str
    name_saving: float  # off its prior, for a capital that may make it a name
    is_name: bool  # it has that capital inside a sentence


def non_word_suspects(
    generator: CandidateGenerator, tokens: TokenizedText, non_words: list[int]
) -> list[Suspect]:
    """`non_words` are the numbers of the words that are not valid."""
    found, has_foreign = [], False
    for i in non_words:
        form = folded(tokens.word(i))
        if (saving := _name_saving(generator, tokens, i, form)) is not None:
            is_name = tokens.case(i) == _CAPITALIZED and not _opens_sentence(tokens, i)
            found.append(Suspect(i, form, saving, is_name))
            has_foreign |= tokens.is_foreign(i, generator.is_ascii)
    if not has_foreign:
        return found
    # Known misspellings show a passage to be English after all: "i recieved teh pakage".
    for i, form, *_ in found:
        flags = generator.language_model.entry(form)[0]
        if (meanings := generator.listed(form)) and not flags & _FOREIGN:
            tokens.assume(i, min(meanings, key=meanings.__getitem__))
    return [suspect for suspect in found if not tokens.is_foreign(suspect.i, generator.is_ascii)]


def may_replace_name(generator: CandidateGenerator, form: str, candidate: Candidate) -> bool:
    """Whether a word with a capital inside a sentence may be changed to a candidate.

    It must be one edit away, or be listed as the word that this one is a misspelling of. So
    "Amercia" and "Tommorow" may change, but "Lindqvist" never becomes "Linguist".
    """
    meant = " ".join(candidate.words)
    return meant in generator.listed(form) or edit_distance(form, meant.lower(), 1, True) <= 1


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
        return -generator.weights.lower_case_name
    if generator.is_word(form):
        return None
    if case == _SMALL:
        return 0
    if form.endswith("'s") and generator.language_model.entry(form[:-2])[0]:
        return None  # the possessive of a name that is rare, but has been seen
    cases = tokens.neighbours_cases(i)
    if case == _CAPITALS:  # "DO NOT BLOCK THE ENTRENCE", but not "the SSD"
        is_shouted = len(form) > _LONGEST_ACRONYM and set(cases) == {_CAPITALS}
        return generator.weights.opening_name if is_shouted else None
    if (_CAPITALIZED in cases or follows_title(tokens, i)) and not generator.listed(form):
        return None  # plainly a name: "Tamsin Oluwaseun"
    if _opens_sentence(tokens, i):
        return generator.weights.opening_name
    if flags & generator.barred or len(form) < _SHORTEST_MISSPELLED_NAME:
        return None  # the Labour Party, Pearl Harbor
    return generator.weights.name


def _opens_sentence(tokens: TokenizedText, i: int) -> bool:
    return tokens.opens_sentence(i) and not follows_title(tokens, i)


def follows_title(tokens: TokenizedText, i: int) -> bool:
    """Whether the period before a capital is that of a title or an initial: "Dr. Bit", "J. Bit"."""
    if not i or not tokens.opens_sentence(i) or tokens.case(i) != _CAPITALIZED:
        return False
    if tokens.case(i - 1) != _CAPITALIZED or tokens.span(i)[0] - tokens.span(i - 1)[1] > len(". "):
        return False
    before = tokens.word(i - 1)
    if len(before) == 1:
        return before != "I"
    return f"{before.lower()}." in load_language("english").sections["titles"]

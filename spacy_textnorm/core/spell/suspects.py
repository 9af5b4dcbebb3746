"""Selects the non-words to check, and estimates how much each looks like a name."""

import re
from operator import attrgetter
from typing import NamedTuple

from ..distance._levenshtein import edit_distance
from ..languages.chat import ambiguous_respellings
from ..languages.rule_tables import load_language
from ..native._text import Case, folded
from . import weights
from .candidates import NAME, VALID, Candidate, CandidateGenerator
from .channel._search import MAX_WORD_LENGTH
from .context._tokenized_text import TokenizedText
from .context.register import EditedProse
from .lexicon._ngrams import WordFlag

_, _LOWER, _CAPITALIZED, _CAPITALS, _MIXED = map(int, Case)
_FOREIGN = int(WordFlag.FOREIGN)
_MAX_ACRONYM_LENGTH = 4
_MIN_MISSPELLED_NAME_LENGTH = 4
_MIN_TITLE_WORD_LENGTH = 6
_NAME_FLAGS = int(WordFlag.SEEN_AS_NAME | WordFlag.FOREIGN | WordFlag.NAME)
_VOWELS = re.compile("[aeiouy]")


class Suspect(NamedTuple):
    i: int  # its index among the text's words
    form: str
    # This is subtracted from its prior cost, for a capital that suggests a name.
    name_saving: float
    is_name: bool  # It is capitalized inside a sentence, or in a title.
    in_title: bool


def non_word_suspects(
    generator: CandidateGenerator,
    tokens: TokenizedText,
    register: EditedProse,
    non_words: list[int],
) -> list[Suspect]:
    """`non_words` has the indexes of the words that are not valid."""
    found, has_foreign = [], False
    for i in non_words:
        form = folded(tokens.word(i))
        if register.is_foreign_phrase(i):
            continue
        if (saving := _name_saving(generator, tokens, register, i, form)) is not None:
            is_name = tokens.case(i) == _CAPITALIZED and not _opens_sentence(tokens, i)
            in_title = register.is_title(i)
            found.append(Suspect(i, form, saving, is_name or in_title, in_title))
            has_foreign |= tokens.is_foreign(i, generator.is_ascii)
    if not has_foreign:
        return found
    # Known misspellings show that a passage is English after all: "i recieved teh pakage".
    for i, form, *_ in found:
        flags = generator.language_model.entry(form)[0]
        if (meanings := generator.listed(form)) and not flags & _FOREIGN:
            tokens.assume(i, min(meanings, key=meanings.__getitem__))
    return [suspect for suspect in found if not tokens.is_foreign(suspect.i, generator.is_ascii)]


def name_candidates(
    generator: CandidateGenerator, form: str, limit: float, name_saving: float, in_title: bool
) -> list[Candidate]:
    """Returns the candidates for a non-word that is capitalized mid-sentence or in a title."""
    if generator.is_basic:
        # The capital is not evidence against a word that is capitalized too, such as a German noun.
        is_short = len(form) <= _MIN_MISSPELLED_NAME_LENGTH
        max_channel = weights.BASIC_SHORT_NAME_CHANNEL if is_short else weights.BASIC_NAME_CHANNEL
        bounds = limit + name_saving, weights.MARGIN, max_channel
        found = [
            c._replace(channel=max(0, c.channel - name_saving))
            if in_title or c.words[0][0].isupper()
            else c
            for c in generator.candidates(form, *bounds)
            if len(c.words) == 1
        ]
        found.sort(key=attrgetter("cost"))
    else:
        found = generator.candidates(form, limit, weights.MARGIN, weights.NAME_CHANNEL)
    if in_title:  # A brand is often a respelled name, such as "Berkley".
        found = [c for c in found if not generator.language_model.entry(c.words[0])[0] & NAME]
    return [c for c in found if _may_replace_name(generator, form, c)]


def _may_replace_name(generator: CandidateGenerator, form: str, candidate: Candidate) -> bool:
    """Whether a word that is capitalized inside a sentence may be changed to a candidate.

    The candidate must be one edit away, or be a listed correction. So "Amercia" and "Tommorow" may
    change, but "Lindqvist" never becomes "Linguist".
    """
    meant = " ".join(candidate.words)
    return meant in generator.listed(form) or edit_distance(form, meant.lower(), 1, True) <= 1


def in_register(
    generator: CandidateGenerator, register: EditedProse, suspect: Suspect, found: list[Candidate]
) -> tuple[list[Candidate], float]:
    """Filters a non-word's candidates by its register, and returns a discount on its prior cost.

    Chat has more slang and foreign words than prose. A word with no vowel is an abbreviation there,
    so "wrk" may stand for "work", but not for "wok". In text with no capitals, "amy" is a name.
    """
    i, form = suspect.i, suspect.form
    if generator.usage.is_respelling(form) and form in ambiguous_respellings():
        return found if register.is_chat(i) else [], 0  # "300 bc" is not "300 because"
    if generator.is_basic or generator.usage.only_meanings(form) is not None:
        return found, 0
    (flags, cost), is_chat = generator.language_model.entry(form), register.is_chat(i)
    if is_chat and not _VOWELS.search(form):
        found = [c for c in found if _VOWELS.sub("", "".join(c.words)) == form]
    if generator.listed(form) and not (is_chat and flags & _FOREIGN):
        return found, 0
    if flags & _NAME_FLAGS and (
        is_chat or (cost < weights.WELL_KNOWN and register.lacks_capitals(i))
    ):
        return found, weights.NAME_WITH_NO_CAPITAL
    return found, weights.UNKNOWN_IN_CHAT * is_chat


def _name_saving(
    generator: CandidateGenerator, tokens: TokenizedText, register: EditedProse, i: int, form: str
) -> float | None:
    """Returns the discount on a non-word's prior cost for its case, or None to never change it."""
    case, flags = tokens.case(i), generator.language_model.entry(form)[0]
    if case == _MIXED or not 1 < len(form) <= MAX_WORD_LENGTH:  # iPhone
        return None
    if tokens.is_perhaps_code(i) and (flags & VALID or not generator.listed(form)):  # __radd__
        return None
    if case == _LOWER and flags & VALID and not flags & generator.barred:  # "london"
        return -generator.weights.lower_case_name
    if generator.is_word(form) and not generator.usage.is_respelling(form):
        return None
    if case == _LOWER:
        return 0
    if form.endswith("'s") and generator.language_model.entry(form[:-2])[0]:
        return None  # It is the possessive of a rare but attested name.
    cases = tokens.neighbours_cases(i)
    if case == _CAPITALS:  # "DO NOT BLOCK THE ENTRENCE", but not "the SSD"
        is_shouted = len(form) > _MAX_ACRONYM_LENGTH and set(cases) == {_CAPITALS}
        return generator.weights.opening_name if is_shouted else None
    if generator.is_basic and not follows_title(tokens, i) and not _opens_sentence(tokens, i):
        return generator.weights.name if len(form) >= _MIN_MISSPELLED_NAME_LENGTH else None
    if register.is_title(i):
        return _saving_in_title(generator, tokens, i, form)
    if _CAPITALIZED in cases or follows_title(tokens, i):
        if not generator.listed(form) or generator.usage.is_respelling(form):
            return None  # It is clearly a name: "Tamsin Oluwaseun", "Lil Wayne".
    if _opens_sentence(tokens, i):
        return generator.weights.opening_name
    if flags & generator.barred or len(form) < _MIN_MISSPELLED_NAME_LENGTH:
        return None  # the Labour Party, Pearl Harbor
    return generator.weights.name


def _saving_in_title(
    generator: CandidateGenerator, tokens: TokenizedText, i: int, form: str
) -> float | None:
    """Like `_name_saving`, but for Title Case, where a capital is not evidence of a name."""
    entry = generator.language_model.entry
    if follows_title(tokens, i) or generator.usage.is_respelling(form):
        return None
    if len(form) < _MIN_MISSPELLED_NAME_LENGTH and not tokens.opens_sentence(i):
        return None
    if any(entry(meant)[1] < weights.VERY_COMMON for meant in generator.listed(form)):
        return generator.weights.opening_name  # No brand is a known misspelling of "the".
    if len(form) < _MIN_TITLE_WORD_LENGTH or entry(form)[0] & (_NAME_FLAGS | generator.barred):
        return None
    opens_line = tokens.line_around(i, 1)[0] == i
    return weights.FIRST_TITLE_WORD if opens_line else weights.TITLE_WORD


def _opens_sentence(tokens: TokenizedText, i: int) -> bool:
    return tokens.opens_sentence(i) and not follows_title(tokens, i)


def follows_title(tokens: TokenizedText, i: int) -> bool:
    """Whether a capitalized word follows a title or an initial: "Dr. Bit", "J. Bit"."""
    if not i or not tokens.opens_sentence(i) or tokens.case(i) != _CAPITALIZED:
        return False
    if tokens.case(i - 1) != _CAPITALIZED or tokens.span(i)[0] - tokens.span(i - 1)[1] > len(". "):
        return False
    before = tokens.word(i - 1)
    if len(before) == 1:
        return before != "I"
    return f"{before.lower()}." in load_language("english").sections["titles"]

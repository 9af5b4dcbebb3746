"""Finds the words that are rare but correct, such as "statins", "bool" and "concerti"."""

from collections.abc import Iterator, Mapping

from spacy_textnorm.core.models import modelfile
from spacy_textnorm.core.spell.candidates import CandidateGenerator
from spacy_textnorm.core.spell.channel.edit_rules import EditRule
from spacy_textnorm.core.spell.lexicon._ngrams import WordFlag
from spacy_textnorm.core.spell.lexicon.word_formation import (
    BRITISH_LETTERS,
    MIN_BRITISH_SPELLING_LENGTH,
)
from spacy_textnorm.core.spell.model import LexiconEntry, SpellerModel, pack_model

from ..corpora.dialects import respellings
from ..corpora.word_lists import WordLists
from .fitting import STARTING_WEIGHTS
from .vocabulary import Evidence

_MAX_SCOWL_SIZE = 80  # The largest size, 95, has many misspellings of common words.
_MIN_COUNT, _MIN_COUNT_IF_COMMON = 4, 12
_SHORT = 3  # The unit is letters.
# A form must be more frequent, by this many nats, than it would be if it were only a typo and no
# typo were ever corrected.
_MARGIN, _MARGIN_OF_A_LISTED_TERM = 1.0, -2.0


def listed_terms(lists: WordLists) -> set[str]:
    rare = (word for word, _, _, size in lists.scowl if size <= _MAX_SCOWL_SIZE)
    words = {*rare, *_wordnet_forms(lists), *lists.software_terms}
    return {word for word in words if word.isalpha() and word.islower()}


def _wordnet_forms(lists: WordLists) -> Iterator[str]:
    for part in lists.wordnet.values():
        yield from (word for synset in part.synsets for word in synset.words)
        yield from part.exceptions


def with_terms(
    entries: dict[str, LexiconEntry],
    evidence: Evidence,
    rules: dict[EditRule, float],
    confusions: Mapping[str, Mapping[str, float]],
) -> dict[str, LexiconEntry]:
    """Marks as valid each form that is too common to be a typo for another word."""
    draft = pack_model(
        entries, {}, rules, confusions, extends_english=False, weights=STARTING_WEIGHTS._asdict()
    )
    model = SpellerModel(modelfile.unpack(draft, "speller"))
    generator = CandidateGenerator([model], [1.0], 0, knows_usage=False)
    valid, software = dict(entries), evidence.software
    for form, entry in entries.items():
        uses, is_listed = evidence.lowercase_counts[form], bool(entry.flags & WordFlag.TERM)
        # Counts from prose understate software terms, since most of their uses are marked as code.
        is_code = form in software and uses > 0 and len(form) > _SHORT
        is_usual_code = form in software and uses >= _MIN_COUNT_IF_COMMON and len(form) >= _SHORT
        is_foreign = entry.flags & WordFlag.FOREIGN and not is_usual_code  # "dir" is also German.
        if entry.flags & WordFlag.VALID or is_foreign or form in evidence.typos or "<" in form:
            continue
        is_attested = uses >= _MIN_COUNT or (is_listed and (uses or form in evidence.common))
        is_attested = is_attested or form in evidence.corrections
        is_run_on = any(" " in meant for meant in confusions.get(form, ()))
        is_run_on |= evidence.is_run_on(form) and form not in software
        if is_attested and not (form in evidence.misspelled or is_run_on or "'" in form):
            limit = entry.cost + (_MARGIN_OF_A_LISTED_TERM if is_listed else _MARGIN)
            may_be_typo = any(c.cost <= limit for c in generator.candidates(form, limit, 0))
            if is_code or is_usual_code or not may_be_typo:
                flags = entry.flags & ~WordFlag.NAME | WordFlag.VALID
                flags |= WordFlag.COMMON * (uses >= _MIN_COUNT_IF_COMMON and len(form) > 4)
                valid[form] = entry._replace(written=form, flags=flags)
    return valid


def with_british_spellings(
    entries: dict[str, LexiconEntry], evidence: Evidence
) -> dict[str, LexiconEntry]:
    """Marks as valid each form in use that is the regular British spelling of a valid word."""
    valid = {
        form
        for form, entry in entries.items()
        if entry.flags & WordFlag.VALID and not entry.flags & WordFlag.NAME
    }
    british = {
        form: entry._replace(flags=entry.flags | WordFlag.VALID | WordFlag.UK)
        for form, entry in entries.items()
        if len(form) >= MIN_BRITISH_SPELLING_LENGTH
        and not entry.flags & (WordFlag.VALID | WordFlag.NAME | WordFlag.FOREIGN)
        and not (form in evidence.misspelled or form in evidence.typos)
        and not valid.isdisjoint(respellings(form, BRITISH_LETTERS))
    }
    return entries | british

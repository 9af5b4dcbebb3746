"""Finds the words that are rare but meant, such as "statins", "bool" and "concerti"."""

from collections.abc import Iterator, Mapping

from spacy_textnorm.core.io import modelfile
from spacy_textnorm.core.spell.candidates import CandidateGenerator
from spacy_textnorm.core.spell.channel.edit_rules import EditRule
from spacy_textnorm.core.spell.lexicon._ngrams import WordFlag
from spacy_textnorm.core.spell.model import LexiconEntry, SpellerModel, pack_model

from ..corpora import sources
from .vocabulary import Evidence

_LARGEST_SCOWL = 80  # the last size, 95, holds many misspellings of common words
_LEAST_USES, _LEAST_USES_TO_SUGGEST = 4, 12
# By how many nats a form must be commoner than if every mistyping of a word ended in print.
_MARGIN, _MARGIN_OF_A_LISTED_TERM = 1.0, -2.0


def listed_terms() -> set[str]:
    rare = (word for word, _, _, size in sources.scowl() if size <= _LARGEST_SCOWL)
    words = {*rare, *_wordnet_forms(), *sources.software_terms()}
    return {word for word in words if word.isalpha() and word.islower()}


def _wordnet_forms() -> Iterator[str]:
    for part in sources.WORDNET_PARTS:
        yield from (word for synset in sources.wordnet_synsets(part) for word in synset.words)
        yield from sources.wordnet_exceptions(part)


def with_terms(
    entries: dict[str, LexiconEntry],
    evidence: Evidence,
    rules: dict[EditRule, float],
    confusions: Mapping[str, Mapping[str, float]],
) -> dict[str, LexiconEntry]:
    """Marks as valid each form that is too common to be a typo for another word."""
    draft = pack_model(entries, {}, rules, confusions, extends_english=False)
    generator = CandidateGenerator([SpellerModel(modelfile.unpack(draft, "speller"))], [1.0], 0)
    valid, software = dict(entries), sources.software_terms()
    for form, entry in entries.items():
        uses, is_listed = evidence.small_uses[form], bool(entry.flags & WordFlag.TERM)
        if (
            entry.flags & (WordFlag.VALID | WordFlag.FOREIGN)
            or form in evidence.typos
            or "<" in form
        ):
            continue
        is_attested = uses >= _LEAST_USES or (is_listed and (uses or form in evidence.common))
        is_run_on = any(" " in meant for meant in confusions.get(form, ()))
        is_run_on |= evidence.is_run_on(form) and form not in software
        if is_attested and not (form in evidence.misspelled or is_run_on or "'" in form):
            limit = entry.cost + (_MARGIN_OF_A_LISTED_TERM if is_listed else _MARGIN)
            # Prose understates software's terms, since most of their uses are marked as code.
            is_code = form in software and uses and len(form) > 3
            if is_code or all(
                c.channel + c.no_context > limit for c in generator.candidates(form, limit, 0)
            ):
                flags = entry.flags & ~WordFlag.NAME | WordFlag.VALID
                flags |= WordFlag.SUGGESTED * (uses >= _LEAST_USES_TO_SUGGEST and len(form) > 4)
                valid[form] = entry._replace(written=form, flags=flags)
    return valid

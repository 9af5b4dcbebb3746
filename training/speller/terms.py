"""Finds the words that are rare but meant, such as "statins", "bool" and "concerti"."""

from collections.abc import Iterator, Mapping

from spacy_textnorm.core.io import modelfile
from spacy_textnorm.core.spell.candidates import Proposer
from spacy_textnorm.core.spell.channel.edit_rules import Rule
from spacy_textnorm.core.spell.lexicon._ngrams import Kind
from spacy_textnorm.core.spell.model import Entry, Layer, pack_layer

from ..data import sources
from .vocabulary import Evidence

_LARGEST_SCOWL = 80  # the last size, 95, holds many misspellings of common words
_LEAST_USES, _LEAST_USES_TO_SUGGEST = 4, 12
# By how many nats a form must be commoner than if every mistyping of a word ended in print.
_LEAD, _LEAD_OF_A_LISTED_TERM = 1.0, -2.0


def listed_terms() -> set[str]:
    rare = (word for word, _, _, size in sources.scowl() if size <= _LARGEST_SCOWL)
    words = {*rare, *_wordnet_forms(), *sources.software_terms()}
    return {word for word in words if word.isalpha() and word.islower()}


def _wordnet_forms() -> Iterator[str]:
    for part in sources.WORDNET_PARTS:
        yield from (word for synset in sources.wordnet_synsets(part) for word in synset.words)
        yield from sources.wordnet_exceptions(part)


def with_terms(
    entries: dict[str, Entry],
    evidence: Evidence,
    rules: dict[Rule, float],
    confusions: Mapping[str, Mapping[str, float]],
) -> dict[str, Entry]:
    """Vets each form that is too common to be explained as a slip for another word."""
    draft = pack_layer(entries, {}, rules, confusions, extends_english=False)
    proposer = Proposer([Layer(modelfile.unpack(draft, "speller"))], [1.0], 0)
    vetted, software = dict(entries), sources.software_terms()
    for form, entry in entries.items():
        uses, is_listed = evidence.small_uses[form], bool(entry.kind & Kind.TERM)
        if entry.kind & (Kind.VETTED | Kind.FOREIGN) or form in evidence.slips or "<" in form:
            continue
        is_attested = uses >= _LEAST_USES or (is_listed and (uses or form in evidence.common))
        is_run_on = any(" " in meant for meant in confusions.get(form, ()))
        is_run_on |= evidence.is_run_on(form) and form not in software
        if is_attested and not (form in evidence.misspelled or is_run_on or "'" in form):
            limit = entry.cost + (_LEAD_OF_A_LISTED_TERM if is_listed else _LEAD)
            # Prose understates software's terms, since most of their uses are marked as code.
            is_code = form in software and uses and len(form) > 3
            if is_code or all(
                c.channel + c.alone > limit for c in proposer.propose(form, limit, 0)
            ):
                kind = entry.kind & ~Kind.NAME | Kind.VETTED
                kind |= Kind.SUGGESTED * (uses >= _LEAST_USES_TO_SUGGEST and len(form) > 4)
                vetted[form] = entry._replace(written=form, kind=kind)
    return vetted

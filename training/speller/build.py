"""Builds the English speller: vocabulary, trigrams, channel, confusions and network."""

from functools import cache

from spacy_textnorm.core.lemma.lemmatizer import english
from spacy_textnorm.core.spell.channel import edit_rules
from spacy_textnorm.core.spell.confusion_sets import with_confusion_sets
from spacy_textnorm.core.spell.lexicon._ngrams import WordFlag
from spacy_textnorm.core.spell.lexicon.letter_model import learn_letters
from spacy_textnorm.core.spell.model import pack_model

from ..corpora.sources import Sources
from . import context_network, misspellings, ngrams
from .prose import prose_of
from .terms import listed_terms, with_terms
from .vocabulary import Evidence, build_entries, dialect_variants


def build(sources: Sources) -> bytes:
    speech, prose = sources.ngrams(), prose_of(sources)
    found, uses = misspellings.misspellings(sources), misspellings.uses(sources)
    misspelled = {typed for name in ("codespell", "wikipedia") for typed, _ in found[name]}
    evidence = Evidence(speech, prose, misspelled, found["toefl"], listed_terms())
    rules = edit_rules.cheapest(
        edit_rules.learn(misspellings.weighted(found)), edit_rules.back_off()
    )
    entries = build_entries(evidence)
    entries = with_terms(entries, evidence, rules, misspellings.confusions(found, entries, uses))
    confusions = with_confusion_sets(
        misspellings.confusions(found, entries, uses), entries, rules, are_forms
    )
    entries, grams = ngrams.estimate(entries, prose, speech)
    network = context_network.train(prose, entries, confusions)
    topics = context_network.train_topics(prose, network.candidate_rows)
    arrays, scales = context_network.export(network, topics, entries, confusions)
    words = (
        f for f, e in entries.items() if e.flags & WordFlag.VALID and not e.flags & WordFlag.NAME
    )
    arrays["letters"] = learn_letters(words)
    variants = dialect_variants(entries)
    return pack_model(
        entries, grams, rules, confusions, variants, arrays, extends_english=False, scales=scales
    )


def are_forms(a: str, b: str) -> bool:
    return _lemma(a) == _lemma(b)


@cache
def _lemma(form: str) -> str:
    return english().out_of_context(form)

"""The data and the settings of speller.model.

A draft is built from most of the data, and the weights are fitted to its results on the rest. The
tables are then rebuilt from all the data. The network is slow to train, so the draft's is kept.
"""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache, partial

import numpy as np

from spacy_textnorm.core.english.words.analyzer import Analyzer
from spacy_textnorm.core.io.files import read_entries
from spacy_textnorm.core.learn.corpus import ArpaModel, Corpus
from spacy_textnorm.core.models import modelfile
from spacy_textnorm.core.spell.channel import edit_rules
from spacy_textnorm.core.spell.confusion_sets import Confusions, with_confusion_sets
from spacy_textnorm.core.spell.lexicon._ngrams import WordFlag
from spacy_textnorm.core.spell.lexicon.letter_model import learn_letters
from spacy_textnorm.core.spell.model import GramTable, LexiconEntry, SpellerModel, pack_model
from spacy_textnorm.core.spell.training import context_network, ngrams
from spacy_textnorm.core.spell.training.prose import prose_of
from spacy_textnorm.core.spell.weights import FittedWeights
from spacy_textnorm.core.treebank.sentences import Sentence

from ..corpora.sources import Sources
from ..corpora.word_lists import WordLists
from . import misspellings
from .fitting import fit_weights
from .held_out import divided_misspellings, divided_text
from .misspellings import Misspellings
from .planting import samples
from .terms import listed_terms, with_british_spellings, with_terms
from .vocabulary import Evidence, build_entries, dialect_variants


@dataclass
class Tables:
    """The parts of the speller that come from counting, and not from gradient descent."""

    entries: dict[str, LexiconEntry]
    grams: tuple[GramTable, GramTable]
    rules: dict[edit_rules.EditRule, float]
    confusions: Confusions


def build(sources: Sources, lemmas: modelfile.ModelFile) -> bytes:
    analyzer = Analyzer(lemmas)
    text, lemma_of = divided_text(sources), cache(lambda word: analyzer.ranked(word, None)[0][1])
    seen_prose, prose = prose_of(text.seen, [*text.edited, *(meant for _, meant in text.web)])
    count = partial(count_tables, sources.lists, sources.ngrams(), lemma_of)

    seen, held_out = divided_misspellings(misspellings.misspellings(sources, text.seen_ewt))
    draft = count(seen_prose, seen, text.seen_ewt)
    network = context_network.train(seen_prose, draft.entries, draft.confusions)
    topics = context_network.train_topics(seen_prose, network.candidate_rows)
    examples = samples(sources, text, seen, held_out, draft.entries)
    weights = fit_weights(partial(pack, draft, network, topics), examples)

    ewt = [sentence for paragraph in sources.treebank("ewt") for sentence in paragraph]
    final = count(prose, misspellings.misspellings(sources, ewt), ewt)
    model = pack(_without_fillers(final), network, topics, weights)
    meta = model.file.meta | {"layout": model.feature_layout()}
    return modelfile.pack("speller", meta, model.file.arrays)


def count_tables(
    lists: WordLists,
    speech: ArpaModel,
    lemma_of: Callable[[str], str],
    prose: Corpus,
    found: Misspellings,
    ewt: list[Sentence],
) -> Tables:
    confusions_of = partial(misspellings.confusions, lists, found, uses=misspellings.uses(ewt))
    evidence = Evidence(lists, speech, prose, found, listed_terms(lists))
    rules = edit_rules.cheapest(
        edit_rules.learn(misspellings.weighted(found)), edit_rules.back_off()
    )
    entries = build_entries(evidence)
    entries = with_terms(entries, evidence, rules, confusions_of(entries))
    entries = with_british_spellings(entries, evidence)
    confusions = with_confusion_sets(
        confusions_of(entries), entries, rules, lambda a, b: lemma_of(a) == lemma_of(b)
    )
    for term in lists.software_terms:  # Prose seldom has "bool", so "book" would always win.
        if term in entries and entries[term].flags & WordFlag.VALID and not evidence.is_valid(term):
            confusions.pop(term, None)
    entries, grams = ngrams.estimate(entries, prose, speech)
    return Tables(entries, grams, rules, confusions)


def _without_fillers(tables: Tables) -> Tables:
    """Protects fillers. "um" is rare in writing, so in a transcript "I'm" would always win."""
    fillers = re.compile("|".join(read_entries("normalize.txt")["fillers"]))
    valid = (form for form, entry in tables.entries.items() if entry.flags & WordFlag.VALID)
    return replace(
        tables,
        confusions=tables.confusions | {form: {} for form in filter(fillers.fullmatch, valid)},
    )


def pack(
    tables: Tables,
    network: context_network.ContextModel,
    topics: np.ndarray,
    weights: FittedWeights,
) -> SpellerModel:
    entries = tables.entries
    gains = context_network.required_gains(network, weights, entries, tables.confusions)
    arrays, scales = context_network.export(network, topics, gains)
    confusions = tables.confusions | {
        form: {meant: tables.confusions[form][meant] for meant in some}
        for form, some in gains.items()
    }
    words = (
        f for f, e in entries.items() if e.flags & WordFlag.VALID and not e.flags & WordFlag.NAME
    )
    arrays["letters"] = learn_letters(words)
    meta = {"extends_english": False, "scales": scales, "weights": weights._asdict()}
    model = pack_model(
        entries, tables.grams, tables.rules, confusions, dialect_variants(entries), arrays, **meta
    )
    return SpellerModel(modelfile.unpack(model, "speller"))

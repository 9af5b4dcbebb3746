"""Trains the lemmatizer's tagger, and packs it with the lexicon."""

import random
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import pairwise

import numpy as np

from spacy_textnorm.core import modelfile
from spacy_textnorm.core._table import WordTable
from spacy_textnorm.core._text import folded
from spacy_textnorm.core.lemma._tagger import Tagger
from spacy_textnorm.core.lemma.lexicon import Lexicon
from spacy_textnorm.core.lemma.tags import PART_OF, TAGS

from .clusters import word_clusters
from .lexicon import build_lexicon, tag_of
from .network import Examples, Learner
from .sources import Paragraph, Sentence, Sources, scowl
from .words import capital_classes

_CLASSES = ("NN", "NNS", "VB", "VBZ", "VBD", "VBG", "JJ", "JJR", "RB")


def build(sources: Sources) -> bytes:
    ewt, masc = sources.ewt(), sources.masc()
    lexicon = build_lexicon([word for paragraph in ewt for s in paragraph for word in s])
    profiles = word_profiles(lexicon, ewt, masc, word_clusters(sources.ngrams(2)))
    return train(lexicon, profiles, ewt, masc)


def train(
    lexicon: Lexicon, profiles: WordTable, ewt: list[Paragraph], masc: list[Paragraph]
) -> bytes:
    """MASC's tags are automatic and noisy, so it teaches first and the treebank last."""
    tagger = Tagger(None, profiles, WordTable.build({}), lambda word: {"X": word}, TAGS)
    gold = _examples(tagger, _varied(ewt))
    noisy = _examples(tagger, (_contracted(s) for p in masc for s in p if len(s) > 5))
    learner = Learner(gold + noisy, len(TAGS), units=64, least=12)
    learner.fit(gold + noisy, epochs=2, rate=0.08, dropout=0.25)
    learner.fit(gold, epochs=8, rate=0.08, dropout=0.4)
    arrays, scale = learner.export()
    arrays |= {
        "words": lexicon.words.array,
        "endings": lexicon.endings.array,
        "profiles": profiles.array,
        "settled": _settled(lexicon, ewt, masc).array,
    }
    return modelfile.pack("lemmas", {"scale": scale, "listed": lexicon.listed}, arrays)


def word_profiles(
    lexicon: Lexicon, ewt: list[Paragraph], masc: list[Paragraph], clusters: dict[str, int]
) -> WordTable:
    """Packs each word's usual tags, possible tags, cluster and case, as _tagger.pyx reads them."""
    tags: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for corpus, weight in ((ewt, 2), (masc, 1)):
        for word in (w for paragraph in corpus for sentence in paragraph for w in sentence):
            tags[folded(word.form)][tag_of(word)] += weight
    capitals = capital_classes(ewt + masc)
    forms = {folded(word) for word, _, _, size in scowl() if size <= 60 and "'" not in word}
    profiles = {}
    for form in sorted({*forms, *clusters, *(f for f, seen in tags.items() if seen.total() > 7)}):
        # The usual tag of a rare word would give away the very label that it is trained on.
        seen = tags[form] if tags[form].total() > 7 else Counter()
        usual = [tag for tag, count in seen.most_common(2) if count > 0.1 * seen.total()]
        readings = lexicon.readings(form)
        possible = [t in readings and lexicon.strength(readings[t], PART_OF[t]) for t in _CLASSES]
        profiles[form] = (
            sum(TAGS.index(tag) + 1 << 5 * place for place, tag in enumerate(usual))
            | sum(bool(strength) << 10 + place for place, strength in enumerate(possible))
            | clusters.get(form, 0) << 19
            | capitals.get(form, 0) << 28
        )
    return WordTable.build(profiles, 0.7)


def _settled(lexicon: Lexicon, ewt: list[Paragraph], masc: list[Paragraph]) -> WordTable:
    """The words that could have several lemmas, and in practice have one: "was" is no plural."""
    seen: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for corpus, weight in ((ewt, 3), (masc, 1)):
        for word in (w for paragraph in corpus for sentence in paragraph for w in sentence):
            seen[word.form][tag_of(word)] += weight
    values: defaultdict[str, int] = defaultdict(int)
    for form, tags in seen.items():
        readings = lexicon.readings(form)
        usual = max(readings, key=tags.__getitem__)
        others = sum(tags[tag] for tag, lemma in readings.items() if lemma != readings[usual])
        is_plain = form.isalpha() and form in (form.lower(), form.capitalize())
        # "saw" is nearly always a verb, but as a common noun it must stay within reach.
        is_plain &= readings[usual] == form or not form.islower() or lexicon.strength(form, "n") < 2
        if is_plain and len(set(readings.values())) > 1 and others + 0.3 < 0.025 * tags[usual]:
            values[form.lower()] |= TAGS.index(usual) + 1 << (8 if form.islower() else 16)
    return WordTable.build(values)


def _varied(paragraphs: list[Paragraph]) -> Iterator[Sentence]:
    """Each sentence, and some again: contracted, in capitals, or joined to a neighbour."""
    chance = random.Random(0).random
    for paragraph in paragraphs:
        for sentence, following in zip(paragraph, [*paragraph[1:], []]):
            yield sentence
            if chance() < 0.06:
                yield [word._replace(form=word.form.upper()) for word in sentence]
            if (contracted := _contracted(sentence)) != sentence:
                yield contracted
            if following and chance() < 0.1:
                yield sentence + following


def _contracted(sentence: Sentence) -> Sentence:
    """The treebank has few cases of 's for "has" and 'd for "had", so more are made."""
    result = list(sentence)
    for i, (before, word) in enumerate(pairwise(sentence), 1):
        ahead = [other.tag for other in sentence[i + 1 : i + 3]]
        is_auxiliary = ahead[:1] == ["VBN"] or ahead == ["RB", "VBN"]
        if (
            word.form in ("has", "had")
            and is_auxiliary
            and before.tag in ("PRP", "NN", "NNP", "EX")
        ):
            result[i] = word._replace(form="'" + word.form[-1], lemma="have")
        elif word.form == "would" and before.tag == "PRP":
            result[i] = word._replace(form="'d")
    return result


def _examples(tagger: Tagger, sentences: Iterable[Sentence]) -> Examples:
    features, labels = [], []
    for sentence in sentences:
        rows = tagger.features([word.form for word in sentence])
        features.append(np.array(rows, np.uint64))
        labels += [TAGS.index(tag_of(word)) for word in sentence]
    return Examples(np.concatenate(features), np.array(labels))

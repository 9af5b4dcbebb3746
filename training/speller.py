"""Builds the English speller: vocabulary, pruned trigrams, channel and confusions."""

import math

from spacy_textnorm.core.spell import channel
from spacy_textnorm.core.spell.layer import Entry, Grams, pack_layer
from spacy_textnorm.core.spell.rivals import with_rivals

from . import mistakes
from .sources import NGrams, Sources
from .vocabulary import build_entries, dialect_variants

BIGRAMS, TRIGRAMS = 1_700_000, 1_200_000


def build(sources: Sources) -> bytes:
    grams = sources.ngrams()
    found = mistakes.misspellings(sources)
    misspelled = {typed for name in ("codespell", "wikipedia") for typed, _ in found[name]}
    entries = build_entries(grams, misspelled, found["toefl"])
    rules = channel.cheapest(channel.learn(mistakes.weighted(found)), channel.back_off())
    return pack_layer(
        entries,
        prune(grams, entries),
        rules,
        with_rivals(mistakes.confusions(found, entries, mistakes.uses(sources)), entries, rules),
        dialect_variants(entries),
        extends_english=False,
    )


def prune(grams: NGrams, entries: dict[str, Entry]) -> Grams:
    """Keeps the n-grams that change the model most, each weighed by how often it occurs."""

    def weight(gram: tuple[str, ...]) -> float:
        if gram in grams:
            return grams[gram][0] if gram != ("<s>",) else grams["</s>",][0]
        return grams.get(gram[:-1], (0, 0))[1] + weight(gram[1:])

    def worth(gram: tuple[str, ...]) -> float:
        joint = sum(weight(gram[:end]) for end in range(1, len(gram) + 1))
        backed_off = grams.get(gram[:-1], (0, 0))[1] + weight(gram[1:])
        return 10 ** (joint / 2) * abs(grams[gram][0] - backed_off)

    kept: dict[tuple[str, ...], tuple[float, float]] = {}
    for order, most in ((2, BIGRAMS), (3, TRIGRAMS)):
        usable = [
            gram
            for gram in grams
            if len(gram) == order
            and all(word in entries for word in gram)
            and (order == 2 or gram[:2] in kept)
        ]
        for gram in sorted(usable, key=worth, reverse=True)[:most]:
            kept[gram] = -math.log(10) * grams[gram][0], -math.log(10) * grams[gram][1]
    return kept

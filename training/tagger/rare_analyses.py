"""Training sentences in which one word is replaced by a form with a rare analysis.

From "they ground" in place of "they baked", the tagger learns that context outweighs frequency.
"""

import random
from collections import Counter, defaultdict
from collections.abc import Iterator

from spacy_textnorm.core.english.tags import PART_OF
from spacy_textnorm.core.english.training.profiles import TagCounts
from spacy_textnorm.core.english.words.lexicon import Lexicon
from spacy_textnorm.core.tagger.training import Sample
from spacy_textnorm.core.treebank.sentences import Sentence, Word

from .augmentation import MIN_COUNT

_COPIES = 6  # sentences for each analysis
_MAX_SHARE = 0.15  # An analysis is rare if it has less than this share of a word's occurrences.
_TAUGHT_TAGS = ("NN", "NNS", "VB", "VBZ", "VBD")  # A participle could pass for an adjective.
_WELL_KNOWN = 2  # a lemma's strength in the lexicon


def with_rare_analyses(
    sentences: list[Sentence], lexicon: Lexicon, counts: TagCounts
) -> Iterator[Sample]:
    generator = random.Random(0)
    places: defaultdict[str, list[tuple[Sentence, int]]] = defaultdict(list)
    for sentence in sentences:
        for i, word in enumerate(sentence):
            if word.form.islower() and word.lemma not in ("be", "have", "do", "say"):
                places[word.tag].append((sentence, i))
    for form, tag in _analyses_to_teach(lexicon, counts):
        for sentence, i in generator.choices(places[tag], k=_COPIES if places[tag] else 0):
            yield [*sentence[:i], Word(form, tag), *sentence[i + 1 :]], range(i, i + 1)


def _analyses_to_teach(lexicon: Lexicon, counts: TagCounts) -> Iterator[tuple[str, str]]:
    """Yields irregular plurals, and both readings of any form that has a rare second lemma."""
    for form, seen in sorted(counts.items()):
        if form.islower() and seen.total() >= MIN_COUNT and not form.endswith("ing"):
            ((usual, _),) = seen.most_common(1)
            if rare := _rare_tags(lexicon, form, usual, seen):
                yield from ((form, tag) for tag in (usual, *rare) if tag in _TAUGHT_TAGS)
            elif usual == "NNS" and lexicon.listed.get(form, {}).get("NNS", form) != form:
                yield form, usual


def _rare_tags(lexicon: Lexicon, form: str, usual: str, seen: Counter[str]) -> list[str]:
    """Returns the rare tags that give a form a well-known lemma other than its usual one."""
    analyses = lexicon.analyses(form)
    return [
        tag
        for tag in _TAUGHT_TAGS
        if tag in analyses
        and analyses[tag] != analyses.get(usual, form)
        and seen[tag] < _MAX_SHARE * seen.total()
        and lexicon.strength(analyses[tag], PART_OF[tag]) > _WELL_KNOWN
    ]

"""The written corpus as one array of numbered tokens, and counts over it."""

from array import array
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, count

import numpy as np

from training.corpora.sources import Sources

from ..native._text import folded
from ..sentences.splitter import compile_splitter, no_model
from ..tokens.tokenizer import Tokenizer

EDGE = 0  # the number that stands before and after each sentence


@dataclass
class Corpus:
    forms: list[str]  # by number
    tokens: np.ndarray

    @classmethod
    def of(cls, sentences: Iterable[list[str]]) -> "Corpus":
        numbers: defaultdict[str, int] = defaultdict(count(EDGE + 1).__next__, {"": EDGE})
        tokens = array("i", [EDGE])
        for sentence in sentences:
            tokens.extend(map(numbers.__getitem__, sentence))
            tokens.append(EDGE)
        return cls(list(numbers), np.array(tokens, np.int32))

    @cached_property
    def counts(self) -> np.ndarray:
        return np.bincount(self.tokens, minlength=len(self.forms))

    @cached_property
    def folded(self) -> "Corpus":
        """The same tokens without their case, numbered from the commonest."""
        lowered = [folded(form) for form in self.forms]
        totals: defaultdict[str, int] = defaultdict(int)
        for form, uses in zip(lowered, self.counts.tolist()):
            totals[form] += uses
        forms = sorted(totals, key=lambda form: (form != "", -totals[form], form))
        numbers = {form: number for number, form in enumerate(forms)}
        return Corpus(forms, np.array([numbers[form] for form in lowered], np.int32)[self.tokens])

    def sentences(self, step: int = 1) -> Iterator[list[str]]:
        """Every sentence or, with a step, one in so many."""
        edges = np.flatnonzero(self.tokens == EDGE).tolist()
        for start, end in zip(edges[::step], edges[1::step]):
            yield [self.forms[number] for number in self.tokens[start + 1 : end].tolist()]

    def counts_after_lowercase(self) -> dict[str, int]:
        """How often each form follows a word in lower case. There a capital has a reason."""
        is_small = np.array([form.islower() for form in self.forms])
        uses = np.bincount(self.tokens[1:][is_small[self.tokens[:-1]]], minlength=len(self.forms))
        return {form: n for form, n in zip(self.forms, uses.tolist()) if n and form}

    def counts_inside_sentences(self) -> dict[str, int]:
        uses = np.bincount(self.tokens[1:][self.tokens[:-1] != EDGE], minlength=len(self.forms))
        return {form: n for form, n in zip(self.forms, uses.tolist()) if n and form}


def rule_splitter() -> Callable[[str], list[str]]:
    """Cuts a text into sentences by the rules alone, since the model is yet to be trained."""
    return compile_splitter(no_model(), "english", []).sentences


def tokenized(texts: Iterable[str]) -> Iterator[list[str]]:
    """The tokens of each sentence."""
    split, scan = rule_splitter(), Tokenizer(style="ud").scan
    return (scan(sentence).words() for text in texts for sentence in split(text))


def corpus_of(sources: Sources) -> Corpus:
    """The written corpus, and the words of the tagged ones, which are less formal."""
    tagged = (s for paragraph in sources.treebank("ewt") + sources.masc() for s in paragraph)
    return Corpus.of(chain(tokenized(sources.written()), ([w.form for w in s] for s in tagged)))

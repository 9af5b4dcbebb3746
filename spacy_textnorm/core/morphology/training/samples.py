"""Turns a treebank's sentences into the samples that the networks learn from."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from ...treebank.sentences import Sentence, Word, spans_of
from .tokens import Tokenize, retokenized
from .treebanks import from_other_treebank

_RUN_ON_PERIOD = 8  # One in this many sentences runs on into the next, as in a Doc with no starts.
_RECASED_PERIOD = 100  # One in this many is repeated in lowercase, and another in capitals.
_RECASE_AT = {0: str.lower, _RECASED_PERIOD // 2: str.upper}  # by the place within that period


class Sample(NamedTuple):
    sentence: Sentence
    indexes: Sequence[int]  # the words to learn from
    number: int  # the sentence's place in the treebank
    is_real: bool = True  # The words of an altered copy are not counted, and teach no lemmas.
    is_other: bool = False  # It is from another treebank than the first.

    @property
    def forms(self) -> list[str]:
        return [word.form for word in self.sentence]

    @property
    def words(self) -> list[Word]:
        return [self.sentence[index] for index in self.indexes]


class Split(NamedTuple):
    """Deals samples into folds, in runs of sentences. Without a `run`, each fold is one run."""

    folds: int
    run: int | None = None

    def of(self, samples: list[Sample]) -> list[list[Sample]]:
        run = self.run or samples[-1].number // self.folds + 1
        folds: list[list[Sample]] = [[] for _ in range(self.folds)]
        for sample in samples:
            folds[sample.number // run % self.folds].append(sample)
        return folds


def samples_of(sentences: list[Sentence], tokenize: Tokenize | None) -> Iterator[Sample]:
    """Yields each sentence in the tokenizer's tokens, and then any words that those do not match.

    So the model knows "στο" as the tokenizer gives it, and "σ" and "το" as the treebank has them.
    """
    held: Sentence = []
    others = from_other_treebank(sentences)
    for number, gold in enumerate(sentences):
        sample = partial(Sample, number=number, is_other=number in others)
        tokens = (tokenize and retokenized(gold, tokenize)) or gold  # An invisible word has none.
        if (number + 1) % _RUN_ON_PERIOD == 0 and number + 1 < len(sentences):
            held = tokens
        else:
            yield sample(held + tokens, range(len(held) + len(tokens)))
            held = []
        shared = set(spans_of(tokens))
        if own := [index for index, span in enumerate(spans_of(gold)) if span not in shared]:
            yield sample(gold, own)
        if recase := _RECASE_AT.get((number + 1) % _RECASED_PERIOD):
            copy = [word._replace(form=recase(word.form)) for word in tokens]
            yield sample(copy, range(len(copy)), is_real=False)

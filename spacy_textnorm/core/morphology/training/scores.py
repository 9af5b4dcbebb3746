"""Holds sentences out of training, and scores a model on them."""

from collections import Counter
from collections.abc import Container

from ...tagger.annotation import Annotation
from ...treebank.sentences import Sentence
from ..lemmatizer import BaseLemmatizer
from ..tagger import BaseTagger
from .labels import has_lemma, partial_of
from .tokens import Tokenize, retokenized

_HELD_OUT_PERIOD = 10  # One in this many runs of sentences is held out.
_RUNS = 50  # Runs, rather than single sentences, keep most of a document on one side.


def hold_out(
    sentences: list[Sentence], others: Container[int] = ()
) -> tuple[list[Sentence], list[Sentence]]:
    """Returns the sentences to train on, and a tenth to score on. That is empty for under ten.

    `others` has the indexes of those from another treebank than the first. They are not scored on,
    since the model is not meant to follow their conventions.
    """
    first = [number for number in range(len(sentences)) if number not in others]
    run = max(1, len(first) // _RUNS)
    held = {n for i, n in enumerate(first) if i // run % _HELD_OUT_PERIOD == _HELD_OUT_PERIOD - 1}
    rest = [sentence for number, sentence in enumerate(sentences) if number not in held]
    return rest, [sentences[number] for number in sorted(held)]


def scores_of(
    tagger: BaseTagger,
    lemmatizer: BaseLemmatizer | None,
    sentences: list[Sentence],
    tokenize: Tokenize | None,
) -> dict[str, float]:
    """Returns the percentage of words that are right, for each column that the sentences have.

    Punctuation is not counted. A word's features must all be right, and so must its lemma's case.
    """
    right: Counter[str] = Counter()
    total: Counter[str] = Counter()
    for gold in sentences:
        words = retokenized(gold, tokenize) if tokenize else gold
        forms = [word.form for word in words]
        numbers = tagger.annotate_words(forms, spaces=[word.space for word in words]).tolist()
        lemmas = lemmatizer.in_context(forms) if lemmatizer else forms
        for word, number, lemma in zip(words, numbers, lemmas):
            if word.pos == "PUNCT" or not any(map(str.isalnum, word.form)):
                continue
            wanted = *partial_of(word), word.lemma if lemmatizer and has_lemma(word) else None
            given = *tagger.annotations[number], lemma
            for column, gold_value, value in zip((*Annotation._fields, "lemma"), wanted, given):
                if gold_value is not None:
                    total[column] += 1
                    right[column] += value == gold_value
    return {column: 100 * right[column] / count for column, count in total.items()}

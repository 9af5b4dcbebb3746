"""Scores a model on annotated sentences."""

from collections import Counter

from ...tagger.annotation import Annotation
from ...treebank.sentences import Sentence
from ..lemmatizer import BaseLemmatizer
from ..tagger import BaseTagger
from .labels import has_lemma, partial_of
from .tokens import Tokenize, retokenized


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

"""Moves a treebank's annotations to the tokens that the tokenizer will give.

The Greek "στο" is two words in a treebank, and one token to a tokenizer. A model that has only seen
the words loses about three points of accuracy.
"""

from collections.abc import Callable, Iterable, Iterator

from ...treebank.sentences import UNLABELLED, Sentence, Word, spans_of, text_of

Span = tuple[int, int]
Tokenize = Callable[[str], Iterable[Span]]
_MIN_FOUND = 0.8  # A tokenizer that finds less of a treebank's tokens is of no use for it.
_CHECKED_SENTENCES = 200


def finds_tokens(tokenize: Tokenize, sentences: list[Sentence]) -> bool:
    """Whether a tokenizer cuts where a treebank's tokens begin. In Chinese or Thai it may not."""
    found = total = 0
    for sentence in sentences[:: len(sentences) // _CHECKED_SENTENCES + 1]:
        cuts = {start for start, _ in tokenize(text_of(sentence))}
        pairs = zip(sentence, spans_of(sentence)[1:])
        starts = [start for before, (start, _) in pairs if not before.is_continued]
        found, total = found + len(cuts.intersection(starts)), total + len(starts)
    return found >= _MIN_FOUND * total


def retokenized(sentence: Sentence, tokenize: Tokenize) -> Sentence:
    """Returns the tokenizer's tokens, each with the annotation of the words that it covers."""
    text, gold = text_of(sentence), spans_of(sentence)
    spans = list(tokenize(text))
    return sentence if spans == gold else list(_aligned(sentence, text, gold, spans))


def _aligned(sentence: Sentence, text: str, gold: list[Span], spans: list[Span]) -> Iterator[Word]:
    first = 0
    for start, end in spans:
        while first < len(gold) - 1 and gold[first][1] <= start:
            first += 1
        last = first
        while last < len(gold) - 1 and gold[last + 1][0] < end:
            last += 1
        form, covered = text[start:end], sentence[first : last + 1]
        is_whole = (start, end) == (gold[first][0], gold[last][1])
        if is_whole and all(word.is_continued for word in covered[:-1]):
            word = covered[0]  # A multiword token has the annotation and lemma of its first word.
        elif len(covered) > 1 or start == gold[first][0]:
            # "E-Mails" takes after "Mails", and "30" after "30%". Neither has their lemma.
            word = max(covered, key=lambda word: len(word.form))._replace(lemma=UNLABELLED)
        else:
            word = Word(form, UNLABELLED)
        yield word._replace(form=form, space=text[end : end + 1] == " ")

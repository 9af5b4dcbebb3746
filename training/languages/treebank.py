"""Repairs the columns of a treebank that would give users odd tags or lemmas."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator

from spacy_textnorm.core.treebank.conllu import FEATS, FORM, LEMMA, UPOS, XPOS
from spacy_textnorm.core.treebank.sentences import PARTS_OF_SPEECH, UNLABELLED

from .paradigms import Paradigms
from .table import Table

_MARKS_OF_NOTES = "|/+_-"  # A lemma such as "conte|conto" or "в+Москва" is no word.
_LOWERCASE_PARTS = ("ADP", "ADV", "AUX", "CCONJ", "DET", "INTJ", "SCONJ", "VERB")
# For nouns and adjectives, a lemma that the lexicon lacks is mostly a convention.
_CHECKED_PARTS = ("AUX", "DET", "VERB")
# A lemma or a tag that is used more often than this is taken to be meant.
_MAX_STRAY_USES, _MAX_STRAY_TAG_USES = 2, 10
_PUD_ID = re.compile(r"# sent_id = [nw]\d{8}")  # The Parallel Universal Dependencies have these.
Rows = list[list[str]]  # the cells of a sentence's lines


def repaired(conllu: str, table: Table) -> Iterator[str]:
    """Yields the lines of a treebank, which may be several treebanks in a row."""
    blocks = conllu.strip().split("\n\n")
    sentences = [[line.split("\t") for line in block.split("\n")] for block in blocks]
    words = [row for sentence in sentences for row in _words(sentence)]
    tag_uses = Counter(row[XPOS] for row in words)
    for row in words:
        is_misplaced = row[XPOS] in PARTS_OF_SPEECH or "=" in row[XPOS]  # It is another column's.
        if is_misplaced and tag_uses[row[XPOS]] <= _MAX_STRAY_TAG_USES:
            row[XPOS] = UNLABELLED
        if table.has("no-features"):
            row[FEATS] = UNLABELLED
        if row[LEMMA] != UNLABELLED:
            row[LEMMA] = _lemma_of(row, table)
    if table.has("pud-first"):
        sentences.sort(key=_is_from_pud, reverse=True)
    # PUD has tags of its own, which a model would mix with the others.
    begins_with_pud = _is_from_pud(sentences[0])
    for sentence in sentences:
        is_first = _is_from_pud(sentence) == begins_with_pud
        for row in _words(sentence) if table.has("universal-tags") or not is_first else ():
            row[XPOS] = row[UPOS] if is_first else UNLABELLED
    for sentence in sentences:
        yield from ("\t".join(row) + "\n" for row in sentence)
        yield "\n"


def _lemma_of(row: list[str], table: Table) -> str:
    form, lemma, pos = row[FORM], row[LEMMA], row[UPOS]
    if pos in ("PUNCT", "SYM"):  # One treebank gives every mark the lemma "[PUNCT]".
        return form
    if any(mark in lemma and mark not in form for mark in _MARKS_OF_NOTES):
        return UNLABELLED
    if pos == "PROPN" and lemma == form.lower() and table.has("names-keep-their-case"):
        return form
    return lemma.lower() if pos in _LOWERCASE_PARTS and lemma.istitle() else lemma


def without_stray_lemmas(lines: Iterable[str], paradigms: Paradigms) -> Iterator[str]:
    """Removes a word's lemma if that is rare for it, and the lexicon has only others for it.

    These are mostly mistakes, such as "come" for the Spanish verb "come". A model would repeat
    them, and would learn to distrust the lexicon.
    """
    rows = [line.split("\t") for line in lines]
    words = [row for row in _words(rows) if row[UPOS] in _CHECKED_PARTS]
    keys = [(row[FORM].casefold(), row[UPOS], row[LEMMA].casefold()) for row in words]
    uses, listed = Counter(keys), defaultdict(set)
    for (lemma, pos), paradigm in paradigms.items():
        for form in paradigm if pos in _CHECKED_PARTS else ():
            listed[form.casefold(), pos].add(lemma.casefold())
    for row, (form, pos, lemma) in zip(words, keys):
        if (
            lemma not in listed.get((form, pos), {lemma})
            and uses[form, pos, lemma] <= _MAX_STRAY_USES
        ):
            row[LEMMA] = UNLABELLED
    return map("\t".join, rows)


def _words(sentence: Rows) -> Rows:
    return [row for row in sentence if row[0].isdecimal()]


def _is_from_pud(sentence: Rows) -> bool:
    return any(_PUD_ID.fullmatch(row[0]) for row in sentence)

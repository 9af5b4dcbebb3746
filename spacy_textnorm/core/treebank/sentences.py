"""Reads a treebank's annotated sentences. Training, `compare` and the benchmarks all use this."""

import re
from collections.abc import Iterator
from enum import IntEnum
from itertools import accumulate
from typing import NamedTuple

from ..io.files import PathLike, read_text
from . import conllu

UNLABELLED = "_"
UNKNOWN_FEATURES = ""  # UNLABELLED features mean that the word has none.
# Version 1 of Universal Dependencies had CONJ for CCONJ.
PARTS_OF_SPEECH = frozenset(
    "ADJ ADP ADV AUX CCONJ CONJ DET INTJ NOUN NUM PART PRON PROPN PUNCT SCONJ SYM VERB X".split()
)
_FEATURE = re.compile(r"[^\s=|<]+=[^\s=|<]+")


class Word(NamedTuple):
    """A word as the text spells it.

    A multiword token is split into its words if they spell it, as "do" and "n't" do. Otherwise it
    is one fused word with the annotation of its first part: the French "du" has that of "de".
    """

    form: str
    tag: str  # the treebank's own tag
    lemma: str = UNLABELLED
    space: bool = True  # A space follows it.
    is_typo: bool = False
    meant: str | None = None  # the treebank's correction
    pos: str = UNLABELLED  # the universal part of speech
    features: str = UNLABELLED
    is_fused: bool = False
    is_continued: bool = False  # The next word is a part of the same multiword token.


Sentence = list[Word]


def text_of(sentence: Sentence) -> str:
    return "".join(word.form + " " * word.space for word in sentence).rstrip(" ")


def spans_of(sentence: Sentence) -> list[tuple[int, int]]:
    starts = accumulate((len(word.form) + word.space for word in sentence), initial=0)
    return [(start, start + len(word.form)) for start, word in zip(starts, sentence)]


class Opens(IntEnum):
    """The largest unit that a sentence starts."""

    SENTENCE, PARAGRAPH, DOCUMENT = range(3)


def read_treebank(
    path: PathLike, verbatim: bool = False, universal: bool = False
) -> Iterator[tuple[Opens, Sentence]]:
    """Yields the sentences of a CoNLL-U file. A malformed line raises an error that names it.

    With `universal`, so does a part of speech or a feature that spaCy could not store.
    """
    return treebank_in(read_text(path, verbatim), path, universal)


def treebank_in(
    text: str, path: PathLike, universal: bool = False
) -> Iterator[tuple[Opens, Sentence]]:
    """Like `read_treebank`, for a file that has been read."""
    opens = Opens.DOCUMENT
    for block in conllu.parse_text(text):
        _check(block, path)
        for row in block.rows if universal else ():
            _check_annotation(row, f"{path}:{row.line}")
        if block.has_comment("newdoc"):
            opens = Opens.DOCUMENT
        elif block.has_comment("newpar"):
            opens = max(opens, Opens.PARAGRAPH)
        if words := list(_words(block)):  # Comments that stand alone apply to the next sentence.
            yield opens, words
            opens = Opens.SENTENCE


def _words(block: conllu.Block) -> Iterator[Word]:
    for token, rows in block.tokens():
        is_fused = "".join(row.form for row in rows) != token.form
        for row in rows[:1] if is_fused else rows:
            form = token.form if is_fused else row.form
            is_continued = not is_fused and row is not rows[-1]
            space = token.has_space_after and not is_continued
            is_typo, meant = row.is_typo or row.deprel == "goeswith", row.misc.get("CorrectForm")
            yield Word(
                form, row.xpos, row.lemma, space, is_typo, meant, row.upos, row.feats,
                is_fused, is_continued,
            )  # fmt: skip


def _check(block: conllu.Block, path: PathLike) -> None:
    """Gold data must be exact, since a mistake in it would be learned, or blamed on a tool."""
    for row in block.rows:
        if len(row.cells) != conllu.COLUMNS:
            raise ValueError(
                f"{path}:{row.line}: CoNLL-U has {conllu.COLUMNS} columns, "
                f"and this line has {len(row.cells)}"
            )
        if not row.is_well_formed or not row.form.strip():
            raise ValueError(f"{path}:{row.line}: the line must begin with an id and a form")
    rows, expected = [row for row in block.rows if "." not in row.id], 1
    for at, row in enumerate(rows):
        if row.id == str(expected):
            expected += 1
        elif not _heads_its_words(rows, at, expected):
            raise ValueError(f"{path}:{row.line}: expected word {expected}, and found {row.id}")


def _check_annotation(row: conllu.Row, place: str) -> None:
    if not all(cell.strip() for cell in (row.lemma, row.upos, row.xpos, row.feats)):
        raise ValueError(f"{place}: a column is empty. CoNLL-U writes _ for no value")
    if row.upos != UNLABELLED and row.upos not in PARTS_OF_SPEECH:
        raise ValueError(
            f"{place}: {row.upos!r} is not a universal part of speech, such as NOUN. "
            "A treebank's own tags belong in the fifth column"
        )
    features = [] if row.feats == UNLABELLED else row.feats.split("|")
    names = {feature.partition("=")[0] for feature in features}
    if len(names) < len(features) or not all(map(_FEATURE.fullmatch, features)):
        raise ValueError(
            f"{place}: expected distinct features such as Case=Nom|Number=Sing, "
            f"and found {row.feats!r}"
        )


def _heads_its_words(rows: list[conllu.Row], at: int, first: int) -> bool:
    """Whether a row is a multiword token, such as 3-4, that exactly those words follow."""
    numbers = rows[at].numbers
    if "-" not in rows[at].id or not first == numbers.start < numbers.stop <= first + len(rows):
        return False
    return [word.id for word in rows[at + 1 : at + 1 + len(numbers)]] == list(map(str, numbers))

"""Reads a treebank's annotated sentences. Training, `compare` and the benchmarks all use this."""

from collections.abc import Iterator
from enum import IntEnum
from typing import NamedTuple

from ..io.files import PathLike
from . import conllu

UNLABELLED = "_"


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


Sentence = list[Word]


class Opens(IntEnum):
    """The largest unit that a sentence starts."""

    SENTENCE, PARAGRAPH, DOCUMENT = range(3)


def read_treebank(path: PathLike, verbatim: bool = False) -> Iterator[tuple[Opens, Sentence]]:
    """Yields the sentences of a CoNLL-U file. A malformed line raises an error that names it."""
    opens = Opens.DOCUMENT
    for block in conllu.parse_file(path, verbatim):
        _check(block, path)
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
            space = token.has_space_after and (is_fused or row is rows[-1])
            is_typo, meant = row.is_typo or row.deprel == "goeswith", row.misc.get("CorrectForm")
            yield Word(
                form, row.xpos, row.lemma, space, is_typo, meant, row.upos, row.feats, is_fused
            )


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


def _heads_its_words(rows: list[conllu.Row], at: int, first: int) -> bool:
    """Whether a row is a multiword token, such as 3-4, that exactly those words follow."""
    numbers = rows[at].numbers
    if "-" not in rows[at].id or not first == numbers.start < numbers.stop <= first + len(rows):
        return False
    return [word.id for word in rows[at + 1 : at + 1 + len(numbers)]] == list(map(str, numbers))

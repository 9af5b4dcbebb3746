"""Parses CoNLL-U, the format of Universal Dependencies, without checking or interpreting it."""

import re
from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from ..io.files import PathLike, read_text

COLUMNS = 10
ID, FORM, LEMMA, UPOS, XPOS, FEATS, HEAD, DEPREL, DEPS, MISC = range(COLUMNS)
_VALID_ID = re.compile(r"\d+(?:[-.]\d+)?")


class Row(NamedTuple):
    """A line other than a comment: a word (3), a multiword token (3-4) or an empty node (3.1).

    Check `is_well_formed` before reading its columns.
    """

    line: int
    id: str
    cells: list[str]

    @property
    def is_well_formed(self) -> bool:
        return len(self.cells) >= COLUMNS and bool(_VALID_ID.fullmatch(self.id))

    @property
    def numbers(self) -> range:
        """The numbers of the words that it covers, such as 3 and 4 for the multiword token 3-4."""
        first, _, last = self.id.partition("-")
        return range(int(first), int(last or first) + 1)

    @property
    def form(self) -> str:
        return self.cells[FORM]

    @property
    def lemma(self) -> str:
        return self.cells[LEMMA]

    @property
    def upos(self) -> str:
        return self.cells[UPOS]

    @property
    def xpos(self) -> str:
        return self.cells[XPOS]

    @property
    def feats(self) -> str:
        return self.cells[FEATS]

    @property
    def deprel(self) -> str:
        return self.cells[DEPREL]

    @property
    def misc(self) -> dict[str, str]:
        return dict(item.partition("=")[::2] for item in self.cells[MISC].strip().split("|"))

    @property
    def has_space_after(self) -> bool:
        return "SpaceAfter=No" not in self.cells[MISC].strip().split("|")

    @property
    def is_typo(self) -> bool:
        return "Typo=Yes" in self.feats


class Token(NamedTuple):
    """A token of the text, and its words: "du" has "de" and "le", and most have only themselves."""

    row: Row
    words: list[Row]


class Block(NamedTuple):
    """The lines of one sentence."""

    line: int  # the number of the first
    lines: list[str]
    rows: list[Row]

    def has_comment(self, name: str) -> bool:
        """Whether it has a comment such as `# newpar` or `# newdoc id = 7`."""
        return any(line[1:].lstrip().startswith(name) for line in self.lines if line[:1] == "#")

    def tokens(self) -> list[Token]:
        """Empty nodes are left out, since nothing in the text spells them."""
        tokens: list[Token] = []
        covered = 0  # the number of the last word that a token stands for
        for row in (row for row in self.rows if "." not in row.id):
            if (numbers := row.numbers).start > covered:
                tokens.append(Token(row, [row] if row.id.isdecimal() else []))
                covered = numbers.stop - 1
            elif tokens:
                tokens[-1].words.append(row)
        return tokens


def parse_block(first: int, lines: list[str]) -> Block:
    split = ((n, line.split("\t")) for n, line in enumerate(lines, first) if line[:1] != "#")
    return Block(first, lines, [Row(n, cells[ID].strip(), cells) for n, cells in split])


def parse_file(path: PathLike, verbatim: bool = False) -> Iterator[Block]:
    """Yields each run of non-empty lines in a file, which may be compressed."""
    return parse_text(read_text(path, verbatim))


def parse_text(text: str) -> Iterator[Block]:
    lines = (line.strip().strip("\ufeff\x1a") for line in text.split("\n"))
    for has_text, run in groupby(enumerate(lines, 1), lambda line: bool(line[1].strip())):
        if has_text:
            numbers, texts = zip(*run)
            yield parse_block(numbers[0], list(texts))

"""Reads CoNLL-U, the format of Universal Dependencies.

This is the project's one parser of it. The command's reader, the gold data of `compare`, the
benchmarks and training all take their sentences from here.
"""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ...corpus.read.lines import paragraphs
from ...corpus.records import Item, Record, Reject, undecodable
from ..io.files import PathLike, read_text

COLUMNS = 10
_ID = re.compile(r"\d+(?:[-.]\d+)?")
_KEPT_COMMENT = re.compile(r"#\s*(sent_id|text)\s*= ?(.*)")


class Row(NamedTuple):
    """A line that is no comment: a word (3), a multiword token (3-4) or an empty node (3.1).

    Its columns can be read once it is known to be `is_well_formed`.
    """

    line: int
    id: str
    cells: list[str]

    @property
    def is_well_formed(self) -> bool:
        return len(self.cells) >= COLUMNS and bool(_ID.fullmatch(self.id))

    @property
    def numbers(self) -> range:
        """Those of the words that it stands for: 3 and 4 for the multiword token 3-4."""
        first, _, last = self.id.partition("-")
        return range(int(first), int(last or first) + 1)

    @property
    def form(self) -> str:
        return self.cells[1]

    @property
    def lemma(self) -> str:
        return self.cells[2]

    @property
    def upos(self) -> str:
        return self.cells[3]

    @property
    def xpos(self) -> str:
        return self.cells[4]

    @property
    def feats(self) -> str:
        return self.cells[5]

    @property
    def deprel(self) -> str:
        return self.cells[7]

    @property
    def misc(self) -> dict[str, str]:
        return dict(item.partition("=")[::2] for item in self.cells[9].strip().split("|"))

    @property
    def has_space_after(self) -> bool:
        return "SpaceAfter=No" not in self.cells[9].strip().split("|")

    @property
    def is_typo(self) -> bool:
        return "Typo=Yes" in self.feats


class Token(NamedTuple):
    """A token of the text, and its words: "du" has "de" and "le", and most have only themselves."""

    row: Row
    words: list[Row]


class Sentence(NamedTuple):
    line: int  # its first
    lines: list[str]
    rows: list[Row]

    def has_comment(self, name: str) -> bool:
        """Whether it has a comment such as `# newpar` or `# newdoc id = 7`."""
        return any(line[1:].lstrip().startswith(name) for line in self.lines if line[:1] == "#")

    def words(self) -> list[Row]:
        return [row for row in self.rows if row.id.isdecimal()]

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


def parse(lines: Iterable[str], source: str) -> Iterator[Sentence]:
    """Each run of lines between empty ones. Nothing is checked: callers differ in strictness."""
    for first, block in paragraphs(lines, source):
        split = ((n, line.split("\t")) for n, line in enumerate(block, first) if line[:1] != "#")
        yield Sentence(first, block, [Row(n, cells[0].strip(), cells) for n, cells in split])


def parse_file(path: PathLike, verbatim: bool = False) -> Iterator[Sentence]:
    """The sentences of a whole treebank, which may be packed."""
    return parse(map(str.strip, read_text(path, verbatim).split("\n")), str(path))


def read_conllu(lines: Iterable[str], source: str) -> Iterator[Item]:
    """A record for each sentence: its `# text`, or else its tokens as they are spaced."""
    for sentence in parse(lines, source):
        first, raw = sentence.line, "\n".join(sentence.lines)
        fields = {found[1]: found[2] for found in map(_KEPT_COMMENT.match, sentence.lines) if found}
        if not all(row.is_well_formed for row in sentence.rows):
            cause = f"each word of CoNLL-U has an id and {COLUMNS} columns, with tabs between"
            yield Reject(source, first, cause, raw)
        elif sentence.rows or "text" in fields:
            fields["text"] = fields.get("text", "").strip() or _spelled(sentence)
            record = Record(fields["text"], source, first, fields=fields)
            yield undecodable(raw, source, first) or record


def _spelled(sentence: Sentence) -> str:
    parts = [part for row, _ in sentence.tokens() for part in (row.form, " " * row.has_space_after)]
    return "".join(parts[:-1])

"""Reads a lexicon's table a line at a time, since it may have millions."""

import io
from collections.abc import Iterator
from typing import BinaryIO, NamedTuple

from ...io.encoding import UNDECODABLE, decode_blocks
from ...io.files import PathLike, as_file, read_blocks
from ...treebank.sentences import PARTS_OF_SPEECH

_MAX_PARTS_OF_SPEECH = 100  # With more, the third column holds something else.
_COLUMN_NAMES = (
    ("form", "word"),
    ("lemma",),
    ("pos", "upos", "part of speech"),
    ("tags", "tag", "features", "feats", "xpos"),
)


class Line(NamedTuple):
    form: str
    lemma: str
    pos: str
    tags: str = ""


def read_lexicon(path: PathLike) -> Iterator[Line]:
    """Yields the lines of a table with tabs, which may be compressed.

    Blank lines, and comments that begin with "#", are skipped. A header may name the columns in any
    order, and its other columns are then ignored.
    """
    parts: set[str] = set()
    columns: list[int] | None = None
    with open(path, "rb") as file:
        for number, text in _numbered_lines(file, str(path)):
            cells = _cells(text)
            if len(cells) == 1 and cells[0][:1] in ("", "#"):
                continue
            if not parts and columns is None and (columns := _header(cells)):
                continue
            if columns:
                cells = [cells[at] if at < len(cells) else "" for at in columns]
            if len(cells) not in (3, 4) or not all(cells[:3]):
                raise ValueError(
                    f"{path}:{number}: expected a form, a lemma, a part of speech and perhaps "
                    f"tags, with tabs between them: {text[:80].rstrip()!r}"
                )
            if cells[2].upper() in PARTS_OF_SPEECH:
                cells[2] = cells[2].upper()
            parts.add(cells[2])
            if len(parts) > _MAX_PARTS_OF_SPEECH:
                raise ValueError(
                    f"{path}:{number}: the third column has over {_MAX_PARTS_OF_SPEECH} values, so "
                    "it is not a part of speech. Detailed tags belong in a fourth column"
                )
            yield Line(*cells)
    if not parts:
        raise ValueError(f"{path} has no entries")


def _cells(text: str) -> list[str]:
    """A quotation mark is text, unless a spreadsheet has quoted every cell."""
    cells = [cell.strip() for cell in text.rstrip().split("\t")]
    if text[:1] == '"' and all(len(cell) > 1 and cell[0] == cell[-1] == '"' for cell in cells):
        return [cell[1:-1].replace('""', '"') for cell in cells]
    return cells


def _header(cells: list[str]) -> list[int] | None:
    """Returns the index of each of a Line's columns, or None if the line is no header."""
    names = [cell.lower() for cell in cells]
    found = [next((names.index(n) for n in own if n in names), None) for own in _COLUMN_NAMES]
    return None if None in found[:3] else [at for at in found if at is not None]


def _numbered_lines(file: BinaryIO, name: str) -> Iterator[tuple[int, str]]:
    """Yields the lines of a file in any encoding, and with any line endings."""
    blocks = decode_blocks(read_blocks(file, name), name)
    recoded = as_file(block.encode("utf-8", "surrogatepass") for block in blocks)
    for number, line in enumerate(io.TextIOWrapper(recoded, "utf-8", "surrogatepass"), 1):
        if UNDECODABLE.search(line):
            raise ValueError(f"{name}:{number}: this line is not valid in the file's encoding")
        yield number, line.strip("\ufeff\x1a")

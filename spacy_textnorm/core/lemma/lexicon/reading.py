"""Reads a lexicon's table a line at a time, since it may have millions."""

import io
from collections.abc import Iterator
from typing import BinaryIO, NamedTuple

from ...io.encoding import UNDECODABLE, decode_blocks
from ...io.files import PathLike, as_file, read_blocks

_MAX_PARTS_OF_SPEECH = 100  # With more, the third column holds something else.
_HEADER = ["form", "lemma"]


class Line(NamedTuple):
    form: str
    lemma: str
    pos: str
    tags: str = ""


def read_lexicon(path: PathLike) -> Iterator[Line]:
    """Yields the lines of a table with tabs, which may be compressed.

    Blank lines, comments that begin with "#" and a header that begins "form", "lemma" are skipped.
    """
    parts: set[str] = set()
    with open(path, "rb") as file:
        for number, text in _numbered_lines(file, str(path)):
            cells = [cell.strip() for cell in text.rstrip().split("\t")]
            is_header = not parts and [cell.lower() for cell in cells[:2]] == _HEADER
            if is_header or (len(cells) == 1 and cells[0][:1] in ("", "#")):
                continue
            if len(cells) not in (3, 4) or not all(cells):
                raise ValueError(
                    f"{path}:{number}: expected a form, a lemma, a part of speech and perhaps "
                    f"tags, with tabs between them: {text[:80].rstrip()!r}"
                )
            parts.add(cells[2])
            if len(parts) > _MAX_PARTS_OF_SPEECH:
                raise ValueError(
                    f"{path}:{number}: the third column has over {_MAX_PARTS_OF_SPEECH} values, so "
                    "it is not a part of speech. Detailed tags belong in a fourth column"
                )
            yield Line(*cells)
    if not parts:
        raise ValueError(f"{path} has no entries")


def _numbered_lines(file: BinaryIO, name: str) -> Iterator[tuple[int, str]]:
    """Yields the lines of a file in any encoding, and with any line endings."""
    blocks = decode_blocks(read_blocks(file, name), name)
    recoded = as_file(block.encode("utf-8", "surrogatepass") for block in blocks)
    for number, line in enumerate(io.TextIOWrapper(recoded, "utf-8", "surrogatepass"), 1):
        if UNDECODABLE.search(line):
            raise ValueError(f"{name}:{number}: this line is not valid in the file's encoding")
        yield number, line.strip("\ufeff\x1a")

"""An input cut into parts that workers can read apart, and that together read like the whole."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import islice, pairwise
from typing import BinaryIO

from ...core.io.encoding import encoding_of
from ...core.io.files import decompressor_for, read_blocks
from ..notices import Notify
from ..read.archives import is_tar, is_zip
from ..read.json import has_one_a_line, read_jsonl
from ..read.lines import split_lines, text_blocks
from ..read.parquet import read_parquet, row_group_sizes
from ..read.reader import Reader
from ..records import Item, ReadOptions

_MAX_REREADS = 32
_BLOCK = 1 << 16


@dataclass(frozen=True)
class File:
    name: str  # as it was given, which is what results and messages show
    path: str  # where any worker finds it
    options: ReadOptions
    is_one_of_several: bool

    def reader(self, notify: Notify = lambda notice: None) -> Reader:
        return Reader(self.options, notify, self.is_one_of_several)

    def read(self, notify: Notify = lambda notice: None) -> Iterator[Item]:
        with open(self.path, "rb") as file:
            yield from self.reader(notify).read(file, self.name)


@dataclass(frozen=True)
class Records:
    """A range of records, reached by reading the file from its start."""

    file: File
    start: int
    end: int

    def read(self) -> Iterator[Item]:
        return islice(self.file.read(), self.start, self.end)


@dataclass(frozen=True)
class RowGroups:
    file: File
    groups: range

    def read(self) -> Iterator[Item]:
        with open(self.file.path, "rb") as file:
            yield from read_parquet(file, self.file.name, self.file.options, self.groups)


@dataclass(frozen=True)
class JsonLines:
    """A range of bytes that begins at a known line. The encoding is settled for the whole file."""

    file: File
    start: int
    end: int
    line: int

    def read(self) -> Iterator[Item]:
        name, options = self.file.name, self.file.options
        with open(self.file.path, "rb") as file:
            file.seek(self.start)
            places = range(self.start, self.end, _BLOCK)
            blocks = (file.read(min(_BLOCK, self.end - at)) for at in places)
            lines = split_lines(text_blocks(blocks, name, options))
            yield from read_jsonl(lines, name, options, self.line)


Part = Records | RowGroups | JsonLines


def plan(file: File, size: int) -> tuple[list[Part], list[str]]:
    """Parts of about `size` bytes, and the notices that reading the file gives."""
    notices: list[str] = []
    with open(file.path, "rb") as opened:
        head = opened.read(_BLOCK)
        opened.seek(0)
        if not (decompressor_for(head) or is_zip(head) or is_tar(head) or file.options.member):
            kind = file.reader(notices.append).format_of(file.name, head)
            if kind == "parquet":
                return list(_row_groups(file, opened, size)), notices
            text = head.decode(errors="replace")
            if kind in ("json", "jsonl") and has_one_a_line(text, kind, file.options):
                encoding = encoding_of(
                    read_blocks(opened, file.name), file.name, file.options.encoding
                )
                if b"\n" in head and not encoding.startswith(("utf-16", "utf-32", "iso2022")):
                    settled = replace(file, options=replace(file.options, encoding=encoding))
                    return list(_json_lines(settled, opened, size)), notices
    notices.clear()
    count = characters = 0
    for item in file.read(notices.append):
        count, characters = count + 1, characters + len(getattr(item, "text", ""))
    pieces = max(1, min(_MAX_REREADS, count, round(characters / size)))
    ends = [count * i // pieces for i in range(pieces + 1)]
    return [Records(file, start, end) for start, end in pairwise(ends)], notices


def _row_groups(file: File, opened: BinaryIO, size: int) -> Iterator[Part]:
    sizes, start, held = row_group_sizes(opened, file.name), 0, 0
    for end, group_size in enumerate(sizes, 1):
        held += group_size
        if held >= size or end == len(sizes):
            yield RowGroups(file, range(start, end))
            start, held = end, 0


def _json_lines(file: File, opened: BinaryIO, size: int) -> Iterator[Part]:
    opened.seek(0)
    start, line = 0, 1
    while data := opened.read(size) + opened.readline():
        yield JsonLines(file, start, start + len(data), line)
        start += len(data)
        line += data.count(b"\n") + data.count(b"\r") - data.count(b"\r\n")

"""The one reader behind every command: paths and options in, records out."""

import io
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import chain
from typing import Any, BinaryIO

from ...core.io.encoding import checked_encoding, is_parquet, refuse_binary
from ...core.io.files import format_name, joined, packer_of, read_blocks
from ..inputs import format_by_name, opened
from ..notices import Notify, idle_options, to_standard_error
from ..records import LONGEST_RECORD, Item, ReadOptions, Record, Reject
from .archives import Archive, Member, is_tar, is_zip, office_part
from .conllu import read_conllu
from .csv import read_delimited
from .html import declared_encoding, page_text
from .json import read_json
from .lines import cleaned, split_lines, text_blocks
from .parquet import read_parquet
from .sniffing import format_of
from .subtitles import read_subtitles
from .text import read_lines, read_plain
from .xlsx import read_workbook

_LONGEST_PAGE = 5 * LONGEST_RECORD  # bytes
_DOCUMENTS = {"word": "a Word file", "ppt": "a PowerPoint file", "other": "a zipped document"}


def read_files(
    files: Sequence[str],
    options: ReadOptions,
    advance: Callable[[int], Any] | None = None,
    notify: Notify = to_standard_error,
) -> Iterator[Item]:
    """Every record. A file that cannot be read is an error. `advance` is told of bytes read."""
    reader = Reader(options, notify, is_one_of_several=len(files) > 1)
    for name in files:
        with opened(name) as (file, source):
            yield from reader.read(file, source, advance)


class Reader:
    def __init__(self, options: ReadOptions, notify: Notify, is_one_of_several: bool) -> None:
        if options.encoding is not None:
            checked_encoding(options.encoding)
        self._options, self._notify, self._needs_break = options, notify, is_one_of_several
        self._remarked: set[tuple[str, str]] = set()

    def read(
        self, file: BinaryIO, source: str, advance: Callable[[int], Any] | None = None
    ) -> Iterator[Item]:
        counted: Any = _Counted(file, advance)
        head, blocks = _peeked(read_blocks(counted, source))
        whole = None
        if is_zip(head) or is_parquet(head):  # these are read from their ends
            is_direct = file.seekable() and not packer_of(counted.head)
            whole = counted if is_direct else io.BytesIO(joined(blocks, source))
        archive = Archive(source, self._options.member, lambda: counted.total, self._notify)
        if is_tar(head):
            return self._members(archive.tar_members(blocks))
        if whole and is_zip(head) and not self._is_document(whole, head, source):
            return self._members(archive.zip_members(whole))
        if self._options.member:
            self._remark("--member", "no archive", source)
        return self._records(head, blocks, whole, source, self._needs_break)

    def _is_document(self, whole: BinaryIO, head: bytes, source: str) -> bool:
        part = office_part(whole)
        if part in _DOCUMENTS:
            raise ValueError(f"{source} is {_DOCUMENTS[part]}: save it as plain text first")
        return part == "xl" or b"word/document" in head[:1000] or format_by_name(source) == "xlsx"

    def _members(self, members: Iterator[Member]) -> Iterator[Item]:
        for source, member in members:
            try:
                head, blocks = _peeked(member)
                whole = None
                if is_zip(head) or is_parquet(head):
                    whole = io.BytesIO(joined(blocks, source))
                if is_tar(head) or (
                    whole and is_zip(head) and not self._is_document(whole, head, source)
                ):
                    raise ValueError(f"{source} is an archive inside another: unpack it first")
                yield from self._records(head, blocks, whole, source, needs_break=True)
            except ValueError as error:
                raise ValueError(f"{error} (--member chooses among an archive's files)") from None

    def _records(
        self,
        head: bytes,
        blocks: Iterator[bytes],
        whole: BinaryIO | None,
        source: str,
        needs_break: bool,
    ) -> Iterator[Item]:
        """`whole` is there for a workbook or a Parquet file, and then the blocks are spent."""
        options = self._options
        if whole and is_zip(head) and b"word/document" not in head[:1000]:
            kind = "xlsx"
        else:
            kind = self.format_of(source, head)
        if kind in ("xlsx", "parquet"):
            if whole is None:
                refuse_binary(head, source)
                raise ValueError(f"{source} is no {kind} file: say what it is with --input-format")
            self._remark_on_options(kind, source)
            if kind == "xlsx":
                return read_workbook(whole, source, options, self._notify)
            return read_parquet(whole, source, options)
        if whole is not None:
            blocks = iter([head])  # enough to refuse it by name
        if kind == "html":
            return read_plain([_read_page(blocks, source, options)], source, needs_break)
        text = text_blocks(blocks, source, options)
        if kind == "text":
            return read_plain(text, source, needs_break)
        if kind in ("json", "jsonl"):
            return read_json(text, source, kind, options)
        if kind in ("csv", "tsv"):
            usual = "\t" if kind == "tsv" else ","
            return read_delimited(split_lines(text), source, options, usual, self._notify)
        by_lines = {"lines": read_lines, "conllu": read_conllu, "subtitles": read_subtitles}
        return by_lines[kind](split_lines(text), source)

    def format_of(self, source: str, head: bytes) -> str:
        kind = format_of(source, head, self._options, self._notify)
        self._remark_on_options(kind, source)
        return kind

    def _remark_on_options(self, kind: str, source: str) -> None:
        for flag in idle_options(kind, self._options):
            self._remark(flag, f"read as {kind}", source)

    def _remark(self, flag: str, reason: str, source: str) -> None:
        """Once for each kind of file, however many there are."""
        if (flag, reason) not in self._remarked:
            self._remarked.add((flag, reason))
            self._notify(f"{flag} has no effect on {source}, which is {reason}")


def _peeked(blocks: Iterator[bytes]) -> tuple[bytes, Iterator[bytes]]:
    head = next(blocks, b"")
    return head, chain([head], blocks)


def _read_page(blocks: Iterator[bytes], source: str, options: ReadOptions) -> str:
    page = bytearray()
    for block in blocks:
        page += block
        if len(page) > _LONGEST_PAGE:
            raise ValueError(f"{source} is longer than the limit of {_LONGEST_PAGE:,} bytes")
    options = replace(options, encoding=options.encoding or declared_encoding(bytes(page)))
    markup = "".join(text_blocks([bytes(page)], source, options))
    return cleaned(page_text(markup, format_name(source).endswith(".xhtml")), options)


class _Counted(io.RawIOBase):
    def __init__(self, file: BinaryIO, advance: Callable[[int], Any] | None) -> None:
        self._file, self._advance = file, advance
        self.total, self.head = 0, b""

    def read(self, size: int | None = -1) -> bytes:
        data = self._file.read(-1 if size is None else size)
        self.total, self.head = self.total + len(data), self.head or data
        if self._advance:
            self._advance(len(data))
        return data

    def seek(self, offset: int, whence: int = 0) -> int:
        return self._file.seek(offset, whence)

    def readable(self) -> bool:
        return True

    def seekable(self) -> bool:
        return self._file.seekable()


def strictly(items: Iterable[Item]) -> Iterator[Record]:
    """The records, with the first bad one as an error."""
    for item in items:
        if isinstance(item, Reject):
            raise ValueError(str(item))
        yield item

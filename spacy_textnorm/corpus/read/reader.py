"""The one reader behind every command: paths and options in, records out."""

import io
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import chain
from typing import Any, BinaryIO, NamedTuple

from ...core.io.encoding import checked_encoding, is_parquet, refuse_binary
from ...core.io.files import decompressor_for, format_name, joined, read_blocks
from ..inputs import format_by_name, opened
from ..notices import Notify, idle_options, to_standard_error
from ..records import MAX_RECORD_LENGTH, Item, ReadOptions, Record, Reject
from .archives import Archive, Member, is_tar, is_zip, office_part
from .conllu import read_conllu
from .csv import read_csv
from .html import declared_encoding, page_text
from .json import read_json
from .lines import cleaned, split_lines, text_blocks
from .parquet import read_parquet
from .sniffing import format_of
from .subtitles import read_subtitles
from .text import read_lines, read_plain
from .xlsx import read_xlsx

_MAX_PAGE_BYTES = 5 * MAX_RECORD_LENGTH  # bytes
_DOCUMENTS = {"word": "a Word file", "ppt": "a PowerPoint file", "other": "a zipped document"}
# The formats that need only a file's lines, and no option.
_LINE_READERS: dict[str, Callable[[Iterable[str], str], Iterator[Item]]] = {
    "lines": read_lines,
    "conllu": read_conllu,
    "subtitles": read_subtitles,
}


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


class _Content(NamedTuple):
    """A file or an archive's member, examined once for what holds its records."""

    source: str
    head: bytes  # its first block
    blocks: Iterator[bytes]  # all of them, unless they were spent on `whole`
    whole: BinaryIO | None  # for a zip or Parquet file, since these are read from their ends
    container: str | None  # "tar", "zip" or "xlsx"


def _examined(
    blocks: Iterator[bytes], source: str, seekable: Callable[[], BinaryIO | None] = lambda: None
) -> _Content:
    """`seekable` gives the file itself, if that can stand for a copy of it in memory."""
    head = next(blocks, b"")
    blocks, whole, container = chain([head], blocks), None, None
    if is_zip(head) or is_parquet(head):
        whole = seekable() or io.BytesIO(joined(blocks, source))
    if is_tar(head):
        container = "tar"
    elif whole and is_zip(head):
        container = _kind_of_zip(whole, head, source)
    return _Content(source, head, blocks, whole, container)


def _kind_of_zip(whole: BinaryIO, head: bytes, source: str) -> str | None:
    part = office_part(whole)
    if part in _DOCUMENTS:
        raise ValueError(f"{source} is {_DOCUMENTS[part]}: save it as plain text first")
    if b"word/document" in head[:1000]:  # a damaged Word file, which decoding refuses by name
        return None
    return "xlsx" if part == "xl" or format_by_name(source) == "xlsx" else "zip"


class Reader:
    """Unpacks a file, finds its format, and hands it to that format's module."""

    def __init__(self, options: ReadOptions, notify: Notify, is_one_of_several: bool) -> None:
        if options.encoding is not None:
            checked_encoding(options.encoding)
        self._options, self._notify, self._needs_break = options, notify, is_one_of_several
        self._remarked: set[tuple[str, str]] = set()

    def read(
        self, file: BinaryIO, source: str, advance: Callable[[int], Any] | None = None
    ) -> Iterator[Item]:
        counted: Any = _Counted(file, advance)
        content = _examined(read_blocks(counted, source), source, counted.if_seekable)
        archive = Archive(source, self._options.member, lambda: counted.total, self._notify)
        if content.container == "tar":
            return self._members(archive.tar_members(content.blocks))
        if content.whole and content.container == "zip":
            return self._members(archive.zip_members(content.whole))
        if self._options.member:
            self._remark("--member", "no archive", source)
        return self._records(content, self._needs_break)

    def _members(self, members: Iterator[Member]) -> Iterator[Item]:
        for source, blocks in members:
            try:
                content = _examined(blocks, source)
                if content.container in ("tar", "zip"):
                    raise ValueError(f"{source} is an archive inside another: unpack it first")
                yield from self._records(content, needs_break=True)
            except ValueError as error:
                raise ValueError(f"{error} (--member chooses among an archive's files)") from None

    def _records(self, content: _Content, needs_break: bool) -> Iterator[Item]:
        source, head, blocks, whole, container = content
        options, kind = self._options, self.format_of(source, head, known=container)
        if kind in ("xlsx", "parquet"):
            if whole is None:
                refuse_binary(head, source)
                raise ValueError(f"{source} is no {kind} file: say what it is with --input-format")
            if kind == "xlsx":
                return read_xlsx(whole, source, options, self._notify)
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
            return read_csv(split_lines(text), source, options, usual, self._notify)
        return _LINE_READERS[kind](split_lines(text), source)

    def format_of(self, source: str, head: bytes, known: str | None = None) -> str:
        """The file's format, with a warning about each option that means nothing for it."""
        kind = known or format_of(source, head, self._options, self._notify)
        for flag in idle_options(kind, self._options):
            self._remark(flag, f"read as {kind}", source)
        return kind

    def _remark(self, flag: str, reason: str, source: str) -> None:
        """Once for each kind of file, however many there are."""
        if (flag, reason) not in self._remarked:
            self._remarked.add((flag, reason))
            self._notify(f"{flag} has no effect on {source}, which is {reason}")


def _read_page(blocks: Iterator[bytes], source: str, options: ReadOptions) -> str:
    page = bytearray()
    for block in blocks:
        page += block
        if len(page) > _MAX_PAGE_BYTES:
            raise ValueError(f"{source} is longer than the limit of {_MAX_PAGE_BYTES:,} bytes")
    options = replace(options, encoding=options.encoding or declared_encoding(bytes(page)))
    markup = "".join(text_blocks([bytes(page)], source, options))
    return cleaned(page_text(markup, format_name(source).endswith(".xhtml")), options)


class _Counted(io.RawIOBase):
    """A file that counts the bytes read from it, for the progress bar and an archive's limit."""

    def __init__(self, file: BinaryIO, advance: Callable[[int], Any] | None) -> None:
        self._file, self._advance = file, advance
        self.total, self.head = 0, b""

    def read(self, size: int | None = -1) -> bytes:
        data = self._file.read(-1 if size is None else size)
        self.total, self.head = self.total + len(data), self.head or data
        if self._advance:
            self._advance(len(data))
        return data

    def if_seekable(self) -> "_Counted | None":
        """Itself, unless it is a pipe, or a compressed file, whose content has other offsets."""
        return self if self.seekable() and not decompressor_for(self.head) else None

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

"""Reads Excel workbooks, through openpyxl."""

import datetime
import re
import zipfile
from collections.abc import Callable, Iterator
from functools import cache
from itertools import islice
from typing import Any, BinaryIO

from ..notices import Notify
from ..records import Item, ReadOptions
from .fields import key_of
from .lines import cleaned
from .tables.dialects import Row
from .tables.headers import HEAD, header_row
from .tables.layout import table_records

_MAX_BYTES = 2**31  # bytes, unpacked
# A UTF-16 code unit, as in _x000D_. A character past U+FFFF is two, and half of one is left as is.
_UNIT = "_x((?i:{}))_".format
_ESCAPE = re.compile(
    _UNIT("D[89AB][0-9A-F]{2}")
    + _UNIT("D[C-F][0-9A-F]{2}")
    + "|"
    + _UNIT("(?!D[89A-F])[0-9A-F]{4}")
)


def read_xlsx(file: BinaryIO, source: str, options: ReadOptions, notify: Notify) -> Iterator[Item]:
    try:
        import openpyxl
    except ImportError:
        raise ValueError(f"{source} is an Excel file: install the xlsx extra to read it") from None
    try:
        if sum(part.file_size for part in zipfile.ZipFile(file).infolist()) > _MAX_BYTES:
            raise ValueError("it unpacks to more than the limit of 2 GB")
        book = _load_values(file)
    except Exception as error:  # openpyxl raises whatever its parsers do
        raise ValueError(f"{source} cannot be read as an xlsx file: {error}") from None
    with_formulas = cache(lambda: openpyxl.load_workbook(file, read_only=True))

    def rows(sheet: Any) -> Iterator[Row]:
        try:
            yield from _rows(sheet, with_formulas, options)
        except (SyntaxError, zipfile.BadZipFile, LookupError) as error:
            raise ValueError(f"{source}: the sheet {sheet.title!r} is damaged: {error}") from None

    sheets = [s for s in book.worksheets if key_of(options.sheet or s.title) == key_of(s.title)]
    if len(sheets) > 1:
        heads = ((sheet, list(islice(rows(sheet), HEAD))) for sheet in sheets)
        filled = [(sheet, head) for sheet, head in heads if head] or [(sheets[0], [])]
        named = [sheet for sheet, head in filled if header_row(head, options) is not None]
        sheets = named or [sheet for sheet, _ in filled]
    if len(sheets) != 1:
        listed = ", ".join(map(repr, book.sheetnames))
        raise ValueError(f"{source} has the sheets {listed}: name one with --sheet")
    return table_records(
        rows(sheets[0]), source, options, notify, may_be_ragged=True, is_workbook=True
    )


def _load_values(file: BinaryIO) -> Any:
    """The workbook, with its escapes as they were written.

    openpyxl drops the one for an underscore, and then the text "_x0041_" would pass for an "A".
    """
    from openpyxl.cell.text import Text
    from openpyxl.reader.excel import ExcelReader
    from openpyxl.xml.constants import SHARED_STRINGS, SHEET_MAIN_NS
    from openpyxl.xml.functions import iterparse

    class Reader(ExcelReader):
        def read_strings(self) -> None:
            if (part := self.package.find(SHARED_STRINGS)) is None:
                return
            with self.archive.open(part.PartName.lstrip("/")) as table:
                for _, element in iterparse(table):
                    if element.tag == f"{{{SHEET_MAIN_NS}}}si":
                        self.shared_strings.append(Text.from_tree(element).content)
                        element.clear()

    reader = Reader(file, read_only=True, data_only=True)
    reader.read()
    return reader.wb


def _rows(sheet: Any, with_formulas: Callable[[], Any], options: ReadOptions) -> Iterator[Row]:
    """A sheet's rows. It is read again, for its formulas, only if some cell has no value."""
    second: Iterator[tuple[int, Any]] | None = None
    for number, cells in _numbered(sheet):
        values = [cell.value for cell in cells]
        blank = [i for i, cell in enumerate(cells) if _may_be_uncomputed(cell)]
        if blank:
            second = second or _numbered(with_formulas()[sheet.title])
            twins = next(row for at, row in second if at == number)
            blank = [i for i in blank if twins[i].data_type == "f"]
            for i in blank:
                values[i] = getattr(twins[i].value, "text", twins[i].value)
        texts = [cleaned(_text(value), options) for value in values]
        if any(text.strip() for text in texts):
            yield Row(number, texts, "\t".join(texts), frozenset(blank))


def _numbered(sheet: Any) -> Iterator[tuple[int, Any]]:
    sheet.reset_dimensions()  # some writers state too few rows
    return enumerate(sheet.iter_rows(), 1)


def _may_be_uncomputed(cell: Any) -> bool:
    """Whether a cell is in the file with no value. A formula that gave "" has a string's type."""
    return cell.value is None and hasattr(cell, "row") and cell.data_type == "n"


def _text(value: Any) -> str:
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        value = value.date()
    return "" if value is None else _ESCAPE.sub(_unescaped, str(value))


def _unescaped(escape: re.Match[str]) -> str:
    return bytes.fromhex("".join(escape.groups(""))).decode("utf-16-be")

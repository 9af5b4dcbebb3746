"""The typos in one file's prose."""

import io
import re
from bisect import bisect_right
from itertools import accumulate
from pathlib import PurePath
from typing import NamedTuple

from ...core.prose.extract import Prose, is_inside
from ...core.prose.kinds import prose_of
from ...core.spell.corrector import Corrector
from ...core.spell.technical import technical_corrections
from .exempt import Exemptions, is_licence
from .text_file import TextFile

# Tests compare whatever these hold, even a document or a comment.
_FOLDERS_OF_TEST_DATA = {
    "testdata",
    "test_data",
    "test-data",
    "fixtures",
    "__snapshots__",
    "golden",
}
_SILENCER = re.compile(r"textnorm: ?ignore\b")


class Finding(NamedTuple):
    start: int
    end: int
    typed: str
    meant: str
    line: int  # both from 1, in characters
    column: int
    obstacle: str  # why a patch cannot fix it, or ""
    may_be_data: bool  # it is in a string or a value that a program may depend on


def findings_in(file: TextFile, speller: Corrector) -> list[Finding]:
    if is_licence(file.name):
        return []
    try:
        prose = prose_of(file.name, file.text)
    except ValueError as error:
        raise ValueError(f"{file.name}: {error}") from None
    if prose is None:
        prose, corrections = Prose(file.text), speller.corrections(file.text)
    else:
        corrections = technical_corrections(speller, file.text, prose)
    if not corrections:
        return []
    lines = io.StringIO(file.text, newline="").readlines()  # They end in LF, CR LF or CR.
    starts = [0, *accumulate(map(len, lines))]
    silenced = {bisect_right(starts, found.start()) for found in _SILENCER.finditer(file.text)}
    exemptions = Exemptions(file.name, [line.rstrip("\r\n") for line in lines])
    is_test_data = not _FOLDERS_OF_TEST_DATA.isdisjoint(PurePath(file.name).parent.parts)
    findings = []
    for start, end, typed, meant, *_ in corrections:
        line = bisect_right(starts, start)
        if line in silenced or exemptions.include(typed, line - 1):
            continue
        column, obstacle = start - starts[line - 1] + 1, _obstacle(prose, start, typed, meant)
        may_be_data = is_test_data or not prose.is_safe_to_patch(start)
        findings.append(Finding(start, end, typed, meant, line, column, obstacle, may_be_data))
    return findings


def _obstacle(prose: Prose, start: int, typed: str, meant: str) -> str:
    if "'" in meant and is_inside(prose.single_quoted, start):
        return "an apostrophe would end its string"
    if len(meant) != len(typed) and is_inside(prose.aligned, start):
        return "its table or its underline would no longer fit"
    return ""

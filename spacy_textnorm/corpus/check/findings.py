"""The typos in one file's prose."""

import re
from bisect import bisect_right
from typing import NamedTuple

from ...core.prose.extract import Prose, is_inside
from ...core.prose.kinds import prose_of
from ...core.spell.corrector import Corrector
from ...core.spell.technical import technical_corrections
from .text_file import TextFile

_LINE_END = re.compile(r"\r\n?|\n")
_SILENCER = re.compile(r"textnorm: ?ignore\b")


class Finding(NamedTuple):
    start: int
    end: int
    typed: str
    meant: str
    line: int  # both from 1, in characters
    column: int
    obstacle: str  # why a patch cannot mend it, or ""


def findings_in(file: TextFile, speller: Corrector) -> list[Finding]:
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
    starts = [0, *(found.end() for found in _LINE_END.finditer(file.text))]
    silenced = {bisect_right(starts, found.start()) for found in _SILENCER.finditer(file.text)}
    findings = []
    for start, end, typed, meant, *_ in corrections:
        if (line := bisect_right(starts, start)) not in silenced:
            column, obstacle = start - starts[line - 1] + 1, _obstacle(prose, start, typed, meant)
            findings.append(Finding(start, end, typed, meant, line, column, obstacle))
    return findings


def _obstacle(prose: Prose, start: int, typed: str, meant: str) -> str:
    if "'" in meant and is_inside(prose.single_quoted, start):
        return "an apostrophe would end its string"
    if len(meant) != len(typed) and is_inside(prose.aligned, start):
        return "its table or its underline would no longer fit"
    return ""

"""Steps that work on characters, in any language."""

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache
from itertools import groupby

import regex

from ..distance.alignment import align
from ..edits import Edit, apply
from ..options import boolean, choice, string
from ..userpattern import UserPattern
from ._characters import plain_ascii_end, with_single_spaces
from .stages.kinds import CharacterStep, Step

_INVISIBLE = r"\x1b\[[\d;]{0,20}[A-Za-z]|[\0-\x08\x0e-\x1b\x7f\xad\ufeff]"
# This matches a run of non-ASCII characters, with a letter of context on each side.
_SUSPECT = re.compile(rf"{_INVISIBLE}|[!-~]?(?:[^\0-\x7f\ufeff][ -~]{{0,2}}){{1,100}}")
# ftfy leaves these, since "IRMÃ…" is Portuguese. But no word starts with Ã, or continues after
# "Ã…".
_LONE_MOJIBAKE = re.compile(r"(?<![A-ZÀ-Þ])Ã[€‚„…†‡ˆ‰Š‹ŒŽ‘’“”•–˜™š›œž]|Ã[…†–˜](?=[^\W\d_])")
_UNSEEN = re.compile(_INVISIBLE)
_SPACE = re.compile(r"\s{2,}|[^\S ]|\A | \Z")
_BREAK = re.compile(r"\r\n|[\n\r\x0b\x0c\x85\u2028]")
_ACCENTED = regex.compile(
    r"[[\p{Latin}\p{Greek}]--[A-Za-z]][\u0300-\u036f]*|[A-Za-z][\u0300-\u036f]+", regex.V1
)
_STROKED = str.maketrans("øØłŁđĐħĦı", "oOlLdDhHi")
_MARK_RUN = re.compile(r"[!?]{2,}|,{2,}|;{2,}|:{2,}|-{2,}|…{2,}|\.{4,}")
_NOT_LOWERCASE = re.compile(r"[^\0-@\[-\x7f\s]+")


def fix_unicode(form: str = "NFC", quotes: bool = False) -> Step:
    """Repairs mojibake, composes accents, expands ligatures and removes control characters."""
    choice("form", form, ("NFC", "NFKC"))
    boolean("quotes", quotes)

    def step(text: str) -> list[Edit]:
        if (first := plain_ascii_end(text)) == len(text):
            return []
        return [
            (found.start() + start, found.start() + end, new)
            for found in _SUSPECT.finditer(text, max(0, first - 1))
            for start, end, new in _repairs(found[0], form, quotes)
        ]

    return step


@lru_cache(4096)
def _repairs(old: str, form: str, quotes: bool) -> list[Edit]:
    from ftfy import fix_encoding, fixes

    new = fixes.fix_latin_ligatures(
        _UNSEEN.sub("", _LONE_MOJIBAKE.sub(_decoded, fix_encoding(old)))
    )
    new = unicodedata.normalize(form, fixes.uncurl_quotes(new) if quotes else new)  # type: ignore[arg-type]
    if new == old:
        return []
    edits = []
    for is_match, group in groupby(align(old, new).operations, lambda op: op.kind == "match"):
        run = list(group)
        if not is_match:
            end = run[-1].source_index + (run[-1].kind != "insert")
            edits.append((run[0].source_index, end, "".join(op.target or "" for op in run)))
    return edits


def _decoded(found: re.Match[str]) -> str:
    return found[0].encode("cp1252").decode()


def whitespace(newlines: bool = True) -> Step:
    """Trims the text, and reduces each gap to one space, one line break or one blank line."""
    boolean("newlines", newlines)

    def step(text: str) -> Iterator[Edit]:
        flat = text.replace("\n", " ") if newlines else text
        if flat.isprintable() and "  " not in flat and flat == flat.strip():
            return
        for found in _SPACE.finditer(text):
            breaks = len(_BREAK.findall(found[0])) + 2 * ("\u2029" in found[0]) if newlines else 0
            is_edge = found.start() == 0 or found.end() == len(text)
            yield *found.span(), "" if is_edge else "\n" * min(breaks, 2) or " "

    return step if newlines else CharacterStep(step, with_single_spaces)


def strip_accents() -> Step:
    """Strips Latin and Greek letters only. In other scripts, the marks distinguish words."""

    def bare(letter: str) -> str:
        return unicodedata.normalize("NFD", letter)[0].translate(_STROKED)

    def step(text: str) -> Iterator[Edit]:
        for found in () if text.isascii() else _ACCENTED.finditer(text):
            yield *found.span(), bare(found[0])

    def result(text: str) -> str:
        return text if text.isascii() else apply(text, step(text))

    return CharacterStep(step, result, is_local=True, changes_ascii=False)


def casefold(dotless_i: bool = False) -> Step:
    """With `dotless_i`, as in Turkish, "I" becomes "ı" and "İ" becomes "i"."""

    def turkish(text: str) -> str:
        return text.replace("I", "ı").replace("İ", "i").casefold()

    fold = turkish if boolean("dotless_i", dotless_i) else str.casefold

    def step(text: str) -> Iterator[Edit]:
        for found in _NOT_LOWERCASE.finditer(text):
            folded = fold(found[0])
            if len(folded) == len(found[0]):
                yield *found.span(), folded
            else:
                yield from ((i, i + 1, fold(c)) for i, c in enumerate(found[0], found.start()))

    return CharacterStep(step, fold, is_local=True)


def squeeze_punctuation() -> Step:
    """Keeps the first mark of a run such as "?!?!". An ellipsis keeps its three dots."""
    return lambda text: (
        (found.start() + (3 if found[0][0] == "." else 1), found.end(), "")
        for found in _MARK_RUN.finditer(text)
    )


def substitute(pattern: str, replacement: str, ignore_case: bool = False) -> Step:
    r"""Applies the user's regular expression. The replacement may contain \1 or \g<name>."""
    flags = regex.IGNORECASE if boolean("ignore_case", ignore_case) else 0
    compiled = UserPattern(pattern, "substitute", flags)
    compiled.check_template(string("replacement", replacement))
    return lambda text: (
        (m.start(), m.end(), compiled.fill(replacement, m)) for m in compiled.finditer(text)
    )

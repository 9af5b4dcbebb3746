"""Tokenizer exceptions: the built-in ones of a style, and the user's changes to them."""

import os
import re
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from ..io.files import PathLike
from ..languages.rule_tables import Language
from ..native._text import check_text
from ..options import file_entries
from ._scanner import TokenRule

Changes = dict[str, list[str] | None]
ExceptionsOption = Mapping[str, Sequence[str] | None] | PathLike | None
SpecialCase = list[list[str]]  # Each item is a piece and its norm, which may be "".
MAX_EXCEPTION_LENGTH = 200
# This matches t.ex. and bl.a., which the scanner cannot recognize by shape as it does e.g.
_IN_PARTS = re.compile(r"(?=.*\w\w)(?:\w+\.){2,}")
_HAS_NORM = re.compile(r"=[^\W\d_]+$")  # This matches w/o=without, but not <=.


class TokenException(NamedTuple):
    """A string that is cut into given pieces. Unless it is `exact`, it matches in any case."""

    pieces: Sequence[str]
    rule: TokenRule
    norms: Sequence[str] = ()
    exact: bool = False


def built_in(language: Language, style: str) -> Iterator[TokenException]:
    sections = language.sections
    for entry in sections["emoticons"]:
        yield TokenException([entry], TokenRule.EMOTICON)
    for entry in sections["whole"]:
        text, _, norm = entry.rpartition("=") if _HAS_NORM.search(entry) else (entry, "", "")
        yield TokenException([text], TokenRule.EXCEPTION, [norm] if norm else ())
    if not (style == "ud" and language.has("split-periods")):
        for entry in (*sections.get("abbreviations", ()), *sections.get("titles", ())):
            if _IN_PARTS.fullmatch(entry):
                yield TokenException([entry], TokenRule.ABBREVIATION)
    if style != "web":
        yield from map(_contraction, sections.get("contractions", ()))
    if style == "ud":
        yield from map(_contraction, sections.get("informal contractions", ()))
        for entry in sections.get("informal contractions unless in capitals", ()):
            for cased in (entry, entry.capitalize()):
                yield _contraction(cased)._replace(exact=True)


def _contraction(entry: str) -> TokenException:
    pieces, _, norms = entry.partition("=")
    return TokenException(
        pieces.split("|"), TokenRule.CONTRACTION, norms.split("|") if norms else ()
    )


def read_changes(option: ExceptionsOption) -> Changes:
    """Validates the user's exceptions. A text maps to its pieces, or to None to remove it."""
    if option is None:
        return {}
    if isinstance(option, str | os.PathLike):
        return dict(_read_file(option))
    if not isinstance(option, Mapping):
        raise TypeError(
            "exceptions must map each text to its pieces, as in {'lemme': ['lem', 'me']}, "
            f"or be a file's path, not {option!r}"
        )
    return {text: _checked(text, pieces, "exceptions") for text, pieces in option.items()}


def special_case(text: object, case: SpecialCase) -> SpecialCase:
    """Validates one of spaCy's special cases. A piece may contain single spaces."""
    if not isinstance(text, str) or not all(isinstance(s, str) for pair in case for s in pair):
        raise TypeError(f"a special case, its pieces and their norms must be strings: {text!r}")
    pieces = [check_text(piece) for piece, _ in case]
    if "".join(pieces) != text:
        raise ValueError(f"the pieces {pieces} do not spell the special case {text!r}")
    if not all(piece and piece == " ".join(piece.split()) for piece in pieces or [""]):
        raise ValueError(f"the pieces of {text!r} may have no white space but inner single spaces")
    _check_length(text, "the special case")
    return case


def _check_length(text: str, name: str) -> None:
    if len(text) > (limit := MAX_EXCEPTION_LENGTH):
        raise ValueError(f"{name} {text[:20]!r}... is longer than {limit} characters")


def _read_file(path: PathLike) -> Iterator[tuple[str, list[str] | None]]:
    for number, line in file_entries("exceptions", path):
        removed = line.startswith("remove:")
        pieces = line.removeprefix("remove:").split()
        text = "".join(pieces)
        yield text, _checked(text, None if removed else pieces, f"{path}:{number}")


def _checked(text: object, pieces: object, place: str) -> list[str] | None:
    if not isinstance(text, str) or len(check_text(text).split()) != 1 or text != text.strip():
        raise ValueError(f"{place}: {text!r} must be text without spaces (see also: phrases)")
    _check_length(text, f"{place}:")
    if pieces is None:
        return None
    if not isinstance(pieces, list | tuple) or not all(isinstance(p, str) and p for p in pieces):
        raise ValueError(f"{place}: the pieces of {text!r} must be a list of non-empty strings")
    if "".join(pieces) != text:
        raise ValueError(f"{place}: the pieces {list(pieces)} do not spell {text!r}")
    return list(pieces)

"""A program's comments and strings."""

from enum import Enum, auto
from itertools import starmap
from typing import NamedTuple

from ._python import python_literals


class LiteralKind(Enum):
    COMMENT = auto()
    DOCSTRING = auto()
    STRING = auto()


class Literal(NamedTuple):
    """The span includes the quotes or comment marks, and a string's interpolated fields."""

    start: int
    end: int
    kind: LiteralKind


def python_program_literals(text: str) -> list[Literal]:
    """Returns a Python program's comments and strings, in order, without Pygments."""
    return list(starmap(Literal, python_literals(text, *LiteralKind)))

"""The word lists of the English steps."""

from functools import cache

from ..io.files import DATA, read_sections


@cache
def listed(name: str) -> list[str]:
    """The entries under a heading of data/normalize.txt."""
    return " ".join(read_sections(DATA / "normalize.txt")[name]).split()

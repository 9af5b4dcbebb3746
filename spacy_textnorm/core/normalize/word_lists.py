"""The word lists of the steps, most of which are for English."""

from ..io.files import read_entries


def listed(name: str) -> list[str]:
    """Returns the entries under a heading of data/normalize.txt."""
    return read_entries("normalize.txt")[name]

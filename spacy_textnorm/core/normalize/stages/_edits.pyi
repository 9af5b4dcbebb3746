from collections.abc import Iterable

from ...edits import Edit

CLOSING_MARKS: str

def closed_up(string: str, edits: Iterable[Edit]) -> list[Edit]: ...

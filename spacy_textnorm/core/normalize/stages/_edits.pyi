from collections.abc import Iterable

from ...edits import Edit

def closed_up(string: str, edits: Iterable[Edit]) -> list[Edit]: ...

from typing import TypeVar

_Kind = TypeVar("_Kind")

def python_literals(
    string: str, comment: _Kind, docstring: _Kind, plain_string: _Kind
) -> list[tuple[int, int, _Kind]]: ...

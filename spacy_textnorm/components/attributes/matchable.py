"""Wraps sequence values so that spaCy's Matcher can compare them with a string.

The Matcher compares strings by hash, and converts any other value to an integer. So these classes
convert to the hash of their text. They are pickled as the plain types.
"""

from typing import Any

from spacy.strings import get_string_id

from ...results import Analysis


class _Strings(list[str]):
    def __index__(self) -> int:
        return get_string_id(" ".join(self))

    __int__ = __index__

    def __reduce__(self) -> tuple[Any, ...]:
        return list, (self[:],)


class _Analysis(Analysis):
    def __index__(self) -> int:
        return get_string_id(str(self))

    __int__ = __index__

    def __reduce__(self) -> tuple[Any, ...]:
        return Analysis, (self[:],), vars(self)


def matchable(value: Any) -> Any:
    """Returns an equal value that a Matcher accepts."""
    if isinstance(value, Analysis):
        copy = _Analysis(value)
        vars(copy).update(vars(value))
        return copy
    return _Strings(value) if isinstance(value, list | tuple) else value

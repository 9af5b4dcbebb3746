"""Values that are sequences, in a form that spaCy's Matcher can compare with a string.

The Matcher compares a string by its hash, and takes any other value for an integer. So the integer
of each of these is the hash of its text. They pickle as the plain types.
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
    """An equal value, which does not make a Matcher raise."""
    if isinstance(value, Analysis):
        copy = _Analysis(value)
        vars(copy).update(vars(value))
        return copy
    return _Strings(value) if isinstance(value, list | tuple) else value

"""The repr of a tool: its class and its options, in the form of a call."""

import reprlib
from collections.abc import Mapping, Sized
from itertools import islice
from typing import Any

_MAX_ITEMS = 12  # of a list or a mapping
_MAX_CHARACTERS = 100  # of a string
_SHOWN_IF_EMPTY = ("labels", "steps")  # The defaults of these options are not empty.


class _Shortened(reprlib.Repr):
    """Cuts long values short, and shows a model's bytes as their size."""

    def __init__(self) -> None:
        super().__init__()
        self.maxlist = self.maxtuple = self.maxset = _MAX_ITEMS
        self.maxstring = self.maxother = _MAX_CHARACTERS

    def repr_bytes(self, data: bytes, level: int) -> str:
        return f"<{len(data):,} bytes>"

    repr_memoryview = repr_mmap = repr_bytes

    def repr_dict(self, mapping: dict[Any, Any], level: int) -> str:
        """Keeps the order, where `reprlib` would sort the whole of a large dictionary."""
        pairs = islice(mapping.items(), _MAX_ITEMS)
        shown = [f"{self.repr1(k, level - 1)}: {self.repr1(v, level - 1)}" for k, v in pairs]
        return "{" + ", ".join(shown + ["..."] * (len(mapping) > _MAX_ITEMS)) + "}"


def with_options(tool: object, options: Mapping[str, Any]) -> str:
    """Returns a tool's repr. It leaves out the options that are None or empty.

    >>> with_options(object(), {"style": "web", "phrases": [], "model": bytes(2000)})
    "object(style='web', model=<2,000 bytes>)"
    """
    shown = (
        f"{name}={_Shortened().repr(value)}"
        for name, value in options.items()
        if value is not None
        if not isinstance(value, Sized) or len(value) or name in _SHOWN_IF_EMPTY
    )
    return f"{type(tool).__name__}({', '.join(shown)})"

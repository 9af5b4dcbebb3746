"""Where results and rejected records go."""

import json
import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import BinaryIO

from ..._support.terminal import guarded
from ...core.io.files import PathLike
from ...core.io.writing import replacing
from ..inputs import STDIN
from ..records import Record, Reject


def refuse_overwriting(target: PathLike | None, inputs: Iterable[PathLike | None]) -> None:
    """Also catches links, and `< in.txt` or `>> in.txt` in a shell."""
    try:
        written = os.fstat(sys.stdout.fileno()) if target is None else os.stat(target)
    except (OSError, ValueError):
        return
    if written.st_mode & 0o170000 != 0o100000:
        return
    for name in filter(None, inputs):
        try:
            read = os.fstat(sys.stdin.fileno()) if name == STDIN else os.stat(name)
        except (OSError, ValueError):
            continue
        if os.path.samestat(read, written):
            raise ValueError(f"{target or 'the output'} is also an input: write to another file")


@contextmanager
def open_output(
    path: PathLike | None, inputs: Iterable[PathLike | None] = ()
) -> Iterator[BinaryIO]:
    path = None if path is None or os.fspath(path) == "-" else path
    refuse_overwriting(path, inputs)
    if path is None:
        yield guarded(sys.stdout.buffer)
        sys.stdout.buffer.flush()
    else:
        with replacing(path) as file:
            yield file


def refuse_all_rejected(first: Reject | None) -> None:
    if first is not None:
        raise ValueError(f"no record could be read. The first: {first}")


class Rejects(ExitStack):
    """Sets bad records aside, as JSON Lines. The file appears only if there are any."""

    def __init__(self, path: Path) -> None:
        super().__init__()
        self.path, self.count = path, 0
        self.only_rejected: Reject | None = None  # the first, as long as no record is good
        self._has_good = False

    def sift(self, items: Iterable[Record | Reject]) -> Iterator[Record]:
        for item in items:
            if isinstance(item, Record):
                self._has_good, self.only_rejected = True, None
                yield item
                continue
            if not self.count:
                self.only_rejected = None if self._has_good else item
                file = self.enter_context(replacing(self.path))
            self.count += 1
            file.write(json.dumps({"version": 1, **item._asdict()}).encode() + b"\n")

"""A unified diff that `patch -p0` and `git apply -p0` both take.

The edits say which lines change, so nothing is searched for, and time is linear.
"""

import os
from bisect import bisect_right
from collections.abc import Iterator
from itertools import accumulate

from ...core.edits import Edit, apply

_CONTEXT = 3  # lines
_NO_NEWLINE = "\n\\ No newline at end of file\n"
_PLAIN_IN_NAME = frozenset(range(0x20, 0x7F)) - set(b'"\\')


def patch(path: str, text: str, edits: list[Edit], encoding: str) -> bytes:
    r"""In the file's own encoding. No edit may add or remove a line feed.

    >>> patch("a.txt", "teh\n", [(0, 3, "the")], "ascii")
    b'--- a.txt\n+++ a.txt\n@@ -1,1 +1,1 @@\n-teh\n+the\n'
    """
    old, new = _lines(text), _lines(apply(text, edits))
    ends = list(accumulate(map(len, old)))
    changed = dict.fromkeys(bisect_right(ends, start) for start, _, _ in edits)
    lines = []
    for first, stop in _hunks(list(changed), len(old)):
        lines.append(f"@@ -{first + 1},{stop - first} +{first + 1},{stop - first} @@\n")
        for i in range(first, stop):
            lines += [f"-{old[i]}", f"+{new[i]}"] if i in changed else [f" {old[i]}"]
    body = "".join(line if line.endswith("\n") else line + _NO_NEWLINE for line in lines)
    name = _header_name(path)
    return b"--- %s\n+++ %s\n%s" % (name, name, body.encode(encoding))


def _lines(text: str) -> list[str]:
    """With their line feeds. A patch knows no other line ending."""
    *ended, last = text.split("\n")
    return [f"{line}\n" for line in ended] + [last] * bool(last)


def _hunks(changed: list[int], count: int) -> Iterator[tuple[int, int]]:
    """The ranges of lines to show. Changes whose contexts touch share one."""
    first = changed[0]
    for number, following in zip(changed, [*changed[1:], None]):
        if following is None or following - number > 2 * _CONTEXT + 1:
            yield max(0, first - _CONTEXT), min(count, number + 1 + _CONTEXT)
            first = following or 0


def _header_name(path: str) -> bytes:
    """An odd name is quoted as C quotes it, and a tab shows where a name with spaces ends."""
    name = os.fsencode(path.replace(os.sep, "/"))
    if _PLAIN_IN_NAME.issuperset(name) and name == b" ".join(name.split()):
        return name + b"\t" * (b" " in name)
    return b'"%s"' % b"".join(bytes([c]) if c in _PLAIN_IN_NAME else b"\\%03o" % c for c in name)

"""A file's findings, as a list of places or as a patch."""

import os
from collections.abc import Iterator
from pathlib import Path

from ..._support.terminal import printable
from ..notices import Notify
from ..write.patch import patch
from .checker import Checked
from .findings import Finding


def places(checked: Checked) -> Iterator[str]:
    return (printable(_place(checked, finding)) for finding in checked.findings)


def _place(checked: Checked, finding: Finding) -> str:
    return (
        f"{checked.file.name}:{finding.line}:{finding.column}: {finding.typed} -> {finding.meant}"
    )


def patch_of(checked: Checked, notify: Notify, strings: bool) -> bytes:
    """Whatever it cannot fix is left out, so that the rest applies, and `notify` is told why.

    So is whatever a program may depend on, unless `strings` is set.
    """
    file, edits = checked.file, []
    mark = "\ufeff" * file.has_byte_order_mark
    in_whole_file = file.obstacle or _link_obstacle(file.name)
    for finding in checked.findings:
        obstacle = in_whole_file or finding.obstacle or _unwritable(finding.meant, file.encoding)
        if obstacle:
            notify(f"{_place(checked, finding)}: no patch can be made, since {obstacle}")
        elif finding.may_be_data and not strings:
            notify(f"{_place(checked, finding)}: a program may depend on it, so it needs --strings")
        else:
            edits.append((len(mark) + finding.start, len(mark) + finding.end, finding.meant))
    if not edits:
        return b""
    return patch(_path_to_patch(file.name, notify), mark + file.text, edits, file.encoding)


def _unwritable(word: str, encoding: str) -> str:
    is_writable = word.encode(encoding, "replace").decode(encoding) == word
    return "" if is_writable else f"{encoding} cannot spell the word"


def _is_here(path: str) -> bool:
    return Path(path).is_relative_to(os.getcwd())


def _link_obstacle(name: str) -> str:
    leads_away = _is_here(os.path.abspath(name)) and not _is_here(os.path.realpath(name))
    return "it is a link to a file outside the current folder" if leads_away else ""


def _path_to_patch(name: str, notify: Notify) -> str:
    """Neither tool takes ./a, ../a, an absolute path or a symbolic link."""
    if not os.path.isfile(name):  # standard input
        return name
    path = os.path.realpath(name)
    if _is_here(path):
        return os.path.relpath(path)
    notify(f"{name} lies outside the current folder: apply its patch with `patch -p0 -d /`")
    return os.path.relpath(path, Path(path).anchor)

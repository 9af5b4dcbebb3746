"""The files to check: those that were named, and those of a folder that Git would not ignore."""

import os
from collections.abc import Iterator
from functools import cache, partial
from pathlib import Path
from typing import NamedTuple

from ..inputs import STDIN, paths_named
from .ignoring import Patterns, ignored_in, is_left_out, is_left_out_with_its_folders, kept_by_git
from .settings import folders_up


class Listed(NamedTuple):
    name: str
    is_named: bool  # by the user, who must then be told if it cannot be read as text


def files_to_check(names: list[str], skip: list[str], project: Patterns) -> list[Listed]:
    """Each file once. `skip` is matched from the current folder, and from each that is named."""
    globs = [glob.removeprefix(".") if glob.startswith("./") else glob for glob in skip]
    skipped_in = cache(partial(Patterns, lines=globs))  # pre-commit names every file
    found: dict[str, Listed] = {}
    for name in names or [STDIN]:
        for path in paths_named(name):
            is_folder = path != STDIN and os.path.isdir(path)
            if is_folder and path == name and not os.listdir(path):
                raise FileNotFoundError(f"{name}: the folder holds no files")
            own = path if is_folder else os.path.dirname(path)
            skipped = [project, skipped_in("."), skipped_in(own)] if globs else [project]
            if is_left_out_with_its_folders(skipped, path, is_folder):
                continue
            if is_folder:
                for file in _walk(path, skipped):
                    found.setdefault(os.path.realpath(file), Listed(file, False))
            elif path == name or os.path.isfile(path):
                found[os.path.realpath(path)] = Listed(path, path == name)
    return list(found.values())


class _Ignored(NamedTuple):
    """What a repository leaves out: all but what Git keeps or, without Git, what patterns say."""

    kept: set[str] | None
    levels: list[Patterns]

    def inside(self, folder: str) -> "_Ignored":
        """The same for a folder further in, which may be a repository of its own."""
        if os.path.exists(os.path.join(folder, ".git")):
            return _Ignored(kept_by_git(folder), ignored_in(folder))
        return self if self.kept else _Ignored(None, [*self.levels, *ignored_in(folder)])

    def includes(self, path: str, is_folder: bool) -> bool:
        if self.kept is None:
            return is_left_out(self.levels, path, is_folder)
        return os.path.abspath(path) not in self.kept


def _ignored_above(folder: str) -> _Ignored:
    """What the repository around a folder ignores. A folder that is named is meant all the same."""
    _, *above = folders_up(Path(os.path.abspath(folder)))
    if not above or not (above[-1] / ".git").exists():
        return _Ignored(None, [])
    levels = [patterns for each in reversed(above) for patterns in ignored_in(each)]
    if is_left_out_with_its_folders(levels, folder, True):
        return _Ignored(None, [])
    return _Ignored(kept_by_git(folder), levels)


def _walk(top: str, skipped: list[Patterns]) -> Iterator[str]:
    """Ordinary files, and links to them. Hidden files and linked folders are skipped."""
    waiting = [(top, _ignored_above(top))]
    while waiting:
        folder, ignored = waiting.pop()
        ignored = ignored.inside(folder)
        inner = []
        with os.scandir(folder) as listing:
            entries = sorted(listing, key=lambda entry: entry.name)
        for entry in entries:
            is_folder = entry.is_dir(follow_symlinks=False)
            if entry.name.startswith(".") or not (is_folder or os.path.isfile(entry)):
                continue
            if is_left_out(skipped, entry.path, is_folder) or ignored.includes(
                entry.path, is_folder
            ):
                continue
            if is_folder:
                inner.append((entry.path, ignored))
            else:
                yield entry.path
        waiting += reversed(inner)

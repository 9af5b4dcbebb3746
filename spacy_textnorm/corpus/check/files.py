"""The files to check: those that were named, and those of a folder that Git would not ignore."""

import os
from collections.abc import Iterable, Iterator
from functools import cache, partial
from pathlib import Path
from typing import NamedTuple

from pathspec import GitIgnoreSpec

from ..inputs import STDIN, paths_named
from .settings import folders_up


class Listed(NamedTuple):
    name: str
    is_named: bool  # by the user, who must then be told if it cannot be read as text


class Patterns:
    """Patterns as a .gitignore has them, for the paths in one folder."""

    def __init__(self, folder: str | Path, lines: Iterable[str]) -> None:
        self._prefix = os.path.join(os.path.abspath(folder), "")
        self._spec = GitIgnoreSpec.from_lines(filter(_is_valid, lines))

    def verdict(self, path: str, is_folder: bool) -> bool | None:
        """Whether an absolute path is left out, or None if no pattern speaks of it."""
        if not path.startswith(self._prefix):
            return None
        return self._spec.check_file(path[len(self._prefix) :] + "/" * is_folder).include


def _is_valid(line: str) -> bool:
    """Git passes over a line that is no pattern, such as one that ends in a backslash."""
    try:
        GitIgnoreSpec.from_lines([line])
    except ValueError:
        return False
    return True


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
            if _is_left_out(skipped, path, is_folder):
                continue
            if is_folder:
                for file in _walk(path, skipped, _ignored_above(path)):
                    found.setdefault(os.path.realpath(file), Listed(file, False))
            elif path == name or os.path.isfile(path):
                found[os.path.realpath(path)] = Listed(path, path == name)
    return list(found.values())


def _is_left_out(levels: list[Patterns], path: str, is_folder: bool) -> bool:
    """The last level that speaks of a path decides, as the nearest .gitignore does."""
    path = os.path.abspath(path)
    verdicts = (patterns.verdict(path, is_folder) for patterns in reversed(levels))
    return next((verdict for verdict in verdicts if verdict is not None), False)


def _ignored_in(folder: str | Path) -> list[Patterns]:
    paths = (Path(folder, name) for name in (".git/info/exclude", ".gitignore"))
    texts = (path.read_text("utf-8-sig", "surrogateescape") for path in paths if path.is_file())
    return [Patterns(folder, text.split("\n")) for text in texts]


def _ignored_above(folder: str) -> list[Patterns]:
    """What the repository around a folder ignores. A folder that is named is meant all the same."""
    _, *above = folders_up(Path(os.path.abspath(folder)))
    if not above or not (above[-1] / ".git").exists():
        return []
    levels = [patterns for each in reversed(above) for patterns in _ignored_in(each)]
    return [] if _is_left_out(levels, folder, True) else levels


def _walk(top: str, skipped: list[Patterns], ignored_above: list[Patterns]) -> Iterator[str]:
    """Ordinary files, and links to them. What is hidden is passed over, as is a linked folder."""
    waiting = [(top, ignored_above)]
    while waiting:
        folder, ignored = waiting.pop()
        ignored = [*ignored, *_ignored_in(folder)]
        inner = []
        with os.scandir(folder) as listing:
            entries = sorted(listing, key=lambda entry: entry.name)
        for entry in entries:
            is_folder = entry.is_dir(follow_symlinks=False)
            if entry.name.startswith(".") or not (is_folder or os.path.isfile(entry)):
                continue
            if any(_is_left_out(levels, entry.path, is_folder) for levels in (skipped, ignored)):
                continue
            if is_folder:
                inner.append((entry.path, ignored))
            else:
                yield entry.path
        waiting += reversed(inner)

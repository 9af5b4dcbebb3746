"""Which paths are left out: by patterns as a .gitignore has them, or by asking Git."""

import os
import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any

# pathspec lets a pattern match all that lies under a folder too, which is wrong once a later one
# takes the folder back. With this mark after both, a pattern matches only the path itself.
_END = "\x01"
_TRAILING_SPACES = re.compile(r"(?<!\\) +\Z")
# Git sets these for a hook, and they would tie a command in any folder to the hook's repository.
_HOOK_VARIABLES = ("GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE", "GIT_PREFIX", "GIT_COMMON_DIR")


class Patterns:
    """Patterns as a .gitignore has them, for the paths in one folder."""

    def __init__(self, folder: str | Path, lines: Iterable[str]) -> None:
        self._prefix = os.path.join(os.path.abspath(folder), "")
        rules = [rule for line in lines if (rule := _rule(line))]
        self._for_folders = _spec([pattern for pattern, _ in rules])
        self._for_files = _spec([pattern for pattern, for_folders in rules if not for_folders])

    def verdict(self, path: str, is_folder: bool) -> bool | None:
        """Whether an absolute path itself is left out, or None if no pattern speaks of it."""
        if not path.startswith(self._prefix) or path == self._prefix:
            return None
        spec = self._for_folders if is_folder else self._for_files
        return None if spec is None else spec.check_file(path[len(self._prefix) :] + _END).include


def _spec(patterns: list[str]) -> Any:
    """None if there are no patterns, so that pathspec need not be imported."""
    if not patterns:
        return None
    from pathspec import GitIgnoreSpec

    return GitIgnoreSpec.from_lines(patterns)


def _rule(line: str) -> tuple[str, bool] | None:
    """A line's marked pattern, and whether it matches only folders. None if it is no pattern."""
    line = _TRAILING_SPACES.sub("", line.removesuffix("\r"))
    pattern = line.removesuffix("/")
    backslashes = len(pattern) - len(pattern.rstrip("\\"))
    if pattern in ("", "!") or line.startswith("#") or backslashes % 2:
        return None
    pattern += "/*" * pattern.endswith("/**") + _END
    try:
        _spec([pattern])
    except ValueError:
        return None
    return pattern, line.endswith("/")


def is_left_out(levels: list[Patterns], path: str, is_folder: bool) -> bool:
    """The last level that speaks of a path decides, as the nearest .gitignore does."""
    path = os.path.abspath(path)
    verdicts = (patterns.verdict(path, is_folder) for patterns in reversed(levels))
    return next((verdict for verdict in verdicts if verdict is not None), False)


def is_left_out_with_its_folders(levels: list[Patterns], path: str, is_folder: bool) -> bool:
    """No pattern takes back a path whose folder is left out."""
    folders = Path(os.path.abspath(path)).parents
    return is_left_out(levels, path, is_folder) or any(
        is_left_out(levels, str(folder), True) for folder in folders
    )


def ignored_in(folder: str | Path) -> list[Patterns]:
    paths = (Path(folder, name) for name in (".git/info/exclude", ".gitignore"))
    texts = (path.read_text("utf-8-sig", "surrogateescape") for path in paths if path.is_file())
    return [Patterns(folder, text.split("\n")) for text in texts]


def kept_by_git(folder: str) -> set[str] | None:
    """The absolute paths under a folder that Git tracks or does not ignore, with their folders.

    It is None if Git cannot say, or if it ignores the whole folder.
    """
    import subprocess

    # A repository's settings may name a program to watch its files, which is not ours to run.
    options = "-c core.fsmonitor=false ls-files -z --cached --others --exclude-standard".split()
    environment = {name: v for name, v in os.environ.items() if name not in _HOOK_VARIABLES}
    try:
        done = subprocess.run(["git", *options], cwd=folder, env=environment, capture_output=True)
    except OSError:
        return None
    if done.returncode:
        return None
    top, kept = os.path.abspath(folder), set()
    for name in os.fsdecode(done.stdout).split("\0"):
        path = os.path.normpath(os.path.join(top, name))
        while path != top and path not in kept:
            kept.add(path)
            path = os.path.dirname(path)
    return kept or None

"""A project's options, from the [tool.textnorm] table of its pyproject.toml."""

import os
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from ...core.io.encoding import checked_encoding
from ...core.io.files import read_text
from ...core.options import boolean, choice, probability, string, word_list
from ...core.spell.custom.own_words import read_own_words
from ..inputs import STDIN

KEYS = ("words", "ignore", "skip", "dialect", "real-words", "min-confidence", "model", "encoding")


def folders_up(start: Path) -> Iterator[Path]:
    """A folder and those above it, as far as the top of its repository."""
    for folder in (start, *start.parents):
        yield folder
        if (folder / ".git").exists():
            return


def project_settings(names: list[str]) -> tuple[Path, dict[str, Any]]:
    """The project's folder and its options, named as parameters are.

    They are in the nearest pyproject.toml that has the table, at or above all that is checked.
    """
    paths = [os.path.abspath(name) for name in names if name != STDIN] or [os.getcwd()]
    is_one_drive = len({os.path.splitdrive(path)[0] for path in paths}) == 1
    for folder in folders_up(Path(os.path.commonpath(paths) if is_one_drive else os.getcwd())):
        path = folder / "pyproject.toml"
        if path.is_file() and b"textnorm" in path.read_bytes():
            try:
                table = _parsed(read_text(path)).get("tool", {}).get("textnorm")
                if table is not None:
                    return folder, _checked(table, folder)
            except (ValueError, TypeError) as error:
                raise ValueError(f"{path}: {error}") from None
    return Path.cwd(), {}


def _parsed(toml: str) -> dict[str, Any]:
    if sys.version_info >= (3, 11):
        import tomllib
    else:
        import tomli as tomllib
    return tomllib.loads(toml)


def _checked(table: Any, folder: Path) -> dict[str, Any]:
    if not isinstance(table, dict):
        raise TypeError("tool.textnorm must be a table")
    return {key.replace("-", "_"): _value(key, value, folder) for key, value in table.items()}


def _value(key: str, value: Any, folder: Path) -> Any:
    match key.replace("_", "-"):
        case "words":
            return read_own_words(folder / value if isinstance(value, str) else value)
        case "ignore" | "skip":
            return word_list(key, [value] if isinstance(value, str) else value)
        case "dialect":
            return choice(key, value, ("us", "uk"))
        case "real-words":
            return boolean(key, value)
        case "min-confidence":
            return probability(key, value)
        case "model":
            return folder / string(key, value)
        case "encoding":
            return checked_encoding(string(key, value))
    raise ValueError(f"[tool.textnorm] has no option {key!r}: its options are {', '.join(KEYS)}")

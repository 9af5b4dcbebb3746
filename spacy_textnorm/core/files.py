"""Reading word lists and rule tables, and replacing files safely."""

import codecs
import os
import secrets
import shutil
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

PathLike = str | os.PathLike[str]
DATA = Path(__file__).resolve().parents[1] / "data"

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]


def decode(data: bytes, name: str) -> str:
    encoding = next((encoding for mark, encoding in _MARKS if data.startswith(mark)), "utf-8-sig")
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise ValueError(f"{name}:{line}: this is not UTF-8 text: save it as UTF-8") from None


def read_entries(path: PathLike) -> Iterator[tuple[int, str]]:
    """The numbered lines of a list, trimmed, without blank lines and `# comments`."""
    text = unicodedata.normalize("NFC", decode(Path(path).read_bytes(), str(path)))
    for number, line in enumerate(text.splitlines(), 1):
        line = line.strip()
        if line and line != "#" and not line.startswith("# "):
            yield number, line


def read_sections(path: PathLike) -> dict[str, list[str]]:
    """The lines under each `[heading]` of one of our rule tables."""
    sections: dict[str, list[str]] = {}
    lines: list[str] = []
    for line in Path(path).read_text("utf-8").splitlines():
        if line.startswith("[") and line.endswith("]") and line[1].isalnum():
            lines = sections.setdefault(line[1:-1], [])
        elif line and line != "#" and not line.startswith("# "):
            lines.append(line)
    return sections


@contextmanager
def replacing(path: PathLike) -> Iterator[BinaryIO]:
    """A file to write, which takes the place of `path` only once it is complete."""
    target = Path(path)
    if target.is_dir():
        raise IsADirectoryError(f"{path} is a folder: name a file")
    if target.exists() and not target.is_file():  # a pipe or a device cannot be replaced
        with target.open("wb") as device:
            yield device
        return
    target = target.resolve()
    if not target.parent.is_dir():
        raise FileNotFoundError(f"cannot write {path}: its folder does not exist")
    draft = target.with_name(f".{target.name[:100]}.{secrets.token_hex(4)}.part")
    try:
        with draft.open("xb") as file:
            if target.exists():
                shutil.copymode(target, draft)
            yield file
            file.flush()
            os.fsync(file.fileno())
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)

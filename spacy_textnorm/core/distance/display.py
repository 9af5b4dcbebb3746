"""Items as text in columns that line up."""

from typing import Any
from unicodedata import combining, east_asian_width

GAP = "*"


def printable(text: str) -> str:
    """A text on one line, with nothing in it that a terminal would act on."""
    return text if text.isprintable() else repr(text)[1:-1]


def shown(item: Any) -> str:
    """An item, printable, and visible even if it is a space or a lone accent."""
    text = str(item)
    if text == " ":
        return "␣"
    if not text.isprintable():
        return printable(text)
    return "◌" + text if text and combining(text[0]) else text


def width_of(text: str) -> int:
    if text.isascii():
        return len(text)
    return sum(0 if combining(c) else 2 if east_asian_width(c) in "WF" else 1 for c in text)


def padded(text: str, width: int, right: bool = False) -> str:
    padding = " " * (width - width_of(text))
    return padding + text if right else text + padding


def aligned_rows(columns: list[tuple[str, Any, Any]], width: int) -> str:
    blocks: list[list[list[str]]] = []
    used = width
    for kind, source, target in columns:
        cells = [
            GAP if kind == "insert" else shown(source),
            GAP if kind == "delete" else shown(target),
            "" if kind == "match" else kind[0],
        ]
        size = max(map(width_of, cells))
        if used + size > width or not blocks:
            blocks.append([])
            used = 0
        blocks[-1].append([padded(cell, size) for cell in cells])
        used += size + 1
    return "\n\n".join(
        "\n".join(" ".join(row).rstrip() for row in zip(*block)).rstrip("\n") for block in blocks
    )

"""Alignments and tables of distances, as text and as HTML."""

from collections.abc import Sequence
from html import escape
from itertools import pairwise
from typing import Any

from .terminal import padded, shown, width_of

GAP = "*"
MAX_SHOWN = 100  # A notebook shows this many rows and columns of a table of distances.
_ARROWS = {(1, 1): "↖", (1, 0): "↑", (0, 1): "←"}
Backtrace = list[tuple[int, int]]


def plain(number: float) -> float:
    """Returns a whole number as an int, so that it prints as one."""
    return int(number) if number.is_integer() else number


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


def _table_cells(
    source: Sequence[Any], target: Sequence[Any], distances: Any, path: Backtrace
) -> list[list[str]]:
    """Formats the distances, with the items as headings and an arrow in each cell of the path."""
    arrows = {(i, j): _ARROWS[i - a, j - b] for (a, b), (i, j) in pairwise(path)}
    height, width = distances.shape
    labels = ["#", *map(shown, source[: height - 1])]
    rows = [["", "#", *map(shown, target[: width - 1])]]
    for i, (label, values) in enumerate(zip(labels, distances)):
        rows.append([label, *(f"{arrows.get((i, j), '')}{v:g}" for j, v in enumerate(values))])
    return rows


def table_text(
    source: Sequence[Any], target: Sequence[Any], distances: Any, path: Backtrace
) -> str:
    rows = _table_cells(source, target, distances, path)
    widths = [max(map(width_of, column)) for column in zip(*rows)]
    lines = (" ".join(padded(c, w, right=True) for c, w in zip(row, widths)) for row in rows)
    return "\n".join(lines)


def table_html(
    source: Sequence[Any], target: Sequence[Any], distances: Any, path: Backtrace
) -> str:
    rows = _table_cells(source, target, distances[:MAX_SHOWN, :MAX_SHOWN], path)
    on_path, lines = set(path), []
    for i, row in enumerate(rows, -1):
        line = ""
        for j, cell in enumerate(row, -1):
            tag = "th" if min(i, j) < 0 else "td"
            style = ' style="font-weight:bold;background:#ffc10755"' * ((i, j) in on_path)
            line += f"<{tag}{style}>{escape(cell)}</{tag}>"
        lines.append(f"<tr>{line}</tr>")
    is_cut = max(distances.shape) > MAX_SHOWN
    caption = f"<caption>The first {MAX_SHOWN} rows and columns</caption>" * is_cut
    return f'<table style="text-align:right">{caption}{"".join(lines)}</table>'

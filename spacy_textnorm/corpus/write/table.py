"""Results as a table for a terminal, with a row for each token."""

from ..._support.terminal import padded, shown, width_of
from ..annotated import AnnotatedText
from ..records import Record
from .fields import holds_strings

_MAX_COLUMN_WIDTH = 30


def as_table(record: Record, doc: AnnotatedText) -> str:
    words, columns = doc.tokens["text"], {"token": doc.tokens["text"]}
    for name, values in doc.tokens.items():
        if name == "correction":
            columns[name] = ["" if value == word else value for value, word in zip(values, words)]
        elif name not in ("text", "start", "end"):
            columns[name] = values if holds_strings(name) else list(map(" ".join, values))
    blocks = []
    for (first, last), (start, end) in zip(doc.sentences, doc.spans):
        cells = [_aligned(name, values[first:last]) for name, values in columns.items()]
        lines = [("  " + "  ".join(row)).rstrip() for row in zip(*cells)]
        blocks.append("\n".join([shown(" ".join(doc.text[start:end].split())), "", *lines, "", ""]))
    for name in ("corrected", "normalized"):
        if doc.results.get(name, doc.text) != doc.text:
            lines = [
                shown(" ".join(line.split())) for line in doc.results[name].strip().splitlines()
            ]
            blocks.append("\n".join([f"{name.capitalize()}:", *lines, "", ""]))
    return "".join(blocks)


def _aligned(name: str, values: list[str]) -> list[str]:
    """A table's column, with its heading."""
    whole = "".join(values)
    if whole.isascii() and whole.isprintable() and " " not in values:
        width = min(_MAX_COLUMN_WIDTH, max(len(name), *map(len, values)))
        return [cell.ljust(width) for cell in (name, "-" * width, *values)]
    values = list(map(shown, values))
    width = min(_MAX_COLUMN_WIDTH, max(len(name), *map(width_of, values)))
    return [padded(cell, width) for cell in (name, "-" * width, *values)]

"""The result of a comparison, in each of its forms."""

import json
from collections.abc import Iterator, Mapping
from html import escape
from itertools import accumulate
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from . import summary
from .table import as_table

LARGEST_PAGE = 4_900_000  # bytes


class Report(Mapping[str, Any]):
    """A mapping with the contents of the JSON form. A notebook displays it as the page."""

    __module__ = "spacy_textnorm.compare"  # its public home, for pickles to name

    def __init__(self, data: dict[str, Any]) -> None:
        self._data = data

    def __getitem__(self, key: str) -> Any:
        return self._data[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._data)

    def __len__(self) -> int:
        return len(self._data)

    def __str__(self) -> str:
        return as_table(self._data)

    def to_json(self) -> str:
        return json.dumps(self._data, ensure_ascii=False, indent=1) + "\n"

    def to_html(self) -> str:
        """One file of under 5 MB that needs no network. It shows fewer cases if it must."""
        environment = Environment(
            loader=FileSystemLoader(Path(__file__).parent / "page"),
            autoescape=True,
            undefined=StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
        )
        template = environment.get_template("report.html")
        for most in (None, 50, 20, 5, 1, 0):
            page = template.render(report=self._data, summary=summary, marked=_marked, most=most)
            if len(page.encode()) <= LARGEST_PAGE:
                break
        return page

    def _repr_html_(self) -> str:
        frame = (
            'sandbox="allow-scripts" style="width:100%;height:720px;border:0" title="Comparison"'
        )
        return f'<iframe {frame} srcdoc="{escape(self.to_html())}"></iframe>'


def _marked(rows: list[dict[str, Any]]) -> Iterator[tuple[dict[str, Any], list[tuple[str, bool]]]]:
    """Each row's pieces, marked where they differ from the gold row's or else from ours."""

    def placed(row: dict[str, Any]) -> list[tuple[int, str]]:
        return list(zip(accumulate(map(len, row["pieces"])), row["pieces"]))

    reference = placed(next((row for row in rows if "gold" in row["tools"]), rows[0]))
    for row in rows:
        yield row, [(piece, (end, piece) not in reference) for end, piece in placed(row)]

"""The result of a comparison, in each of its forms."""

import json
from collections.abc import Iterator, Mapping
from html import escape
from itertools import accumulate
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from .._support.reprs import with_options
from . import summary
from .table import as_table

MAX_PAGE_BYTES = 4_900_000  # bytes


class Report(Mapping[str, Any]):
    """What `compare` found, as a mapping with the contents of the JSON form.

    Each of its "tasks" is a key, under which are "speed", "agreement", "disagreements" and, with
    gold data, "scores" and "errors". It prints as a table, and a notebook displays it as a page.

    Args:
        data: The contents, such as `json.loads` gives for the result of `to_json`.

    >>> import json
    >>> from spacy_textnorm.compare import Report, compare
    >>> report = compare(["I can't go."], tasks="words", only=[])
    >>> Report(json.loads(report.to_json()))["tasks"]
    ['words']
    """

    __module__ = "spacy_textnorm.compare"  # its public home, for pickles to name

    def __init__(self, data: dict[str, Any]) -> None:
        self._data = data

    def __getitem__(self, key: str) -> Any:
        return self._data[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._data)

    def __len__(self) -> int:
        return len(self._data)

    def __repr__(self) -> str:
        return with_options(self, {key: self.get(key) for key in ("tasks", "characters", "gold")})

    def __str__(self) -> str:
        return as_table(self._data)

    def to_json(self) -> str:
        """Give the whole report as JSON.

        Returns:
            The JSON text. Its "version" is that of its format.

        >>> import json
        >>> from spacy_textnorm.compare import compare
        >>> json.loads(compare(["I can't go."], tasks="words", only=[]).to_json())["version"]
        1
        """
        return json.dumps(self._data, ensure_ascii=False, indent=1) + "\n"

    def to_html(self) -> str:
        """Give the report as a web page.

        Returns:
            The text of one file that needs no network. It shows fewer cases if it must, to stay
            under 5 MB.

        >>> from spacy_textnorm.compare import compare
        >>> "<html" in compare(["I can't go."], tasks="words", only=[]).to_html()
        True
        """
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
            if len(page.encode()) <= MAX_PAGE_BYTES:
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

"""Tokenizes with a user's regular expression."""

import re
from typing import Any

from ..native._text import check_text
from ..options import boolean
from ..userpattern import UserPattern

FLAGS = re.UNICODE | re.MULTILINE | re.DOTALL


class RegexpSplitter:
    """Each whole match is a token. With `gaps`, the text between the matches is."""

    def __init__(
        self, pattern: Any, gaps: bool = False, discard_empty: bool = True, flags: int = FLAGS
    ) -> None:
        self._pattern = UserPattern(pattern, "the tokenizer's pattern", flags)
        self.settings: dict[str, Any] = {
            "pattern": self._pattern.source,
            "gaps": boolean("gaps", gaps),
            "discard_empty": boolean("discard_empty", discard_empty),
            "flags": int(flags | getattr(pattern, "flags", 0)),
        }

    def spans(self, text: str) -> list[tuple[int, int]]:
        spans = [found.span() for found in self._pattern.finditer(check_text(text))]
        if self.settings["gaps"]:
            edges = [0, *(edge for span in spans for edge in span), len(text)]
            spans = list(zip(edges[::2], edges[1::2]))
        return [span for span in spans if span[0] < span[1] or not self.settings["discard_empty"]]

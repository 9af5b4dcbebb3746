"""What the writers are given for each record: its annotations, as plain columns."""

from dataclasses import dataclass
from typing import Any


@dataclass
class AnnotatedText:
    """A Doc without its white-space tokens. Offsets are into `text`."""

    text: str
    tokens: dict[str, Any]  # for each attribute that the pipeline sets a list; for offsets, arrays
    sentences: list[tuple[int, int]]  # ranges of tokens
    results: dict[str, Any]  # attributes of the whole text
    spans: list[tuple[int, int]]  # the sentences' offsets
    optional: tuple[str, ...] = ()  # attributes that the pipeline may set on other texts

    def sentence_texts(self) -> list[str]:
        return [self.text[start:end] for start, end in self.spans]

"""The normalizers that a tokenizer.json applies before segmentation."""

from dataclasses import dataclass
from typing import Any, Protocol
from unicodedata import normalize

import regex

from .bert import Span

FORMS = ("NFC", "NFD", "NFKC", "NFKD")
_CLUSTER = regex.compile(r"\X")


class Normalizer(Protocol):
    def apply(self, text: str) -> str: ...

    def sources(self, text: str) -> list[Span]:
        """Returns, for each output character, the span of the text that it came from."""


@dataclass
class UnicodeForm:
    form: Any

    def apply(self, text: str) -> str:
        return normalize(self.form, text)

    def sources(self, text: str) -> list[Span]:
        spans: list[Span] = []
        for start, end in self._independent_parts(text):
            result = self.apply(text[start:end])
            is_same = result == text[start:end]
            spans += (
                [(i, i + 1) for i in range(start, end)] if is_same else [(start, end)] * len(result)
            )
        return spans

    def _independent_parts(self, text: str) -> list[Span]:
        """Returns the graphemes, merging any that compose, such as Korean compatibility letters."""
        parts: list[Span] = []
        before = ""
        for found in _CLUSTER.finditer(text):
            if self.apply(before + found[0]) != self.apply(before) + self.apply(found[0]):
                parts[-1] = parts[-1][0], found.end()
            else:
                parts.append(found.span())
            before = text[parts[-1][0] : found.end()][-32:]
        return parts


@dataclass
class NormalizerChain:
    steps: list[Normalizer]

    def apply(self, text: str) -> str:
        for step in self.steps:
            text = step.apply(text)
        return text

    def sources(self, text: str) -> list[Span]:
        spans = [(i, i + 1) for i in range(len(text))]
        for step in self.steps:
            spans = [(spans[start][0], spans[end - 1][1]) for start, end in step.sources(text)]
            text = step.apply(text)
        return spans

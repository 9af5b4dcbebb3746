"""textnorm_patterns"""

from typing import Any

from spacy.language import Language
from spacy.tokens import Doc

from ..core.patterns.finder import Finder
from .attributes.doc_cache import text_of
from .base import Component, language_of


@Language.factory(
    "textnorm_patterns",
    assigns=["doc.spans"],
    default_config={"labels": None, "patterns": None, "spans_key": "textnorm"},
)
def make_patterns(
    nlp: Language,
    name: str,
    labels: list[str] | None,
    patterns: dict[str, str] | str | None,
    spans_key: str,
) -> "Patterns":
    options = {"labels": labels, "patterns": patterns, "language": language_of(nlp)}
    return Patterns(nlp, name, options, spans_key)


class Patterns(Component[Finder]):
    """A match that ends inside a token is widened to the whole token."""

    FILES = ("patterns",)

    def __init__(self, nlp: Language, name: str, options: dict[str, Any], spans_key: str) -> None:
        self.spans_key = spans_key
        super().__init__(nlp, name, options)

    def _given(self) -> dict[str, Any]:
        return self._options | {"spans_key": self.spans_key}

    def _build(self, **options: Any) -> Finder:
        return Finder(**options)

    def __call__(self, doc: Doc) -> Doc:
        spans = (
            doc.char_span(match.start, match.end, match.label, alignment_mode="expand")
            for match in self.engine.find(text_of(doc))
        )
        doc.spans[self.spans_key] = [span for span in spans if span]
        return doc

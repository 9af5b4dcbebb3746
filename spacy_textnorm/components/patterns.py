"""The component `textnorm_patterns`."""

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
    """Make the component from its config. `Patterns` explains the options."""
    options = {"labels": labels, "patterns": patterns, "language": language_of(nlp)}
    return Patterns(nlp, name, options, spans_key)


class Patterns(Component[Finder]):
    """The component `textnorm_patterns`: addresses, prices, dates and your own patterns as spans.

    A match that begins or ends inside a token is widened to the whole token.

    Config:
        labels: Which of the built-in patterns to find: URL, EMAIL, HASHTAG, MENTION, EMOTICON,
            PRICE, PERCENTAGE, DATE, TIME, PHONE and QUANTITY. By default, all that the language
            has: PRICE, PERCENTAGE, DATE, TIME and QUANTITY are for English alone.
        patterns: Your own, as a mapping from labels to regular expressions, or as the path of a
            file with a label and an expression on each line.
        spans_key: The key in `doc.spans` under which the matches go.

    Raises:
        ValueError: If a label is unknown or lacks the pipeline's language, or an expression is
            invalid.

    >>> import spacy
    >>> nlp = spacy.blank("en")
    >>> _ = nlp.add_pipe("textnorm_patterns")
    >>> doc = nlp("It weighs 3 kg.")
    >>> [(span.label_, span.text) for span in doc.spans["textnorm"]]
    [('QUANTITY', '3 kg')]
    """

    FILES = ("patterns",)

    def __init__(self, nlp: Language, name: str, options: dict[str, Any], spans_key: str) -> None:
        self.spans_key = spans_key
        super().__init__(nlp, name, options)

    def _given(self) -> dict[str, Any]:
        return self._options | {"spans_key": self.spans_key}

    def _build(self, **options: Any) -> Finder:
        return Finder(**options)

    def __call__(self, doc: Doc) -> Doc:
        """Find the patterns in a Doc, and put them in `doc.spans`.

        Args:
            doc: The Doc to annotate.

        Returns:
            The same Doc.

        Raises:
            ValueError: If one of your expressions backtracks for too long.

        >>> import spacy
        >>> nlp = spacy.blank("en")
        >>> doc = nlp.add_pipe("textnorm_patterns")(nlp.make_doc("Mail a@b.org"))
        >>> doc.spans["textnorm"]
        [a@b.org]
        """
        spans = (
            doc.char_span(match.start, match.end, match.label, alignment_mode="expand")
            for match in self.engine.find(text_of(doc))
        )
        doc.spans[self.spans_key] = [span for span in spans if span]
        return doc

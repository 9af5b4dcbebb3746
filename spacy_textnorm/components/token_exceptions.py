"""textnorm_token_exceptions: our exceptions, laid over another tokenizer's output."""

from bisect import bisect_right
from typing import Any

import numpy as np
from spacy.attrs import ENT_IOB, IDX, LEMMA, LENGTH, MORPH, NORM, POS, SENT_START, TAG
from spacy.language import Language
from spacy.tokens import Doc
from spacy.util import filter_spans

from ..core.tokens._scanner import Rule
from ..core.tokens.tokenizer import Tokenizer
from .base import Component
from .doctext import text_of

Span = tuple[int, int]
_CARRIED = [NORM, LEMMA, TAG, POS, MORPH, SENT_START]


@Language.factory(
    "textnorm_token_exceptions",
    default_config={"style": "ud", "exceptions": None, "phrases": None},
    retokenizes=True,
)
def make_token_exceptions(
    nlp: Language,
    name: str,
    style: str,
    exceptions: dict[str, list[str] | None] | str | None,
    phrases: list[str] | str | None,
) -> "TokenExceptions":
    options = {"language": nlp.lang, "style": style, "exceptions": exceptions, "phrases": phrases}
    return TokenExceptions(name, options)


class TokenExceptions(Component[Tokenizer]):
    """Where one of our exceptions applies, its tokens replace the host's. The rest are kept.

    It returns a new Doc when anything changes: spaCy's retokenizer takes time in proportion to the
    whole Doc for each split, and fixes sentence starts that a parser should be free to choose.
    """

    FILES = ("exceptions", "phrases")

    def _build(self, **options: Any) -> Tokenizer:
        return Tokenizer(**options)

    def __call__(self, doc: Doc) -> Doc:
        if doc.has_annotation("DEP") and len(doc):
            raise ValueError(
                f"{self.name} cannot retokenize a parsed Doc: add it with first=True, "
                "so that the other components see its tokens"
            )
        text = text_of(doc)
        old = [(start, start + length) for start, length in doc.to_array([IDX, LENGTH]).tolist()]
        wanted, norms = self._wanted(text)
        new = _overlay(old, wanted)
        if new != old:
            doc = _rebuilt(doc, text, old, new)
        for i, (start, _) in enumerate(new if norms else ()):
            if start in norms:
                doc[i].norm_ = norms[start]
        return doc

    def _wanted(self, text: str) -> tuple[list[Span], dict[int, str]]:
        tokens = self.engine.scan(text)
        spans, rules = tokens.spans(), tokens.rules()
        chosen = {i for i, rule in enumerate(rules) if rule >= Rule.ABBREVIATION}
        # A clitic's host goes with it, so that "can't" is not cut in two places.
        chosen |= {i - 1 for i in chosen if rules[i] == Rule.CLITIC and i and not rules[i - 1]
                   and text[slice(*spans[i - 1])].isalpha()}  # fmt: skip
        norms = {spans[i][0]: norm for i, norm in tokens.norms.items()}
        return [spans[i] for i in sorted(chosen)], norms


def _overlay(old: list[Span], wanted: list[Span]) -> list[Span]:
    """The wanted spans, and whatever parts of the old ones they leave uncovered."""
    new: list[Span] = []
    pending = wanted[::-1]
    at = 0
    for start, end in old:
        while (at := max(at, start)) < end:
            if pending and pending[-1][0] <= at:
                new.append(pending.pop())
            else:
                new.append((at, min(end, pending[-1][0]) if pending else end))
            at = new[-1][1]
    return new


def _rebuilt(doc: Doc, text: str, old: list[Span], new: list[Span]) -> Doc:
    """A Doc with new tokens. Those that are unchanged keep their annotations."""
    following = [start for start, _ in new[1:]] + [len(text)]
    spaces = [end < start for (_, end), start in zip(new, following)]
    result = Doc(doc.vocab, [text[a:b] for a, b in new], spaces, user_data=doc.user_data)
    starts = [start for start, _ in old]
    source = np.array([bisect_right(starts, start) - 1 for start, _ in new])
    rows = doc.to_array(_CARRIED)[source]
    before, after = np.array(old)[source], np.array(new)
    rows[(before != after).any(1), :-1] = 0
    rows[before[:, 0] != after[:, 0], -1] = 0
    used = [column for column in range(len(_CARRIED)) if rows[:, column].any()]
    rows[rows[:, 4] == 0, 4] = doc.vocab.morphology.add("")
    result.from_array([_CARRIED[column] for column in used], rows[:, used])

    def moved(spans: Any) -> list[Any]:
        return [
            result.char_span(s.start_char, s.end_char, s.label_, s.kb_id_, alignment_mode="expand")
            for s in spans
        ]

    if doc.has_annotation(ENT_IOB):
        result.ents = filter_spans(moved(doc.ents))
    for key, group in doc.spans.items():
        result.spans[key] = moved(group)
    result.cats, result._context = doc.cats, doc._context
    return result

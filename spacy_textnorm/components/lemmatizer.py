"""textnorm_lemmatizer"""

from collections.abc import Callable
from typing import Any

import numpy as np
from spacy.attrs import LEMMA, ORTH, POS, SENT_START, TAG
from spacy.language import Language
from spacy.tokens import Doc

from ..core.language import language_name
from ..core.lemma.lemmatizer import english
from ..core.lemma.tags import NAMED
from ..core.spell.corrector import apply
from ..core.tokens._arrays import lemma_column, sentence_starts, strings_of
from . import extensions, spelling
from .base import Component, Scorer


@Language.factory(
    "textnorm_lemmatizer",
    assigns=["token.lemma", "token._.morphemes"],
    default_config={
        "use_tags": True,
        "overwrite": True,
        "scorer": {"@scorers": "textnorm.lemmatizer_scorer.v1"},
    },
    default_score_weights={"lemma_acc": 1.0},
)
def make_lemmatizer(
    nlp: Language, name: str, use_tags: bool, overwrite: bool, scorer: Callable | None
) -> "Lemmatizer":
    language_name(nlp.lang, "lemmatizer", only="english")
    return Lemmatizer(name, use_tags, overwrite, scorer)


class Lemmatizer(Component[None]):
    """Its model is the package's own, so a saved pipeline holds nothing but the config."""

    def __init__(self, name: str, use_tags: bool, overwrite: bool, scorer: Scorer | None) -> None:
        self.use_tags, self.overwrite = use_tags, overwrite
        super().__init__(name, {}, scorer=scorer)

    def _register(self) -> None:
        extensions.register("morphemes")

    def _build(self, **options: Any) -> None:
        return None

    def _settings(self) -> dict[str, Any]:
        return {}

    def __call__(self, doc: Doc) -> Doc:
        if not len(doc):
            return doc
        strings = doc.vocab.strings
        rows = doc.to_array([ORTH, SENT_START])
        orths = rows[:, 0]
        typed = strings_of(orths, strings)
        words = _corrected(doc, typed) if doc.user_data else typed
        tags = None
        if self.use_tags and (doc.has_annotation(TAG) or doc.has_annotation(POS)):
            pairs = zip(*(strings_of(column, strings) for column in doc.to_array([TAG, POS]).T))
            tags = [NAMED.get(tag) or NAMED.get(pos) for tag, pos in pairs]
        lemmas = english().in_context(words, sentence_starts(rows[:, 1]), tags)
        column = lemma_column(orths, typed, lemmas, strings.add)
        if not self.overwrite:
            given = doc.to_array(LEMMA)
            column = np.where(given, given, column)
        return doc.from_array([LEMMA], column)


def _corrected(doc: Doc, typed: list[str]) -> list[str]:
    """The words as the speller left them. One that was joined to the word before stays as typed."""
    edits: dict[int, list[tuple[int, int, str]]] = {}
    for found in spelling.corrections(doc):
        for token in doc.char_span(found.start, found.end, alignment_mode="expand") or ():
            share = spelling.share(found, token.idx, token.idx + len(token))
            edits.setdefault(token.i, []).append(share)
    words = list(typed)
    for i, changes in edits.items():
        words[i] = apply(typed[i], changes) or typed[i]
    return words

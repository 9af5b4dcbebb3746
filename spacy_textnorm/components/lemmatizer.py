"""textnorm_lemmatizer"""

import threading
from collections.abc import Callable
from itertools import count
from typing import Any

import numpy as np
from spacy.attrs import LEMMA, ORTH, POS, SENT_START, TAG
from spacy.language import Language
from spacy.tokens import Doc
from spacy.vocab import Vocab

from ..core.language import language_name
from ..core.lemma.lemmatizer import english
from ..core.lemma.tags import NAMED
from ..core.tokens._arrays import strings_of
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
        is_tagged = self.use_tags and (doc.has_annotation(TAG) or doc.has_annotation(POS))
        for i, word in spelling.changed_tokens(doc).items() if doc.user_data else ():
            if word:  # a word that was joined to the one before keeps a lemma of its own
                rows[i, 0] = strings.add(word)
        column: Any
        if is_tagged:
            pairs = zip(*(strings_of(column, strings) for column in doc.to_array([TAG, POS]).T))
            tags = [NAMED.get(tag) or NAMED.get(pos) for tag, pos in pairs]
            starts = np.flatnonzero(rows[:, 1] == 1).tolist()
            lemmas = english().in_context(strings_of(rows[:, 0], strings), starts, tags)
            column = np.array([strings.add(lemma) for lemma in lemmas], np.uint64)
        else:
            column = english().lemma_hashes(rows, strings, _stamp(doc.vocab))
        if not self.overwrite:
            given = doc.to_array(LEMMA)
            column = np.where(given, given, column)
        return doc.from_array([LEMMA], column)


_STAMPS = count(1)
_last = threading.local()


def _stamp(vocab: Vocab) -> int:
    """A number that lasts while a vocabulary is in use. In a memory zone, strings do not last."""
    if getattr(vocab, "in_memory_zone", False):
        return 0
    if getattr(_last, "strings", None) is not vocab.strings:
        _last.strings, _last.stamp = vocab.strings, next(_STAMPS)
    return _last.stamp

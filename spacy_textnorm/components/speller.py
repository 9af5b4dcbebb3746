"""textnorm_speller"""

from collections.abc import Callable
from typing import Any

from spacy.language import Language
from spacy.tokens import Doc

from ..core.defaults import MIN_CONFIDENCE
from ..core.languages.rule_tables import language_name
from ..core.spell.corrector import Corrector, model_bytes
from .attributes import corrections, extensions
from .attributes.doc_cache import text_of
from .base import Component, language_of


@Language.factory(
    "textnorm_speller",
    assigns=["token._.correction", "token._.misspelled", "token._.suggestions", "doc._.corrected"],
    default_config={
        "model": None,
        "words": None,
        "ignore": None,
        "dialect": None,
        "real_words": True,
        "min_confidence": MIN_CONFIDENCE,
        "scorer": {"@scorers": "textnorm.speller_scorer.v1"},
    },
    default_score_weights={"spell_f": 0.0, "spell_p": 0.0, "spell_r": 0.0, "spell_changed": 0.0},
)
def make_speller(
    nlp: Language,
    name: str,
    model: str | None,
    words: list[str] | str | None,
    ignore: list[str] | str | None,
    dialect: str | None,
    real_words: bool,
    min_confidence: float,
    scorer: Callable | None,
) -> "Speller":
    if model is None:
        language_name(language_of(nlp), "speller, without a model of your own,", only="english")
    options = {
        "model": model,
        "words": words,
        "ignore": ignore,
        "dialect": dialect,
        "real_words": real_words,
        "min_confidence": min_confidence,
    }
    return Speller(nlp, name, options, scorer)


class Speller(Component[Corrector]):
    FILES = ("model", "words", "ignore")

    def _register(self) -> None:
        extensions.register("correction", "misspelled", "suggestions", "corrected", "corrections")

    def _build(self, model: str | bytes | None = None, **options: Any) -> Corrector:
        return Corrector(model_bytes(model) if isinstance(model, str) else model, **options)

    def __call__(self, doc: Doc) -> Doc:
        corrections.store(doc, self.engine.review(text_of(doc)), self.engine.check)
        return doc

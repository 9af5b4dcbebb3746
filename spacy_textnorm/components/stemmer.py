"""textnorm_stemmer"""

from collections.abc import Callable
from typing import Any

from spacy.language import Language
from spacy.tokens import Doc

from ..core.languages.rule_tables import language_name
from ..core.stem.porter import MODES, Porter
from .attributes import extensions, userdata
from .base import Component, language_of


@Language.factory(
    "textnorm_stemmer",
    assigns=["token._.stem"],
    default_config={"mode": MODES[0], "scorer": {"@scorers": "textnorm.stemmer_scorer.v1"}},
    default_score_weights={"stem_f": 0.0, "stem_p": 0.0, "stem_r": 0.0},
)
def make_stemmer(nlp: Language, name: str, mode: str, scorer: Callable | None) -> "Stemmer":
    language_name(language_of(nlp), "stemmer", only="english")
    return Stemmer(nlp, name, {"mode": mode}, scorer=scorer)


class Stemmer(Component[Porter]):
    """A stem is worked out when it is read, so the Doc only has to record an unusual mode."""

    def _register(self) -> None:
        extensions.register("stem")

    def _build(self, **options: Any) -> Porter:
        return Porter(**options)

    def _settings(self) -> dict[str, Any]:
        return {"mode": self.engine.mode}

    def __call__(self, doc: Doc) -> Doc:
        mode = self.engine.mode
        if mode != MODES[0] or doc.user_data:
            userdata.set_for_doc(doc, extensions.STEM_MODE, None if mode == MODES[0] else mode)
        return doc

"""textnorm_normalizer"""

from typing import Any

import numpy as np
from spacy.attrs import IDX
from spacy.language import Language
from spacy.tokens import Doc

from ..core.normalize.normalizer import Normalizer
from ..core.normalize.steps import read_steps
from . import extensions, pieces
from .base import Component
from .doctext import text_of


@Language.factory(
    "textnorm_normalizer",
    assigns=["token._.normalized", "doc._.normalized"],
    default_config={"steps": None},
)
def make_normalizer(nlp: Language, name: str, steps: list[Any] | str | None) -> "TextNormalizer":
    return TextNormalizer(name, {"steps": steps, "language": nlp.lang})


class TextNormalizer(Component[Normalizer]):
    def _without_files(self, options: dict[str, Any]) -> dict[str, Any]:
        plain = read_steps(options["steps"], read_files=False)
        has_files = any(value is None for step in plain for value in step.values())
        return (
            {**options, "steps": [s for s in plain if "model" not in s]} if has_files else options
        )

    def _register(self) -> None:
        extensions.register("normalized")

    def _build(self, **options: Any) -> Normalizer:
        return Normalizer(**options)

    def __call__(self, doc: Doc) -> Doc:
        starts = doc.to_array(IDX).astype(np.int64)
        result = self.engine.annotate(text_of(doc))
        pieces.store_normalized(doc, starts.tolist(), result._pieces(starts) if len(doc) else [])
        return doc

"""textnorm_normalizer"""

from typing import Any

from spacy.language import Language
from spacy.tokens import Doc

from ..core.normalize.normalizer import Normalizer
from ..core.normalize.steps import read_steps
from .attributes import extensions, normalized
from .attributes.doc_cache import text_of
from .base import Component, language_of


@Language.factory(
    "textnorm_normalizer",
    assigns=["token._.normalized", "doc._.normalized"],
    default_config={"steps": None},
)
def make_normalizer(nlp: Language, name: str, steps: list[Any] | str | None) -> "TextNormalizer":
    return TextNormalizer(nlp, name, {"steps": steps, "language": language_of(nlp)})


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
        result = self.engine.annotate(text_of(doc))
        normalized.store(doc, result.text, result._maps)
        return doc

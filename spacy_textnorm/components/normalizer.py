"""The component `textnorm_normalizer`."""

from typing import TYPE_CHECKING, Any

from spacy.language import Language
from spacy.tokens import Doc

from ..core.languages.packages import Package
from .attributes import extensions, normalized
from .attributes.doc_cache import text_of
from .base import Component, language_of

if TYPE_CHECKING:  # The steps are slow to import, and every spaCy pipeline imports this module.
    from ..core.normalize.normalizer import Normalizer


@Language.factory(
    "textnorm_normalizer",
    assigns=["token._.normalized", "doc._.normalized"],
    default_config={"steps": None},
)
def make_normalizer(nlp: Language, name: str, steps: list[Any] | str | None) -> "TextNormalizer":
    """Make the component from its config. `TextNormalizer` explains the options."""
    return TextNormalizer(nlp, name, {"steps": steps, "language": language_of(nlp)})


class TextNormalizer(Component["Normalizer"]):
    """The component `textnorm_normalizer`: a cleaned form of the text, beside the unchanged Doc.

    It sets `._.normalized` on the Doc, and on each of its tokens and spans.

    Config:
        steps: A list of steps, or the name of a preset: "default", "search", "social-media" or
            "transcript". A step is a name, or a mapping with a "name" and options.
            `nltk_ext.normalize.Normalizer` lists the steps. A saved pipeline keeps the steps that
            a preset stood for.

    Raises:
        ValueError: If a step or an option is unknown, or a step lacks the pipeline's language.

    >>> import spacy
    >>> nlp = spacy.blank("en")
    >>> _ = nlp.add_pipe("textnorm_normalizer", config={"steps": ["strip_accents", "casefold"]})
    >>> nlp("Café Noir")._.normalized
    'cafe noir'
    """

    def _without_files(self, options: dict[str, Any]) -> dict[str, Any]:
        from ..core.normalize.steps import read_steps

        plain = read_steps(options["steps"], options["language"], read_files=False)
        has_files = any(value is None for step in plain for value in step.values())
        return (
            {**options, "steps": [s for s in plain if "model" not in s]} if has_files else options
        )

    def _register(self) -> None:
        extensions.register("normalized")

    def _build(self, **options: Any) -> "Normalizer":
        from ..core.normalize.normalizer import Normalizer

        return Normalizer(**options)

    def _shown_settings(self) -> dict[str, Any]:
        return self.engine.shown_settings() if "engine" in vars(self) else self._options

    def _package(self) -> Package | None:
        from ..core.normalize.steps import package_of

        return package_of(**self.engine.settings)

    def __call__(self, doc: Doc) -> Doc:
        """Normalize the text of a Doc, and store what each token became.

        Args:
            doc: The Doc to annotate.

        Returns:
            The same Doc.

        >>> import spacy
        >>> nlp = spacy.blank("en")
        >>> nlp.add_pipe("textnorm_normalizer")(nlp.make_doc("a   b"))._.normalized
        'a b'
        """
        result = self.engine.annotate(text_of(doc))
        normalized.store(doc, result.text, result._maps)
        return doc

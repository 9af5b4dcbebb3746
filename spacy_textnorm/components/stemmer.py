"""The component `textnorm_stemmer`."""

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
    """Make the component from its config. `Stemmer` explains the options."""
    language_name(language_of(nlp), "stemmer", only="english")
    return Stemmer(nlp, name, {"mode": mode}, scorer=scorer)


class Stemmer(Component[Porter]):
    """The component `textnorm_stemmer`: Porter's stems of English words, as `token._.stem`.

    It reads the corrections of a speller that ran before it.

    Config:
        mode: "NLTK_EXTENSIONS" for NLTK's own variant, "MARTIN_EXTENSIONS" for Martin Porter's
            later version, or "ORIGINAL_ALGORITHM" for the paper's.
        scorer: The function that `nlp.evaluate` scores it with. The default gives `stem_f`.

    Raises:
        ValueError: If `mode` is unknown, or the pipeline's language is not English.

    >>> import spacy
    >>> nlp = spacy.blank("en")
    >>> _ = nlp.add_pipe("textnorm_stemmer")
    >>> [token._.stem for token in nlp("running ponies")]
    ['run', 'poni']
    """

    def _register(self) -> None:
        extensions.register("stem")

    def _build(self, **options: Any) -> Porter:
        return Porter(**options)

    def _settings(self) -> dict[str, Any]:
        return {"mode": self.engine.mode}

    def __call__(self, doc: Doc) -> Doc:
        """Note the mode on a Doc. A stem is worked out only when it is read.

        Args:
            doc: The Doc to annotate.

        Returns:
            The same Doc.

        >>> import spacy
        >>> nlp = spacy.blank("en")
        >>> nlp.add_pipe("textnorm_stemmer")(nlp.make_doc("cats"))[0]._.stem
        'cat'
        """
        mode = self.engine.mode
        if mode != MODES[0] or doc.user_data:
            userdata.set_for_doc(doc, extensions.STEM_MODE, None if mode == MODES[0] else mode)
        return doc

"""The component `textnorm_stemmer`."""

from collections.abc import Callable
from typing import Any

from spacy.language import Language
from spacy.tokens import Doc

from ..core.engines import is_english
from ..core.stem.porter import MODES, Porter
from ..core.stem.snowball import Snowball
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
    if is_english(language := language_of(nlp)):
        return Stemmer(nlp, name, {"mode": mode}, scorer=scorer)
    if mode != MODES[0]:
        raise ValueError(f"{name}: `mode` chooses a variant of Porter's stemmer, for English alone")
    return Stemmer(nlp, name, {"language": language}, scorer=scorer)


class Stemmer(Component[Porter | Snowball]):
    """The component `textnorm_stemmer`: each word's stem, as `token._.stem`.

    English has our Porter stemmer, and some thirty other languages have Snowball's. It reads the
    corrections of a speller that ran before it.

    Config:
        mode: In English, "NLTK_EXTENSIONS" for NLTK's own variant, "MARTIN_EXTENSIONS" for Martin
            Porter's later version, or "ORIGINAL_ALGORITHM" for the paper's.
        scorer: The function that `nlp.evaluate` scores it with. The default gives `stem_f`.

    Raises:
        ValueError: If `mode` is unknown, or there is no stemmer for the pipeline's language.

    >>> import spacy
    >>> nlp = spacy.blank("en")
    >>> _ = nlp.add_pipe("textnorm_stemmer")
    >>> [token._.stem for token in nlp("running ponies")]
    ['run', 'poni']
    """

    def _register(self) -> None:
        extensions.register("stem")

    def _build(self, **options: Any) -> Porter | Snowball:
        return Snowball(**options) if "language" in options else Porter(**options)

    def _settings(self) -> dict[str, Any]:
        engine = self.engine
        return (
            {"mode": engine.mode} if isinstance(engine, Porter) else {"language": engine.language}
        )

    def __call__(self, doc: Doc) -> Doc:
        """Note the stemmer on a Doc. A stem is worked out only when it is read.

        Args:
            doc: The Doc to annotate.

        Returns:
            The same Doc.

        >>> import spacy
        >>> nlp = spacy.blank("en")
        >>> nlp.add_pipe("textnorm_stemmer")(nlp.make_doc("cats"))[0]._.stem
        'cat'
        """
        engine, name = self.engine, extensions.STEM_MODE
        if isinstance(engine, Snowball):
            userdata.set_for_doc(doc, name, engine.language, userdata.NEWEST_VERSION)
        elif (is_other := engine.mode != extensions.usual_mode(doc.lang_)) or doc.user_data:
            userdata.set_for_doc(doc, name, engine.mode if is_other else None)
        return doc

"""The component `textnorm_speller`."""

from collections.abc import Callable
from typing import Any

from spacy.language import Language
from spacy.tokens import Doc, Token

from ..core.defaults import MIN_CONFIDENCE
from ..core.languages.rule_tables import language_name
from ..core.native._text import folded
from ..core.options import boolean
from ..core.spell.corrector import Corrector, model_bytes
from .attributes import corrections, extensions
from .attributes.doc_cache import text_of
from .base import Component, Scorer, language_of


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
        "queries": False,
        "set_norm": False,
        "scorer": {"@scorers": "textnorm.speller_scorer.v1"},
    },
    default_score_weights={"spell_f": 0.0, "spell_p": 0.0, "spell_r": 0.0, "spell_changed": 0.0},
)
def make_speller(
    nlp: Language,
    name: str,
    model: str | None,
    words: list[str] | dict[str, float] | str | None,
    ignore: list[str] | str | None,
    dialect: str | None,
    real_words: bool,
    min_confidence: float,
    scorer: Callable | None,
    queries: bool = False,
    set_norm: bool = False,
) -> "Speller":
    """Make the component from its config. `Speller` explains the options."""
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
    return Speller(nlp, name, options, scorer, queries, set_norm)


class Speller(Component[Corrector]):
    """The component `textnorm_speller`: spelling corrections, beside the unchanged text.

    It sets `token._.correction`, `token._.misspelled` and `token._.suggestions`, and
    `doc._.corrected`, `doc._.corrections` and `span._.corrected`.

    Config:
        model: The path of a file from `textnorm train speller`. By default it is the English model.
        words: More words to accept and to suggest: a list, a mapping from words to their counts, or
            the path of a file of either.
        ignore: Regular expressions, as a list or as a file's path. What one matches is never
            changed.
        dialect: "us" or "uk" to correct the other's spellings, or None to accept both.
        real_words: Whether to correct a word that exists too, as in "bigger then".
        min_confidence: The probability, from 0 to 1, that a correction needs. It must also outrank
            the typed word, so a low value does not force a change.
        queries: Whether each Doc is a search query. A word that the texts of `model` lack is then
            presumed wrong, as in `SpellCorrector.correct_query`.
        set_norm: Whether to write each correction, in lower case, to `token.norm_` too. spaCy's
            trained components read that, so put the speller before them.
        scorer: The function that `nlp.evaluate` scores it with. The default gives `spell_f`.

    Raises:
        ValueError: If an option's value is invalid, or the pipeline's language is not English and
            no `model` is given.

    >>> import spacy
    >>> nlp = spacy.blank("en")
    >>> _ = nlp.add_pipe("textnorm_speller")
    >>> nlp("Teh libary is open.")._.corrected
    'The library is open.'
    """

    FILES = ("model", "words", "ignore")
    queries = set_norm = False  # Old pickles have neither attribute.

    def __init__(
        self,
        nlp: Language,
        name: str,
        options: dict[str, Any],
        scorer: Scorer | None = None,
        queries: bool = False,
        set_norm: bool = False,
    ) -> None:
        self.queries, self.set_norm = boolean("queries", queries), boolean("set_norm", set_norm)
        super().__init__(nlp, name, options, scorer)

    def _register(self) -> None:
        extensions.register("correction", "misspelled", "suggestions", "corrected", "corrections")

    def _build(self, model: str | bytes | None = None, **options: Any) -> Corrector:
        return Corrector(model_bytes(model) if isinstance(model, str) else model, **options)

    def __call__(self, doc: Doc) -> Doc:
        """Check the spelling of a Doc, and store the corrections.

        Args:
            doc: The Doc to annotate.

        Returns:
            The same Doc.

        >>> import spacy
        >>> nlp = spacy.blank("en")
        >>> nlp.add_pipe("textnorm_speller")(nlp.make_doc("a libary"))[1]._.correction
        'library'
        """
        found = (self.engine.review_query if self.queries else self.engine.review)(text_of(doc))
        if found or doc.user_data:  # The Doc may hold earlier corrections.
            corrections.store(doc, found, self.engine.check)
        if found and self.set_norm:
            for i, word in corrections.changed_tokens(doc).items():
                _set_norm(doc[i], word)
        return doc


def _set_norm(token: Token, correction: str) -> None:
    """Gives a token the norm that it would have if its correction had been typed.

    A word that was joined to the previous one keeps its norm. So does the "nt" of "dont", whose
    norm the tokenizer has set to "not".
    """
    has_own_norm = token.norm != token.lex.norm
    if correction and not (has_own_norm and folded(correction).replace("'", "") == token.lower_):
        token.norm_ = token.vocab[correction].norm_

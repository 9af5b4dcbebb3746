"""The component `textnorm_lemmatizer`."""

from collections.abc import Callable
from typing import Any

import numpy as np
from spacy.attrs import LEMMA, POS, TAG
from spacy.language import Language
from spacy.tokens import Doc

from ..core import engines
from ..core.tokens._arrays import strings_of
from .attributes import extensions, tagging
from .base import PipelineReader, Scorer, language_of


@Language.factory(
    "textnorm_lemmatizer",
    assigns=["token.lemma", "token._.morphemes"],
    default_config={
        "exceptions": None,
        "keep_names": False,
        "use_tags": True,
        "overwrite": True,
        "scorer": {"@scorers": "textnorm.lemmatizer_scorer.v1"},
    },
    default_score_weights={"lemma_acc": 1.0},
)
def make_lemmatizer(
    nlp: Language,
    name: str,
    exceptions: dict[str, str] | str | None,
    use_tags: bool,
    overwrite: bool,
    scorer: Callable | None,
    keep_names: bool = False,
) -> "Lemmatizer":
    """Make the component from its config. `Lemmatizer` explains the options."""
    options = {"exceptions": exceptions}
    return Lemmatizer(nlp, name, options, use_tags, overwrite, scorer, keep_names)


class Lemmatizer(PipelineReader[engines.Lemmatizer]):
    """The component `textnorm_lemmatizer`: lemmas of English words in context, with no download.

    It sets `token.lemma_` and `token._.morphemes`. It needs no tagger, and it reads the corrections
    of a speller that ran before it. Beside `textnorm_tagger`, it gives the lemmas that go with that
    one's tags.

    Config:
        exceptions: Your own lemmas, as a mapping from words, or as the path of a table with two
            columns. A word in lower case matches in any case.
        keep_names: Whether a plural name is its own lemma. By default, as in the treebanks, "the
            United States" gives "the United State".
        use_tags: Whether to obey the Doc's `tag_` or `pos_`. If the pipeline has a trained tagger,
            they are only weighed against our own.
        overwrite: Whether to replace lemmas that are set already.
        scorer: The function that `nlp.evaluate` scores it with. The default gives `lemma_acc`.

    Raises:
        ValueError: If the pipeline's language is not English.

    >>> import spacy
    >>> nlp = spacy.blank("en")
    >>> _ = nlp.add_pipe("textnorm_lemmatizer")
    >>> [token.lemma_ for token in nlp("We saw a saw")]
    ['we', 'see', 'a', 'saw']
    """

    FILES = ("exceptions",)
    keep_names, _language = False, "en"  # Pickles from earlier releases do not have these.

    def __init__(
        self,
        nlp: Language,
        name: str,
        options: dict[str, Any],
        use_tags: bool,
        overwrite: bool,
        scorer: Scorer | None,
        keep_names: bool = False,
    ) -> None:
        self.keep_names, self._language = keep_names, language_of(nlp)
        self.nlp, self.use_tags, self.overwrite = nlp, use_tags, overwrite
        super().__init__(nlp, name, options, scorer)

    def _register(self) -> None:
        extensions.register("morphemes")

    def _build(self, **options: Any) -> engines.Lemmatizer:
        return engines.lemmatizer_for(self._language, options.get("exceptions"), self.keep_names)

    def _settings(self) -> dict[str, Any]:
        """`keep_names` is saved in the config, as `use_tags` and `overwrite` are."""
        is_default = self.engine is engines.lemmatizer_for(self._language)
        return {} if is_default else {"exceptions": self.engine.settings["exceptions"]}

    def __call__(self, doc: Doc) -> Doc:
        """Set the lemmas of a Doc.

        Args:
            doc: The Doc to annotate.

        Returns:
            The same Doc.

        >>> import spacy
        >>> nlp = spacy.blank("en")
        >>> nlp.add_pipe("textnorm_lemmatizer")(nlp.make_doc("two geese"))[1].lemma_
        'goose'
        """
        engine = self.engine
        if not len(doc):
            return doc
        nlp = self._pipeline_of(doc)
        strings, tagger = doc.vocab.strings, _tagger_in(nlp)
        rows, given = tagging.read_columns(doc, [TAG, POS] if self.use_tags else [], bool(tagger))
        ours = tagging.tagging_of(tagger, doc, rows) if tagger else None
        if ours and self.use_tags:  # Keep only the values that other code has set.
            given = given * (given != ours.columns[:, :2])
        column: Any
        if np.count_nonzero(given):
            pairs = zip(*(strings_of(column, strings) for column in given.T))
            named = engine.tags_by_name.get
            tags = [named(tag) or named(pos) for tag, pos in pairs]
            words = strings_of(rows[:, 0], strings)
            starts = np.flatnonzero(rows[:, 1] == 1).tolist()
            firm = None if _tags_are_guesses(nlp) else tags
            lemmas = engine.in_context(words, starts, firm, hints=tags)
            column = np.array([strings.add(lemma) for lemma in lemmas], np.uint64)
        else:
            column = engine.column(rows, strings, ours.tags if ours else None)
        if not self.overwrite:
            kept = doc.to_array(LEMMA)
            column = np.where(kept, kept, column)
        return doc.from_array([LEMMA], column)


def _tagger_in(nlp: Language | None) -> engines.Tagger | None:
    """Returns the engine of our tagger if the pipeline has one, before or after the lemmatizer."""
    if nlp is None or not tagging.TAGGERS:
        return None
    # This runs for every Doc, and `pipe_factories` takes half the time of `components`.
    for name, factory in nlp.pipe_factories.items():
        if factory == "textnorm_tagger":
            return nlp.get_pipe(name).engine  # type: ignore[attr-defined]
    return None


def _tags_are_guesses(nlp: Language | None) -> bool:
    """Whether a trained component set the tags. It errs as often as ours, so they are hints."""
    return nlp is not None and any(
        getattr(component, "is_trainable", False)
        and {"token.tag", "token.pos"} & set(nlp.get_pipe_meta(name).assigns)
        for name, component in nlp.pipeline
    )

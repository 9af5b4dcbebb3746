"""The component `textnorm_lemmatizer`."""

from collections.abc import Callable, Iterable
from typing import Any

import numpy as np
from spacy.attrs import LEMMA, POS, TAG
from spacy.language import Language
from spacy.tokens import Doc
from spacy.training import Example

from ..core import engines
from ..core.morphology.model import Model
from ..core.tokens._arrays import strings_of
from .attributes import extensions, tagging
from .base import PipelineReader, Scorer, language_of
from .configs import show_scores
from .models.holder import Column, ModelHolder


@Language.factory(
    "textnorm_lemmatizer",
    assigns=["token.lemma", "token._.morphemes"],
    default_config={
        "model": None,
        "exceptions": None,
        "keep_names": False,
        "use_tags": True,
        "overwrite": True,
        "scorer": {"@scorers": "textnorm.lemmatizer_scorer.v1"},
    },
)
def make_lemmatizer(
    nlp: Language,
    name: str,
    exceptions: dict[str, str] | str | None,
    use_tags: bool,
    overwrite: bool,
    scorer: Callable | None,
    keep_names: bool = False,
    model: str | None = None,
) -> "Lemmatizer":
    """Make the component from its config. `Lemmatizer` explains the options."""
    options = {"exceptions": exceptions, "model": model}
    return Lemmatizer(nlp, name, options, use_tags, overwrite, scorer, keep_names)


class Lemmatizer(PipelineReader[engines.Lemmatizer], ModelHolder[engines.Lemmatizer]):
    """The component `textnorm_lemmatizer`: lemmas in context.

    It sets `token.lemma_` and `token._.morphemes`. It needs no tagger, and it reads the corrections
    of a speller that ran before it. Beside `textnorm_tagger`, it gives the lemmas that go with that
    one's tags.

    Config:
        model: The path of a file from `textnorm train tagger`. By default it is the model of the
            pipeline's `textnorm_tagger`, or else the installed one: English, or that of the
            language's package.
        exceptions: Your own lemmas, as a mapping from words, or as the path of a table with two
            columns. A word in lower case matches in any case.
        keep_names: Whether a plural name is its own lemma. By default, as in the treebanks, "the
            United States" gives "the United State".
        use_tags: Whether to obey the Doc's `tag_` or `pos_`. If the pipeline has a trained tagger,
            they are only weighed against our own.
        overwrite: Whether to replace lemmas that are set already.
        scorer: The function that `nlp.evaluate` scores it with. The default gives `lemma_acc`.

    Raises:
        ValueError: If there is no model for the pipeline's language, or `model` is damaged, has no
            lemmas or is for another language.

    >>> import spacy
    >>> nlp = spacy.blank("en")
    >>> _ = nlp.add_pipe("textnorm_lemmatizer")
    >>> [token.lemma_ for token in nlp("We saw a saw")]
    ['we', 'see', 'a', 'saw']
    """

    FILES = ("exceptions",)
    _COLUMNS = (Column("lemma", "LEMMA", "lemma_acc"),)
    keep_names = False  # Pickles from earlier releases do not have it.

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
        exceptions, model = options.get("exceptions"), options.get("model")
        if model is None and not engines.is_installed(self._language, "lemma"):
            model = (tagger := _tagger_in(self.nlp)) and engines.own_model(tagger)
        return engines.lemmatizer_for(self._language, exceptions, self.keep_names, model)

    def _engine_beside(self, tagger: engines.Tagger | None) -> engines.Lemmatizer:
        """Returns the engine. Without a model of its own, it takes over that of the tagger."""
        has_model = tagger and engines.own_model(tagger) and "lemma" in tagger.columns
        if tagger and has_model and engines.own_model(self.engine) is None:
            exceptions = self.engine.settings["exceptions"]
            self.engine = self._build(exceptions=exceptions, model=tagger.model)
        return self.engine

    def _model(self) -> Model | None:
        return engines.own_model(self._engine_beside(_tagger_in(self.nlp)))

    def __getstate__(self) -> dict[str, Any]:
        """Takes over the tagger's model first, so that the pickle names no unused package."""
        self._model()
        return super().__getstate__()

    def _settings(self) -> dict[str, Any]:
        """`keep_names` is saved in the config, as `use_tags` and `overwrite` are."""
        settings, exceptions = super()._settings(), self.engine.settings["exceptions"]
        return settings | ({"exceptions": exceptions} if exceptions else {})

    def _fit(
        self, examples: Iterable[Example], nlp: Language | None, lexicon: str | None, extend: bool
    ) -> None:
        """If the tagger is trained in the same way, they share that model."""
        if _tagger_training(nlp) == (lexicon, extend) and self._options.get("model") is None:
            self._await_tagger(nlp)
        else:
            super()._fit(examples, nlp, lexicon, extend)

    def _stay_frozen(self, examples: Iterable[Example], nlp: Language | None) -> None:
        if _tagger_training(nlp) and self._options.get("model") is None:
            self._await_tagger(nlp)
        else:
            super()._stay_frozen(examples, nlp)

    def _await_tagger(self, nlp: Language | None) -> None:
        """The tagger may be trained after this call, so its model is taken over on first use."""
        vars(self).pop("engine", None)
        show_scores(nlp, [column.score for column in self._COLUMNS])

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
        nlp = self._pipeline_of(doc)
        strings, tagger = doc.vocab.strings, _tagger_in(nlp)
        engine: Any = self._engine_beside(tagger)
        if not len(doc):
            return doc
        if tagger and tagger.model is not engine.model:
            tagger = None  # Another model's tags are obeyed as any other component's are.
        annotations = [TAG, POS] if self.use_tags else []
        rows, given = tagging.read_columns(doc, annotations, bool(tagger or engine.model))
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


def _tagger_training(nlp: Language | None) -> tuple[str | None, bool] | None:
    """Returns the `lexicon` and `extend` of the pipeline's tagger, if its config trains it."""
    if nlp is None:
        return None
    blocks = nlp.config.interpolate()["initialize"]["components"]
    for name, factory in nlp.pipe_factories.items():
        block = blocks.get(name, {})
        if factory == "textnorm_tagger" and block.get("train"):
            return block.get("lexicon"), block.get("extend", False)
    return None


def _tags_are_guesses(nlp: Language | None) -> bool:
    """Whether a trained component set the tags. It errs as often as ours, so they are hints."""
    return nlp is not None and any(
        getattr(component, "is_trainable", False)
        and {"token.tag", "token.pos"} & set(nlp.get_pipe_meta(name).assigns)
        for name, component in nlp.pipeline
    )

"""The component `textnorm_tagger`."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

import numpy as np
from spacy.language import Language
from spacy.strings import StringStore
from spacy.tokens import Doc

from ..core import engines
from ..core.tokens._arrays import strings_of
from .attributes import tagging
from .base import Scorer, language_of
from .models.holder import Column, ModelHolder


@Language.factory(
    "textnorm_tagger",
    assigns=["token.tag", "token.pos", "token.morph"],
    default_config={
        "model": None,
        "overwrite": False,
        "scorer": {"@scorers": "textnorm.tagger_scorer.v1"},
    },
)
def make_tagger(
    nlp: Language, name: str, overwrite: bool, scorer: Callable | None, model: str | None = None
) -> "Tagger":
    """Make the component from its config. `Tagger` explains the options."""
    return Tagger(nlp, name, overwrite, scorer, model)


class Tagger(ModelHolder[engines.Tagger]):
    """The component `textnorm_tagger`: parts of speech, tags and features.

    In English it sets `token.tag_` to a Penn Treebank tag, and `token.pos_` and `token.morph` as
    Universal Dependencies defines them. Any other model sets those that its treebank had. It reads
    the sentences and the corrections that components before it have set. `textnorm_lemmatizer`
    shares its work, and gives the lemmas that go with these tags.

    Config:
        model: The path of a file from `textnorm train tagger`. By default it is the installed
            model: English, or that of the language's package.
        overwrite: Whether to replace values that are set already. If they are kept, what is missing
            is chosen to go with them.
        scorer: The function that `nlp.evaluate` scores it with. The default gives `tag_acc`,
            `pos_acc` and `morph_acc`.

    Raises:
        ValueError: If there is no model for the pipeline's language, or `model` is damaged or is
            for another language.

    >>> import spacy
    >>> nlp = spacy.blank("en")
    >>> _ = nlp.add_pipe("textnorm_tagger")
    >>> [(token.tag_, token.pos_) for token in nlp("We have had lunch")]
    [('PRP', 'PRON'), ('VBP', 'AUX'), ('VBN', 'VERB'), ('NN', 'NOUN')]
    """

    _COLUMNS = (
        Column("tag", "TAG", "tag_acc"),
        Column("pos", "POS", "pos_acc"),
        Column("features", "MORPH", "morph_acc"),
    )

    def __init__(
        self,
        nlp: Language,
        name: str,
        overwrite: bool,
        scorer: Scorer | None,
        model: str | None = None,
    ) -> None:
        self.overwrite, self._strings = overwrite, nlp.vocab.strings
        self._language = language_of(nlp)
        super().__init__(nlp, name, {"model": model}, scorer)

    @property
    def labels(self) -> tuple[str, ...]:
        """The values that it can give `token.tag_`, or without those `token.pos_`, in order."""
        with suppress(OSError, ValueError):  # spaCy asks before it has loaded or trained the model.
            return self.engine.labels
        return ()

    def _register(self) -> None:
        tagging.TAGGERS.add(self)

    def _build(self, **options: Any) -> engines.Tagger:
        engine = engines.tagger_for(self._language, options.get("model"))
        _add_labels(engine, self._strings)  # Strings first added in a memory zone would get lost.
        return engine

    def __call__(self, doc: Doc) -> Doc:
        """Set the tags, parts of speech and features of a Doc.

        Args:
            doc: The Doc to annotate.

        Returns:
            The same Doc.

        >>> import spacy
        >>> nlp = spacy.blank("en")
        >>> nlp.add_pipe("textnorm_tagger")(nlp.make_doc("two geese"))[1].morph
        Number=Plur
        """
        if not len(doc):
            return doc
        engine, strings = self.engine, doc.vocab.strings
        rows, kept = tagging.read_columns(doc, tagging.COLUMNS)
        if strings is not self._strings:
            _add_labels(engine, strings)
        if not np.count_nonzero(kept):
            return doc.from_array(tagging.COLUMNS, tagging.tagging_of(engine, doc, rows).columns)
        if self.overwrite:  # A column that the model never learned is still kept.
            preferred, other = tagging.tagging_of(engine, doc, rows).columns, kept
        else:
            pairs = zip(strings_of(kept[:, 0], strings), strings_of(kept[:, 1], strings))
            allowed = [engine.tags_allowed(*pair) for pair in pairs]
            preferred, other = kept, tagging.tag(engine, doc, rows, allowed).columns
        columns: Any = np.where(preferred, preferred, other)
        return doc.from_array(tagging.COLUMNS, columns)


def _add_labels(engine: engines.Tagger, strings: StringStore) -> None:
    for tag, _, features in engine.annotations:
        for label in (tag, features or tagging.NO_FEATURES):
            strings.add(label, allow_transient=False)  # type: ignore[call-arg]

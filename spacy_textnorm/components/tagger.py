"""The component `textnorm_tagger`."""

from collections.abc import Callable
from typing import Any

import numpy as np
from spacy.language import Language
from spacy.strings import StringStore
from spacy.tokens import Doc

from ..core import engines
from ..core.tokens._arrays import strings_of
from .attributes import tagging
from .base import Component, Scorer, language_of


@Language.factory(
    "textnorm_tagger",
    assigns=["token.tag", "token.pos", "token.morph"],
    default_config={"overwrite": False, "scorer": {"@scorers": "textnorm.tagger_scorer.v1"}},
    default_score_weights={
        "tag_acc": 0.4,
        "pos_acc": 0.4,
        "morph_acc": 0.2,
        "morph_per_feat": None,
    },
)
def make_tagger(nlp: Language, name: str, overwrite: bool, scorer: Callable | None) -> "Tagger":
    """Make the component from its config. `Tagger` explains the options."""
    return Tagger(nlp, name, overwrite, scorer)


class Tagger(Component[engines.Tagger]):
    """The component `textnorm_tagger`: parts of speech of English words, with no download.

    It sets `token.tag_` to a Penn Treebank tag, and `token.pos_` and `token.morph` as Universal
    Dependencies defines them. It reads the sentences and the corrections that components before it
    have set. `textnorm_lemmatizer` shares its work, and gives the lemmas that go with these tags.

    Config:
        overwrite: Whether to replace values that are set already. If they are kept, what is missing
            is chosen to go with them.
        scorer: The function that `nlp.evaluate` scores it with. The default gives `tag_acc`,
            `pos_acc` and `morph_acc`.

    Raises:
        ValueError: If the pipeline's language is not English.

    >>> import spacy
    >>> nlp = spacy.blank("en")
    >>> _ = nlp.add_pipe("textnorm_tagger")
    >>> [(token.tag_, token.pos_) for token in nlp("We have had lunch")]
    [('PRP', 'PRON'), ('VBP', 'AUX'), ('VBN', 'VERB'), ('NN', 'NOUN')]
    """

    _language = "en"  # Pickles from releases up to 0.3 do not have it.

    def __init__(self, nlp: Language, name: str, overwrite: bool, scorer: Scorer | None) -> None:
        self.overwrite, self._strings = overwrite, nlp.vocab.strings
        self._language = language_of(nlp)
        super().__init__(nlp, name, {}, scorer)
        self._add_labels(self._strings)  # Strings that are first added in a memory zone get lost.

    @property
    def labels(self) -> tuple[str, ...]:
        """The values that it can give `token.tag_`, in sorted order."""
        return self.engine.labels

    def _register(self) -> None:
        tagging.TAGGERS.add(self)

    def _build(self, **options: Any) -> engines.Tagger:
        return engines.tagger_for(self._language)

    def _settings(self) -> dict[str, Any]:
        return {}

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
        rows, kept = tagging.read_columns(doc, [] if self.overwrite else tagging.COLUMNS)
        if strings is not self._strings:
            self._add_labels(strings)
        if not np.count_nonzero(kept):
            return doc.from_array(tagging.COLUMNS, tagging.tagging_of(engine, doc, rows).columns)
        pairs = zip(strings_of(kept[:, 0], strings), strings_of(kept[:, 1], strings))
        ours = tagging.tag(engine, doc, rows, [engine.tags_allowed(*pair) for pair in pairs])
        columns: Any = np.where(kept, kept, ours.columns)
        return doc.from_array(tagging.COLUMNS, columns)

    def _add_labels(self, strings: StringStore) -> None:
        for tag, _, features in self.engine.annotations:
            for label in (tag, features or tagging.NO_FEATURES):
                strings.add(label, allow_transient=False)  # type: ignore[call-arg]

"""The component `textnorm_lemmatizer`."""

from collections.abc import Callable
from typing import Any

import numpy as np
from spacy.attrs import LEMMA, ORTH, POS, SENT_START, TAG
from spacy.language import Language
from spacy.tokens import Doc

from ..core.languages.rule_tables import language_name
from ..core.lemma import lemmatizer
from ..core.lemma.tags import TAGS_BY_NAME
from ..core.tokens._arrays import strings_of
from .attributes import corrections, extensions
from .base import Component, Scorer, language_of


@Language.factory(
    "textnorm_lemmatizer",
    assigns=["token.lemma", "token._.morphemes"],
    default_config={
        "exceptions": None,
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
) -> "Lemmatizer":
    """Make the component from its config. `Lemmatizer` explains the options."""
    language_name(language_of(nlp), "lemmatizer", only="english")
    return Lemmatizer(nlp, name, {"exceptions": exceptions}, use_tags, overwrite, scorer)


class Lemmatizer(Component[lemmatizer.Lemmatizer | None]):
    """The component `textnorm_lemmatizer`: lemmas of English words in context, with no download.

    It sets `token.lemma_` and `token._.morphemes`. It has a tagger of its own, and it reads the
    corrections of a speller that ran before it.

    Config:
        exceptions: Your own lemmas, as a mapping from words, or as the path of a table with two
            columns. A word in lower case matches in any case.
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
    nlp: Language | None = None

    def __init__(
        self,
        nlp: Language,
        name: str,
        options: dict[str, Any],
        use_tags: bool,
        overwrite: bool,
        scorer: Scorer | None,
    ) -> None:
        self.nlp, self.use_tags, self.overwrite = nlp, use_tags, overwrite
        super().__init__(nlp, name, options, scorer)

    def _register(self) -> None:
        extensions.register("morphemes")

    def _build(self, **options: Any) -> lemmatizer.Lemmatizer | None:
        """With no exceptions it is None, which stands for the one that all pipelines share."""
        exceptions = options.get("exceptions")
        return None if exceptions is None else lemmatizer.Lemmatizer(exceptions)

    def _settings(self) -> dict[str, Any]:
        return self.engine.settings if self.engine else {}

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
        engine = self.engine or lemmatizer.english()
        if not len(doc):
            return doc
        strings = doc.vocab.strings
        rows = doc.to_array([ORTH, SENT_START])
        for i, word in corrections.changed_tokens(doc).items() if doc.user_data else ():
            if word:  # a word that was joined to the one before keeps a lemma of its own
                rows[i, 0] = strings.add(word)
        column: Any
        if self.use_tags and (doc.has_annotation(TAG) or doc.has_annotation(POS)):
            pairs = zip(*(strings_of(column, strings) for column in doc.to_array([TAG, POS]).T))
            tags = [TAGS_BY_NAME.get(tag) or TAGS_BY_NAME.get(pos) for tag, pos in pairs]
            words = strings_of(rows[:, 0], strings)
            starts = np.flatnonzero(rows[:, 1] == 1).tolist()
            firm = None if self._tags_are_guesses() else tags
            lemmas = engine.in_context(words, starts, firm, hints=tags)
            column = np.array([strings.add(lemma) for lemma in lemmas], np.uint64)
        else:
            column = engine.lemma_hashes(rows, strings)
        if not self.overwrite:
            given = doc.to_array(LEMMA)
            column = np.where(given, given, column)
        return doc.from_array([LEMMA], column)

    def _tags_are_guesses(self) -> bool:
        """Whether a trained component made them. It errs as often as ours, so it only advises."""
        nlp = self.nlp
        return nlp is not None and any(
            getattr(component, "is_trainable", False)
            and {"token.tag", "token.pos"} & set(nlp.get_pipe_meta(name).assigns)
            for name, component in nlp.pipeline
        )

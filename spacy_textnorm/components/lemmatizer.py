"""The component `textnorm_lemmatizer`."""

from collections.abc import Callable
from typing import Any

import numpy as np
from spacy.attrs import LEMMA, POS, TAG
from spacy.language import Language
from spacy.tokens import Doc

from ..core.english.lemmas import lemmatizer
from ..core.english.tags import TAGS_BY_NAME
from ..core.languages.rule_tables import language_name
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
    language_name(language_of(nlp), "lemmatizer", only="english")
    options = {"exceptions": exceptions}
    return Lemmatizer(nlp, name, options, use_tags, overwrite, scorer, keep_names)


class Lemmatizer(PipelineReader[lemmatizer.Lemmatizer | None]):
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
    keep_names = False  # as in a pickle that has none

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
        self.keep_names = keep_names
        self.nlp, self.use_tags, self.overwrite = nlp, use_tags, overwrite
        super().__init__(nlp, name, options, scorer)

    def _register(self) -> None:
        extensions.register("morphemes")

    def _build(self, **options: Any) -> lemmatizer.Lemmatizer | None:
        """With the defaults it is None, which stands for the one that all pipelines share."""
        return lemmatizer.unless_default(options.get("exceptions"), self.keep_names)

    def _settings(self) -> dict[str, Any]:
        """`keep_names` is left to the config, as `use_tags` and `overwrite` are."""
        return {"exceptions": self.engine.settings["exceptions"]} if self.engine else {}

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
        nlp = self._pipeline_of(doc)
        strings, is_shared = doc.vocab.strings, _shares_tagging(nlp)
        rows, given = tagging.read_columns(doc, [TAG, POS] if self.use_tags else [], is_shared)
        ours = tagging.tagging_of(doc, rows) if is_shared else None
        if ours and self.use_tags:  # what is left is what others have set
            given = given * (given != ours.columns()[:, :2])
        column: Any
        if np.count_nonzero(given):
            pairs = zip(*(strings_of(column, strings) for column in given.T))
            tags = [TAGS_BY_NAME.get(tag) or TAGS_BY_NAME.get(pos) for tag, pos in pairs]
            words = strings_of(rows[:, 0], strings)
            starts = np.flatnonzero(rows[:, 1] == 1).tolist()
            firm = None if _tags_are_guesses(nlp) else tags
            lemmas = engine.in_context(words, starts, firm, hints=tags)
            column = np.array([strings.add(lemma) for lemma in lemmas], np.uint64)
        else:
            column = engine.tagger.lemma_hashes(rows, strings, ours.tags if ours else None)
        if not self.overwrite:
            kept = doc.to_array(LEMMA)
            column = np.where(kept, kept, column)
        return doc.from_array([LEMMA], column)


def _shares_tagging(nlp: Language | None) -> bool:
    """Whether our tagger is in the pipeline, before the lemmatizer or after it."""
    for _, component in nlp._components if nlp else ():  # `pipeline` is a slow copy
        if hasattr(component, "shares_tagging"):
            return True
    return False


def _tags_are_guesses(nlp: Language | None) -> bool:
    """Whether a trained component made them. It errs as often as ours, so it only advises."""
    return nlp is not None and any(
        getattr(component, "is_trainable", False)
        and {"token.tag", "token.pos"} & set(nlp.get_pipe_meta(name).assigns)
        for name, component in nlp.pipeline
    )

"""The component `textnorm_sentencizer`."""

from collections.abc import Callable, Iterable
from typing import Any

import numpy as np
from spacy.attrs import IDX, SENT_START
from spacy.language import Language
from spacy.tokens import Doc
from spacy.training import Example

from ..core.options import boolean, word_list
from ..core.sentences.splitter import SentenceSplitter, open_splitter
from ..core.tokens._arrays import mark_starts
from .attributes import extensions
from .attributes.doc_cache import text_of
from .attributes.userdata import Entry
from .base import Component, Scorer, language_of
from .configs import show_scores
from .punct_chars import spans_by_marks


@Language.factory(
    "textnorm_sentencizer",
    assigns=["token.is_sent_start", "doc.sents"],
    default_config={
        "abbreviations": None,
        "model": None,
        "newline": "wrap",
        "punctuation_only": False,
        "threshold": 0.5,
        "punct_chars": None,
        "probabilities": False,
        "overwrite": False,
        "scorer": {"@scorers": "textnorm.sentencizer_scorer.v1"},
    },
)
def make_sentencizer(
    nlp: Language,
    name: str,
    abbreviations: list[str] | str | None,
    model: str | None,
    newline: str,
    punctuation_only: bool,
    threshold: float,
    punct_chars: list[str] | None,
    probabilities: bool,
    overwrite: bool,
    scorer: Callable | None,
) -> "Sentencizer":
    """Make the component from its config. `Sentencizer` explains the options."""
    options = {
        "language": language_of(nlp),
        "abbreviations": abbreviations,
        "model": model,
        "newline": newline,
        "punctuation_only": punctuation_only or bool(punct_chars),
        "threshold": threshold,
    }
    return Sentencizer(nlp, name, options, punct_chars, probabilities, overwrite, scorer)


class Sentencizer(Component[SentenceSplitter]):
    """The component `textnorm_sentencizer`: sentences by rules and, in English, a small model.

    It sets `token.is_sent_start`, and so `doc.sents`. Put it before any parser.

    Config:
        abbreviations: More abbreviations, such as "approx.", as a list or as a file's path.
        model: The path of a file from `textnorm train sentences`: learned abbreviations or, if
            it was trained with `--supervised`, a sentence model.
        newline: What a single line break means. With "wrap" it is a space, except between blocks
            such as list items and headings. With "space" it is always a space, and with "end" it
            always ends a sentence.
        punctuation_only: Whether only . ! ? and their kin may end a sentence, besides a blank line.
        threshold: The probability, from 0 to 1, at which a doubtful gap is cut.
        punct_chars: The only marks that end a sentence, besides a blank line.
        probabilities: Whether to set `token._.sent_start_probability` too.
        overwrite: Whether to replace sentence starts that are set already.
        scorer: The function that `nlp.evaluate` scores it with. The default gives `sents_f`.

    Raises:
        ValueError: If an option's value is unknown or out of range.

    >>> import spacy
    >>> nlp = spacy.blank("en")
    >>> _ = nlp.add_pipe("textnorm_sentencizer")
    >>> [sentence.text for sentence in nlp("Dr. Li left. We stayed.").sents]
    ['Dr. Li left.', 'We stayed.']
    """

    FILES = ("abbreviations", "model")
    punct_chars: set[str] | None = None

    def __init__(
        self,
        nlp: Language,
        name: str,
        options: dict[str, Any],
        punct_chars: list[str] | None,
        probabilities: bool,
        overwrite: bool,
        scorer: Scorer | None,
    ) -> None:
        self.punct_chars = set(punct_chars) if punct_chars else None
        self.probabilities, self.overwrite = probabilities, overwrite
        super().__init__(nlp, name, options, scorer)

    def _given(self) -> dict[str, Any]:
        return self._options | {"punct_chars": sorted(self.punct_chars or ())}

    def _with_overrides(
        self, settings: dict[str, Any], overridden: dict[str, Any]
    ) -> dict[str, Any]:
        """Applies the overrides, handling the two settings that depend on more than one option.

        `punctuation_only` follows `punct_chars`, and the saved abbreviations are the user's
        followed by the model's. A file is read again only if the two lists cannot be separated.
        """
        options, saved = self._options, settings["abbreviations"]
        merged = super()._with_overrides(settings, overridden)
        if "punct_chars" in overridden:
            merged["punctuation_only"] = options["punctuation_only"]
        if "model" in settings:  # A supervised model keeps its own abbreviations.
            return merged
        if "model" in overridden and overridden["model"] is not None:
            merged["abbreviations"] = options["abbreviations"]
        elif "abbreviations" in overridden and "model" not in overridden and options["model"]:
            if isinstance(own := overridden["abbreviations"] or [], list):
                new = word_list("abbreviations", options["abbreviations"])
                merged["abbreviations"] = new + saved[len(own) :]
            else:
                merged["model"] = options["model"]
        return merged

    def _register(self) -> None:
        if self.probabilities:
            extensions.register("sent_start_probability")

    def _build(self, model: str | bytes | None = None, **options: Any) -> SentenceSplitter:
        return open_splitter(model, **options)

    def initialize(
        self,
        get_examples: Callable[[], Iterable[Example]] | None = None,
        *,
        nlp: Language | None = None,
        train: bool = False,
    ) -> None:
        """Train a model on a corpus's sentences, if asked to. `spacy train` calls this for you.

        Args:
            get_examples: A function that gives the corpus, as spaCy's Examples. A Doc that has no
                sentence starts is taken for one sentence.
            nlp: The pipeline, whose scores then include `sents_f`.
            train: Whether to train, from the component's block under `[initialize.components]`.
                By default the component stays as it is.

        Raises:
            ValueError: If the corpus has no boundaries to learn from.

        >>> import spacy
        >>> nlp = spacy.blank("en")
        >>> orders = ["turn the light on", "play some music", "turn it off"] * 10
        >>> corpus = [spacy.training.Example.from_dict(nlp(text), {}) for text in orders]
        >>> nlp.add_pipe("textnorm_sentencizer").initialize(lambda: corpus, nlp=nlp, train=True)
        >>> list(nlp("turn it on play some music").sents)
        [turn it on, play some music]
        """
        if not boolean("train", train):
            return
        from ..core.sentences.training.passages import lines_of
        from ..core.sentences.training.supervised import train_sentences
        from ..core.treebank.examples import from_docs

        docs = (example.reference for example in (get_examples or list)())
        lines, settings = lines_of([from_docs(docs, "the training corpus")]), self.engine.settings
        self.engine = self._build(
            **settings | {"model": train_sentences(lines, settings["language"])}
        )
        show_scores(nlp or self._pipeline(), ["sents_f"])

    def __call__(self, doc: Doc) -> Doc:
        """Set the sentence starts of a Doc.

        Args:
            doc: The Doc to annotate.

        Returns:
            The same Doc.

        Raises:
            ValueError: If the Doc is parsed already, since its heads might cross our sentences.

        >>> import spacy
        >>> nlp = spacy.blank("en")
        >>> list(nlp.add_pipe("textnorm_sentencizer")(nlp.make_doc("We ate. We ran.")).sents)
        [We ate., We ran.]
        """
        if not len(doc):
            return doc
        if doc[0].dep or doc[-1].dep:
            raise ValueError(
                f"{self.name} cannot set sentences in a parsed Doc: add it with before='parser'"
            )
        text = text_of(doc)
        spans = self.engine.spans(text)
        if self.punct_chars:
            spans = spans_by_marks(doc, spans, set(self.punct_chars))
        starts: Any = doc.to_array(IDX)
        mark_starts(starts, spans)
        if not self.overwrite and doc.has_annotation(SENT_START):
            given = doc.to_array(SENT_START)
            starts = np.where(given, given, starts)
        doc.from_array([SENT_START], starts)
        if self.probabilities:
            firm = [(start, 1.0) for start, _ in spans[1:]]
            weighed = [(0, 1.0), *(firm if self.punct_chars else self.engine.boundaries(text))]
            entries = [Entry(at, text[at], [chance], True) for at, chance in weighed]
            extensions.PROBABILITIES.replace(doc, entries)
        return doc

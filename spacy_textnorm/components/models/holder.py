"""The base class of the tagger and the lemmatizer, which may hold a trained model."""

import warnings
from collections.abc import Callable, Iterable
from functools import partial
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

import srsly
from spacy.language import Language
from spacy.training import Example

from ...core import engines
from ...core.io.files import PathLike
from ...core.io.writing import replacing
from ...core.languages.packages import Package, named_package
from ...core.morphology.model import Model
from ...core.options import boolean
from ..base import Component, Engine
from ..configs import is_reading_config, show_scores
from . import storage

_EXAMPLES_CHECKED = 10  # for gold annotations that a frozen component could have learned from


class Column(NamedTuple):
    """A column of a model that a component writes, with its names in spaCy."""

    name: str
    attribute: str
    score: str


class ModelHolder(Component[Engine]):
    """A subclass sets `_language` first. Its engine is a tagger or a lemmatizer."""

    _COLUMNS: tuple[Column, ...] = ()
    _language = "en"  # Pickles from releases up to 0.3 do not have it.

    def _without_files(self, options: dict[str, Any]) -> dict[str, Any] | None:
        """A pipeline that is built from a config may yet be trained, or load its saved model."""
        needs_model = options.get("model") is not None or not engines.is_english(self._language)
        return None if needs_model and is_reading_config() else super()._without_files(options)

    def _model(self) -> Model | None:
        """Returns the user's own model. An installed one is not saved with a pipeline."""
        return engines.own_model(self.engine)  # type: ignore[arg-type]

    def _package(self) -> Package | None:
        return engines.package_of(self.engine)  # type: ignore[arg-type]

    def _settings(self) -> dict[str, Any]:
        model, package = self._model(), self._package()
        settings: dict[str, Any] = {} if model is None else {"model": memoryview(model.file.data)}
        return settings | ({} if package is None else {"package": package.name})

    def _with_files(self, settings: dict[str, Any], folder: Path | None) -> dict[str, Any]:
        if "package" in settings:
            named_package(self._language, settings["package"])
        if isinstance(name := settings.get("model"), str):
            return settings | {"model": storage.read_model(name, folder)}
        return settings

    def _write(self, path: PathLike, is_in_pipeline: bool) -> None:
        if not is_in_pipeline:
            return super()._write(path, is_in_pipeline)
        path, state = Path(path), self._state()
        earlier = storage.names_in(path)
        if (model := self._model()) is not None:
            storage.write_model(model, path.parent)
            state["settings"]["model"] = storage.file_name(model)
        with replacing(path) as file:
            file.write(srsly.msgpack_dumps(state))
        storage.remove_unused(earlier, path.parent)

    def initialize(
        self,
        get_examples: Callable[[], Iterable[Example]] | None = None,
        *,
        nlp: Language | None = None,
        train: bool | None = None,
        lexicon: str | None = None,
        extend: bool = False,
    ) -> None:
        """Train a model on a corpus, if asked to. `spacy train` calls this for you.

        The last three arguments come from the component's block under `[initialize.components]`.

        Args:
            get_examples: A function that gives the corpus, as spaCy's Examples.
            nlp: The pipeline, whose tokenizer the model is fitted to.
            train: Whether to train. By default the component stays as it is.
            lexicon: The path of a table with tabs: a form, its lemma, its part of speech, and
                perhaps its tags.
            extend: Whether to adapt the language's installed model, rather than start from nothing.

        Raises:
            ValueError: If the corpus has nothing to learn from, or the component is left without a
                model.

        Warns:
            UserWarning: If `train` is not set, though the corpus has annotations that only this
                component could learn.

        >>> import spacy
        >>> nlp = spacy.blank("en")
        >>> gold = {"words": ["book", "flights"], "pos": ["VERB", "NOUN"]}
        >>> example = spacy.training.Example.from_dict(nlp("book flights"), gold)
        >>> nlp.add_pipe("textnorm_tagger").initialize(lambda: [example] * 20, nlp=nlp, train=True)
        >>> nlp.get_pipe("textnorm_tagger").labels
        ('NOUN', 'SPACE', 'VERB')
        """
        nlp, examples = nlp or self._pipeline(), get_examples or list
        if train is not None and boolean("train", train):
            self._fit(examples(), nlp, lexicon, boolean("extend", extend))
        elif lexicon is not None or extend:
            raise ValueError(f"{self.name}: `lexicon` and `extend` need `train = true`")
        else:
            self._stay_frozen(examples() if train is None else (), nlp)

    def _fit(
        self, examples: Iterable[Example], nlp: Language | None, lexicon: str | None, extend: bool
    ) -> None:
        from ...core.morphology.training.sources import from_docs
        from ...core.morphology.training.trainer import Trainer

        base = engines.tagger_to_extend(self._language) if extend else None
        sentences = from_docs((example.reference for example in examples), "the training corpus")
        tokenize = partial(_token_spans, nlp) if nlp else None
        trainer = Trainer(sentences, self._language, tokenize, lexicon, base)
        self.engine = self._build(**self._options | {"model": trainer.train(sentences)})
        learned = self.engine.model.columns  # type: ignore[attr-defined]
        show_scores(nlp, [column.score for column in self._COLUMNS if column.name in learned])

    def _stay_frozen(self, examples: Iterable[Example], nlp: Language | None) -> None:
        self._model()  # This raises the error for a language with no model.
        others = (
            [nlp.get_pipe_meta(n) for n, pipe in nlp.pipeline if pipe is not self] if nlp else []
        )
        assigned = {name for meta in others for name in meta.assigns}
        unlearned = [a for _, a, _ in self._COLUMNS if f"token.{a.lower()}" not in assigned]
        docs = [example.reference for example in islice(examples, _EXAMPLES_CHECKED)]
        if any(doc.has_annotation(attribute) for doc in docs for attribute in unlearned):
            warnings.warn(
                f"{self.name} is frozen, and will not learn from the corpus. Set `train = true` "
                f"under [initialize.components.{self.name}], or `train = false` to hide this",
                stacklevel=3,
            )


def _token_spans(nlp: Language, text: str) -> list[tuple[int, int]]:
    return [(t.idx, t.idx + len(t)) for t in nlp.make_doc(text) if not t.is_space]

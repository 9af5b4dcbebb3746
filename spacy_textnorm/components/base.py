"""What the components share: settings that travel with a saved pipeline, and scoring."""

import sys
import weakref
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from pathlib import Path
from typing import Any, Generic, TypeVar

import srsly
from spacy.language import Language
from spacy.tokens import Doc
from spacy.training import Example
from spacy.util import raise_error

from .._support.reprs import with_options
from ..core.io.files import PathLike
from ..core.io.writing import replacing
from ..core.languages.packages import MissingPackageError, Package
from ..core.languages.rule_tables import is_language
from ..core.models.modelfile import ModelError
from .batches import batches
from .configs import overridden_options, protect_options, require_package

VERSION = 3
Engine = TypeVar("Engine")
Self = TypeVar("Self", bound="Serializable[Any]")
Scorer = Callable[..., dict[str, Any]]


def language_of(nlp: Language) -> str:
    """Returns the pipeline's language. A user's subclass has the language of its base class."""
    codes = [nlp.lang, *(getattr(kind, "lang", None) for kind in type(nlp).__mro__)]
    return next((code for code in codes if code and is_language(code)), "xx")


class Serializable(Generic[Engine]):
    """Holds and saves an engine, which is the object from `core` that does the work.

    The engine's `settings` can rebuild it without the files that they came from. spaCy creates a
    component from its config before it restores the saved state. The files that the config names
    may be gone by then, so they are not read until the engine is first used.
    """

    FILES: tuple[str, ...] = ()  # the options that may name a file
    _nlp: "weakref.ref[Language] | None" = None  # It is not pickled.

    def __init__(self, nlp: Language, options: dict[str, Any]) -> None:
        self._nlp, self._options = weakref.ref(nlp), options
        checkable = self._without_files(options)
        if checkable is not None:
            engine = self._build(**checkable)
            if checkable == options:
                self.engine = engine

    def __repr__(self) -> str:
        """Shows the public attributes, such as `name` and `overwrite`, and the engine's options."""
        public = {name: value for name, value in vars(self).items() if not name.startswith("_")}
        plain = {name: v for name, v in public.items() if isinstance(v, bool | str | set)}
        return with_options(self, {"name": None} | plain | self._shown_settings())

    def _shown_settings(self) -> dict[str, Any]:
        """Until the engine is built, these are the config's options, so that no file is read."""
        return self._settings() if "engine" in vars(self) else self._options

    def _without_files(self, options: dict[str, Any]) -> dict[str, Any] | None:
        """Returns the options that can be checked now, or None if everything needs a file."""
        return options | {name: None for name in self.FILES if isinstance(options[name], str)}

    def _build(self, **options: Any) -> Engine:
        """Creates the engine, from the config's options or from its own saved `settings`."""
        raise NotImplementedError

    @cached_property
    def engine(self) -> Engine:
        """The object that does the work. Making it reads any files that the options name."""
        return self._build(**self._options)

    def __getstate__(self) -> dict[str, Any]:
        """Creates the engine now, so that the pickle includes the contents of any files."""
        return vars(self) | {"engine": self.engine, "_nlp": None}

    def _pipeline(self) -> Language | None:
        return self._nlp() if self._nlp else None

    def _settings(self) -> dict[str, Any]:
        return self.engine.settings  # type: ignore[attr-defined]

    def _package(self) -> Package | None:
        """Returns the language package that the engine cannot do without."""
        return None

    def _state(self) -> dict[str, Any]:
        """Versions 2 and 3 only added settings, each with a default, so none needs a migration."""
        return {"kind": type(self).__name__, "version": VERSION, "settings": self._settings()}

    def to_bytes(self, *, exclude: Iterable[str] = ()) -> bytes:
        """Save the settings, with the contents of any files that they name.

        Args:
            exclude: Has no effect, and is accepted because spaCy passes it.

        Returns:
            The bytes, which `from_bytes` reads.

        >>> import spacy
        >>> nlp = spacy.blank("en")
        >>> stemmer = nlp.add_pipe("textnorm_stemmer")
        >>> type(stemmer.to_bytes())
        <class 'bytes'>
        """
        return srsly.msgpack_dumps(self._state())

    def from_bytes(self: Self, data: bytes, *, exclude: Iterable[str] = ()) -> Self:
        """Replace the settings by those that `to_bytes` saved.

        Args:
            data: The bytes.
            exclude: Has no effect, and is accepted because spaCy passes it.

        Returns:
            This object.

        Raises:
            ValueError: If the bytes are damaged, are another kind's, or need a newer release.

        >>> import spacy
        >>> nlp = spacy.blank("en")
        >>> stemmer = nlp.add_pipe("textnorm_stemmer")
        >>> stemmer.from_bytes(stemmer.to_bytes()) is stemmer
        True
        """
        return self._restore(data, {})

    def _with_files(self, settings: dict[str, Any], folder: Path | None) -> dict[str, Any]:
        """Returns the saved settings, with the contents of any files that `_write` put beside."""
        return settings

    def _restore(
        self: Self, data: bytes, overridden: dict[str, Any], folder: Path | None = None
    ) -> Self:
        kind = type(self).__name__
        try:
            state = srsly.msgpack_loads(data)
            if state["version"] > VERSION:
                raise ModelError(
                    f"the saved {kind} has format version {state['version']}: "
                    "upgrade spacy-textnorm to read it"
                )
            if state["kind"] != kind:
                raise ValueError(f"it holds a {state['kind']}")
            settings = self._with_files(state["settings"], folder)
            if not overridden:
                self.engine = self._build(**settings)
        except (ModelError, MissingPackageError):
            raise
        except (ValueError, LookupError, TypeError) as error:
            raise ModelError(f"the saved {kind} is damaged: {error!r}") from error
        if overridden:  # An error in these options must not be reported as a damaged file.
            self.engine = self._build(**self._with_overrides(settings, overridden))
        return self

    def _with_overrides(
        self, settings: dict[str, Any], overridden: dict[str, Any]
    ) -> dict[str, Any]:
        """Returns the saved settings, with the overridden options taken from this instance."""
        return settings | {name: v for name, v in self._options.items() if name in overridden}

    def to_disk(self, path: PathLike, *, exclude: Iterable[str] = ()) -> None:
        """Write what `to_bytes` gives to a file. `nlp.to_disk` calls this for you.

        Args:
            path: The file to write. One that exists is replaced only once the new one is whole.
            exclude: What spaCy is leaving out. Nothing of ours can be left out.

        Raises:
            OSError: If the file cannot be written.

        >>> import spacy
        >>> nlp = spacy.blank("en")
        >>> stemmer = nlp.add_pipe("textnorm_stemmer")
        >>> stemmer.to_disk("stemmer.bin")
        """
        # When a pipeline saves itself, it excludes the vocabulary here.
        is_in_pipeline = "vocab" in exclude
        self._write(path, is_in_pipeline)
        if is_in_pipeline and (package := self._package()):
            require_package(self._pipeline(), Path(path).parent, package)

    def _write(self, path: PathLike, is_in_pipeline: bool) -> None:
        data = self.to_bytes()
        with replacing(path) as file:
            file.write(data)

    def from_disk(self: Self, path: PathLike, *, exclude: Iterable[str] = ()) -> Self:
        """Replace the settings by those in a file, except for any that `spacy.load` overrides.

        Args:
            path: The file that `to_disk` wrote.
            exclude: What spaCy is leaving out. Nothing of ours can be left out.

        Returns:
            This object.

        Raises:
            ValueError: If the file is damaged, is another kind's, or needs a newer release.
            OSError: If the file cannot be read.

        >>> import spacy
        >>> nlp = spacy.blank("en")
        >>> stemmer = nlp.add_pipe("textnorm_stemmer")
        >>> stemmer.to_disk("stemmer.bin")
        >>> stemmer.from_disk("stemmer.bin") is stemmer
        True
        """
        nlp, overridden = self._pipeline(), {}
        # When a pipeline loads itself, it excludes the vocabulary here, and sets its path last.
        if nlp is not None and "vocab" in exclude and nlp.path is None:
            overridden = overridden_options(nlp, Path(path))
        # The saved state is for another factory.
        if "factory" in overridden or "@tokenizers" in overridden:
            return self
        return self._restore(Path(path).read_bytes(), overridden, Path(path).parent)


class Component(Serializable[Engine]):
    """A pipeline component. A subclass defines `_build` and `__call__`, and perhaps `_register`."""

    _error_handler: Callable[..., Any] = staticmethod(raise_error)

    def __init__(
        self, nlp: Language, name: str, options: dict[str, Any], scorer: Scorer | None = None
    ) -> None:
        self.name, self.scorer = name, scorer
        self._register()
        super().__init__(nlp, options)

    @property
    def name(self) -> str:
        """The component's name in its pipeline."""
        return vars(self)["name"]

    @name.setter
    def name(self, name: str) -> None:
        """Is set by spaCy at the end of `add_pipe`, when our config section first exists."""
        vars(self)["name"] = name
        # This call is also the only sign that spaCy has sourced us into another pipeline.
        caller = sys._getframe(1).f_locals.get("self")
        if isinstance(caller, Language) and caller is not self._pipeline():
            self._join(caller)
        if (nlp := self._pipeline()) is not None and (name, self) in nlp.components:
            protect_options(nlp.get_pipe_config(name), self._given())

    def _join(self, nlp: Language) -> None:
        """Attaches the component to a pipeline, as `add_pipe(source=...)` does."""
        self._nlp = weakref.ref(nlp)

    def _given(self) -> dict[str, Any]:
        """Returns the options that may hold a user's text."""
        return self._options

    def _register(self) -> None:
        """Declares what this process must know of it, such as its extension attributes."""

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        if state.get("engine", self) is None:  # Releases up to 0.3 stored None for a shared engine.
            del self.engine
        self._register()  # A spawned worker has no extensions yet.

    def __call__(self, doc: Doc) -> Doc:
        """Annotate a Doc, and return it."""
        raise NotImplementedError

    def pipe(self, stream: Iterable[Doc], *, batch_size: int = 128) -> Iterator[Doc]:
        """Annotate each of many Docs.

        An error goes to the error handler, which by default raises it.

        Args:
            stream: The Docs.
            batch_size: The most Docs that it reads ahead. It also stops at 100,000 characters.
                With 1, each Doc is given as soon as it comes.

        Yields:
            The Docs, in order.

        >>> import spacy
        >>> nlp = spacy.blank("en")
        >>> stemmer = nlp.add_pipe("textnorm_stemmer")
        >>> [doc[0]._.stem for doc in stemmer.pipe(map(nlp.make_doc, ["cats", "ponies"]))]
        ['cat', 'poni']
        """
        annotate = self.__call__
        for batch in batches(stream, batch_size):
            done: list[Doc] = []
            for doc in batch:
                try:
                    done.append(annotate(doc))
                except Exception as error:
                    yield from done  # The handler may raise, and these Docs must not be lost.
                    done = []
                    self._error_handler(self.name, self, [doc], error)
            yield from done

    def get_error_handler(self) -> Callable[..., Any]:
        """Give the function that `pipe` calls for a Doc that fails.

        Returns:
            What `set_error_handler` was given or, by default, a function that raises the error.

        >>> import spacy
        >>> stemmer = spacy.blank("en").add_pipe("textnorm_stemmer")
        >>> stemmer.get_error_handler() is spacy.util.raise_error
        True
        """
        return self._error_handler

    def set_error_handler(self, error_handler: Callable[..., Any]) -> None:
        """Choose what `pipe` does with a Doc that fails, as `nlp.set_error_handler` does.

        Args:
            error_handler: A function of the component's name, the component, a list with the Doc,
                and the exception. If it returns, the Doc is skipped.

        >>> import spacy
        >>> nlp = spacy.blank("en")
        >>> stemmer = nlp.add_pipe("textnorm_stemmer")
        >>> stemmer.set_error_handler(spacy.util.ignore_error)
        """
        self._error_handler = error_handler

    def score(self, examples: Iterable[Example], **options: Any) -> dict[str, Any]:
        """Score some annotated Docs against their gold ones. `nlp.evaluate` calls this for you.

        Args:
            examples: spaCy's Examples, each with a predicted Doc and a reference.
            **options: Passed to the scorer.

        Returns:
            The scores by name. It is empty if the component has no scorer.

        >>> import spacy
        >>> nlp = spacy.blank("en")
        >>> stemmer = nlp.add_pipe("textnorm_stemmer")
        >>> example = spacy.training.Example.from_dict(nlp("cat cats"), {"lemmas": ["cat", "cat"]})
        >>> stemmer.score([example])["stem_f"]
        1.0
        """
        return self.scorer(examples, **options) if self.scorer else {}


class PipelineReader(Component[Engine]):
    """A component whose work depends on what else is in its pipeline.

    After it is sourced into a second pipeline it belongs to both. A Doc's vocabulary shows which of
    them is running.
    """

    nlp: Language | None = None  # the pipeline that it joined last, which is pickled too
    _earlier: "tuple[weakref.ref[Language], ...]" = ()

    def _join(self, nlp: Language) -> None:
        super()._join(nlp)
        if self.nlp is not None and self.nlp is not nlp:
            others = (each for each in self._earlier if each() not in (None, nlp))
            self._earlier = (weakref.ref(self.nlp), *others)
        self.nlp = nlp

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in super().__getstate__().items() if name != "_earlier"}

    def _pipeline_of(self, doc: Doc) -> Language | None:
        if self._earlier and self.nlp is not None and self.nlp.vocab is not doc.vocab:
            for reference in self._earlier:
                if (nlp := reference()) is not None and nlp.vocab is doc.vocab:
                    return nlp
        return self.nlp

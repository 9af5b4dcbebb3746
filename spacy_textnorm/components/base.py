"""What the components share: settings that travel with a saved pipeline, and scoring."""

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from pathlib import Path
from typing import Any, Generic, TypeVar

import srsly
from spacy.language import Language
from spacy.tokens import Doc
from spacy.training import Example
from spacy.util import raise_error

from ..core.files import PathLike, replacing
from ..core.language import is_language
from ..core.modelfile import ModelError

VERSION = 2
Engine = TypeVar("Engine")
Self = TypeVar("Self", bound="Stored[Any]")
Scorer = Callable[..., dict[str, Any]]


def language_of(nlp: Language) -> str:
    """The pipeline's language. A user's own class has that of the class that it extends."""
    codes = [nlp.lang, *(getattr(kind, "lang", None) for kind in type(nlp).__mro__)]
    return next((code for code in codes if code and is_language(code)), "xx")


class Stored(Generic[Engine]):
    """Holds an engine from `core`, whose `settings` rebuild it without the files they came from.

    spaCy makes a component from its config before it restores the saved state. The files that the
    config names may be gone by then, so an option that names a file is read on first use.
    """

    FILES: tuple[str, ...] = ()  # the options that may name a file

    def __init__(self, options: dict[str, Any]) -> None:
        self._options = options
        checkable = self._without_files(options)
        if checkable is not None:
            engine = self._build(**checkable)
            if checkable == options:
                self.engine = engine

    def _without_files(self, options: dict[str, Any]) -> dict[str, Any] | None:
        """The options that can be checked at once, or None if nothing works without a file."""
        return options | {name: None for name in self.FILES if isinstance(options[name], str)}

    def _build(self, **options: Any) -> Engine:
        raise NotImplementedError

    @cached_property
    def engine(self) -> Engine:
        return self._build(**self._options)

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"engine": self.engine}  # which has the contents of any files

    def _settings(self) -> dict[str, Any]:
        return self.engine.settings  # type: ignore[attr-defined]

    def _state(self) -> dict[str, Any]:
        """Version 2 only added settings, each with a default, so version 1 needs no change."""
        return {"kind": type(self).__name__, "version": VERSION, "settings": self._settings()}

    def to_bytes(self, *, exclude: Iterable[str] = ()) -> bytes:
        return srsly.msgpack_dumps(self._state())

    def from_bytes(self: Self, data: bytes, *, exclude: Iterable[str] = ()) -> Self:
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
            self.engine = self._build(**state["settings"])
        except ModelError:
            raise
        except (ValueError, LookupError, TypeError) as error:
            raise ModelError(f"the saved {kind} is damaged: {error!r}") from error
        return self

    def to_disk(self, path: PathLike, *, exclude: Iterable[str] = ()) -> None:
        data = self.to_bytes()
        with replacing(path) as file:
            file.write(data)

    def from_disk(self: Self, path: PathLike, *, exclude: Iterable[str] = ()) -> Self:
        return self.from_bytes(Path(path).read_bytes())


class Component(Stored[Engine]):
    _error_handler: Callable[..., Any] = staticmethod(raise_error)

    def __init__(self, name: str, options: dict[str, Any], scorer: Scorer | None = None) -> None:
        self.name, self.scorer = name, scorer
        self._register()
        super().__init__(options)

    def _register(self) -> None:
        """Declares the component's extension attributes."""

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        self._register()  # a spawned worker has none

    def __call__(self, doc: Doc) -> Doc:
        raise NotImplementedError

    def pipe(self, stream: Iterable[Doc], *, batch_size: int = 128) -> Iterator[Doc]:
        for doc in stream:
            try:
                yield self(doc)
            except Exception as error:
                self._error_handler(self.name, self, [doc], error)

    def set_error_handler(self, error_handler: Callable[..., Any]) -> None:
        self._error_handler = error_handler

    def score(self, examples: Iterable[Example], **options: Any) -> dict[str, Any]:
        return self.scorer(examples, **options) if self.scorer else {}

"""What the components share: settings that travel with a saved pipeline, and scoring."""

from collections.abc import Callable, Iterable
from functools import cached_property
from pathlib import Path
from typing import Any, Generic, TypeVar

import srsly
from spacy.training import Example

from ..core.files import PathLike, replacing
from ..core.modelfile import ModelError

VERSION = 1
Engine = TypeVar("Engine")
Self = TypeVar("Self", bound="Stored[Any]")
Scorer = Callable[..., dict[str, Any]]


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

    def _settings(self) -> dict[str, Any]:
        return self.engine.settings  # type: ignore[attr-defined]

    def to_bytes(self, *, exclude: Iterable[str] = ()) -> bytes:
        state = {"kind": type(self).__name__, "version": VERSION, "settings": self._settings()}
        return srsly.msgpack_dumps(state)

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
    def __init__(self, name: str, options: dict[str, Any], scorer: Scorer | None = None) -> None:
        self.name, self.scorer = name, scorer
        self._register()
        super().__init__(options)

    def _register(self) -> None:
        """Declares the component's extension attributes."""

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        self._register()  # a spawned worker has none

    def score(self, examples: Iterable[Example], **options: Any) -> dict[str, Any]:
        return self.scorer(examples, **options) if self.scorer else {}

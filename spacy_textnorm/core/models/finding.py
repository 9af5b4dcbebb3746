"""Finds a model by its kind, and a language or a path."""

import mmap
import os
from functools import cache
from pathlib import Path

from ..io.files import DATA, PathLike
from ..languages.rule_tables import language_name
from .modelfile import ModelError, ModelFile, unpack

ModelSource = ModelFile | PathLike | bytes
FOLDERS = {"english": DATA}  # the languages whose models are in this package, as files KIND.model


def find_model(kind: str, *, language: str = "", path: PathLike | None = None) -> ModelFile:
    """Opens the model at `path` or, without one, the installed model of a language.

    A user's file is copied into memory, so that it can be replaced while it is in use. An installed
    model is memory-mapped once, so that processes share its pages.
    """
    if path is not None:
        return unpack(Path(path).read_bytes(), kind, str(path))
    if (installed := _installed(kind, language)) is None:
        raise ModelError(f"no {kind} model is installed for the language {language!r}")
    return _mapped(installed, kind)


def read_model(source: ModelSource, kind: str) -> ModelFile:
    """Opens a user's model, from its path or from the bytes that a pickle or a pipeline stored."""
    if isinstance(source, ModelFile):
        return source
    if isinstance(source, bytes):
        return unpack(source, kind)
    if not isinstance(source, str | os.PathLike):
        raise TypeError(f"model must be a file's path, not {source!r}")
    return find_model(kind, path=source)


def map_model(path: PathLike, kind: str | None) -> ModelFile:
    """Opens a model without copying it. Its file must not be written over while it is in use."""
    with open(path, "rb") as file:
        can_map = os.fstat(file.fileno()).st_size > 0  # An empty file or a pipe cannot be mapped.
        data = mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) if can_map else file.read()
    return unpack(data, kind, str(path))


def has_model(kind: str, language: str) -> bool:
    return _installed(kind, language) is not None


def _installed(kind: str, language: str) -> Path | None:
    folder = FOLDERS.get(language_name(language, f"{kind} model"))
    return folder and folder / f"{kind}.model"


_mapped = cache(map_model)

"""Compiles training's own Cython modules, which are no part of the installed package."""

import tempfile
from functools import cache
from importlib import import_module
from types import ModuleType

import pyximport


@cache
def compiled(name: str) -> ModuleType:
    """Afresh in each run: pyximport's cache would not notice a change to a shared constant."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        importers = pyximport.install(build_dir=folder)
        try:
            return import_module(name)
        finally:
            pyximport.uninstall(*importers)

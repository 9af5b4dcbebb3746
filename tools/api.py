"""Finds what is public, for the reference and for the tests that pin it."""

import inspect
import pkgutil
from collections.abc import Iterator
from importlib import import_module
from importlib.metadata import EntryPoint, distribution
from typing import Any, get_args, get_type_hints

import spacy

import nltk_ext

ENTRY_POINTS = [
    entry
    for entry in distribution("spacy-textnorm").entry_points
    if entry.group.startswith("spacy_")
]
# The entry points of the components and the tokenizers, by the names that a config gives them.
MAKERS = {e.name: e for e in ENTRY_POINTS if e.group in ("spacy_factories", "spacy_tokenizers")}


def is_ours(thing: object) -> bool:
    return getattr(thing, "__module__", "").startswith(("nltk_ext", "spacy_textnorm"))


def public_values() -> Iterator[tuple[str, Any]]:
    """Each function, class and object under its dotted name, without those that are NLTK's own."""
    found = pkgutil.iter_modules(nltk_ext.__path__)
    modules = [f"nltk_ext.{module.name}" for module in found if module.name[0] != "_"]
    for path in ["nltk_ext", *modules, "spacy_textnorm", "spacy_textnorm.compare"]:
        for name in import_module(path).__all__:
            value = vars(import_module(path)).get(name)
            owner = getattr(value, "__module__", None) or "nltk."
            if not inspect.ismodule(value) and not owner.startswith("nltk."):
                yield f"{path}.{name}", value


def members(kind: type) -> Iterator[tuple[str, Any]]:
    """The methods and properties that our own classes give it, each as `Owner.name`."""
    for name in dir(kind):
        owner = next(base for base in kind.__mro__ if name in vars(base))
        if is_ours(owner) and (name[0] != "_" or name == "__call__"):
            member = getattr(kind, name)
            if inspect.isroutine(member) or isinstance(member, property):
                yield f"{owner.__name__}.{name}", member


def made_by(entry: EntryPoint) -> tuple[type, dict[str, Any]]:
    """The class of a component or a tokenizer, and its config keys with their defaults."""
    returned = get_type_hints(entry.load())["return"]
    if entry.group == "spacy_factories":
        return returned, dict(spacy.blank("en").get_factory_meta(entry.name).default_config or {})
    parameters = inspect.signature(entry.load()).parameters
    return get_args(returned)[1], {name: found.default for name, found in parameters.items()}

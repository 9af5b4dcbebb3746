"""Lets every name and module that is not ours come from NLTK, at the same path.

A module of ours that has a twin in NLTK ends with `__getattr__ = fall_through(__name__)`. Any other
path under `nltk_ext` is NLTK's own module: `nltk_ext.probability is nltk.probability`.
"""

import sys
from collections.abc import Callable, Sequence
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from importlib.util import find_spec
from pkgutil import iter_modules
from types import CodeType, ModuleType
from typing import Any

OURS, THEIRS = "nltk_ext", "nltk"


def fall_through(name: str) -> Callable[[str], Any]:
    """The `__getattr__` of one of our modules. It also widens `import *` to NLTK's names."""
    module, twin = sys.modules[name], import_module(_twin_name(name))
    if hasattr(twin, "__path__"):
        vars(module).setdefault("__path__", [])  # so that what lies under the twin can be imported
    public = vars(twin).get("__all__") or [key for key in vars(twin) if not key.startswith("_")]
    module.__all__ += [key for key in public if key not in module.__all__]  # type: ignore[attr-defined]
    own_modules = _own_modules(name)

    def attribute(key: str) -> Any:
        if key in own_modules:
            return import_module(f"{name}.{key}")
        try:
            value = getattr(twin, key)
        except AttributeError:
            raise AttributeError(f"neither {name} nor {twin.__name__} has {key!r}") from None
        # NLTK has some modules at a second path: nltk.porter is nltk.stem.porter.
        if type(value) is ModuleType and value.__name__.startswith(f"{THEIRS}."):
            path = OURS + value.__name__.removeprefix(THEIRS)
            return import_module(path) if _is_ours(path) else value
        return value

    return attribute


def _twin_name(name: str) -> str:
    return THEIRS + name.removeprefix(OURS)


def _own_modules(package: str) -> set[str]:
    module = import_module(package)
    folders = vars(module).get("__path__", []) if module.__name__ == package else []
    return {found.name for found in iter_modules(folders)}


def _is_ours(name: str) -> bool:
    package, _, last = name.rpartition(".")
    return not package or (_is_ours(package) and last in _own_modules(package))


class _Twins(MetaPathFinder, Loader):
    """Answers an import under `nltk_ext` that we have no file for."""

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if not name.startswith(f"{OURS}.") or _is_ours(name):
            return None
        twin = find_spec(_twin_name(name))
        return twin and ModuleSpec(name, self, origin=twin.origin)

    def exec_module(self, module: ModuleType) -> None:
        twin = sys.modules[module.__name__] = import_module(_twin_name(module.__name__))
        # Loading a module binds its name in its package, which here is NLTK's own. So where NLTK
        # gives that name to something else, as to the function nltk.translate.lepor, the module
        # is entered as loaded already.
        for name, value in list(vars(twin).items()):
            hidden = sys.modules.get(f"{twin.__name__}.{name}", value)
            if hidden is not value:
                sys.modules[f"{module.__name__}.{name}"] = hidden

    def get_code(self, name: str) -> CodeType:
        """For `python -m nltk_ext.downloader`."""
        twin: Any = find_spec(_twin_name(name))
        return twin.loader.get_code(twin.name)


# First, or Python would find NLTK's files itself and run them again under our name.
sys.meta_path.insert(0, _Twins())

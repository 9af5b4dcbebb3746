"""Lets Python be started in a clone after `pip install .`.

The clone's folder then comes first on the path, and it has the sources but nothing compiled. So
both packages are imported from the installed copy, with a warning that edits have no effect.
"""

import os
import sys
import warnings
from importlib.machinery import EXTENSION_SUFFIXES, PathFinder
from types import SimpleNamespace

PACKAGES = ("spacy_textnorm", "nltk_ext")


def hand_over(own: str) -> bool:
    """Replaces a clone that is not compiled by an installed copy, and returns whether it did."""
    clone = os.path.dirname(os.path.abspath(own))
    if _is_compiled(clone):
        return False
    roots = map(os.path.abspath, sys.path)
    installed = next((r for r in roots if _is_compiled(r) and _has_both_packages(r)), None)
    if installed is None:
        raise ImportError(
            "this clone of spacy-textnorm is not compiled for this Python: "
            f"run `pip install .` in {clone}, or `pip install --editable .` to work on it"
        )
    warnings.warn(
        f"the clone in {clone} is not compiled, so spacy_textnorm and nltk_ext are imported from "
        f"{os.path.join(installed, PACKAGES[0])} and the folder beside it, and your edits to the "
        "clone are ignored: run `pip install --editable .` to work on it",
        stacklevel=2,
    )

    def find_spec(name: str, path: object = None, target: object = None) -> object:
        return PathFinder.find_spec(name, [installed]) if name in PACKAGES else None

    sys.meta_path.insert(0, SimpleNamespace(find_spec=find_spec))
    # An import statement returns what is in sys.modules when it ends, so that replaces the clone.
    started = [name for name in PACKAGES if name in sys.modules]
    for name in [name for name in sys.modules if name.partition(".")[0] in PACKAGES]:
        del sys.modules[name]
    for name in started:
        __import__(name)
    return True


def _is_compiled(root: str) -> bool:
    module = os.path.join(root, "spacy_textnorm", "core", "native", "_text")
    return any(os.path.exists(module + suffix) for suffix in EXTENSION_SUFFIXES)


def _has_both_packages(root: str) -> bool:
    return all(os.path.isdir(os.path.join(root, name)) for name in PACKAGES)

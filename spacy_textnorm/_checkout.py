"""Lets Python be started in a clone after `pip install .`.

The clone's folder then comes first on the path, and it has the sources but nothing compiled.
"""

import os
import sys
from importlib.machinery import EXTENSION_SUFFIXES


def compiled_copy(own: str) -> str:
    """The package's own folder if it is compiled, or else that of an installed copy."""
    for folder in [own, *(os.path.join(entry, "spacy_textnorm") for entry in sys.path)]:
        module = os.path.join(folder, "core", "native", "_text")
        if any(os.path.exists(module + suffix) for suffix in EXTENSION_SUFFIXES):
            return os.path.abspath(folder)
    raise ImportError(
        "this clone of spacy-textnorm is not compiled for this Python: "
        f"run `pip install .` in {os.path.dirname(own)}, "
        "or `pip install --editable .` to work on it"
    )

"""Lets Python be started in a clone after `pip install .`.

The clone's folder then comes first on the path, and it has the sources but nothing compiled. So the
package hands over to the installed copy, with a warning: edits to the clone have no effect.
"""

import os
import sys
import warnings
from importlib.machinery import EXTENSION_SUFFIXES


def compiled_copy(own: str) -> str:
    """The package's own folder if it is compiled, or else that of an installed copy."""
    if _is_compiled(own):
        return os.path.abspath(own)
    clone = os.path.dirname(os.path.abspath(own))
    for entry in sys.path:
        if _is_compiled(installed := os.path.abspath(os.path.join(entry, "spacy_textnorm"))):
            warnings.warn(
                f"the clone in {clone} is not compiled, so spacy_textnorm is imported from "
                f"{installed}, and your edits to the clone are ignored: "
                "run `pip install --editable .` to work on it",
                stacklevel=2,
            )
            return installed
    raise ImportError(
        "this clone of spacy-textnorm is not compiled for this Python: "
        f"run `pip install .` in {clone}, or `pip install --editable .` to work on it"
    )


def _is_compiled(folder: str) -> bool:
    module = os.path.join(folder, "core", "native", "_text")
    return any(os.path.exists(module + suffix) for suffix in EXTENSION_SUFFIXES)

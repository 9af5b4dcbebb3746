"""Compiles the Cython modules. The metadata is in setup.cfg."""

import os
import sys
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup

# Without contraction, the models' sums round alike on every processor.
FLAGS = [] if sys.platform == "win32" else ["-O3", "-g0", "-ffp-contract=off", "-Wno-unused"]
FLAGS += os.environ.get("TEXTNORM_CFLAGS", "").split()
# Symbols are a tenth of the modules' size. A build with flags of its own is for debugging.
LINKING = ["-s"] if sys.platform == "linux" and "TEXTNORM_CFLAGS" not in os.environ else []
DIRECTIVES = {
    "language_level": 3,
    "boundscheck": False,
    "wraparound": False,
    "initializedcheck": False,
    "cdivision": True,
}

# Cython writes its support for memory views to this one module, and not into each of them.
SHARED = Path("spacy_textnorm/core/native/_cython_support.c")


def name_of(source: Path) -> str:
    """The module that a source file is compiled to."""
    return ".".join(source.with_suffix("").parts)


modules = [
    Extension(
        name_of(path),
        [path.as_posix()],
        include_dirs=["."],
        extra_compile_args=FLAGS,
        extra_link_args=LINKING,
    )
    for path in [SHARED, *sorted(Path("spacy_textnorm").rglob("*.pyx"))]
]
setup(
    ext_modules=cythonize(
        modules,
        build_dir="build/cython",
        compiler_directives=DIRECTIVES,
        shared_utility_qualified_name=name_of(SHARED),
    ),
    options={"build_ext": {"parallel": os.cpu_count()}},
)

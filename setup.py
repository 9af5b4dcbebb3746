"""Compiles the Cython modules. The metadata is in setup.cfg."""

import hashlib
import io
import os
import shutil
import sys
from itertools import count
from pathlib import Path

import Cython
from Cython.Build import cythonize
from Cython.Build.Dependencies import create_dependency_tree
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

# Without fused multiply-adds, inference and training round alike on every processor.
GCC_FLAGS = ["-g0", "-ffp-contract=off", "-Wno-unused"]
# The loops in these folders are up to a tenth faster with -O3. The rest are mostly rules, which
# gain little from it, and compile in three quarters of the time without it.
ARITHMETIC = {
    *"distance english learn lemma morphology native normalize".split(),
    *"recurrent segment spell stem subword tagger".split(),
}
# Symbols are a tenth of the modules' size. A build with flags of its own is for debugging.
LINKING = ["-s"] if sys.platform == "linux" and "TEXTNORM_CFLAGS" not in os.environ else []
DIRECTIVES = {
    "language_level": 3,
    "boundscheck": False,
    "wraparound": False,
    "initializedcheck": False,
    "cdivision": True,
}
MAX_JOBS = 8  # more would only wait for the largest module
JOBS = min(os.cpu_count() or 1, MAX_JOBS)

PACKAGE = Path("spacy_textnorm")
# Cython writes its support code to this one module, and not into each of them.
SHARED = PACKAGE / "core/native/_cython_support.c"
CACHE = Path("build/compiled")


def name_of(source: Path) -> str:
    """The module that a source file is compiled to."""
    return ".".join(source.with_suffix("").parts)


def inputs_of(source: Path) -> list[Path]:
    """A module's source, with the files that it includes and cimports."""
    if source == SHARED:
        return []
    return [Path(name) for name in create_dependency_tree().all_dependencies(str(source))]


def flags_for(source: Path) -> list[str]:
    """The compiler's flags. Microsoft's compiler needs none, and Clang takes GCC's."""
    level = "-O3" if ARITHMETIC & set(source.parts) and source != SHARED else "-O2"
    own = [] if sys.platform == "win32" else [level, *GCC_FLAGS]
    return own + os.environ.get("TEXTNORM_CFLAGS", "").split()


def extension(source: Path) -> Extension:
    """How to compile one source file."""
    return Extension(
        name_of(source),
        [source.as_posix()],
        include_dirs=["."],
        extra_compile_args=flags_for(source),
        extra_link_args=LINKING,
    )


class BuildModules(build_ext):
    """Translates and compiles in parallel, reports progress, and never compiles a module twice.

    Each compiled module is cached under a digest of all that it was made from. Timestamps will not
    do, since pip builds in new folders, with a newly installed Cython, every time.
    """

    def build_extensions(self) -> None:
        """Translate the modules that are not cached to C, and then build them all."""
        self.cached = {module.name: self.place_in_cache(module) for module in self.extensions}
        missing = {m.name: m for m in self.extensions if not self.cached[m.name].exists()}
        translations = cythonize(
            list(missing.values()),
            force=True,
            nthreads=JOBS,
            build_dir="build/cython",
            compiler_directives=DIRECTIVES,
            shared_utility_qualified_name=name_of(SHARED),
        )
        self.sizes = {module.name: os.path.getsize(module.sources[0]) for module in translations}
        for translation in translations:
            missing[translation.name].sources = translation.sources
        # With the largest first, no processor is left to finish a long job alone.
        self.extensions.sort(key=lambda module: self.sizes.get(module.name, 0), reverse=True)
        self.numbers = count(1)
        self.parallel, self.force = JOBS, True
        super().build_extensions()

    def build_extension(self, module: Extension) -> None:
        """Compile one module and cache it, or else copy it from the cache."""
        built, cached = Path(self.get_ext_fullpath(module.name)), self.cached[module.name]
        if cached.exists():
            copy_whole(cached, built)
            return
        sys.stdout.write(f"[{next(self.numbers):2}/{len(self.sizes)}] Compiling {module.name}\n")
        super().build_extension(module)
        copy_whole(built, cached)

    def place_in_cache(self, module: Extension) -> Path:
        """A path that changes with the module's sources, the compiler's flags and the Python."""
        commands = [getattr(self.compiler, name, None) for name in ("compiler_so", "linker_so")]
        tools = (sys.version, Cython.__version__, self.plat_name, self.get_ext_filename("a"))
        flags = (module.extra_compile_args, module.extra_link_args, self.debug)
        digest = hashlib.sha256(repr((tools, commands, flags)).encode())
        files = [Path("setup.py"), *PACKAGE.rglob("*.h"), *inputs_of(Path(module.sources[0]))]
        for contents in sorted(path.read_bytes() for path in files):
            digest.update(contents)
        return CACHE / f"{module.name}-{digest.hexdigest()[:16]}"


def copy_whole(source: Path, target: Path) -> None:
    """Copy a file in such a way that an interrupt leaves no part of one."""
    target.parent.mkdir(parents=True, exist_ok=True)
    os.replace(shutil.copy(source, f"{target}.part"), target)


if __name__ == "__main__":  # Cython's workers import this file on macOS and Windows
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(line_buffering=True)  # pip reads the progress through a pipe
    setup(
        ext_modules=[extension(path) for path in [SHARED, *sorted(PACKAGE.rglob("*.pyx"))]],
        cmdclass={"build_ext": BuildModules},
    )

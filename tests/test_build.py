"""setup.py compiles a module again just when something that it is made from has changed."""

import os
import re
import shutil
import subprocess
import sys

from tests.helpers import ROOT

SOURCES = {
    "core/native/_base.pxd": "cdef enum:\n    BASE = 1\n",
    "core/native/_base.pyx": "",
    "core/_sum.pyx": 'from .native._base cimport BASE\ninclude "_part.pxi"\nsum = BASE + PART\n',
    "core/_part.pxi": "PART = 10\n",
    **dict.fromkeys(["__init__.py", "core/__init__.py", "core/native/__init__.py"], ""),
}


def test_only_what_has_changed_is_compiled_again(tmp_path):
    def write(name, text):
        (path := tmp_path / "spacy_textnorm" / name).parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)

    def python(*arguments, flags="-O0"):
        environment = os.environ | {"TEXTNORM_CFLAGS": flags}
        command = [sys.executable, *arguments]
        return subprocess.check_output(command, cwd=tmp_path, env=environment, text=True)

    def build(**options):
        """The modules that were compiled, and the result of the one that adds."""
        shown = python("setup.py", "--quiet", "build_ext", "--inplace", **options)
        result = python("-S", "-c", "from spacy_textnorm.core._sum import sum; print(sum)")
        return set(re.findall(r"\] Compiling \S+\.(\w+)", shown)), int(result)

    shutil.copy(ROOT / "setup.py", tmp_path)
    for name, text in SOURCES.items():
        write(name, text)
    assert build() == ({"_base", "_sum", "_cython_support"}, 11)
    write("core/_part.pxi", "PART = 20\n")
    assert build() == ({"_sum"}, 21)
    write("core/native/_base.pxd", "cdef enum:\n    BASE = 2\n")
    assert build() == ({"_base", "_sum"}, 22)
    for name, text in SOURCES.items():
        write(name, text)
    assert build() == (set(), 11)
    assert build(flags="-O0 -DOTHER") == ({"_base", "_sum", "_cython_support"}, 11)

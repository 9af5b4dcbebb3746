"""The folders stay small and say what they are for, and Cython keeps to the import contracts."""

import ast
import re
from importlib.util import resolve_name

import pytest

from tests.helpers import PAGES, ROOT

MAX_FILES = 16
SOURCES = [
    path
    for top in ("spacy_textnorm", "nltk_ext", "training", "benchmarks", "tools", "tests")
    for path in sorted((ROOT / top).rglob("*"))
    if path.suffix in (".py", ".pyi", ".pyx", ".pxd", ".pxi")
]


def dotted(path):
    return ".".join(path.relative_to(ROOT).with_suffix("").parts)


@pytest.mark.parametrize("folder", sorted({path.parent for path in SOURCES}), ids=dotted)
def test_a_folder_states_its_job_and_fits_on_a_screen(folder):
    assert ast.get_docstring(ast.parse((folder / "__init__.py").read_text("utf-8")))
    assert sum(path.parent == folder for path in SOURCES) <= MAX_FILES


def compiled_imports():
    """Each import by a Cython file, and each import of a compiled module."""
    compiled = {dotted(path) for path in SOURCES if path.suffix == ".pyx"}
    for path in SOURCES:
        for name in re.findall(r"(?m)^from (\S+) c?import ", path.read_text("utf-8")):
            imported = resolve_name(name, dotted(path.parent))
            if path.suffix != ".py" or imported in compiled:
                yield dotted(path), imported


def places(contract):
    """Each module that a contract of layers names, with the number of its line."""
    prefix = "".join(f"{container}." for container in contract.get("containers", ()))
    lines = enumerate(contract.get("layers", ()))
    return [(prefix + name, number) for number, line in lines for name in line.split(" | ")]


def test_compiled_modules_keep_to_the_layers():
    """import-linter sees neither Cython's imports, nor the compiled modules."""
    tomllib = pytest.importorskip("tomllib", reason="Python 3.10 cannot read TOML")
    settings = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))
    checked, imports = [], list(compiled_imports())
    for layers in map(places, settings["tool"]["importlinter"]["contracts"]):
        for pair in imports:
            found = [p for module in pair for p in layers if f"{module}.".startswith(f"{p[0]}.")]
            if len(found) == 2 and found[0] != found[1]:
                checked.append((pair, found[0][1] < found[1][1]))
    assert checked and not [pair for pair, points_down in checked if not points_down]


def test_the_paths_that_the_docs_name_exist():
    files = [path.relative_to(ROOT).as_posix() for path in [*SOURCES, *ROOT.glob("*.py")]]
    pages = "".join(page.read_text("utf-8") for page in PAGES)
    named = re.findall(r"`([a-z_/]+\.(?:py|pyx|pxd|pxi))`", pages)
    assert named and not [n for n in named if not any(f"/{f}".endswith(f"/{n}") for f in files)]

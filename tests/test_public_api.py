"""Pins the public names, signatures, config keys and flags.

A released line of public_api.txt never changes or goes, except to gain an optional argument. After
adding to the API, run `python -m tests.test_public_api > tests/public_api.txt` and read the diff.
"""

import inspect
import re
from importlib.metadata import distribution
from itertools import takewhile

import pytest
import spacy
import typer

from nltk_ext.metrics import align, distance_table, group_variants, word_error_rate
from nltk_ext.normalize import Normalizer
from nltk_ext.patterns import PatternFinder
from nltk_ext.spell import SpellCorrector
from nltk_ext.stats import corpus_stats, fit_heaps
from nltk_ext.stem import Lemmatizer, PorterStemmer
from nltk_ext.tokenize import BPETokenizer
from spacy_textnorm import results as result_types
from spacy_textnorm.cli.app import app
from spacy_textnorm.components.attributes.extensions import _ATTRIBUTES
from spacy_textnorm.core.normalize.steps import PRESETS, STEPS
from tests.helpers import ROOT
from tools.api import is_ours, public_values


def signature(function):
    found = inspect.signature(function)
    bare = [p.replace(annotation=p.empty) for p in found.parameters.values() if p.name != "self"]
    return re.sub(r"re\.\w+(\|re\.\w+)*", "FLAGS", str(inspect.Signature(bare)))


def python_names():
    for name, value in public_values():
        if not callable(value):
            yield name
            continue
        yield f"{name}{signature(value.__init__ if inspect.isclass(value) else value)}"
        ours = filter(is_ours, getattr(value, "__mro__", ()))
        for member in sorted({m for kind in ours for m in vars(kind) if m[0] != "_"}):
            found = getattr(value, member)
            yield f"{name}.{member}{signature(found) if callable(found) else ''}"


def results():
    normalized, speller = Normalizer().annotate(" a"), SpellCorrector()
    for result in (
        *(
            align("a", "b"),
            align("a", "b").operations[0],
            distance_table("a", "b"),
            word_error_rate("a", "b"),
        ),
        *(
            group_variants(["a"])[0],
            normalized,
            normalized.changes[0],
            PatternFinder().find("#a")[0],
        ),
        *(speller.suggest("a")[0], speller.corrections("teh")[0], speller.explain("teh")[0]),
        *(corpus_stats([]), fit_heaps([(1, 1), (2, 2)]), Lemmatizer().analyze("a")[0]),
        *(PorterStemmer().explain("cats")[0], BPETokenizer.train("ab", merges=1).explain("ab")[0]),
    ):
        inherited = {name for kind in (tuple, list, float) for name in dir(kind)} | {"from_number"}
        names = [name for name in dir(result) if name[0] != "_" and name not in inherited]
        yield f"result {type(result).__name__}: {' '.join(getattr(result, '_fields', names))}"
    yield from (f"spacy_textnorm.results.{name}" for name in result_types.__all__)


def config_names():
    nlp = spacy.blank("en")
    for entry in sorted(distribution("spacy-textnorm").entry_points):
        if entry.group == "spacy_factories":
            defaults = nlp.get_factory_meta(entry.name).default_config
            yield from (f"{entry.name} {key}={value!r}" for key, value in defaults.items())
        else:
            yield f"{entry.name}{signature(entry.load())}"
    yield from (f"extension {name}" for name in _ATTRIBUTES)
    yield from (f"step {name}{signature(make)}" for name, make in STEPS.items())
    yield from (f"preset {name}" for name in PRESETS)


def flags(command, path="textnorm"):
    for parameter in command.params:
        yield f"{path} {' '.join(parameter.opts + parameter.secondary_opts)}"
    for name, inner in getattr(command, "commands", {}).items():
        yield from flags(inner, f"{path} {name}")


def public_api():
    return [*python_names(), *results(), *config_names(), *flags(typer.main.get_command(app))]


def test_the_public_api_is_as_pinned():
    assert public_api() == (ROOT / "tests/public_api.txt").read_text("utf-8").splitlines()


def parameters(line):
    return line.partition("(")[2].removesuffix(")").split(", ")


def is_kept(old, new):
    """Whether a line is the same, but for optional parameters that move no positional one."""
    if old.partition("(")[0] != new.partition("(")[0]:
        return False
    before, after = ([p for p in parameters(line) if p] for line in (old, new))
    if before == ["*args", "**kwargs"]:  # object's own, which takes nothing
        before = []
    positional = list(takewhile(lambda parameter: not parameter.startswith("*"), before))
    return old == new or (
        after[: len(positional)] == positional
        and set(before) <= set(after)
        and all("=" in p or p.startswith("*") for p in set(after) - set(before))
    )


@pytest.mark.parametrize(
    "path", sorted(ROOT.glob("tests/stored/*/public_api.txt")), ids=lambda path: path.parent.name
)
def test_no_released_line_is_lost(path):
    pinned = (ROOT / "tests/public_api.txt").read_text("utf-8").splitlines()
    released = path.read_text("utf-8").splitlines()
    assert not [old for old in released if not any(is_kept(old, new) for new in pinned)]


if __name__ == "__main__":
    print(*public_api(), sep="\n")

"""Every public name has a docstring that is enough in `help()`.

ruff checks that docstrings exist and are well formed. It cannot tell that a section is missing, nor
see the compiled modules, nor which names of a private module are public.
"""

import ast
import doctest
import inspect
import re
from functools import cached_property
from pathlib import Path
from typing import NoReturn

import pytest

from nltk_ext import PorterStemmer, edit_distance
from nltk_ext.normalize import Normalizer
from spacy_textnorm import results
from spacy_textnorm.core.normalize.steps import PRESETS, STEPS
from tools.api import ENTRY_POINTS, MAKERS, is_ours, made_by, members, public_values

RESULTS = [getattr(results, name) for name in results.__all__]


def parameters(function):
    return [name for name in inspect.signature(function).parameters if name not in ("self", "cls")]


def explained(thing, heading):
    """The names that a section explains."""
    section = re.search(rf"^{heading}:\n((?:    .*\n)+)", inspect.cleandoc(thing.__doc__), re.M)
    return re.findall(r"^    \**(\w+): \S", section[1], re.M) if section else []


VALUES = dict(public_values())
CLASSES = [value for value in VALUES.values() if inspect.isclass(value)]
HOSTED = [made_by(entry)[0] for entry in MAKERS.values()]
OBJECTS = [type(value) for value in VALUES.values() if not callable(value)]
MEMBERS = dict(item for kind in CLASSES + HOSTED + RESULTS + OBJECTS for item in members(kind))
PROPERTIES = {
    name: member
    for name, member in MEMBERS.items()
    if isinstance(member, property | cached_property) or inspect.isdatadescriptor(member)
}
FUNCTIONS = {
    **{name: value for name, value in VALUES.items() if inspect.isroutine(value)},
    **{name: member for name, member in MEMBERS.items() if name not in PROPERTIES},
    **{entry.name: entry.load() for entry in ENTRY_POINTS if entry.name not in MAKERS},
}


def each(kinds):
    return pytest.mark.parametrize("kind", list(dict.fromkeys(kinds)), ids=lambda k: k.__name__)


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_function_explains_its_parameters_and_its_result(name):
    function = FUNCTIONS[name]
    assert ">>> " in function.__doc__
    assert explained(function, "Args") == parameters(function)
    gives_nothing = inspect.signature(function).return_annotation in (None, NoReturn)
    assert bool(re.search(r"^ *(Returns|Yields):$", function.__doc__, re.M)) != gives_nothing


@pytest.mark.parametrize("name", PROPERTIES)
def test_a_property_says_what_it_is(name):
    assert PROPERTIES[name].__doc__


@each(CLASSES + OBJECTS)
def test_a_class_explains_its_parameters(kind):
    assert ">>> " in kind.__doc__
    takes_some = kind in CLASSES and is_ours(kind.__init__)
    assert explained(kind, "Args") == (parameters(kind.__init__) if takes_some else [])


@pytest.mark.parametrize("name", MAKERS)
def test_a_component_explains_its_config(name):
    kind, defaults = made_by(MAKERS[name])
    assert f"`{name}`" in kind.__doc__ and ">>> " in kind.__doc__
    assert explained(kind, "Config") == list(defaults)
    assert f"`{kind.__name__}`" in MAKERS[name].load().__doc__


@each(RESULTS)
def test_a_result_explains_its_attributes(kind):
    assert ">>> " in kind.__doc__
    declared = [name for name in inspect.get_annotations(kind) if name[0] != "_"]
    if kind is results.DistanceTable:
        declared = parameters(kind)
    assert explained(kind, "Attributes") == declared


@each(CLASSES + HOSTED)
def test_no_constructor_shows_the_text_of_another(kind):
    """`help()` gives a method with no docstring that of the one which it overrides."""
    assert inspect.getdoc(kind.__init__) in (kind.__init__.__doc__, object.__init__.__doc__)


def test_the_normalizer_lists_every_step():
    assert {*STEPS, *PRESETS} <= set(re.findall(r"[\w-]+", Normalizer.__doc__))


@pytest.mark.parametrize("function", [edit_distance, PorterStemmer.stem], ids=lambda f: f.__name__)
def test_a_compiled_function_has_its_docstring_in_its_stub_too(function):
    """An editor reads the stub. And pytest collects no examples from a compiled module."""
    name, text = function.__name__, inspect.getdoc(function)
    compiled = Path(inspect.getmodule(function).__file__)
    stub = ast.parse(compiled.with_name(f"{compiled.name.split('.')[0]}.pyi").read_text("utf-8"))
    assert [ast.get_docstring(n) for n in ast.walk(stub) if getattr(n, "name", "") == name] == [
        text
    ]
    example = doctest.DocTestParser().get_doctest(text, {name: function}, name, None, 0)
    failed, attempted = doctest.DocTestRunner().run(example)
    assert attempted and not failed

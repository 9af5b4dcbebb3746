"""python -m tools.reference: writes docs/api.md, the index of the API, from the docstrings.

`pages` gives the full reference, which Sphinx's autodoc fills in when the site is built.
"""

import inspect
import json
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import typer
from typer.testing import CliRunner

from spacy_textnorm import results
from spacy_textnorm.cli.app import app
from spacy_textnorm.components.base import Component

from .api import MAKERS, made_by, members, public_values

INDEX = Path(__file__).parents[1] / "docs/api.md"
COMPONENTS, COMMANDS = "spaCy components", "Commands"
_OPENING = """\
# API reference

<!-- Written by `python -m tools.reference` from the docstrings. Do not edit it. -->

This page lists the public components, classes, functions and commands. Each docstring explains the
parameters, the result and the errors, and has an example. Read it with `help()`, or on the site
that `make docs` builds, where each name here is a link. What you can import from `nltk` itself,
such as `word_tokenize`, you can also import from `nltk_ext` itself.
"""
_HELP_WIDTH = 88


def by_module() -> dict[str, dict[str, Any]]:
    """Each public value once, in the last module that has it, which is the most particular."""
    homes = {id(value): (name, value) for name, value in public_values()}
    modules: defaultdict[str, dict[str, Any]] = defaultdict(dict)
    for path, value in sorted(homes.values(), key=lambda pair: pair[0]):
        module, _, name = path.rpartition(".")
        modules[module][name] = value
    modules[results.__name__] = {name: getattr(results, name) for name in results.__all__}
    return dict(sorted(modules.items()))


def commands(command: Any = None, name: str = "textnorm") -> Iterator[tuple[str, Any]]:
    """Each command that does a job, under the words that run it."""
    command = command or typer.main.get_command(app)
    for word, inner in getattr(command, "commands", {}).items():
        yield from commands(inner, f"{name} {word}")
    if not hasattr(command, "commands"):
        yield name, command


def summary(text: str | None) -> str:
    """A docstring's first paragraph, on one line."""
    return " ".join(inspect.cleandoc(text or "").split("\n\n")[0].split())


def _tables() -> Iterator[tuple[str, list[tuple[str, str, str]]]]:
    """Each section of the index, with the name, the link's target and the summary of each row."""
    rows = []
    for name, entry in MAKERS.items():
        what = summary(made_by(entry)[0].__doc__).partition(": ")[2]  # after the name
        rows.append((name, _label(name), what[0].upper() + what[1:]))
    yield COMPONENTS, rows
    for module, values in by_module().items():
        yield module, [(n, f"{module}.{n}", summary(v.__doc__)) for n, v in values.items()]
    yield COMMANDS, [(name, _label(name), summary(found.help)) for name, found in commands()]


def index(with_links: bool = False) -> str:
    """The index in Markdown. Its links work only on the site."""
    lines = [_OPENING]
    for title, rows in _tables():
        lines += [f"## {title}", "", "| Name | Summary |", "|---|---|"]
        for name, target, what in rows:
            shown = f"[`{name}`](#{target})" if with_links else f"`{name}`"
            lines.append(f"| {shown} | {what} |")
        lines.append("")
    return "\n".join(lines)


def pages() -> Iterator[tuple[str, str]]:
    """The name of each page of the full reference, and its text in reStructuredText."""
    yield "components", "\n\n".join(_components())
    for module, values in by_module().items():
        yield module, "\n\n".join(_module(module, values))
    yield "commands", "\n\n".join(_commands())


def _label(name: str) -> str:
    return "reference-" + name.lower().replace(" ", "-")


def _heading(title: str, underline: str) -> str:
    return f"{title}\n{underline * len(title)}"


def _section(name: str) -> str:
    return f".. _{_label(name)}:\n\n{_heading(name, '-')}"


def _class(path: str, kind: type, left_out: frozenset[str] = frozenset()) -> str:
    """A class with the members that are ours, and none that it has from NLTK or a built-in type."""
    lines = [f".. autoclass:: {path}"]
    for qualified, member in members(kind):
        if (name := qualified.partition(".")[2]) not in left_out:
            is_method = callable(member)
            lines.append(f"   .. {'automethod' if is_method else 'autoproperty'}:: {name}")
    return "\n\n".join(lines)


def _module(module: str, values: dict[str, Any]) -> Iterator[str]:
    yield _heading(module, "=")
    yield f".. automodule:: {module}"
    for name, value in values.items():
        if inspect.isclass(value):  # users make no results, so their constructors are left out
            yield _class(f"{name}()" if module == results.__name__ else name, value)
        elif callable(value):
            yield f".. autofunction:: {name}"
        else:
            yield f".. autodata:: {name}\n   :no-value:"


def _components() -> Iterator[str]:
    shared = frozenset(name.partition(".")[2] for name, _ in members(Component)) | {"__call__"}
    yield _heading(COMPONENTS, "=")
    yield "Add these by name, with `nlp.add_pipe` or in a config. Their import paths are private."
    yield "Each one opens with its section of a config, which shows the defaults."
    for name, entry in MAKERS.items():
        kind, defaults = made_by(entry)
        yield _section(name)
        yield from _config(name, defaults, is_tokenizer=entry.group == "spacy_tokenizers")
        yield _class(f"{kind.__module__}.{kind.__name__}()", kind, left_out=shared)
    yield _heading("Methods of every component", "-")
    yield _class(f"{Component.__module__}.Component()", Component)


def _config(name: str, defaults: dict[str, Any], is_tokenizer: bool) -> Iterator[str]:
    """The section of a config that has the defaults."""
    if is_tokenizer:
        lines = ["[nlp.tokenizer]", f'@tokenizers = "{name}"']
    else:
        lines = [f"[components.{name}]", f'factory = "{name}"']
    for key, value in defaults.items():
        is_required = value is inspect.Parameter.empty
        lines.append(f"# {key} is required" if is_required else f"{key} = {json.dumps(value)}")
    yield _literal("ini", lines)


def _commands() -> Iterator[str]:
    yield _heading(COMMANDS, "=")
    for name, _ in commands():
        arguments = [*name.split()[1:], "--help"]
        shown = CliRunner().invoke(app, arguments, prog_name="textnorm", terminal_width=_HELP_WIDTH)
        yield _section(name)
        yield _literal("text", shown.output.splitlines())


def _literal(language: str, lines: list[str]) -> str:
    return "\n".join([f".. code-block:: {language}", "", *(f"   {line}" for line in lines)])


if __name__ == "__main__":
    INDEX.write_text(index(), "utf-8", newline="\n")

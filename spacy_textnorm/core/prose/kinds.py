"""Extracts a file's prose with the reader for its kind."""

import os
import re
from collections.abc import Callable
from dataclasses import replace
from importlib import import_module

from ..io.files import format_name
from .extract import BREAK, Prose
from .programs.literals import python_program_literals
from .programs.reader import read_program
from .programs.strings import Content, content_of

_LINE = re.compile(r"[^\r\n]+")
_REQUIREMENTS = re.compile(r"(?:\w+[-_])?(?:requirements|constraints)[\w.-]*\.txt")
# AUTHORS, Procfile and .gitignore have no suffix, but they are not plain prose.
_PROJECT_FILE = re.compile(r"[A-Z][A-Z_-]+(?:\.txt)?|[A-Z]\w+file|\..+")
# Pygments has lexers for these, but their prose is not in comments or strings.
_DOCUMENTS = {"E-mail", "Groff", "Org Mode", "Text only", "Todotxt", "Typst"}
# These kinds have no reader, but are documents. Any other unknown kind may be data.
_OTHER_DOCUMENTS = {
    ".adoc",
    ".asciidoc",
    ".pod",
    ".rdoc",
    ".texi",
    ".textile",
    ".wiki",
    ".srt",
    ".vtt",
}
_DOCUMENT_NAME = re.compile(
    r"(?:READ_?ME|CHANGE(?:S|LOG)|NEWS|HISTORY|RELEASE\w*|INSTALL|CONTRIBUTING|HACKING|TODO|FAQ|NOTES"
    r"|NOTICE|AUTHORS|MAINTAINERS|CONTRIBUTORS|CREDITS|THANKS)(?:[.-][\w-]+)?|[A-Z_-]+\.txt"
)


def read_lines(prose: Prose) -> Prose:
    """Keeps the lines that look like prose, in a file of unknown kind that may be data."""
    contents = [(line.span(), content_of(line[0])) for line in _LINE.finditer(prose.text)]
    doubted = [prose.source_span(*span) for span, each in contents if each is Content.PERHAPS_DATA]
    edits = [(*span, BREAK) for span, each in contents if each is Content.DATA]
    return replace(prose.edited(edits), perhaps_data=doubted)


def _read_data(prose: Prose) -> Prose:
    return replace(read_lines(prose), is_safe_to_patch=lambda offset: False)


def _reader(kind: str) -> Callable[[Prose], Prose]:
    """Returns `read_KIND` of the module KIND, which is imported only when a file needs it."""
    return lambda prose: getattr(import_module(f".{kind}", __package__), f"read_{kind}")(prose)


def _read_xml(prose: Prose) -> Prose:
    return _read_data(_reader("html")(prose))


def _read_python(prose: Prose) -> Prose:
    return read_program(prose, python_program_literals(prose.text), "Python")


_MARKDOWN = (".md", ".markdown", ".mdown", ".mkd", ".mdx", ".qmd", ".rmd")
_READERS: dict[str, Callable[[Prose], Prose]] = {
    **dict.fromkeys(_MARKDOWN, _reader("markdown")),
    **dict.fromkeys((".rst", ".rest"), _reader("rst")),
    **dict.fromkeys((".tex", ".latex", ".ltx"), _reader("latex")),
    **dict.fromkeys((".html", ".htm", ".xhtml"), _reader("html")),
    **dict.fromkeys((".xml", ".svg"), _read_xml),
    **dict.fromkeys((".py", ".pyi"), _read_python),
    ".ipynb": _reader("notebook"),
}


def prose_of(path: str, text: str) -> Prose | None:
    """Returns a file's prose, or None for plain text, which goes to the speller unchanged.

    >>> prose_of("a.py", "width = 1  # in inches").text.strip()
    'in inches'
    """
    name = os.path.basename(path)
    name = name[: len(format_name(name))]  # This drops .gz, and keeps the case.
    suffix = os.path.splitext(name.lower().replace(".rst.txt", ".rst"))[1]
    if suffix in _READERS:
        return _READERS[suffix](Prose(text))
    from .programs.lexers import lexer_for  # Pygments is slow to import.
    from .programs.lexing import lexed_literals

    lexer = lexer_for("a.sh" if _REQUIREMENTS.fullmatch(name) else name, text)
    if lexer and lexer.name == "Python":  # a script, or a file such as SConstruct
        return _read_python(Prose(text))
    if lexer and lexer.name not in _DOCUMENTS:
        return read_program(Prose(text), lexed_literals(text, lexer), lexer.name)
    if suffix in ("", ".txt", ".text") and not (_PROJECT_FILE.fullmatch(name) or text[:2] == "#!"):
        return None
    is_document = lexer or suffix in _OTHER_DOCUMENTS or _DOCUMENT_NAME.fullmatch(name)
    return (read_lines if is_document and text[:2] != "#!" else _read_data)(Prose(text))

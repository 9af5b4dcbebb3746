r"""Extracts the prose of LaTeX. A macro could do anything, so only known text is kept.

Commands such as \emph{} stay in, since `plain` knows them.
"""

import re
from collections.abc import Iterator

from ..edits import Edit
from .extract import BREAK, CODE, Prose
from .markup_names import LATEX_ASIDES, LATEX_PROSE_ENVIRONMENTS, LATEX_TEXT

_MARKUP = re.compile(
    r"""(?P<comment> %[^\n]* )
    | \\verb\*? (?P<bar>[^A-Za-z\s]) [^\n]{0,500}? (?P=bar)
    | \\(?P<edge> begin|end ) \s*\{ (?P<environment>[A-Za-z]+) \*?\}
    | \\(?P<command> [A-Za-z@]+ ) \*?
    | (?P<formula> \$\$? | \\[(\[] )
    | (?P<space> ~ | & | \\\\ | `` | '' )
    | \\.""",
    re.VERBOSE,
)
_CLOSERS = {
    opener: re.compile(rf"(?<!\\){re.escape(closer)}|\n[ \t\r]*\n|\Z")  # within a paragraph
    for opener, closer in {"$": "$", "$$": "$$", r"\(": r"\)", r"\[": r"\]"}.items()
}
_OPTION = re.compile(r"\[[^\[\]]*\]")
_BRACE = re.compile(r"\\.|[{}]", re.DOTALL)
_DEFINITION = re.compile(r"[ ]*\\[A-Za-z@]+[#\d]*")  # after \def or \newcommand: \name#1
_DEFINING = re.compile(r"[egx]?def|(?:re)?newcommand|providecommand")


def read_latex(prose: Prose) -> Prose:
    return prose.edited(_edits(prose.text)).unindented()


def _edits(text: str) -> Iterator[Edit]:
    at = 0
    while found := _MARKUP.search(text, at):
        start, at = found.span()
        stand_in = CODE
        if found["comment"]:
            stand_in = "" if text[start - 1 : start].strip() == "" else CODE  # A % can join a word.
        elif found["space"]:
            stand_in = BREAK if found[0] == "&" else " "
        elif found["formula"]:
            at = next(_CLOSERS[found[0]].finditer(text, at)).end()
        elif found["environment"]:
            at, stand_in = _environment_end(text, found), BREAK
        elif (command := found["command"]) in LATEX_TEXT or command in LATEX_ASIDES:
            continue
        elif command == "item":
            stand_in = BREAK
        elif command:
            if _DEFINING.fullmatch(command) and (name := _DEFINITION.match(text, at)):
                at = name.end()
            at = _arguments_end(text, at)
            if command.startswith(("cite", "label", "index")):  # These end the word before.
                stand_in = f" {CODE} "
        yield start, at, stand_in


def _environment_end(text: str, found: re.Match[str]) -> int:
    r"""Returns the end of a code environment, or else the end of the \begin or \end command."""
    if found["edge"] == "end":
        return found.end()
    if found["environment"] in LATEX_PROSE_ENVIRONMENTS:
        return _arguments_end(text, found.end())
    closing = text.find("\\end{" + found["environment"], found.end())
    return len(text) if closing < 0 else closing


def _arguments_end(text: str, at: int) -> int:
    """Skips {arguments} and [options]. An unclosed argument runs to the end of the text."""
    while True:
        if option := _OPTION.match(text, at):
            at = option.end()
        elif text.startswith("{", at):
            at = _group_end(text, at)
        else:
            return at


def _group_end(text: str, start: int) -> int:
    depth = 0
    for brace in _BRACE.finditer(text, start):
        depth += (brace[0] == "{") - (brace[0] == "}")
        if not depth:
            return brace.end()
    return len(text)

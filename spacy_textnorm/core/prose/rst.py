"""Extracts the prose of reStructuredText, in its own file or in a program's comments.

Docutils gives no offsets, and would run a page's directives, so this module finds the code itself.
"""

import re
from collections.abc import Iterator
from dataclasses import replace

from ..edits import Edit
from .extract import BREAK, CODE, Prose
from .markup_names import RST_CODE_DIRECTIVES, RST_PROSE_DIRECTIVES

# This matches a line that may open code, or that starts with markup.
_OPENING = re.compile(
    r"""^(?P<indentation>[ \t]*)(?:
        (?P<prompt> >>>(?=\s) )
      | \.\.[ ](?: \|[^|\n]+\|[ ] )? (?P<directive> [\w:-]+? )::(?=\s)
      | (?P<target> (?:\.\.[ ]_|__[ ]) )  # .. _name: address
      | (?P<field> :[A-Za-z][^:`\n]*:(?=\s) )  # :param size: and a directive's :option:
      | (?P<literal> (?=\S) (?P<bullet> (?:[-*+]|[\d#]+\.)[ ] )? [^\n]*:: [ \t\r]*$ )
    )""",
    re.VERBOSE | re.MULTILINE,
)
_LINE = re.compile(r"([ \t]*)([^\n]*)\n?")
_INLINE = re.compile(
    r"""``(?=\S).{1,500}?``  # ``literal``
    | `[\w.-]+'(?!\w)  # `name', as old comments have it
    | (?: :[\w.:+-]{1,40}: )?  # :role:`name`, `a link`_ and `a title <address>`_
      ` (?: (?P<title>[^`<]{1,200}\s) <[^`<>]+> | [^`\s][^`]{0,200} ) `_{0,2}
    | \|[\w-]+\|_{0,2}  # |substitution|
    """,
    re.VERBOSE | re.DOTALL,
)
# This matches a title with its underline, or a row of a grid table.
_ALIGNED = re.compile(r"(?m)^[^\n]+\n([=~^\"'*+#-])\1{2,}\r?$|^[ \t]*\|[^\n]*\|\r?$")


def read_rst(prose: Prose) -> Prose:
    aligned = [found.span() for found in _ALIGNED.finditer(prose.text)]
    return without_rst(replace(prose, aligned=aligned)).unindented()


def without_rst(prose: Prose) -> Prose:
    prose = prose.edited(_block_edits(prose.text))
    return prose.edited(_inline_edits(prose.text)) if "`" in prose.text else prose


def _block_edits(text: str) -> Iterator[Edit]:
    at = 0
    while found := _OPENING.search(text, at):
        start, at = found.span()
        depth, directive = len(found["indentation"]), (found["directive"] or "").lower()
        if found["prompt"]:  # A doctest runs to a blank line.
            at = _block_end(text, at, -1, ends_at_blank=True)
        elif found["literal"]:
            start = text.rindex(":", start, at)
            at = _block_end(text, at, depth + len(found["bullet"] or ""))
        elif found["target"] or directive in RST_CODE_DIRECTIVES:
            at = _block_end(text, at, depth)
        elif directive and directive not in RST_PROSE_DIRECTIVES:  # Skip its arguments and options.
            at = _block_end(text, at, depth, ends_at_blank=True)
        yield start, at, BREAK


def _block_end(text: str, start: int, depth: int, ends_at_blank: bool = False) -> int:
    """Returns the end of a line, and of the following lines that are indented past `depth`."""
    lines = _LINE.finditer(text, start)
    end = next(lines).end(2)
    for line in lines:
        if line[2].strip():
            if len(line[1]) <= depth:
                break
            end = line.end(2)
        elif ends_at_blank:
            break
    return end


def _inline_edits(text: str) -> Iterator[Edit]:
    """Keeps the title of `a title <address>`_. In `a title`_, the title is also the address."""
    for found in _INLINE.finditer(text):
        if found["title"]:
            yield found.start(), found.start("title"), ""
            yield found.end("title") - 1, found.end(), ""
        elif "\n\n" not in found[0]:
            yield *found.span(), CODE

"""HTML to text, with offsets.

No parser gives offsets, so a scanner finds the markup by the rules of WHATWG's tokenizer.
It departs from them to lose no text: <me@example.org> is no tag, and nor is what never closes.
"""

import re
from collections.abc import Callable, Iterator
from html import unescape
from typing import Any

import regex

from ..edits import Edit, apply

_START = re.compile(r"<(?:!--|[!?]|/?[A-Za-z])|&#?[A-Za-z0-9]{1,32};?")
_OPENING = r"< (/?) ([A-Za-z][\w:.-]{0,40}) (?=[\t\n\f\r\ />])"
_TAG_OPENING = re.compile(_OPENING, re.VERBOSE)
_ATTRIBUTES = regex.compile(
    r"""(?: [\s/]++
          | [^\s/>] [^\s/>=]*+  # a name, and perhaps a value: a quote opens one only after =
            (?: \s*+ = \s*+ (?: "[^"]*+" | '[^']*+' | (?!["']) [^\s>]*+ ) | (?!\s*+=) )
        )*+ >""",
    regex.VERBOSE | regex.ASCII,
)
_SIMPLE_REST = re.compile(r"[^<>]*>")
_COMMENT_END, _TAG_END = re.compile("--!?>"), re.compile(">")
HIDDEN = ("script", "style", "template", "iframe", "noembed", "noframes")
_LITERAL = ("title", "textarea")  # tags inside these are text
_CLOSING = {name: re.compile(rf"</{name}(?=[\s/>])[^<>]*>", re.I) for name in HIDDEN + _LITERAL}
_BLOCKS = """address article aside blockquote body caption center dd details dialog dir div dl dt
    fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 header hgroup hr legend li listing main
    menu nav ol optgroup option p pre search section summary table tbody textarea tfoot thead title
    tr ul xmp"""
GAPS = {
    **dict.fromkeys(_BLOCKS.split(), "\n\n"),
    "br": "\n",
    **dict.fromkeys(("td", "th", "img", "input", "button", "select"), " "),
}


def strip_html(text: str) -> Iterator[Edit]:
    """Removes tags, comments and scripts, and decodes entities. Blocks become paragraphs."""
    pending: Edit | None = None  # tags with only white space between them go as one
    at = 0
    for start, end, gap, is_markup in _markup(text):
        if pending and is_markup and (between := text[pending[1] : start]).strip() == "":
            pending = pending[0], end, max(pending[2], gap, between[:1], key=_strength)
            continue
        if pending:
            yield (edit := _widened(text, pending, at, start))
            at = edit[1]
        pending = (start, end, gap) if is_markup else None
        if not is_markup:
            yield start, (at := end), gap
    if pending:
        yield _widened(text, pending, at, len(text))


def _strength(gap: str) -> tuple[int, int]:
    return len(gap), gap.count("\n")


def _widened(text: str, edit: Edit, floor: int, ceiling: int) -> Edit:
    """Markup that parts two blocks stands for all the white space around it."""
    start, end, gap = edit
    while gap and start > floor and text[start - 1].isspace():
        start -= 1
    while gap and end < ceiling and text[end].isspace():
        end += 1
    return start, end, gap if start > 0 and end < len(text) else ""


def _markup(text: str) -> Iterator[tuple[int, int, str, bool]]:
    """Each entity and piece of markup, with what stands for it, and whether it is markup."""
    at = literal_end = 0
    unclosed: set[str] = set()  # a search that failed once would fail again

    def end_of(what: str, search: Callable[[str, int], Any], start: int) -> int | None:
        if what not in unclosed and (found := search(text, start)):
            return found.end()
        unclosed.add(what)
        return None

    while found := _START.search(text, at):
        start, at = found.span()
        end, name = None, ""
        if found[0][0] == "&":
            yield from _entity(found[0], start)
        elif start < literal_end:
            continue
        elif found[0] == "<!--":
            is_empty = text.startswith((">", "->"), at)
            end = text.index(">", at) + 1 if is_empty else end_of("--", _COMMENT_END.search, at)
        elif found[0] in ("<!", "<?"):
            end = end_of(">", _TAG_END.search, at)
        elif tag := _TAG_OPENING.match(text, start):
            name, end = tag[2].lower(), end_of("attributes", _ATTRIBUTES.match, tag.end())
            if end is None and (rest := _SIMPLE_REST.match(text, tag.end())):
                end = rest.end()
            if end and name in _CLOSING and not tag[1]:
                closing = end_of(name, _CLOSING[name].search, end)
                if closing and name in _LITERAL:
                    literal_end = text.rindex("<", end, closing)
                elif closing:
                    end = closing
        if end:
            yield start, (at := end), GAPS.get(name, ""), True


def _entity(typed: str, start: int) -> Iterator[tuple[int, int, str, bool]]:
    """The longest name counts, and old ones need no semicolon: "&copy2020" is "©2020"."""
    plain = unescape(typed)
    if plain != typed:
        rest = max(n for n in range(len(plain)) if typed.endswith(plain[len(plain) - n :]))
        yield start, start + len(typed) - rest, plain[: len(plain) - rest], False


def html_to_text(page: str) -> str:
    return apply(page, strip_html(page)).strip()

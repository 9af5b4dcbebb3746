"""Finds the markup of HTML, with offsets.

No parser gives offsets, so a scanner follows the rules of WHATWG's tokenizer. It departs from them
to avoid losing text: <me@example.org> and unclosed tags are text, and <script/> hides nothing. In
XHTML, a CDATA section is text.
"""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from html import escape, unescape
from typing import Any

import regex

from ..edits import Edit, apply
from .extract import BREAK, CODE, Prose
from .markup_names import HTML_BLOCKS, HTML_CELLS, HTML_CODE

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
_VISIBLE_CODE = HTML_CODE.difference(HIDDEN)
_LITERAL = ("title", "textarea")  # Tags inside these are text.
_CLOSING = {name: re.compile(rf"</{name}(?=[\s/>])[^<>]*>", re.I) for name in HIDDEN + _LITERAL}
_EITHER = {name: re.compile(rf"</?{name}(?=[\s/>])", re.I) for name in _CLOSING}
_VOID = "area base br col embed hr img input link meta param source track wbr".split()
_CDATA, _CDATA_END = "<![CDATA[", re.compile(r"\]\]>")
_XHTML = re.compile(r"\A\s*<\?xml\s|<html\s[^<>]*xmlns\s*=\s*.http://www\.w3\.org/1999/xhtml")
_PROLOGUE = 4000  # A page must declare XHTML within this many characters.
GAPS = {**dict.fromkeys(HTML_BLOCKS, "\n\n"), "br": "\n", **dict.fromkeys(HTML_CELLS, " ")}


def declares_xhtml(text: str) -> bool:
    return bool(_XHTML.search(text, 0, _PROLOGUE))


def markup(text: str, is_xhtml: bool) -> Iterator[tuple[int, int, str, bool]]:
    """Yields (start, end, replacement, is_markup) for each entity and piece of markup."""
    at = literal_end = 0
    unclosed: set[str] = set()  # A search that failed once would fail again.

    def end_of(what: str, search: Callable[[str, int], Any], start: int) -> int | None:
        if what not in unclosed and (found := search(text, start)):
            return found.end()
        unclosed.add(what)
        return None

    def is_empty(name: str, end: int) -> bool:
        """<script/> is empty, unless the next tag of that name closes it."""
        following = end_of(f"<{name}", _EITHER[name].search, end) if text[end - 2] == "/" else 0
        return following is None or (following > 0 and text[following - len(name) - 1] != "/")

    def past_cdata(start: int) -> int:
        """Skips a CDATA section, in which an XHTML script may contain its own end tag."""
        following = text.find("<", start)
        has_cdata = is_xhtml and following >= 0 and text.startswith(_CDATA, following)
        return (has_cdata and end_of("]]", _CDATA_END.search, following)) or start

    while found := _START.search(text, at):
        start, at = found.span()
        end, name = None, ""
        if found[0][0] == "&":
            yield from _entity(found[0], start)
        elif is_xhtml and text.startswith(_CDATA, start) and (after := past_cdata(start)) > start:
            yield start, start + len(_CDATA), "", True
            start, end = after - len("]]>"), after
        elif start < literal_end:
            continue
        elif found[0] == "<!--":
            is_bare = text.startswith((">", "->"), at)
            end = text.index(">", at) + 1 if is_bare else end_of("--", _COMMENT_END.search, at)
        elif found[0] in ("<!", "<?"):
            end = end_of(">", _TAG_END.search, at)
        elif tag := _TAG_OPENING.match(text, start):
            name, end = tag[2].lower(), end_of("attributes", _ATTRIBUTES.match, tag.end())
            if end is None and (rest := _SIMPLE_REST.match(text, tag.end())):
                end = rest.end()
            if end and name in _CLOSING and not tag[1] and not is_empty(name, end):
                closing = end_of(name, _CLOSING[name].search, past_cdata(end))
                if closing and name in _LITERAL:
                    literal_end = text.rindex("<", end, closing)
                elif closing:
                    end = closing
        if end:
            yield start, (at := end), GAPS.get(name, ""), True


def _entity(typed: str, start: int) -> Iterator[tuple[int, int, str, bool]]:
    """Yields the edit for a character reference. Old names need no semicolon, as in "&copy2020"."""
    plain = unescape(typed)
    if plain != typed:
        rest = max(n for n in range(len(plain)) if typed.endswith(plain[len(plain) - n :]))
        yield start, start + len(typed) - rest, plain[: len(plain) - rest], False


def as_html(page: str, is_xhtml: bool) -> str:
    """Rewrites the XML constructs that would make an HTML parser lose text.

    >>> as_html("<title/><p><![CDATA[a < b]]></p>", is_xhtml=True)
    '<title></title><p>a &lt; b</p>'
    """
    edits: list[Edit] = []
    cdata = None  # where the text of an open CDATA section starts
    for start, end, _, _ in markup(page, is_xhtml) if is_xhtml or "/>" in page else ():
        tag = _TAG_OPENING.match(page, start)
        name = tag[2].lower() if tag and not tag[1] else ""
        if cdata is not None:
            edits.append((cdata - len(_CDATA), end, escape(page[cdata:start], quote=False)))
            cdata = None
        elif page[start:end] == _CDATA:
            cdata = end
        elif page.endswith("/>", start, end):
            if name in _CLOSING or (is_xhtml and name and name not in _VOID):
                edits.append((end - len("/>"), end, f"></{name}>"))
        elif is_xhtml and name in ("script", "style"):
            edits.append((start, end, ""))
    return apply(page, edits)


def read_html(prose: Prose) -> Prose:
    """Removes tags, scripts, and the contents of <code> and similar elements."""
    return prose.edited(_edits(prose.text)).without_templates().unindented()


def _edits(page: str) -> Iterator[Edit]:
    """Yields a replacement for each piece of markup, and for each code element."""
    pieces = list(markup(page, declares_xhtml(page)))
    tags = [
        _TAG_OPENING.match(page, start) if is_markup else None for start, _, _, is_markup in pieces
    ]
    code_ends = _code_ends(page, [(tag, piece[1]) for tag, piece in zip(tags, pieces) if tag])
    at = 0
    for (start, end, stand_in, _), tag in zip(pieces, tags):
        name = tag[2].lower() if tag else ""
        if start < at:
            continue
        if start in code_ends:
            at = code_ends[start]
            yield start, at, BREAK if name in HTML_BLOCKS else CODE
        else:
            yield start, end, BREAK if name in HTML_CELLS else stand_in


def _code_ends(page: str, tags: list[tuple[re.Match[str], int]]) -> dict[int, int]:
    """Maps the start of each code element to its end. `tags` has every tag with its end.

    An unclosed element is only its tag, as in "pass <var> here". But an unclosed block at the start
    of a line, such as <pre>, runs to the end of the page.
    """
    ends: dict[int, int] = {}
    unclosed: defaultdict[str, list[int]] = defaultdict(list)
    for tag, end in tags:
        name, start = tag[2].lower(), tag.start()
        if name not in _VISIBLE_CODE or page.endswith("/>", start, end):
            continue
        if not tag[1]:
            opens_block = name in HTML_BLOCKS and page[start - 1 : start] in ("", "\n", ">")
            ends[start] = len(page) if opens_block else end
            unclosed[name].append(start)
        elif unclosed[name]:
            ends[unclosed[name].pop()] = end
    return ends

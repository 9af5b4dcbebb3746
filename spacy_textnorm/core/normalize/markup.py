"""HTML to text.

The standard library's parser gives no offsets, and takes quadratic time on unclosed tags in some
of the Pythons that we support, so a scanner finds the markup and only its entity table is used.
"""

import re
from collections.abc import Iterator
from html import unescape

from ..edits import Edit, apply

_START = re.compile(r"<(?:!--|[!?]|/?[A-Za-z])|&#?\w{1,32};")
_TAG = re.compile(
    r"""< (?: [!?] | (/?) ([A-Za-z][\w:-]{0,40}) (?=[\s/>]) )
    (?: = \s{0,4} (?: "(?:[^"<]|<(?![A-Za-z]\w*\s))*" | '[^'<]*' ) (?=[\s/>])
      | = (?!\s{0,4}["']) | [^<>=] )* >""",
    re.VERBOSE,
)
_HIDDEN = {name: re.compile(rf"</{name}\s*>", re.I) for name in ("script", "style", "template")}
_GAPS = {
    **dict.fromkeys(
        "p div h1 h2 h3 h4 h5 h6 ul ol li dl dt dd table tr blockquote pre hr section article "
        "aside header footer nav main figure figcaption form title address caption option".split(),
        "\n\n",
    ),
    "br": "\n",
    **dict.fromkeys(("td", "th", "img", "input", "button"), " "),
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
    at = 0
    unclosed: set[str] = set()  # a search that failed once would fail again
    while found := _START.search(text, at):
        start, at = found.span()
        if found[0][0] == "&":
            if (plain := unescape(found[0])) != found[0] and not plain.endswith(";"):
                yield start, at, plain, False
        elif found[0] == "<!--":
            if "comment" not in unclosed and (end := text.find("-->", at)) >= 0:
                yield start, (at := end + 3), "", True
            else:
                unclosed.add("comment")
        elif tag := _TAG.match(text, start):
            name, at = (tag[2] or "").lower(), tag.end()
            if name in _HIDDEN and name not in unclosed and not tag[1]:
                closing = _HIDDEN[name].search(text, at)
                at = closing.end() if closing else at
                unclosed |= set() if closing else {name}
            yield start, at, _GAPS.get(name, ""), True


def html_to_text(page: str) -> str:
    return apply(page, strip_html(page)).strip()

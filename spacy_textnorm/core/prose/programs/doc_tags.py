"""Removes the markup of Javadoc, JSDoc and Doxygen, and code that was commented out."""

import re

from ..extract import BREAK, CODE, Prose

_TAG = re.compile(
    r"""\{@\w (?:[^{}]|\{[^{}]*\})* \}  # {@code a b}
    | [@\\](?:code|verbatim)\b (?:[^@\\]|[@\\](?!code|verbatim))*? [@\\]end(?:code|verbatim)
    | @example\b [^@]*
    | [@\\](?:t?param|throws|exception|see|link|type(?:def)?|prop(?:erty)?|a|c|p|ref|fn|var)
      (?:\[[a-z, ]+\])? [ ]+ (?:\{[^{}\n]*\}[ ]+)? \S+  # with the name that follows
    """,
    re.VERBOSE,
)
_LINE_OF_CODE = re.compile(
    r"""^(?=.{0,200}$) [ \t]*(?:
        [\w.\[\]*>-]+ (?:,[ ]?[\w.]+)* [ ][-+|]?:?=[ ]\S.*  # a = b
      | (?:from[ ][\w.]+[ ])?import[ ][\w.]+ (?:(?:,|[ ]as)[ ][\w.]+)*
      | (?:return|raise|assert|del|yield)[ ][\w.]+ (?:[(\[].*)?
      | (?:if|elif|while|for|def|class|except|with)\b[ ] [^\n]*[=(\[_.][^\n]* (?<=[\w)\]"']):
      | .* (?:\);|\)[ ]?\{)
    )[ \t\r]*$""",
    re.VERBOSE | re.MULTILINE,
)


def without_doc_tags(prose: Prose) -> Prose:
    return prose.without(_TAG, CODE).without(_LINE_OF_CODE, BREAK)

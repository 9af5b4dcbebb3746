"""The names of HTML's tags, LaTeX's commands and so on, by kind. data/markup.txt explains each."""

from ..io.files import read_entries

_NAMES = {kind: frozenset(names) for kind, names in read_entries("markup.txt").items()}
HTML_BLOCKS, HTML_CELLS = _NAMES["html-blocks"], _NAMES["html-cells"]
HTML_INLINE, HTML_CODE = _NAMES["html-inline"], _NAMES["html-code"]
# Each command is mapped to the number of arguments that precede its text.
LATEX_TEXT = {name.replace("{}", ""): name.count("{}") for name in _NAMES["latex-text"]}
LATEX_ASIDES, LATEX_PROSE_ENVIRONMENTS = _NAMES["latex-asides"], _NAMES["latex-prose-environments"]
RST_CODE_DIRECTIVES = _NAMES["rst-code-directives"]
RST_PROSE_DIRECTIVES = _NAMES["rst-prose-directives"]

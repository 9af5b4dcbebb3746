"""What is prose in each kind of file. "recieve" must be found, and "seperate" left alone."""

# ruff: noqa: E501  # a case reads best on one line

import json
import sysconfig
from pathlib import Path

import pytest

from spacy_textnorm.core.prose.programs.lexers import lexer_for
from spacy_textnorm.core.prose.programs.lexing import lexed, lexed_literals
from spacy_textnorm.core.prose.programs.shown import shown_to_lexer
from spacy_textnorm.core.spell.corrector import Corrector
from spacy_textnorm.corpus.check.findings import findings_in
from spacy_textnorm.corpus.check.text_file import TextFile
from tests.helpers import ROOT

SPELLER = Corrector()
PYTHON = [
    "x = 1  # We recieve it.\nseperate = x",
    '"""We recieve it."""\ndef f():\n    r"""Do it.\n\n    We recieve\\n it.\n    """',
    'raise E("We recieve it") from e\nf(\'cannot recieve\')\ng("recieve %s")',
    'f("We recieve {seperate} and {a seperate b} and %(seperate)s\\n")',
    "f(f\"We recieve {a['we seperate it']} and {seperate!r:>{w}}, and recieve it\")",
    'f("We\\trecieve it\\nrecieve it, and se"\n  "seperate it")',
    'd = {"we seperate it": "we recieve it"}',
    'd["we seperate it"], d.get("we seperate it"), x == "we seperate it"',
    '"seperate", b"we seperate it", r"we seperate \\d", "a seperate".split()',
    'P = namedtuple("P", "joined seperate")',
    'run(\n    """SELECT seperate FROM the table"""\n)',
    'def f():\n    """We recieve it.\n\n    >>> we seperate it\n    we seperate it\n\n    recieve."""',
    'def f():\n    """Like this::\n\n        we seperate it\n\n    We recieve ``a seperate b``.\n    """',
    '"""Do it.\n\n:param seperate: what we recieve\n:raises seperate: see :func:`seperate`\n"""',
    "# seperate = f(a, b)\n# import seperate\n# We recieve `seperate'.",
    "def f(seperate):\n    pass  # We seperate it, and recieve it.",
    "x = 'a \\\n b'  # We recieve it.\n",
    "#!/usr/bin/seperate\n# \u00e9\U0001f600 We recieve it.",
]
OTHERS = {
    "a.c": '#include <seperate.h>\n/* We\n * recieve it. */\n#if 0\nint seperate;\n#endif\nf("we recieve it");',
    "a.h": "/** @param seperate what we recieve\n * \\code we seperate it \\endcode */",
    "b.h": "/** The \\code tag is never closed here, and so we still recieve all of these words. */",
    "a.cpp": 'auto s = R"x(we seperate it)x"; // We recieve it.',
    "a.java": "/** We <b>recieve</b> {@code a seperate b}. <pre>we seperate it</pre> */",
    "a.js": "f(`we recieve ${a + seperate} now`, /we seperate it/, x ? 'we recieve it' : 1) // recieve",
    "a.ts": "const a = { 'we seperate it': 1 } /* recieve it */",
    "a.tsx": 'const a = <b className="big seperate">{1}</b> // We recieve it.',
    "a.go": '// We recieve it.\ntype A struct { B int `json:"a seperate b"` }',
    "a.rs": '/// We recieve it.\n/// ```\n/// we seperate it\n/// ```\nfn f() { g("we recieve {seperate}") }',
    "a.rb": '# We recieve it.\nputs "we recieve #{a + seperate} now", :seperate, `ls seperate it`',
    "a.pl": "my $seperate = 1; # We recieve it.\n%a = (b => 1);",
    "a.php": '<?php // We recieve it.\necho "we recieve $seperate"; ?>',
    "a.cs": '/// <summary>We recieve it.</summary>\nvar a = $"we recieve {b + seperate} now";',
    "a.swift": 'print("we recieve \\(a + seperate) now")',
    "a.lua": "-- We recieve it.\nlocal seperate = 1",
    "a.hs": "{- We recieve it. -}\nseperate = 1 -- recieve it",
    "a.sql": "SELECT seperate FROM a; -- We recieve it.",
    "a.css": "/* We recieve it. */ .seperate { color: red }",
    "a.sh": 'ls seperate it # We recieve it.\necho "we recieve it ${a}seperate it is"',
    "script": "#!/usr/bin/env python3\nseperate = 1  # We recieve it.",
    "Makefile": "# We recieve it.\nseperate:\n\tls seperate",
    "Dockerfile": "# We recieve it.\nRUN ls seperate",
    "a.yaml": "seperate: We recieve it # recieve it\nb: seperate",
    "b.yaml": 'a: "We recieve it"\n"we seperate it": |\n  We recieve\n  recieve it\n\n  recieve it',
    "a.v": "Theorem a : True. (* We recieve it. *)\nProof. trivial. Qed.",
    "a.toml": '"we seperate it" = "we recieve it"',
    "a.json": '{"we seperate it": "we recieve it", "a": "seperate"}',
    "requirements-dev.txt": "seperate  # We recieve it.",
    "a.csv": "id,seperate\n1,We recieve it today",
    "AUTHORS": "We recieve it.\nseperate",
    "a.xml": '<a seperate="we seperate it"><b>seperate</b>\n<c>We recieve it.</c></a>',
    "a.md.gz": "We recieve `seperate`.",
}
MARKDOWN = [
    "_We recieve_ it, [__recieve__](a) it, and call __radd__.\n\n- __recieve__ it",
    "# We recieve it\n\n```\nwe seperate it\n```\n\n    We seperate it, as we do all of them.",
    "---\ntitle: we seperate it\n---\n- a\n\n    We recieve it.\n\n  > ~~~\n  > we seperate it",
    "[we recieve it](seperate 'we seperate it') [seperate] **s**eperate\n\n[seperate]: a",
    "| recieve | `a seperate b` |\n|-|-|\n| _recieve_ | $a seperate b$ |",
    '<p title="we seperate it">We recieve it.</p>\n<pre>\nwe seperate it\n</pre>',
    "# One\n\n---\n## Two\n\nWe recieve it.\n\n---\nkey: we recieve it\n---\n",
    "---\n# We recieve it\n\nAnd recieve it.\n\n---\n+++\na = 'we recieve it'\n+++",
    '+++\ntitle = "we seperate it"\n+++\nWe recieve it.',
    "---\rtitle: we seperate it\r---\rWe recieve it.",
    "Pass <var> here.\n\nWe recieve <var>a seperate b</var>, <code> and <pre> to recieve it.",
    "A[^1]\n\n[^1]: One.\n\n    We recieve it.\n\n        we seperate it",
    "We recieve it if a < b, {{ a seperate b }} <!-- we seperate it --> and b > c recieve it.",
]
RST = [
    "We recieve it::\n\n   we seperate it\n\nWe recieve ``a\nseperate b`` and `seperate`_.",
    ".. code-block:: sh\n   :name: seperate\n\n   we seperate it\n\n.. note:: We recieve it.\n\n   recieve it",
    ".. function:: seperate(a, b)\n\n   We recieve :ref:`what we recieve <seperate>`.",
    ".. _we seperate it: a\n\n- We recieve it::\n\n    we seperate it\n\n  We recieve it.",
]
LATEX = [
    r"\usepackage[seperate]{seperate} \section{We recieve it} \label{we seperate it} % we seperate it",
    r"We recieve\cite[a seperate b]{seperate} $a seperate b$ \verb|we seperate it| \[ seperate \]",
    "\\begin{verbatim}\nwe seperate it\n\\end{verbatim}\\begin{itemize}\\item recieve it\\end{itemize}",
    r"\newcommand\a[1]{we {seperate} it} We~recieve ``recieve'' \emph{recieve} 5\% recieve it",
    r"\textbf{s}eperate, \"{o}seperate, \href{a seperate}{we recieve it}",
]
HTML = [
    '<title>We recieve it</title><script>we seperate it</script><p class="a seperate">recieve it',
    "<pre><b>we</b> seperate it</pre><td>recieve</td><td>it</td> <code>seperate</code>",
    "<b>s</b>eperate <!-- we seperate it -->\n\n        we&nbsp;recieve it {% if seperate %}",
]


def notebook(*cells):
    listed = [{"cell_type": kind, "source": source} for kind, source in cells]
    return json.dumps({"cells": listed, "metadata": {"a": "we seperate it"}}, indent=1)


NOTEBOOKS = [
    notebook(
        ("code", ["we seperate it"]), ("markdown", ['é😀 "We recieve\n', "`seperate` recieve"])
    ),
    notebook(("markdown", "```\nwe seperate it"), ("markdown", []), ("markdown", "a\nrecieve it")),
]
FILES = [
    *OTHERS.items(),
    *(("a.py", text) for text in PYTHON),
    *(("a.md", text) for text in MARKDOWN),
    *(("a.rst", text) for text in RST),
    *(("a.tex", text) for text in LATEX),
    *(("a.html", text) for text in HTML),
    *(("a.ipynb", text) for text in NOTEBOOKS),
]


def found(name, text, speller=SPELLER):
    return findings_in(TextFile(name, text, "utf-8", False, ""), speller)


@pytest.mark.parametrize("name, text", FILES)
@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_only_the_prose_is_read(name, text, line_end):
    text = text.replace("\n", line_end)
    findings = found(name, text)
    assert [text[each.start : each.end] for each in findings] == ["recieve"] * text.count("recieve")


@pytest.mark.parametrize(
    "text, typed",
    [
        ("# It is much bigger then mine.", ["then"]),
        ("# We check the condiion here.", ["condiion"]),
        ("def check_condiion(): pass\n# We check the condiion here.", []),
        ("def recieve_all(): pass\n# We recieve it.", ["recieve"]),
        ("# Set the rlimit, the loglevel and the srvr, iff pytest's are falsy.", []),
        ('f("bad condiion"), f("the condiion is bad")', ["condiion"]),
    ],
)
def test_an_odd_word_in_a_program_is_often_a_name(text, typed):
    assert [each.typed for each in found("a.py", text)] == typed


LICENCE = (
    "Redistribution and use in source and binary forms is permitted, if it is\npublically said."
)


@pytest.mark.parametrize(
    "name, text",
    [
        ("a.ts", "// todo: fix it\n// wip: we recieve it"),
        ("a.txt", "We recieve it, and have a todo in here."),
        (
            "MAINTAINERS",
            "maintainers:\n- broady\n- eregon\n\nWe recieve them from Wich and broady.",
        ),
        ("AUTHORS.md", "- Jan Teh (wich)\n- Yann Collet\n\nWe recieve them."),
        ("a.c", "/* Copyright (c) 2020 Yann Collet\n * @author broady\n * We recieve it. */"),
        ("a.py", "# " + LICENCE.replace("\n", "\n# ") + "\n#\n# We recieve it."),
        *(
            (name, "It is publically known.")
            for name in ("LICENSE", "COPYING.LIB", "MIT-LICENSE.txt")
        ),
        ("license.py", "# We recieve it."),
    ],
)
def test_tags_names_and_licences_are_no_typos(name, text):
    assert [each.typed for each in found(name, text)] == ["recieve"] * text.count("recieve")


@pytest.mark.parametrize("run", ["/* a\n", "\n", " \n", "\t", "<!-- a ", "=begin\n"])
def test_a_lexer_is_shown_no_long_run_that_it_would_search_again_and_again(run):
    shown = shown_to_lexer("a = '" + run * 5000 + "b'", "Ruby").text
    assert shown.count(run) < 300


def test_patterns_to_ignore_are_matched_in_the_source():
    speller = Corrector(ignore=[r"(?s)<!-- off -->.*?<!-- on -->"])
    text = "<!-- off -->\nWe recieve it.\n<!-- on -->\n\nWe recieve it."
    assert [each.line for each in found("a.md", text, speller)] == [5]


def test_a_broken_notebook_is_named():
    with pytest.raises(ValueError, match=r"a\.ipynb: .* JSON .* line 1"):
        found("a.ipynb", '{"cells": [')


def test_the_lexer_finds_the_same_without_the_inert_stretches():
    headers = sorted(Path(sysconfig.get_path("include")).glob("*.h"))[:20]
    paths = [*sorted((ROOT / "tests/prose").glob("*.py")), *ROOT.glob("spacy_textnorm/cli/*.py")]
    files = [(path.name, path.read_text("utf-8")) for path in [*paths, *headers]]
    for name, text in [*files, *FILES]:
        if lexer := lexer_for(name, text):
            assert lexed_literals(text, lexer) == lexed(text, lexer), name

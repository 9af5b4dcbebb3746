"""The compiled scanner of Python's comments and strings, against Pygments."""

import sysconfig
from itertools import pairwise
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from spacy_textnorm.core.prose.programs.lexers import lexer_for
from spacy_textnorm.core.prose.programs.lexing import lexed_literals
from spacy_textnorm.core.prose.programs.literals import python_program_literals

PYGMENTS = lexer_for("a.py", "")
PIECES = [
    *("x = ", "if", " ", "    ", "(", ")", ", ", "{", "}", ": ", "\n", "\r\n", "\\\n", "1 "),
    *("# it's a \"comment\"\n", "'a # b'", '"it\'s"', r'"a \" b"', r"'a\\'", '"a \\\n b"', "'' "),
    *(' """a "b"\n# c"""', " '''a ' b''' ", r' r"a\"b"', " Rb'a'", " u'a'", ' r"""a"""', " xr'a'"),
    *(' f"{a} b"', " f'{a[\"}\"]:>{width}} {{'", ' rf"{a!r}\\d"', ' f"""{\na} \'"""'),
]  # fmt: skip


def spelled(text):
    return [(text[start:end], kind.name) for start, end, kind in python_program_literals(text)]


@pytest.mark.parametrize("name", "argparse dataclasses difflib shlex tokenize traceback".split())
def test_it_finds_the_same_in_real_programs(name):
    text = Path(sysconfig.get_path("stdlib"), f"{name}.py").read_text("utf-8")
    assert python_program_literals(text) == lexed_literals(text, PYGMENTS)


@given(st.lists(st.sampled_from(PIECES)).map("".join))
def test_it_finds_the_same_in_any_order(text):
    assert python_program_literals(text) == lexed_literals(text, PYGMENTS)


@given(st.text("'\"#\\{}:[]frb \n\ré"))
def test_any_text_gives_spans_in_order_and_inside_it(text):
    edges = [edge for start, end, _ in python_program_literals(text) for edge in (start, end)]
    assert all(a <= b for a, b in pairwise([0, *edges, len(text)]))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("#!/bin/python\n# a", [("# a", "COMMENT")]),
        ("a = 'open\n# b", [("'open", "STRING"), ("# b", "COMMENT")]),
        ('"""say \\"a\\""""  # b', [('"""say \\"a\\""""', "DOCSTRING"), ("# b", "COMMENT")]),
        ('a = """open\n# b', [('"""open\n# b', "STRING")]),
    ],
)
def test_odd_programs(text, expected):
    assert spelled(text) == expected


def test_f_strings_may_nest_to_any_depth():
    assert spelled('f"{' * 100_000)[0][1] == "STRING"

"""A comment and a string in each of the commonest languages, wherever they stand on a line."""

from typing import NamedTuple

import pytest

from tests.prose.test_kinds import found

TYPO = "We recieve the data from the server"


class Language(NamedTuple):
    """Templates, in which @ is the text. `statement` has a string, and `code` has none."""

    comment: str
    code: str
    statement: str
    opening: str = ""
    has_trailing_comments: bool = True


def like_c(statement, code="int a = 1;", opening=""):
    return Language("// @", code, statement, opening)


def like_shell(statement, code="a = 1", **more):
    return Language("# @", code, statement, **more)


LANGUAGES = {
    "a.py": like_shell('a = "@"'),
    "a.js": like_c('const a = "@";', "let a = 1;"),
    "a.ts": like_c("const a: string = '@';", "let a = 1;"),
    "a.jsx": like_c('const a = "@";', "let a = 1;"),
    "a.tsx": like_c('const a = "@";', "let a = 1;"),
    "A.java": like_c('String a = "@";'),
    "a.c": like_c('char *a = "@";'),
    "a.h": Language("/* @ */", "int a;", 'static char *a = "@";'),
    "a.cpp": like_c('std::string a = "@";'),
    "a.cs": like_c('var a = "@";'),
    "a.m": like_c('NSString *a = \\@"@";', opening="#import <Foundation/Foundation.h>\n"),
    "a.go": like_c('var a = "@"', "var a = 1"),
    "a.rs": like_c('let a = "@";', "let a = 1;"),
    "a.kt": like_c('val a = "@"', "val a = 1"),
    "a.swift": like_c('let a = "@"', "let a = 1"),
    "a.scala": like_c('val a = "@"', "val a = 1"),
    "a.dart": like_c("var a = '@';", "var a = 1;"),
    "a.groovy": like_c('def a = "@"', "def a = 1"),
    "a.zig": like_c('const a = "@";', "const a = 1;"),
    "a.sol": like_c('string a = "@";', "uint a = 1;"),
    "a.proto": like_c('option a = "@";', "option a = 1;"),
    "a.php": like_c('$a = "@";', "$a = 1;", "<?php\n"),
    "a.v": like_c('parameter A = "@";', "wire a;", "module m;\n"),
    "a.sv": like_c('string a = "@";', "logic a;"),
    "a.scss": like_c('$a: "@";', "$a: 1;"),
    "a.css": Language("/* @ */", "a { color: red }", 'a::after { content: "@" }'),
    "a.rb": like_shell('a = "@"'),
    "a.pl": like_shell('my $a = "@";', "my $a = 1;"),
    "a.r": like_shell('a <- "@"', "a <- 1"),
    "a.jl": like_shell('a = "@"'),
    "a.ex": like_shell('a = "@"'),
    "a.nim": like_shell('let a = "@"', "let a = 1"),
    "a.nix": like_shell('{ a = "@"; }', "{ a = 1; }"),
    "a.sh": like_shell('a="@"', "a=1"),
    "a.ps1": like_shell('$a = "@"', "$a = 1"),
    "a.tf": like_shell('a = "@"'),
    "a.yml": like_shell('a: "@"', "a: 1"),
    "a.toml": like_shell('a = "@"'),
    "a.ini": Language("; @", "a = 1", "a = @", "[a]\n"),
    "a.graphql": like_shell('query { a(b: "@") }', "query { a }"),
    "Makefile": like_shell('all:\n\tls "@"'),
    "CMakeLists.txt": like_shell('set(A "@")', "set(A 1)"),
    "Dockerfile": like_shell('LABEL a="@"', "RUN ls"),
    "a.lua": Language("-- @", "a = 1", 'a = "@"'),
    "a.hs": Language("-- @", "a = 1", 'a = "@"'),
    "a.sql": Language("-- @", "SELECT 1;", "SELECT '@';"),
    "a.vhd": Language("-- @", "a <= b;", 'report "@";'),
    "a.erl": Language("% @", "a() -> 1.", 'a() -> "@".'),
    "b.m": Language("% @", "a = 1;", "a = '@';", "function a = f(b)\n"),
    "a.clj": Language(";; @", "(def a 1)", '(def a "@")'),
    "a.el": Language(";; @", "(setq a 1)", '(setq a "@")'),
    "a.asm": Language("; @", "mov ax, 1", 'a db "@"'),
    "a.ml": Language("(* @ *)", "let a = 1", 'let a = "@"'),
    "a.fs": like_c('let a = "@"', "let a = 1"),
    "a.f90": Language("! @", "a = 1", 'a = "@"'),
    "a.vb": Language("' @", "Dim a = 1", 'Dim a = "@"'),
    "a.pas": Language("{ @ }", "a := 1;", "a := '@';"),
    "a.vim": Language('" @', "let a = 1", 'let a = "@"'),
    "a.bat": Language("rem @", "set a=1", 'call a "@"', has_trailing_comments=False),
}


def filled(template):
    return "@".join(part.replace("@", TYPO) for part in template.split("\\@"))


def layouts(name, language):
    """The file, with its one typo in each place."""
    comment, code = filled(language.comment), language.code
    statement = filled(language.statement)
    places = {
        "comment first": f"{comment}\n{code}",
        "comment indented": f"{code}\n    {comment}\n{code}",
        "comment after a tab": f"{code}\n\t{comment}\n{code}",
        "comment after a blank line": f"{code}\n\n{comment}\n{code}",
        "string": f"{code}\n{statement}",
        "string after a blank line": f"{code}\n\n{statement}\n{code}",
    }
    if language.has_trailing_comments:
        places["comment trailing"] = f"{code}  {comment}\n{code}"
    if name not in ("a.yml", "a.ini", "Makefile"):  # where indentation would change its meaning
        places["string indented"] = f"{code}\n    {statement}"
    return {place: f"{language.opening}{text}\n" for place, text in places.items()}


@pytest.mark.parametrize("name", LANGUAGES)
def test_comments_and_strings_are_read_and_only_comments_are_safe_to_patch(name):
    texts = layouts(name, LANGUAGES[name])
    read = {
        place: [(each.typed, each.may_be_data) for each in found(name, text)]
        for place, text in texts.items()
    }
    assert read == {place: [("recieve", place.startswith("string"))] for place in texts}

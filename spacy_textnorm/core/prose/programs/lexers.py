"""Finds Pygments' lexer for a file, by the file's name or by its #! line."""

import os
import re
from collections import defaultdict
from fnmatch import fnmatchcase
from functools import cache

from pygments.lexer import Lexer, using
from pygments.lexers import find_lexer_class, get_all_lexers

_INTERPRETER = re.compile(r"#!\s*(?:\S*/)?(?:env\s+(?:-\S+\s+)*)?([A-Za-z]+)")
_ALIASES = {"node": "javascript", "dash": "sh", "tclsh": "tcl", "pypy": "python"}
_SAMPLE = 4000  # This many characters are used to choose among lexers for the same name.
# When several lexers claim a name, these much commoner languages are preferred.
_USUAL = {"C", "C++", "F#", "GAS", "GDScript", "Perl", "PHP", "Python", "SQL", "verilog", "XML"}
_COQ = {"Coq", "Rocq Prover"}  # It shares .v with Verilog, but detects its own files reliably.
# Pygments lacks these names, or gives them to a far rarer language. The values are lexer aliases.
_OWN_NAMES = {
    **{"*.r": "r", "*.hcl": "terraform", "*.tfvars": "terraform", "Jenkinsfile": "groovy"},
    **dict.fromkeys(("*.mts", "*.cts"), "typescript"),
    **dict.fromkeys(("Containerfile", "*.dockerfile"), "docker"),
}
_WILDCARD = re.compile(r"[*?\[]")


class _Index:
    """Indexes the lexers. Pygments' own lookup tries every pattern, which is slower than lexing."""

    def __init__(self) -> None:
        self.by_alias: dict[str, str] = {}
        self.by_name: defaultdict[str, list[str]] = defaultdict(list)  # "Makefile" or "*.py"
        self.patterns: list[tuple[str, str]] = []  # any other: "Makefile.*" or "*.php[345]"
        for language, aliases, patterns, _ in get_all_lexers(plugins=False):
            self.by_alias |= dict.fromkeys(aliases, language)
            for pattern in patterns:
                if _WILDCARD.search(pattern.removeprefix("*.")):
                    self.patterns.append((pattern, language))
                else:
                    self.by_name[pattern].append(language)
        self.by_name |= {name: [self.by_alias[alias]] for name, alias in _OWN_NAMES.items()}
        self.patterns.append(("Dockerfile.*", self.by_alias["docker"]))

    def languages(self, name: str) -> list[str]:
        suffix = os.path.splitext(name)[1]
        keys = name, f"*{suffix}", f"*{suffix.lower()}"
        listed = next((self.by_name[key] for key in keys if key in self.by_name), None)
        return listed or [each for pattern, each in self.patterns if fnmatchcase(name, pattern)]


_index = cache(_Index)


@cache
def _lexer(language: str) -> Lexer:
    return _docker_lexer() if language == "Docker" else find_lexer_class(language)()


def _docker_lexer() -> Lexer:
    """Pygments' own lexer passes shell lines on without their ends, which hides their comments."""
    stock, shell = find_lexer_class("Docker"), using(find_lexer_class("Bash"))
    rules = [*stock.tokens["root"][:-1], (r"(.*\\\n)*.+\n?", shell)]
    return type(stock)("DockerLexer", (stock,), {"tokens": {"root": rules}})()


def lexer_for(name: str, text: str) -> Lexer | None:
    """`name` is the file's name without its folder."""
    languages = _index().languages(name)
    if len(languages) != 1 and (line := _INTERPRETER.match(text)):
        if language := _index().by_alias.get(_ALIASES.get(line[1], line[1])):
            return _lexer(language)
    sure = [each for each in languages if each in _COQ and _fitness(each, text) >= 1]
    languages = sure or [each for each in languages if each in _USUAL] or languages
    if len(languages) > 1:
        languages = [max(languages, key=lambda each: _fitness(each, text[:_SAMPLE]))]
    return _lexer(languages[0]) if languages else None


def _fitness(language: str, sample: str) -> float:
    kind = find_lexer_class(language)
    return kind.analyse_text(sample) + kind.priority

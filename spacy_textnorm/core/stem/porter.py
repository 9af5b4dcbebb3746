"""Porter's stemmer: Porter (1980), "An Algorithm for Suffix Stripping".

Any word is [C](VC){m}[V], where C is a run of consonants and V a run of vowels, and m is its
measure. A rule `(condition) S1 -> S2` replaces the suffix S1 if the stem before it meets the
condition, such as m > 1. In each of five steps, only the rule with the longest matching suffix is
tried.

The rules are in data/porter.txt, in the paper's notation. This module reads them, and _steps.pyx
runs them.
"""

import ast
import re
from collections.abc import Callable
from functools import cache
from typing import Any, NamedTuple

from ...results import FiredRule
from ..io.files import DATA, read_sections
from ..options import choice
from ._steps import CONDITIONS, CachedSteps, Steps, measure

MODES = ("NLTK_EXTENSIONS", "MARTIN_EXTENSIONS", "ORIGINAL_ALGORITHM")
_LINE = re.compile(r"(\(.*\))?\s*([A-Z]*)\s*->\s*([A-Z]*|single letter)\s*(?:then (\S+))?\s*")
_CONDITION = re.compile("|".join(map(re.escape, sorted(CONDITIONS, key=len, reverse=True))))

# These are alternatives, each with a mask of required conditions and one of forbidden conditions.
Clauses = list[tuple[int, int]]


class _SuffixRule(NamedTuple):
    step: str
    text: str
    suffix: str
    replacement: str | None
    clauses: Clauses
    then: str | None


class Porter(CachedSteps):
    """Strips suffixes in five steps, so that related words share a stem. It need not be a word.

    >>> Porter().stem("generalizations")
    'gener'
    """

    def __init__(self, mode: str = "NLTK_EXTENSIONS") -> None:
        self.mode = choice("mode", mode, MODES)
        self._use(_tables(mode)[0])

    def explain(self, word: str) -> list[FiredRule]:
        """Show which rules a word's stem comes from.

        Args:
            word: The word, which is put in lower case first.

        Returns:
            The rules that fired, in order, each with the word after it. It is empty if none did.

        Raises:
            TypeError: If `word` is not a string.

        >>> from nltk_ext import PorterStemmer
        >>> [(fired.step, fired.result) for fired in PorterStemmer().explain("agreed")]
        [('1b', 'agree'), ('5a', 'agre')]
        """
        steps, rules = _tables(self.mode)
        trace: list[tuple[int, int, str]] = []
        stem = steps.run(word, True, trace)
        if not trace and stem != word.lower():
            return [
                FiredRule("irregular", f"{word.upper()} -> {stem.upper()}", measure(stem), stem)
            ]
        return [FiredRule(rules[i].step, rules[i].text, m, result) for i, m, result in trace]

    def __reduce__(self) -> tuple[Any, ...]:
        return _blank, (type(self),), vars(self)

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        self._use(_tables(self.mode)[0])


def uncached_stemmer(mode: str) -> Callable[[str], str]:
    """Returns a stemming function without a cache, for callers that have their own."""
    return _tables(choice("mode", mode, MODES))[0].stem_of


def _blank(kind: type[Porter]) -> Porter:
    """Creates an instance for unpickling, since a subclass's `__init__` may need arguments."""
    return kind.__new__(kind)


@cache
def _tables(mode: str) -> tuple[Steps, list[_SuffixRule]]:
    mark = mode.partition("_")[0].lower()
    sections = read_sections(DATA / "porter.txt")
    pairs = (entry.split("=") for entry in " ".join(sections.pop("irregular")).split())
    irregular = dict(pairs) if mark == "nltk" else {}
    names = list(sections)
    steps = [_read_step(name, lines, mark) for name, lines in sections.items()]
    compiled = [
        [(r.suffix, r.replacement, r.clauses, names.index(r.then) if r.then else -1) for r in step]
        for step in steps
    ]
    order = [number for number, name in enumerate(names) if not name.endswith("+")]
    shortest = 0 if mark == "original" else 3
    return Steps(compiled, order, irregular, shortest), [rule for step in steps for rule in step]


def _read_step(name: str, lines: list[str], mark: str) -> list[_SuffixRule]:
    rules = []
    for line in lines:
        text, _, marks = line.partition(";")
        parts = _LINE.fullmatch(text)
        if parts is None:
            raise ValueError(f"porter.txt: cannot read the rule {line!r}")
        if marks and mark not in marks.split():
            continue
        condition, suffix, replacement, then = parts.groups()
        replacement = None if replacement == "single letter" else replacement.lower()
        shown = " ".join(text.partition(" then ")[0].split())
        rules.append(_SuffixRule(name, shown, suffix.lower(), replacement, _read(condition), then))
    return sorted(rules, key=lambda rule: -len(rule.suffix))


def _read(condition: str | None) -> Clauses:
    """Parses a condition, such as "(m>1 and (*S or *T))", with Python's own parser."""
    if not condition:
        return [(0, 0)]
    numbered = _CONDITION.sub(lambda found: str(1 << CONDITIONS.index(found[0])), condition)
    return _clauses(ast.parse(numbered, mode="eval").body, True)


def _clauses(node: Any, wanted: bool) -> Clauses:
    """Converts a condition to disjunctive normal form, using De Morgan's laws."""
    if isinstance(node, ast.UnaryOp):
        return _clauses(node.operand, not wanted)
    if not isinstance(node, ast.BoolOp):
        return [(node.value, 0) if wanted else (0, node.value)]
    parts = [_clauses(value, wanted) for value in node.values]
    if isinstance(node.op, ast.Or) == wanted:
        return [clause for part in parts for clause in part]
    clauses = [(0, 0)]
    for part in parts:
        clauses = [(a | c, b | d) for a, b in clauses for c, d in part]
    return clauses

"""ELIZA (Weizenbaum 1966): a ranked cascade of substitutions that answers like a therapist.

The highest rule whose pattern matches gives the reply, and the user's words go into it with "I" and
"you" exchanged. data/eliza.txt has the script, and explains its format.
"""

import re
from dataclasses import dataclass, field

import regex

from ..._moved import moved_from
from ..io.files import DATA, PathLike, entries_in, read_text
from ..native._text import check_text, folded
from ..userpattern import UserPattern

VERSION = 1
_NAMED_GROUP = re.compile(r"\\g<\w+>")
_CLAUSE_END = re.compile(r"[.,;:!?]+(?:\s+|$)")


@dataclass
class _ScriptRule:
    rank: int
    pattern: UserPattern
    replies: list[str] = field(default_factory=list)
    turn: int = 0


class Cascade:
    def __init__(self, script: PathLike | None = None) -> None:
        self.reflections: dict[str, str] = {}
        self.rules: list[_ScriptRule] = []
        self._read(script or DATA / "eliza.txt")
        self.rules.sort(key=lambda rule: -rule.rank)
        words = sorted(self.reflections, key=len, reverse=True) or ["\0"]
        self._reflected = re.compile(rf"(?<![\w'])(?:{'|'.join(map(re.escape, words))})(?![\w'])")

    def _read(self, path: PathLike) -> None:
        section = ""
        for number, line in entries_in(read_text(path)):
            place = f"{path}:{number}"
            if version := re.fullmatch(r"version (\d+)", line):
                if int(version[1]) > VERSION:
                    raise ValueError(f"{place}: this script needs a newer spacy-textnorm")
            elif line.lower() in ("[reflections]", "[rules]"):
                section = line.lower()
            elif section == "[reflections]" and all("=" in entry for entry in line.split()):
                pairs = (entry.replace("_", " ").split("=", 1) for entry in line.split())
                self.reflections.update((folded(word), other) for word, other in pairs)
            elif line[0] == ">" and self.rules:
                self.rules[-1].pattern.check_template(line[1:].strip())
                self.rules[-1].replies.append(line[1:].strip())
            elif section == "[rules]" and (rule := re.fullmatch(r"(-?\d+)\s+(.+)", line)):
                self.rules.append(
                    _ScriptRule(int(rule[1]), UserPattern(rule[2], place, regex.IGNORECASE))
                )
            else:
                raise ValueError(f"{place}: expected a [section], a rule or a > reply: {line!r}")
        if silent := next((rule for rule in self.rules if not rule.replies), None):
            raise ValueError(f"{silent.pattern.name}: this rule has no reply")
        if not self.rules:
            raise ValueError(f"{path} has no rules")

    def respond(self, text: str) -> str | None:
        """Returns the reply of the highest-ranked rule that matches, or None.

        The reply is uppercase if the script is.
        """
        clauses = _CLAUSE_END.split(" ".join(folded(check_text(text)).split()))
        for rule in self.rules:
            for found in (next(rule.pattern.finditer(clause), None) for clause in clauses):
                if found:
                    reply = rule.replies[rule.turn % len(rule.replies)]
                    rule.turn += 1
                    filled = rule.pattern.fill(reply, found, self._reflect)
                    has_lowercase = any(map(str.islower, _NAMED_GROUP.sub("", reply)))
                    return filled if has_lowercase else filled.upper()
        return None

    def _reflect(self, text: str) -> str:
        return self._reflected.sub(lambda word: self.reflections[word[0]], text)


__getattr__ = moved_from(__name__)

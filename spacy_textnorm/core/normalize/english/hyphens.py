"""Rejoins words that are hyphenated across a line break."""

import re
from collections.abc import Iterator
from functools import cache

from ...edits import Edit
from ...english.words.analyzer import shared_analyzer
from ...english.words.lexicon import TITLE
from ...languages.rule_tables import load_language
from ...native._text import folded
from ..stages.kinds import Step
from ..word_lists import listed

_BREAK = re.compile(r"(?<=[^\W\d_])[-‐\xad][ \t]{0,8}(?:\r\n?|\n)[ \t]{0,40}(?=(\w{1,40}))")
_HEAD = re.compile(r"[^\W\d_]+\Z")
_WORD = re.compile(r"\w+(?:-\w+)?")
_MAX_HEAD_LENGTH = 40
_CHEMICAL_ENDINGS = ("yl", "ol", "ane", "ene", "yne", "one", "ine", "ide", "ate", "ose")
_CONJUNCTIONS = ("and", "or", "to", "nor")


def dehyphenate() -> Step:
    """Joins govern-/ment, but keeps the hyphen of well-/known. The text's own spelling wins."""
    known = shared_analyzer().lexicon.words.get

    def step(text: str) -> Iterator[Edit]:
        spellings = cache(lambda: set(_WORD.findall(folded(text))))
        for found in _BREAK.finditer(text):
            start, end = found.span()
            head = _HEAD.search(text, max(0, start - _MAX_HEAD_LENGTH), start)
            first, second = head[0] if head else "", found[1]
            closed, hyphenated = folded(first + second), folded(f"{first}-{second}")
            if text[start] == "\xad" or (closed in spellings() and hyphenated not in spellings()):
                is_one_word = True
            elif hyphenated in spellings():
                is_one_word = False
            elif not (second.islower() or (first + second).isupper()):
                is_one_word = _has_inner_capital(first, second)
            elif known(closed):
                is_one_word = True
            elif second in _CONJUNCTIONS:  # "pre- and post-war"
                continue
            else:
                is_one_word = not (_is_locant(first, second) or (known(first) and known(second)))
            yield start + (not is_one_word), end, ""

    return step


def _has_inner_capital(first: str, second: str) -> bool:
    """Whether two capitalized parts are one name, as in McDonald and JavaScript."""
    if not (first.istitle() and second.istitle()):
        return False
    if first.lower() in listed("prefixes of names"):
        return True
    is_name = shared_analyzer().lexicon.case(folded(first + second)) >= TITLE  # Not "postwar".
    return is_name and first.lower() not in load_language("english").sections["prefixes"]


def _is_locant(first: str, second: str) -> bool:
    """Whether a prefix keeps its hyphen before any word, as in n-heptanol and tert-butanol."""
    is_listed = first.lower() in listed("prefixes of chemicals")
    return len(first) == 1 or (is_listed and second.lower().endswith(_CHEMICAL_ENDINGS))

"""BERT's text normalization, done per character so that offsets can be mapped back."""

import re
import unicodedata
from functools import cache

import regex

from ..io.files import DATA, read_sections

Span = tuple[int, int]
_CHINESE = re.compile(
    "[\u3400-\u4dbf\u4e00-\u9fff\uf900-\ufaff\U00020000-\U0002a6df\U0002a700-\U0002b81f"
    "\U0002b920-\U0002ceaf\U0002f800-\U0002fa1f]"
)
_BLANK, _PRIVATE = regex.compile(r"\p{White_Space}"), regex.compile(r"\p{Co}")
_HANGUL = range(0xAC00, 0xD7A4)


@cache
def _listed(section: str) -> list[str]:
    sections = read_sections(DATA / "bert.txt")
    return " ".join(next(v for name, v in sections.items() if name.startswith(section))).split()


@cache
def characters(section: str) -> frozenset[str]:
    """Returns the characters of one class in data/bert.txt."""
    spans = ([int(code, 16) for code in item.split("-")] for item in _listed(section))
    return frozenset(chr(code) for span in spans for code in range(span[0], span[-1] + 1))


@cache
def _newer(section: str) -> dict[int, str]:
    """Returns a str.translate table for characters that Python's Unicode version may lack."""
    items = ([int(code, 16) for code in item.split(":")] for item in _listed(section))
    return {code: "".join(map(chr, result)) for code, *result in items}


class BertCleaning(dict[int, str]):
    """A table for str.translate that is filled on demand."""

    def __init__(self, clean: bool, chinese: bool, accents: bool, lower: bool) -> None:
        super().__init__()
        self.clean, self.chinese, self.accents, self.lower = clean, chinese, accents, lower

    def __missing__(self, code: int) -> str:
        text = chr(code)
        if self.clean:
            is_control = text in characters("controls") or _PRIVATE.match(text)
            text = "" if is_control else _BLANK.sub(" ", text)
        if self.chinese and _CHINESE.match(text):
            text = f" {text} "
        if self.accents and (chr(code) in characters("decomposed") or code in _HANGUL):
            parts = unicodedata.normalize("NFD", text).translate(_newer("parts"))
            text = "".join(part for part in parts if part not in characters("accents"))
        self[code] = text.lower().translate(_newer("small")) if self.lower else text
        return self[code]

    def apply(self, text: str) -> str:
        return text.translate(self)

    def sources(self, text: str) -> list[Span]:
        return [(i, i + 1) for i, letter in enumerate(text) for _ in self[ord(letter)]]

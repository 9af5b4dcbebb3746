"""BERT's clean-up of text, a character at a time, so that offsets can be traced through it."""

import unicodedata

import regex

_CHINESE = regex.compile(
    "[\u3400-\u4dbf\u4e00-\u9fff\uf900-\ufaff\U00020000-\U0002a6df\U0002a700-\U0002b81f"
    "\U0002b920-\U0002ceaf\U0002f800-\U0002fa1f]"
)
_CONTROL = regex.compile(r"[[\p{Cc}\p{Cf}\p{Co}\ufffd]--[\t\n\r]]", regex.V1)
_BLANK, _ACCENT = regex.compile(r"\p{White_Space}"), regex.compile(r"\p{Mn}")


class BertCleaning(dict[int, str]):
    """A table for str.translate, filled as characters are met."""

    def __init__(self, clean: bool, chinese: bool, accents: bool, lower: bool) -> None:
        super().__init__()
        self.clean, self.chinese, self.accents, self.lower = clean, chinese, accents, lower

    def __missing__(self, code: int) -> str:
        text = chr(code)
        if self.clean:
            text = _BLANK.sub(" ", _CONTROL.sub("", text))
        if self.chinese and _CHINESE.match(text):
            text = f" {text} "
        if self.accents:
            text = _ACCENT.sub("", unicodedata.normalize("NFD", text))
        self[code] = text.lower() if self.lower else text
        return self[code]

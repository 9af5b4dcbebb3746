"""JSON that may span lines and be of any size, read a value at a time."""

import json
import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from ..records import MAX_DEPTH, MAX_RECORD_LENGTH, too_long, undecodable

TOO_DEEP = f"the record is nested more than {MAX_DEPTH} deep"
RECORDS_HINT = ": if it is a .json file with its records under a key, name that with --records"
_BLANK = re.compile(r"[ \t\r\n\ufeff\x1a]*")
_DECODER = json.JSONDecoder()
_NEAR = 200  # characters
_MISREAD = re.compile(
    r"""[\x80-\u2122]\\[^nrt/\\u]  # the second byte of a character of Shift JIS, GBK or Big5
      | \x1b\$                    # ISO-2022
      | \A[\u227b\u7b22\u7b5b\u5b7b\u0a5b\u5b0a\u0a7b\u7b0a]  # {" and its kin, read as UTF-16
    """,
    re.VERBOSE,
)


def syntax_fault(text: str, fault: str) -> str:
    """What to say of text that is not JSON. In the wrong encoding, good JSON is not."""
    fault = f"not valid JSON: {fault}"
    if _MISREAD.search(text):
        return (
            f"the file's encoding seems to be another, so give --encoding. As read, it is {fault}"
        )
    return fault


class Value(NamedTuple):
    line: int
    parsed: Any
    raw: str


class JsonStream:
    """A place in the text. Past a fault of syntax there is no safe restart, so that is an error."""

    def __init__(self, blocks: Iterator[str], source: str, line: int = 1) -> None:
        self._blocks, self._source = blocks, source
        self._text, self._at, self.line = "", 0, line

    def peek(self) -> str:
        """The next character that is not white space, or "" at the end."""
        while True:
            blank = _BLANK.match(self._text, self._at)
            self._advance(blank.end() if blank else self._at)
            if self._at < len(self._text) or not self._read_on():
                return self._text[self._at : self._at + 1]

    def value(self) -> Value:
        self.peek()
        while True:
            try:
                parsed, end = _DECODER.raw_decode(self._text, self._at)
            except RecursionError:
                raise self._error(TOO_DEEP) from None
            except json.JSONDecodeError as error:
                if self._read_on():
                    continue
                raise self._unreadable(error) from None
            if end < len(self._text) or not self._read_on():  # a number may go on
                found = Value(self.line, parsed, self._text[self._at : end])
                self._advance(end)
                return found

    def members(self) -> Iterator[str | int]:
        """The keys of the object, or the indexes of the array, that comes next.

        After each, the caller reads or skips the member's value.
        """
        closing, kind = ("]", "array") if self.peek() == "[" else ("}", "object")
        self._at += 1
        index = 0
        while not self._take(closing):
            yield index if kind == "array" else self._key()
            index += 1
            if not self._take(",") and self.peek() != closing:
                raise self._malformed(f"a comma or the {kind}'s end is missing")

    def skip(self, depth: int = 0) -> None:
        """Passes a value of any size: in one step if it is all at hand, and else by its members."""
        if self.peek() not in ("[", "{"):
            self.value()
        elif depth > MAX_DEPTH:
            raise self._error(TOO_DEEP)
        else:
            try:
                self._advance(_DECODER.raw_decode(self._text, self._at)[1])
            except (json.JSONDecodeError, RecursionError):
                for _ in self.members():
                    self.skip(depth + 1)

    def _key(self) -> str:
        key = self.value().parsed
        if not isinstance(key, str) or not self._take(":"):
            raise self._malformed("a key in quotes and a colon are expected")
        return key

    def _read_on(self) -> bool:
        """Doubles what is held, so that a long value is parsed only a few times."""
        parts, held, added = [self._text[self._at :]], len(self._text) - self._at, 0
        for block in self._blocks if held <= MAX_RECORD_LENGTH else ():
            parts.append(block)
            if (added := added + len(block)) > held:
                break
        if added:
            self._text, self._at = "".join(parts), 0
        return added > 0

    def _take(self, mark: str) -> bool:
        is_next = self.peek() == mark
        self._at += is_next
        return is_next

    def _advance(self, to: int) -> None:
        self.line += self._text.count("\n", self._at, to)
        self._at = to

    def _unreadable(self, error: json.JSONDecodeError) -> ValueError:
        is_cut = len(self._text) - self._at > MAX_RECORD_LENGTH and (
            error.msg.startswith("Unterminated") or len(self._text) - error.pos < _NEAR
        )
        if is_cut:
            return ValueError(f"{too_long(self._source, self.line, '')}{RECORDS_HINT}")
        return self._malformed(error.msg.removesuffix(" at"), error.pos - self._at)

    def _malformed(self, fault: str, ahead: int = 0) -> ValueError:
        """The error for a fault `ahead` characters on. Its cause may lie a little before it."""
        start = max(0, self._at - _NEAR)
        around = self._text[start : self._at + ahead + _NEAR]
        line = self.line - self._text.count("\n", start, self._at)
        if bad := undecodable(around, self._source, line):
            return ValueError(str(bad))
        self._advance(self._at + ahead)
        return self._error(syntax_fault(around, fault))

    def _error(self, cause: str) -> ValueError:
        return ValueError(f"{self._source}:{self.line}: {cause}")

"""Added tokens: strings that are always one token, regardless of the model."""

from collections.abc import Iterator
from typing import NamedTuple

import regex

# Unicode's White_Space property, which is narrower than str.isspace.
_WHITE_SPACE = (
    "\t\n\v\f\r \x85\xa0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a"
    "\u2028\u2029\u202f\u205f\u3000"
)
_BLANKS = regex.compile(f"[{_WHITE_SPACE}]*")


class AddedToken(NamedTuple):
    id: int
    lstrip: bool  # The token absorbs the white space before it.
    rstrip: bool  # The token absorbs the white space after it.


class AddedTokens:
    def __init__(self, tokens: dict[str, AddedToken] | None = None) -> None:
        self._tokens = tokens or {}
        longest_first = sorted(self._tokens, key=len, reverse=True)
        self._pattern = regex.compile("|".join(map(regex.escape, longest_first)))

    def stretches(self, text: str) -> Iterator[tuple[int, int, int | None]]:
        """Yields each added token's span and id, and the spans between them with the id None.

        As in `tokenizers`, a token absorbs white space after it is found, and the search continues
        from there.
        """
        at = 0
        while self._tokens and (found := self._pattern.search(text, at)):
            token, (start, end) = self._tokens[found[0]], found.span()
            before = text[at:start].rstrip(_WHITE_SPACE if token.lstrip else "")
            yield at, at + len(before), None
            yield start, end, token.id
            at = _BLANKS.match(text, end).end() if token.rstrip else end  # type: ignore[union-attr]
        yield at, len(text), None

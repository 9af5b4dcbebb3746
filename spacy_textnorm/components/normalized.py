"""The normalized text as a Doc stores it: each changed token's share, by character offset.

An entry of `user_data` is (version, the length of the token and its space, what they became).
"""

from collections.abc import Iterator

from spacy.tokens import Doc, Token

from ..core.edits import Edit, apply
from . import userdata
from .doctext import text_of

NAME = "textnorm_normalized"


def store_normalized(doc: Doc, starts: list[int], pieces: list[str]) -> None:
    text = text_of(doc)
    shares = zip(starts, [*starts[1:], len(text)], pieces)
    userdata.replace(doc, NAME, ((a, (b - a, new)) for a, b, new in shares if text[a:b] != new))


def of_doc(doc: Doc) -> str:
    text = text_of(doc)
    entries = userdata.entries(doc, NAME)
    return apply(text, ((at, at + size, new) for at, (size, new) in entries if at < len(text)))


def of_token(token: Token) -> str:
    return apply(token.text_with_ws, _edits(token)).strip()


def _edits(token: Token) -> Iterator[Edit]:
    """If a token was split after it was normalized, its first part takes all that it became."""
    for at, (size, new) in userdata.near(token, NAME, spaces=0):
        if at + size > token.idx:
            yield max(0, at - token.idx), at + size - token.idx, new if at >= token.idx else ""

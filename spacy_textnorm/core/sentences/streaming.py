"""The sentences of a text that arrives bit by bit."""

from collections.abc import Iterable, Iterator

from ..options import each_text
from .gaps._gaps import Bookmark, Splitter

# The unsettled text is read again for each piece. So that a sentence with no end takes linear time,
# a long one is read only when it has grown by a share.
_SHORT, _GROWTH = 2000, 1 / 32


def stream(splitter: Splitter, pieces: Iterable[str]) -> Iterator[str]:
    bookmark, text = Bookmark(), ""
    waiting: list[str] = []
    size = 0
    for piece in each_text("pieces", pieces):
        waiting.append(piece)
        size += len(piece)
        if size and (len(text) < _SHORT or size > _GROWTH * len(text)):
            text, waiting, size = "".join([text, *waiting]), [], 0
            yield from splitter.settled(text, bookmark, False)
            text = text[bookmark.forget() :]
    yield from splitter.settled("".join([text, *waiting]), bookmark, True)

"""Finds the sentences of a text that arrives in pieces."""

from collections.abc import AsyncIterable, AsyncIterator, Iterable, Iterator

from ..native._text import check_text
from ..options import each_text
from .gaps._gaps import Bookmark, Splitter

# The unsettled text is reread for each piece. To keep an endless sentence in linear time, a long
# text is reread only after it has grown by this share.
_SHORT, _GROWTH = 2000, 1 / 32


class _Unsettled:
    """Buffers the text from the first sentence that more text could still change."""

    def __init__(self, splitter: Splitter) -> None:
        self._splitter, self._bookmark = splitter, Bookmark()
        self._text, self._waiting_size = "", 0
        self._waiting: list[str] = []

    def add(self, piece: str) -> list[str]:
        """Adds a piece, and returns the sentences that are now final."""
        self._waiting.append(piece)
        self._waiting_size += len(piece)
        min_waiting = 0 if len(self._text) < _SHORT else _GROWTH * len(self._text)
        return self.settle(is_last=False) if self._waiting_size > min_waiting else []

    def settle(self, is_last: bool) -> list[str]:
        text = "".join([self._text, *self._waiting])
        sentences = self._splitter.settled(text, self._bookmark, is_last)
        self._text, self._waiting, self._waiting_size = text[self._bookmark.forget() :], [], 0
        return sentences


def stream(splitter: Splitter, pieces: Iterable[str]) -> Iterator[str]:
    unsettled = _Unsettled(splitter)
    for piece in each_text("pieces", pieces):
        yield from unsettled.add(piece)
    yield from unsettled.settle(is_last=True)


async def stream_async(splitter: Splitter, pieces: AsyncIterable[str]) -> AsyncIterator[str]:
    unsettled = _Unsettled(splitter)
    async for piece in pieces:
        for sentence in unsettled.add(check_text(piece)):
            yield sentence
    for sentence in unsettled.settle(is_last=True):
        yield sentence

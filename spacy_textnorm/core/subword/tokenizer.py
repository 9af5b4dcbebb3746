"""A subword tokenizer, made from the contents of a tokenizer.json."""

import json
from collections.abc import Iterable, Iterator
from operator import index
from typing import Any

from ..io.files import PathLike, read_text
from ..models.modelfile import ModelError
from ..native._cache import WordCache
from ..native._text import check_text
from . import _pretokenizer
from .hugging_face import Unsupported, read_spec
from .normalizers import NormalizerChain


class Subwords:
    def __init__(self, document: str, name: str = "the tokenizer") -> None:
        self.settings: dict[str, Any] = {"document": document}
        try:
            self.spec = spec = read_spec(json.loads(document))
            self.model = spec.model
            self.pieces = {n: piece for piece, n in (self.model.vocabulary | spec.added).items()}
        except Unsupported as error:
            raise ModelError(f"{name} cannot be loaded: {error}") from None
        except (ValueError, LookupError, TypeError, AttributeError, RecursionError) as error:
            raise ModelError(f"{name} is not a valid tokenizer.json: {error!r}") from None
        self._pretokenizer = int(spec.pretokenizer)
        self._is_plain = not (spec.added or spec.normalizer is not None or spec.prefix_space)
        self._cache = WordCache(self._ids, 1 << 16)

    @classmethod
    def load(cls, path: PathLike) -> "Subwords":
        return cls(read_text(path, verbatim=True), str(path))

    def __reduce__(self) -> tuple[Any, ...]:
        return Subwords, (self.settings["document"],)

    def _ids(self, word: str) -> int | tuple[int, ...]:
        ids = tuple(piece for piece, _ in self.model.segment(word))
        return ids[0] if len(ids) == 1 else ids

    def _normalized(self, text: str) -> str:
        return text if self.spec.normalizer is None else self.spec.normalizer.apply(text)

    def _prefixed(self, text: str) -> str:
        return " " + text if self.spec.prefix_space and text[:1] not in ("", " ") else text

    def encode(self, text: str) -> list[int]:
        if self._is_plain:
            return _pretokenizer.encode(text, self._pretokenizer, self._cache)
        ids = []
        for start, end, added in self.spec.as_typed.stretches(check_text(text)):
            if added is not None:
                ids.append(added)
                continue
            part = self._normalized(text[start:end])
            for low, high, added in self.spec.as_normalized.stretches(part):
                if added is None:
                    ids += _pretokenizer.encode(
                        self._prefixed(part[low:high]), self._pretokenizer, self._cache
                    )
                else:
                    ids.append(added)
        return ids

    def tokenize(self, text: str) -> list[str]:
        return [self.pieces[number] for number in self.encode(text)]

    def spans(self, text: str) -> Iterator[tuple[int, int]]:
        """Yields each piece's span. Pieces that split one character's bytes share its span."""
        normalizer = NormalizerChain([]) if self.spec.normalizer is None else self.spec.normalizer
        for offset, stop, added in self.spec.as_typed.stretches(check_text(text)):
            if added is not None:
                yield offset, stop
                continue
            part = text[offset:stop]
            sources = [(offset + start, offset + end) for start, end in normalizer.sources(part)]
            part = normalizer.apply(part)
            for low, high, added in self.spec.as_normalized.stretches(part):
                if added is None:
                    yield from self._piece_spans(part[low:high], sources[low:high])
                else:
                    yield sources[low][0], sources[high - 1][1]

    def _piece_spans(self, text: str, sources: list[tuple[int, int]]) -> Iterator[tuple[int, int]]:
        text = self._prefixed(text)
        # An added prefix maps to the first letter.
        sources = sources[: len(text) - len(sources)] + sources
        is_bytes = self._pretokenizer == _pretokenizer.Pretokenizer.GPT2
        for start, end in _pretokenizer.word_spans(text, self._pretokenizer):
            cuts = [start + at for _, at in self.model.segment(text[start:end])]
            for low, high in zip(cuts, [*cuts[1:], end]):
                if high > low or is_bytes:
                    yield sources[low][0], sources[max(low, high - 1)][1]
                else:  # The piece only marks the start or end of the word.
                    yield (sources[low][0],) * 2 if low < end else (sources[end - 1][1],) * 2

    def decode(self, ids: Iterable[int], skip_special_tokens: bool) -> str:
        pieces = []
        for number in map(index, ids):
            if number not in self.pieces:
                raise ValueError(f"{number} is not an id of this vocabulary")
            if not (skip_special_tokens and number in self.spec.special):
                pieces.append(self.pieces[number])
        return self.model.join(pieces)

"""Turns a text's tokens, which are arrays as a Doc has them, into the columns for the writers."""

from array import array
from collections.abc import Iterable, Mapping
from functools import lru_cache
from itertools import chain, pairwise
from typing import Any

import numpy as np

from ...core.stem.porter import Porter
from ...core.stem.snowball import Snowball
from ...core.tokens._arrays import HashCache, strings_of
from ..annotated import AnnotatedText


class Columns:
    """Collects the annotations of the tokens that are not white space, in the writers' order.

    `table` has a row for each token, with spaCy's ORTH, SENT_START, SPACY, IDX, LENGTH and
    IS_SPACE. `strings` gives the string for a hash.
    """

    def __init__(self, text: str, table: np.ndarray, strings: Any) -> None:
        _, self._sentence_starts, _, offsets, lengths, is_space = table.view(np.int64).T
        self._text, self._strings, self.kept = text, strings, (is_space == 0).nonzero()[0]
        self._orths, starts = table[self.kept, 0], offsets[self.kept]
        ends, words = starts + lengths[self.kept], strings_of(self._orths, strings)
        self.tokens: dict[str, Any] = {"text": words, "start": starts, "end": ends}
        self.results: dict[str, Any] = {}
        self._changed: dict[int, str] = {}

    def add_corrections(self, changed: Mapping[int, str], corrected_text: str) -> None:
        """`changed` has the corrections by their tokens' rows."""
        corrections = self.tokens["correction"] = self.tokens["text"].copy()
        for i, word in changed.items():
            if (at := self.kept.searchsorted(i)) < len(self.kept) and self.kept[at] == i:
                corrections[at] = self._changed[at] = word
        self.results["corrected"] = corrected_text

    def add_hashed(self, name: str, hashes: np.ndarray) -> None:
        self.tokens[name] = strings_of(hashes[self.kept], self._strings)

    def add_stems(self, stemmer: Porter | Snowball) -> None:
        stems = self.tokens["stem"] = _stems(stemmer).values_of(self._orths, self._strings)
        for at, correction in self._changed.items():
            stems[at] = stemmer.stem(correction)

    def finish(self, optional: tuple[str, ...] = ()) -> AnnotatedText:
        # A memoryview gives plain integers, and is much quicker to index than an array.
        starts, ends, count = self.tokens["start"].data, self.tokens["end"].data, len(self.kept)
        opened = (self._sentence_starts == 1).cumsum()[self.kept]
        inner = ((opened[1:] != opened[:-1]).nonzero()[0] + 1).tolist()
        sentences = list(pairwise([0, *inner, count])) if count else []
        spans = [(starts[first], ends[last - 1]) for first, last in sentences]
        return AnnotatedText(self._text, self.tokens, sentences, self.results, spans, optional)


@lru_cache(1)
def _stems(stemmer: Porter | Snowball) -> "HashCache[str]":
    return HashCache(stemmer.stem)


def joined(text: str, parts: Iterable[tuple[int, AnnotatedText]]) -> AnnotatedText:
    """One text's annotations from those of its sections, each let go as soon as it is added."""
    parts = iter(parts)
    first, second = next(parts), next(parts, None)
    if second is None:
        return first[1]
    whole = AnnotatedText(text, {"text": [], "start": array("q"), "end": array("q")}, [], {}, [])
    for offset, part in chain([first, second], parts):
        count = len(whole.tokens["text"])
        whole.sentences += [(count + a, count + b) for a, b in part.sentences]
        whole.spans += [(offset + a, offset + b) for a, b in part.spans]
        for name, column in part.tokens.items():
            values = (offset + column).tolist() if name in ("start", "end") else column
            whole.tokens.setdefault(name, []).extend(values)
        for name, result in part.results.items():
            whole.results.setdefault(name, []).append(result)
    whole.tokens |= {name: np.frombuffer(whole.tokens[name], np.int64) for name in ("start", "end")}
    whole.results = {name: "".join(pieces) for name, pieces in whole.results.items()}
    return whole

"""Builds the segmenter's lexicon. learned/_lexicon.pxi explains its entries."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from functools import cache

from ...native._table import WordTable
from ...treebank.sentences import Sentence
from ..learned._scripts import runs
from ..learned._segmenter import MAX_CLUSTERS, Count, key_of, pack_count

# A table is faster with room to spare, but that of a large dictionary must not be too large a file.
_MIN_LOAD, _MAX_LOAD, _MAX_SLOTS = 0.3, 0.7, 1_000_000
_SLOT_BYTES = 8
_BEGINS = pack_count(Count.BEGINS, 1)


def cluster_edges(word: str) -> list[int]:
    """Returns the offsets of a word's clusters and of its end, or none if it is not one run."""
    edges = next((edges for _, edges in runs(word)), [])
    is_whole = edges and edges[-1] - edges[0] == len(word)
    return edges if is_whole and len(edges) <= MAX_CLUSTERS + 1 else []


def uses_of(sentences: Iterable[Sentence]) -> Counter[tuple[str, Count]]:
    """Counts the words, and the pairs of clusters that have a cut between them."""
    edges_of = cache(cluster_edges)
    uses: Counter[tuple[str, Count]] = Counter()
    for sentence in sentences:
        last = ""
        for word in sentence:
            if edges := edges_of(word.form):
                uses[word.form, Count.USES] += 1
                if last and edges_of(pair := last + word.form[: edges[1]]):
                    uses[pair, Count.ACROSS] += 1
            last = word.form[edges[-2] :] if edges and not word.space else ""
    return uses


def lexicon_of(
    uses: Counter[tuple[str, Count]], listed: Mapping[int, int], room: float = math.inf
) -> WordTable:
    """Returns the table of a text's words and their parts, from `uses_of` and `listed_entries`.

    It takes about `room` bytes at most, unless it would then be too full.
    """
    words = (word for word, which in uses if which == Count.USES)
    counts = uses + Counter(part for word in words for part in _parts(word))
    entries, packed = dict(listed), cache(pack_count)
    for (text, which), count in counts.items():
        key = key_of(text)
        entries[key] = entries.get(key, 0) | packed(which, 1 if which == Count.BEGINS else count)
    slots = max(1, min(_MAX_SLOTS, room / _SLOT_BYTES))
    return WordTable.build(entries, min(max(len(entries) / slots, _MIN_LOAD), _MAX_LOAD))


def _parts(word: str) -> Iterator[tuple[str, Count]]:
    edges = cluster_edges(word)
    for edge in edges[1:-1]:
        yield word[:edge], Count.BEGINS
        yield word[edge:], Count.LACKS_FIRST if edge == edges[1] else Count.LACKS_BEGINNING
    if len(edges) > 2:
        yield word[: edges[-2]], Count.LACKS_LAST
    for start, end in zip(edges, edges[2:]):
        yield word[start:end], Count.WITHIN


def listed_entries(counts: Mapping[str, float]) -> dict[int, int]:
    """Returns a dictionary's entries. Counts are relative to the least, and may be fractions."""
    entries: dict[str, int] = {}
    least = min(counts.values(), default=1)
    for word, count in counts.items():
        if edges := cluster_edges(word):
            entries[word] = entries.get(word, 0) | pack_count(Count.LISTED, count / least)
            for edge in edges[1:-1]:
                entries[word[:edge]] = entries.get(word[:edge], 0) | _BEGINS
    if not entries:
        raise ValueError("the dictionary has no words in a script without spaces")
    return {key_of(text): entry for text, entry in entries.items()}

"""Converts CMU Sphinx's binary trigram model to ARPA text.

The file holds a header, three tables of quantized weights, a trie and the words. The trie's levels
go from an n-gram's last word to its first, and each entry says where its children start.
"""

import math
import struct
from collections.abc import Iterator
from importlib.resources import files
from io import BytesIO
from itertools import pairwise

_MAGIC = b"Trie Language Model\x03"
_WEIGHT_BITS = 16
_LOG10_OF_BASE = math.log10(1.0001)  # The file's logarithms have this base.

Entry = tuple[int, ...]


def installed_model() -> bytes:
    return (files("pocketsphinx") / "model/en-us/en-us.lm.bin").read_bytes()


def arpa(model: bytes) -> Iterator[str]:
    yield "\\data\\\n"
    levels = _ngrams(BytesIO(model))
    for order, ngrams in enumerate(levels, 1):
        yield f"ngram {order}={len(ngrams)}\n"
    for order, ngrams in enumerate(levels, 1):
        yield f"\n\\{order}-grams:\n"
        for words, weights in sorted(ngrams.items()):
            probability, *backoff = map(_log10, weights)
            yield "\t".join([probability, words, *backoff]) + "\n"
    yield "\n\\end\\\n"


def _log10(weight: float) -> str:
    """Converts a weight in single precision, which affects the last digit of a few hundred."""
    return f"{_single(weight * _single(_LOG10_OF_BASE)):.3f}"


def _single(number: float) -> float:
    return float(struct.unpack("f", struct.pack("f", number))[0])


def _ngrams(file: BytesIO) -> list[dict[str, tuple[float, ...]]]:
    """Returns each order's n-grams, with their probabilities and any backoff weights."""
    if file.read(len(_MAGIC)) != _MAGIC:
        raise ValueError("not a binary trigram model of CMU Sphinx")
    ones, twos, threes, _ = struct.unpack("<4I", file.read(16))
    table = struct.Struct(f"<{2**_WEIGHT_BITS}f")
    probabilities2, backoffs2, probabilities3 = (
        table.unpack(file.read(table.size)) for _ in range(3)
    )
    level1 = list(struct.iter_unpack("<ffI", file.read(12 * (ones + 1))))
    level2 = _level(file, twos, ones.bit_length(), _WEIGHT_BITS, _WEIGHT_BITS, threes.bit_length())
    level3 = _level(file, threes, ones.bit_length(), _WEIGHT_BITS)
    (size,) = struct.unpack("<I", file.read(4))
    words = file.read(size).decode().split("\0")

    unigrams: dict[str, tuple[float, ...]] = {}
    bigrams: dict[str, tuple[float, ...]] = {}
    trigrams: dict[str, tuple[float, ...]] = {}
    for last, (entry, following) in zip(words, pairwise(level1)):
        unigrams[last] = entry[:2]
        children = level2[entry[2] : following[2] + 1]
        for (word, backoff, probability, start), (*_, end) in pairwise(children):
            bigram = f"{words[word]} {last}"
            bigrams[bigram] = probabilities2[probability], backoffs2[backoff]
            for word, probability in level3[start:end]:
                trigrams[f"{words[word]} {bigram}"] = (probabilities3[probability],)
    return [unigrams, bigrams, trigrams]


def _level(file: BytesIO, count: int, *widths: int) -> list[Entry]:
    """Reads `count` entries and a sentinel, each made of bit fields of the given widths."""
    bits = sum(widths)
    data = file.read(((count + 1) * bits + 7) // 8 + 8)
    fields = [(sum(widths[:i]), 2**width - 1) for i, width in enumerate(widths)]
    entries = []
    for at in range(0, (count + 1) * bits, bits):
        packed = int.from_bytes(data[at // 8 : (at + bits) // 8 + 1], "little") >> at % 8
        entries.append(tuple(packed >> shift & mask for shift, mask in fields))
    return entries

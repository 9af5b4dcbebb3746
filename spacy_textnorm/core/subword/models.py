"""The three ways to segment a word into the pieces of a vocabulary.

BPE replays the merges of training: see _merges.pyx. WordPiece, as BERT uses it (Devlin et al.
2019), takes the longest piece first. Unigram takes the most probable pieces: see _lattice.pyx.
"""

import codecs
import math
from collections.abc import Sequence
from dataclasses import dataclass, field

from ...results import MergeStep
from ._merges import apply_merges

Pieces = list[tuple[int, int]]  # Each item has a piece's id and its offset in the word.
SPACE = "▁"

# GPT-2 writes each byte as a printable character. Unprintable bytes map to U+0100 and up.
_PRINTABLE = [*range(33, 127), *range(161, 173), *range(174, 256)]
_OTHERS = [byte for byte in range(256) if byte not in _PRINTABLE]
BYTE_LETTERS = {byte: byte for byte in _PRINTABLE} | {b: 256 + i for i, b in enumerate(_OTHERS)}
_LETTERS = "".join(chr(BYTE_LETTERS[byte]) for byte in range(256))
_LETTER_BYTES = {chr(letter): bytes([byte]) for byte, letter in BYTE_LETTERS.items()}


def as_byte_letters(word: str) -> str:
    return codecs.charmap_decode(word.encode(), "strict", _LETTERS)[0]


@dataclass
class BytePairs:
    vocabulary: dict[str, int]
    merges: list[tuple[str, str]]
    byte_level: bool
    end_of_word: str
    unknown: int | None
    _ranks: dict[tuple[int, int], tuple[int, int]] = field(init=False)

    def __post_init__(self) -> None:
        ids = self.vocabulary
        self._ranks = {
            (ids[a], ids[b]): (rank, ids[a + b]) for rank, (a, b) in enumerate(self.merges)
        }

    def _symbols(self, word: str) -> list[int]:
        letters = as_byte_letters(word) if self.byte_level else [*word, self.end_of_word]
        ids = [self.vocabulary.get(letter, self.unknown) for letter in letters if letter]
        if None in ids:
            raise ValueError(f"the vocabulary has neither an unknown token nor all of {word!r}")
        return ids  # type: ignore[return-value]

    def segment(self, word: str) -> Pieces:
        pieces = apply_merges(self._symbols(word), self._ranks)
        if not self.byte_level or word.isascii():
            return pieces
        letter_of = [i for i, letter in enumerate(word) for _ in letter.encode()]
        return [(piece, letter_of[start]) for piece, start in pieces]

    def steps(self, word: str) -> list[MergeStep]:
        trace: list[tuple[int, list[int]]] = []
        apply_merges(self._symbols(word), self._ranks, trace)
        names = {number: piece for piece, number in self.vocabulary.items()}
        return [MergeStep(r, self.merges[r], [names[i] for i in ids]) for r, ids in trace]

    def _bytes(self, piece: str) -> bytes:
        """Decodes a piece. An added token is stored as plain text, and not as byte characters."""
        if piece in self.vocabulary and set(piece) <= _LETTER_BYTES.keys():
            return b"".join(map(_LETTER_BYTES.__getitem__, piece))
        return piece.encode()

    def join(self, pieces: Sequence[str]) -> str:
        if self.byte_level:
            return b"".join(map(self._bytes, pieces)).decode(errors="replace")
        mark = self.end_of_word
        ended = (p.removesuffix(mark) + " " if mark and p.endswith(mark) else p for p in pieces)
        return "".join(ended).removesuffix(" ")


@dataclass
class WordPieces:
    vocabulary: dict[str, int]
    unknown: int
    prefix: str = "##"
    longest_word: int = 100

    def segment(self, word: str) -> Pieces:
        """Takes the longest piece first. If any part has no piece, the whole word is unknown."""
        pieces, start = [], 0
        while start < len(word) <= self.longest_word:
            mark = self.prefix * (start > 0)
            ends = (
                end
                for end in range(len(word), start, -1)
                if mark + word[start:end] in self.vocabulary
            )
            if not (end := next(ends, 0)):
                break
            pieces.append((self.vocabulary[mark + word[start:end]], start))
            start = end
        return pieces if start == len(word) else [(self.unknown, 0)]

    def join(self, pieces: Sequence[str]) -> str:
        spaced = (
            p[len(self.prefix) :] if i and p.startswith(self.prefix) else " " + p
            for i, p in enumerate(pieces)
        )
        return "".join(spaced)[1:]


class Unigrams:
    def __init__(self, scored: list[tuple[str, float]], unknown: int) -> None:
        self.vocabulary = {piece: number for number, (piece, _) in enumerate(scored)}
        self._scores, self.unknown = [float(score) for _, score in scored], unknown
        self._longest = max(map(len, self.vocabulary))
        self._unknown_score = min(self._scores) - 10
        if not all(map(math.isfinite, self._scores)) or not 0 <= unknown < len(scored):
            raise ValueError("a score or the unknown id is out of range")

    def segment(self, word: str) -> Pieces:
        """Finds the most probable pieces with Viterbi. A run of unknown letters is one piece."""
        marked = word if word[0] == SPACE else SPACE + word
        best: list[tuple[float, int, int]] = [(0, 0, 0)] + [(-math.inf, 0, 0)] * len(marked)
        for start in range(len(marked)):
            for end in range(start + 1, min(len(marked), start + self._longest) + 1):
                piece = self.vocabulary.get(marked[start:end])
                if piece is not None or end == start + 1:
                    score = self._unknown_score if piece is None else self._scores[piece]
                    if best[start][0] + score > best[end][0]:
                        best[end] = (
                            best[start][0] + score,
                            start,
                            self.unknown if piece is None else piece,
                        )
                if marked[end : end + 1] == SPACE:
                    break
        pieces: Pieces = []
        end = len(marked)
        while end:
            _, start, piece = best[end]
            if piece == self.unknown and pieces and pieces[-1][0] == piece:
                pieces.pop()
            pieces.append((piece, max(0, start - (len(marked) - len(word)))))
            end = start
        return pieces[::-1]

    def join(self, pieces: Sequence[str]) -> str:
        return "".join(pieces).replace(SPACE, " ").removeprefix(" ")


Model = BytePairs | WordPieces | Unigrams

"""The subword trainers. Each is deterministic, reads its corpus once and keeps only word counts."""

import json
from collections import Counter
from collections.abc import Callable, Iterable, Sequence

import numpy as np

from ..defaults import VOCAB_SIZE
from ..options import boolean, each_text, string, whole_number
from . import hugging_face
from ._lattice import MAX_WORD_LENGTH, Lattice
from ._merges import PairCounts
from ._pretokenizer import Pretokenizer, count_words
from .bert import BertCleaning
from .models import BYTE_LETTERS, SPACE, as_byte_letters
from .tokenizer import Subwords

# It is called with the steps done and the total steps.
Progress = Callable[[int, int], object] | None
UNKNOWN = "<unk>"
# These limits apply to the unigram model.
_MAX_PIECE_LENGTH, _MAX_WORDS = 16, 500_000
_SEEDS_FOR_EACH = 25  # Training starts with this many pieces for each one that is wanted.
_SHRINK = 0.8  # Each round of pruning keeps this share of the pieces.


def _count(
    texts: Iterable[str], pretokenizer: int, prepare: Callable[[str], str] = str
) -> Counter[str]:
    counts = Counter(count_words(map(prepare, each_text("texts", texts)), pretokenizer))
    if not counts:
        raise ValueError("the texts hold no words to learn from")
    return counts


def _room(vocab_size: int, base: int) -> int:
    if whole_number("vocab_size", vocab_size, 1) < base:
        raise ValueError(f"vocab_size is {vocab_size}, but the single characters alone need {base}")
    return vocab_size - base


def _learn_merges(
    spelled: Iterable[Sequence[str]],
    counts: Counter[str],
    pieces: list[str],
    wanted: int,
    join: Callable[[str, str], str],
    progress: Progress,
) -> list[tuple[str, str]]:
    """Repeatedly merges the most frequent pair, and appends each result to `pieces`."""
    ids = {piece: number for number, piece in enumerate(pieces)}
    pairs = PairCounts(list(spelled), ids, [*counts.values()])
    merges: list[tuple[str, str]] = []
    while len(merges) < wanted and (best := pairs.best()):
        number, left, right = best
        if (piece := join(pieces[left], pieces[right])) not in ids:
            ids[piece] = len(pieces)
            pairs.merge(number, len(pieces))
            pieces.append(piece)
            merges.append((pieces[left], pieces[right]))
            if progress:
                progress(len(merges), wanted)
    return merges


def train_bpe(
    texts: Iterable[str],
    vocab_size: int | None,
    merges: int | None,
    byte_level: bool,
    end_of_word: str,
    progress: Progress,
) -> Subwords:
    if vocab_size is not None and merges is not None:
        raise ValueError("give vocab_size or merges, not both")
    if string("end_of_word", end_of_word).split() != [end_of_word] or end_of_word == UNKNOWN:
        raise ValueError(f"end_of_word must be a symbol without spaces, not {end_of_word!r}")
    spelled: Iterable[Sequence[str]]
    if boolean("byte_level", byte_level):
        counts = _count(texts, Pretokenizer.GPT2)
        pieces, spelled = [*map(chr, BYTE_LETTERS.values())], map(as_byte_letters, counts)
    else:
        counts = _count(texts, Pretokenizer.WHITESPACE)
        pieces = [UNKNOWN, *sorted({*"".join(counts), end_of_word})]
        spelled = ([*word, end_of_word] for word in counts)
    if merges is None:
        merges = _room(VOCAB_SIZE if vocab_size is None else vocab_size, len(pieces))
    learned = _learn_merges(
        spelled, counts, pieces, whole_number("merges", merges), str.__add__, progress
    )
    return _built(hugging_face.bpe_document(pieces, learned, None if byte_level else end_of_word))


def train_wordpiece(
    texts: Iterable[str], vocab_size: int, lowercase: bool, progress: Progress
) -> Subwords:
    """Merges by frequency.

    Merging by likelihood favours rare pairs, and gives more pieces a word.
    """
    cleaning = BertCleaning(True, True, boolean("lowercase", lowercase), lowercase)
    counts = _count(texts, Pretokenizer.BERT, lambda text: text.translate(cleaning))
    spelled = [[word[0], *("##" + letter for letter in word[1:])] for word in counts]
    pieces = [
        "[UNK]",
        *sorted({*"".join(counts), *(symbol for word in spelled for symbol in word)}),
    ]
    room = _room(vocab_size, len(pieces))
    _learn_merges(spelled, counts, pieces, room, lambda left, right: left + right[2:], progress)
    return _built(hugging_face.wordpiece_document(pieces, lowercase))


def train_unigram(texts: Iterable[str], vocab_size: int, progress: Progress) -> Subwords:
    """Starts from many pieces, and repeatedly prunes the least useful ones (Kudo 2018)."""
    marked = (
        (SPACE + part, n)
        for word, n in _count(texts, Pretokenizer.WHITESPACE).items()
        for part in word.split(SPACE)
    )
    counts: Counter[str] = Counter()
    for word, count in marked:
        for start in range(0, len(word), MAX_WORD_LENGTH):
            counts[word[start : start + MAX_WORD_LENGTH]] += count
    letters = sorted(set("".join(counts)))
    room = _room(vocab_size, len(letters) + 1)
    counts = Counter(dict(counts.most_common(_MAX_WORDS)))
    seeds = _seeds(counts, _SEEDS_FOR_EACH * vocab_size)
    pieces = [*letters, *seeds]
    lattice = Lattice([*counts], pieces, _MAX_PIECE_LENGTH)
    parts = Lattice(pieces, pieces, _MAX_PIECE_LENGTH, whole=False)
    weights = np.array([*counts.values()], float)
    is_letter = np.arange(len(pieces)) < len(letters)
    used = np.array([1.0] * len(letters) + [*seeds.values()])
    alive = np.arange(len(letters), len(pieces))
    while True:
        for _ in range(2):
            used = np.maximum(used, np.where(is_letter, 0.5, 1e-3 * (used > 0)))
            used = lattice.expected_counts(used / used.sum(), weights)
        used = np.maximum(used, 0.5 * is_letter)
        used[alive] = np.maximum(used[alive], 1e-3)
        probabilities = used / used.sum()
        if progress:
            progress(len(seeds) - len(alive), max(0, len(seeds) - room))
        if len(alive) <= room:
            break
        # If a piece is removed, each use of it is replaced by its best segmentation into other
        # pieces.
        loss = used[alive] * np.log(probabilities[alive] / parts.best(probabilities)[alive])
        order = np.argsort(-loss.astype(np.float32), kind="stable")
        size = max(room, int(len(alive) * _SHRINK))
        used[alive[order[size:]]], alive = 0, np.sort(alive[order[:size]])
    # Multiples of 1/256 add without rounding, so that every implementation breaks ties the same
    # way.
    kept = [*range(len(letters)), *alive]
    scored = sorted(
        ((pieces[i], round(256 * np.log(probabilities[i])) / 256) for i in kept),
        key=lambda p: -p[1],
    )
    return _built(hugging_face.unigram_document([(UNKNOWN, 0.0), *scored]))


def _seeds(counts: Counter[str], max_seeds: int) -> dict[str, int]:
    """Returns the repeated substrings that cover the most text."""
    found: Counter[str] = Counter()
    for word, count in counts.items():
        for start in range(len(word) - 1):
            for end in range(start + 2, min(len(word), start + _MAX_PIECE_LENGTH) + 1):
                found[word[start:end]] += count
    repeated = (piece for piece, count in found.items() if count > 1 and piece != UNKNOWN)
    return {p: found[p] for p in sorted(repeated, key=lambda p: -found[p] * len(p))[:max_seeds]}


def _built(document: hugging_face.Json) -> Subwords:
    return Subwords(json.dumps(document, ensure_ascii=False))

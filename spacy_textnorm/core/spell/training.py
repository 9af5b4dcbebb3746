"""Learns a speller model from a user's texts and, if they have any, their misspellings."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from unicodedata import normalize

import regex

from ..native._text import check_text, folded
from ..options import boolean, each_text, whole_number
from .channel import edit_rules
from .channel._search import LONGEST_WORD
from .confusion_sets import with_confusion_sets
from .lexicon._ngrams import LanguageModel, WordFlag
from .model import Grams, LexiconEntry, english, pack_model

_PIECE = regex.compile(r"(\p{L}[\p{L}\p{M}]*(?:['’]\p{L}[\p{L}\p{M}]*)*)|([.!?]|\n\s*\n)|[^\s'\"-]")
_DISCOUNT = 0.75
_MOST_GRAMS = 4_000_000
Counts = Counter[tuple[str, ...]]


def train(
    texts: Iterable[str],
    errors: Iterable[tuple[str, str]] = (),
    extend: bool = False,
    min_count: int = 2,
) -> bytes:
    """A model file.

    Words seen fewer than `min_count` times stay suspects, and are not suggested.
    """
    boolean("extend", extend)
    whole_number("min_count", min_count, 1)
    pairs = [_pair(pair) for pair in errors]
    counts, spellings = _count(each_text("texts", texts))
    if not spellings:
        raise ValueError("the texts hold no words to learn from")
    confusions: defaultdict[str, dict[str, float]] = defaultdict(dict)
    for typed, meant in pairs:
        confusions[typed][meant] = 1.0
        counts[meant,] = max(counts[meant,], min_count)
    grams = _smoothed(counts)
    base = LanguageModel([english().ngrams], [1.0]) if extend else None
    entries = {}
    for (form,), (cost, backoff) in ((g, v) for g, v in grams.items() if len(g) == 1):
        is_valid = counts[form,] >= min_count and form[0] != "<"
        flags = int(WordFlag.VALID | WordFlag.COMMON) if is_valid else 0
        if form in confusions and not (base and base.entry(form)[0] & WordFlag.VALID):
            if counts[form,] < 5 * max(counts[meant,] for meant in confusions[form]) ** 0.5:
                flags = 0  # a listed misspelling that also slipped into the texts
        written = spellings[form].most_common(1)[0][0] if spellings.get(form) else form
        entries[form] = LexiconEntry(written, flags, cost, backoff)
    rules = edit_rules.learn((typed, meant, 1.0) for typed, meant in pairs)
    if not extend:
        rules = edit_rules.cheapest(rules, edit_rules.back_off(), _dropped_accents(entries))
    listed = with_confusion_sets(confusions, entries, rules) if not extend else confusions
    return pack_model(entries, grams, rules, listed, extends_english=extend)


def _pair(pair: object) -> tuple[str, str]:
    if not isinstance(pair, tuple | list) or len(pair) != 2:
        raise ValueError(f"errors must hold pairs of (typed, meant), and {pair!r} is not one")
    typed, meant = (folded(check_text(word)).strip() for word in pair)
    for word in (typed, meant):
        if not 0 < len(word) <= LONGEST_WORD or min(word) <= " ":
            raise ValueError(f"errors: each side of {pair!r} must be one word")
    return typed, meant


def _count(texts: Iterable[str]) -> tuple[Counts, dict[str, Counter[str]]]:
    counts: Counts = Counter()
    spellings: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for text in texts:
        for run in _runs(text):
            forms = [folded(word) for word in run]
            for order in (1, 2, 3):
                counts.update(zip(*(forms[i:] for i in range(order))))
            for before, word, form in zip(["", *run], run, forms):
                if word[0] != "<":
                    spellings[form][form if before == "<s>" else word.replace("’", "'")] += (
                        before != "<s>"
                    )
        if len(counts) > _MOST_GRAMS:
            counts = _pruned(counts)
    return counts, spellings


def _runs(text: str) -> Iterator[list[str]]:
    """Stretches of words that nothing parts, with marks where a sentence opens and closes."""
    run = ["<s>"]
    for word, stop in _PIECE.findall(text):
        if word and len(word) <= LONGEST_WORD:
            run.append(word)
        else:
            if run not in ([], ["<s>"]):
                yield [*run, "</s>"] if stop else run
                run = []
            run = ["<s>"] if stop else run
    if run not in ([], ["<s>"]):
        yield run


def _pruned(counts: Counts) -> Counts:
    """Bounds memory on a large corpus, by forgetting its rarest pairs and triples."""
    least = 1
    while sum(len(gram) > 1 and n > least for gram, n in counts.items()) > _MOST_GRAMS // 2:
        least += 1
    return Counter({gram: n for gram, n in counts.items() if len(gram) == 1 or n > least})


def _smoothed(counts: Counts) -> Grams:
    """Interpolated absolute discounting (Ney, Essen and Kneser 1994), as costs and back-offs.

    P(w | h) = (count(h, w) - discount) / count(h) + left_over(h) * P(w | h less its first word)
    """
    total = sum(count for gram, count in counts.items() if len(gram) == 1)
    spent: Counter[tuple[str, ...]] = Counter()
    for gram, count in counts.items():
        spent[gram[:-1]] += count - _DISCOUNT  # type: ignore[assignment]
    probabilities: dict[tuple[str, ...], float] = {}

    def left_over(history: tuple[str, ...]) -> float:
        return max(0.01, 1 - spent[history] / counts[history]) if counts[history] else 1

    for gram in sorted(counts, key=len):
        if len(gram) == 1:
            probabilities[gram] = counts[gram] / total
        elif counts[gram[:-1]]:
            lower = probabilities.get(gram[1:], probabilities[gram[-1:]])
            own = (counts[gram] - _DISCOUNT) / counts[gram[:-1]]
            probabilities[gram] = min(1, own + left_over(gram[:-1]) * lower)
    return {gram: (-math.log(p), -math.log(left_over(gram))) for gram, p in probabilities.items()}


def _dropped_accents(entries: dict[str, LexiconEntry]) -> dict[edit_rules.EditRule, float]:
    """Leaving out an accent is the commonest typo in the languages that have them."""
    letters = sorted({letter for form in entries for letter in form if not letter.isascii()})
    bare = ((letter, normalize("NFD", letter)[0]) for letter in letters)
    return {
        edit_rules.EditRule("", plain, "", letter): 3.0 for letter, plain in bare if plain.isascii()
    }

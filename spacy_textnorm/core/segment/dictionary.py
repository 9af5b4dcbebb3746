"""A user's word list, with counts if it has them."""

import math
import os
from collections.abc import Iterable, Mapping

from ..io.files import PathLike
from ..io.wordlists import Entries
from ..options import counted_list, word_list

Dictionary = Iterable[str] | Mapping[str, float] | PathLike
MAX_WORD_LENGTH = 100


def read_dictionary(option: Dictionary) -> dict[str, float]:
    """Returns each word's count, or 1. As in jieba, a line may have a word, a count and a tag."""
    counts: dict[str, float] = {}
    if isinstance(option, str | os.PathLike):
        for entry, given in counted_list("dictionary", option, Entries.DICTIONARY):
            word, count = _entry(entry) if given is None else (entry, given)
            counts[word] = max(count, counts.get(word, 0))
    else:
        counts = dict.fromkeys(word_list("dictionary", option), 1)
        counts.update(option if isinstance(option, Mapping) else ())
    for word, count in counts.items():
        if not isinstance(count, int | float) or not 0 <= count < math.inf:
            raise ValueError(f"dictionary: the count of {word!r} must be 0 or more, not {count!r}")
    if not counts:
        raise ValueError("the dictionary holds no words")
    return {word: count for word, count in counts.items() if count and len(word) <= MAX_WORD_LENGTH}


def _entry(line: str) -> tuple[str, float]:
    cells = line.split()
    if len(cells) > 1 and cells[-1].isascii() and cells[-1].isalpha():
        if cells[-2].isdecimal() or not cells[0].isascii():
            cells.pop()
    if len(cells) > 1 and cells[-1].isdecimal():
        return " ".join(cells[:-1]), int(cells[-1])
    return " ".join(cells), 1

"""Turns the user's `words`, which may have counts, into a model of their own."""

import math
import os
from collections import Counter
from collections.abc import Iterable, Mapping
from numbers import Real
from typing import Any

from ...io.files import PathLike
from ...io.wordlists import Counted, Entries
from ...models import modelfile
from ...native._text import folded
from ...options import counted_list, word_list
from ..channel._search import MAX_WORD_LENGTH
from ..lexicon._ngrams import WordFlag
from ..model import LexiconEntry, SpellerModel, pack_model

WordsOption = Mapping[str, float] | Iterable[str | tuple[str, float]] | PathLike | None
OwnWords = list[str] | dict[str, float]  # with counts, if the user gave any
# This much probability is shared equally, so that the rarest words can be suggested.
_EVEN_SHARE = 0.01


def read_own_words(option: WordsOption) -> OwnWords:
    """Returns the option in plain types, with the contents of any file.

    >>> read_own_words(["kubelet", "kube proxy"]), read_own_words({"drill": 90, "dill": 2})
    (['kubelet', 'kube', 'proxy'], {'drill': 90, 'dill': 2})
    """
    entries = _entries(option)
    counts: dict[str, float] = {}
    for entry, count in entries:
        for word in entry.split():
            if len(word) > MAX_WORD_LENGTH or min(word) < " ":
                raise ValueError(
                    f"words: {word[:50]!r} is not a word of at most {MAX_WORD_LENGTH} letters"
                )
            counts[word] = counts.get(word, 0) + (1 if count is None else count)
    return counts if any(count is not None for _, count in entries) else list(counts)


def _entries(option: Any) -> list[Counted]:
    if isinstance(option, str | os.PathLike):
        entries = counted_list("words", option, Entries.WORDS)
    elif isinstance(option, Mapping):
        entries = list(option.items())
    elif isinstance(option, Iterable) and not isinstance(option, bytes):
        items = sorted(option, key=str) if isinstance(option, set | frozenset) else option
        entries = [tuple(item) if _is_counted(item) else (item, None) for item in items]
    else:
        return [(word, None) for word in word_list("words", option)]
    words = word_list("words", [word for word, _ in entries])
    return [(word, _as_count(count)) for word, (_, count) in zip(words, entries)]


def _is_counted(item: object) -> bool:
    return isinstance(item, tuple | list) and len(item) == 2 and isinstance(item[1], Real)


def _as_count(value: object) -> float | None:
    """Returns None for a value that is not a count, such as a tag or a log probability."""
    if isinstance(value, bool) or not isinstance(value, Real) or not 0 <= float(value) < math.inf:
        return None
    return int(float(value)) if float(value).is_integer() else float(value)


def merged(*lists: OwnWords) -> list[str | tuple[str, float]]:
    """Merges several lists into one option."""
    return [
        item for words in lists for item in (words.items() if isinstance(words, dict) else words)
    ]


def forms_of(words: OwnWords) -> set[str]:
    """Returns each word in lowercase, and also the parts of any hyphenated word."""
    return {folded(part) for word in words for part in _parts(word)}


def model_of(words: OwnWords) -> SpellerModel:
    counts: Counter[str] = Counter()
    written = {}
    for word in words:
        for part in _parts(word):
            counts[folded(part)] += words[word] if isinstance(words, dict) else 0  # type: ignore[assignment]
            written[folded(part)] = part
    flags, total, entries = int(WordFlag.VALID | WordFlag.COMMON), counts.total(), {}
    for form, count in counts.items():
        probability = 1 / len(counts)
        if total:
            probability = _EVEN_SHARE * probability + (1 - _EVEN_SHARE) * count / total
        entries[form] = LexiconEntry(written[form], flags, -math.log(probability))
    packed = pack_model(entries, {}, {}, {}, extends_english=False, is_ascii=True)
    return SpellerModel(modelfile.unpack(packed, "speller"))


def _parts(word: str) -> list[str]:
    return [part for part in dict.fromkeys([word, *word.split("-")]) if part]

"""Reads and looks up the lemmas that a user supplies, which override the model's."""

import os
from collections.abc import Mapping

from ..io.files import PathLike
from ..native._text import folded
from ..options import read_pairs, word_list

OwnLemmas = Mapping[str, str] | PathLike | None


def read_own_lemmas(option: OwnLemmas) -> dict[str, str]:
    if isinstance(option, str | os.PathLike):
        return dict(read_pairs("exceptions", option))
    if option is not None and not isinstance(option, Mapping):
        raise TypeError(
            "exceptions must map each word to its lemma, as in {'data': 'datum'}, "
            f"or be a file's path, not {option!r}"
        )
    own = option or {}
    return dict(zip(word_list("exceptions", own), word_list("exceptions", own.values())))


def find_own_lemma(own: Mapping[str, str], word: str) -> str | None:
    """Returns the user's lemma for a word, or None. A lowercase entry matches in any case."""
    return own.get(word) or own.get(folded(word)) if own else None

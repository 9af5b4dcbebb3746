"""Removes stop words, but not the acronyms and names that are spelled like them."""

from collections.abc import Iterator, Sequence

from ..edits import Edit
from ..io.wordlists import Entries
from ..native._text import folded
from ..options import WordList, boolean, word_list
from .stages._token_cache import Role
from .stages.kinds import Step, Token, WordStep
from .word_lists import listed


def remove_stopwords(add: WordList = None, keep: WordList = None, negations: bool = False) -> Step:
    """`negations=True` removes "not" and its kin too."""
    stop = {*listed("stop words"), *map(folded, word_list("add", add, Entries.STOP_WORDS))}
    stop |= set(listed("negations")) if boolean("negations", negations) else set()
    stop -= set(map(folded, word_list("keep", keep, Entries.STOP_WORDS)))

    def plain(word: str, role: int) -> str:
        return "" if folded(word) in stop and not _is_spared(word, role) else word

    def edits(text: str, tokens: Sequence[Token], role: int) -> Iterator[Edit]:
        is_gone = False
        for i, (start, end, word, _) in enumerate(tokens):
            if not plain(word, role) and not _is_first_half(tokens, i):
                yield start, end, ""
                is_gone = True
                continue
            if is_gone and folded(word) == "n't":
                yield start, end, "NOT" if word.isupper() else "not"
            is_gone = False

    return WordStep(edits, plain, "treebank", reads_role=True)


def _is_spared(word: str, role: int) -> bool:
    return role == Role.ACRONYM and len(word) > 1 and word.isupper()


def _is_first_half(tokens: Sequence[Token], i: int) -> bool:
    """Whether a token is the first half of a word such as "cannot" or "gonna"."""
    following = tokens[i + 1] if i + 1 < len(tokens) else None
    return bool(following and following[0] == tokens[i][1] and following[2].isalpha())

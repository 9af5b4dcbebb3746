"""Removes stop words, but not the acronyms and names that are spelled like them."""

from collections.abc import Iterator, Sequence

from ...edits import Edit
from ...io.wordlists import Entries
from ...native._text import folded
from ...options import WordList, boolean, word_list
from ..stages.kinds import NOT_NUMERIC, Step, Token, WordStep
from ..stages.words._roles import Role
from ..word_lists import listed


def remove_stopwords(
    add: WordList = None, keep: WordList = None, negations: bool = False, keep_names: bool = False
) -> Step:
    """`negations` also removes "not" and the like. `keep_names` keeps "The Who" and "vitamin A"."""
    boolean("keep_names", keep_names)
    stop = {*listed("stop words"), *map(folded, word_list("add", add, Entries.STOP_WORDS))}
    stop |= set(listed("negations")) if boolean("negations", negations) else set()
    stop -= set(map(folded, word_list("keep", keep, Entries.STOP_WORDS)))

    def is_unwanted(word: str, role: int) -> bool:
        if role == Role.ACRONYM and len(word) > 1 and word.isupper():
            return False
        if role == Role.NAME and keep_names and (word[0].isupper() or len(word) == 1):
            return False
        return folded(word) in stop

    def edits(text: str, tokens: Sequence[Token], role: int) -> Iterator[Edit]:
        is_gone = False
        for i, (start, end, word, _) in enumerate(tokens):
            if is_unwanted(word, role) and not _is_first_half(tokens, i):
                yield start, end, ""
                is_gone = True
                continue
            if is_gone and folded(word) == "n't":
                yield start, end, "NOT" if word.isupper() else "not"
            is_gone = False

    return WordStep(
        edits,
        "treebank",
        reads_role=True,
        rules=NOT_NUMERIC if all(word[-1:].isalpha() for word in stop) else None,
        special=lambda word, role: "" if is_unwanted(word, role) else word,
        listed=stop,
    )


def _is_first_half(tokens: Sequence[Token], i: int) -> bool:
    """Whether a token is the first half of a word such as "cannot" or "gonna"."""
    following = tokens[i + 1] if i + 1 < len(tokens) else None
    return bool(following and following[0] == tokens[i][1] and following[2].isalpha())

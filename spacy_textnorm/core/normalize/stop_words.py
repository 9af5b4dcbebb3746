"""Removes stop words, but not the acronyms and names that are spelled like them."""

from collections.abc import Iterator, Sequence

from ..edits import Edit
from ..io.wordlists import Entries
from ..languages.packages import MissingPackageError, how_to_install, offered
from ..languages.stop_words import StopWords, stop_words_of
from ..native._text import folded
from ..options import WordList, boolean, word_list
from .stages.kinds import NOT_NUMERIC, Step, Token, WordStep
from .stages.words._roles import Role
from .word_lists import listed


def remove_stopwords(
    add: WordList = None,
    keep: WordList = None,
    negations: bool = False,
    keep_names: bool = False,
    built_in: bool = True,
    language: str = "english",
) -> Step:
    """`negations` also removes "not" and the like. `keep_names` keeps "The Who" and "vitamin A".

    Without `built_in`, only the words in `add` are removed.
    """
    boolean("keep_names", keep_names)
    lists = _lists(language) if boolean("built_in", built_in) else StopWords([], [])
    stop = set(map(folded, [*lists.words, *lists.extra])).difference(map(folded, lists.negations))
    stop.update(map(folded, word_list("add", add, Entries.STOP_WORDS)))
    stop.update(map(folded, lists.negations if boolean("negations", negations) else ()))
    stop -= set(map(folded, word_list("keep", keep, Entries.STOP_WORDS)))
    is_english = language == "english"

    def is_unwanted(word: str, role: int) -> bool:
        if role == Role.ACRONYM and len(word) > 1 and word.isupper():
            return False
        if role == Role.NAME and keep_names and (word[0].isupper() or len(word) == 1):
            return False
        form = folded(word)  # An elided word, such as "l'", is listed without its apostrophe.
        return form in stop or (not is_english and form.removesuffix("'") in stop)

    def edits(text: str, tokens: Sequence[Token], role: int) -> Iterator[Edit]:
        is_gone = False
        for i, (start, end, word, _) in enumerate(tokens):
            if is_unwanted(word, role) and not (is_english and _is_first_half(tokens, i)):
                yield start, end, ""
                is_gone = True
                continue
            if is_gone and folded(word) == "n't":
                yield start, end, "NOT" if word.isupper() else "not"
            is_gone = False

    return WordStep(
        edits,
        "treebank" if is_english else "web",  # The first splits "isn't". Both split "l'eau".
        reads_role=True,
        rules=NOT_NUMERIC if all(word[-1:].isalpha() for word in stop) else None,
        special=lambda word, role: "" if is_unwanted(word, role) else word,
        listed=stop,
    )


def _lists(language: str) -> StopWords:
    if language == "english":
        return StopWords(listed("stop words"), listed("negations"))
    if (lists := stop_words_of(language)) is not None:
        return lists
    advice = f"{how_to_install(language)}, or give" if "stop-words" in offered(language) else "Give"
    raise MissingPackageError(
        f"the step remove_stopwords has no list for {language.title()}. {advice} your own as its "
        "option `add`"
    )


def _is_first_half(tokens: Sequence[Token], i: int) -> bool:
    """Whether a token is the first half of a word such as "cannot" or "gonna"."""
    following = tokens[i + 1] if i + 1 < len(tokens) else None
    return bool(following and following[0] == tokens[i][1] and following[2].isalpha())

"""A user's known misspellings: pairs of words, or of phrases such as the queries of a log."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from difflib import SequenceMatcher
from string import punctuation
from typing import NamedTuple

from ...distance._levenshtein import edit_distance
from ...native._text import check_text, folded
from ..channel._search import MAX_WORD_LENGTH

Pair = tuple[str, str]  # (typed, meant), in lowercase
_MAX_PHRASE_WORDS = 10  # A longer pair is a sentence, which nobody will type again.
# A split or a join applies in any phrase if it has at most this many other edits.
_MAX_EDITS_WITH_SPACES = 1


class KnownErrors(NamedTuple):
    words: list[Pair]  # given as single words
    words_in_phrases: list[Pair]  # The typed word may be correct elsewhere: "bath rub".
    phrases: dict[str, str]  # whole phrases, and the splits and joins in them


def read_errors(errors: Iterable[object]) -> KnownErrors:
    """Sorts the pairs by kind. If a phrase has several corrections, the commonest wins.

    >>> read_errors([("teh", "the"), ("seet cover", "seat cover")])
    KnownErrors(words=[('teh', 'the')], words_in_phrases=[('seet', 'seat')], \
phrases={'seet cover': 'seat cover'})
    """
    words, words_in_phrases = [], []
    meanings: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for typed, meant in map(_as_words, errors):
        if len(typed) == len(meant) == 1:
            words += [(typed[0], meant[0])] * (typed != meant)  # A log has unchanged queries too.
            continue
        phrases = {(" ".join(typed), " ".join(meant))} if len(typed) <= _MAX_PHRASE_WORDS else set()
        for before, after in _differences(typed, meant):
            if " " in before + after:
                if (
                    _edits(before.replace(" ", ""), after.replace(" ", ""))
                    <= _MAX_EDITS_WITH_SPACES
                ):
                    phrases.add((before, after))
            elif _is_misspelling(before, after):
                words_in_phrases.append((before, after))
        for before, after in sorted(phrases):
            meanings[before][after] += 1
    commonest = {typed: counts.most_common(1)[0][0] for typed, counts in meanings.items()}
    changed = {typed: meant for typed, meant in commonest.items() if typed != meant}
    return KnownErrors(words, words_in_phrases, changed)


def _as_words(pair: object) -> tuple[list[str], list[str]]:
    if not isinstance(pair, tuple | list) or len(pair) != 2:
        raise ValueError(f"errors must hold pairs of (typed, meant), and {pair!r} is not one")
    typed, meant = (folded(check_text(side)).split() for side in pair)
    is_one_word = len(typed) == len(meant) == 1
    if not typed or not meant or min("".join(typed + meant)) < " ":
        raise ValueError(f"errors: each side of {pair!r} must be one word or more")
    if is_one_word and max(len(typed[0]), len(meant[0])) > MAX_WORD_LENGTH:
        raise ValueError(f"errors: {pair!r} has a word of more than {MAX_WORD_LENGTH} letters")
    return typed, meant


def _differences(typed: list[str], meant: list[str]) -> Iterator[Pair]:
    """Yields the replaced runs of words. Runs of equal length are paired word by word."""
    typed, meant = ([word.strip(punctuation) or word for word in side] for side in (typed, meant))
    for kind, a, b, c, d in SequenceMatcher(None, typed, meant, autojunk=False).get_opcodes():
        before, after = typed[a:b], meant[c:d]
        if kind == "replace" and len(before) == len(after) and "".join(before) != "".join(after):
            yield from zip(before, after)
        elif kind == "replace":
            yield " ".join(before), " ".join(after)


def _is_misspelling(typed: str, meant: str) -> bool:
    """This is false if a word was replaced by a different one, such as "cheap" by "discount"."""
    are_words = (typed + meant).replace("'", "").isalpha()
    longest = max(len(typed), len(meant))
    return are_words and longest <= MAX_WORD_LENGTH and 2 * _edits(typed, meant) <= longest


def _edits(a: str, b: str) -> float:
    return edit_distance(a, b, transpositions=True)

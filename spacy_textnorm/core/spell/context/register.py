"""Detects the register around a word: chat, a title, or a sentence fragment.

The models learned from edited sentences, and are less reliable in any other register. So there the
typed word gets a head start, which is a bonus over its candidates.
"""

import re
from functools import cache

from ...languages.rule_tables import load_language
from ...native._text import Case, folded
from .. import weights
from ..lexicon._ngrams import LanguageModel, WordFlag
from ..lexicon.usage import Usage
from ._tokenized_text import TokenizedText

_LOWER, _CAPITALIZED = int(Case.LOWERCASE), int(Case.CAPITALIZED)
_VALID, _NAME, _FOREIGN = int(WordFlag.VALID), int(WordFlag.NAME), int(WordFlag.FOREIGN)
_CHAT_WORDS, _CHAT_CHARACTERS = 25, 150  # A sign of chat counts within this distance.
_SIGN_OF_CHAT = re.compile(r"[@#](?<!\S.)[^\W\d]\w|[\U0001f600-\U0001f64f]")  # @ann, #tag, a face
_LINE_WORDS = 8  # This many words on each side determine what kind of line a word is in.
_MAX_MINOR_WORD = 4  # letters
_TITLE_RATIO = 3  # A title has this many capitalized ordinary words for each long lowercase word.
_MAX_SHARED_WORD = 2  # Many languages share words of so few letters, such as "no" and "a".
_PARTICLES = ("in", "on")
_SENTENCE_END = re.compile(r"""[.!?]["'”’)]*(?!\S)""")
_SENTENCE_REACH = 100  # characters
_FUNCTION_WORDS_IN_A_SENTENCE = 2


class EditedProse:
    """Assumes that every word is in an edited sentence, as when the weights were fitted."""

    def __init__(
        self, language_model: LanguageModel, usage: Usage, text: str, tokens: TokenizedText
    ) -> None:
        self._entry, self._usage = language_model.entry, usage
        self._text, self._tokens = text, tokens

    def is_chat(self, i: int) -> bool:
        """Whether a chat spelling, a mention, a hashtag or an emoji is near a word."""
        return False

    def lacks_capitals(self, i: int) -> bool:
        """Whether a word's line has no capitals near it, so that a name would have none either."""
        return False

    def is_title(self, i: int) -> bool:
        """Whether a word is capitalized because its line is in Title Case."""
        return False

    def is_foreign_phrase(self, i: int) -> bool:
        """Whether a word is foreign, in a line too short to show its language: "no funciona"."""
        return False

    def is_meant_apart(self, i: int) -> bool:
        """Whether a word and the next must not be joined, although together they spell a word."""
        return False

    def real_word_head_start(self, first: int, last: int) -> float:
        """Returns how much more evidence than in edited prose is needed to change real words."""
        return 0


class Register(EditedProse):
    """Detects the register from the text around each word."""

    def is_chat(self, i: int) -> bool:
        if self._tokens.is_any_near(i, self._usage.chat_words, _CHAT_WORDS):
            return True
        start = self._tokens.span(i)[0]
        around = max(0, start - _CHAT_CHARACTERS), start + _CHAT_CHARACTERS
        return bool(_SIGN_OF_CHAT.search(self._text, *around))

    def lacks_capitals(self, i: int) -> bool:
        tokens = self._tokens
        return all(tokens.case(j) == _LOWER for j in tokens.line_around(i, _CHAT_WORDS))

    def is_title(self, i: int) -> bool:
        """In a title, ordinary words are capitalized too: "Cordless Drill with Battery"."""
        tokens, capitalized = self._tokens, 0
        if tokens.case(i) != _CAPITALIZED:
            return False
        line = tokens.line_around(i, _LINE_WORDS)
        for j in line:
            if tokens.case(j) == _CAPITALIZED and j != i and not tokens.opens_sentence(j):
                word = tokens.word(j)
                capitalized += len(word) > 1 and self._entry(word)[0] & (_VALID | _NAME) == _VALID
        if not capitalized:  # This is the case around most names.
            return False
        lower = (tokens.word(j) for j in line if tokens.case(j) == _LOWER)
        return capitalized > _TITLE_RATIO * sum(not self._may_be_minor(word) for word in lower)

    def _may_be_minor(self, word: str) -> bool:
        """Whether Title Case may leave a word in lowercase, as it does "with" and "ft"."""
        return len(word) < _MAX_MINOR_WORD or (
            len(word) == _MAX_MINOR_WORD and self._entry(word)[1] < weights.VERY_COMMON
        )

    def is_foreign_phrase(self, i: int) -> bool:
        tokens = self._tokens
        if not self._entry(tokens.word(i))[0] & _FOREIGN:
            return False
        words = map(tokens.word, tokens.line_around(i, _LINE_WORDS))
        longer = (word for word in words if len(word) > _MAX_SHARED_WORD)
        return all(self._entry(word)[0] & (_VALID | _NAME | _FOREIGN) != _VALID for word in longer)

    def is_meant_apart(self, i: int) -> bool:
        """Only grammar tells "logged in to" from "ran into", so neither is changed.

        A unit belongs to its number ("2 in let valve"), and a chat spelling is a word ("so u r").
        """
        first, second = folded(self._tokens.word(i)), folded(self._tokens.word(i + 1))
        if first in _PARTICLES and second == "to":
            return True
        if self._tokens.follows_number(i) and first in _units():
            return True
        if min(len(first), len(second)) == 1 and self.is_chat(i):  # "me n you"
            return True
        return first in self._usage.accepted or second in self._usage.accepted

    def real_word_head_start(self, first: int, last: int) -> float:
        if self.is_title(first):
            return weights.NO_SENTENCE
        # A stray space after a function word is a common typo in any text: "with out", "to day".
        is_usual = first < last and self._is_function_word(first)
        no_sentence = 0 if is_usual else weights.NO_SENTENCE * self._lack_of_sentence(first, last)
        return max(no_sentence, weights.REAL_WORD_IN_CHAT * self.is_chat(first))

    def _lack_of_sentence(self, first: int, last: int) -> float:
        """Returns 0 in a sentence, and up to 1 among keywords with no period or function word."""
        tokens, end = self._tokens, self._tokens.span(last)[1]
        rest_of_line = self._text[end : end + _SENTENCE_REACH].partition("\n")[0]
        if _SENTENCE_END.search(rest_of_line):
            return 0
        others = (j for j in tokens.line_around(first, _LINE_WORDS) if not first <= j <= last)
        return max(0, 1 - sum(map(self._is_function_word, others)) / _FUNCTION_WORDS_IN_A_SENTENCE)

    def _is_function_word(self, i: int) -> bool:
        flags, cost = self._entry(self._tokens.word(i))
        return bool(flags & _VALID) and cost < weights.VERY_COMMON


class TechnicalText(Register):
    """The register of a program's prose, where lowercase, "@param" and "#include" are not chat."""

    def is_chat(self, i: int) -> bool:
        return False

    def lacks_capitals(self, i: int) -> bool:
        return False


@cache
def _units() -> frozenset[str]:
    return frozenset(["in", *load_language("english").sections["units"]])

"""Facts that a lexicon lacks: which words are offensive, and which are chat spellings.

Every `form` is in lowercase.
"""

import re
from collections.abc import Callable, Collection
from functools import cached_property
from itertools import filterfalse

from ...languages import chat, offensive
from ...native._table import WordTable
from ._ngrams import LanguageModel, WordFlag

_VALID, _COMMON = int(WordFlag.VALID), int(WordFlag.COMMON)
_MAX_COST_IN_FULL = 15.0  # Rarer words are not shortened: "prisin" is not "prising".
_MAX_COST_OF_USUAL_WORD = 10.0
_PRODUCT_NAME = re.compile(r"[ie][a-z]{4,}")
_REPEATED = re.compile(r"(.)\1+")
_NO_APOSTROPHE = re.compile(  # "im", "thats", "didnt"
    r"(i|you|s?he|it|we|they|that|t?here|what|where|who|how)(m|s|d|ll|re|ve)|(.+n)(t)"
)
_DROPPED_G = re.compile(r".*[aeiouy].*in")  # "walkin" and "goin", but not "sprin"


class Usage:
    """The base class knows no such words. It serves the languages for which we have no tables."""

    accepted: frozenset[str] = frozenset()  # These are correct even if no lexicon has them.

    def only_meanings(self, form: str) -> list[str] | None:
        """Returns the only words that a form may become, or None if it may become any word."""
        return None

    def is_respelling(self, form: str) -> bool:
        """Whether it is a chat spelling of one standard word, as "pls" is."""
        return False

    def is_product_name(self, form: str) -> bool:
        """Whether it may be another word with an i or an e before it: "icloud", "ewallet"."""
        return False

    def is_offensive(self, phrase: str) -> bool:
        """Whether a correction, in any case, must never be written or suggested."""
        return False

    def may_replace_correct_word(self, phrase: str) -> bool:
        """This is false for a correction, in any case, that is slang or has an obscene sense."""
        return True

    @cached_property
    def chat_words(self) -> WordTable:
        """The words that show a text to be chat, as a table for compiled code."""
        return WordTable.build({})

    @cached_property
    def offensive_words(self) -> WordTable:
        """The listed offensive words, as a table for compiled code."""
        return WordTable.build({word: 1 for word in self.accepted if self.is_offensive(word)})


class EnglishUsage(Usage):
    """What a user teaches takes precedence over our tables.

    `own_words` are the user's `words`, which may be written and are never respelled. `is_own_error`
    detects the forms that they listed in `errors`, which then are not chat spellings.
    """

    def __init__(
        self,
        language_model: LanguageModel,
        own_words: Collection[str],
        is_own_error: Callable[[str], bool],
    ) -> None:
        self._entry, self._own_words = language_model.entry, frozenset(own_words)
        self._is_own_error, self._respellings = is_own_error, chat.respellings()
        chat_words = filterfalse(is_own_error, chat.chat_words())
        self.accepted = offensive.listed_offensive_words().union(chat_words)

    def only_meanings(self, form: str) -> list[str] | None:
        if self.is_respelling(form):
            return self._respellings[form]
        if form in self.accepted:
            return []
        if self._is_own_error(form):
            return None
        if self._entry(form)[0] & _VALID:
            return None
        if _REPEATED.sub(r"\1", form) in chat.slang() or chat.is_laughter(form):  # "omggg"
            return []
        if chat.is_drawn_out(form):
            return self._squeezed(form)
        whole = self._in_full(form)
        return [whole] if whole and self._is_common(whole) else None

    def _in_full(self, form: str) -> str | None:
        """Restores a form's missing apostrophe or final g, or returns None.

        A form that no text has, such as "agein", is more likely a typo than a dropped g.
        """
        if parts := _NO_APOSTROPHE.fullmatch(form):
            return "'".join(filter(None, parts.groups())).replace("i'", "I'")
        is_clipped = form.endswith("in") and _DROPPED_G.fullmatch(form) and self._entry(form)[0]
        return form + "g" if is_clipped else None

    def _squeezed(self, form: str) -> list[str] | None:
        """Returns the word that was lengthened. "tooo" is "too", not "to", and "zzzz" has none."""
        spellings = chat.squeezed_spellings(form)
        if len(set(form)) == 1 or not self.accepted.isdisjoint(spellings):
            return []
        words = list(filter(self._is_common, spellings))
        usual = [word for word in words if self._entry(word)[1] < _MAX_COST_OF_USUAL_WORD]
        return [max(usual, key=len)] if usual else words or None

    def is_respelling(self, form: str) -> bool:
        is_listed = form in self._respellings
        return is_listed and form not in self._own_words and not self._is_own_error(form)

    def is_product_name(self, form: str) -> bool:
        return bool(_PRODUCT_NAME.fullmatch(form) and self._entry(form)[0])  # Some text has it.

    def is_offensive(self, phrase: str) -> bool:
        form = phrase.lower()
        return offensive.is_offensive(form) and offensive.is_offensive(self._others(form))

    def may_replace_correct_word(self, phrase: str) -> bool:
        form = phrase.lower()
        return form not in self.accepted and not offensive.has_double_meaning(form)

    @cached_property
    def chat_words(self) -> WordTable:
        return WordTable.build(dict.fromkeys(chat.signs_of_chat(), 1))

    def _is_common(self, form: str) -> bool:
        flags, cost = self._entry(form)
        return bool(flags & _COMMON) and cost < _MAX_COST_IN_FULL

    def _others(self, form: str) -> str:
        """Returns a phrase without the user's own words."""
        words = form.replace("-", " ").split()
        return " ".join(word for word in words if word.partition("'")[0] not in self._own_words)

"""The kinds of step, which differ in how much of a text they need to see."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from ...edits import Edit
from ...tokens._scanner import TokenRule
from ...tokens.tokenizer import Tokenizer

Token = tuple[int, int, str, int]  # its start, end, text and TokenRule
TextStep = Callable[[str], Iterable[Edit]]  # It sees the whole text, and returns sorted edits.


class CharacterStep(NamedTuple):
    """A step whose result is faster to compute than its edits.

    If it `is_local`, it looks at only one letter and its accents, so it can share a scan with word
    steps. It must then leave lowercase ASCII letters unchanged.
    """

    edits: TextStep
    result: Callable[[str], str]
    is_local: bool = False
    changes_ascii: bool = True

    def as_word_step(self) -> "WordStep":
        """Returns just enough of a word step for the fast path for plain words."""
        return WordStep(
            lambda text, tokens, role: self.edits(text),
            plain=self.result if self.changes_ascii else None,
            changes_lowercase=False,
        )


class WordStep(NamedTuple):
    """A step that sees one token at a time, and of its context only its Role.

    `edits` defines it. The fields from `rules` on let a stage skip it, as it is slow, for most
    tokens. A plain word is a number such as 12 or 1.5, a letter with more letters or digits, or a
    compound of these with hyphens, which may be broken off ("pre-"), all in ASCII. A step in the
    "ud" style is given no compound.

    Attributes:
        edits: Takes the text of a token of the web style, that text's own tokens, and the role.
        style: The tokenizer's style for those tokens.
        phrases: Texts that the tokenizer is to keep whole.
        reads_role: Whether the role makes a difference, for the words that are `listed`.
        rules: The only kinds of token that it may change, or None for all.
        plain: Gives the result for a plain word. None stands for the word itself.
        special: Takes the place of `plain` for some words. It takes the role too.
        listed: Those words, in lower case.
        endings: More of them, by their last letters.
        changes_digits: Whether it may change a run of digits that is not special.
        changes_lowercase: Whether `plain` may change a word of lowercase letters alone.
    """

    edits: Callable[[str, Sequence[Token], int], Iterable[Edit]]
    style: str = "web"
    phrases: tuple[str, ...] = ()
    reads_role: bool = False
    rules: Collection[int] | None = None
    plain: Callable[[str], str] | None = None
    special: Callable[[str, int], str] | None = None
    listed: Collection[str] = ()
    endings: tuple[str, ...] = ()
    changes_digits: bool = False
    changes_lowercase: bool = True


NUMERIC = frozenset(
    {TokenRule.NUMBER, TokenRule.PRICE, TokenRule.PERCENTAGE}
    | {TokenRule.DATE, TokenRule.TIME, TokenRule.PHONE}
)
SHORTENED = (TokenRule.CLITIC, TokenRule.CONTRACTION)
WORDS = (TokenRule.WORD, *SHORTENED)
NOT_NUMERIC = frozenset(TokenRule) - NUMERIC
Step = TextStep | CharacterStep | WordStep


def each_word(rewrite: Callable[[str], str], style: str = "web") -> WordStep:
    """Returns a step that rewrites words, and leaves numbers, addresses and other tokens alone."""

    def edits(text: str, tokens: Sequence[Token], role: int) -> Iterator[Edit]:
        for start, end, word, rule in tokens:
            if rule == TokenRule.WORD:
                yield start, end, rewrite(word)

    return WordStep(edits, style, rules={TokenRule.WORD}, plain=rewrite)


@lru_cache(32)
def tokenizer(language: str, style: str = "web", phrases: tuple[str, ...] = ()) -> Tokenizer:
    return Tokenizer(language, style, phrases=phrases)


def tokens_of(text: str, style: str = "web", language: str = "english") -> list[Token]:
    return tokenizer(language, style).scan(text).described()

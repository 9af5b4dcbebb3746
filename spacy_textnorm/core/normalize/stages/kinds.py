"""The kinds of step, by how much of a text each one has to see."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from ...edits import Edit
from ...tokens._scanner import TokenRule
from ...tokens.tokenizer import Tokenizer

Token = tuple[int, int, str, int]  # its start, end, text and TokenRule
TextStep = Callable[[str], Iterable[Edit]]  # sees the whole text, and gives its edits in order


class CharacterStep(NamedTuple):
    """A step whose result can be had more quickly than its edits.

    One that `is_local` sees no further than a letter and its accents, so it can join word steps.
    """

    edits: TextStep
    result: Callable[[str], str]
    is_local: bool = False

    def as_word_step(self) -> "WordStep":
        edits, result = self.edits, self.result
        return WordStep(lambda text, *_: edits(text), lambda word, _: result(word))


class WordStep(NamedTuple):
    """A step that sees one token at a time, and of its context only its Role.

    Attributes:
        edits: Takes a token's text as earlier steps left it, that text's own tokens, and the role.
        plain: The same result by a short cut, for a plain word: ASCII letters that no style cuts.
            It takes the word and the role. None stands for a step that changes no such word.
        style: The tokenizer's style for the tokens that `edits` takes.
        phrases: Texts that the tokenizer is to keep whole.
        reads_role: Whether the role makes any difference.
    """

    edits: Callable[[str, Sequence[Token], int], Iterable[Edit]]
    plain: Callable[[str, int], str] | None = None
    style: str = "web"
    phrases: tuple[str, ...] = ()
    reads_role: bool = False


Step = TextStep | CharacterStep | WordStep


def each_word(rewrite: Callable[[str, int], str], style: str = "web") -> WordStep:
    """The step that rewrites words, and leaves numbers, addresses and all other tokens alone."""

    def edits(text: str, tokens: Sequence[Token], role: int) -> Iterator[Edit]:
        for start, end, word, rule in tokens:
            if rule == TokenRule.WORD:
                yield start, end, rewrite(word, role)

    return WordStep(edits, rewrite, style)


@lru_cache(32)
def tokenizer(language: str, style: str = "web", phrases: tuple[str, ...] = ()) -> Tokenizer:
    return Tokenizer(language, style, phrases=phrases)


def tokens_of(text: str, scanner: Tokenizer) -> list[Token]:
    tokens = scanner.scan(text)
    return [
        (start, end, word, rule)
        for (start, end), word, rule in zip(tokens.spans(), tokens.words(), tokens.rules())
    ]

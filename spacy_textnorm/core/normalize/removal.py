"""Steps that remove or replace kinds of token, as the tokenizer defines them."""

import re
from collections.abc import Callable, Iterator, Sequence

import regex

from ..edits import Edit
from ..options import boolean, string
from ..tokens._scanner import TokenRule
from .stages.kinds import NUMERIC, Step, Token, WordStep

_SYMBOL = regex.compile(r"[\p{S}#%&*@\\§¶†‡•‰]\p{M}*")
_PUNCTUATION = regex.compile(r"[\p{P}--[#%&*@\\§¶†‡•‰]]", regex.V1)
_SIGN = regex.compile(r"[-+/<=>]+|[\p{S}--\p{Emoji}]", regex.V1)  # ->, +/- and ★
_ORDINAL = re.compile(r"\d+(?:st|nd|rd|th|'?s)", re.I)
_WHOLE = {
    TokenRule.WORD,
    TokenRule.URL,
    TokenRule.EMAIL,
    TokenRule.EMOJI,
    TokenRule.EMOTICON,
    TokenRule.EXCEPTION,
}


def remover(*rules: TokenRule) -> Callable[..., Step]:
    def make(language: str, replacement: str = "") -> Step:
        string("replacement", replacement)
        return WordStep(
            lambda text, tokens, role: [
                (start, end, replacement)
                for start, end, word, rule in tokens
                if rule in rules or (TokenRule.NUMBER in rules and _ORDINAL.fullmatch(word))
            ],
            rules={*rules, TokenRule.WORD},
            changes_digits=TokenRule.NUMBER in rules,
        )

    return make


remove_urls = remover(TokenRule.URL)
remove_emails = remover(TokenRule.EMAIL)
remove_mentions = remover(TokenRule.MENTION)
remove_emoji = remover(TokenRule.EMOJI)
remove_numbers = remover(*NUMERIC)


def remove_symbols(language: str, replacement: str = "", keep: str = "") -> Step:
    """Removes currency signs, operators, # and so on, except in an address, C++ or R&D."""
    string("replacement", replacement)
    string("keep", keep)

    def edits(text: str, tokens: Sequence[Token], role: int) -> Iterator[Edit]:
        for start, end, word, rule in tokens:
            if rule in (TokenRule.EXCEPTION, TokenRule.EMOJI) and _SIGN.fullmatch(word):
                if word[0] not in keep:
                    yield start, end, replacement
            elif rule not in _WHOLE:
                for found in _SYMBOL.finditer(word):
                    if found[0] not in keep:
                        yield start + found.start(), start + found.end(), replacement

    return WordStep(edits, rules=set(TokenRule) - {TokenRule.WORD})


def remove_punctuation(
    language: str, replacement: str = "", keep: str = "", abbreviations: bool = False
) -> Step:
    """Removes marks that are tokens by themselves, so don't, U.S., 3.5 and top-up keep theirs.

    With `abbreviations`, U.S. becomes US.
    """
    string("replacement", replacement)
    string("keep", keep)
    boolean("abbreviations", abbreviations)

    def edits(text: str, tokens: Sequence[Token], role: int) -> Iterator[Edit]:
        for start, end, word, rule in tokens:
            if rule == TokenRule.PUNCTUATION and word[0] not in keep:
                if _PUNCTUATION.match(word) or word == "``":
                    yield start, end, replacement
            elif abbreviations and rule == TokenRule.ABBREVIATION:
                yield start, end, word.replace(".", "")

    return WordStep(edits, rules={TokenRule.PUNCTUATION, TokenRule.ABBREVIATION})

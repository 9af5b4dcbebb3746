"""Attaches the marks that NLTK's detokenizer misses: single and curly quotes, and currencies."""

from collections.abc import Callable

import regex

from .tagging.quotes import quote_tags, single_quote_tags, word_at

_CURLY_TAIL = regex.compile(r"”|n[’ʼ]t|[’ʼ](?:s|m|d|re|ve|ll)?", regex.IGNORECASE)
_CURRENCY = regex.compile(r"[A-Z]{0,3}\p{Sc}")
_AMOUNT = regex.compile(r"[-+−]?\.?\d")
# Once a mark is attached, it is replaced by a Unicode noncharacter to hide it from NLTK's rules.
_HIDE, _SHOW = str.maketrans("'$", "\ufdd0\ufdd1"), str.maketrans("\ufdd0\ufdd1", "'$")


def detokenize(words: list[str], join: Callable[[list[str]], str]) -> str:
    """Attaches our marks to their words, and leaves the rest to `join`.

    >>> detokenize(["'", "£", "4", "'", "or", "5", "€"], " ".join)
    "'£4' or 5€"
    """
    double, single = quote_tags(words), single_quote_tags(words)
    may_hide = not any("\ufdd0" in word or "\ufdd1" in word for word in words)
    joined: list[str] = []
    is_led = False  # True if the previous token attaches to this one.
    for i, word in enumerate(words):
        is_currency = bool(_CURRENCY.fullmatch(word))
        leads = is_currency and bool(_AMOUNT.match(word_at(words, i + 1)))
        trails = is_currency and not leads and word_at(words, i - 1)[-1:].isdigit()
        if i in single:
            leads, trails = single[i] == "``", single[i] != "``"
        text = word.translate(_HIDE) if may_hide and (leads or trails) else double.get(i, word)
        if joined and (is_led or trails or _CURLY_TAIL.fullmatch(word)):
            if joined[-1] == "." and len(joined) > 1:  # NLTK 3.9 attaches only the last period.
                joined[-2:] = [joined[-2] + "."]
            joined[-1] += text
        else:
            joined.append(text)
        is_led = leads or word in ("“", "‘")
    return join(joined).translate(_SHOW) if may_hide else join(joined)

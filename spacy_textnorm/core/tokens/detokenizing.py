"""Places the marks that NLTK's detokenizer does not: single and curly quotes, and currencies."""

from collections.abc import Callable

import regex

from ..lemma.lemmatizer import english
from .penn import quote_tags

_CURLY_TAIL = regex.compile(r"”|n[’ʼ]t|[’ʼ](?:s|m|d|re|ve|ll)?", regex.IGNORECASE)
_CURRENCY = regex.compile(r"[A-Z]{0,3}\p{Sc}")
_AMOUNT = regex.compile(r"[-+−]?\.?\d")
_QUOTED_WORD = regex.compile(r"'(?!(?:s|m|d|re|ve|ll|t|em|n')$)\p{L}", regex.IGNORECASE)
_LEADS_TO_QUOTATION = ("", "(", "[", ":", '"', "``", "“", "--", "—")
# A mark that has been placed is hidden from NLTK's rules behind one of Unicode's noncharacters.
_HIDE, _SHOW = str.maketrans("'$", "\ufdd0\ufdd1"), str.maketrans("\ufdd0\ufdd1", "'$")


def detokenize(words: list[str], join: Callable[[list[str]], str]) -> str:
    """Attaches our marks to their words, and leaves the rest to `join`.

    >>> detokenize(["'", "£", "4", "'", "or", "5", "€"], " ".join)
    "'£4' or 5€"
    """
    double, single = quote_tags(words), single_quote_tags(words)
    may_hide = not any("\ufdd0" in word or "\ufdd1" in word for word in words)
    joined: list[str] = []
    is_led = False  # whether the token before belongs to this one
    for i, word in enumerate(words):
        is_currency = bool(_CURRENCY.fullmatch(word))
        leads = is_currency and bool(_AMOUNT.match(_word_at(words, i + 1)))
        trails = is_currency and not leads and _word_at(words, i - 1)[-1:].isdigit()
        if i in single:
            leads, trails = single[i] == "``", single[i] != "``"
        text = word.translate(_HIDE) if may_hide and (leads or trails) else double.get(i, word)
        if joined and (is_led or trails or _CURLY_TAIL.fullmatch(word)):
            if joined[-1] == "." and len(joined) > 1:  # NLTK 3.9 attaches only a text's last period
                joined[-2:] = [joined[-2] + "."]
            joined[-1] += text
        else:
            joined.append(text)
        is_led = leads or word in ("“", "‘")
    return join(joined).translate(_SHOW) if may_hide else join(joined)


def single_quote_tags(words: list[str]) -> dict[int, str]:
    """``, '' or POS for each straight single quote, by its place, where only the tokens are known.

    A mark that is no quote and no possessive, as in "walkin'", gets the tag of a closing quote.

    >>> list(single_quote_tags("Press ' Save ' for the boys ' files".split()).values())
    ['``', "''", 'POS']
    """
    if "'" not in words:
        return {}
    waiting = [i for i, word in enumerate(words) if word == "'"][::-1]
    tags: dict[int, str] = {}
    is_open = False
    for i, word in enumerate(words):
        if word != "'":
            is_open |= bool(_QUOTED_WORD.match(word))  # NLTK's tokenizer leaves it on its word
            continue
        waiting.pop()
        if _may_end_word(words, i) and not _is_needed_as_quote(words, is_open, waiting):
            tags[i] = "POS" if words[i - 1][-1] in "sS" else "''"
        else:
            is_open = (
                not is_open and _may_open(words, i) and (bool(waiting) or _is_led_to(words, i))
            )
            tags[i] = "``" if is_open else "''"
    return tags


def _is_needed_as_quote(words: list[str], is_open: bool, later: list[int]) -> bool:
    """Whether the later marks, listed from the last, pair up only if this one is a quote too."""
    if is_open:  # "'The boys' bags are wet.'" has a later mark that can only close it
        return not later or _may_open(words, later[-1])
    if len(later) % 2 == 0:
        return False
    return not _may_end_word(words, later[-1]) or not _may_open(words, later[-1])


def _word_at(words: list[str], i: int) -> str:
    return words[i] if 0 <= i < len(words) else ""


def _is_led_to(words: list[str], i: int) -> bool:
    """Whether a mark opens a quotation even if no later one closes it."""
    before = _word_at(words, i - 1)
    return before in _LEADS_TO_QUOTATION or (before == "," and words[i + 1][0].isupper())


def _may_open(words: list[str], i: int) -> bool:
    return _word_at(words, i + 1) not in ("", ".", ",", ";", ":", "!", "?", ")", "]")


def _may_end_word(words: list[str], i: int) -> bool:
    """Whether the mark may be the apostrophe of "boys'", of "walkin'" or of a length in feet."""
    before = _word_at(words, i - 1)
    if before[-1:].isdigit():
        return True
    if before.endswith(("s", "S")):
        return english().usual_tags(before)[:1] in ([], ["NNS"], ["NNPS"], ["NNP"])
    return before.endswith("in") and english().lexicon.with_final_g(before.lower()) is not None

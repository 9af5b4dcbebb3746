"""The Penn Treebank's spellings and tags for quotation marks and brackets."""

import regex

from ..words.analyzer import shared_analyzer

BRACKETS = {"(": "-LRB-", ")": "-RRB-", "[": "-LSB-", "]": "-RSB-", "{": "-LCB-", "}": "-RCB-"}
_ENDS = (".", "!", "?", "...", "…")
_QUOTED_WORD = regex.compile(r"'(?!(?:s|m|d|re|ve|ll|t|em|n')$)\p{L}", regex.IGNORECASE)
_LEADS_TO_QUOTATION = ("", "(", "[", ":", '"', "``", "“", "--", "—")


def penn_quotes(text: str, words: list[str], spans: list[tuple[int, int]]) -> list[str]:
    """Replaces each straight double quote by `` where it opens, and by '' where it closes."""

    def opens(start: int) -> bool:
        return start == 0 or text[start - 1].isspace() or text[start - 1] in "([{<"

    return [
        ("``" if opens(start) else "''") if word in ('"', "''") else word
        for word, (start, _) in zip(words, spans)
    ]


def quote_tags(words: list[str]) -> dict[int, str]:
    """Returns `` or '' for the index of each straight double quote, given only the tokens.

    The marks alternate. If their number is odd, the first may close an earlier sentence's quote.

    >>> quote_tags(["Go", "!", '"', "she", "said"])
    {2: "''"}
    """
    if '"' not in words:
        return {}
    places = [i for i, word in enumerate(words) if word == '"']
    closes_first = len(places) % 2 == 1 and _may_close(words, places[0])
    return {place: ("``", "''")[(turn + closes_first) % 2] for turn, place in enumerate(places)}


def _may_close(words: list[str], i: int) -> bool:
    if i == 0:
        return False
    before, after = words[i - 1], words[i + 1] if i + 1 < len(words) else "."
    return (
        before in _ENDS
        or after in (*_ENDS, ",", ";", ":", ")")
        or before.isdigit()  # inches
        or (before == "," and not after[:1].isupper())
    )


def single_quote_tags(words: list[str]) -> dict[int, str]:
    """Returns ``, '' or POS for the index of each straight single quote, given only the tokens.

    A mark that is neither a quote nor a possessive, as in "walkin'", is tagged as a closing quote.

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
            is_open |= bool(_QUOTED_WORD.match(word))  # NLTK's tokenizer does not split it off.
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
    """Whether the later marks, which are listed in reverse, pair up only if this is a quote."""
    if is_open:  # In "'The boys' bags are wet.'", the last mark can only be the closing one.
        return not later or _may_open(words, later[-1])
    if len(later) % 2 == 0:
        return False
    return not _may_end_word(words, later[-1]) or not _may_open(words, later[-1])


def word_at(words: list[str], i: int) -> str:
    return words[i] if 0 <= i < len(words) else ""


def _is_led_to(words: list[str], i: int) -> bool:
    """Whether a mark opens a quotation even if no later one closes it."""
    before = word_at(words, i - 1)
    return before in _LEADS_TO_QUOTATION or (before == "," and words[i + 1][0].isupper())


def _may_open(words: list[str], i: int) -> bool:
    return word_at(words, i + 1) not in ("", ".", ",", ";", ":", "!", "?", ")", "]")


def _may_end_word(words: list[str], i: int) -> bool:
    """Whether the mark may be the apostrophe of "boys'", of "walkin'" or of a length in feet."""
    before = word_at(words, i - 1)
    if before[-1:].isdigit():
        return True
    if before.endswith(("s", "S")):
        return shared_analyzer().usual_tags(before)[:1] in ([], ["NNS"], ["NNPS"], ["NNP"])
    return (
        before.endswith("in") and shared_analyzer().lexicon.with_final_g(before.lower()) is not None
    )

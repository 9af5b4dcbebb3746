"""The Penn Treebank's spellings of quotes and brackets."""

BRACKETS = {"(": "-LRB-", ")": "-RRB-", "[": "-LSB-", "]": "-RSB-", "{": "-LCB-", "}": "-RCB-"}
_ENDS = (".", "!", "?", "...", "…")


def penn_quotes(text: str, words: list[str], spans: list[tuple[int, int]]) -> list[str]:
    """The words with each straight double quote as `` where it opens and '' where it closes."""

    def opens(start: int) -> bool:
        return start == 0 or text[start - 1].isspace() or text[start - 1] in "([{<"

    return [
        ("``" if opens(start) else "''") if word in ('"', "''") else word
        for word, (start, _) in zip(words, spans)
    ]


def quote_tags(words: list[str]) -> dict[int, str]:
    """`` or '' for each straight double quote, by its place, where only the tokens are known.

    The marks open and close in turn. Of an odd number, the first may close an earlier sentence's.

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

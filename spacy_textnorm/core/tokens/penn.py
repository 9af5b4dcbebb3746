"""The Penn Treebank's spellings of quotes and brackets."""

BRACKETS = {"(": "-LRB-", ")": "-RRB-", "[": "-LSB-", "]": "-RSB-", "{": "-LCB-", "}": "-RCB-"}


def penn_quotes(text: str, words: list[str], spans: list[tuple[int, int]]) -> list[str]:
    """The words with each straight double quote as `` where it opens and '' where it closes."""

    def opens(start: int) -> bool:
        return start == 0 or text[start - 1].isspace() or text[start - 1] in "([{<"

    return [
        ("``" if opens(start) else "''") if word in ('"', "''") else word
        for word, (start, _) in zip(words, spans)
    ]

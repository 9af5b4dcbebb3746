"""Corrections as a Doc stores them: by character offset, so that they outlive retokenizing.

An entry of `user_data` is (version, typed, corrected, confidence, suggestions), under the offset
where the typed text begins. Only words that are changed or doubted have one.
"""

from collections.abc import Iterable, Iterator
from os.path import commonprefix

from spacy.tokens import Doc, Token

from ..core.spell.corrector import apply
from ..core.spell.speller import Correction

NAME, VERSION = "textnorm_spelling", 1
_LONGEST = 82  # two words and a space


def store(doc: Doc, corrections: Iterable[Correction]) -> None:
    data = doc.user_data
    for key in [key for key in data if _is_ours(key)]:
        del data[key]
    for c in corrections:
        data["._.", NAME, c.start, None] = VERSION, c.typed, c.corrected, c.confidence, c.suggestions


def _is_ours(key: object) -> bool:
    return isinstance(key, tuple) and len(key) == 4 and key[1] == NAME


def _read(start: int, entry: tuple) -> Correction:
    if entry[0] > VERSION:
        raise ValueError("this Doc's corrections are in a newer format: upgrade spacy-textnorm")
    _, typed, corrected, confidence, suggestions = entry
    return Correction(start, start + len(typed), typed, corrected, confidence, tuple(suggestions))


def stored(doc: Doc) -> list[Correction]:
    entries = ((key[2], entry) for key, entry in doc.user_data.items() if _is_ours(key))
    end = doc[-1].idx + len(doc[-1]) if len(doc) else 0
    found = sorted(_read(start, entry) for start, entry in entries)
    return [c for c in found if c.start >= 0 and c.end <= end]  # a slice of a Doc keeps them all


def corrections(doc: Doc) -> list[Correction]:
    return [found for found in stored(doc) if found.corrected != found.typed]


def corrected(doc: Doc) -> str:
    return apply(doc.text, ((c.start, c.end, c.corrected) for c in corrections(doc)))


def _touching(token: Token) -> Iterator[Correction]:
    data = token.doc.user_data
    if not data:
        return
    # An entry that reaches this token begins in its chunk of text, or in the one before.
    first, spaces = token, 0
    while first.i and token.idx - first.idx < _LONGEST:
        before = token.doc[first.i - 1]
        spaces += bool(before.whitespace_)
        if spaces > 1:
            break
        first = before
    for start in range(max(first.idx, token.idx - _LONGEST), token.idx + len(token)):
        entry = data.get(("._.", NAME, start, None))
        if entry is not None and start + len(entry[1]) > token.idx:
            yield _read(start, entry)


def share(found: Correction, start: int, end: int) -> tuple[int, int, str]:
    """The part of a correction that falls to the token from start to end, as an edit of it."""
    low, high = max(start, found.start), min(end, found.end)
    cuts = (_cut(found.typed, found.corrected, offset - found.start) for offset in (low, high))
    return low - start, high - start, found.corrected[slice(*cuts)].strip()


def _cut(typed: str, corrected: str, at: int) -> int:
    """Where a cut in the typed text falls in its correction: do|nt gives do|n't."""
    if at == 0:
        return 0
    if at == len(typed) or " " in typed:  # of two words that are joined, the first takes all
        return len(corrected)
    if at <= len(commonprefix([typed, corrected])):
        return at
    return max(1, len(corrected) - (len(typed) - at))


def correction(token: Token) -> str:
    start, end = token.idx, token.idx + len(token)
    return apply(token.text, (share(found, start, end) for found in _touching(token)))


def misspelled(token: Token) -> bool:
    return any(True for _ in _touching(token))


def suggestions(token: Token) -> list[str]:
    return [word for found in _touching(token) for word in found.suggestions]

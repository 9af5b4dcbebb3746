"""The sentencizer's `punct_chars`: the user's choice of the marks that end a sentence."""

import re
from itertools import pairwise

from spacy.tokens import Doc

from ..core.sentences.gaps._gaps import is_final_mark
from .attributes.doc_cache import text_of

_BLANK_LINE = re.compile(r"\n[^\S\n]*\n")
_TAIL = 16  # Quotes, brackets or a citation of this many characters may follow the final mark.


def spans_by_marks(
    doc: Doc, spans: list[tuple[int, int]], marks: set[str]
) -> list[tuple[int, int]]:
    """Returns the sentences when only `marks` may end one. `spans` are the splitter's result.

    We keep the splitter's boundaries that follow a listed mark, so "Dr." still does not end a
    sentence. A token that is any other listed mark always ends one, as it does in spaCy.
    """
    text, starts = text_of(doc), {0}
    for (_, end), (start, _) in pairwise(spans):
        final_marks = [mark for mark in text[max(0, end - _TAIL) : end] if is_final_mark(mark)]
        if marks.intersection(final_marks[-1:]) or _BLANK_LINE.search(text, end, start):
            starts.add(start)
    own, has_ended = {mark for mark in marks if not is_final_mark(mark)}, False
    for token in doc if own else ():
        if token.text in own or (token.is_space and own.intersection(token.text)):
            has_ended = True
        elif has_ended and not (token.is_space or (token.is_punct and not token.is_left_punct)):
            starts.add(token.idx)
            has_ended = False
    return list(pairwise([*sorted(starts), len(text)]))

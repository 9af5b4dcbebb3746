"""Turns the tagged corpora back into raw text, with each paragraph as a list of sentences."""

import re

from spacy_textnorm.core.treebank.sentences import Sentence

from .sources import Paragraph

_ATTACHES_LEFT = re.compile(r"[.,;:!?%)\]}”’]+|n['’]t|['’](s|m|d|re|ve|ll)?", re.I)
ENDED = re.compile(r"[.!?][\"”’')]*$")


def web_paragraphs(paragraphs: list[Paragraph]) -> list[list[str]]:
    return [["".join(w.form + " " * w.space for w in s) for s in p] for p in paragraphs]


def edited_paragraphs(paragraphs: list[Paragraph]) -> list[list[str]]:
    """Returns MASC's paragraphs whose sentences all end in a mark.

    Others are split at line ends.
    """
    texts = ([_detokenize(sentence) for sentence in paragraph] for paragraph in paragraphs)
    return [
        [sentence + " " for sentence in paragraph]
        for paragraph in texts
        if all(ENDED.search(sentence) and not sentence[0].islower() for sentence in paragraph)
    ]


def _detokenize(sentence: Sentence) -> str:
    text, glue, quoted = "", True, False
    for number, form in enumerate(word.form for word in sentence):
        opens = form in "([{“‘$" or form == "``"
        closes = bool(_ATTACHES_LEFT.fullmatch(form)) or form == "''"
        if form == '"':
            closes = quoted or number == len(sentence) - 1
            opens = quoted = not closes
        text += form if glue or closes else " " + form
        glue = opens
    return text

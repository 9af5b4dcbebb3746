"""Writes a table's sentences of conversation as CoNLL-U.

The treebanks are mostly news, with few greetings, questions or commands. Without these sentences a
model takes a capitalized verb at the start of one for a name.

A language model wrote and labelled them, with parts of speech, and with the lemmas and features
that the treebank cannot teach. A first model of the treebank alone fills in the rest, which then
follows the treebank's conventions.
"""

from collections.abc import Iterator
from pathlib import Path

import spacy
from spacy.tokens import Doc

from spacy_textnorm.core.treebank.sentences import UNLABELLED

from .table import Table

_NO_SPACE_AFTER, _NO_SPACE_BEFORE = ("'", "¿", "¡"), tuple("-.,!?'")


def conversation(code: str, table: Table, first_model: Path) -> Iterator[str]:
    """Yields the lines. tables/README.md explains the notation."""
    nlp = spacy.blank(code)
    nlp.add_pipe("textnorm_tagger", config={"model": str(first_model)})
    nlp.add_pipe("textnorm_lemmatizer")
    inflections = {form: row[:2] for row in table.rows("inflections") for form in row[2:]}
    for row in table.rows("conversation"):
        forms, labels = zip(*(word.partition("/")[::2] for word in row))
        parts, lemmas = zip(*(label.partition("=")[::2] for label in labels))
        spaces = [
            not (form.endswith(_NO_SPACE_AFTER) or following.startswith(_NO_SPACE_BEFORE))
            for form, following in zip(forms, [*forms[1:], ""])
        ]
        doc = Doc(nlp.vocab, list(forms), spaces, pos=[part or "PUNCT" for part in parts])
        for token, lemma in zip(nlp(doc), lemmas):
            features, tag = inflections.get(token.text, (str(token.morph), UNLABELLED))
            tag = token.tag_ if tag == UNLABELLED else tag
            cells = [token.text, lemma or token.lemma_, token.pos_, tag, features]
            misc = UNLABELLED if token.whitespace_ else "SpaceAfter=No"
            filled = [cell or UNLABELLED for cell in cells]
            yield "\t".join([str(token.i + 1), *filled, *[UNLABELLED] * 3, misc]) + "\n"
        yield "\n"

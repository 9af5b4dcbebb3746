"""Adds sentences that begin with a verb, by cutting them out of a treebank's own.

Commands, questions and much conversation begin so, and news seldom does. A model of news takes such
a capitalized verb for a name or a noun, even if the lexicon lists it only as a verb.
"""

from collections.abc import Iterator
from itertools import takewhile

from spacy_textnorm.core.treebank.conllu import FEATS, FORM, HEAD, MISC, UPOS

_PERIOD = 4  # One sentence in this many gives a clause.
_MAX_WORDS = 4  # A longer clause is cut short, since its other words teach nothing new.


def with_clauses(conllu: str) -> Iterator[str]:
    """Yields the sentences. A clause follows its own, so the trainer's folds keep them together."""
    for number, sentence in enumerate(conllu.strip().split("\n\n")):
        yield sentence + "\n\n"
        rows = [line.split("\t") for line in sentence.split("\n") if line[0] != "#"]
        if number % _PERIOD == 0 and (clause := _clause(rows)):
            yield "".join("\t".join(row) + "\n" for row in clause) + "\n"


def _clause(rows: list[list[str]]) -> list[list[str]]:
    """Returns the words from the first finite verb to a mark or a multiword token, and the stop."""
    verbs = (i for i, row in enumerate(rows) if row[UPOS] == "VERB" and "=Fin" in row[FEATS])
    if not (start := next(verbs, 0)) or not rows[start][FORM].islower():
        return []
    words = takewhile(lambda row: row[UPOS] not in ("PUNCT", "_"), rows[start:][:_MAX_WORDS])
    stop = rows[-1:] if rows[-1][UPOS] == "PUNCT" else []
    clause = [
        [str(n), *row[FORM:HEAD], *"___", row[MISC]] for n, row in enumerate([*words, *stop], 1)
    ]
    clause[0][FORM] = clause[0][FORM].capitalize()
    return clause

"""Asymmetric query expansion: the more specific the typed form is, the less it is expanded."""

from collections.abc import Iterator
from functools import cache

from ...english.tags import PART_OF
from ...english.words.analyzer import shared_analyzer
from ...english.words.lexicon import CAPITALS, EITHER
from ...native._text import check_text
from ...spell.corrector import Corrector
from ..word_lists import listed


def expand_query(query: str) -> list[str]:
    """Widen a search query to the other forms of its terms.

    A term with a capital is taken as a name and left alone. One in lower case also finds its lemma,
    its inflections and, if it is a name as well, that name. It is for English.

    Args:
        query: The terms, with white space between them.

    Returns:
        The distinct forms to search for. Each term comes first, and then its relatives.

    Raises:
        TypeError: If `query` is not a string.

    >>> expand_query("mouse")[:2], expand_query("Windows")
    (['mouse', 'mice'], ['Windows'])
    """
    forms = (form for term in check_text(query).split() for form in (term, *_relatives(term)))
    return list(dict.fromkeys(forms))


def _relatives(term: str) -> Iterator[str]:
    if not (term.islower() and term.isalpha()) or term in listed("stop words"):
        return
    analyzer = shared_analyzer()
    case = analyzer.lexicon.case(term)
    if case >= EITHER:
        yield term.upper() if case == CAPITALS else term.title()
    tag, lemma = analyzer.ranked(term, None)[0]
    if tag not in PART_OF or not lemma.islower():
        return
    part = PART_OF[tag]
    for form in (lemma, *_irregular().get(lemma, ()), *_spellings(lemma)):
        tags = (t for t, found in analyzer.lexicon.analyses(form).items() if found == lemma)
        if any(PART_OF.get(t) == part for t in tags) and _speller().check(form):
            yield form


def _spellings(lemma: str) -> Iterator[str]:
    """Yields every way to attach each ending. The lemmatizer and the speller filter them."""
    stems = (
        lemma,
        lemma[:-1],
        lemma + lemma[-1],
        lemma[:-1] + "i",
        lemma[:-1] + "v",
        lemma[:-2] + "y",
    )
    return (stem + end for end in ("s", "es", "ed", "ing", "er", "est") for stem in stems)


@cache
def _irregular() -> dict[str, list[str]]:
    forms: dict[str, list[str]] = {}
    for form, lemmas in shared_analyzer().lexicon.listed.items():
        for lemma in dict.fromkeys(lemmas.values()) if form.isalpha() and len(form) > 2 else ():
            forms.setdefault(lemma, []).append(form)
    return forms


@cache
def _speller() -> Corrector:
    return Corrector()

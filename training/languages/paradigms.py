"""A lexicon as its paradigms, which are easier to edit than its lines."""

from collections.abc import Iterable, Iterator, Mapping

Paradigm = dict[str, str]  # each form's tags, with spaces between them
Paradigms = dict[tuple[str, str], Paradigm]  # by lemma and part of speech
Counts = Mapping[str, int]  # by casefolded word


def read_paradigms(lines: Iterable[str]) -> Paradigms:
    paradigms: Paradigms = {}
    for line in lines:
        form, lemma, pos, tags = line.split("\t")
        paradigms.setdefault((lemma, pos), {})[form] = tags
    return paradigms


def lines_of(paradigms: Paradigms) -> Iterator[str]:
    """Yields the lines of the table that `textnorm train tagger --lexicon` reads."""
    for (lemma, pos), paradigm in sorted(paradigms.items()):
        for form, tags in sorted(paradigm.items()):
            yield f"{form}\t{lemma}\t{pos}\t{tags}\n"


def verbs_of(paradigms: Paradigms) -> dict[str, Paradigm]:
    return {lemma: paradigm for (lemma, pos), paradigm in paradigms.items() if pos == "VERB"}


def forms_of(paradigms: Iterable[Paradigm]) -> set[str]:
    """Returns the casefolded forms of some paradigms."""
    return {form.casefold() for paradigm in paradigms for form in paradigm}

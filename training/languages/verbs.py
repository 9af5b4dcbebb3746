"""Adds the verbs, and the forms of verbs, that a source's lexicon lacks."""

from collections import Counter
from os.path import commonprefix

from .paradigms import Counts, Paradigm, Paradigms, forms_of, verbs_of
from .table import Table

_MIN_STEM = 2  # letters
# A verb is added if this many of its forms are in use and unlisted. A short one may be anything.
_MIN_NEW_FORMS, _MIN_FORM_LENGTH = 12, 5
_CLITIC_TAG = "clitic"
_MIN_HOST_USES = 1000  # in a billion words. A rarer verb gets no clitics after a hyphen.

Conjugation = tuple[str, tuple[tuple[str, str], ...]]  # the lemma's ending; each ending and tags


def add_listed_verbs(paradigms: Paradigms, table: Table) -> None:
    """A row of six forms has one for each person. Any other row's forms all have its tag."""
    persons = table.entries("persons")
    for lemma, tag, *forms in table.rows("verbs"):
        paradigm = paradigms.setdefault((lemma, "VERB"), {})
        for form, person in zip(
            forms, persons if len(forms) == len(persons) else [""] * len(forms)
        ):
            paradigm[form] = " ".join(sorted({*paradigm.get(form, "").split(), tag + person}))


def add_regular_forms(paradigms: Paradigms, table: Table) -> None:
    """A verb that has "amaron" gets "amaren". A form that another verb has is not added."""
    verbs = verbs_of(paradigms)
    taken = forms_of(verbs.values())
    for (lemma, pos), paradigm in paradigms.items():
        if pos == "VERB" and lemma.casefold() not in taken:
            paradigm[lemma] = " ".join(table.entries("infinitive"))
    for ending, tag, *others in table.rows("regular forms"):
        for paradigm in verbs.values():
            stems = [form.removesuffix(ending) for form in paradigm if form.endswith(ending)]
            new = (stem + other for stem in stems if len(stem) >= _MIN_STEM for other in others)
            paradigm |= {form: tag for form in new if form not in taken}


def add_verbs_in_use(paradigms: Paradigms, table: Table, counts: Counts) -> None:
    """Conjugates each unlisted infinitive like the listed verb that gives the most words in use."""
    verbs, endings = verbs_of(paradigms), tuple(table.entries("endings of infinitives"))
    if not endings:
        return
    conjugations = Counter(_conjugation(*verb) for verb in verbs.items())
    taken, listed = forms_of(verbs.values()), forms_of(paradigms.values())
    unlisted = {word for word in counts if len(word) >= _MIN_FORM_LENGTH and word not in listed}
    for lemma in [word for word in counts if word.endswith(endings) and word not in taken]:
        best, most = {}, _MIN_NEW_FORMS - 1
        for (ending, forms), _ in conjugations.most_common():
            if lemma.endswith(ending) and len(stem := lemma.removesuffix(ending)) > 0:
                # A tie goes to the commoner conjugation.
                if (found := sum(stem + own in unlisted for own, _ in forms)) > most:
                    best, most = {stem + own: tags for own, tags in forms}, found
        if best:  # The commonest verbs come first, so a misspelling of one finds nothing left.
            paradigms[lemma, "VERB"] = best
            unlisted -= best.keys()


def _conjugation(lemma: str, paradigm: Paradigm) -> Conjugation:
    stem = len(commonprefix([lemma, *paradigm]))  # noqa: RUF071  These are no paths.
    return lemma[stem:], tuple(sorted((form[stem:], tags) for form, tags in paradigm.items()))


def add_clitics(paradigms: Paradigms, table: Table, counts: Counts) -> None:
    """Adds a verb's forms with pronouns attached, such as "farlo" and "diga-me".

    wordfreq cuts at a hyphen, so there it is the verb's form that must be in use.
    """
    listed, clitics = forms_of(paradigms.values()), table.entries("clitics")
    hosts = [(tag, *change.partition("=")[::2]) for tag, change in table.rows("before clitics")]
    for paradigm in verbs_of(paradigms).values():
        for form, tags in list(paradigm.items()):
            is_common = counts.get(form, 0) >= _MIN_HOST_USES
            for tag, old, new in hosts:
                if tag in tags and form.endswith(old):
                    for word in (form.removesuffix(old) + new + clitic for clitic in clitics):
                        if word not in listed and (is_common if "-" in word else word in counts):
                            paradigm[word] = _CLITIC_TAG

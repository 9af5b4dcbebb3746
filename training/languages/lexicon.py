"""Turns a source's lexicon into the one that a package is trained with."""

from collections import Counter, defaultdict

from spacy_textnorm.core.treebank.sentences import UNLABELLED, Sentence

from . import verbs
from .frequencies import readings
from .paradigms import Counts, Paradigms, forms_of
from .table import Table

# A reading is dropped if another lemma with its part of speech is this many times as likely.
_RARE_LEMMA_RATIO = 10
# That lemma needs this many forms, or its estimate is unsure: the German noun "Fliegen", for
# flying, has only two, and takes over the count of the verb.
_MIN_FORMS = 3
_CLOSED_CLASSES = {"ADP", "CCONJ", "DET", "PRON", "SCONJ"}
_MIN_USES = 5  # in the treebank, of an auxiliary or a function word that is added


def refine(paradigms: Paradigms, table: Table, counts: Counts, treebank: list[Sentence]) -> None:
    """Edits the paradigms in place."""
    _add_closed_classes(paradigms, treebank)
    verbs.add_listed_verbs(paradigms, table)
    verbs.add_verbs_in_use(paradigms, table, counts)
    verbs.add_regular_forms(paradigms, table)
    _respell(paradigms, table)
    if table.has("capitalized-nouns-are-names"):
        _mark_names(paradigms)
    _drop_rare_readings(paradigms, counts)
    verbs.add_clitics(paradigms, table, counts)
    _add_listed_words(paradigms, table)
    _add_careless_spellings(paradigms, table, counts)
    _add_auxiliaries(paradigms, treebank)


def _add_closed_classes(paradigms: Paradigms, treebank: list[Sentence]) -> None:
    """If a source has no function words, a model cannot learn to trust those that we list."""
    absent = _CLOSED_CLASSES - {pos for _, pos in paradigms}
    words = (word for sentence in treebank for word in sentence if word.pos in absent)
    uses = Counter((word.form.lower(), word.lemma, word.pos) for word in words)
    for (form, lemma, pos), count in uses.items():
        if count >= _MIN_USES and lemma != UNLABELLED:
            paradigms.setdefault((lemma, pos), {})[form] = pos


def _add_listed_words(paradigms: Paradigms, table: Table) -> None:
    """A listed form loses the source's other lemmas with the same part of speech."""
    rows = table.rows("words")
    listed = {(form.casefold(), pos) for pos, *forms in rows for form in forms}
    tags = {}
    for (_, pos), paradigm in paradigms.items():
        for form in [form for form in paradigm if (form.casefold(), pos) in listed]:
            tags[form, pos] = paradigm.pop(form)
    for pos, lemma, *forms in rows:
        own = {form: tags.get((form, pos), pos) for form in (lemma, *forms)}
        paradigms.setdefault((lemma, pos), {}).update(own)


def _mark_names(paradigms: Paradigms) -> None:
    for lemma, pos in list(paradigms):
        if pos == "NOUN" and lemma[0].isupper():
            paradigms[lemma, "PROPN"] = paradigms.pop((lemma, pos))


def _respell(paradigms: Paradigms, table: Table) -> None:
    """Russian may write "е" for "ё" anywhere. A form gets both spellings, and a lemma the first."""
    if not (plain := str.maketrans(dict(table.pairs("same letters")))):
        return
    for lemma, pos in list(paradigms):
        paradigm = paradigms.pop((lemma, pos))
        both = {form.translate(plain): tags for form, tags in paradigm.items()} | paradigm
        paradigms.setdefault((lemma.translate(plain), pos), {}).update(both)


def _add_careless_spellings(paradigms: Paradigms, table: Table, counts: Counts) -> None:
    """Adds "podia" for "podía", if it is in use and is no other word, listed or commoner."""
    if not (plain := str.maketrans(dict(table.pairs("careless letters")))):
        return
    listed = forms_of(paradigms.values())
    for paradigm in paradigms.values():
        for form, tags in list(paradigm.items()):
            typed = form.translate(plain)
            if typed not in listed and 0 < counts.get(typed, 0) < counts.get(form, 0):
                paradigm[typed] = tags


def _drop_rare_readings(paradigms: Paradigms, counts: Counts) -> None:
    """A small treebank cannot teach which of a form's lemmas is the usual one."""
    found, most = list(readings(paradigms, counts)), defaultdict[tuple[str, str], float](float)
    for form, lemma, pos, uses in found:
        if len(paradigms[lemma, pos]) >= _MIN_FORMS:
            most[form, pos] = max(most[form, pos], uses)
    for form, lemma, pos, uses in found:
        if uses * _RARE_LEMMA_RATIO < most[form, pos]:
            del paradigms[lemma, pos][form]


def _add_auxiliaries(paradigms: Paradigms, treebank: list[Sentence]) -> None:
    """The sources list an auxiliary only as a verb."""
    uses = Counter(word.lemma for sentence in treebank for word in sentence if word.pos == "AUX")
    for lemma, count in uses.items():
        if count >= _MIN_USES and (lemma, "VERB") in paradigms:
            paradigms[lemma, "AUX"] = dict(paradigms[lemma, "VERB"])

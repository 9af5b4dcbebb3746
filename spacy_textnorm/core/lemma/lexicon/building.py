"""Turns a lexicon's lines into the arrays that `Lexicon` reads."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import Any, NamedTuple

import numpy as np

from ...learn.counts import EVERY_FOLD, Event, Tally
from ...numbering import Numbering
from ..rules._casing import Casing, case_of
from ..rules._edits import rule_between
from ..rules._endings import ending_keys
from ._automaton import build_automaton
from ._lexicon import ENTRY, TAG_FIELDS
from .reading import Line

_FIELD = re.compile(r"[^\s:;,.+|/]+")  # "subst:sg:gen" and "Case=Gen|Number=Sing" have such fields.
_MAX_FIELDS = 2000  # Rarer fields are ignored.
_MAX_ENTRIES = 32  # of one form
_ENDING_SAMPLE = 100_000  # About this many forms teach the rules for unknown words.
_MAX_ENDING, _MIN_ENDING_COUNT = 5, 3


class StoredLexicon(NamedTuple):
    meta: dict[str, Any]
    arrays: dict[str, np.ndarray]


def build_lexicon(lines: Iterable[Line], casing: Casing) -> StoredLexicon:
    rules, tags, parts, entries, paradigms = (Numbering[Any]() for _ in range(5))
    forms: dict[str, Any] = {}
    for line in lines:
        form = casing.lowercase(line.form)
        rule = rules[rule_between(form, casing.lowercase(line.lemma))]
        form_case, lemma_case = case_of(line.form), case_of(line.lemma)
        entry = entries[rule, tags[line.tags], parts[line.pos], form_case, lemma_case]
        if entry not in (known := forms.get(form, ())) and len(known) < _MAX_ENTRIES:
            forms[form] = (*known, entry)
    listed = list(entries)
    endings = _ending_events(forms, listed, list(rules))
    arrays = Tally("lexicon_endings", endings, _MIN_ENDING_COUNT).arrays()
    for form, known in forms.items():
        forms[form] = paradigms[known] + 1
    table = np.array(listed, ENTRY)[np.fromiter(chain(*paradigms), np.intp)]
    arrays |= {
        "lexicon_forms": build_automaton(forms),
        "lexicon_starts": np.cumsum([0, *map(len, paradigms)]).astype(np.uint32),
        "lexicon_entries": table.view(np.uint32).reshape(len(table), ENTRY.itemsize // 4),
        "lexicon_fields": _field_numbers(list(tags)),
    }
    return StoredLexicon({"rules": list(rules), "parts_of_speech": list(parts)}, arrays)


def _ending_events(
    forms: dict[str, tuple[int, ...]], entries: list[tuple[int, ...]], rules: list[tuple[Any, ...]]
) -> Iterator[Event]:
    step = len(forms) // _ENDING_SAMPLE + 1
    for form, known in islice(forms.items(), 0, None, step):
        for rule, pos in dict.fromkeys((entries[n][0], entries[n][2]) for n in known):
            for key in ending_keys(form, rules[rule][2], longest=_MAX_ENDING):
                yield key, pos, rule, EVERY_FOLD


def _field_numbers(tags: list[str]) -> np.ndarray:
    """Splits each value of the fourth column into fields, so that the tagger can learn from each.

    A small treebank has few of a lexicon's thousands of tags, but it has all of its cases.
    """
    split = [dict.fromkeys(_FIELD.findall(value)) for value in tags]
    common = Counter(chain(*split)).most_common(_MAX_FIELDS)
    numbers = {field: number for number, (field, _) in enumerate(common, 1)}
    table = np.zeros((len(tags), TAG_FIELDS), np.uint16)
    for row, fields in zip(table, split):
        own = [numbers[field] for field in fields if field in numbers][:TAG_FIELDS]
        row[: len(own)] = own
    return table

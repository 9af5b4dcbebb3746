"""Expands a Hunspell dictionary that has two-letter flags, by its rules for suffixes."""

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

# These flags are the French dictionary's.
_FORBIDDEN, _NEEDS_AFFIX, _NEEDS_PREFIX = "{}", "()", "**"


class Form(NamedTuple):
    form: str
    stem: str
    fields: list[str]  # those of the entry, such as "po:nom"
    suffix_fields: list[str]  # those that the suffix adds, such as "is:pl"


class _Suffix(NamedTuple):
    removed: str
    added: str
    condition: re.Pattern[str]
    fields: list[str]


def forms(affixes: str, dictionary: str) -> Iterator[Form]:
    """Yields each form of each entry. The arguments are the texts of the .aff and .dic files."""
    suffixes = _suffixes(affixes)
    for head, *fields in filter(None, map(str.split, dictionary.splitlines()[1:])):
        stem, _, written_flags = head.partition("/")
        if _FORBIDDEN in (flags := re.findall("..", written_flags)):
            continue
        if _NEEDS_AFFIX not in flags:
            yield Form(stem, stem, fields, [])
        for suffix in (suffix for flag in flags for suffix in suffixes[flag]):
            if stem.endswith(suffix.removed) and suffix.condition.search(stem):
                form = stem.removesuffix(suffix.removed) + suffix.added
                yield Form(form, stem, fields, suffix.fields)


def _suffixes(affixes: str) -> defaultdict[str, list[_Suffix]]:
    """Returns the rules by their flag. A rule's line is: SFX FLAG REMOVED ADDED CONDITION."""
    suffixes = defaultdict(list)
    for row in map(str.split, affixes.splitlines()):
        if len(row) > 4 and row[0] == "SFX":
            added, _, flags = row[3].partition("/")
            if _NEEDS_PREFIX not in re.findall("..", flags):
                condition = re.compile(row[4] + "$")
                rule = _Suffix(row[2].strip("0"), added.strip("0"), condition, row[5:])
                suffixes[row[1]].append(rule)
    return suffixes

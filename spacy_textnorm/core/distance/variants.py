"""Groups the spellings of one name."""

import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator

from ...results import Group
from ..native._text import check_text
from ..options import probability
from ._levenshtein import edit_distance

_MAX_EDITS = 3


def group_variants(names: Iterable[str], tolerance: float = 0.2) -> list[Group]:
    """Group names that are equal but for case, accents, punctuation and a few edits.

    Digits must agree, and so must the first letter of a short name. A name joins the nearest
    commoner one, and never a chain of them.

    Args:
        names: The names, with their repeats, since those show which spelling is commonest.
        tolerance: The edits allowed for each letter, from 0 to 1. A name is allowed three at most.

    Returns:
        The groups, each a list of distinct spellings with its `canonical` one first.

    Raises:
        TypeError: If `names` is one string, or a name is not a string.
        ValueError: If `tolerance` is out of range.

    >>> group_variants(["Müller", "Muller", "Müller", "Oslo"])
    [['Müller', 'Muller'], ['Oslo']]
    """
    probability("tolerance", tolerance)
    if isinstance(names, str):
        raise TypeError("group_variants takes a list of names, not one string")
    counts = Counter(map(check_text, names))
    spellings: defaultdict[str, list[str]] = defaultdict(list)
    for name in counts:
        spellings[_key(name)].append(name)
    groups: dict[str, list[str]] = {}
    index = _Index(tolerance)
    for key in sorted(spellings, key=lambda key: -sum(counts[name] for name in spellings[key])):
        leader = index.nearest(key) or index.add(key)
        ordered = sorted(spellings[key], key=lambda n: (-counts[n], n.islower() or n.isupper()))
        groups.setdefault(leader, []).extend(ordered)
    return [Group(members) for members in groups.values()]


def _key(name: str) -> str:
    """Removes a name's case, accents and punctuation. C++ and C# keep their signs."""
    letters = unicodedata.normalize("NFKD", name.casefold())
    return "".join(c for c in letters if c.isalnum() or c in "+#" or _is_vowel_sign(c)) or name


def _is_vowel_sign(c: str) -> bool:
    """Unlike a Latin accent, any other combining mark is an essential part of the spelling."""
    return c > "\u036f" and unicodedata.category(c)[0] == "M"


class _Index:
    """Finds the names within a few edits of a given name, without comparing it with all.

    By the pigeonhole principle, k edits leave one of a name's k + 1 pieces intact, and move it by
    at most k positions. So only names that share such a piece are compared.
    """

    def __init__(self, tolerance: float) -> None:
        self._tolerance = tolerance
        self._pieces: defaultdict[tuple[str, int, int, str], list[str]] = defaultdict(list)

    def _allowed(self, length: int) -> int:
        return min(_MAX_EDITS, int(length * self._tolerance + 1e-9))

    def _cuts(self, length: int) -> Iterator[tuple[int, int]]:
        parts = self._allowed(length) + 1
        return ((length * i // parts, length * (i + 1) // parts) for i in range(parts))

    def add(self, key: str) -> str:
        for start, end in self._cuts(len(key)):
            self._pieces[_digits(key), len(key), start, key[start:end]].append(key)
        return key

    def nearest(self, key: str) -> str | None:
        max_edits, digits = self._allowed(len(key)), _digits(key)
        others = dict.fromkeys(
            other
            for length in range(len(key) - max_edits, len(key) + max_edits + 1)
            for start, end in self._cuts(length)
            for shift in range(max(-max_edits, -start), max_edits + 1)
            for other in self._pieces.get(
                (digits, length, start, key[start + shift : end + shift]), ()
            )
        )
        near = [
            (distance, other)
            for other in others
            if (distance := edit_distance(key, other)) <= min(max_edits, self._allowed(len(other)))
            and (len(key) > 6 or key[0] == other[0])
        ]
        return min(near, key=lambda pair: pair[0])[1] if near else None


def _digits(key: str) -> str:
    return "".join(filter(str.isdigit, key))

"""Short forms whose lemma is another word only in some contexts, as "k" is after a number."""

from functools import cache
from typing import NamedTuple

from ...io.files import DATA, read_sections
from ...native._text import folded

# A letter after one of these words names something: "the s key", "for n items".
_NOT_WORDS = frozenset("the a an each every let letter of for in on at by to from with".split())
_CLAUSE_MARKS = ".,;:!?…"


class Context(NamedTuple):
    """The tokens, or kinds of token, that are allowed on each side. An empty set allows any."""

    before: frozenset[str]
    after: frozenset[str]


Expansions = dict[str, list[Context]]  # for each lemma that needs one, the contexts that allow it


@cache
def expansions() -> dict[str, Expansions]:
    """Reads each form's expansions from data/lemmas.txt."""
    found: dict[str, Expansions] = {}
    for line in read_sections(DATA / "lemmas.txt")["expansions"]:
        form, lemmas, *patterns = line.split()
        sides = (pattern.split("_") for pattern in patterns)
        contexts = [Context(_items(before), _items(after)) for before, after in sides]
        found.setdefault(form, {}).update(dict.fromkeys(lemmas.split(","), contexts))
    return found


def fits(contexts: list[Context], before: str | None, after: str | None, is_english: bool) -> bool:
    """Whether a word's neighbours match any of the contexts. None is a sentence boundary.

    The kind WORD would match in any language, so it counts only if the sentence `is_english`.

    >>> contexts = expansions()["k"]["thousand"]
    >>> fits(contexts, "50", None, True), fits(contexts, None, "thanks", True)
    (True, False)
    """
    left, right = _names(before), _names(after)
    if not is_english:
        left, right = left - {"WORD"}, right - {"WORD"}
    return any(
        (not before or before & left) and (not after or after & right) for before, after in contexts
    )


def _items(side: str) -> frozenset[str]:
    return frozenset(side.split(",") if side else ())


def _names(token: str | None) -> set[str]:
    """Returns the names by which a pattern can match a token: its form, and its kinds."""
    if token is None or not token.strip(_CLAUSE_MARKS):
        return {"EDGE"}
    form = folded(token)
    is_word = form.isalpha() and form not in _NOT_WORDS
    kinds = {"NUMBER": form[-1:].isdigit(), "WORD": is_word, "NAME": is_word and token[0].isupper()}
    return {form, *(kind for kind, holds in kinds.items() if holds)}

"""Precomputes the lemmas of common words, so that compiled code need not call Python for them."""

from collections import Counter
from collections.abc import Callable, Iterable
from itertools import islice

from ..native._table import WordTable

Paradigm = tuple[tuple[str, bool, int, str], ...]  # _paradigms.pyx explains it.


def learn_paradigms(
    words: Iterable[str], analyses: Callable[[str], dict[str, str]], max_words: int, min_count: int
) -> tuple[WordTable, list[Paradigm]]:
    """Returns the table and the list that `Paradigms` reads.

    `words` begin with the commonest. A paradigm is kept if `min_count` spellings share it.
    """
    forms = list(islice((f for f in words if f.isascii() and f.isalpha()), max_words))
    found = {w: _paradigm(w, analyses(w)) for form in forms for w in (form, form.capitalize())}
    shared = [paradigm for paradigm, n in Counter(found.values()).most_common() if n >= min_count]
    numbers = {paradigm: number for number, paradigm in enumerate(shared, 1)}
    values = {
        f: numbers.get(found[f], 0) | numbers.get(found[f.capitalize()], 0) << 16 for f in forms
    }
    return WordTable.build({form: value for form, value in values.items() if value}, 0.8), shared


def _paradigm(word: str, lemmas: dict[str, str]) -> Paradigm:
    rules = []
    for tag, lemma in lemmas.items():
        is_lowered = lemma[:1] != word[0]
        base = word.lower() if is_lowered else word
        kept = max(n for n in range(len(base) + 1) if lemma.startswith(base[:n]))
        rules.append((tag, is_lowered, len(base) - kept, lemma[kept:]))
    return tuple(rules)

"""Works out each common word's lemmas in advance, so that the tagger need not ask Python."""

from collections import Counter
from collections.abc import Iterable
from itertools import islice

from ...models import modelfile
from ...native._table import WordTable
from ..lemmas.lemmatizer import Lemmatizer

_WORDS, _MIN_COUNT = 90_000, 4
Paradigm = tuple[tuple[str, bool, int, str], ...]  # core/lemma/_paradigms.pxi explains it


def with_paradigms(model: bytes, words: Iterable[str]) -> bytes:
    """The model, with the lemmas of the first of `words`, which begin with the commonest."""
    file = modelfile.unpack(model, "lemmas")
    choices = Lemmatizer(file=file).choices
    forms = list(islice((f for f in words if f.isascii() and f.isalpha()), _WORDS))
    found = {w: _paradigm(w, choices(w)) for form in forms for w in (form, form.capitalize())}
    shared = [paradigm for paradigm, n in Counter(found.values()).most_common() if n >= _MIN_COUNT]
    numbers = {paradigm: number for number, paradigm in enumerate(shared, 1)}
    values = {
        f: numbers.get(found[f], 0) | numbers.get(found[f.capitalize()], 0) << 16 for f in forms
    }
    table = WordTable.build({form: value for form, value in values.items() if value}, 0.8)
    arrays = file.arrays | {"paradigm_numbers": table.array}
    return modelfile.pack("lemmas", file.meta | {"paradigms": shared}, arrays)


def _paradigm(word: str, lemmas: dict[str, str]) -> Paradigm:
    rules = []
    for tag, lemma in lemmas.items():
        is_lowered = lemma[:1] != word[0]
        base = word.lower() if is_lowered else word
        kept = max(n for n in range(len(base) + 1) if lemma.startswith(base[:n]))
        rules.append((tag, is_lowered, len(base) - kept, lemma[kept:]))
    return tuple(rules)

"""The speller's words: which are correct, which may be suggested, and how common each is."""

import math
import re
from collections import Counter
from collections.abc import Iterator

from spacy_textnorm.core.spell._ngrams import Kind
from spacy_textnorm.core.spell.layer import Entry

from . import sources
from .sources import NGrams

_WORD = re.compile(r"[a-z]+(?:['-][a-z]+)*")
_LANGUAGES = ("de", "fr", "es", "it", "pt", "nl", "sv", "pl", "tr", "id", "fi", "ro")
# After these words 's is a contraction, although SCOWL lists it among the possessives.
_CONTRACTING = set("it he she that there here what who where when why how let".split())
_BRITISH = [
    *(("our", "or"), ("is", "iz"), ("ys", "yz"), ("re", "er"), ("red", "ered"), ("ll", "l")),
    *(("l", "ll"), ("ae", "e"), ("oe", "e"), ("ence", "ense"), ("ogue", "og"), ("mme", "m")),
    *(("grey", "gray"), ("ould", "old"), ("ough", "ow"), ("scept", "skept"), ("ium", "um")),
    *(("yre", "ire"), ("que", "ck"), ("py", "pa"), ("llery", "lry"), ("os", "oz"), ("ise", "ice")),
]


def build_entries(
    grams: NGrams, misspelled: set[str], essay_pairs: list[tuple[str, str]]
) -> dict[str, Entry]:
    """`misspelled` is known misspellings.

    The words that learners' essays misspell are made likelier.
    """
    learners = {typed for typed, _ in essay_pairs}
    essays = Counter(meant for _, meant in essay_pairs)
    total = essays.total()
    common = sources.frequencies()
    modelled = {gram[0]: value for gram, value in grams.items() if len(gram) == 1}
    sizes, written, names = _listings()
    us, uk = _dialects()
    foreign = _foreign(common)
    hyphenated = set(_hyphenated(common))
    slips = {form.replace("'", "") for form in sizes if "'" in form} | learners
    # "cant" is a word, but nearly every use of it, in the n-grams too, is a slip for "can't".
    swamped = {
        closed
        for form in sizes
        if (closed := form.replace("'", "")) != form
        and closed in misspelled
        and common.get(form, 0) > 10 * common.get(closed, 0)
    }
    entries = {}
    frequent = (form for form, share in common.items() if share > 2e-8)
    listed = (form for form, size in sizes.items() if size <= 70 or form in common)
    for form in sorted({*modelled, *frequent, *listed, *foreign, *hyphenated}):
        if not _WORD.fullmatch(form):
            continue
        size, share = sizes.get(form, 99), common.get(form, 0)
        weight, backoff = modelled.get(form, (-99, 0))
        if (form in misspelled and size > 50) or (
            form in misspelled and form in names and share < 1e-6
        ):
            continue
        if form in hyphenated and (pair := tuple(form.split("-"))) in grams:
            share = 0.5 * 10 ** (grams[pair][0] + grams[pair[:1]][0])  # n-grams drop the hyphen
        is_listed = size <= (70 if len(form) > 5 else 60 if len(form) > 3 else 50)
        is_vetted = form not in swamped and (
            is_listed
            or form in hyphenated
            or (
                share > 1e-6
                and len(form) > 3
                and form not in foreign
                and form not in slips
                and not _is_run_on(form, common, sizes)
            )
        )
        is_possessive = form.endswith("'s") and size > 50
        kind = Kind.VETTED if is_vetted else 0
        if is_vetted and not is_possessive:
            least = 3e-7 if form in names else 0 if size <= 50 else 3e-8
            if (
                form in hyphenated
                or (share >= least and size <= 70)
                or (size <= 80 and share > 1e-6)
            ):
                kind |= Kind.SUGGESTED
        kind |= Kind.NAME * (form in names) | Kind.FOREIGN * (form in foreign)
        kind |= Kind.US * (form in us) | Kind.UK * (form in uk)
        probability = 0.6 * share + 0.3 * 10**weight + 0.1 * essays[form] / total * is_vetted
        probability += 3e-8 if size <= 50 or form in hyphenated else 5e-9
        entries[form] = Entry(
            written.get(form, form), int(kind), -math.log(probability), _nats(backoff)
        )
    for mark in ("<s>", "</s>"):
        entries[mark] = Entry(mark, 0, _nats(modelled["</s>"][0]), _nats(modelled[mark][1]))
    return entries


def _is_run_on(form: str, common: dict[str, float], sizes: dict[str, int]) -> bool:
    cuts = ((form[:i], form[i:]) for i in range(1, len(form) - 1))
    return form not in sizes and any(
        min(common.get(a, 0), common.get(b, 0)) > 1e-4 for a, b in cuts
    )


def _nats(log10: float) -> float:
    return -log10 * math.log(10)


def _listings() -> tuple[dict[str, int], dict[str, str], set[str]]:
    """Each word's smallest SCOWL size and usual case, and the words that need a capital."""
    best: dict[str, tuple[int, bool, str]] = {}
    for word, region, kind, size in sources.scowl():
        if word.endswith("'s") and kind != "contractions" and word[:-2] not in _CONTRACTING:
            continue
        if region.endswith(("variant_2", "variant_3")) or (kind == "abbreviations" and size > 50):
            size = max(size, 80)
        # A listing in lower case wins unless it is far more obscure.
        listing = size + (0 if word.islower() else 22), not word.islower(), word
        best[word.lower()] = min(listing, best.get(word.lower(), listing))
    sizes = {form: size - 22 * capital for form, (size, capital, _) in best.items()}
    written = {form: word for form, (_, capital, word) in best.items() if capital}
    names = {form for form in written if form != "i" and not form.startswith("i'")}
    return sizes, written, names


def _dialects() -> tuple[set[str], set[str]]:
    by_region: dict[str, set[str]] = {}
    for word, region, _, size in sources.scowl():
        if size <= 70 and word.islower():
            by_region.setdefault(region, set()).add(word)
    us, uk, both = by_region["american"], by_region["british"], by_region["english"]
    return us - uk - both, uk - us - both


def dialect_variants(entries: dict[str, Entry]) -> dict[str, str]:
    """Each British-only word's American spelling, and the reverse."""
    variants = {}
    for form in (form for form, entry in entries.items() if entry.kind & Kind.UK):
        once = list(_respellings(form))
        for other in [*once, *(again for word in once for again in _respellings(word))]:
            kind = entries[other].kind if other in entries else 0
            if kind & Kind.SUGGESTED and not kind & (Kind.UK | Kind.NAME):
                variants[form] = other
                if kind & Kind.US and entries[form].kind & Kind.SUGGESTED:
                    variants[other] = form
                break
    return variants


def _respellings(form: str) -> Iterator[str]:
    for british, american in _BRITISH:
        for found in reversed(list(re.finditer(british, form))):
            yield form[: found.start()] + american + form[found.end() :]


def _foreign(common: dict[str, float]) -> set[str]:
    return {
        form
        for language in _LANGUAGES
        for form, share in sources.frequencies(language).items()
        if share > 1e-5 and share > 25 * common.get(form, 0) and len(form) > 1
    }


def _hyphenated(common: dict[str, float]) -> Iterator[str]:
    """WordNet's hyphenated words that are not also written closed or open."""
    for part in sources.WORDNET_PARTS:
        lemmas = set(sources.wordnet_lemmas(part))
        for lemma in sorted(lemmas):
            parts = lemma.split("-")
            if len(parts) > 1 and not {"_".join(parts), "".join(parts)} & lemmas:
                if all(common.get(piece, 0) > 1e-6 for piece in parts):
                    yield lemma

"""Builds the speller's vocabulary: which words are correct, and how common each is."""

import math
import re
from collections import Counter
from collections.abc import Iterator

from spacy_textnorm.core.learn.corpus import ArpaModel, Corpus
from spacy_textnorm.core.spell.lexicon._ngrams import WordFlag
from spacy_textnorm.core.spell.model import LexiconEntry

from ..corpora.dialects import respellings
from ..corpora.word_lists import Listing, WordLists
from .misspellings import Misspellings

_WORD = re.compile(r"[a-z]+(?:['-][a-z]+)*")
UNLISTED = 99  # the size for a word that SCOWL lacks. Its own run from 10 (commonest) to 95.
_MIN_NAME_COUNT = 3
_SAFE_LENGTH = 8
_USES_OF_A_COMPOUND = 4
_I = ("i", "i'")
# After these words 's is a contraction, although SCOWL lists it among the possessives.
_CONTRACTING = set("it he she that there here what who where when why how let".split())


class Evidence:
    """What the word lists and the corpora say about each form."""

    def __init__(
        self,
        lists: WordLists,
        speech: ArpaModel,
        prose: Corpus,
        found: Misspellings,
        terms: set[str],
    ) -> None:
        essay_pairs = found["toefl"]
        misspelled = {typed for name in ("codespell", "wikipedia") for typed, _ in found[name]}
        # A word that programmers mistype is one that they use, even if no corpus has it.
        self.corrections = {
            meant
            for _, meant in found["codespell"]
            if len(meant) > _SAFE_LENGTH and meant.isalpha()
        }
        self.speech, self.misspelled, self.terms = speech, misspelled, terms
        self.software = lists.software_terms
        self.essays = Counter(meant for _, meant in essay_pairs)
        self.essay_total = self.essays.total()
        self.common = lists.frequencies["en"]
        self.sizes, self.written, self.names = _listings(lists.scowl)
        self.us, self.uk = _dialects(lists.scowl)
        self.foreign = _foreign(lists.frequencies)
        self.hyphenated = set(_hyphenated(lists))
        self.typos = {form.replace("'", "") for form in self.sizes if "'" in form}
        self.typos |= {typed for typed, _ in essay_pairs}
        self.uses = Counter(dict(zip(prose.folded.forms, prose.folded.counts.tolist())))
        self.total = len(prose.tokens)
        cased = zip(prose.forms, prose.counts.tolist())
        self.lowercase_counts = Counter({form: n for form, n in cased if form.islower()})
        self.titles = {
            form.lower()
            for form, n in prose.counts_inside_sentences().items()
            if n >= _MIN_NAME_COUNT and form[0].isupper()
        }
        # "cant" is a word, but nearly every use of it, in the n-grams too, is a typo for "can't".
        self.swamped = {
            closed
            for form in self.sizes
            if (closed := form.replace("'", "")) != form
            and closed in misspelled
            and self.common.get(form, 0) > 10 * self.common.get(closed, 0)
        }

    def forms(self) -> list[str]:
        spoken = (gram[0] for gram in self.speech if len(gram) == 1)
        frequent = (form for form, share in self.common.items() if share > 2e-8)
        listed = (form for form, size in self.sizes.items() if size <= 70 or form in self.common)
        used = (form for form, n in self.lowercase_counts.items() if n > 1)
        forms = {*spoken, *frequent, *listed, *used, *self.corrections}
        # A long term that occurs in no text is far from any word, so it is safe without an entry.
        forms |= {term for term in self.terms if term in self.common or len(term) <= _SAFE_LENGTH}
        forms |= self.foreign | self.hyphenated | self.titles
        return sorted(f for f in forms if _WORD.fullmatch(f) and not self._is_only_a_typo(f))

    def _is_only_a_typo(self, form: str) -> bool:
        is_rare_name = form in self.names and self.common.get(form, 0) < 1e-6
        return form in self.misspelled and (self.sizes.get(form, UNLISTED) > 50 or is_rare_name)

    def share(self, form: str) -> float:
        """Returns a form's relative frequency in wordfreq."""
        if form in self.hyphenated and (pair := tuple(form.split("-"))) in self.speech:
            # The n-grams drop the hyphen.
            return 0.5 * 10 ** (self.speech[pair][0] + self.speech[pair[:1]][0])
        return self.common.get(form, 0)

    def is_valid(self, form: str) -> bool:
        """A typo is likelier to produce a short word, so a short word must be commoner to count."""
        max_size = 70 if len(form) > 5 else 60 if len(form) > 3 else 50
        if form in self.swamped:
            return False
        if self.sizes.get(form, UNLISTED) <= max_size or form in self.hyphenated:
            return True
        if form in self.foreign or form in self.typos or len(form) <= 3:
            return False
        return self.share(form) > 1e-6 and not self.is_run_on(form)

    def is_run_on(self, form: str) -> bool:
        """Whether it is two very common words that edited text seldom writes as one."""
        if (
            self.sizes.get(form, UNLISTED) <= 70
            or self.lowercase_counts[form] >= _USES_OF_A_COMPOUND
        ):
            return False
        cuts = ((form[:at], form[at:]) for at in range(1, len(form) - 1))
        return any(min(self.common.get(a, 0), self.common.get(b, 0)) > 1e-4 for a, b in cuts)

    def is_common(self, form: str) -> bool:
        size, share = self.sizes.get(form, UNLISTED), self.share(form)
        if form.endswith("'s") and size > 50:
            return False
        min_share = 3e-7 if form in self.names else 0 if size <= 50 else 3e-8
        is_used = (share >= min_share and size <= 70) or (size <= 80 and share > 1e-6)
        return is_used or form in self.hyphenated

    def entry(self, form: str) -> LexiconEntry:
        is_valid = self.is_valid(form)
        facts = {
            WordFlag.VALID: is_valid,
            WordFlag.COMMON: is_valid and self.is_common(form),
            WordFlag.NAME: form in self.names and not self._is_word_too(form),
            WordFlag.FOREIGN: form in self.foreign,
            WordFlag.US: form in self.us,
            WordFlag.UK: form in self.uk,
            WordFlag.TERM: form in self.terms,
            WordFlag.SEEN_AS_NAME: form in self.titles,
        }
        uses = self.uses[form] if is_valid else self.lowercase_counts[form]
        probability = (
            0.45 * self.share(form)
            + 0.3 * uses / self.total
            + 0.17 * 10 ** self.speech.get((form,), (-math.inf,))[0]
            + 0.08 * self.essays[form] / self.essay_total * is_valid
            + (3e-8 if self.sizes.get(form, UNLISTED) <= 50 or form in self.hyphenated else 5e-9)
        )
        written = self.written.get(form, form) if facts[WordFlag.NAME] or form[:2] in _I else form
        return LexiconEntry(
            written, sum(k for k, holds in facts.items() if holds), -math.log(probability)
        )

    def _is_word_too(self, form: str) -> bool:
        """SCOWL has only "Unix" and "Boolean", but edited text often writes them in lowercase."""
        return self.lowercase_counts[form] >= max(20, self.uses[form] / 4)


def build_entries(evidence: Evidence) -> dict[str, LexiconEntry]:
    entries = {form: evidence.entry(form) for form in evidence.forms()}
    for mark in ("<s>", "</s>"):
        entries[mark] = LexiconEntry(mark, 0, -math.log(10) * evidence.speech["</s>",][0])
    return entries


def _listings(scowl: list[Listing]) -> tuple[dict[str, int], dict[str, str], set[str]]:
    """Returns each word's smallest SCOWL size, its usual case, and the capitalized words."""
    best: dict[str, tuple[int, bool, str]] = {}
    for word, region, kind, size in scowl:
        if word.endswith("'s") and kind != "contractions" and word[:-2] not in _CONTRACTING:
            continue
        if region.endswith(("variant_2", "variant_3")) or (kind == "abbreviations" and size > 50):
            size = max(size, 80)
        # A lowercase entry wins unless it is far more obscure.
        listing = size + (0 if word.islower() else 22), not word.islower(), word
        best[word.lower()] = min(listing, best.get(word.lower(), listing))
    sizes = {form: size - 22 * capital for form, (size, capital, _) in best.items()}
    written = {form: word for form, (_, capital, word) in best.items() if capital}
    names = {form for form in written if form != "i" and not form.startswith("i'")}
    return sizes, written, names


def _dialects(scowl: list[Listing]) -> tuple[set[str], set[str]]:
    by_region: dict[str, set[str]] = {}
    for word, region, _, size in scowl:
        if size <= 70 and word.islower():
            by_region.setdefault(region, set()).add(word)
    us, uk, both = by_region["american"], by_region["british"], by_region["english"]
    return us - uk - both, uk - us - both


def dialect_variants(entries: dict[str, LexiconEntry]) -> dict[str, str]:
    """Maps each British-only word to its American spelling, and the reverse."""
    variants = {}
    for form in (form for form, entry in entries.items() if entry.flags & WordFlag.UK):
        for other in respellings(form):
            flags = entries[other].flags if other in entries else 0
            if flags & WordFlag.COMMON and not flags & (WordFlag.UK | WordFlag.NAME):
                variants[form] = other
                if flags & WordFlag.US and entries[form].flags & WordFlag.COMMON:
                    variants[other] = form
                break
    return variants


def _foreign(frequencies: dict[str, dict[str, float]]) -> set[str]:
    return {
        form
        for shares in frequencies.values()
        for form, share in shares.items()
        if share > 25 * frequencies["en"].get(form, 0) and len(form) > 1
    }


def _hyphenated(lists: WordLists) -> Iterator[str]:
    """Yields WordNet's hyphenated words that are not also written as one word or as two."""
    common = lists.frequencies["en"]
    for part in lists.wordnet.values():
        lemmas = set(part.lemmas)
        for lemma in sorted(lemmas):
            parts = lemma.split("-")
            if len(parts) > 1 and not {"_".join(parts), "".join(parts)} & lemmas:
                if all(common.get(piece, 0) > 1e-6 for piece in parts):
                    yield lemma

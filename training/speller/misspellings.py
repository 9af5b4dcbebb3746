"""The misspellings that the channel learns from, and the whole words that are confused."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import permutations

from nltk_ext.metrics import edit_distance
from spacy_textnorm.core.spell.lexicon._ngrams import WordFlag
from spacy_textnorm.core.spell.model import LexiconEntry
from spacy_textnorm.core.treebank.sentences import Sentence

from ..corpora.pairs import Pairs
from ..corpora.sources import Sources
from ..corpora.word_lists import WordLists

Misspellings = dict[str, Pairs]  # The keys are the names of the sources.
_WORD = re.compile(r"[a-z]+(?:[' -][a-z]+)*")
# Codespell is large, and consists mostly of programmers' typos, so its pairs get a low weight.
WEIGHTS = {"toefl": 1.0, "wikipedia": 0.4, "ewt": 0.7, "rare": 0.03, "codespell": 0.03}
_HOMOPHONE, _NEAR_HOMOPHONE, _USUALLY_A_TYPO, _REGULARIZED = 0.5, 1.5, 0.5, 1.0
_ONCE_CONFUSED, _OTHER_VOWEL = 2.0, 3.0
# Many speakers do not distinguish these phonemes.
_BLURRED = {
    "V": "F",
    "Z": "S",
    "DH": "TH",
    "IY": "IH",
    "EH": "IH",
    "AH": "IH",
    "UW": "UH",
    "AO": "AA",
}
_TRUST = 100
_ANY_MISTAKE = 3.5  # This is the negative log probability that a word of web text is mistyped.


def misspellings(sources: Sources, ewt: list[Sentence]) -> Misspellings:
    codespell = sources.lists.codespell
    found = {
        "toefl": sources.misspellings("toefl"),
        "wikipedia": sources.misspellings("wikipedia"),
        "ewt": list(_treebank_words(ewt)),
        "rare": [(typed, word) for typed, meant in codespell["rare"] for word in meant],
        "codespell": [(typed, word) for typed, meant in codespell["common"] for word in meant],
    }
    lowered = {name: [(a.lower(), b.lower()) for a, b in pairs] for name, pairs in found.items()}
    return {
        name: [(a, b) for a, b in pairs if a != b and _WORD.fullmatch(a) and _WORD.fullmatch(b)]
        for name, pairs in lowered.items()
    }


def _treebank_words(sentences: list[Sentence]) -> Iterator[tuple[str, str]]:
    """Yields each word with its clitics, as typed and as intended."""
    for sentence in sentences:
        typed = meant = ""
        for word in sentence:
            if word.form[0].isalpha() or word.form[0] == "'":
                typed += word.form
                meant += word.meant if word.is_typo and word.meant else word.form
            if word.space or not word.form[-1].isalpha():
                # A possessive's apostrophe is grammar, which the speller leaves alone.
                if word.tag != "POS":
                    yield typed, meant
                typed = meant = ""


def uses(sentences: list[Sentence]) -> Counter[str]:
    return Counter(meant.lower() for _, meant in _treebank_words(sentences))


def weighted(found: Misspellings) -> list[tuple[str, str, float]]:
    return [
        (a, b, WEIGHTS[name]) for name, pairs in found.items() for a, b in pairs if " " not in a + b
    ]


def confusions(
    lists: WordLists, found: Misspellings, entries: dict[str, LexiconEntry], uses: Counter[str]
) -> dict[str, dict[str, float]]:
    """Returns the cost of typing one whole word for another. `uses` has the treebank's counts."""
    costs: defaultdict[str, dict[str, float]] = defaultdict(dict)

    def offer(typed: str, meant: str, cost: float) -> None:
        costs[typed][meant] = min(cost, costs[typed].get(meant, cost))

    def flags(form: str) -> int:
        return entries[form].flags if form in entries else 0

    def seldom(meant: str) -> float:
        """Returns a penalty for common words that the treebank rarely shows confused."""
        return 0.5 * math.log(1 + uses[meant] / _TRUST)

    counts: Counter[tuple[str, str]] = Counter()
    totals: Counter[str] = Counter()
    for name, pairs in found.items():
        for typed, meant in pairs:
            weight = 1 if name in ("codespell", "rare") else 4
            counts[typed, meant] += weight
            totals[meant] += weight
    for (typed, meant), count in counts.items():
        if not flags(typed) & WordFlag.VALID or flags(typed) & WordFlag.NAME:
            offer(typed, meant, -math.log(count / (totals[meant] + 16)))
    for (typed, meant), count in Counter(found["ewt"]).items():
        # The treebank also shows how often the word is typed correctly.
        if flags(typed) & WordFlag.VALID:
            cost = max(0.5, -math.log((count - 0.5) / (uses[meant] + 40)) - _ANY_MISTAKE)
            for pair in zip(_inflected(typed), _inflected(meant)):
                if flags(pair[0]) & WordFlag.VALID and (pair[0] == typed or len(typed) > 3):
                    offer(*pair, cost)
    for typed, meant in found["rare"]:
        offer(typed, meant, _USUALLY_A_TYPO)
    for typed, meant in found["toefl"] + found["wikipedia"] + found["ewt"] + found["rare"]:
        if flags(typed) & flags(meant) & WordFlag.COMMON:  # Such confusions go both ways.
            offer(typed, meant, _ONCE_CONFUSED + seldom(meant))
            offer(meant, typed, _ONCE_CONFUSED + seldom(typed))
    for typed, meant in _one_vowel_apart(lists, entries):
        offer(typed, meant, _OTHER_VOWEL + seldom(meant))
    for blurred, cost in ((False, _HOMOPHONE), (True, _NEAR_HOMOPHONE)):
        for typed, meant in homophones(lists, entries, blurred):
            if not blurred or edit_distance(typed, meant) <= 2:
                offer(typed, meant, cost + seldom(meant))
    for typed, meant in _regularized(lists):
        if not flags(typed) & WordFlag.VALID:
            offer(typed, meant, _REGULARIZED)
    for form in entries:
        closed = re.sub("['-]", "", form)
        if closed != form and flags(form) & WordFlag.COMMON:
            if not flags(closed) & WordFlag.VALID or flags(closed) & WordFlag.NAME:
                offer(closed, form, 0.5)
            elif "'" in form:
                offer(closed, form, _HOMOPHONE)
    return costs


def _inflected(word: str) -> list[str]:
    stem = word.removesuffix("e")
    return [word, word + "s", stem + "ed", stem + "ing"]


def homophones(
    lists: WordLists, entries: dict[str, LexiconEntry], blurred: bool
) -> Iterator[tuple[str, str]]:
    groups: defaultdict[tuple[str, ...], dict[str, None]] = defaultdict(dict)
    for word, sounds in lists.pronunciations:
        entry = entries.get(word)
        if entry and entry.flags & WordFlag.COMMON and len(word) > 1:
            if not entry.flags & WordFlag.NAME:
                groups[tuple(_BLURRED.get(s, s) for s in sounds) if blurred else sounds][word] = (
                    None
                )
    for group in groups.values():
        yield from permutations(group, 2)


def _one_vowel_apart(
    lists: WordLists, entries: dict[str, LexiconEntry]
) -> Iterator[tuple[str, str]]:
    """Yields longer words that look and sound almost alike: accept and except, allude and elude."""
    groups: defaultdict[tuple[str, ...], set[str]] = defaultdict(set)
    for word, sounds in lists.pronunciations:
        flags = entries[word].flags if word in entries else 0
        vowels = [at for at, sound in enumerate(sounds) if sound[0] in "AEIOU"]
        if flags & WordFlag.COMMON and not flags & WordFlag.NAME and len(vowels) > 1:
            for at in vowels:
                groups[(*sounds[:at], "", *sounds[at + 1 :])].add(word)
    for group in groups.values():
        yield from (pair for pair in permutations(sorted(group), 2) if edit_distance(*pair) <= 2)


def _regularized(lists: WordLists) -> Iterator[tuple[str, str]]:
    """Yields irregular words with regular endings: "teached" for "taught", and "childs"."""
    common = lists.frequencies["en"]
    for part, ending in (("v", "ed"), ("n", "s")):
        for form, lemmas in lists.wordnet[part].exceptions.items():
            if form.endswith(("ing", "s") if part == "v" else ()) or common.get(form, 0) < 1e-6:
                continue
            for lemma in lemmas:
                if ending == "s":
                    stems = [lemma + "e" * lemma.endswith(("s", "x", "h")), form]
                else:
                    stems = [lemma.removesuffix("e"), lemma + lemma[-1], form.removesuffix("e")]
                for stem in stems:
                    if not (stem.startswith(form[:-1]) and form.endswith(ending)):
                        yield stem + ending, form

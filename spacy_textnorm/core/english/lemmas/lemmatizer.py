"""Tags, and lemmas for words alone and in context."""

import os
from collections.abc import Iterable, Mapping, Sequence
from functools import cache, lru_cache
from typing import Any

from ...io.files import PathLike
from ...models import modelfile
from ...native._network import Network
from ...native._table import WordTable
from ...native._text import check_text, folded
from ...options import boolean, read_pairs, word_list
from ..tagging._tagger import (
    ACRONYM,
    ALWAYS_CAPITALIZED,
    OTHER_SINGULAR,
    PROFILE,
    Paradigms,
    Tagger,
)
from ..tags import PART_OF, SAME_LEMMA_AS, TAGS, tags_named
from ..words.lexicon import LOWER, TITLE, Lexicon
from .expansions import expansions
from .foreign_words import origins

OwnLemmas = Mapping[str, str] | PathLike | None
Tags = Sequence[tuple[str, ...] | None]
LAYOUT_SAMPLE = (
    "When WHO asked , Ann paid the well-known bills and left 3 Green Leaves "
    "to GROW VERY quickly in zxqvs before she did ."
).split()


class Lemmatizer:
    """Lemmas follow Universal Dependencies: "me" gives "I", and names keep their capitals.

    `exceptions` are the user's own lemmas. A word in lower case matches in any case. With
    `keep_names`, a plural name is not made singular.

    >>> english().in_context(["We", "saw", "a", "saw"])
    ['we', 'see', 'a', 'saw']
    """

    def __init__(
        self,
        exceptions: OwnLemmas = None,
        file: modelfile.ModelFile | None = None,
        keep_names: bool = False,
    ) -> None:
        self._own = read_own_lemmas(exceptions)
        self._keeps_names = keep_names
        self.settings = {"exceptions": self._own, "keep_names": keep_names}
        file = file or _shipped()
        with file.checking():
            arrays = file.arrays
            words, endings = WordTable(arrays["words"]), WordTable(arrays["endings"])
            self.lexicon = Lexicon(words, endings, file.meta["listed"], file.meta["misspellings"])
            self._other_singulars = file.meta["other_singulars"]
            self._numbers = WordTable(arrays["numbers"])
            self._profiles = arrays["profiles"].view(PROFILE)[:, 0]
            paradigms = None
            if "paradigms" in file.meta and not self._own:  # they know nothing of exceptions
                paradigms = Paradigms(arrays["paradigm_numbers"], file.meta["paradigms"])
            network = Network(arrays, file.meta["scale"])
            self._expansions = {f: e for f, e in expansions().items() if not self._own_lemma(f)}
            self.tagger = Tagger(
                network, arrays, self.choices, paradigms, keep_names, self._expansions, origins()
            )
            file.check_layout(feature_layout(self.tagger))
        self.ranked = lru_cache(50_000)(self._ranked)

    def __reduce__(self) -> tuple[Any, ...]:
        return Lemmatizer, (self._own, None, self._keeps_names)

    def out_of_context(self, word: str, pos: str | None = None) -> str:
        """The lemma of the word's likeliest analysis. "k" is "thousand" only if `pos` says so."""
        tags = None if pos is None else tags_named(pos)
        if (
            tags is None
            and check_text(word).endswith(("in", "in'"))
            and self._is_clipped_verb(word)
        ):
            tags = ("VBG",)
        lemma = self.ranked(check_text(word), tags)[0][1]
        return word if tags is None and lemma in self._expansions.get(word.lower(), ()) else lemma

    def in_context(
        self,
        words: list[str],
        starts: Iterable[int] = (),
        tags: Tags | None = None,
        hints: Tags | None = None,
    ) -> list[str]:
        """A lemma for each word. `starts` has the numbers of those that open sentences.

        `tags` restrict each word's analyses, and our tagger chooses among those that are left.
        `hints` are another tagger's guesses, which ours only weighs against its own.
        """
        lemmas = self.tagger.lemmatize(words, starts, hints or tags)
        for i, given in enumerate(tags or ()):
            if given and words[i].strip():
                allowed = [lemma for _, lemma in self.ranked(words[i], given)]
                if lemmas[i] not in allowed and not self._is_noun_too(words[i], lemmas[i], given):
                    lemmas[i] = allowed[0]
        return lemmas

    def _is_noun_too(self, word: str, lemma: str, tags: tuple[str, ...]) -> bool:
        """Whether a lemma is one that context may give a noun, beyond those of its tags."""
        choices = self.choices(word)
        is_extra = lemma in (choices.get(ACRONYM), choices.get(OTHER_SINGULAR))
        return is_extra and any(tag.startswith("NN") for tag in tags)

    def _own_lemma(self, word: str) -> str | None:
        return self._own.get(word) or self._own.get(folded(word)) if self._own else None

    def choices(self, word: str) -> dict[str, str]:
        """The analyses that the tagger chooses among: a lemma for each tag."""
        if own := self._own_lemma(word):
            return {"X": own}
        choices = self.lexicon.analyses(word)
        if word.istitle() and self._profile(word)["capitals"] == ALWAYS_CAPITALIZED:
            # "Postgres" is no plural, since there is no "Postgre".
            known = self.lexicon.words.get
            choices = {
                t: lemma for t, lemma in choices.items() if t == "NNP" or known(lemma)
            } or choices
        if "VBG" in choices and self._is_clipped_verb(word):
            choices = {"VBG": choices["VBG"]}
        if self._is_acronym(word):
            choices[ACRONYM] = word
        if other := self._other_singulars.get(folded(word)):
            choices[OTHER_SINGULAR] = other
        return choices

    def _is_clipped_verb(self, word: str) -> bool:
        """Whether it is mostly a verb, less its g. The network takes "goin" for a noun."""
        whole = word.islower() and self.lexicon.with_final_g(folded(word))
        return bool(whole and self.usual_tags(whole)[:1] == ["VBG"])

    def _is_acronym(self, word: str) -> bool:
        """Whether a word in capitals is its own lemma as a noun. "PM" is not: it has "p.m."."""
        if not (word.isupper() and self._profile(word)["acronym"]):
            return False
        return "NN" not in self.lexicon.listed.get(folded(word), ())

    def is_mostly_name(self, word: str) -> bool:
        """Whether the word mostly has a capital inside a sentence, and is then a singular name."""
        profile = self._profile(word)
        is_name = profile["capital_tag"] == TAGS.index("NNP") + 1
        return bool(is_name and profile["capitals"] >= ALWAYS_CAPITALIZED - 1)

    def _profile(self, word: str) -> Any:
        number = self._numbers.get(word)
        return self._profiles[number if number < len(self._profiles) else 0]

    def usual_tags(self, word: str) -> list[str]:
        """The tags that the word mostly has, among those that tell lemmas apart."""
        profile = self._profile(word)
        numbers = (profile["usual_tag"], profile["second_tag"])
        tags = (TAGS[n - 1] for n in numbers if 0 < n <= len(TAGS))
        return [SAME_LEMMA_AS.get(tag, tag) for tag in tags]

    def _ranked(self, word: str, tags: tuple[str, ...] | None) -> list[tuple[str, str]]:
        """The word's tags and lemmas, the likeliest first when there is no context."""
        analyses = self.lexicon.analyses(word)
        if tags is not None:
            allowed = {tag: analyses[tag] for tag in tags if tag in analyses}
            analyses = allowed or {tag: self.lexicon.lemma(word, tag) for tag in tags}
        if self._keeps_names and "NNPS" in analyses:
            analyses["NNPS"] = self.lexicon.lemma(word, "NNP")
        if own := self._own_lemma(word):
            analyses = dict.fromkeys(analyses, own)
        usual = self.usual_tags(word)
        case = self.lexicon.case(word)
        is_name = word[:1].isupper() and (case >= TITLE or case < LOWER)
        if self._is_acronym(word) and "NNP" in analyses:
            is_name, analyses["NNP"] = True, own or word

        def likelihood(analysis: tuple[str, str]) -> tuple[int, ...]:
            tag, lemma = analysis
            strength = self.lexicon.strength(lemma, PART_OF[tag]) if tag in PART_OF else 0
            if tag.startswith("NNP"):
                return (1 if is_name else -1, tag in usual, tag == "NNP")
            by_usage = 2 - usual.index(tag) if tag in usual else 0
            changed = lemma.lower() != folded(word)
            return 0, by_usage, strength, changed == (strength == 0)

        return sorted(analyses.items(), key=likelihood, reverse=True)


def feature_layout(tagger: Tagger) -> str:
    return modelfile.layout_hash(TAGS, PROFILE.names, tagger.features(LAYOUT_SAMPLE).tolist())


def read_own_lemmas(option: OwnLemmas) -> dict[str, str]:
    if isinstance(option, str | os.PathLike):
        return dict(read_pairs("exceptions", option))
    if option is not None and not isinstance(option, Mapping):
        raise TypeError(
            "exceptions must map each word to its lemma, as in {'data': 'datum'}, "
            f"or be a file's path, not {option!r}"
        )
    own = option or {}
    return dict(zip(word_list("exceptions", own), word_list("exceptions", own.values())))


@cache
def _shipped() -> modelfile.ModelFile:
    return modelfile.shipped("lemmas")


@cache
def english() -> Lemmatizer:
    """The lemmatizer with no exceptions, which everything shares."""
    return Lemmatizer()


def unless_default(exceptions: OwnLemmas = None, keep_names: bool = False) -> Lemmatizer | None:
    """A lemmatizer with these options, or None where `english` will do."""
    is_default = not boolean("keep_names", keep_names) and exceptions is None
    return None if is_default else Lemmatizer(exceptions, keep_names=keep_names)

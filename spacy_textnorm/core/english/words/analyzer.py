"""What the English model knows about a word without any context."""

from functools import cache, lru_cache
from typing import Any

from ...lemma._paradigms import Paradigms
from ...lemma.own_lemmas import find_own_lemma
from ...models.finding import find_model
from ...models.modelfile import ModelFile, layout_hash
from ...native._table import WordTable
from ...native._text import folded
from ..tags import PART_OF, SAME_LEMMA_AS, TAGS
from ._analyses import ACRONYM, Analyses
from ._words import ALWAYS_CAPITALIZED, PROFILE
from .lexicon import LOWER, TITLE, Lexicon

PROFILE_LAYOUT = layout_hash(TAGS, PROFILE.names)
_MAX_CACHED_WORDS = 50_000


class Analyzer:
    """Combines the lexicon, the words' statistics, and the user's options.

    `own` has the user's lemmas, where a lowercase word matches in any case. With `keep_names`, a
    plural name is not made singular.
    """

    def __init__(
        self, file: ModelFile, own: dict[str, str] | None = None, keep_names: bool = False
    ) -> None:
        self.file, self._own, self._keeps_names = file, own or {}, keep_names
        with file.checking():
            file.check_layout(PROFILE_LAYOUT)
            arrays = file.arrays
            words, endings = WordTable(arrays["words"]), WordTable(arrays["endings"])
            self.lexicon = Lexicon(words, endings, file.meta["listed"], file.meta["misspellings"])
            self._numbers = WordTable(arrays["numbers"])
            self._profiles = arrays["profiles"].view(PROFILE)[:, 0]
            paradigms = None
            if "paradigms" in file.meta and not own:  # They would bypass the user's lemmas.
                paradigms = Paradigms(arrays["paradigm_numbers"], file.meta["paradigms"])
        self.compiled = Analyses(self.choices, paradigms, keep_names)
        self.ranked = lru_cache(_MAX_CACHED_WORDS)(self._ranked)

    def own_lemma(self, word: str) -> str | None:
        return find_own_lemma(self._own, word)

    def choices(self, word: str) -> dict[str, str]:
        """Returns the analyses that the tagger chooses among, as a lemma for each tag."""
        if own := self.own_lemma(word):
            return {"X": own}
        choices = self.lexicon.analyses(word)
        if word.istitle() and self._profile(word)["capitals"] == ALWAYS_CAPITALIZED:
            # "Postgres" is not a plural, since there is no "Postgre".
            known = self.lexicon.words.get
            choices = {
                t: lemma for t, lemma in choices.items() if t == "NNP" or known(lemma)
            } or choices
        if "VBG" in choices and self.is_clipped_verb(word):
            choices = {"VBG": choices["VBG"]}
        if self._is_acronym(word):
            choices[ACRONYM] = word
        return choices

    def is_clipped_verb(self, word: str) -> bool:
        """Whether it is a verb that lost its final g. The network would take "goin" for a noun."""
        whole = word.islower() and self.lexicon.with_final_g(folded(word))
        return bool(whole and self.usual_tags(whole)[:1] == ["VBG"])

    def _is_acronym(self, word: str) -> bool:
        """Whether an uppercase noun is its own lemma. "PM" is not, since its lemma is "p.m."."""
        if not (word.isupper() and self._profile(word)["acronym"]):
            return False
        return "NN" not in self.lexicon.listed.get(folded(word), ())

    def is_mostly_name(self, word: str) -> bool:
        """Whether the word is usually capitalized inside a sentence, as a singular proper noun."""
        profile = self._profile(word)
        is_name = profile["capital_tag"] == TAGS.index("NNP") + 1
        return bool(is_name and profile["capitals"] >= ALWAYS_CAPITALIZED - 1)

    def _profile(self, word: str) -> Any:
        number = self._numbers.get(word)
        return self._profiles[number if number < len(self._profiles) else 0]

    def usual_tags(self, word: str) -> list[str]:
        """Returns up to two of the word's commonest tags, each mapped to one of LEMMA_TAGS."""
        profile = self._profile(word)
        numbers = (profile["usual_tag"], profile["second_tag"])
        tags = (TAGS[n - 1] for n in numbers if 0 < n <= len(TAGS))
        return [SAME_LEMMA_AS.get(tag, tag) for tag in tags]

    def _ranked(self, word: str, tags: tuple[str, ...] | None) -> list[tuple[str, str]]:
        """Returns the word's (tag, lemma) pairs, with the likeliest first."""
        analyses = self.lexicon.analyses(word)
        if tags is not None:
            allowed = {tag: analyses[tag] for tag in tags if tag in analyses}
            analyses = allowed or {tag: self.lexicon.lemma(word, tag) for tag in tags}
        if self._keeps_names and "NNPS" in analyses:
            analyses["NNPS"] = self.lexicon.lemma(word, "NNP")
        if own := self.own_lemma(word):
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


@cache
def shared_analyzer() -> Analyzer:
    """The analyzer of the shipped model, with default options."""
    return Analyzer(find_model("lemmas", language="en"))

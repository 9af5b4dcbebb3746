"""Lemmas for words alone and in context."""

from collections.abc import Iterable, Sequence
from functools import cache, lru_cache

from .. import modelfile
from .._network import Network
from .._table import WordTable
from .._text import check_text, folded
from ._tagger import Tagger
from .lexicon import LOWER, TITLE, Lexicon
from .tags import PART_OF, TAGS, tags_named


class Lemmatizer:
    """Lemmas follow Universal Dependencies: "me" gives "I", and names keep their capitals.

    >>> english().in_context(["We", "saw", "a", "saw"])
    ['we', 'see', 'a', 'saw']
    """

    def __init__(self, file: modelfile.ModelFile) -> None:
        with file.checking():
            arrays = file.arrays
            words, endings = WordTable(arrays["words"]), WordTable(arrays["endings"])
            self.lexicon = Lexicon(words, endings, file.meta["listed"])
            self._profiles = WordTable(arrays["profiles"])
            network = Network(arrays, file.meta["scale"])
            settled = WordTable(arrays["settled"])
            self._tagger = Tagger(network, self._profiles, settled, self.lexicon.readings, TAGS)
        self.lemma_hashes = self._tagger.lemma_hashes
        self.ranked = lru_cache(50_000)(self._ranked)

    def alone(self, word: str, pos: str | None = None) -> str:
        tags = None if pos is None else tags_named(pos)
        return self.ranked(check_text(word), tags)[0][1]

    def in_context(
        self,
        words: list[str],
        starts: Iterable[int] = (),
        tags: Sequence[tuple[str, ...] | None] | None = None,
    ) -> list[str]:
        """Given tags bind the tagger, which still chooses where they leave more than one lemma."""
        lemmas = self._tagger.lemmatize(words, starts)
        for i, given in enumerate(tags or ()):
            if given and words[i].strip():
                allowed = [lemma for _, lemma in self.ranked(words[i], given)]
                lemmas[i] = lemmas[i] if lemmas[i] in allowed else allowed[0]
        return lemmas

    def _ranked(self, word: str, tags: tuple[str, ...] | None) -> list[tuple[str, str]]:
        """The word's tags and lemmas, the likeliest first when there is no context."""
        readings = self.lexicon.readings(word)
        if tags is not None:
            allowed = {tag: readings[tag] for tag in tags if tag in readings}
            readings = allowed or {tag: self.lexicon.lemma(word, tag) for tag in tags}
        profile = self._profiles.get(word)
        usual = [TAGS[number - 1] for number in (profile & 31, profile >> 5 & 31) if number]
        case = self.lexicon.case(word)
        is_name = word[:1].isupper() and (case >= TITLE or case < LOWER)

        def likelihood(reading: tuple[str, str]) -> tuple[int, ...]:
            tag, lemma = reading
            strength = self.lexicon.strength(lemma, PART_OF[tag]) if tag in PART_OF else 0
            if tag.startswith("NNP"):
                return (1 if is_name else -1, tag in usual, tag == "NNP")
            by_usage = 2 - usual.index(tag) if tag in usual else 0
            changed = lemma.lower() != folded(word)
            return 0, by_usage, strength, changed == (strength == 0)

        return sorted(readings.items(), key=likelihood, reverse=True)


@cache
def english() -> Lemmatizer:
    return Lemmatizer(modelfile.shipped("lemmas"))

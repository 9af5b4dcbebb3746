"""The English lemmatizer's engine, which both fronts hold."""

from collections.abc import Iterable, Sequence
from functools import cache
from typing import Any

import numpy as np

from ....results import Analysis
from ...lemma._output import lemma_column, lemma_strings
from ...lemma.own_lemmas import OwnLemmas, read_own_lemmas
from ...models.modelfile import ModelFile
from ...native._text import check_text
from ..tagging.tagger import Tagger, shared_tagger
from ..tags import TAGS_BY_NAME, tags_named
from ..words import morphemes
from ..words._analyses import ACRONYM
from ..words.analyzer import Analyzer, shared_analyzer
from ._chooser import LemmaChooser
from .expansions import expansions
from .foreign_words import origins

TagSets = Sequence[tuple[str, ...] | None]


class Lemmatizer:
    """Lemmas follow Universal Dependencies: "me" gives "I", and names keep their capitals.

    `Analyzer` explains the options. `file` has the lexicon, and `tagger_file` the tagger's model.
    Without them, the shipped models are used.

    >>> shared_lemmatizer().in_context(["We", "saw", "a", "saw"])
    ['we', 'see', 'a', 'saw']
    """

    model = None  # Only a lemmatizer that a user trained has one.
    tags_named = staticmethod(tags_named)
    tags_by_name = TAGS_BY_NAME

    def __init__(
        self,
        exceptions: OwnLemmas = None,
        file: ModelFile | None = None,
        keep_names: bool = False,
        tagger_file: ModelFile | None = None,
    ) -> None:
        own = read_own_lemmas(exceptions)
        self.settings = {"exceptions": own, "keep_names": keep_names}
        # A tagger caches each word's lemmas, so other options need a tagger of their own.
        if own or file or keep_names or tagger_file:
            analyzer = Analyzer(file or shared_analyzer().file, own, keep_names)
            self.tagger = Tagger(analyzer, tagger_file)
        else:
            self.tagger = shared_tagger()
        self._analyzer = analyzer = self.tagger.analyzer
        self._expansions = {f: e for f, e in expansions().items() if not analyzer.own_lemma(f)}
        self._chooser = LemmaChooser(self.tagger.compiled, self._expansions, origins())

    def __reduce__(self) -> tuple[Any, ...]:
        if self is shared_lemmatizer():
            return shared_lemmatizer, ()
        return Lemmatizer, (self.settings["exceptions"], None, self.settings["keep_names"])

    def out_of_context(self, word: str, pos: str | None = None) -> str:
        """Returns the likeliest lemma of one word. "k" gives "thousand" only if `pos` says so."""
        tags, word = None if pos is None else tags_named(pos), check_text(word)
        if tags is None and word.endswith(("in", "in'")) and self._analyzer.is_clipped_verb(word):
            tags = ("VBG",)
        lemma = self._analyzer.ranked(word, tags)[0][1]
        return word if tags is None and lemma in self._expansions.get(word.lower(), ()) else lemma

    def in_context(
        self,
        words: list[str],
        starts: Iterable[int] = (),
        tags: TagSets | None = None,
        hints: TagSets | None = None,
    ) -> list[str]:
        """Returns a lemma for each word. `starts` has the indexes of those that start sentences.

        `tags` restrict each word's analyses, and our tagger chooses among those that are left.
        `hints` are another tagger's guesses, which ours only weighs against its own.
        """
        cursor = self.tagger.compiled.read(words, starts)
        lemmas = lemma_strings(cursor, self._chooser.choose(cursor, hints or tags))
        for i, given in enumerate(tags or ()):
            if given and words[i].strip():
                allowed = [lemma for _, lemma in self._analyzer.ranked(words[i], given)]
                if lemmas[i] not in allowed and not self._is_acronym(words[i], lemmas[i], given):
                    lemmas[i] = allowed[0]
        return lemmas

    def column(self, rows: np.ndarray, store: Any, tags: np.ndarray | None = None) -> np.ndarray:
        """Returns a Doc's LEMMA column. `rows` and `tags` are those of `Tagger.annotate`."""
        cursor = self.tagger.compiled.read_doc(rows, store)
        return lemma_column(cursor, self._chooser.choose(cursor, None, tags), store)

    def _is_acronym(self, word: str, lemma: str, tags: tuple[str, ...]) -> bool:
        """Whether the word is tagged as a noun, and the lemma is the one it has as an acronym."""
        is_noun = any(tag.startswith("NN") for tag in tags)
        return is_noun and lemma == self._analyzer.choices(word).get(ACRONYM)

    def analyze(self, word: str, pos: str | None = None) -> list[Analysis]:
        """Splits a word into morphemes in every possible way, with the likeliest first.

        >>> print(shared_lemmatizer().analyze("cats")[0])
        cat + -s, plural
        """
        ranked = self._analyzer.ranked(check_text(word), None if pos is None else tags_named(pos))
        return [morphemes.analysis(self._analyzer.lexicon, word, *pair) for pair in ranked]

    def analysis_with(self, word: str, lemma: str, pos: str | None) -> Analysis:
        """Returns the likeliest analysis that has a lemma, which may be a user's own or empty."""
        ranked = self._analyzer.ranked(word, None if pos is None else tags_named(pos))
        tag, own = next((pair for pair in ranked if pair[1] == lemma), ranked[0])
        return morphemes.analysis(self._analyzer.lexicon, word, tag, lemma or own)


@cache
def shared_lemmatizer() -> Lemmatizer:
    """The lemmatizer of the shipped model, with default options."""
    return Lemmatizer()

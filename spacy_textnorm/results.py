"""The types that the public functions and methods return, in both fronts.

Import them from here for annotations and `isinstance`. Pickles name this module, so a type never
leaves it, and its fields keep their order.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from ._support import display
from ._support.offsets import Edit, OffsetMap, original_span
from ._support.power_law import fit_power_law

__all__ = [
    "Alignment",
    "Analysis",
    "Change",
    "Chunk",
    "CorpusStats",
    "Correction",
    "Decision",
    "DistanceTable",
    "Doubt",
    "ErrorRate",
    "FiredRule",
    "Group",
    "HeapsLaw",
    "Match",
    "MergeStep",
    "Normalized",
    "Operation",
    "Suggestion",
]


# Words and sentences


class Chunk(NamedTuple):
    """Whole sentences, from `SentenceTokenizer.chunks`.

    Attributes:
        text: The source from `start` to `end`.
        start: The offset of its first character.
        end: The offset after its last.

    >>> from nltk_ext.tokenize import SentenceTokenizer
    >>> SentenceTokenizer().chunks("We ate. We ran.", 10)[1]
    Chunk(text='We ran.', start=8, end=15)
    """

    text: str
    start: int
    end: int


class Decision(tuple[str, str]):
    """Why a gap was cut or not, from `SentenceTokenizer.explain`.

    It is a pair: the name of a rule, or "model", and the words on each side of the gap.

    Attributes:
        start: The offset at which a sentence would begin.
        probability: The probability that one does.

    >>> from nltk_ext.tokenize import SentenceTokenizer
    >>> decision = SentenceTokenizer().explain("It rained. We left.")[0]
    >>> decision, decision.start, decision.probability
    (('period', 'rained. We'), 11, 1.0)
    """

    start: int
    probability: float


class Match(NamedTuple):
    """What a pattern found, from `PatternFinder.find`.

    Attributes:
        label: The pattern's name.
        text: The source from `start` to `end`.
        start: The offset of its first character.
        end: The offset after its last.

    >>> from nltk_ext.patterns import PatternFinder
    >>> PatternFinder().find("I like #nlp")
    [Match(label='HASHTAG', text='#nlp', start=7, end=11)]
    """

    label: str
    text: str
    start: int
    end: int


class MergeStep(NamedTuple):
    """One merge of byte-pair encoding, from `BPETokenizer.explain`.

    Attributes:
        rank: Its place among the tokenizer's merges, from 0.
        pair: The two pieces that it joins.
        pieces: The word's pieces after it.

    >>> from nltk_ext.tokenize import BPETokenizer
    >>> BPETokenizer.train(["low lower"], merges=1).explain("low")
    [MergeStep(rank=0, pair=('l', 'o'), pieces=['lo', 'w', '</w>'])]
    """

    rank: int
    pair: tuple[str, str]
    pieces: list[str]


# Stems and lemmas


class FiredRule(NamedTuple):
    """One of Porter's rules that applied to a word, from `PorterStemmer.explain`.

    Attributes:
        step: The step of the paper that has it, such as "1a", or "irregular" for a listed word.
        rule: The rule, in the paper's notation.
        m: The measure of the stem that it tested: how many times a consonant follows a vowel.
        result: The word after it.

    >>> from nltk_ext import PorterStemmer
    >>> PorterStemmer().explain("cats")
    [FiredRule(step='1a', rule='S ->', m=1, result='cat')]
    """

    step: str
    rule: str
    m: int
    result: str


class Analysis(tuple[str, ...]):
    """One way to take a word apart, from `Lemmatizer.analyze` and `token._.morphemes`.

    It is the tuple of the morphemes. Prefixes end in a hyphen, and suffixes begin with one. An
    irregular form has no suffix: "mice" is ("mouse",) with the feature "plural".

    Attributes:
        lemma: The word without its inflection.
        stem: The word without any of its affixes.
        pos: Its part of speech, as a universal tag such as "NOUN".
        features: What its form marks, such as "plural" or "past".

    >>> from nltk_ext.stem import Lemmatizer
    >>> analysis = Lemmatizer().analyze("teachers")[0]
    >>> analysis.morphemes, analysis.lemma, analysis.features
    (('teach', '-er', '-s'), 'teacher', ('plural',))
    """

    lemma: str
    stem: str
    pos: str
    features: tuple[str, ...]

    @property
    def morphemes(self) -> tuple[str, ...]:
        """The prefixes, the stem and the suffixes, as a plain tuple."""
        return tuple(self)

    @property
    def affixes(self) -> tuple[str, ...]:
        """The morphemes without the stem."""
        at = self.index(self.stem)
        return self[:at] + self[at + 1 :]

    def __str__(self) -> str:
        return ", ".join([" + ".join(self), *self.features])

    def __repr__(self) -> str:
        return f"<Analysis {self.pos}: {self}>"


# Spelling


class Suggestion(NamedTuple):
    """A word that a typed one may stand for, from `SpellCorrector.suggest` and in a Doubt.

    Attributes:
        word: The word, in the typed one's case. For a run-on it is several, with spaces.
        probability: The probability that it was meant, among those that were weighed.
        channel: The score of the mistake, log P(typed | word). It is 0 for the typed word itself.
        language_model: The score of the word in its place, log P(word | context). Both are natural
            logarithms, weighted, and up to a constant.

    >>> from nltk_ext.spell import SpellCorrector
    >>> best = SpellCorrector().suggest("libary")[0]
    >>> best.word, best.probability > 0.9
    ('library', True)
    """

    word: str
    probability: float
    channel: float
    language_model: float


class Correction(NamedTuple):
    """A change to a text, from `SpellCorrector.corrections` and `doc._.corrections`.

    Attributes:
        start: The offset of the first character that it replaces.
        end: The offset after the last.
        typed: The text between them.
        corrected: What takes its place.
        confidence: The probability that this was meant.
        suggestions: Up to five words that may have been meant, the likeliest first.

    >>> from nltk_ext.spell import SpellCorrector
    >>> SpellCorrector().corrections("A libary")[0][:4]
    (2, 8, 'libary', 'library')
    """

    start: int
    end: int
    typed: str
    corrected: str
    confidence: float
    suggestions: tuple[str, ...]


class Doubt(NamedTuple):
    """A word, or two, that the speller weighed, from `SpellCorrector.explain`.

    Attributes:
        start: The offset of its first character.
        end: The offset after its last.
        typed: The words as they were typed.
        readings: The candidates, the likeliest first. What was typed is one of them.
        is_word: False for a non-word, and true for real words that others may have been meant for.

    >>> from nltk_ext.spell import SpellCorrector
    >>> doubt = SpellCorrector().explain("The libary is open.")[0]
    >>> doubt.typed, doubt.is_word, doubt.readings[0].word
    ('libary', False, 'library')
    """

    start: int
    end: int
    typed: str
    readings: list[Suggestion]
    is_word: bool


# Edit distance


class Operation(NamedTuple):
    """One step of an Alignment.

    Attributes:
        kind: "match", "substitute", "delete" or "insert".
        source_index: The place of its item in the source or, for an insertion, where that falls.
        target_index: The place of its item in the target or, for a deletion, where that falls.
        source: The source's item, or None for an insertion.
        target: The target's item, or None for a deletion.
        cost: What it costs.

    >>> from nltk_ext.metrics import align
    >>> align("at", "cat").operations[0]
    Operation(kind='insert', source_index=0, target_index=0, source=None, target='c', cost=1)
    """

    kind: str
    source_index: int
    target_index: int
    source: Any
    target: Any
    cost: float


@dataclass(frozen=True)
class Alignment:
    """The cheapest way from one sequence to another, from `align`. It prints as `rows` does.

    Attributes:
        operations: The steps, in order.
        cost: The sum of their costs.
        score: The matches' reward, less `cost`. A global alignment has no reward.
        source_span: The (start, end) of the part of the source that is aligned.
        target_span: The same for the target.

    >>> from nltk_ext.metrics import align
    >>> alignment = align("the cat", "cats", mode="local")
    >>> alignment.source_span, alignment.score
    ((4, 7), 3)
    """

    operations: list[Operation]
    cost: float
    score: float
    source_span: tuple[int, int]
    target_span: tuple[int, int]

    def __str__(self) -> str:
        return self.rows()

    def rows(self, width: int = 80) -> str:
        """Show the source over the target, with s, d and i under the edits.

        Args:
            width: The number of columns at which to wrap.

        Returns:
            The lines as one string. A star stands for a gap.

        >>> from nltk_ext.metrics import align
        >>> print(align("at", "cat").rows())
        * a t
        c a t
        i
        """
        columns = [(op.kind, op.source, op.target) for op in self.operations]
        return display.aligned_rows(columns, width)


class DistanceTable(Sequence[list[float]]):
    """The edit distances between all prefixes of two sequences, from `distance_table`.

    `table[i][j]` is the distance from `source[:i]` to `target[:j]`. It prints with an arrow in each
    cell of the backtrace, and a notebook displays it.

    Attributes:
        source: The sequence that has the rows.
        target: The sequence that has the columns.
        array: The distances, as a NumPy array.
        path: The cells (i, j) of the backtrace, from (0, 0).

    >>> from nltk_ext.metrics import distance_table
    >>> distance_table("at", "cat")[2]
    [2, 2, 2, 1]
    """

    def __init__(
        self,
        source: Sequence[Any],
        target: Sequence[Any],
        array: np.ndarray,
        path: list[tuple[int, int]],
    ) -> None:
        self.source, self.target, self.array, self.path = source, target, array, path

    def __len__(self) -> int:
        return len(self.array)

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice):
            return [self[i] for i in range(*index.indices(len(self)))]
        return [display.plain(value) for value in self.array[index].tolist()]

    def __str__(self) -> str:
        """Each cell of the backtrace has an arrow to the cell before it."""
        return display.table_text(self.source, self.target, self.array, self.path)

    def __repr__(self) -> str:
        rows, columns = self.array.shape
        is_small = max(rows, columns) <= display.MAX_SHOWN
        return str(self) if is_small else f"<table of {rows} x {columns}>"

    def _repr_html_(self) -> str:
        return display.table_html(self.source, self.target, self.array, self.path)


class ErrorRate(float):
    """A word error rate, from `word_error_rate`: a float, with the counts behind it.

    Attributes:
        hits: The reference's words that were recognized rightly.
        substitutions: Those that were taken for another.
        deletions: Those that were left out.
        insertions: The words that were added.

    >>> from nltk_ext.metrics import word_error_rate
    >>> rate = word_error_rate("we sat down", "we sit down now")
    >>> rate.hits, rate.substitutions, rate.deletions, rate.insertions
    (2, 1, 0, 1)
    """

    hits: int
    substitutions: int
    deletions: int
    insertions: int


class Group(list[str]):
    """A list of the distinct spellings of one name, from `group_variants`.

    >>> from nltk_ext.metrics import group_variants
    >>> group_variants(["Muller", "Müller", "Müller"])[0].canonical
    'Müller'
    """

    @property
    def canonical(self) -> str:
        """The first spelling, which is the commonest."""
        return self[0]


# Normalizing


class Change(NamedTuple):
    """One edit that a normalizing step made, in the `changes` of a Normalized.

    Attributes:
        step: The step's name.
        before: The text that it replaced, as the step found it.
        after: What it put there.
        start: The offset in the source at which that text began.
        end: The offset in the source after it.

    >>> from nltk_ext.normalize import Normalizer
    >>> Normalizer(["strip_accents"]).annotate("café").changes
    [Change(step='strip_accents', before='é', after='e', start=3, end=4)]
    """

    step: str
    before: str
    after: str
    start: int
    end: int


@dataclass(frozen=True)
class Normalized:
    """A normalized text with the way back to its source, from `Normalizer.annotate`.

    Attributes:
        text: The result.
        source: The text that it was made from.

    >>> from nltk_ext.normalize import Normalizer
    >>> Normalizer(["casefold"]).annotate("Hi")
    Normalized(text='hi', source='Hi')
    """

    text: str
    source: str
    # For each step that changed anything: its name, the text that it was given, and its edits.
    _steps: list[tuple[str, str, Sequence[Edit]]] = field(repr=False, compare=False)

    @cached_property
    def _maps(self) -> list[OffsetMap]:
        return [OffsetMap(edits) for _, _, edits in self._steps]

    def source_span(self, start: int, end: int) -> tuple[int, int]:
        """Find the part of the source that `text[start:end]` came from.

        Args:
            start: An offset into `text`.
            end: Another, which is no less.

        Returns:
            The (start, end) offsets into `source`. Text that was deleted at its edges is left out.

        Raises:
            ValueError: If the two are not a span of `text`.

        >>> from nltk_ext.normalize import Normalizer
        >>> Normalizer(["strip_html"]).annotate("<b>Hi</b>").source_span(0, 2)
        (3, 5)
        """
        if not 0 <= start <= end <= len(self.text):
            raise ValueError(f"({start}, {end}) is not a span of a text of length {len(self.text)}")
        return original_span(self._maps, start, end)

    @cached_property
    def changes(self) -> list[Change]:
        """What each step changed, in the order of the steps."""
        return [
            Change(step, before[start:end], new, *original_span(self._maps[:depth], start, end))
            for depth, (step, before, edits) in enumerate(self._steps)
            for start, end, new in edits
        ]

    def __reduce__(self) -> tuple[Any, ...]:
        return Normalized, (self.text, self.source, self._steps)

    def __setstate__(self, state: dict[str, Any]) -> None:
        """Releases 0.1 and 0.2 pickled the attributes, with an OffsetMap for each step's edits."""
        steps = [(step, before, offsets.edits) for step, before, offsets in state["_layers"]]
        vars(self).update(text=state["text"], source=state["source"], _steps=steps)


# Statistics


class HeapsLaw(NamedTuple):
    """Heaps' law, types = k * tokens ** beta, from `fit_heaps` and `CorpusStats.heaps`.

    Attributes:
        k: The factor.
        beta: The exponent. The nearer it is to 1, the faster the vocabulary grows.

    >>> from nltk_ext.stats import fit_heaps
    >>> law = fit_heaps([(100, 50), (10_000, 500)])
    >>> round(law.k), round(law.beta, 2)
    (5, 0.5)
    """

    k: float
    beta: float

    def predict(self, tokens: float) -> float:
        """Estimate the vocabulary of a corpus of another size.

        Args:
            tokens: Its number of words.

        Returns:
            The expected number of distinct words.

        >>> HeapsLaw(k=5, beta=0.5).predict(1_000_000)
        5000.0
        """
        return self.k * tokens**self.beta


@dataclass
class CorpusStats:
    """A corpus's figures, from `corpus_stats`.

    Attributes:
        texts: The number of texts.
        characters: The number of characters in them.
        sentences: The number of sentences.
        tokens: The number of words. Punctuation is not counted.
        lemmas: The number of distinct lemmas, or None if the language is not English.
        counts: How often each word occurs.
        growth: Pairs of (tokens, types) at growing sizes, up to the whole corpus.

    >>> from nltk_ext.stats import corpus_stats
    >>> corpus_stats(["The cat sat. The cats sit."])
    CorpusStats(texts=1, characters=26, sentences=2, tokens=6, lemmas=3)
    """

    texts: int = 0
    characters: int = 0
    sentences: int = 0
    tokens: int = 0
    lemmas: int | None = None
    counts: Counter[str] = field(default_factory=Counter, repr=False)
    growth: list[tuple[int, int]] = field(default_factory=list, repr=False)  # (tokens, types)

    @property
    def types(self) -> int:
        """The number of distinct words."""
        return len(self.counts)

    @property
    def heaps(self) -> HeapsLaw | None:
        """Heaps' law for the corpus, or None if it has ten words or fewer.

        It is fitted from a hundredth of the size on, since a text's first words are nearly all new.
        """
        points = [point for point in self.growth if 100 * point[0] >= self.tokens]
        return HeapsLaw(*fit_power_law(points)) if len(points) > 1 else None

    def frequencies(self, alphabetical: bool = False) -> list[tuple[str, int]]:
        """List the words with their counts.

        Args:
            alphabetical: Whether to sort by spelling. Otherwise the commonest come first.

        Returns:
            A pair of each word and its count.

        >>> from nltk_ext.stats import corpus_stats
        >>> corpus_stats(["b a b"]).frequencies()
        [('b', 2), ('a', 1)]
        """
        by_letters = sorted(self.counts.items(), key=lambda item: (item[0].casefold(), item[0]))
        return by_letters if alphabetical else sorted(by_letters, key=lambda item: -item[1])

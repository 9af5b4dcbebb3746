"""Trains the word segmenter on sentences whose words are known.

New text has words that the lexicon lacks, and gaps that the first stage gets wrong. The examples
must have both too. So the sentences are divided into folds, and each fold's features come from a
lexicon and a first stage that were made from the other folds.
"""

from collections import Counter
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from ...io.progress import progress_bar
from ...languages.rule_tables import language_name
from ...learn.network import Examples
from ...models import modelfile
from ...native._table import WordTable
from ...treebank.folds import folds_of
from ...treebank.sentences import Sentence, spans_of, text_of
from ..dictionary import Dictionary, read_dictionary
from ..learned._scripts import runs
from ..learned._segmenter import GAP_PLACES, Classifier, Count, Segmenter
from ..learned.model import GAPS, KIND, VERSION, WORDS
from .lexicon import lexicon_of, listed_entries, uses_of
from .networks import train_gap_network, train_word_network

_FOLDS = 5
_BETWEEN_SENTENCES = "\n\n\n"  # This is wider than the context that the features see.
_MIN_DOUBTFUL_WORDS = 2000  # With fewer to learn from, the model has no second stage.
_MIN_SCRIPT_SHARE = 0.01  # The model does not cut a script that has fewer of the text's gaps.
_SIZE_MARGIN = 1000  # bytes for the lexicon's spare slots, and its line in the header


class _Fold(NamedTuple):
    text: str
    spans: set[tuple[int, int]]
    lexicon: WordTable  # of the other folds


class WordTrainer:
    """`progress` says whether to show a bar. By default it is shown at a terminal.

    `max_size` is the most megabytes that the model's file may take.
    """

    def __init__(
        self,
        language: str,
        dictionary: Dictionary | None = None,
        progress: bool | None = None,
        max_size: float | None = None,
    ) -> None:
        self._max_size = modelfile.size_limit(max_size)
        self._language, self._progress = language_name(language, "word tokenizer"), progress
        self._listed = {} if dictionary is None else listed_entries(read_dictionary(dictionary))

    def train(self, sentences: list[Sentence], is_trial: bool = False) -> bytes:
        """Returns the model file. The same sentences always give the same bytes."""
        uses, scripts = uses_of(sentences), _scripts(sentences)
        label = "Training a trial model" if is_trial else "Training"
        with progress_bar(label, _FOLDS + 3, self._progress) as advance:
            folds = [_fold(own, uses, self._listed) for own in folds_of(sentences, _FOLDS)]
            gaps = [self._gap_examples(fold) for fold in folds]
            advance(1)
            arrays, scale = train_gap_network(gaps)
            arrays = {GAPS + name: array for name, array in arrays.items()}
            meta: dict[str, Any] = {"language": self._language, "scripts": scripts}
            meta |= {"has_dictionary": bool(self._listed), "gap_scale": scale}
            advance(1)
            if (words := self._word_examples(folds, gaps, advance)) is not None:
                second, meta["word_scale"] = train_word_network(words)
                arrays |= {WORDS + name: array for name, array in second.items()}
            advance(1)
        room = self._max_size - len(modelfile.pack(KIND, meta, arrays, VERSION)) - _SIZE_MARGIN
        arrays["lexicon"] = lexicon_of(uses, self._listed, room).array
        if len(data := modelfile.pack(KIND, meta, arrays, VERSION)) > self._max_size:
            raise modelfile.too_large(len(data), self._max_size)
        return data

    def _gap_examples(self, fold: _Fold) -> Examples:
        """The features have a row for each gap, and within it one for each place in the window."""
        offsets, features = Segmenter(0, fold.lexicon, bool(self._listed)).gap_examples(fold.text)
        starts = {start for start, _ in fold.spans}
        return Examples(features, np.array([offset in starts for offset in offsets], int))

    def _word_examples(
        self, folds: list[_Fold], gaps: list[Examples], advance: Callable[[int], None]
    ) -> Examples | None:
        features, labels = bytearray(), []
        for number, fold in enumerate(folds):
            others = gaps[:number] + gaps[number + 1 :]
            if any(len(examples.labels) for examples in others):
                network = Classifier(*train_gap_network(others), GAP_PLACES)
                segmenter = Segmenter(0, fold.lexicon, bool(self._listed), network)
                for span, keys in segmenter.word_examples(fold.text):
                    features += keys
                    labels.append(span in fold.spans)
            advance(1)
        if len(labels) < _MIN_DOUBTFUL_WORDS:
            return None
        return Examples(
            np.frombuffer(features, np.uint64).reshape(len(labels), -1), np.array(labels)
        )


def _scripts(sentences: list[Sentence]) -> int:
    """Returns a bit for each script that has enough gaps to learn from."""
    gaps: Counter[int] = Counter()
    for script, edges in runs(" ".join(map(text_of, sentences))):
        gaps[script] += len(edges) - 2
    if not gaps.total():
        raise ValueError(
            "the sentences have nothing to learn from: a model of words is only for scripts "
            "without spaces, such as Chinese, Japanese and Thai"
        )
    return sum(1 << script for script, n in gaps.items() if n >= _MIN_SCRIPT_SHARE * gaps.total())


def _fold(
    sentences: list[Sentence], all_uses: Counter[tuple[str, Count]], listed: dict[int, int]
) -> _Fold:
    texts, spans, offset = [], set(), 0
    for sentence in sentences:
        texts.append(text_of(sentence) + _BETWEEN_SENTENCES)
        spans |= {(offset + start, offset + end) for start, end in spans_of(sentence)}
        offset += len(texts[-1])
    return _Fold("".join(texts), spans, lexicon_of(all_uses - uses_of(sentences), listed))

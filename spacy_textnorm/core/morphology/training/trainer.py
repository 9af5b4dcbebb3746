"""Takes sentences, and perhaps a lexicon, to the bytes of a model file."""

import sys
import warnings
from collections import Counter
from collections.abc import Callable, Mapping
from contextlib import AbstractContextManager
from typing import Any

import numpy as np

from ...io.files import PathLike
from ...io.progress import progress_bar
from ...languages.rule_tables import language_name
from ...learn.network import NetworkTrainer
from ...lemma.lexicon._lexicon import Lexicon
from ...lemma.lexicon.building import StoredLexicon, build_lexicon
from ...lemma.lexicon.reading import read_lexicon
from ...models import modelfile
from ...native._network import Network
from ...tagger.annotation import Annotation
from ...tokens.tokenizer import Tokenizer
from ...treebank.sentences import UNLABELLED, Sentence
from ..model import KIND, RANKER, SECOND_STAGE, VERSION
from ..tagger import BaseTagger
from .conventions import learn_casing, learn_conventions
from .counting import Counts
from .labels import Labels, has_lemma
from .networks import NetworkLearner
from .plan import plan_for
from .samples import samples_of
from .tokens import Tokenize, finds_tokens
from .word_classes import WordClasses, word_class_arrays

_MAX_OTHER_TAGS = 0.5  # the share of words with tags that a model to extend may lack
_MIN_NETWORK_SIZE = 200_000  # bytes, which hold about 1,400 features
_PRUNING_MARGIN = 1000  # bytes, since the arrays' padding and the header change a little


class Trainer:
    """Holds what does not depend on which of the `sentences` are trained on.

    `tokenize` gives the tokens that the model will be asked about. None means the treebank's own.
    `base` is the tagger to extend, or None. `progress` says whether to show bars, and by default
    they are shown at a terminal. `word_classes` has what else is known of lowercase words.
    `max_size` is the most megabytes that the model's file may take.
    """

    def __init__(
        self,
        sentences: list[Sentence],
        language: str,
        tokenize: Tokenize | None,
        lexicon: PathLike | None = None,
        base: BaseTagger | None = None,
        progress: bool | None = None,
        word_classes: Mapping[str, WordClasses] | None = None,
        max_size: float | None = None,
    ) -> None:
        self._max_size = modelfile.size_limit(max_size)
        self._language, self._base = language_name(language, "tagger"), base
        self._progress, self._word_classes = progress, word_class_arrays(word_classes or {})
        if tokenize is not None and not finds_tokens(tokenize, sentences):
            warnings.warn(
                "the tokenizer does not find the treebank's words, so the model learns those "
                "words as they are. Give it text that has been cut in the same way, as by a model "
                "from `textnorm train words`",
                stacklevel=3,
            )
            tokenize = None
        if base is not None:
            _check_tags(sentences, base)
        self.tokenize = tokenize
        self._casing = learn_casing(sentences)
        self._stored: StoredLexicon | None = None
        if lexicon is not None:
            with self._bar("Reading the lexicon", None):
                self._stored = build_lexicon(read_lexicon(lexicon), self._casing)
            _check_parts(sentences, self._stored.meta["parts_of_speech"], lexicon)

    def train(self, sentences: list[Sentence], is_trial: bool = False) -> bytes:
        """Returns the model file. The same sentences always give the same bytes.

        A trial model is only for scores, and is trained more briefly.
        """
        samples = list(samples_of(sentences, self.tokenize))
        words = [word for sample in samples if sample.is_real for word in sample.words]
        labels = Labels(words, _usual_annotations(self._base, sentences) if self._base else ())
        plan = plan_for(len(words), len(labels.inventory.heads), self._base is not None, is_trial)
        second = plan.second_stage
        label = "Training a trial model" if is_trial else "Training"
        epochs = plan.schedule.epochs + (second.settings.epochs if second else 0)
        with self._bar(label, epochs + 2) as advance:
            lexicon = Lexicon(*self._stored) if self._stored else None
            conventions = learn_conventions(samples, labels, self._casing, lexicon)
            conventions |= self._word_classes
            splits = [
                Counts(split.of(samples), labels, self._casing, lexicon, conventions, plan.min_uses)
                for split in plan.splits
            ]
            learner, counts = NetworkLearner(labels, splits, self._base), splits[0]
            advance(1)
            network = learner.train_tagger(plan, lambda: advance(1))
            arrays, scale = network.export()
            (ranker, ranker_scale), penalty = learner.train_ranker(Network(arrays, scale))
            if second is not None:
                recurrent = learner.train_second_stage(second.settings, lambda: advance(1))
                arrays |= {SECOND_STAGE + name: array for name, array in recurrent.items()}
            advance(1)
        has_lemmas = self._base or self._stored or any(map(has_lemma, words))
        meta: dict[str, Any] = counts.meta | {
            "language": self._language,
            "columns": labels.columns + ["lemma"] * bool(has_lemmas),
            "inventory": labels.inventory.meta,
            "has_dotless_i": self._casing.has_dotless_i,
            "drops_marks": self._casing.drops_marks,
            "scale": scale,
            "ranker_scale": ranker_scale,
            "invention_penalty": penalty,
        }
        if second is not None:
            meta["second_stage"] = {"margin": second.margin, "window_weight": second.window_weight}
        arrays |= counts.arrays() | {RANKER + name: array for name, array in ranker.items()}
        if self._stored is not None:
            meta["lexicon"], arrays = self._stored.meta, arrays | self._stored.arrays
        return _pack_within(self._max_size, meta, arrays, network)

    def _bar(self, label: str, total: int | None) -> AbstractContextManager[Callable[..., None]]:
        return progress_bar(label, total, self._progress)


def _pack_within(
    limit: float, meta: dict[str, Any], arrays: dict[str, np.ndarray], network: NetworkTrainer
) -> bytes:
    """Returns the model file. If that is too large, the tagger's network loses features."""
    room = sys.maxsize
    while len(data := modelfile.pack(KIND, meta, arrays, VERSION)) > limit:
        rest = len(data) - arrays["embeddings"].nbytes - arrays["rows"].nbytes
        if rest + _MIN_NETWORK_SIZE > limit:
            raise modelfile.too_large(rest + _MIN_NETWORK_SIZE, limit)
        room = min(room, int(limit) - rest) - _PRUNING_MARGIN
        network.prune(room)
        pruned, meta["scale"] = network.export()
        arrays |= pruned
    return data


def own_tokenizer(language: str) -> Tokenize:
    """Returns the function that finds tokens as our tokenizer does by default."""
    scan = Tokenizer(language).scan
    return lambda text: scan(text).spans()


def _usual_annotations(base: BaseTagger, sentences: list[Sentence]) -> list[Annotation]:
    """Returns a tagger's annotations, by how often it gives them, and then the specific ones first.

    A treebank without tags gets, for each part of speech, the tag that comes first here.
    """
    given = (base.annotate_words([word.form for word in sentence]) for sentence in sentences)
    counts = Counter(base.annotations[number] for numbers in given for number in numbers)
    return sorted(base.annotations[1:], key=lambda each: (-counts[each], not each.features))


def _check_parts(sentences: list[Sentence], listed: list[str], lexicon: PathLike) -> None:
    own = {word.pos if word.pos != UNLABELLED else word.tag for s in sentences for word in s}
    if own != {UNLABELLED} and own.isdisjoint(listed):
        warnings.warn(
            f"the third column of {lexicon} has values such as {listed[0]!r}, and none of the "
            "treebank's parts of speech. The lexicon will be of less use, or its columns are wrong",
            stacklevel=4,
        )


def _check_tags(sentences: list[Sentence], base: BaseTagger) -> None:
    """An extended model would mix two sets of tags, and give one or the other by the sentence."""
    known = {annotation.tag for annotation in base.annotations}
    tags = [word.tag for sentence in sentences for word in sentence if word.tag != UNLABELLED]
    others = Counter(tag for tag in tags if tag not in known)
    if others.total() > _MAX_OTHER_TAGS * len(tags):
        examples = ", ".join(tag for tag, _ in others.most_common(3))
        raise ValueError(
            f"the data's tags, such as {examples}, are not those of the model to extend: "
            "leave them out, or train a new model"
        )

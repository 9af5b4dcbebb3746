"""Tunes a teacher on the treebank, and has it label the chosen sentences."""

from collections import Counter
from collections.abc import Callable, Mapping
from itertools import chain
from typing import TYPE_CHECKING

from spacy_textnorm.core.english.training.tags import tag_of
from spacy_textnorm.core.tagger.annotation import Annotation
from spacy_textnorm.core.treebank.sentences import UNLABELLED, Word

from ..corpora.sources import Sources
from ..corpora.spellings import with_contractions
from .choosing import choose
from .labels import MASC, Labelled, pack_labels, paragraphs_of, words_at

if TYPE_CHECKING:
    from .network import Teacher

# The words to label in each source. The dialogues have most of the questions, and the software
# documents most of the commands and headings.
WORDS = {
    MASC: 500_000,
    "dialogue": 400_000,
    "oanc": 1_200_000,
    "software": 1_200_000,
    "wikipedia-1": 1_800_000,
    "wikipedia-2": 1_800_000,
}
_MIN_COUNT = 3  # The teacher does not learn a rarer annotation.
_UNUSED_FEATURES = ("Abbr", "ExtPos", "Style", "Typo")


def make_labels(
    sources: Sources,
    new_teacher: Callable[[list[int]], "Teacher"],
    amounts: Mapping[str, int] = WORDS,
) -> bytes:
    """Returns the file of labels. `amounts` has the number of words to label in each source."""
    sentences = with_contractions(list(chain(*sources.treebank("ewt"))))
    counts = Counter(map(_annotation, chain(*sentences)))
    annotations = sorted(each for each, count in counts.items() if count >= _MIN_COUNT)
    numbers = {annotation: number for number, annotation in enumerate(annotations)}
    tags = sorted({annotation.tag for annotation in annotations})
    print("tuning the teacher", flush=True)
    teacher = new_teacher([tags.index(annotation.tag) for annotation in annotations])
    teacher.tune(
        [[word.form for word in sentence] for sentence in sentences],
        [[numbers.get(_annotation(word), -1) for word in sentence] for sentence in sentences],
    )
    labelled: dict[str, Labelled] = {}
    for name, words in amounts.items():
        print(f"labelling {name}", flush=True)
        paragraphs = paragraphs_of(sources, name)
        places = choose(paragraphs, words)
        labels = teacher.label([words_at(paragraphs, place)[0] for place in places])
        labelled[name] = [(place, own.tolist()) for place, own in zip(places, labels)]
    return pack_labels(sources, teacher.name, annotations, labelled)


def _annotation(word: Word) -> Annotation:
    features = (f for f in word.features.split("|") if not f.startswith(_UNUSED_FEATURES))
    tag = "HAS" if tag_of(word) == "HAS" else word.tag
    return Annotation(tag, word.pos, "|".join(features) or UNLABELLED)

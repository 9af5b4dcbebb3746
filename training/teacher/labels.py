"""The file of the teacher's labels. It has no text, only each sentence's place in the corpora.

It is a model file of the kind "labels", compressed with xz. Its header lists the annotations, and
has a checksum of each source's paragraphs. A source has two arrays: a column of `places` for each
sentence, and the number of each word's annotation.
"""

import lzma
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from spacy_textnorm.core.models import modelfile
from spacy_textnorm.core.tagger.annotation import Annotation
from spacy_textnorm.core.tokens.tokenizer import Tokenizer
from spacy_textnorm.core.treebank.sentences import Sentence, Word

from ..corpora.sources import Sources
from ..data.checksums import checksum

MASC = "masc"  # Every other source is a part of the written corpus.
_KIND = "labels"
# If the tokenizer changes, a sentence may get other words, and is then left out. At least this
# share must remain.
_MIN_USABLE_SHARE = 0.98


class Place(NamedTuple):
    paragraph: int
    start: int
    length: int  # in characters


Labelled = list[tuple[Place, Sequence[int]]]  # sentences in their order, with their words' labels


def paragraphs_of(sources: Sources, name: str) -> list[str]:
    """MASC has text from the web, fiction and speech. Only its words are used, and not its tags."""
    if name == MASC:
        return [" ".join(w.form for w in sentence) for some in sources.masc() for sentence in some]
    return list(sources.written(name))


def words_at(paragraphs: list[str], place: Place) -> tuple[list[str], list[bool]]:
    """Returns a sentence's words, and whether each has a space after it."""
    text = paragraphs[place.paragraph][place.start : place.start + place.length] + " "
    spans = _tokenizer().scan(text).spans()
    return [text[start:end] for start, end in spans], [text[end].isspace() for _, end in spans]


@cache
def _tokenizer() -> Tokenizer:
    return Tokenizer(style="ud")


def pack_labels(
    sources: Sources, teacher: str, annotations: list[Annotation], labelled: Mapping[str, Labelled]
) -> bytes:
    """Returns the file's bytes. A paragraph is stored as its distance from the one before it."""
    arrays = {}
    for name, sentences in labelled.items():
        places = np.array([(*place, len(labels)) for place, labels in sentences], np.uint32).T
        places[0, 1:] = np.diff(places[0])
        arrays[f"{name} places"] = places
        arrays[f"{name} labels"] = np.array(
            [n for _, labels in sentences for n in labels], np.uint8
        )
    texts = {name: _checksum(paragraphs_of(sources, name)) for name in labelled}
    meta = {"teacher": teacher, "annotations": annotations, "texts": texts}
    return lzma.compress(modelfile.pack(_KIND, meta, arrays), preset=9)


def read_labels(sources: Sources) -> dict[str, list[Sentence]]:
    """Returns the model-labelled sentences of each source. They have no lemmas."""
    file = modelfile.unpack(sources.labels(), _KIND, "the file of labels")
    annotations = [Annotation(*each) for each in file.meta["annotations"]]

    @cache  # Equal words are one object, which saves most of the memory.
    def word(form: str, space: bool, label: int) -> Word:
        tag, pos, features = annotations[label]
        return Word(form, tag, space=space, pos=pos, features=features)

    found = {}
    for name, expected in file.meta["texts"].items():
        paragraphs, labelled = paragraphs_of(sources, name), list(_unpacked(file, name))
        if _checksum(paragraphs) != expected:
            raise OSError(
                f"the labels are for another text of {name}: run `make data` or `make labels`"
            )
        pairs = ((words_at(paragraphs, place), labels) for place, labels in labelled)
        found[name] = [
            list(map(word, forms, spaces, labels))
            for (forms, spaces), labels in pairs
            if len(forms) == len(labels)
        ]
        if len(found[name]) < _MIN_USABLE_SHARE * len(labelled):
            raise OSError(f"the tokenizer no longer finds the words of {name}: run `make labels`")
    return found


def _unpacked(file: modelfile.ModelFile, name: str) -> Iterator[tuple[Place, list[int]]]:
    distances, starts, lengths, counts = file.arrays[f"{name} places"]
    places = map(Place, np.cumsum(distances).tolist(), starts.tolist(), lengths.tolist())
    labels = np.split(file.arrays[f"{name} labels"], np.cumsum(counts)[:-1])
    return zip(places, map(np.ndarray.tolist, labels))


def _checksum(paragraphs: list[str]) -> str:
    return checksum("\n".join(paragraphs).encode())

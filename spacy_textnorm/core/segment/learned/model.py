"""Opens and checks the file of a trained word segmenter."""

from functools import cache

from ...languages.packages import Package
from ...models.finding import ModelSource, map_model, read_model
from ...models.modelfile import ModelFile, with_prefix
from ...native._table import WordTable
from ._segmenter import GAP_PLACES, Classifier, Segmenter

KIND, VERSION = "words", 4
FILE = f"{KIND}.model"  # in a language package
GAPS, WORDS = "gap_", "word_"  # These are the prefixes of the two networks' arrays.
UNSPACED_LANGUAGES = ("chinese", "japanese", "thai")


def open_model(source: ModelSource) -> tuple[ModelFile, Segmenter]:
    file = read_model(source, KIND)
    with file.checking():
        meta, arrays = file.meta, file.arrays
        words = with_prefix(arrays, WORDS)
        segmenter = Segmenter(
            meta["scripts"],
            WordTable(arrays["lexicon"]),
            meta["has_dictionary"],
            Classifier(with_prefix(arrays, GAPS), meta["gap_scale"], GAP_PLACES),
            Classifier(words, meta["word_scale"], 1) if words else None,
        )
        return file, segmenter


@cache
def open_packaged(package: Package) -> tuple[ModelFile, Segmenter]:
    return open_model(map_model(package.folder / FILE, KIND))

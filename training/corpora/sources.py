"""Reads the corpora that the models learn from."""

from collections.abc import Iterator
from pathlib import Path

from spacy_textnorm.core.learn.corpus import ArpaModel
from spacy_textnorm.core.treebank.sentences import Opens, Sentence, Word, read_treebank

from ..data.checksums import DAMAGE, checksum, content_of
from .folder import Folder
from .pairs import FITTED_FILES, Pairs, halves
from .word_lists import WordLists

Paragraph = list[Sentence]
LABELS = Path(__file__).parents[1] / "teacher/labels.xz"


class Sources:
    """What one model is made from: folders of corpora and word lists, and a teacher's labels."""

    def __init__(self, corpora: Path, lists: Path, labels: Path = LABELS) -> None:
        self.checksums: dict[str, str] = {}  # by the name of each file that was read
        self._folder = Folder(corpora, "", self.checksums)
        self.lists = WordLists(Folder(lists, "lists/", self.checksums))
        self._labels = labels

    def labels(self) -> bytes:
        """Returns the content of the file of labels, which teacher/labels.py reads."""
        try:
            content = content_of(self._labels)
        except DAMAGE as error:
            raise OSError(f"{self._labels} is damaged ({error}): run `make labels`") from None
        self.checksums[LABELS.name] = checksum(content)
        return content

    def treebank(self, name: str) -> list[Paragraph]:
        paragraphs: list[Paragraph] = []
        path = self._folder.file(f"train/{name}.conllu.gz")
        for opens, sentence in read_treebank(path, verbatim=True):
            if opens >= Opens.PARAGRAPH:
                paragraphs.append([])
            paragraphs[-1].append(sentence)
        return paragraphs

    def masc(self) -> list[Paragraph]:
        paragraphs: list[Paragraph] = [[]]
        for line in self._folder.text("train/masc.tagged.txt.gz").splitlines():
            if not line.strip() or line.startswith("# newdoc"):
                paragraphs.append([])
                continue
            pairs = (item.rpartition("_") for item in line.split())
            if sentence := [Word(form, tag) for form, _, tag in pairs if form]:
                paragraphs[-1].append(sentence)
        return [paragraph for paragraph in paragraphs if paragraph]

    def written_files(self) -> list[str]:
        """Returns the names of the written corpus's parts, such as "oanc"."""
        paths = sorted(self._folder.path.glob("train/written/*.txt.xz"))
        if not paths:
            raise FileNotFoundError(f"{self._folder.path} has no train/written: run `make data`")
        return [path.name.removesuffix(".txt.xz") for path in paths]

    def written(self, *names: str) -> Iterator[str]:
        """Yields the paragraphs of the written corpus, or of some parts of it."""
        for name in names or self.written_files():
            yield from self._folder.lines(f"train/written/{name}.txt.xz")

    def ngrams(self, highest: int = 3) -> ArpaModel:
        grams: ArpaModel = {}
        for line in self._folder.lines("train/english.3gram.arpa.xz"):
            if line.startswith(f"\\{highest + 1}-grams"):
                break
            cells = line.split("\t")
            if len(cells) > 1:
                backoff = float(cells[2]) if len(cells) > 2 else 0.0
                grams[tuple(cells[1].split())] = float(cells[0]), backoff
        return grams

    def misspellings(self, name: str) -> Pairs:
        return self._pairs(f"train/{name}.words.tsv")

    def fitted_half(self, file: str) -> Pairs:
        """Returns the half of a development file that may be fitted to. The rest is never used."""
        if file not in FITTED_FILES:
            raise ValueError(f"nothing may be fitted to dev/{file}")
        return halves(self._pairs(f"dev/{file}"))[0]

    def _pairs(self, name: str) -> Pairs:
        """Reads (typed, meant) pairs. A line with no tab is clean text, which is both."""
        rows = (line.split("\t") for line in self._folder.lines(name))
        return [(row[0], row[-1]) for row in rows]

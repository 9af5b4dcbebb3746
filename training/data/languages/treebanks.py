"""Each language's sentences for training and for measuring, as CoNLL-U."""

import re
from collections.abc import Iterable, Iterator

from ..fetching import Downloads, Repository

# A part is a source and one of its splits. The model follows the conventions of the first. Most
# full training splits are too large for git, or are not free, so several languages use small parts.
_TRAINING = {
    "de": "de:dev de-pud:test",
    "el": "el:train",
    "en": "en-atis:train",
    "es": "es:dev es-pud:test",
    "fr": "fr:dev fr-pud:test",
    "it": "it-markit:train it-markit:dev it-markit:test it-parlamint:train it-parlamint:test "
    "it-twittiro:train it-twittiro:dev it-twittiro:test it-pud:test",
    "pl": "pl-pud:test",
    "ru": "ru-taiga:dev ru-taiga:test ru-poetry:dev ru-poetry:test ru-pud:test",
    "th": "th-tud:train",
}
_MEASURED_ON = {"en": "en-atis", "th": "th-tud"}  # Any other language's source has its code.
CODES = sorted([*_TRAINING, "ja", "pt", "zh"])
_RUN = 20  # This many sentences in a row stay together when a split is halved.


def training(downloads: Downloads, code: str) -> Iterator[str]:
    if code not in _TRAINING:
        return _blocks({"ja": _japanese, "pt": _portuguese, "zh": _chinese}[code](downloads))
    parts = (part.split(":") for part in _TRAINING[code].split())
    return _blocks(each for source, name in parts for each in _split(downloads[source], name))


def measuring(downloads: Downloads, code: str) -> Iterator[str]:
    """Yields the development split or, where that is trained on, half of the test split."""
    source = _MEASURED_ON.get(code, code)
    if f"{source}:dev" not in _TRAINING.get(code, "").split():
        return _blocks(_split(downloads[source], "dev"))
    test = _split(downloads[source], "test")
    return _blocks(sentence for i, sentence in enumerate(test) if i // _RUN % 2 == 0)


def _blocks(sentences: Iterable[str]) -> Iterator[str]:
    return (sentence + "\n\n" for sentence in sentences)


def _sentences(repository: Repository, path: str) -> list[str]:
    return re.split(r"\n{2,}", repository.clean_text(path).strip())


def _split(treebank: Repository, name: str) -> list[str]:
    (path,) = treebank.paths(rf"^[^/]+-ud-{name}\.conllu$")
    return _sentences(treebank, path)


def _comment(sentence: str, name: str) -> str:
    return next(iter(re.findall(rf"(?m)^# {name} = (.*)", sentence)), "")


def _portuguese(downloads: Downloads) -> Iterator[str]:
    """The training split is put together from the treebank's documents, by a list of its ids."""
    bosque = downloads["pt"]
    ids = set(bosque.clean_text("not-to-release/pt_bosque-ud-train.txt").split())
    for path in bosque.paths(r"^not-to-release/documents/.*\.conllu$"):
        for sentence in _sentences(bosque, path):
            if _comment(sentence, "sent_id").strip() in ids:
                yield sentence


def _chinese(downloads: Downloads) -> Iterator[str]:
    """Universal NER has the words of the training split, and no other annotation of it."""
    for sentence in _sentences(downloads["zh-uner"], "zh_gsdsimp-ud-train.iob2"):
        forms = re.findall(r"(?m)^\d+\t([^\t]+)", sentence)
        yield _written(_comment(sentence, "text"), [(form, "_", "_") for form in forms])


def _japanese(downloads: Downloads) -> Iterator[str]:
    """An earlier commit has the training split as a DocBin."""
    from spacy.tokens import DocBin
    from spacy.vocab import Vocab

    data = downloads["ja-docbin"].data("spacy/ja_gsd-ud-train.ne.1.spacy")
    for doc in DocBin().from_bytes(data).get_docs(Vocab()):
        yield _written(doc.text.strip(), [(word.text, word.lemma_, word.pos_) for word in doc])


def _written(text: str, words: list[tuple[str, str, str]]) -> str:
    """Returns a sentence as CoNLL-U. Each word has its form, lemma and part of speech."""
    lines, end = [f"# text = {text}"], 0
    for number, (form, lemma, part) in enumerate(words, 1):
        end = text.index(form, end) + len(form)
        misc = "_" if text[end : end + 1] == " " else "SpaceAfter=No"
        lines.append("\t".join([str(number), form, lemma, part, *"_____", misc]))
    return "\n".join(lines)

"""The files made from the zip archives of NLTK's data repository."""

import re
from collections.abc import Iterator
from io import BytesIO
from zipfile import ZipFile

from spacy_textnorm.core.treebank.conllu import FORM, ID, MISC

from .fetching import Repository
from .treebanks import ewt_train

_MAX_PARAGRAPH_SENTENCES = 200  # A longer run of sentences is cut into paragraphs.


def _members(nltk: Repository, package: str) -> dict[str, bytes]:
    """Returns an archive's text files, sorted, keyed by their paths below its top folder."""
    with ZipFile(BytesIO(nltk.data(f"packages/{package}.zip"))) as archive:
        names = sorted(name for name in archive.namelist() if name.endswith(".txt"))
        return {name.partition("/")[2]: archive.read(name) for name in names}


def masc(nltk: Repository) -> Iterator[str]:
    for name, data in _members(nltk, "corpora/masc_tagged").items():
        if name != "categories.txt":
            yield f"# newdoc id = {name}\n{data.decode(errors='replace').strip()}\n\n"


def porter(nltk: Repository, name: str) -> Iterator[str]:
    """Yields Martin Porter's vocabulary, or its stems under one of NLTK's modes."""
    yield _members(nltk, "stemmers/porter_test")[f"porter_{name}.txt"].decode()


def speed(nltk: Repository, ewt: Repository) -> Iterator[str]:
    """Yields the paragraphs of ABC news, US presidential addresses and EWT's training split."""
    paragraphs = []
    for corpus, separator in ("abc", r"\n\s*\n"), ("inaugural", "\n"), ("state_union", "\n"):
        for data in _members(nltk, f"corpora/{corpus}").values():
            paragraphs += [" ".join(part.split()) for part in re.split(separator, _decoded(data))]
    paragraphs += [part.strip() for part in _raw_text("".join(ewt_train(ewt))).split("\n\n")]
    yield "\n\n".join(filter(None, paragraphs))


def _decoded(data: bytes) -> str:
    try:
        return data.decode()
    except UnicodeDecodeError:
        return data.decode("latin-1")


def _raw_text(conllu: str) -> str:
    """Rebuilds the text, with blank lines between paragraphs and inside very long documents."""
    pieces = []
    sentences = 0
    for block in conllu.strip().split("\n\n"):
        if "# newdoc" in block or sentences == _MAX_PARAGRAPH_SENTENCES:
            sentences = 0
        if "# newpar" in block or sentences == 0:
            pieces.append("\n\n")
        sentences += 1
        last = 0  # It is the last word of the current multiword token.
        for row in (line.split("\t") for line in re.findall(r"(?m)^[\d-]+\t.*", block)):
            ids = [int(number) for number in row[ID].split("-")]
            if ids[0] > last:
                last = ids[-1]
                pieces.append(row[FORM] + " " * ("SpaceAfter=No" not in row[MISC].split("|")))
    return "".join(pieces)

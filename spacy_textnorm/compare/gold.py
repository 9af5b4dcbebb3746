"""Gold data: CoNLL-U, a spaCy DocBin, or pairs of typed and meant text."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from ..core.io.files import PathLike, format_name, read_text
from ..core.options import read_pairs
from ..corpus.read.conllu import has_space_after
from .answers import Answer, Span

ANY_LEMMA = "_"
_LONGEST_DOCUMENT = 200  # sentences: a treebank with no documents is cut into texts of this size
_ID = re.compile(r"(\d+)(?:([-.])(\d+))?")
_Row = tuple[int, list[str]]


@dataclass
class Example:
    """A text, with what is known of it."""

    text: str = ""
    words: Answer = field(default_factory=dict)  # each word's lemma
    parts: Answer = field(default_factory=dict)  # and its part of speech
    sentences: list[Span] = field(default_factory=list)
    meant: str | None = None


def read_gold(path: PathLike) -> list[Example]:
    name = format_name(path)
    if name.endswith(".spacy"):
        examples = list(_read_docbin(path))
    elif name.endswith((".conllu", ".conll")):
        examples = _read_conllu(path)
    else:
        examples = [Example(typed, meant=meant) for typed, meant in read_pairs("--gold", path)]
    if not examples:
        raise ValueError(f"{path} holds no gold data")
    return examples


def _read_docbin(path: PathLike) -> Iterator[Example]:
    from spacy.tokens import DocBin
    from spacy.vocab import Vocab

    data = Path(path).read_bytes()
    try:
        docs = list(DocBin().from_bytes(data).get_docs(Vocab()))
    except Exception as error:  # zlib, msgpack and spaCy each raise their own
        raise ValueError(f"{path} is not a valid DocBin: {error}") from None
    for doc in docs:
        words = {(t.idx, t.idx + len(t)): t.lemma_ or ANY_LEMMA for t in doc if not t.is_space}
        sentences = doc.sents if doc.has_annotation("SENT_START") else ()
        tokens = ([t for t in sentence if not t.is_space] for sentence in sentences)
        yield Example(
            doc.text, words, sentences=[(s[0].idx, s[-1].idx + len(s[-1])) for s in tokens if s]
        )


def _read_conllu(path: PathLike) -> list[Example]:
    """Each document as raw text, with a blank line between its paragraphs."""
    examples: list[Example] = []
    gap = ""
    for comments, rows in _blocks(path):
        if not examples or "newdoc" in comments or len(examples[-1].sentences) >= _LONGEST_DOCUMENT:
            examples.append(Example())
        example = examples[-1]
        if example.text:
            example.text += "\n\n" if "newpar" in comments else gap
        start, gap = len(example.text), ""
        for token, words in _tokens(rows, path):
            example.text += gap
            for _, form, lemma, part, *_ in words:
                span = len(example.text), len(example.text) + len(form)
                example.words[span], example.parts[span] = lemma, part
                example.text += form
            gap = " " * has_space_after(token[9])
        example.sentences.append((start, len(example.text)))
    return examples


def _blocks(path: PathLike) -> Iterator[tuple[set[str], list[_Row]]]:
    comments: set[str] = set()
    rows: list[_Row] = []
    for number, line in enumerate([*read_text(path).split("\n"), ""], 1):
        if line.startswith("#"):
            comments.update(re.findall(r"^#\s*(newdoc|newpar)", line))
        elif line.strip():
            cells = line.strip().split("\t")
            if len(cells) != 10:
                raise ValueError(
                    f"{path}:{number}: CoNLL-U has 10 columns, and this line has {len(cells)}"
                )
            if not _ID.fullmatch(cells[0]) or not cells[1].strip():
                raise ValueError(f"{path}:{number}: the line must begin with an id and a form")
            rows += [(number, cells)] * ("." not in cells[0])
        elif rows:
            yield comments, rows
            comments, rows = set(), []


def _tokens(rows: list[_Row], path: PathLike) -> Iterator[tuple[list[str], list[list[str]]]]:
    """Each token with its words.

    One that its words do not spell, as the French "du", is one word.
    """
    at, expected = 0, 1
    while at < len(rows):
        number, token = rows[at]
        first, _, last = token[0].partition("-")
        words = (
            [cells for _, cells in rows[at + 1 : at + 2 + int(last) - int(first)]]
            if last
            else [token]
        )
        ids = [str(i) for i in range(expected, min(int(last or first), expected + len(rows)) + 1)]
        if int(first) != expected or not ids or [word[0] for word in words] != ids:
            raise ValueError(f"{path}:{number}: expected word {expected}, and found {token[0]}")
        yield token, words if "".join(word[1] for word in words) == token[1] else [token]
        at, expected = at + len(words) + bool(last), expected + len(words)

"""Gold data: CoNLL-U, a spaCy DocBin, or pairs of typed and meant text."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from ..core.io.files import PathLike, format_name
from ..core.options import read_pairs
from ..core.treebank import conllu
from .answers import Answer, Span

UNLABELLED = "_"  # a word whose lemma or part of speech is not given: any answer is right
_MAX_DOCUMENT_SENTENCES = (
    200  # sentences: a treebank with no documents is cut into texts of this size
)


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
        words = {(t.idx, t.idx + len(t)): t.lemma_ or UNLABELLED for t in doc if not t.is_space}
        sentences = doc.sents if doc.has_annotation("SENT_START") else ()
        tokens = ([t for t in sentence if not t.is_space] for sentence in sentences)
        parts = {(t.idx, t.idx + len(t)): t.pos_ or UNLABELLED for t in doc if not t.is_space}
        spans = [(s[0].idx, s[-1].idx + len(s[-1])) for s in tokens if s]
        yield Example(doc.text, words, parts, spans)


def _read_conllu(path: PathLike) -> list[Example]:
    """Each document as raw text, with a blank line between its paragraphs."""
    examples: list[Example] = []
    gap, opens_document, opens_paragraph = "", True, False
    for sentence in conllu.parse_file(path):
        _check(sentence, path)
        opens_document |= sentence.has_comment("newdoc")
        opens_paragraph |= sentence.has_comment("newpar")
        if not (tokens := sentence.tokens()):  # comments alone: they are the next sentence's
            continue
        if opens_document or len(examples[-1].sentences) >= _MAX_DOCUMENT_SENTENCES:
            examples.append(Example())
        example = examples[-1]
        if example.text:
            example.text += "\n\n" if opens_paragraph else gap
        start, gap, opens_document, opens_paragraph = len(example.text), "", False, False
        for token, words in tokens:
            example.text += gap
            # A token that its words do not spell, as the French "du", counts as one word.
            for word in words if "".join(w.form for w in words) == token.form else [token]:
                span = len(example.text), len(example.text) + len(word.form)
                example.words[span], example.parts[span] = word.lemma, word.upos
                example.text += word.form
            gap = " " * token.has_space_after
        example.sentences.append((start, len(example.text)))
    return examples


def _check(sentence: conllu.Sentence, path: PathLike) -> None:
    """Gold data must be exact, since a mistake in it would pass for a tool's error."""
    for row in sentence.rows:
        if len(row.cells) != conllu.COLUMNS:
            raise ValueError(
                f"{path}:{row.line}: CoNLL-U has {conllu.COLUMNS} columns, "
                f"and this line has {len(row.cells)}"
            )
        if not row.is_well_formed or not row.form.strip():
            raise ValueError(f"{path}:{row.line}: the line must begin with an id and a form")
    rows, expected = [row for row in sentence.rows if "." not in row.id], 1
    for at, row in enumerate(rows):
        if row.id == str(expected):
            expected += 1
        elif not _heads_its_words(rows, at, expected):
            raise ValueError(f"{path}:{row.line}: expected word {expected}, and found {row.id}")


def _heads_its_words(rows: list[conllu.Row], at: int, first: int) -> bool:
    """Whether a row is a multiword token, such as 3-4, with just those words under it."""
    numbers = rows[at].numbers
    if "-" not in rows[at].id or not first == numbers.start < numbers.stop <= first + len(rows):
        return False
    return [word.id for word in rows[at + 1 : at + 1 + len(numbers)]] == list(map(str, numbers))

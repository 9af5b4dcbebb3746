"""Gold data: CoNLL-U, a spaCy DocBin, or pairs of typed and meant text."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from ..core.io.files import PathLike, format_name
from ..core.options import read_pairs
from ..core.treebank.docs import read_docbin
from ..core.treebank.sentences import UNLABELLED, Opens, read_treebank
from .answers import Answer, Span

_MAX_DOCUMENT_SENTENCES = 200  # A treebank without documents is cut into texts of this size.


@dataclass
class Example:
    """A text, with what is known of it. Where a word is UNLABELLED, any answer is right."""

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
    for doc in read_docbin(path):
        words = {(t.idx, t.idx + len(t)): t.lemma_ or UNLABELLED for t in doc if not t.is_space}
        sentences = doc.sents if doc.has_annotation("SENT_START") else ()
        tokens = ([t for t in sentence if not t.is_space] for sentence in sentences)
        parts = {(t.idx, t.idx + len(t)): t.pos_ or UNLABELLED for t in doc if not t.is_space}
        spans = [(s[0].idx, s[-1].idx + len(s[-1])) for s in tokens if s]
        yield Example(doc.text, words, parts, spans)


def _read_conllu(path: PathLike) -> list[Example]:
    """Each document as raw text, with a blank line between its paragraphs."""
    examples: list[Example] = []
    gap = ""
    for opens, words in read_treebank(path):
        if opens is Opens.DOCUMENT or len(examples[-1].sentences) >= _MAX_DOCUMENT_SENTENCES:
            examples.append(Example())
        example = examples[-1]
        if example.text:
            example.text += "\n\n" if opens is Opens.PARAGRAPH else gap
        start, gap = len(example.text), ""
        for word in words:
            example.text += gap + word.form
            span = len(example.text) - len(word.form), len(example.text)
            # Tools have no common convention for a fused word such as "du", so it is not scored.
            labels = (UNLABELLED, UNLABELLED) if word.is_fused else (word.lemma, word.pos)
            example.words[span], example.parts[span] = labels
            gap = " " * word.space
        example.sentences.append((start, len(example.text)))
    return examples

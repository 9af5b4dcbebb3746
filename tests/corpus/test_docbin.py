"""Our DocBin writer gives the bytes that spaCy's own does."""

import io
import zlib

import pytest
import spacy
from spacy.tokens import Doc, DocBin, Span

from spacy_textnorm.corpus.write import docbin
from tests.helpers import TEXT, pipeline


def annotated_by_hand():
    doc = Doc(
        spacy.blank("en").vocab,
        words=["Ada", "Li", "left", "."],
        spaces=[True, True, False, False],
        tags=["NNP", "NNP", "VBD", "."],
        pos=["PROPN", "PROPN", "VERB", "PUNCT"],
        morphs=["Number=Sing", "Number=Sing", "Tense=Past|VerbForm=Fin", ""],
        lemmas=["Ada", "Li", "leave", "."],
        heads=[1, 2, 2, 2],
        deps=["compound", "nsubj", "ROOT", "punct"],
    )
    doc.ents = [Span(doc, 0, 2, "PERSON", kb_id="Q1", span_id="ada")]
    doc.spans["events"] = [Span(doc, 2, 3, "DEPARTURE", kb_id="Q2", span_id="first")]
    doc.cats, doc.user_data["note"] = {"news": 0.5}, [1, "a"]
    return doc


def ours(*texts):
    nlp = pipeline("sentencizer", "speller", "lemmatizer", "patterns", tokenizer={})
    return list(nlp.pipe(texts))


# The three lengths of text each need another of msgpack's three headers for bytes.
DOCS = {
    "none": lambda: [],
    "empty": lambda: ours("", ""),
    "one word": lambda: ours("Hi"),
    "short": lambda: ours(TEXT, "", "Mail a@b.org  by 5 pm 🙂\n"),
    "long": lambda: ours(TEXT * 100, TEXT),
    "every attribute": lambda: [annotated_by_hand()],
    "unknown spaces": lambda: [Doc(spacy.blank("en").vocab, ["a", "b"])],
}


@pytest.mark.parametrize("step", [7, 50_000])
@pytest.mark.parametrize("docs_a_part", [1, 9])
@pytest.mark.parametrize("name", DOCS)
def test_the_bytes_are_spacys(name, docs_a_part, step, monkeypatch):
    monkeypatch.setattr(docbin, "_STEP", step)
    docs, parts = DOCS[name](), []
    for start in range(0, len(docs), docs_a_part):
        part = docbin.DocBinPart()
        for doc in docs[start : start + docs_a_part]:
            part.add([(0, doc)], {})
        parts.append(part.to_bytes())
    docbin.write_docbin(parts, file := io.BytesIO())
    stock = DocBin(docs=docs, store_user_data=True).to_bytes()
    assert zlib.decompress(file.getvalue()) == zlib.decompress(stock)

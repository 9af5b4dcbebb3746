"""Trains the sentence model on the gaps that the firm rules leave open."""

import re
from collections.abc import Iterable

import numpy as np

from spacy_textnorm.core import modelfile
from spacy_textnorm.core._network import Network
from spacy_textnorm.core._table import WordTable
from spacy_textnorm.core.sentences._gaps import CELLS
from spacy_textnorm.core.sentences.splitter import compile_splitter

from .network import Examples, Learner
from .sources import Paragraph, Sentence, Sources
from .words import word_statistics

_ATTACHES_LEFT = re.compile(r"[.,;:!?%)\]}”’]+|n['’]t|['’](s|m|d|re|ve|ll)?", re.I)
_ENDED = re.compile(r"[.!?][\"”’')]*$")


def build(sources: Sources) -> bytes:
    ewt, masc = sources.treebank("ewt"), sources.masc()
    words = WordTable.build(word_statistics(sources, ewt + masc), 0.6)
    return train(words, web_paragraphs(ewt), edited_paragraphs(masc))


def train(words: WordTable, web: list[list[str]], edited: list[list[str]]) -> bytes:
    web_examples, web_cells = _examples(words, web)
    edited_examples, edited_cells = _examples(words, edited)
    examples = web_examples + edited_examples
    learner = Learner(examples, classes=2, units=32, least=4)
    learner.fit(examples + web_examples, epochs=8, rate=0.05, dropout=0.3)
    arrays, scale = learner.export()
    cells = np.concatenate([web_cells, edited_cells])
    gate = _gate(cells, learner.predict(examples.features)[:, 1])
    arrays |= {"words": words.array, "gate": gate}
    return modelfile.pack("sentences", {"scale": scale}, arrays)


def web_paragraphs(paragraphs: list[Paragraph]) -> list[list[str]]:
    return [["".join(w.form + " " * w.space for w in s) for s in p] for p in paragraphs]


def edited_paragraphs(paragraphs: list[Paragraph]) -> list[list[str]]:
    """MASC's paragraphs whose sentences all end in a mark. The others are cut at line ends."""
    texts = ([_detokenize(sentence) for sentence in paragraph] for paragraph in paragraphs)
    return [
        [sentence + " " for sentence in paragraph]
        for paragraph in texts
        if all(_ENDED.search(sentence) and not sentence[0].islower() for sentence in paragraph)
    ]


def _detokenize(sentence: Sentence) -> str:
    text, glue, quoted = "", True, False
    for number, form in enumerate(word.form for word in sentence):
        opens = form in "([{“‘$" or form == "``"
        closes = bool(_ATTACHES_LEFT.fullmatch(form)) or form == "''"
        if form == '"':
            closes = quoted or number == len(sentence) - 1
            opens = quoted = not closes
        text += form if glue or closes else " " + form
        glue = opens
    return text


def _examples(words: WordTable, paragraphs: Iterable[list[str]]) -> tuple[Examples, np.ndarray]:
    blank = Learner(Examples(np.ones((1, 1), np.uint64), np.zeros(1)), 2, 1, 1).export()
    model = words, Network(*blank), np.full(CELLS // 8, 255, np.uint8)
    options = {"newline": "wrap", "punctuation_only": False, "threshold": 0.5}
    splitter = compile_splitter(model, "english", [], **options)
    rows = []
    for paragraph in paragraphs:
        starts = set(np.cumsum([len(sentence) for sentence in paragraph]).tolist())
        found = splitter.examples("".join(paragraph), starts)
        rows += [(features, offset in starts, cell) for offset, cell, features in found]
    features, labels, cells = zip(*rows)
    return Examples(np.array(features, np.uint64), np.array(labels, int)), np.array(cells)


def _gate(cells: np.ndarray, probabilities: np.ndarray) -> np.ndarray:
    """Closes the classes of gap where the model hardly ever cuts."""
    gated = cells >= 0
    every = np.arange(CELLS)
    rate = np.full(CELLS, 0.05)
    for dropped in (10, 4, 0):  # a rare class takes after the coarser class that holds it
        seen = np.bincount(cells[gated] >> dropped, minlength=CELLS)
        cuts = np.bincount(cells[gated] >> dropped, probabilities[gated] > 0.4, minlength=CELLS)
        rate = (cuts[every >> dropped] + 4 * rate) / (seen[every >> dropped] + 4)
    return np.packbits(rate > 0.01, bitorder="little")

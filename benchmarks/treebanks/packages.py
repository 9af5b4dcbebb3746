"""Scores the installed language packages, beside spaCy's pipelines and simplemma."""

from functools import partial
from importlib import import_module
from pathlib import Path
from typing import Any

import spacy

from nltk_ext.tokenize import WordTokenizer
from spacy_textnorm.core.io.files import read_entries
from spacy_textnorm.core.languages.packages import offered
from spacy_textnorm.core.morphology.training.sources import from_files
from spacy_textnorm.core.treebank.examples import from_file

from ..common.figures import Figures, shown
from ..common.pipelines import UNUSED, trained, words_of
from .scoring import Answers, accuracy_of, by_pipeline
from .segmenting import peer_of, words_f1

_OUR_TOKENIZER = {"nlp": {"tokenizer": {"@tokenizers": "textnorm.Tokenizer.v1"}}}


def own_pipeline(code: str, config: dict[str, Any] = _OUR_TOKENIZER) -> spacy.Language:
    """Returns a pipeline with the package's tagger, and with its lemmatizer if it has lemmas."""
    nlp = spacy.blank(code, config=config)
    nlp.add_pipe("textnorm_tagger")
    if "lemmas" in offered(code):
        nlp.add_pipe("textnorm_lemmatizer")
    return nlp


def _words(code: str, dev: Path) -> Figures:
    splitters = {"ours": WordTokenizer(language=code).tokenize, "the peer": peer_of(code)}
    splitters |= {name: partial(words_of, nlp) for name, nlp in trained(code, [])}
    sentences = from_file(dev).sentences
    return {name: words_f1(split, sentences) for name, split in splitters.items()}


def packages(folder: Path, model: Path) -> None:
    for code, gives in read_entries("packages.txt").items():
        dev = folder / code / "dev.conllu.gz"
        if "words" in gives:
            print(f"{code} words: {shown(_words(code, dev))}")
        if "tags" not in gives:
            continue
        tools = {"ours": partial(by_pipeline, own_pipeline(code))}
        if "words" not in gives:
            tools["ours after spaCy's tokenizer"] = partial(by_pipeline, own_pipeline(code, {}))
            tools["simplemma"] = partial(_by_simplemma, spacy.blank(code))
        tools |= {name: partial(by_pipeline, nlp) for name, nlp in trained(code, UNUSED)}
        for name, tool in tools.items():
            print(f"{code} {name}: {shown(accuracy_of(tool, from_files([dev])))}", flush=True)


def _by_simplemma(nlp: spacy.Language, text: str) -> Answers:
    """It has no tokenizer that follows a treebank, so it gets spaCy's."""
    lemmatize = import_module("simplemma").lemmatize
    return {t.idx: ("", "", lemmatize(t.text, nlp.lang)) for t in nlp(text) if not t.is_space}

"""Scores the installed language packages, beside spaCy's pipelines and simplemma."""

from functools import partial
from importlib import import_module
from pathlib import Path
from typing import Any

import spacy

from nltk_ext.tokenize import WordTokenizer
from spacy_textnorm.core.io.files import read_entries
from spacy_textnorm.core.morphology.training.sources import from_files
from spacy_textnorm.core.treebank.examples import from_file

from .scoring import Answers, accuracy_of, by_pipeline
from .segmenting import peer_of, words_f1

_OUR_TOKENIZER = {"nlp": {"tokenizer": {"@tokenizers": "textnorm.Tokenizer.v1"}}}


def packages(folder: Path, model: Path) -> None:
    for code, gives in read_entries("packages.txt").items():
        dev = folder / code / "dev.conllu.gz"
        if "words" in gives:
            splitters = WordTokenizer(language=code).tokenize, peer_of(code)
            ours, peer = (words_f1(split, from_file(dev).sentences) for split in splitters)
            print(f"{code} words {ours:.1f}, and the peer {peer:.1f}")
        if "tags" not in gives:
            continue
        steps = ["textnorm_tagger", *["textnorm_lemmatizer"] * ("lemmas" in gives)]
        tools = {"ours": partial(by_pipeline, _pipeline(code, steps, _OUR_TOKENIZER))}
        if "words" not in gives:
            tools["ours after spaCy's tokenizer"] = partial(by_pipeline, _pipeline(code, steps, {}))
            tools["simplemma"] = partial(_by_simplemma, spacy.blank(code))
        if spacy.util.is_package(name := f"{code}_core_news_md"):
            tools[name] = partial(by_pipeline, spacy.load(name, exclude=["parser", "ner"]))
        for name, tool in tools.items():
            print(f"{code} {name}: {accuracy_of(tool, from_files([dev]))}", flush=True)


def _pipeline(code: str, steps: list[str], config: dict[str, Any]) -> spacy.Language:
    nlp = spacy.blank(code, config=config)
    for step in steps:
        nlp.add_pipe(step)
    return nlp


def _by_simplemma(nlp: spacy.Language, text: str) -> Answers:
    """It has no tokenizer that follows a treebank, so it gets spaCy's."""
    lemmatize = import_module("simplemma").lemmatize
    return {t.idx: ("", "", lemmatize(t.text, nlp.lang)) for t in nlp(text) if not t.is_space}

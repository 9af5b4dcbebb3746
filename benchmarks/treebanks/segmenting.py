"""Trains models of words and of sentences, and sets them beside the peers and the rules."""

import json
import sys
from collections.abc import Callable
from importlib import import_module, resources
from pathlib import Path
from statistics import median

from nltk_ext.tokenize import SentenceTokenizer, WordTokenizer
from spacy_textnorm.compare.answers import located
from spacy_textnorm.core.sentences.training.passages import sentence_spans
from spacy_textnorm.core.treebank import folds
from spacy_textnorm.core.treebank.examples import from_file
from spacy_textnorm.core.treebank.sentences import Sentence, text_of

from ..common.timing import over, ratio, run_timed

Split = Callable[[str], list[str]]
RACES = 5


def _train(kind: str, folder: Path, code: str, model: Path, *options: str) -> str:
    command = [sys.executable, "-m", "spacy_textnorm.cli", "train", kind, "--language", code]
    elapsed, _ = run_timed(
        [*command, str(folder / code / "train.conllu.gz"), "-o", str(model), *options]
    )
    return f"{elapsed:.0f} s, {model.stat().st_size / 1e6:.1f} MB"


def peer_of(code: str) -> Split:
    if code == "zh":
        return import_module("jieba").lcut
    if code == "th":
        return import_module("pythainlp").word_tokenize
    sudachi = import_module("sudachipy")
    tokenize = sudachi.Dictionary().create(sudachi.SplitMode.A).tokenize
    return lambda text: [word.surface() for word in tokenize(text)]


def dictionary_of(code: str, folder: Path) -> str:
    if code == "ja":
        shares = import_module("wordfreq").get_frequency_dict("ja")
        (path := folder / "words.json").write_text(json.dumps(shares), "utf-8")
        return str(path)
    package, name = ("jieba", "dict.txt") if code == "zh" else ("pythainlp", "corpus/words_th.txt")
    return str(resources.files(package) / name)


def words_f1(split: Split, sentences: list[Sentence]) -> float:
    return folds.words_f1(lambda text: list(located(text, split(text))), sentences)


def words(folder: Path, model: Path) -> None:
    """Both sides are given a sentence at a time, and return a list of strings."""
    for code in ("zh", "ja", "th"):
        dev, peer = from_file(folder / code / "dev.conllu.gz").sentences, peer_of(code)
        texts = list(map(text_of, dev))
        print(f"{code} peer: F1 {words_f1(peer, dev):.2f}")
        for options in ((), ("--dictionary", dictionary_of(code, model.parent))):
            cost = _train("words", folder, code, model, *options)
            ours = WordTokenizer.load(model).tokenize
            lead = median(ratio(over(ours, texts), over(peer, texts)) for _ in range(RACES))
            name = "with a dictionary" if options else "the treebank alone"
            print(f"{code} {name}: F1 {words_f1(ours, dev):.2f}, {lead:.1f} times as fast, {cost}")


def sentences_f1(tokenizer: SentenceTokenizer, path: Path) -> float:
    """Scores a tokenizer on all of a treebank's sentences, joined by spaces."""
    passage = [text_of(sentence) + " " for sentence in from_file(path).sentences]
    return folds.span_f1(
        [(sentence_spans(passage), list(tokenizer.span_tokenize("".join(passage))))]
    )


def sentences(folder: Path, model: Path) -> None:
    for code in ("en", "th", "de", "pt", "ru"):
        cost = _train("sentences", folder, code, model, "--supervised")
        trained, untrained = (
            sentences_f1(tokenizer, folder / code / "dev.conllu.gz")
            for tokenizer in (SentenceTokenizer.load(model), SentenceTokenizer(code))
        )
        print(f"{code} F1 {trained:.2f}, and {untrained:.2f} without the model, {cost}")

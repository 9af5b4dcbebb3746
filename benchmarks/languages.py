"""python -m benchmarks.languages FOLDER: F1 on each treebank that is named by its code."""

import sys
from collections.abc import Callable, Iterator
from functools import partial
from importlib import import_module, resources
from itertools import chain
from pathlib import Path
from typing import Any

import nltk
import spacy

from nltk_ext.tokenize import MaxMatchTokenizer, SentenceTokenizer, WordTokenizer
from spacy_textnorm.compare.answers import located
from spacy_textnorm.compare.gold import read_gold
from spacy_textnorm.compare.scores import gold_answers, score_rows, tally
from spacy_textnorm.core.languages.rule_tables import language_name

Tools = dict[str, Callable[[str], Any]]


def f1(path: Path, task: str, tools: Tools) -> dict[str, float]:
    examples = read_gold(path)
    gold = gold_answers(task, examples) or []
    answers = {
        name: [located(e.text, run(e.text)) for e in examples] for name, run in tools.items()
    }
    tallies = {name: tally(task, examples, gold, given) for name, given in answers.items()}
    return {row["tool"]: 100 * row["f1"] for row in score_rows(tallies)}


def _european(code: str) -> Iterator[tuple[str, str, Tools]]:
    nlp, name = spacy.blank(code), language_name(code, "benchmark")
    nlp.add_pipe("sentencizer")
    yield code, "words", {
        "textnorm": WordTokenizer(language=name).tokenize,
        "spacy": lambda text: [token.text for token in nlp(text)],
        "nltk": partial(nltk.word_tokenize, language=name),
    }  # fmt: skip
    yield code, "sentences", {
        "textnorm": SentenceTokenizer(name).tokenize,
        "spacy": lambda text: [s.text for part in text.split("\n\n") for s in nlp(part).sents],
        "nltk": lambda text: [s for p in text.split("\n\n") for s in nltk.sent_tokenize(p, name)],
    }  # fmt: skip


def _asian() -> Iterator[tuple[str, str, Tools]]:
    """Chinese and Thai on their peers' dictionaries, and Japanese on the words of wordfreq."""
    chinese = MaxMatchTokenizer(str(resources.files("jieba") / "dict.txt"))
    jieba = import_module("jieba").lcut
    yield "zh", "words", {
        "textnorm": chinese.tokenize,
        "jieba": jieba,
        "jieba without its HMM": partial(jieba, HMM=False),
    }  # fmt: skip
    thai = MaxMatchTokenizer(str(resources.files("pythainlp") / "corpus/words_th.txt"))
    yield "th", "words", {
        "textnorm": thai.tokenize,
        "pythainlp": import_module("pythainlp").word_tokenize,
    }  # fmt: skip
    shares, sudachi = import_module("wordfreq").get_frequency_dict("ja"), spacy.blank("ja")
    yield "ja", "words", {
        "textnorm": MaxMatchTokenizer({w: 1e9 * s for w, s in shares.items()}).tokenize,
        "spacy with Sudachi": lambda text: [token.text for token in sudachi(text)],
    }  # fmt: skip


def main(folder: str) -> None:
    codes = ("de", "es", "fr", "it", "nl", "pl", "pt", "ru", "sv", "tr")
    for code, task, tools in chain(*map(_european, codes), _asian()):
        scores = f1(Path(folder) / f"{code}.conllu.gz", task, tools)
        print(f"{code} {task:10}", *(f"{name} {score:.2f} " for name, score in scores.items()))


if __name__ == "__main__":
    main(*sys.argv[1:])

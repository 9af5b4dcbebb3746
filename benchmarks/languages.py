"""python -m benchmarks.languages FOLDER: F1 on each treebank that is named by its code."""

import sys
from collections.abc import Callable, Iterator
from functools import partial
from itertools import chain
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import nltk
import spacy

from nltk_ext.tokenize import MaxMatchTokenizer, SentenceTokenizer, WordTokenizer
from spacy_textnorm.compare.answers import located
from spacy_textnorm.compare.gold import read_gold
from spacy_textnorm.compare.scores import gold_answers, score_rows, tally
from spacy_textnorm.compare.tools import by_paragraph, sentences_of
from spacy_textnorm.core.languages.rule_tables import language_name

from .common.figures import Figures, shown
from .common.pipelines import trained, words_of
from .treebanks.segmenting import dictionary_of, peer_of

EUROPEAN = ("de", "es", "fr", "it", "nl", "pl", "pt", "ru", "sv", "tr")
Tools = dict[str, Callable[[str], Any]]


def f1(path: Path, task: str, tools: Tools) -> Figures:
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
    pipelines = {"spacy": nlp, **dict(trained(code, ["ner"]))}
    yield code, "words", {
        "textnorm": WordTokenizer(language=name).tokenize,
        "nltk": partial(nltk.word_tokenize, language=name),
        **{label: partial(words_of, nlp) for label, nlp in pipelines.items()},
    }  # fmt: skip
    yield code, "sentences", {
        "textnorm": SentenceTokenizer(name).tokenize,
        "nltk": by_paragraph(partial(nltk.sent_tokenize, language=name)),
        **{label: sentences_of(nlp) for label, nlp in pipelines.items()},
    }  # fmt: skip


def by_dictionary(code: str) -> Callable[[str], list[str]]:
    """Cuts Chinese, Japanese or Thai with a dictionary alone."""
    with TemporaryDirectory() as folder:
        tokenizer = MaxMatchTokenizer(dictionary_of(code, Path(folder)))
    return tokenizer.tokenize


def _asian() -> Iterator[tuple[str, str, Tools]]:
    for code, peer in ("zh", "jieba"), ("th", "pythainlp"), ("ja", "sudachi"):
        yield code, "words", {"textnorm": by_dictionary(code), peer: peer_of(code)}


def main(folder: str) -> None:
    for code, task, tools in chain(*map(_european, EUROPEAN), _asian()):
        scores = f1(Path(folder) / f"{code}.conllu.gz", task, tools)
        print(f"{code} {task:10}", shown(scores, digits=2), flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])

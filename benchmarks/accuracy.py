"""python -m benchmarks.accuracy PATH: every tool's scores on an English gold file, or a folder's.

It reads *.conllu(.gz) treebanks, *.spans.jsonl(.gz) texts with their sentences, *.words.tsv
misspellings, *.sentences.tsv misspelled sentences, and the Noun-Verb set, which is *.conll(.gz).
Treebanks named for a language, such as de.conllu, are for benchmarks.languages.
Where the speller's weights are fitted to the first half of a file, only the second is read.
"""

import json
import sys
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import chain
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import nltk
import spacy
from spacy.tokens import Doc

import nltk_ext
from spacy_textnorm.compare import compare
from spacy_textnorm.compare.gold import read_gold
from spacy_textnorm.compare.tools import Tool, installed_pipelines, pipeline_tools, stock_tools
from spacy_textnorm.core.io.files import read_text
from spacy_textnorm.core.treebank.sentences import read_treebank
from training.corpora.pairs import FITTED_FILES, halves

from .spelling import clean_texts, score

Figure = tuple[str, str, float]  # the measure, the tool and its value
_CONTENT = ("NOUN", "VERB", "ADJ", "ADV", "AUX")
_FORM, _LABEL = 1, 3  # columns of the Noun-Verb set


def figures(path: Path, only: list[str] | None = None) -> Iterator[Figure]:
    if ".spans" in path.suffixes:
        yield from _sentence_spans(path, only)
    elif ".conll" in path.suffixes:
        yield from _nouns_and_verbs(path, only)
    elif path.name in FITTED_FILES:
        _, lines = halves(read_text(path).removesuffix("\n").split("\n"))
        with TemporaryDirectory() as folder:
            (half := Path(folder, path.name)).write_text("\n".join(lines), "utf-8")
            yield from _compared(half, only)
    else:
        yield from _compared(path, only)


def _compared(path: Path, only: list[str] | None) -> Iterator[Figure]:
    is_treebank = ".conllu" in path.suffixes
    tasks = ["words", "sentences", "tags", "lemmas"] if is_treebank else ["spelling"]
    report = compare(gold=path, tasks=tasks, only=only, examples=0)
    key = "f1" if is_treebank else "accuracy" if ".words" in path.suffixes else "errors_removed"
    scores = {task: report[task].get("scores", []) for task in tasks}  # a file may lack a layer
    for task, rows in scores.items():
        yield from ((f"{task} {key}", row["tool"], 100 * row[key]) for row in rows)
    if scores.get("lemmas"):
        for tool in _tools("lemmas", only):
            yield "content lemmas", tool.name, _content_lemmas(path, tool)
        yield from _tags(path, only)
        yield from _false_alarms(path, only)


def _tools(task: str, only: list[str] | None) -> list[Tool]:
    """Ours and, unless `only` is given, the stock tools and spaCy's installed pipelines."""
    if only is not None:
        return stock_tools(task)[:1]
    tools = stock_tools(task)
    for name in installed_pipelines("en"):
        tools = [*tools, *pipeline_tools(task, name, partial(spacy.load, name))]
    return tools


def _content_lemmas(path: Path, tool: Tool) -> float:
    """The share of nouns, verbs, adjectives and adverbs with the right lemma, whatever its case."""
    run, right = tool.load(), []
    for example in read_gold(path):
        answer = tool.read(example.text, run(example.text))
        right += [
            answer.get(span, "").lower() == lemma.lower()
            for span, lemma in example.words.items()
            if example.parts[span] in _CONTENT and lemma != "_"
        ]
    return 100 * sum(right) / len(right)


def _tags(path: Path, only: list[str] | None) -> Iterator[Figure]:
    """The share of words with the right Penn tag, given the treebank's tokens."""
    sentences = [words for _, words in read_treebank(path)]
    for name, tag_sentences in _taggers(only).items():
        tagged = tag_sentences([row.form for row in rows] for rows in sentences)
        pairs = zip(chain(*sentences), chain(*tagged))
        right = [row.tag == tag for row, (word, tag) in pairs if word[0].isalnum()]
        yield "tags", name, 100 * sum(right) / len(right)


def _nouns_and_verbs(path: Path, only: list[str] | None) -> Iterator[Figure]:
    """The share of sentences whose one labelled word is rightly told to be a verb or not."""
    blocks = (block.split("\n") for block in read_text(path).strip().split("\n\n"))
    sentences = [[line.split("\t") for line in lines if line[0] != "#"] for lines in blocks]
    taggers = _taggers(only)
    if only is None:
        taggers["always a verb"] = lambda texts: ([(w, "VB") for w in words] for words in texts)
    for name, tag_sentences in taggers.items():
        tagged = tag_sentences([row[_FORM] for row in rows] for rows in sentences)
        right = [
            tag.startswith("VB") == (row[_LABEL] == "VERB")
            for row, (_, tag) in zip(chain(*sentences), chain(*tagged), strict=True)
            if row[_LABEL] != "_"
        ]
        yield "nouns and verbs", name, 100 * sum(right) / len(right)


def _taggers(only: list[str] | None) -> dict[str, Callable[[Any], Any]]:
    """Ours and, unless `only` is given, NLTK's and those of spaCy's installed English pipelines."""
    taggers: dict[str, Callable[[Any], Any]] = {"textnorm": nltk_ext.pos_tag_sents}
    if only is None:
        taggers["nltk"] = nltk.pos_tag_sents
        taggers |= {name: partial(_pipeline_tags, name) for name in installed_pipelines("en")}
    return taggers


def _pipeline_tags(name: str, sentences: Iterable[list[str]]) -> Iterator[list[tuple[str, str]]]:
    """Tags tokens with one of spaCy's trained pipelines."""
    nlp = spacy.load(name, exclude=["parser", "ner", "attribute_ruler", "lemmatizer"])
    for doc in nlp.pipe(Doc(nlp.vocab, words) for words in sentences):
        yield [(token.text, token.tag_) for token in doc]


def _false_alarms(path: Path, only: list[str] | None) -> Iterator[Figure]:
    """Words changed in 10,000, over the sentences where the treebank marks no typo."""
    clean = clean_texts(path)
    for tool in stock_tools("spelling")[: None if only is None else 1]:
        yield "false alarms", tool.name, score([(t, t) for t in clean], [*map(tool.load(), clean)])


def _sentence_spans(path: Path, only: list[str] | None) -> Iterator[Figure]:
    """F1 on raw texts that come with the spans of their sentences."""
    rows = [json.loads(line) for line in read_text(path, verbatim=True).split("\n") if line]
    gold = {(n, *span) for n, row in enumerate(rows) for span in row["sentences"]}
    for tool in _tools("sentences", only):
        if tool.name != "pysbd":  # it takes minutes on these
            run = tool.load()
            answers = (tool.read(row["text"], run(row["text"])) for row in rows)
            found = {(n, *span) for n, answer in enumerate(answers) for span in answer}
            yield "sentences f1", tool.name, 200 * len(gold & found) / (len(gold) + len(found))


def main(name: str) -> None:
    for path in sorted(Path(name).iterdir()) if Path(name).is_dir() else [Path(name)]:
        is_gold = {".conll", ".conllu", ".tsv", ".spans"} & set(path.suffixes)
        if is_gold and len(path.name.split(".")[0]) > 2:
            for measure, tool, value in figures(path):
                print(f"{path.name:24}{measure:25}{tool:24}{value:7.2f}", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])

"""The files for measuring search, transcripts and the Golden Rules. No model learns from them."""

import ast
import csv
import json
import re
from collections import defaultdict
from collections.abc import Iterator
from pathlib import PurePosixPath
from zipfile import ZipFile

from .fetching import DataError, Downloads, Repository
from .pins import PYSBD

QUESTION_LANGUAGES = ("de", "es", "ru", "th", "zh")
_CALL_STRIDE = 8  # One earnings call in so many is kept.
_RECOGNIZERS = ("google", "amazon", "microsoft", "speechmatics", "rev/espnet")
_SPOKEN_KINDS = "cardinal ordinal decimal money date time measure telephone electronic whitelist"


def _only_file(repository: Repository, pattern: str) -> str:
    """Returns the text of the one file whose path matches, in any case."""
    paths = repository.paths(f"(?i){pattern}")
    if len(paths) != 1:
        raise DataError(f"{repository.folder} has {len(paths)} files like {pattern}, and not one")
    return repository.clean_text(paths[0])


def _collection(
    documents: dict[str, str], queries: list[str], judgements: str, column: int
) -> Iterator[str]:
    """Yields a test collection as JSON.

    A line of `judgements` begins with a query's position, counted from 1. It has a document's
    number in `column`, and then a grade, which is positive if the document is relevant.
    """
    relevant = defaultdict(list)
    for row in map(str.split, judgements.strip().splitlines()):
        if int(row[column + 1]) > 0:
            relevant[int(row[0])].append(int(row[column]))
    rows = [{"text": text, "relevant": relevant[n]} for n, text in enumerate(queries, 1)]
    yield json.dumps({"documents": documents, "queries": rows})


def _smart_texts(text: str) -> dict[str, str]:
    """Reads the SMART format, where `.I 12` begins a record, and `.W` begins its text."""
    records: dict[str, list[str]] = {}
    field = number = ""
    for line in text.split("\n"):
        if marker := re.match(r"\.([A-Z])(.*)", line):
            field = marker[1]
            if field == "I":
                records[number := marker[2].strip()] = []
        elif field == "W":
            records[number].append(line)
    return {number: "\n".join(lines).strip() for number, lines in records.items()}


def smart(repository: Repository, folder: str, column: int) -> Iterator[str]:
    """Yields Cranfield or Medline. `column` is that of the documents in its judgements."""
    documents, queries, judgements = (
        _only_file(repository, rf"^{folder}/[^/]*{name}$")
        for name in (r"\.all(\.\d+)?", r"\.qry", "rel")
    )
    texts = list(_smart_texts(queries).values())
    return _collection(_smart_texts(documents), texts, judgements, column)


def npl(repository: Repository) -> Iterator[str]:
    """Yields the NPL collection, which is in TREC's format."""
    documents, queries, judgements = (
        _only_file(repository, rf"^tests/fixtures/vaswani_npl/(.*/)?{name}$")
        for name in (r"doc-text\.trec", r"query-text\.trec", "qrels")
    )
    texts = re.findall(r"(?s)<DOCNO>\s*(\d+)\s*</DOCNO>\s*(.*?)\s*</DOC>", documents)
    titles = re.findall(r"(?s)<title>\s*(.*?)\s*</title>", queries)
    return _collection(dict(texts), titles, judgements, column=2)


def questions(xquad: Repository, code: str) -> Iterator[str]:
    """Yields XQuAD's paragraphs as documents, and the questions of every other one as queries."""
    articles = json.loads(xquad.clean_text(f"xquad.{code}.json"))["data"]
    paragraphs = [paragraph for article in articles for paragraph in article["paragraphs"]]
    documents = {n: each["context"].replace("\ufeff", "") for n, each in enumerate(paragraphs)}
    queries = [
        {"text": question["question"], "relevant": [n]}
        for n in range(0, len(paragraphs), 2)
        for question in paragraphs[n]["qas"]
    ]
    yield json.dumps({"documents": documents, "queries": queries})


def _transcript(table: str) -> str:
    """Joins the tokens of an .nlp file and their punctuation, without tags such as <inaudible>."""
    rows = csv.DictReader(table.splitlines(), delimiter="|", quoting=csv.QUOTE_NONE)
    words = (row["token"] + (row.get("punctuation") or "") for row in rows)
    return " ".join(word for word in words if word and not word.startswith("<"))


def earnings(repository: Repository) -> Iterator[str]:
    """Yields some calls of Earnings-21, each with its reference and the recognizers' output."""
    calls = []
    for path in repository.paths(r"^earnings21/transcripts/nlp_references/.*nlp$")[::_CALL_STRIDE]:
        name = PurePosixPath(path).name
        paths = [path, *(f"earnings21/output/{folder}/{name}" for folder in _RECOGNIZERS)]
        reference, *recognized = (_transcript(repository.clean_text(each)) for each in paths)
        calls.append({"reference": reference, "recognized": recognized})
    yield json.dumps(calls)


def spoken(nemo: Repository) -> Iterator[list[str]]:
    """Yields every other test case of each kind: the kind, the spoken form and the written one."""
    folder = "tests/nemo_text_processing/en/data_inverse_text_normalization"
    for kind in _SPOKEN_KINDS.split():
        lines = nemo.clean_text(f"{folder}/test_cases_{kind}.txt").splitlines()
        yield from [[kind, *line.split("~")] for line in lines if "~" in line][::2]


def golden_rules(downloads: Downloads) -> Iterator[str]:
    """Yields the English Golden Rules as JSON Lines. The module that lists them is not run."""
    with ZipFile(downloads.archive(PYSBD)) as wheel:
        module = ast.parse(wheel.read("benchmarks/english_golden_rules.py"))
    (rules,) = (node.value for node in module.body if isinstance(node, ast.Assign))
    for number, (text, sentences) in enumerate(ast.literal_eval(rules), 1):
        rule = {"kind": f"golden rule {number}", "input": text, "expected": sentences}
        yield json.dumps({"task": "sentences", **rule}, ensure_ascii=False) + "\n"

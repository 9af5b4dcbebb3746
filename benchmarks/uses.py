"""python -m benchmarks.uses DATA/uses [JOB ...]: the normalizer at the jobs that it is used for.

The jobs are search, languages, transcripts and memory. The first three run beside what people
use instead.
"""

import gzip
import json
import random
import re
import string
import sys
import tracemalloc
from collections import Counter, defaultdict
from collections.abc import Callable
from importlib import import_module
from pathlib import Path
from statistics import mean
from typing import Any

import numpy as np

from nltk_ext.corpus import stopwords
from nltk_ext.metrics import word_error_rate
from nltk_ext.normalize import Normalizer
from spacy_textnorm.core.languages.rule_tables import language_name
from spacy_textnorm.core.stem.snowball import has_stemmer

from .common.timing import over_fresh, ratio

K1, B, TOP = 1.2, 0.75, 10  # BM25's usual constants, and the ranks that count
Analyzer = Callable[[str], list[str]]


def load(path: Path) -> Any:
    return json.loads(gzip.decompress(path.read_bytes()))


def _recipe(language: str = "english") -> Analyzer:
    """A regular expression, NLTK's stop words, and PyStemmer's Snowball stemmer."""
    stop, words = set(stopwords.words(language)), re.compile(r"\w+").findall
    stem = import_module("Stemmer").Stemmer(language).stemWords
    return lambda text: stem([word for word in words(text.lower()) if word not in stop])


def ndcg(analyze: Analyzer, collection: dict[str, Any]) -> float:
    """The normalized discounted cumulative gain of BM25's first results, in per cent."""
    numbers = np.array([int(number) for number in collection["documents"]])
    documents = [Counter(analyze(text)) for text in collection["documents"].values()]
    lengths = np.array([document.total() for document in documents])
    damping = K1 * (1 - B + B * lengths / lengths.mean())
    postings = defaultdict(list)
    for i, document in enumerate(documents):
        for term, count in document.items():
            postings[term].append((i, count))
    discounts, gains = 1 / np.log2(np.arange(TOP) + 2), []
    for query in collection["queries"]:
        scores = np.zeros(len(documents))
        for term in filter(postings.__contains__, analyze(query["text"])):
            at, counts = np.array(postings[term]).T
            rarity = np.log(1 + (len(documents) - len(at) + 0.5) / (len(at) + 0.5))
            scores[at] += rarity * counts * (K1 + 1) / (counts + damping[at])
        hits = np.isin(numbers[np.argsort(-scores, kind="stable")[:TOP]], query["relevant"])
        gains.append(discounts[hits].sum() / discounts[: len(set(query["relevant"]))].sum())
    return 100 * mean(gains)


def search(folder: Path) -> None:
    paths = sorted(folder.glob("*.search.json.gz"))
    collections = {path.name.partition(".")[0]: load(path) for path in paths}
    texts = {name: list(each["documents"].values()) for name, each in collections.items()}
    texts["all"] = [text for own in texts.values() for text in own]
    for name, own in texts.items():
        analyzers = Normalizer("search"), _recipe()
        speed = ratio(*(over_fresh(analyzer, own) for analyzer in analyzers))
        scored = [collections[name]] if name in collections else collections.values()
        ours, peer = (mean(ndcg(analyzer, each) for each in scored) for analyzer in analyzers)
        print(f"{name:10} nDCG@10 {ours:.2f}, the recipe {peer:.2f}; speed {speed:.1f}x")


def _letter_pairs(text: str) -> list[str]:
    """What search engines index in Chinese and Thai, when they have no segmenter."""
    runs = re.findall(r"([a-z0-9]+)|([\u0e00-\u0e7f\u4e00-\u9fff]+)", text.lower())
    return [t for word, run in runs for t in [run[i : i + 2] for i in range(len(run))] or [word]]


def languages(folder: Path) -> None:
    """Search in other languages, with whichever packages are installed."""
    for path in sorted(folder.glob("*.questions.json.gz")):
        code, collection = path.name.partition(".")[0], load(path)
        name = language_name(code, "benchmark")
        recipe = _recipe(name) if has_stemmer(name) else _letter_pairs
        ours, peer = (ndcg(f, collection) for f in (Normalizer("search", language=code), recipe))
        print(f"{code} nDCG@10 {ours:.1f}, the recipe {peer:.1f}")


def error_rates(folder: Path, normalize: Callable[[str], str]) -> list[float]:
    """Returns each recognizer's word error rate, in per cent."""
    calls = load(folder / "earnings.calls.json.gz")
    references = [call["reference"] for call in calls]
    by_recognizer = zip(*(call["recognized"] for call in calls))
    return [100 * word_error_rate(references, [*own], normalize=normalize) for own in by_recognizer]


def equal_pairs(folder: Path, normalize: Callable[[str], str]) -> float:
    """Returns the percentage of spoken forms that get the same words as their written form."""
    rows = (line.split("\t") for line in (folder / "spoken.tsv").read_text("utf-8").splitlines())
    return 100 * mean(normalize(a).split() == normalize(b).split() for _, a, b in rows)


def transcripts(folder: Path) -> None:
    calls, ours = load(folder / "earnings.calls.json.gz"), Normalizer("transcript").normalize
    whisper = import_module("whisper_normalizer.english").EnglishTextNormalizer()
    for name, normalize in {"none": str, "ours": ours, "Whisper's": whisper}.items():
        rates, equal = error_rates(folder, normalize), equal_pairs(folder, normalize)
        words = sum(len(normalize(call["reference"]).split()) for call in calls)
        each = ", ".join(f"{rate:.1f}" for rate in rates)
        print(f"{name:10} WER {mean(rates):.2f} ({each}) in {words} words; equal {equal:.0f}%")
    sentences = [s for call in calls for text in call["recognized"] for s in text.split(". ")]
    print(f"speed {ratio(over_fresh(ours, sentences), over_fresh(whisper, sentences)):.1f}x")


def memory(folder: Path) -> None:
    """The peak after 200,000 words that are all new, and after ten times as many."""
    chance = random.Random(0)
    for preset in ("search", "transcript"):
        normalizer, peaks = Normalizer(preset), []
        tracemalloc.start()
        for texts in (2_000, 18_000):
            for _ in range(texts):
                words = ("".join(chance.choices(string.ascii_letters, k=9)) for _ in range(99))
                normalizer(f"{' '.join(words)} {chance.random()}")
            peaks.append(tracemalloc.get_traced_memory()[1] / 1e6)
        tracemalloc.stop()
        print(
            f"{preset:10} peaks of {peaks[0]:.0f} and {peaks[1]:.0f} MB: {peaks[1] / peaks[0]:.2f}x"
        )


JOBS = {job.__name__: job for job in (search, languages, transcripts, memory)}

if __name__ == "__main__":
    for job in sys.argv[2:] or JOBS:
        JOBS[job](Path(sys.argv[1]))

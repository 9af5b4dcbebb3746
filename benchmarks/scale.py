"""python -m benchmarks.scale MEASURE: `textnorm run` on large inputs.

workers TEXT [MB]: two workers against one, on the text repeated to 100 MB.
formats TEXT [MB]: each output format's time, over that of the bare pipeline as a process.
record TEXT: the peak memory for the whole text as one record.
docbin TEXT: our DocBin writer's time and peak memory, over those of spaCy's own.
memory [MB]: the peak at 200 MB against that at 20 MB, on words that are all new.
service [REQUESTS]: the memory of a process that runs every step on 500,000 requests with new words.
"""

import json
import random
import resource
import string
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from itertools import cycle
from pathlib import Path

from spacy_textnorm.cli.run import FORMATS

from .common.timing import paragraphs, run_timed

_BARE_PIPELINE = """
import json, sys
from spacy_textnorm.corpus.run.recipe import Recipe
nlp = Recipe().build()
for line in open(sys.argv[1]):
    nlp(json.loads(line)["text"])
"""
_STOCK_DOCBIN = """
import json, sys
from spacy.tokens import DocBin
from spacy_textnorm.corpus.run.recipe import Recipe
nlp = Recipe().build()
docs = (nlp(json.loads(line)["text"]) for line in open(sys.argv[1]))
sys.stdout.buffer.write(DocBin(docs=docs, store_user_data=True).to_bytes())
"""


def _write(path: Path, texts: Iterator[str], megabytes: float) -> Path:
    with path.open("w") as file:
        while file.tell() < megabytes * 1e6:
            file.write(json.dumps({"text": next(texts)}) + "\n")
    return path


def _run(path: Path, *options: str) -> tuple[float, float]:
    return run_timed([sys.executable, "-m", "spacy_textnorm.cli", "run", str(path), *options])


def workers(folder: Path, text: str, megabytes: str = "100") -> None:
    path = _write(folder / "in.jsonl", cycle(paragraphs(Path(text))), float(megabytes))
    one, two = (_run(path, "--workers", count)[0] for count in "12")
    print(f"one worker {one:.1f} s, two {two:.1f} s: {one / two:.2f}x")


def formats(folder: Path, text: str, megabytes: str = "8") -> None:
    path = _write(folder / "in.jsonl", cycle(paragraphs(Path(text))), float(megabytes))
    start = time.perf_counter()
    subprocess.run([sys.executable, "-c", _BARE_PIPELINE, path], check=True)
    bare = time.perf_counter() - start
    for name in FORMATS:
        print(
            f"{name:8}{_run(path, '-f', name)[0] / bare:.2f}x the bare pipeline's time", flush=True
        )


def record(folder: Path, text: str) -> None:
    path = _write(folder / "in.jsonl", iter(["\n\n".join(paragraphs(Path(text)))]), 1e-6)
    for name in ("jsonl", "spacy"):
        peak = _run(path, "-f", name)[1]
        print(f"{name:8}{peak:.0f} MB for one record of {path.stat().st_size / 1e6:.1f} MB")


def docbin(folder: Path, text: str) -> None:
    texts = paragraphs(Path(text))
    for name, records in (("paragraphs", texts), ("one record", ["\n\n".join(texts)])):
        path = folder / "in.jsonl"
        path.write_text("".join(json.dumps({"text": record}) + "\n" for record in records))
        ours = _run(path, "-f", "spacy")
        stock = run_timed([sys.executable, "-c", _STOCK_DOCBIN, str(path)])
        print(f"{name}: {ours[0] / stock[0]:.2f}x the time, {ours[1] / stock[1]:.2f}x the memory")


def _new_words() -> Iterator[str]:
    """Words of 48 letters: each enters the caches and the vocabulary, and none is searched."""
    chance, letters = random.Random(0), str.maketrans("0123456789", "ghiklmnopr")
    while True:
        yield chance.randbytes(24 * 20).hex(" ", 24).translate(letters)


def memory(folder: Path, megabytes: str = "200") -> None:
    sizes = float(megabytes) / 10, float(megabytes)
    small, large = (_run(_write(folder / "in.jsonl", _new_words(), size))[1] for size in sizes)
    print(f"peaks of {small:.0f} and {large:.0f} MB for {sizes} MB of input: {large / small:.2f}x")


def service(folder: Path, requests: str = "500000") -> None:
    """Each request goes through both fronts. spaCy forgets its words only in a memory zone."""
    import spacy

    import nltk_ext
    from nltk_ext.normalize import Normalizer
    from nltk_ext.spell import SpellCorrector

    nlp = spacy.blank("en", config={"nlp": {"tokenizer": {"@tokenizers": "textnorm.Tokenizer.v1"}}})
    for step in ("sentencizer", "speller", "stemmer", "tagger", "lemmatizer", "normalizer"):
        nlp.add_pipe(f"textnorm_{step}")
    search, speller, chance = Normalizer("search"), SpellCorrector(), random.Random(0)
    for number in range(1, int(requests) + 1):
        word, name = ("".join(chance.choices(string.ascii_lowercase, k=7)) for _ in range(2))
        text = f"We recieved {number} {word}s from {name.title()}. They don't work."
        with nlp.memory_zone():
            doc = nlp(text)
            answer = [(t._.correction, t._.stem, t._.morphemes, t.lemma_, t.tag_) for t in doc]
        tagged = nltk_ext.pos_tag(nltk_ext.word_tokenize(speller.correct(text)))
        assert answer and tagged and search(text)
        if number % (int(requests) // 10) == 0:
            peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
            print(f"a peak of {peak:.0f} MB after {number:,} requests", flush=True)


MEASURES: dict[str, Callable[..., None]] = {
    measure.__name__: measure for measure in (workers, formats, record, docbin, memory, service)
}

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        MEASURES[sys.argv[1]](Path(scratch), *sys.argv[2:])

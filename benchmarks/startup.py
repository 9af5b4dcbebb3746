"""python -m benchmarks.startup: what the five components add to spaCy's start, and the size."""

import json
import subprocess
import sys
from pathlib import Path
from statistics import median

import nltk_ext
import spacy_textnorm

# A blank pipeline imports every installed factory, so ours are imported, and timed, first.
_PROBE = """
import importlib, json, pkgutil, re, time
peak = lambda: int(re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1]) / 1024
marks = [(time.perf_counter(), peak())]
mark = lambda: marks.append((time.perf_counter(), peak()))
import spacy
mark()
import spacy_textnorm.components as ours
for module in pkgutil.walk_packages(ours.__path__, ours.__name__ + "."):
    importlib.import_module(module.name)
mark()
nlp = spacy.blank("en")
mark()
for name in ("token_exceptions", "sentencizer", "speller", "stemmer", "lemmatizer"):
    nlp.add_pipe("textnorm_" + name)
doc = nlp("Dr. Ames saw two mice acress the street. They weren't runing!")
doc._.corrected, doc[4]._.stem
mark()
seconds, megabytes = ([b - a for a, b in zip(column, column[1:])] for column in zip(*marks))
print(json.dumps([sum(seconds[1::2]) / sum(seconds[::2]), sum(megabytes[1::2])]))
"""


def main() -> None:
    runs = [json.loads(subprocess.check_output([sys.executable, "-c", _PROBE])) for _ in range(7)]
    share, memory = map(median, zip(*runs))
    folders = (Path(str(package.__file__)).parent for package in (spacy_textnorm, nltk_ext))
    size = sum(
        path.stat().st_size for folder in folders for path in folder.rglob("*") if path.is_file()
    )
    print(f"start-up {share:.2f}x spaCy's; memory {memory:.0f} MB; size {size / 1e6:.1f} MB")


if __name__ == "__main__":
    main()

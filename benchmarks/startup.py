"""python -m benchmarks.startup [size]: what the five components add to spaCy's start.

With the argument `size`, it installs the package into an empty folder, and measures that.
"""

import json
import os
import subprocess
import sys
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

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
    with TemporaryDirectory() as folder:  # a first run writes the bytecode that an install has
        environment = {**os.environ, "PYTHONDONTWRITEBYTECODE": "", "PYTHONPYCACHEPREFIX": folder}
        command = [sys.executable, "-c", _PROBE]
        runs = [json.loads(subprocess.check_output(command, env=environment)) for _ in range(8)]
    share, memory = map(median, zip(*runs[1:]))
    print(f"start-up {share:.2f}x spaCy's; memory {memory:.0f} MB")


def installed_size() -> None:
    with TemporaryDirectory() as folder:
        options = ["--quiet", "--no-deps", "--compile", "--target", folder]
        root = Path(__file__).parents[1]
        subprocess.run([sys.executable, "-m", "pip", "install", *options, root], check=True)
        size = sum(path.stat().st_size for path in Path(folder).rglob("*") if path.is_file())
    print(f"installed, with its bytecode: {size / 1e6:.1f} MB")


if __name__ == "__main__":
    installed_size() if sys.argv[1:] == ["size"] else main()

"""Reads the ordinary files, with the checkout or with a release.

`python tests/corpus/readings.py FILE`, run outside the checkout with a release installed, adds to
FILE what that release makes of each file that it does not have yet.
"""

import hashlib
import json
import sys
import tempfile
from pathlib import Path

from nltk_ext.normalize import Normalizer
from nltk_ext.spell import SpellCorrector
from nltk_ext.tokenize import MaxMatchTokenizer, SentenceTokenizer, WordTokenizer
from spacy_textnorm.corpus.records import ReadOptions

try:
    from spacy_textnorm.corpus.read import reader
except ImportError:  # releases 0.1 and 0.2
    from spacy_textnorm.corpus import reader
try:
    from spacy_textnorm.corpus.inputs import find_inputs
except ImportError:  # release 0.1
    find_inputs = reader.find_inputs

_MAX_KEPT = 20  # records: of more, a digest is kept


def added(step, path):
    return Normalizer([(step, {"add": path})])._core.settings["steps"][0]["add"]


ENTRIES = {
    "words": lambda path: SpellCorrector(words=path)._core.settings["words"],
    "stop": lambda path: added("remove_stopwords", path),
    "fillers": lambda path: added("remove_disfluencies", path),
    "phrases": lambda path: WordTokenizer(phrases=path)._core.settings["phrases"],
    "abbreviations": lambda path: SentenceTokenizer(abbreviations=path).abbreviations,
    "dictionary": lambda path: list(MaxMatchTokenizer(path)._core.settings["dictionary"]),
}


def write(path, content):
    path.parent.mkdir(parents=True, exist_ok=True)
    if isinstance(content, dict):
        for name, inner in content.items():
            write(path / name, inner)
    else:
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return path


def records_of(path, options):
    items = reader.read_files(find_inputs([str(path)]), ReadOptions(**options or {}))
    return list(reader.strictly(items))


def entries_of(path):
    return ENTRIES[path.stem.partition("-")[0]](path)


def kept(values):
    """A list as the stored readings have it."""
    if len(values) <= _MAX_KEPT:
        return values
    return hashlib.sha256(json.dumps(values).encode()).hexdigest()


def reading(path, file, is_list):
    """The texts and the fields, or a list's entries."""
    write(path, file.content)
    if is_list:
        return {"texts": kept(entries_of(path))}
    records = records_of(path, file.options)
    return {"texts": kept([r.text for r in records]), "fields": kept([r.fields for r in records])}


def add_readings(stored, folder):
    from ordinary_files import FILES, LISTS

    readings = json.loads(stored.read_text("utf-8")) if stored.exists() else {}
    for name, file in (FILES | LISTS).items():
        if name not in readings:
            try:
                readings[name] = reading(folder / name, file, name in LISTS)
            except (ValueError, TypeError):
                readings[name] = None
            if readings[name] and readings[name]["texts"] != kept(file.texts):
                readings[name] = None
    lines = (f"{json.dumps(name)}: {json.dumps(found)}" for name, found in readings.items())
    stored.write_text("{\n" + ",\n".join(lines) + "\n}\n", "utf-8")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        add_readings(Path(sys.argv[1]), Path(scratch))

"""Trains the models of one language's package, and makes its word lists."""

import json
import textwrap
import warnings
from collections import Counter
from collections.abc import Callable, Iterable
from pathlib import Path
from tempfile import TemporaryDirectory

from nltk_ext.tag import Tagger
from nltk_ext.tokenize import WordTokenizer
from spacy_textnorm.core.languages import stop_words
from spacy_textnorm.core.languages.packages import offered
from spacy_textnorm.core.morphology.model import package_files
from spacy_textnorm.core.morphology.training.sources import from_files
from spacy_textnorm.core.normalize import compounds
from spacy_textnorm.core.segment.compounds import Compounds
from spacy_textnorm.core.segment.learned import model as words_model
from spacy_textnorm.core.treebank.examples import from_file

from ..corpora.folder import Folder
from .clauses import with_clauses
from .conversation import conversation
from .frequencies import readings
from .lexicon import refine
from .paradigms import Counts, Paradigms, lines_of, read_paradigms
from .table import Table
from .treebank import repaired, without_stray_lemmas

MAX_SIZE = 11.9  # megabytes for a package's data, so that all of it takes less than 12
_WORDS_BESIDE_A_TAGGER = 6  # megabytes
_LINE_LENGTH = 60  # characters
# A rarer word is left out of a dictionary, which would otherwise be too large.
_MIN_COUNT = {"ja": 30, "zh": 4}
_COMPOUND_PARTS = ("NOUN", "ADJ", "VERB")
_MIN_PART_USES = 200  # in a billion words. A rarer lemma is not taken for a part of a compound.


def build(code: str, corpora: Folder, lists: Folder) -> dict[str, bytes]:
    """Returns the package's data files by their names."""
    table, gives = Table.of(code), offered(code)
    counts = json.loads(lists.text(f"counts-{code}.json.gz"))
    files = {}
    with TemporaryDirectory() as name:
        scratch, treebank = Path(name), Path(name, "treebank.conllu")
        lines = list(repaired(corpora.text(f"languages/{code}/train.conllu.gz"), table))
        _write(treebank, lines)
        if "stop-words" in gives:
            files[stop_words.FILE] = _stop_words(table).encode()
        if "words" in gives:
            size = _WORDS_BESIDE_A_TAGGER if "tags" in gives else _room(files)
            files[words_model.FILE] = _words(code, table, treebank, counts, size)
        lexicon = None
        if "features" in gives:  # These languages have a lexicon.
            paradigms = read_paradigms(corpora.lines(f"languages/{code}/lexicon.tsv.xz"))
            refine(paradigms, table, counts, from_files([treebank]))
            text = "".join(without_stray_lemmas(lines, paradigms))
            _write(treebank, with_clauses(text) if table.has("verb-first-clauses") else [text])
            _write(lexicon := scratch / "lexicon.tsv", lines_of(paradigms))
            if "compounds" in gives:
                files[compounds.FILE] = _compound_lists(paradigms, counts).encode()
        if "tags" in gives:
            files |= package_files(_tagger(code, table, treebank, lexicon, _room(files)))
    return files


def _write(path: Path, lines: Iterable[str]) -> None:
    path.write_text("".join(lines), "utf-8", newline="\n")


def _room(files: dict[str, bytes]) -> float:
    return MAX_SIZE - sum(map(len, files.values())) / 1e6


def _tagger(code: str, table: Table, treebank: Path, lexicon: Path | None, size: float) -> bytes:
    model, talk = treebank.with_name("tagger.model"), treebank.with_name("conversation.conllu")
    with warnings.catch_warnings():  # In an unspaced script, it is meant to learn the given words.
        warnings.filterwarnings("ignore", "the tokenizer does not find the treebank's words")
        Tagger.train(treebank, language=code, lexicon=lexicon, max_size=size).save(model)
    if table.rows("conversation"):
        _write(talk, conversation(code, table, model))
        model = treebank.with_name("second.model")  # The first may still be mapped.
        Tagger.train([talk, treebank], language=code, lexicon=lexicon, max_size=size).save(model)
    return model.read_bytes()


def _words(code: str, table: Table, treebank: Path, counts: Counts, size: float) -> bytes:
    data: Path | list[list[str]] = treebank
    dictionary = {word: n for word, n in counts.items() if n >= _MIN_COUNT.get(code, 0)}
    if table.has("traditional-too"):
        # A copy stands beside its sentence, so that the trainer's folds keep them together.
        convert = _to_traditional()
        sentences = ([word.form for word in each] for each in from_file(treebank).sentences)
        data = [words for own in sentences for words in (own, list(map(convert, own)))]
        dictionary = {convert(word): count for word, count in dictionary.items()} | dictionary
    tokenizer = WordTokenizer.train(data, language=code, dictionary=dictionary, max_size=size)
    tokenizer.save(model := treebank.with_name("words.model"))
    return model.read_bytes()


def _to_traditional() -> Callable[[str], str]:
    from opencc import OpenCC

    return OpenCC("s2tw").convert


def _stop_words(table: Table) -> str:
    convert = _to_traditional() if table.has("traditional-too") else str
    text = "# A language model wrote these lists. A negation is removed only on request.\n"
    for section in ("stop words", "negations"):
        words = dict.fromkeys([*table.entries(section), *map(convert, table.entries(section))])
        text += f"\n[{section}]\n{textwrap.fill(' '.join(words), _LINE_LENGTH)}\n"
    return text


def _compound_lists(paradigms: Paradigms, counts: Counts) -> str:
    """Lists the common lemmas of content words with their uses, and the names that they spell."""
    uses: Counter[str] = Counter()
    for reading in readings(paradigms, counts):
        if reading.pos in _COMPOUND_PARTS and reading.lemma.isalpha():
            uses[reading.lemma] += round(reading.uses)
    parts = {lemma: count for lemma, count in sorted(uses.items()) if count >= _MIN_PART_USES}
    split = Compounds(parts).parts
    names = sorted(name for name, pos in paradigms if pos == "PROPN" and name not in parts)
    lines = ["[parts]", *(f"{lemma} {count}" for lemma, count in parts.items()), "", "[names]"]
    return "\n".join([*lines, *(name for name in names if len(split(name)) > 1), ""])

"""Scores a package's models on the development sentences, which they have not seen."""

from pathlib import Path
from tempfile import TemporaryDirectory

from spacy_textnorm.core.languages.packages import Package, offered
from spacy_textnorm.core.morphology import model as tagger_model
from spacy_textnorm.core.morphology.lemmatizer import Lemmatizer
from spacy_textnorm.core.morphology.tagger import Tagger
from spacy_textnorm.core.morphology.training.scores import scores_of
from spacy_textnorm.core.morphology.training.sources import from_files
from spacy_textnorm.core.morphology.training.trainer import own_tokenizer
from spacy_textnorm.core.segment.learned import model as words_model
from spacy_textnorm.core.tokens.tokenizer import Tokenizer
from spacy_textnorm.core.treebank.examples import from_file
from spacy_textnorm.core.treebank.folds import words_f1

from .table import Table
from .treebank import repaired

_NAMES = {"pos": "parts of speech", "features": "features", "lemma": "lemmas"}


def scores(code: str, folder: Path, conllu: str) -> dict[str, float]:
    """Returns what `textnorm train --dev` would print, for the models in a folder."""
    with TemporaryDirectory() as scratch:
        dev = Path(scratch, "dev.conllu")
        dev.write_text("".join(repaired(conllu, Table.of(code))), "utf-8")
        return _scores(code, folder, dev)


def _scores(code: str, folder: Path, dev: Path) -> dict[str, float]:
    found, has_words = {}, "words" in offered(code)
    if has_words:
        scan = Tokenizer(code, model=folder / words_model.FILE).scan
        found["words"] = words_f1(lambda text: scan(text).spans(), from_file(dev).sentences)
    if "tags" in offered(code):
        tagger = Tagger(tagger_model.open_packaged(Package(code, "", folder)))
        lemmatizer = Lemmatizer(tagger) if "lemma" in tagger.columns else None
        tokenize = None if has_words else own_tokenizer(code)
        own = scores_of(tagger, lemmatizer, from_files([dev]), tokenize)
        found |= {name: own[column] for column, name in _NAMES.items() if column in tagger.columns}
    return {name: round(score, 1) for name, score in found.items()}

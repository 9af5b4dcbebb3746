"""python -m benchmarks.hosts TREEBANK: en_core_web_sm's scores, with each way of adding ours."""

import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

import spacy
from spacy.language import Language
from spacy.tokens import DocBin
from spacy.training import Example
from spacy.training.converters import conllu_to_docs

from spacy_textnorm import use_tokenizer
from spacy_textnorm.core.io.files import read_text

from .common.figures import Figures, shown
from .common.pipelines import SMALL

SCORES = ("token_f", "tag_acc", "dep_uas", "lemma_acc")


def _lemmatizer(**config: Any) -> Callable[[Language], Any]:
    def change(nlp: Language) -> None:
        use_tokenizer(nlp).remove_pipe("lemmatizer")
        nlp.add_pipe("textnorm_lemmatizer", config=config)

    return change


CHANGES: dict[str, Callable[[Language], Any]] = {
    "stock": lambda nlp: None,
    "token_exceptions": lambda nlp: nlp.add_pipe("textnorm_token_exceptions", first=True),
    "use_tokenizer": use_tokenizer,
    "and our lemmatizer": _lemmatizer(),
    "with overwrite=False": _lemmatizer(overwrite=False),
    "with use_tags=False": _lemmatizer(use_tags=False),
}


def scores_with(name: str, path: Path) -> Figures:
    """Scores the pipeline on a treebank after one of `CHANGES`."""
    gold = DocBin(docs=conllu_to_docs(read_text(path), n_sents=1, no_print=True))
    CHANGES[name](nlp := spacy.load(SMALL, exclude=["ner"]))
    scores = nlp.evaluate([Example(nlp.make_doc(d.text), d) for d in gold.get_docs(nlp.vocab)])
    return {score: 100 * scores[score] for score in SCORES}


def main(path: str) -> None:
    for name in CHANGES:
        print(f"{name:24}", shown(scores_with(name, Path(path)), digits=2), flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])

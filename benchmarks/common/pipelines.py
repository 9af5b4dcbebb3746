"""spaCy's trained pipelines, as peers. The benchmarks run those that are installed."""

from collections.abc import Iterator

import spacy

from spacy_textnorm.compare.tools import installed_pipelines

SMALL, TRANSFORMER = "en_core_web_sm", "en_core_web_trf"
UNUSED = ["parser", "ner"]  # Tags and lemmas do without these components.
# conda-forge's Russian pipeline names pymorphy2, which does not run on Python 3.11.
_CONFIGS = {"ru": {"components.lemmatizer.mode": "pymorphy3"}}


def trained(code: str, without: list[str]) -> Iterator[tuple[str, spacy.Language]]:
    """Yields each of a language's pipelines with its name, less some components."""
    for name in installed_pipelines(code):
        yield name, spacy.load(name, exclude=without, config=_CONFIGS.get(code, {}))


def words_of(nlp: spacy.Language, text: str) -> list[str]:
    return [token.text for token in nlp.make_doc(text)]

"""Runs the engines of the plain pipeline with no Docs, so that spaCy is not even imported.

The engines are those of the components, and are given the same arrays. A test holds the two to the
same output.
"""

import threading
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any

import numpy as np

from ...core import engines
from ...core.edits import apply
from ...core.native._cache import WordCache
from ...core.sections import is_one_section, sections
from ...core.sentences.splitter import SentenceSplitter, open_splitter
from ...core.spell.corrector import Corrector
from ...core.spell.shares import changed_tokens
from ...core.stem.porter import Porter
from ...core.stem.snowball import Snowball
from ...core.tagger.annotation import Annotation
from ...core.tokens._arrays import Strings, mark_starts, token_table
from ...core.tokens.tokenizer import Tokenizer, words_package
from ...results import Correction
from ..annotated import AnnotatedText
from .columns import Columns, joined
from .recipe import Recipe

MAX_STRINGS = 300_000  # They are all dropped at this size.
# A worker of Dask may have threads, and the tagger notes a word's number in only one store.
_ONE_THREAD = threading.Lock()
_ORTH, _SENT_START, _SPACY, _IDX, _LENGTH, _IS_SPACE = range(6)  # the columns of a `token_table`


class PlainAnnotator:
    """Does what an Annotator does, for a recipe that `is_plain`."""

    def __init__(self, recipe: Recipe) -> None:
        self.language = code = recipe.language_code()
        self._tokenizer = Tokenizer(code, model=recipe.words, package=words_package(code))
        self._splitter = open_splitter(recipe.sentences, language=code)
        steps = recipe.optional_steps()
        self._speller = Corrector() if "spelling" in steps else None
        self._stemmer: Porter | Snowball | None = None
        if "stems" in steps:
            self._stemmer = Porter() if engines.is_english(code) else Snowball(code)
        self._tagger = engines.tagger_for(code, recipe.model) if recipe.tags else None
        self._lemmatizer: engines.Lemmatizer | None = None
        if "lemmas" in steps:
            self._lemmatizer = engines.lemmatizer_for(code, model=recipe.model)
        self._labels = _labels(self._tagger) if self._tagger else {}
        self._forget_strings()

    def _forget_strings(self) -> None:
        self._strings = Strings()
        self._hashes = WordCache(self._strings.add)

    def splitter(self) -> SentenceSplitter:
        return self._splitter

    def annotate(self, texts: Sequence[str]) -> Iterator[AnnotatedText]:
        """An error comes when its own text is asked for."""
        if all(map(is_one_section, texts)):
            # After an error each text is taken alone, to find the one at fault.
            with _ONE_THREAD, suppress(ValueError):
                return iter(self._annotated(texts))
        return map(self._in_sections, texts)

    def _in_sections(self, text: str) -> AnnotatedText:
        with _ONE_THREAD:
            return joined(text, ((at, self._annotated([part])[0]) for at, part in sections(text)))

    def _annotated(self, texts: Sequence[str]) -> list[AnnotatedText]:
        """Takes all the texts through each step in turn, so that its model stays in the cache."""
        if len(self._strings) > MAX_STRINGS:
            self._forget_strings()
        strings = self._strings
        tables = [token_table(self._tokenizer.scan_for_user(t), self._hashes) for t in texts]
        for text, table in zip(texts, tables):
            starts = table[:, _IDX].copy()
            mark_starts(starts, self._splitter.spans(text))
            table[:, _SENT_START] = starts
        results = [Columns(text, table, strings) for text, table in zip(texts, tables)]
        if self._speller:
            for text, table, columns in zip(texts, tables, results):
                self._correct(self._speller.review(text), text, table, columns)
        for table, columns in zip(tables, results):
            self._add_lemmas_stems_and_tags(table[:, :_IDX], columns)
        return [columns.finish() for columns in results]

    def _correct(
        self, found: list[Correction], text: str, table: np.ndarray, columns: Columns
    ) -> None:
        """Adds the corrections, and puts them in the table for the tagger and the lemmatizer."""
        changed = changed_tokens(text, found, table[:, _IDX], table[:, _LENGTH]) if found else {}
        corrected = apply(text, ((c.start, c.end, c.corrected) for c in found)) if found else text
        columns.add_corrections(changed, corrected)
        for i, word in changed.items():
            if word:  # A word that was joined to the previous one keeps its own tag and lemma.
                table[i, _ORTH] = self._strings.add(word)

    def _add_lemmas_stems_and_tags(self, rows: np.ndarray, columns: Columns) -> None:
        tags, annotations = None, None
        if self._tagger:  # The lemmas follow the tags, though their column comes first.
            tags, annotations = self._tagger.annotate(rows, self._strings)
        if self._lemmatizer:
            columns.add_hashed("lemma", self._lemmatizer.column(rows, self._strings, tags))
        if self._stemmer:
            columns.add_stems(self._stemmer)
        if annotations is not None:
            kept = annotations[columns.kept]
            columns.tokens |= {name: own[kept].tolist() for name, own in self._labels.items()}


def _labels(tagger: engines.Tagger) -> dict[str, Any]:
    """Returns each column's label for each annotation. What the model never learned is blank."""
    table = np.array(tagger.annotations, object)
    tag, pos, morph = (
        own if name in tagger.columns else np.full(len(own), "", object)
        for name, own in zip(Annotation._fields, table.T)
    )
    return {"pos": pos, "tag": tag, "morph": morph}

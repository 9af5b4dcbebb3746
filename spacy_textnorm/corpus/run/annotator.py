"""Runs a spaCy pipeline on a text, and turns the Doc into plain columns."""

import gc
from collections.abc import Iterable, Iterator, Sequence
from itertools import compress

from spacy.attrs import IDX, IS_SPACE, LEMMA, LENGTH, MORPH, ORTH, POS, SENT_START, SPACY, TAG
from spacy.language import Language
from spacy.tokens import Doc

from ...components.attributes import corrections, extensions
from ...components.attributes.doc_cache import text_of
from ...components.base import language_of
from ...components.sentencizer import Sentencizer
from ...core.sections import is_one_section, sections
from ...core.sentences.splitter import SentenceSplitter
from ...core.tokens._arrays import strings_of
from ..annotated import AnnotatedText
from .columns import Columns, joined
from .recipe import Recipe

MAX_STRINGS = 300_000  # a vocabulary only grows, so the pipeline is made afresh at this size
_ZERO_WIDTH_SPACE = "\u200b"  # It separates our tokens, though spaCy does not call it a space.


class Annotator:
    def __init__(self, recipe: Recipe) -> None:
        self._recipe, self.nlp = recipe, recipe.build()
        self.language = language_of(self.nlp)
        self._size = len(self.nlp.vocab.strings)
        self._has = set(self.nlp.pipe_factories.values())
        self._has_lemmas = any(name.endswith("lemmatizer") for name in self._has)
        self._is_ours = all(name.startswith("textnorm_") for name in self._has)
        self._optional = () if self._is_ours else ("lemma", "pos", "tag")
        self._has_tags = bool(recipe.tags) or "textnorm_tagger" in self._has
        self.nlp("")  # options that name files are checked on first use

    def splitter(self) -> SentenceSplitter:
        """The pipeline's own, if it has one."""
        own = (pipe.engine for _, pipe in self.nlp.pipeline if isinstance(pipe, Sentencizer))
        return next(own, None) or SentenceSplitter(self.language)

    def _pipeline(self) -> Language:
        if len(self.nlp.vocab.strings) > self._size + MAX_STRINGS:
            del self.nlp
            gc.collect()
            self.nlp = self._recipe.build()
        return self.nlp

    def doc(self, text: str) -> Doc:
        return self._pipeline()(text)

    def docs(self, text: str) -> Iterator[tuple[int, Doc]]:
        """The Doc of each section of a text, with its offset.

        A Doc takes 130 bytes a token, so the plain pipeline reads a long text in sections.
        """
        for offset, section in sections(text) if self._recipe.is_plain else [(0, text)]:
            yield offset, self.doc(section)

    def docs_of_each(self, texts: Sequence[str]) -> Iterator[Iterable[tuple[int, Doc]]]:
        """What `docs` gives for each text. An error comes when its own text is asked for.

        Short texts go through the pipeline together. But another's component may fail for a whole
        batch, so a pipeline that has one takes a text at a time.
        """
        is_batched = [self._is_ours and is_one_section(text) for text in texts]
        batched = self._pipeline().pipe(compress(texts, is_batched))
        for text, is_in_batch in zip(texts, is_batched):
            yield [(0, next(batched))] if is_in_batch else self.docs(text)

    def annotate(self, texts: Sequence[str]) -> Iterator[AnnotatedText]:
        return map(self._annotated, texts, self.docs_of_each(texts))

    def _annotated(self, text: str, docs: Iterable[tuple[int, Doc]]) -> AnnotatedText:
        return joined(text, ((offset, self._columns(doc)) for offset, doc in docs))

    def _columns(self, doc: Doc) -> AnnotatedText:
        table = doc.to_array([ORTH, SENT_START, SPACY, IDX, LENGTH, IS_SPACE])
        if _ZERO_WIDTH_SPACE in text_of(doc):
            words = strings_of(table[:, 0], doc.vocab.strings)
            table[:, -1] = [not word.replace(_ZERO_WIDTH_SPACE, "").strip() for word in words]
        columns = Columns(text_of(doc), table, doc.vocab.strings)
        if "textnorm_speller" in self._has:
            columns.add_corrections(corrections.changed_tokens(doc), corrections.corrected(doc))
        lemmas = doc.to_array(LEMMA)
        if self._has_lemmas or (
            "lemmas" not in self._recipe.without and lemmas[columns.kept].any()
        ):
            columns.add_hashed("lemma", lemmas)
        if "textnorm_stemmer" in self._has:
            columns.add_stems(extensions.stemmer_of(doc))
        self._add_optional(doc, columns)
        return columns.finish(self._optional)

    def _add_optional(self, doc: Doc, columns: Columns) -> None:
        tokens, results = columns.tokens, columns.results
        for name, attribute in (("pos", POS), ("tag", TAG), ("morph", MORPH)):
            if self._has_tags or (
                name in self._optional and len(doc) and doc.has_annotation(attribute)
            ):
                columns.add_hashed(name, doc.to_array(attribute))
        if self._has_tags:  # spaCy stores "no features" as an underscore
            tokens["morph"] = ["" if value == "_" else value for value in tokens["morph"]]
        for name, factory in (("normalized", "normalizer"), ("subwords", "subwords")):
            if f"textnorm_{factory}" in self._has:
                tokens[name] = [doc[i]._.get(name) for i in columns.kept.tolist()]
        if "textnorm_normalizer" in self._has:
            results["normalized"] = doc._.normalized
        if "textnorm_patterns" in self._has:
            results["spans"] = [
                {"label": s.label_, "text": s.text, "start": s.start_char, "end": s.end_char}
                for group in doc.spans.values()
                for s in group
            ]

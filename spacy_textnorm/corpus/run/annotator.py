"""Runs a pipeline on a text, and turns the Doc into plain columns."""

import gc
from array import array
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, compress, pairwise
from typing import Any

import numpy as np
from spacy.attrs import IDX, IS_SPACE, LEMMA, LENGTH, MORPH, ORTH, POS, SENT_START, TAG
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
from .recipe import Recipe

MAX_STRINGS = 300_000  # a vocabulary only grows, so the pipeline is made afresh at this size


class Annotator:
    def __init__(self, recipe: Recipe) -> None:
        self._recipe, self.nlp = recipe, recipe.build()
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
        return next(own, None) or SentenceSplitter(language_of(self.nlp))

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
        is_plain = self._recipe.config is None and self._recipe.steps is None
        for offset, section in sections(text) if is_plain else [(0, text)]:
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
        parts = ((offset, self._columns(doc)) for offset, doc in docs)
        first = next(parts)
        second = next(parts, None)
        return first[1] if second is None else _joined(text, chain([first, second], parts))

    def _columns(self, doc: Doc) -> AnnotatedText:
        strings, kept = doc.vocab.strings, _visible(doc)
        words = strings_of(doc.to_array(ORTH)[kept], strings)
        starts = doc.to_array(IDX)[kept].view(np.int64)
        ends = starts + doc.to_array(LENGTH)[kept].view(np.int64)
        tokens: dict[str, Any] = {"text": words, "start": starts, "end": ends}
        results: dict[str, Any] = {}
        fixed = words
        if "textnorm_speller" in self._has:
            fixed = tokens["correction"] = words.copy()
            for i, word in corrections.changed_tokens(doc).items():
                if (at := kept.searchsorted(i)) < len(kept) and kept[at] == i:
                    fixed[at] = word
            results["corrected"] = corrections.corrected(doc)
        lemmas = doc.to_array(LEMMA)[kept]
        if self._has_lemmas or ("lemmas" not in self._recipe.without and lemmas.any()):
            tokens["lemma"] = strings_of(lemmas, strings)
        if "textnorm_stemmer" in self._has:
            tokens["stem"] = list(map(extensions.stemmer_of(doc).stem, fixed))
        self._add_optional(doc, kept, tokens, results)
        opened = (doc.to_array(SENT_START) == 1).cumsum()[kept]
        inner = ((opened[1:] != opened[:-1]).nonzero()[0] + 1).tolist()
        sentences = list(pairwise([0, *inner, len(kept)])) if words else []
        spans = [(starts.item(first), ends.item(last - 1)) for first, last in sentences]
        return AnnotatedText(text_of(doc), tokens, sentences, results, spans, self._optional)

    def _add_optional(
        self, doc: Doc, kept: np.ndarray, tokens: dict[str, Any], results: dict[str, Any]
    ) -> None:
        for name, attribute in (("pos", POS), ("tag", TAG), ("morph", MORPH)):
            if self._has_tags or (
                name in self._optional and len(doc) and doc.has_annotation(attribute)
            ):
                tokens[name] = strings_of(doc.to_array(attribute)[kept], doc.vocab.strings)
        if self._has_tags:  # spaCy stores "no features" as an underscore
            tokens["morph"] = ["" if value == "_" else value for value in tokens["morph"]]
        for name, factory in (("normalized", "normalizer"), ("subwords", "subwords")):
            if f"textnorm_{factory}" in self._has:
                tokens[name] = [doc[i]._.get(name) for i in kept.tolist()]
        if "textnorm_normalizer" in self._has:
            results["normalized"] = doc._.normalized
        if "textnorm_patterns" in self._has:
            results["spans"] = [
                {"label": s.label_, "text": s.text, "start": s.start_char, "end": s.end_char}
                for group in doc.spans.values()
                for s in group
            ]


def _joined(text: str, parts: Iterable[tuple[int, AnnotatedText]]) -> AnnotatedText:
    """One text's annotations from those of its sections, each let go as soon as it is added."""
    whole = AnnotatedText(text, {"text": [], "start": array("q"), "end": array("q")}, [], {}, [])
    for offset, part in parts:
        count = len(whole.tokens["text"])
        whole.sentences += [(count + a, count + b) for a, b in part.sentences]
        whole.spans += [(offset + a, offset + b) for a, b in part.spans]
        for name, column in part.tokens.items():
            values = (offset + column).tolist() if name in ("start", "end") else column
            whole.tokens.setdefault(name, []).extend(values)
        for name, result in part.results.items():
            whole.results.setdefault(name, []).append(result)
    whole.tokens |= {name: np.frombuffer(whole.tokens[name], np.int64) for name in ("start", "end")}
    whole.results = {name: "".join(pieces) for name, pieces in whole.results.items()}
    return whole


def _visible(doc: Doc) -> np.ndarray:
    """The numbers of the tokens that are not white space."""
    if "\u200b" not in text_of(doc):
        return (doc.to_array(IS_SPACE) == 0).nonzero()[0]
    words = strings_of(doc.to_array(ORTH), doc.vocab.strings)
    return np.flatnonzero([bool(word.strip().strip("\u200b").strip()) for word in words])

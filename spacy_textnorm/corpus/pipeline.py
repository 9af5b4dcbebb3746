"""The pipeline that a command runs, and a Doc's annotations as plain columns."""

import gc
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path
from typing import Any

import spacy
from spacy.attrs import IDX, LEMMA, ORTH, SENT_START
from spacy.language import Language
from spacy.tokens import Doc

from ..components import corrections, extensions
from ..components.base import language_of
from ..components.notes import text_of
from ..components.sentencizer import Sentencizer
from ..core.files import read_text
from ..core.language import language_code
from ..core.sentences.splitter import SentenceSplitter
from ..core.tokens._arrays import strings_of
from .records import LONGEST_RECORD

MOST_STRINGS = 300_000  # a vocabulary only grows, so the pipeline is made afresh at this size
OPTIONAL_STEPS = {  # they are for English alone
    "spelling": "textnorm_speller",
    "stems": "textnorm_stemmer",
    "lemmas": "textnorm_lemmatizer",
}


@dataclass(frozen=True)
class Recipe:
    """How to make the pipeline. `config` is a .cfg file, a saved pipeline or a package's name."""

    config: str | None = None
    language: str = "english"
    steps: tuple[str, ...] | None = None
    without: tuple[str, ...] = ()  # of OPTIONAL_STEPS

    def build(self) -> Language:
        if self.config is None:
            code = language_code(self.language, "command")
            tokenizer = {"tokenizer": {"@tokenizers": "textnorm.Tokenizer.v1"}}
            nlp = spacy.blank(code, config={"nlp": tokenizer})
            nlp.add_pipe("textnorm_sentencizer")
            for step, factory in OPTIONAL_STEPS.items():
                if code == "en" and step not in self.without:
                    nlp.add_pipe(factory)
        elif Path(self.config).is_file():
            config = spacy.util.load_config_from_str(read_text(self.config))
            nlp = spacy.util.load_model_from_config(config, auto_fill=True)
        elif Path(self.config).is_dir() or spacy.util.is_package(self.config):
            nlp = spacy.load(self.config)
        else:
            raise FileNotFoundError(f"{self.config}: no such config file, folder or package")
        unwanted = [OPTIONAL_STEPS[step] for step in self.without]
        unwanted += ["lemmatizer", "trainable_lemmatizer"] * ("lemmas" in self.without)
        for name, factory in list(nlp.pipe_factories.items()):
            if factory in unwanted:
                nlp.remove_pipe(name)
        if self.steps is not None:
            if "textnorm_normalizer" in nlp.pipe_names:
                nlp.remove_pipe("textnorm_normalizer")
            nlp.add_pipe("textnorm_normalizer", config={"steps": list(self.steps)})
        if all(name.startswith("textnorm_") for name in nlp.pipe_factories.values()):
            nlp.max_length = LONGEST_RECORD  # spaCy's own limit guards its neural components
        return nlp


@dataclass
class Annotated:
    """A Doc without its white-space tokens. Offsets are into `text`."""

    text: str
    tokens: dict[str, list[Any]]  # a list for each attribute that the pipeline sets
    sentences: list[tuple[int, int]]  # ranges of tokens
    results: dict[str, Any]  # attributes of the whole text
    optional: tuple[str, ...] = ()  # attributes that the pipeline may set on other texts

    def sentence_texts(self) -> list[str]:
        starts, ends = self.tokens["start"], self.tokens["end"]
        return [self.text[starts[first] : ends[last - 1]] for first, last in self.sentences]


class Annotator:
    def __init__(self, recipe: Recipe) -> None:
        self._recipe, self.nlp = recipe, recipe.build()
        self._size = len(self.nlp.vocab.strings)
        self._has = set(self.nlp.pipe_factories.values())
        self._has_lemmas = any(name.endswith("lemmatizer") for name in self._has)
        is_ours = all(name.startswith("textnorm_") for name in self._has)
        self._optional = () if is_ours else ("lemma", "pos", "tag")
        self.nlp("")  # options that name files are checked on first use

    def splitter(self) -> SentenceSplitter:
        """The pipeline's own, if it has one."""
        own = (pipe.engine for _, pipe in self.nlp.pipeline if isinstance(pipe, Sentencizer))
        return next(own, None) or SentenceSplitter(language_of(self.nlp))

    def doc(self, text: str) -> Doc:
        if len(self.nlp.vocab.strings) > self._size + MOST_STRINGS:
            del self.nlp
            gc.collect()
            self.nlp = self._recipe.build()
        return self.nlp(text)

    def annotate(self, text: str) -> Annotated:
        doc = self.doc(text)
        rows = doc.to_array([ORTH, IDX, LEMMA, SENT_START])
        words = strings_of(rows[:, 0], doc.vocab.strings)
        kept = [i for i, word in enumerate(words) if word.strip().strip("\u200b").strip()]
        opened = (rows[:, 3] == 1).cumsum()[kept].tolist()
        words, rows = [words[i] for i in kept], rows[kept]
        starts = rows[:, 1].tolist()
        tokens = {
            "text": words,
            "start": starts,
            "end": [a + len(w) for a, w in zip(starts, words)],
        }
        results: dict[str, Any] = {}
        fixed = words
        if "textnorm_speller" in self._has:
            changed = corrections.changed_tokens(doc)
            fixed = tokens["correction"] = [changed.get(i, word) for i, word in zip(kept, words)]
            results["corrected"] = corrections.corrected(doc)
        if self._has_lemmas or (rows[:, 2].any() and "lemmas" not in self._recipe.without):
            tokens["lemma"] = strings_of(rows[:, 2], doc.vocab.strings)
        if "textnorm_stemmer" in self._has:
            tokens["stem"] = list(map(extensions.stemmer_of(doc).stem, fixed))
        self._add_optional(doc, kept, tokens, results)
        firsts = [i for i in range(len(kept)) if not i or opened[i] != opened[i - 1]]
        sentences = list(pairwise([*firsts, len(kept)]))
        return Annotated(text_of(doc), tokens, sentences, results, self._optional)

    def _add_optional(
        self, doc: Doc, kept: list[int], tokens: dict[str, Any], results: dict[str, Any]
    ) -> None:
        for name, attribute in (("pos", "POS"), ("tag", "TAG")):
            if doc.has_annotation(attribute) and len(doc):
                tokens[name] = [getattr(doc[i], f"{name}_") for i in kept]
        for name, factory in (("normalized", "normalizer"), ("subwords", "subwords")):
            if f"textnorm_{factory}" in self._has:
                tokens[name] = [doc[i]._.get(name) for i in kept]
        if "textnorm_normalizer" in self._has:
            results["normalized"] = doc._.normalized
        if "textnorm_patterns" in self._has:
            results["spans"] = [
                {"label": s.label_, "text": s.text, "start": s.start_char, "end": s.end_char}
                for group in doc.spans.values()
                for s in group
            ]

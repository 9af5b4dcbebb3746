"""What NLTK's Punkt tokenizer and perceptron tagger become if they are loaded under the patch."""

import warnings
from collections.abc import Iterable, Iterator
from functools import cache, lru_cache
from typing import Any

import nltk
from nltk.tag import PerceptronTagger
from nltk.tokenize.punkt import PunktLanguageVars, PunktParameters, PunktTokenizer

from spacy_textnorm.core.english.tags import PENN
from spacy_textnorm.core.languages.rule_tables import is_language, language_name, load_language
from spacy_textnorm.core.sentences.splitter import SentenceSplitter

from .tag import pos_tag

_PUNKT_MARKS = {
    name: getattr(PunktLanguageVars, name) for name in ("sent_end_chars", "internal_punctuation")
}


def load_as(stand_in: Any, original: Any, host: Any, *arguments: Any, **options: Any) -> None:
    """Gives one of NLTK's objects our class, if we have the model that it was asked to load."""
    if isinstance(host, stand_in) or not stand_in.has_model(*arguments, **options):
        return original(host, *arguments, **options)
    host.__class__ = _combined(host.__class__, stand_in)
    host.load_ours(*arguments, **options)


@cache
def _combined(kind: type, stand_in: type) -> type:
    """A user's subclass keeps its own methods, and finds ours through `super()`."""
    return stand_in if issubclass(stand_in, kind) else type(kind.__name__, (kind, stand_in), {})


class Punkt(PunktTokenizer):
    """Our splitter. As in Punkt, what is added to `_params.abbrev_types` is an abbreviation."""

    _ours: str | None = None  # the language; or None, once one of Punkt's own models is loaded

    @staticmethod
    def has_model(lang: str = "english") -> bool:
        return is_language(lang)

    def load_ours(self, lang: str = "english") -> None:
        self._lang = self._ours = language_name(lang, "splitter")
        self._params = PunktParameters()
        self._params.abbrev_types.update(_abbreviations(self._ours))

    def load_lang(self, lang: str = "english") -> None:
        if self.has_model(lang):
            return self.load_ours(lang)
        super().load_lang(lang)
        self._ours = None

    def span_tokenize(
        self, text: str, realign_boundaries: bool = True
    ) -> Iterator[tuple[int, int]]:
        if self._ours is None:
            return super().span_tokenize(text, realign_boundaries)
        self._warn_of_ignored_settings()
        added = frozenset(self._params.abbrev_types) - _abbreviations(self._ours)
        return iter(_splitter(self._ours, added).spans(text))

    def _warn_of_ignored_settings(self) -> None:
        marks = self._lang_vars
        has_own_marks = any(getattr(marks, name) != usual for name, usual in _PUNKT_MARKS.items())
        if has_own_marks or type(marks) is not PunktLanguageVars:
            _warn_of_ignored("the sentence tokenizer's _lang_vars")
        for name in ("collocations", "sent_starters", "ortho_context"):
            if getattr(self._params, name):
                _warn_of_ignored(f"the sentence tokenizer's _params.{name}")


def _warn_of_ignored(setting: str) -> None:
    warnings.warn(
        f"{setting} has no effect under patch_nltk: for NLTK's own model, make the object without "
        "the patch",
        stacklevel=3,
    )


@cache
def _abbreviations(language: str) -> frozenset[str]:
    """As Punkt lists them, without their last period."""
    sections = load_language(language).sections
    listed = (word for name in ("abbreviations", "titles") for word in sections.get(name, ()))
    return frozenset(word.removesuffix(".") for word in listed)


@lru_cache(32)
def _splitter(language: str, added: frozenset[str]) -> SentenceSplitter:
    words = [word for word in added if len(word.split()) == 1 and word.strip(". ")]
    return SentenceSplitter(language, sorted(words))  # Punkt could never match the others


class Perceptron(PerceptronTagger):
    """Our tagger. What needs the perceptron's own weights loads them first, from NLTK's data."""

    _is_ours = False

    @staticmethod
    def has_model(lang: str = "eng", loc: Any = None) -> bool:
        return lang == "eng" and loc is None

    def load_ours(self, *arguments: Any, **options: Any) -> None:
        self._is_ours, self.classes = True, set(PENN)

    def load_from_json(self, *arguments: Any, **options: Any) -> None:
        if self.has_model(*arguments, **options):
            return self.load_ours()
        super().load_from_json(*arguments, **options)
        self._is_ours = False

    def _load_weights(self) -> None:
        if self._is_ours:
            # With the paths given, this is NLTK's own search, and it raises NLTK's own advice.
            nltk.data.find("taggers/averaged_perceptron_tagger_eng/", nltk.data.path)
            super().load_from_json("eng")
            self._is_ours = False

    def tag(
        self, tokens: Iterable[str], return_conf: bool = False, use_tagdict: bool = True
    ) -> Any:
        if self._is_ours and not return_conf:
            if use_tagdict and self.tagdict:
                _warn_of_ignored("the tagger's tagdict")
            return pos_tag(tokens)
        self._load_weights()
        return super().tag(tokens, return_conf, use_tagdict)

    def train(self, *arguments: Any, **options: Any) -> None:
        self._load_weights()
        super().train(*arguments, **options)

    def save_to_json(self, *arguments: Any, **options: Any) -> None:
        self._load_weights()
        super().save_to_json(*arguments, **options)

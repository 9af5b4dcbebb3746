"""What spaCy asks of any tokenizer, and its place in the pipeline's config."""

import configparser
import os
import weakref
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from spacy.language import Language
from spacy.scorer import Scorer
from spacy.tokens import Doc
from spacy.training import Example
from thinc.api import Config

from .base import Engine, Stored

# spaCy's own tokenizer loads any mapping, and with no rules in it splits at white space alone. It
# compiles this entry, and fails with a message that quotes the group's name.
_TRIPWIRE = {
    "prefix_search": "(?P<this was saved by a tokenizer of spacy-textnorm, but the config names "
    "another: call spacy_textnorm.use_tokenizer(nlp) before saving>)"
}


class DocMaker(Stored[Engine]):
    REGISTERED: str  # the name by which a config asks for it
    _nlp: "weakref.ref[Language] | None" = None  # a pickle has none

    def __init__(self, nlp: Language, **options: Any) -> None:
        self.vocab = nlp.vocab
        self._nlp = weakref.ref(nlp)
        super().__init__(options)

    def __call__(self, text: str) -> Doc:
        raise NotImplementedError

    def pipe(self, texts: Iterable[str], batch_size: int = 1000) -> Iterator[Doc]:
        return map(self, texts)

    def score(self, examples: Iterable[Example], **options: Any) -> dict[str, Any]:
        return Scorer.score_tokenization(examples)

    def enter_config(self, nlp: Language) -> None:
        """An option that a config file would garble is left to the saved state, which has all."""
        options = {name: v for name, v in _plain(self._options).items() if _survives_saving(v)}
        nlp.config["nlp"]["tokenizer"] = {"@tokenizers": self.REGISTERED, **options}

    def _state(self) -> dict[str, Any]:
        """spaCy saves the config after the tokenizer, so one that was only assigned can mend it."""
        nlp = self._nlp() if self._nlp else None
        if nlp is not None and nlp.tokenizer is self:
            if nlp.config["nlp"]["tokenizer"].get("@tokenizers") == "spacy.Tokenizer.v1":
                self.enter_config(nlp)
        return super()._state() | _TRIPWIRE

    def __getstate__(self) -> dict[str, Any]:
        return super().__getstate__() | {"_nlp": None}


def _survives_saving(value: Any) -> bool:
    """A mapping becomes a section of an INI file, where a key such as ":)" cannot stand.

    A dollar sign is doubled in it.
    """
    if not isinstance(value, dict):
        return True
    try:
        saved = Config({"tokenizer": {"option": value}}).to_str()
        return "$" not in saved and Config().from_str(saved)["tokenizer"]["option"] == value
    except (ValueError, configparser.Error):
        return False


def _plain(value: Any) -> Any:
    """An option in the types that a config can hold."""
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if isinstance(value, Mapping):
        return {key: _plain(inner) for key, inner in value.items()}
    if isinstance(value, Iterable) and not isinstance(value, str):
        return sorted(value) if isinstance(value, set | frozenset) else list(value)
    return value

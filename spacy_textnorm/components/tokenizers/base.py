"""What spaCy asks of any tokenizer, and its place in the pipeline's config."""

import os
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from spacy.language import Language
from spacy.scorer import Scorer
from spacy.tokens import Doc
from spacy.training import Example

from ..base import Engine, Serializable
from ..configs import protect_options

# spaCy's own tokenizer loads any mapping, and with no rules in it splits at white space alone. It
# compiles this entry, and fails with a message that quotes the group's name.
_TRIPWIRE = {
    "prefix_search": "(?P<this was saved by a tokenizer of spacy-textnorm, but the config names "
    "another: call spacy_textnorm.use_tokenizer(nlp) before saving>)"
}


class BaseTokenizer(Serializable[Engine]):
    REGISTERED: str  # the name by which a config asks for it

    def __init__(self, nlp: Language, **options: Any) -> None:
        self.vocab = nlp.vocab
        super().__init__(nlp, options)

    def __call__(self, text: str) -> Doc:
        raise NotImplementedError

    def pipe(self, texts: Iterable[str], batch_size: int = 1000) -> Iterator[Doc]:
        return map(self, texts)

    def score(self, examples: Iterable[Example], **options: Any) -> dict[str, Any]:
        return Scorer.score_tokenization(examples)

    def enter_config(self, nlp: Language) -> None:
        """Names this tokenizer and its options in the config, so that a saved pipeline has it."""
        options = _plain(self._options)
        nlp.config["nlp"]["tokenizer"] = section = {"@tokenizers": self.REGISTERED, **options}
        protect_options(section, options)

    def _state(self) -> dict[str, Any]:
        """spaCy saves the config after the tokenizer, so the tokenizer can mend its section."""
        if (nlp := self._pipeline()) is not None and nlp.tokenizer is self:
            section = nlp.config["nlp"]["tokenizer"]
            if section.get("@tokenizers") == "spacy.Tokenizer.v1":  # we were only assigned
                self.enter_config(nlp)
            elif section.get("@tokenizers") == self.REGISTERED:
                protect_options(section, _plain(self._options))
        return super()._state() | _TRIPWIRE


def _plain(value: Any) -> Any:
    """An option in the types that a config can hold."""
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if isinstance(value, Mapping):
        return {key: _plain(inner) for key, inner in value.items()}
    if isinstance(value, Iterable) and not isinstance(value, str):
        return sorted(value) if isinstance(value, set | frozenset) else list(value)
    return value

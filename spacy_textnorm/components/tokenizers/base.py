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

# spaCy's own tokenizer would load our state without an error, and then split only at white space.
# This invalid regex makes it fail instead, with a message that quotes the group's name.
_TRIPWIRE = {
    "prefix_search": "(?P<this was saved by a tokenizer of spacy-textnorm, but the config names "
    "another: call spacy_textnorm.use_tokenizer(nlp) before saving>)"
}


class BaseTokenizer(Serializable[Engine]):
    """A tokenizer for spaCy. A subclass defines `REGISTERED`, `_build` and `__call__`."""

    REGISTERED: str  # This is the name that a config uses.

    def __init__(self, nlp: Language, **options: Any) -> None:
        self.vocab = nlp.vocab
        super().__init__(nlp, options)

    def __call__(self, text: str) -> Doc:
        """Make a Doc of a text."""
        raise NotImplementedError

    def pipe(self, texts: Iterable[str], batch_size: int = 1000) -> Iterator[Doc]:
        """Tokenize each of many texts.

        Args:
            texts: The texts.
            batch_size: Has no effect, and is accepted because spaCy passes it.

        Returns:
            An iterator over their Docs, in order.

        >>> import spacy, spacy_textnorm
        >>> tokenizer = spacy_textnorm.use_tokenizer(spacy.blank("en")).tokenizer
        >>> [len(doc) for doc in tokenizer.pipe(["Hi!", "It's me."])]
        [2, 4]
        """
        return map(self, texts)

    def score(self, examples: Iterable[Example], **options: Any) -> dict[str, Any]:
        """Score some Docs' tokens against their gold ones. `nlp.evaluate` calls this for you.

        Args:
            examples: spaCy's Examples, each with a predicted Doc and a reference.
            **options: Have no effect, and are accepted because spaCy passes them.

        Returns:
            `token_p`, `token_r`, `token_f` and `token_acc`.

        >>> import spacy, spacy_textnorm
        >>> tokenizer = spacy_textnorm.use_tokenizer(spacy.blank("en")).tokenizer
        >>> gold = {"words": ["It", "'s"], "spaces": [False, False]}
        >>> example = spacy.training.Example.from_dict(tokenizer("It's"), gold)
        >>> tokenizer.score([example])["token_f"]
        1.0
        """
        return Scorer.score_tokenization(examples)

    def enter_config(self, nlp: Language) -> None:
        """Name this tokenizer and its options in a config, so that a saved pipeline loads it.

        `use_tokenizer` calls this for you.

        Args:
            nlp: The pipeline whose config to change.

        >>> import spacy, spacy_textnorm
        >>> tokenizer = spacy_textnorm.use_tokenizer(spacy.blank("en")).tokenizer
        >>> tokenizer.enter_config(nlp := spacy.blank("en"))
        >>> nlp.config["nlp"]["tokenizer"]["@tokenizers"]
        'textnorm.Tokenizer.v1'
        """
        options = _plain(self._options)
        nlp.config["nlp"]["tokenizer"] = section = {"@tokenizers": self.REGISTERED, **options}
        protect_options(section, options)

    def _state(self) -> dict[str, Any]:
        """Returns the state, and fixes our section of the config, which spaCy saves afterwards."""
        if (nlp := self._pipeline()) is not None and nlp.tokenizer is self:
            section = nlp.config["nlp"]["tokenizer"]
            # The user assigned `nlp.tokenizer` directly.
            if section.get("@tokenizers") == "spacy.Tokenizer.v1":
                self.enter_config(nlp)
            elif section.get("@tokenizers") == self.REGISTERED:
                protect_options(section, _plain(self._options))
        return super()._state() | _TRIPWIRE


def _plain(value: Any) -> Any:
    """Converts an option to the types that a config can hold."""
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if isinstance(value, Mapping):
        return {key: _plain(inner) for key, inner in value.items()}
    if isinstance(value, Iterable) and not isinstance(value, str):
        return sorted(value) if isinstance(value, set | frozenset) else list(value)
    return value

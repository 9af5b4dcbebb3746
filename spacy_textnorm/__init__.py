"""Text normalization for spaCy. The components are found by name, so no import is needed."""

from typing import TYPE_CHECKING, Any

from ._checkout import compiled_copy

if TYPE_CHECKING:
    from spacy.language import Language

__path__ = [compiled_copy(__path__[0])]
__version__ = "0.2.0"
__all__ = ["register_extensions", "use_tokenizer"]

from . import _moved  # only now, since it is looked for in __path__

_moved.install()


def register_extensions() -> None:
    """Declares `token._.stem` and the other attributes, to read stored Docs with no pipeline."""
    from .components.attributes.extensions import register

    register()


def use_tokenizer(nlp: "Language", **options: Any) -> "Language":
    """Gives a blank or loaded pipeline our tokenizer, in place, and returns the pipeline.

    `options` are `style`, `exceptions` and `phrases`. The config is updated, special cases that
    you added are kept, and the phrases of entity and span rulers are tokenized again.

    >>> import spacy
    >>> [token.text for token in use_tokenizer(spacy.blank("en"))("#nlp isn't hard")]
    ['#nlp', 'is', "n't", 'hard']
    """
    from .components.tokenizers.use_tokenizer import replace_tokenizer

    replace_tokenizer(nlp, **options)
    return nlp

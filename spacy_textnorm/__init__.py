"""Text normalization for spaCy. The components are found by name, so no import is needed."""

from typing import TYPE_CHECKING, Any

from ._checkout import hand_over

if TYPE_CHECKING:
    from spacy.language import Language

__version__ = "0.4.0"
__all__ = ["register_extensions", "use_tokenizer"]

if not hand_over(__path__[0]):
    from . import _moved

    _moved.install()


def register_extensions() -> None:
    """Declare `token._.stem` and our other attributes, to read stored Docs with no pipeline.

    A component declares its own when it is added. It is safe to call this more than once.

    Raises:
        ValueError: If other code has declared an attribute of one of these names.

    >>> import spacy
    >>> register_extensions()
    >>> spacy.blank("en")("ponies")[0]._.stem
    'poni'
    """
    from .components.attributes.extensions import register

    register()


def use_tokenizer(nlp: "Language", **options: Any) -> "Language":
    """Give a blank or loaded pipeline our tokenizer, in place.

    The config is updated, special cases that you added are kept, and the phrases of entity and span
    rulers are tokenized again. A PhraseMatcher of your own is not: fill it afterwards.

    Args:
        nlp: The pipeline.
        **options: `style` is "ud", "treebank" or "web". `exceptions` maps a text to its pieces, or
            to None to remove a built-in exception. `phrases` stay one token across their spaces.
            Either of the last two may be a file's path. `model` is the path of a file from
            `textnorm train words`, for Chinese, Japanese or Thai.

    Returns:
        The same pipeline.

    Raises:
        TypeError: If `nlp` is no pipeline, or an option is unknown.
        ValueError: If an option's value is invalid.
        FileNotFoundError: If an option names a file that does not exist.

    >>> import spacy
    >>> [token.text for token in use_tokenizer(spacy.blank("en"))("#nlp isn't hard")]
    ['#nlp', 'is', "n't", 'hard']
    """
    from .components.tokenizers.use_tokenizer import replace_tokenizer

    replace_tokenizer(nlp, **options)
    return nlp

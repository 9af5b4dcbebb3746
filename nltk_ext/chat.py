"""Eliza, after `nltk.chat`."""

from nltk.chat.util import Chat

from spacy_textnorm.core.io.files import PathLike
from spacy_textnorm.core.patterns.eliza import Cascade

from ._fallback import fall_through


class Eliza(Chat):
    """Answers by the highest-ranked rule of a script that matches. `converse()` holds a dialogue.

    >>> Eliza().respond("I need my coat.")
    'WHAT WOULD CHANGE IF YOU HAD YOUR COAT'
    """

    def __init__(self, script: PathLike | None = None) -> None:
        self._cascade = Cascade(script)
        super().__init__([], {"i": "you", **self._cascade.reflections})

    def respond(self, str: str) -> str | None:  # NLTK's name for the argument
        return self._cascade.respond(str)


__all__ = ["Eliza"]
__getattr__ = fall_through(__name__)

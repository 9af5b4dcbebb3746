"""Eliza, after `nltk.chat`."""

from nltk.chat.util import Chat

from spacy_textnorm._support.reprs import with_options
from spacy_textnorm.core.io.files import PathLike
from spacy_textnorm.core.patterns.eliza import Cascade

from ._fallback import fall_through


class Eliza(Chat):
    """A chatbot that answers by the highest-ranked rule of a script that matches.

    It is an NLTK `Chat`, so `converse()` holds a dialogue at the terminal.

    Args:
        script: The path of a script of your own. By default it is the therapist of
            `spacy_textnorm/data/eliza.txt`, which also explains the format.

    Raises:
        ValueError: If a line of the script is malformed. The message names the line.

    >>> Eliza().respond("I need my coat.")
    'WHAT WOULD CHANGE IF YOU HAD YOUR COAT'
    """

    def __init__(self, script: PathLike | None = None) -> None:
        """Read the script."""
        self._cascade = Cascade(script)
        super().__init__([], {"i": "you", **self._cascade.reflections})

    def __repr__(self) -> str:
        return with_options(self, {"rules": len(self._cascade.rules)})

    def respond(self, str: str) -> str | None:  # NLTK's name for the argument
        """Answer one utterance. A rule that has several replies gives them in turn.

        Args:
            str: What the user said.

        Returns:
            The reply, or None if no rule matches.

        Raises:
            TypeError: If the utterance is not a string.

        >>> Eliza().respond("I need a rest.")
        'WHAT WOULD CHANGE IF YOU HAD A REST'
        """
        return self._cascade.respond(str)


__all__ = ["Eliza"]
__getattr__ = fall_through(__name__)

"""The extension attributes. Most are getters, which cost nothing until they are read."""

from functools import cache
from typing import Any

from spacy.tokens import Doc, Token

from ..core.lemma import morphemes
from ..core.lemma.tags import NAMED
from ..core.stem.porter import MODES, Porter
from . import pieces, spelling, userdata

STEM_MODE = "textnorm_stemmer_mode"
SUBWORDS = "textnorm_subwords"


@cache
def _stemmer(mode: str) -> Porter:
    return Porter(mode)


def stemmer_of(doc: Doc) -> Porter:
    return _stemmer(userdata.get_for_doc(doc, STEM_MODE) or MODES[0])


def _stem(token: Token) -> str:
    return stemmer_of(token.doc).stem(spelling.correction(token))


def _morphemes(token: Token) -> morphemes.Analysis:
    word = spelling.correction(token)
    pos = next((pos for pos in (token.tag_, token.pos_) if pos in NAMED), None)
    return morphemes.analysis_of(word, token.lemma_, pos)


def _subwords(token: Token) -> list[str]:
    entries = userdata.near(token, SUBWORDS, spaces=0)
    return [piece for offset, pieces in entries if offset >= token.idx for piece in pieces]


_ATTRIBUTES: dict[str, list[tuple[Any, dict[str, Any]]]] = {
    "stem": [(Token, {"getter": _stem})],
    "morphemes": [(Token, {"getter": _morphemes})],
    "correction": [(Token, {"getter": spelling.correction})],
    "misspelled": [(Token, {"getter": spelling.misspelled})],
    "suggestions": [(Token, {"getter": spelling.suggestions})],
    "corrected": [(Doc, {"getter": spelling.corrected})],
    "corrections": [(Doc, {"getter": spelling.corrections})],
    "normalized": [(Token, {"getter": pieces.of_token}), (Doc, {"getter": pieces.of_doc})],
    "subwords": [(Token, {"getter": _subwords})],
    "sent_start_probability": [(Token, {"default": 0.0})],
}


def register(*names: str) -> None:
    """Declares some attributes, or all. One of the same name that is not ours is an error."""
    for name in names or _ATTRIBUTES:
        for owner, how in _ATTRIBUTES[name]:
            if not owner.has_extension(name):
                owner.set_extension(name, **how)
                continue
            default, _, getter, _ = owner.get_extension(name)
            if (default, getter) != (how.get("default"), how.get("getter")):
                kind = owner.__name__
                raise ValueError(
                    f"{kind}._.{name} is already declared by other code: "
                    f"rename that one, or call {kind}.remove_extension({name!r}) first"
                )

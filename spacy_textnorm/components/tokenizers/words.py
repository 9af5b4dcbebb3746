"""textnorm.Tokenizer.v1"""

from collections.abc import Callable, Iterable, Mapping
from functools import cached_property
from types import MappingProxyType
from typing import Any, NoReturn

from spacy.attrs import NORM, ORTH
from spacy.language import Language
from spacy.tokens import Doc

from ...core.native._cache import WordCache
from ...core.tokens._arrays import doc_words
from ...core.tokens.exceptions import SpecialCase
from ...core.tokens.tokenizer import Tokenizer
from ...core.tokens.urls import url_match
from ..attributes.doc_cache import cache_text
from ..base import language_of
from .base import BaseTokenizer

Piece = Mapping[Any, str]  # as spaCy spells a special case's token: {"ORTH": ..., "NORM": ...}


def make_tokenizer(
    style: str = "ud",
    exceptions: dict[str, list[str] | None] | str | None = None,
    phrases: list[str] | str | None = None,
) -> Callable[[Language], "WordTokenizer"]:
    return lambda nlp: WordTokenizer(nlp, style=style, exceptions=exceptions, phrases=phrases)


def _refused(name: str, advice: str, getter: Callable[..., Any] | None = None) -> Any:
    """An attribute of spaCy's tokenizer that could be set on ours, but would have no effect."""

    def refuse(self: object, value: object = None) -> NoReturn:
        raise AttributeError(f"textnorm.Tokenizer.v1 cannot honour {name}: {advice}")

    return property(getter or refuse, refuse)


_BY_STYLE = (
    "choose where it cuts with the `style` and `exceptions` options, "
    "or give a `pattern` to textnorm.RegexpTokenizer.v1"
)
_BY_LIST = "keep tokens whole with the `exceptions` and `phrases` options, or add_special_case"


class WordTokenizer(BaseTokenizer[Tokenizer]):
    REGISTERED = "textnorm.Tokenizer.v1"
    FILES = ("exceptions", "phrases")
    _language = "en"  # for a pickle of release 0.1, whose options and settings name their own

    prefix_search = _refused("prefix_search", _BY_STYLE)
    suffix_search = _refused("suffix_search", _BY_STYLE)
    infix_finditer = _refused("infix_finditer", _BY_STYLE)
    token_match = _refused("token_match", _BY_LIST)
    faster_heuristics = _refused("faster_heuristics", "its `exceptions` apply wherever they occur")
    url_match = _refused("url_match", f"it knows addresses; {_BY_LIST}", lambda self: url_match)
    rules = _refused(
        "rules",
        "call add_special_case, and remove a built-in one with None in the `exceptions` option",
        lambda self: MappingProxyType(self._rules()),
    )

    def __init__(self, nlp: Language, **options: Any) -> None:
        self._language = language_of(nlp)
        super().__init__(nlp, **options)

    @cached_property
    def _hashes(self) -> "WordCache[int]":
        return WordCache(self.vocab.strings.add)

    def _build(self, **options: Any) -> Tokenizer:
        return Tokenizer(**{"language": self._language, **options})

    def __call__(self, text: str) -> Doc:
        hashes, spaces, norms = doc_words(self.engine.scan(text), self._hashes)
        try:
            doc = Doc(self.vocab, hashes, spaces)  # type: ignore[arg-type]
        except KeyError:  # a memory zone has taken back strings that the cache remembers
            doc = Doc(self.vocab, doc_words(self.engine.scan(text), WordCache(str, 2))[0], spaces)
        for i, norm in norms:
            doc[i].norm_ = norm
        cache_text(doc, str.__str__(text))
        return doc

    def explain(self, text: str) -> list[tuple[str, str]]:
        """Each token's rule and text, in the order that spaCy's own `explain` uses."""
        return self.engine.explain(text)

    def add_special_case(self, string: str, substrings: Iterable[Piece]) -> None:
        """As in spaCy: the text matches exactly, and each piece has an ORTH and perhaps a NORM."""
        self.engine.add_special_case(string, read_pieces(substrings))

    def _rules(self) -> dict[str, list[Piece]]:
        """The special cases that were added."""
        return {
            text: [{ORTH: piece} | ({NORM: norm} if norm else {}) for piece, norm in case]
            for text, case in self.engine.settings["special_cases"].items()
        }

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in super().__getstate__().items() if name != "_hashes"}


def read_pieces(substrings: Iterable[Piece]) -> SpecialCase:
    """spaCy takes an attribute's number, or its name in either case."""
    pieces = []
    for piece in substrings:
        if not isinstance(piece, Mapping):
            raise TypeError(f"each piece of a special case is a dict with an ORTH, not {piece!r}")
        names = {ORTH: "ORTH", NORM: "NORM"}
        named = {str(names.get(key, key)).upper(): value for key, value in piece.items()}
        if "ORTH" not in named or set(named) - {"ORTH", "NORM"}:
            raise ValueError(f"a special case's piece has an ORTH and at most a NORM: {piece!r}")
        pieces.append([named["ORTH"], named.get("NORM", "")])
    return pieces

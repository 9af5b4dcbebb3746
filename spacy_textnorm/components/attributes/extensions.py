"""The extension attributes. Most are getters, which cost nothing until they are read."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any, NamedTuple

from spacy.tokens import Doc, Span, Token

from ...core.engines import english_lemmatizer, is_english
from ...core.languages.rule_tables import is_language
from ...core.morphology.lemmatizer import whole_word
from ...core.options import probability
from ...core.stem.porter import MODES, Porter
from ...core.stem.snowball import Snowball, has_stemmer
from ...results import Analysis
from . import corrections, normalized, userdata
from .matchable import matchable
from .restored import RESTORED
from .userdata import Entry, Store

STEM_MODE = "textnorm_stemmer_mode"  # One of Porter's modes, or a language for Snowball.
SUBWORDS = Store("textnorm_subwords", lambda text, at, old: Entry(at, text[at], old))
PROBABILITIES = Store("textnorm_sentence_start")


@cache
def _stemmer(mode: str) -> Porter | Snowball:
    return Porter(mode) if mode in MODES else Snowball(mode)


@cache
def usual_mode(language: str) -> str:
    """Returns the stemmer of a Doc on which none is noted."""
    return MODES[0] if is_english(language) or not has_stemmer(language) else language


def stemmer_of(doc: Doc) -> Porter | Snowball:
    """`Doc.from_docs` drops what the component noted, and then the Doc's language decides."""
    return _stemmer(userdata.get_for_doc(doc, STEM_MODE) or usual_mode(doc.lang_))


def _stem(token: Token) -> str:
    return stemmer_of(token.doc).stem(corrections.correction(token))


def _morphemes(token: Token) -> Analysis:
    word, language = corrections.correction(token), token.doc.lang_
    if not is_english(language) and is_language(language):  # A treebank marks no morphemes.
        return whole_word(token.lemma_ or word, token.pos_, str(token.morph))
    engine = english_lemmatizer()
    pos = next((pos for pos in (token.tag_, token.pos_) if pos in engine.tags_by_name), None)
    return engine.analysis_with(word, token.lemma_, pos)


def _beginning_in(store: Store, token: Token) -> list[Entry]:
    entries = store.touching(token.doc, token.idx, token.idx + len(token))
    return [entry for entry in entries if entry.start >= token.idx]


def _subwords(token: Token) -> list[str]:
    return [piece for entry in _beginning_in(SUBWORDS, token) for piece in entry.values]


def _probability(token: Token) -> float:
    for entry in _beginning_in(PROBABILITIES, token):
        return entry.values[0] if entry.start == token.idx else 0.0
    # Format version 1 stored it as an ordinary extension value.
    return userdata.data_of(token.doc).get(("._.", "sent_start_probability", token.idx, None), 0.0)


def _set_probability(token: Token, value: float) -> None:
    entry = Entry(token.idx, token.text, [probability("sent_start_probability", value)], True)
    PROBABILITIES.put(token.doc, entry.start, entry.end, [entry])


# Getters and setters must be picklable and compare equal after loading, so they are classes.
@dataclass(frozen=True)
class _ReadOnly:
    name: str

    def __call__(self, owner: Any, value: Any) -> None:
        raise AttributeError(
            f"{type(owner).__name__.lower()}._.{self.name} is read-only; of our attributes, you "
            "can set token._.correction and token._.sent_start_probability"
        )


@dataclass(frozen=True)
class _Restorable:
    """Gets a token's value: the one that `from_json` restored, or else a computed one."""

    name: str
    derive: Callable[[Token], Any]

    def __call__(self, token: Token) -> Any:
        restored = _restored(token) if token.doc.user_data else {}
        return matchable(restored[self.name] if self.name in restored else self.derive(token))


def _restored(token: Token) -> dict[str, Any]:
    entries = _beginning_in(RESTORED, token)
    return entries[0].values[0] if entries and entries[0].source == token.text else {}


@dataclass(frozen=True)
class _Column:
    """Exposes a token attribute as a list on the Doc, which `to_json` and `from_json` can see."""

    name: str

    def get(self, doc: Doc) -> list[Any]:
        return [token._.get(self.name) for token in doc]

    def __call__(self, doc: Doc, values: Sequence[Any]) -> None:
        if isinstance(values, str) or len(values) != len(doc):
            raise ValueError(f"doc._.{self.name} has one value for each of the {len(doc)} tokens")
        is_settable = not isinstance(Token.get_extension(self.name)[3], _ReadOnly)
        for token, value, present in zip(doc, values, self.get(doc)):
            if value == (list(present) if isinstance(present, tuple) else present):
                continue
            if is_settable:
                token._.set(self.name, value)
            else:
                entry = Entry(token.idx, token.text, [_restored(token) | {self.name: value}], True)
                RESTORED.put(doc, entry.start, entry.end, [entry])


class _Declaration(NamedTuple):
    owner: Any
    getter: Callable[..., Any]
    setter: Callable[..., None] | None = None


def _of_tokens(
    name: str, derive: Callable[[Token], Any], setter: Callable[..., None] | None = None
) -> list[_Declaration]:
    getter = derive if setter else _Restorable(name, derive)
    return [
        _Declaration(Token, getter, setter),
        _Declaration(Doc, _Column(name).get, _Column(name)),
    ]


_ATTRIBUTES: dict[str, list[_Declaration]] = {
    "stem": _of_tokens("stem", _stem),
    "morphemes": _of_tokens("morphemes", _morphemes),
    "correction": _of_tokens("correction", corrections.correction, corrections.set_correction),
    "misspelled": _of_tokens("misspelled", corrections.misspelled),
    "suggestions": _of_tokens("suggestions", corrections.suggestions),
    "corrected": [
        _Declaration(Doc, corrections.corrected, corrections.restore_corrected),
        _Declaration(Span, corrections.of_span),
    ],
    "corrections": [_Declaration(Doc, corrections.corrections, corrections.restore_corrections)],
    "normalized": [
        _Declaration(Token, normalized.of_token),
        _Declaration(Doc, normalized.of_doc, normalized.restore),
        _Declaration(Span, normalized.of_span),
    ],
    "subwords": _of_tokens("subwords", _subwords),
    "sent_start_probability": _of_tokens("sent_start_probability", _probability, _set_probability),
}


def register(*names: str) -> None:
    """Declares the named attributes, or all of them.

    It is an error if other code has declared the same name, unless our attribute is only a
    convenience: a Span's text, or a list of the tokens' values.
    """
    for name in names or _ATTRIBUTES:
        for owner, getter, setter in _ATTRIBUTES[name]:
            if not owner.has_extension(name):
                owner.set_extension(name, getter=getter, setter=setter or _ReadOnly(name))
            elif owner.get_extension(name)[2] != getter:
                if owner is not Span and not isinstance(setter, _Column):
                    kind = owner.__name__
                    raise ValueError(
                        f"{kind}._.{name} is already declared by other code: "
                        f"rename that one, or call {kind}.remove_extension({name!r}) first"
                    )

"""The tokenizer `textnorm.Tokenizer.v1`."""

from collections.abc import Callable, Iterable, Mapping
from functools import cached_property
from pathlib import Path
from types import MappingProxyType
from typing import Any, NoReturn

from spacy.attrs import NORM, ORTH
from spacy.language import Language
from spacy.tokens import Doc

from ...core.languages.packages import Package, package_for
from ...core.native._cache import WordCache
from ...core.tokens._arrays import doc_words
from ...core.tokens.exceptions import SpecialCase
from ...core.tokens.tokenizer import Tokenizer, words_package
from ...core.tokens.urls import url_match
from ..attributes.doc_cache import cache_text
from ..base import language_of
from .base import BaseTokenizer

# This is spaCy's form for a special case's token: {"ORTH": ..., "NORM": ...}.
Piece = Mapping[Any, str]


def make_tokenizer(
    style: str = "ud",
    exceptions: dict[str, list[str] | None] | str | None = None,
    phrases: list[str] | str | None = None,
    model: str | None = None,
) -> "Callable[[Language], WordTokenizer]":
    """Give the function that makes the tokenizer. `WordTokenizer` explains the options."""
    return lambda nlp: WordTokenizer(
        nlp, style=style, exceptions=exceptions, phrases=phrases, model=model
    )


def _refused(name: str, advice: str, getter: Callable[..., Any] | None = None) -> Any:
    """Makes a property that rejects an attribute of spaCy's tokenizer that ours would ignore."""

    def refuse(self: object, value: object = None) -> NoReturn:
        raise AttributeError(f"textnorm.Tokenizer.v1 cannot honour {name}: {advice}")

    state = "is read-only" if getter else "is not supported"
    doc = f"This attribute of spaCy's {state}. {advice[0].upper()}{advice[1:]}."
    return property(getter or refuse, refuse, doc=doc)


_BY_STYLE = (
    "choose where it cuts with the `style` and `exceptions` options, "
    "or give a `pattern` to textnorm.RegexpTokenizer.v1"
)
_BY_LIST = "keep tokens whole with the `exceptions` and `phrases` options, or add_special_case"


class WordTokenizer(BaseTokenizer[Tokenizer]):
    """The tokenizer `textnorm.Tokenizer.v1`: words, with abbreviations and addresses kept whole.

    It also sets the norms of shortened words, so that "n't" has "not". Name it under
    `[nlp.tokenizer]` in a config, or call `spacy_textnorm.use_tokenizer`.

    Config:
        style: "ud" follows Universal Dependencies, and splits most hyphenated words. "treebank"
            follows the Penn Treebank, and keeps them. "web" also keeps contractions and amounts
            such as $5 whole.
        exceptions: A mapping from a text to its pieces, or to None to remove a built-in exception;
            or a file's path. A text in lower case matches in any case.
        phrases: Phrases that stay one token across their spaces, as a list or as a file's path.
        model: The path of a file from `textnorm train words`, which finds the words in Chinese,
            Japanese, Thai and other scripts without spaces. A saved pipeline holds a copy of it.
            By default it is the model of the language's package, if that is installed.

    Raises:
        ValueError: If `style` is unknown, an exception's pieces do not spell it, or the model is
            damaged or is for another language.

    Warns:
        UserWarning: Once, if it is given Chinese, Japanese or Thai text and has no model.

    >>> import spacy
    >>> section = {"@tokenizers": "textnorm.Tokenizer.v1", "phrases": ["New York"]}
    >>> list(spacy.blank("en", config={"nlp": {"tokenizer": section}})("#nlp in New York"))
    [#nlp, in, New York]
    """

    REGISTERED = "textnorm.Tokenizer.v1"
    FILES = ("exceptions", "phrases", "model")
    _language = "en"  # Pickles from release 0.1 lack it, and have the language in their options.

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
        super().__init__(nlp, **{"model": None, **options})

    @cached_property
    def _hashes(self) -> "WordCache[int]":
        return WordCache(self.vocab.strings.add)

    def _build(self, **options: Any) -> Tokenizer:
        language = options.setdefault("language", self._language)
        return Tokenizer(**{"package": words_package(language), **options})

    def _with_files(self, settings: dict[str, Any], folder: Path | None) -> dict[str, Any]:
        """One that was saved without a package keeps its tokens, though one is installed."""
        return {"package": None, **settings}

    def _with_overrides(
        self, settings: dict[str, Any], overridden: dict[str, Any]
    ) -> dict[str, Any]:
        """With `model` overridden to None, it takes the installed package, as a new one does."""
        options = super()._with_overrides(settings, overridden)
        return {k: v for k, v in options.items() if k != "package" or "model" not in overridden}

    def _package(self) -> Package | None:
        return package_for(self._language) if "package" in self.engine.settings else None

    def __call__(self, text: str) -> Doc:
        """Make a Doc of a text.

        Args:
            text: The text to tokenize.

        Returns:
            A Doc whose text is exactly `text`.

        Raises:
            TypeError: If `text` is not a string.

        >>> import spacy, spacy_textnorm
        >>> tokenizer = spacy_textnorm.use_tokenizer(spacy.blank("en")).tokenizer
        >>> [token.norm_ for token in tokenizer("isn't")]
        ['is', 'not']
        """
        hashes, spaces, norms = doc_words(self.engine.scan_for_user(text), self._hashes)
        try:
            doc = Doc(self.vocab, hashes, spaces)  # type: ignore[arg-type]
        except KeyError:  # A memory zone has freed strings that are still in the cache.
            doc = Doc(self.vocab, doc_words(self.engine.scan(text), WordCache(str, 2))[0], spaces)
        for i, norm in norms:
            doc[i].norm_ = norm
        cache_text(doc, str.__str__(text))
        return doc

    def explain(self, text: str) -> list[tuple[str, str]]:
        """Show which rule made each token.

        Args:
            text: The text to tokenize.

        Returns:
            For each token but white space, a pair of the rule's name and the token, as in spaCy.

        Raises:
            TypeError: If `text` is not a string.

        >>> import spacy, spacy_textnorm
        >>> tokenizer = spacy_textnorm.use_tokenizer(spacy.blank("en")).tokenizer
        >>> tokenizer.explain("Dr. Li")
        [('abbreviation', 'Dr.'), ('word', 'Li')]
        """
        return self.engine.explain(text)

    def add_special_case(self, string: str, substrings: Iterable[Piece]) -> None:
        """Add a text that is always cut into the given pieces, as in spaCy.

        Args:
            string: The text, which matches only in this case.
            substrings: Its pieces, each a dict with an ORTH and perhaps a NORM.

        Raises:
            ValueError: If the pieces do not spell the text, or one has another attribute.
            TypeError: If a piece is not a dict of strings.

        >>> import spacy, spacy_textnorm
        >>> tokenizer = spacy_textnorm.use_tokenizer(spacy.blank("en")).tokenizer
        >>> tokenizer.add_special_case("whatcha", [{"ORTH": "what"}, {"ORTH": "cha"}])
        >>> list(tokenizer("whatcha"))
        [what, cha]
        """
        self.engine.add_special_case(string, read_pieces(substrings))

    def _rules(self) -> dict[str, list[Piece]]:
        """Returns the special cases that were added."""
        return {
            text: [{ORTH: piece} | ({NORM: norm} if norm else {}) for piece, norm in case]
            for text, case in self.engine.settings["special_cases"].items()
        }

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in super().__getstate__().items() if name != "_hashes"}


def read_pieces(substrings: Iterable[Piece]) -> SpecialCase:
    """Check a special case's pieces. spaCy takes an attribute's number, or its name in any case."""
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

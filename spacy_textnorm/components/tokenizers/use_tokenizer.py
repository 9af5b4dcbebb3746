"""Puts our tokenizer into a pipeline that has one already."""

from collections.abc import Iterator, Mapping
from typing import Any

from spacy.language import Language
from spacy.pipeline import EntityRuler, SpanRuler

from .words import Piece, WordTokenizer, make_tokenizer, read_pieces


def replace_tokenizer(nlp: Language, **options: Any) -> None:
    """Do the work of `spacy_textnorm.use_tokenizer`, which explains it."""
    if not isinstance(nlp, Language):
        raise TypeError(f"use_tokenizer takes a spaCy pipeline, not {type(nlp).__name__}")
    # The options are read twice: by the tokenizer, and into the config.
    options = {name: list(v) if isinstance(v, Iterator) else v for name, v in options.items()}
    tokenizer = make_tokenizer(**options)(nlp)
    tokenizer("")  # Report a missing file before anything is changed.
    for text, pieces in (getattr(nlp.tokenizer, "rules", None) or {}).items():
        if is_users_own(nlp, text, pieces) and text.strip():
            tokenizer.add_special_case(text, pieces)
    nlp.tokenizer = tokenizer
    tokenizer.enter_config(nlp)
    for _, component in nlp.components:
        if isinstance(component, EntityRuler | SpanRuler) and (patterns := component.patterns):
            component.clear()
            component.add_patterns(patterns)


def is_users_own(nlp: Language, text: str, pieces: list[Piece]) -> bool:
    """Whether a special case was added by the user, and is not one of the language's defaults."""
    stock: Mapping[str, Any] = nlp.Defaults.tokenizer_exceptions or {}
    is_stock = text in stock and read_pieces(stock[text]) == read_pieces(pieces)
    return isinstance(nlp.tokenizer, WordTokenizer) or not is_stock

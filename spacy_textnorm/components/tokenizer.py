"""textnorm.Tokenizer.v1"""

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from typing import Any

from spacy.language import Language
from spacy.scorer import Scorer
from spacy.tokens import Doc
from spacy.training import Example
from spacy.vocab import Vocab

from ..core._cache import WordCache
from ..core.tokens._arrays import doc_words
from ..core.tokens.tokenizer import Tokenizer
from .base import Engine, Stored
from .doctext import remember


def make_tokenizer(
    style: str = "ud",
    exceptions: dict[str, list[str] | None] | str | None = None,
    phrases: list[str] | str | None = None,
) -> Callable[[Language], "WordTokenizer"]:
    def create(nlp: Language) -> WordTokenizer:
        options = {"style": style, "exceptions": exceptions, "phrases": phrases}
        return WordTokenizer(nlp.vocab, language=nlp.lang, **options)

    return create


class DocMaker(Stored[Engine]):
    """What spaCy asks of any tokenizer."""

    def __init__(self, vocab: Vocab, **options: Any) -> None:
        self.vocab = vocab
        super().__init__(options)

    def __call__(self, text: str) -> Doc:
        raise NotImplementedError

    def pipe(self, texts: Iterable[str], batch_size: int = 1000) -> Iterator[Doc]:
        return map(self, texts)

    def score(self, examples: Iterable[Example], **options: Any) -> dict[str, Any]:
        return Scorer.score_tokenization(examples)


class WordTokenizer(DocMaker[Tokenizer]):
    FILES = ("exceptions", "phrases")

    @cached_property
    def _hashes(self) -> "WordCache[int]":
        return WordCache(self.vocab.strings.add)

    def _build(self, **options: Any) -> Tokenizer:
        return Tokenizer(**options)

    def __call__(self, text: str) -> Doc:
        tokens = self.engine.scan(text)
        hashes, spaces, norms = doc_words(tokens, self._hashes)
        try:
            doc = Doc(self.vocab, hashes, spaces)  # type: ignore[arg-type]
        except KeyError:  # a memory zone has taken back strings that the cache remembers
            doc = Doc(self.vocab, doc_words(tokens, WordCache(str, 2))[0], spaces)
        for i, norm in norms:
            doc[i].norm_ = norm
        remember(doc, str.__str__(text))
        return doc

    def explain(self, text: str) -> list[tuple[str, str]]:
        """Each token's rule and text, in the order that spaCy's own `explain` uses."""
        return self.engine.explain(text)

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "_hashes"}

"""The component `textnorm_subwords`."""

from typing import TYPE_CHECKING, Any

from spacy.attrs import IDX, ORTH
from spacy.language import Language
from spacy.tokens import Doc

from ..core.tokens._arrays import strings_of
from .attributes import extensions
from .attributes.doc_cache import text_of
from .attributes.userdata import Entry
from .base import Component

if TYPE_CHECKING:  # The engine is slow to import, and every spaCy pipeline imports this module.
    from ..core.subword.tokenizer import Subwords


@Language.factory("textnorm_subwords", assigns=["token._.subwords"], default_config={"path": None})
def make_subwords(nlp: Language, name: str, path: str | None) -> "SubwordPieces":
    """Make the component from its config. `SubwordPieces` explains the options."""
    if path is None:
        raise ValueError(f"{name} needs a path: a tokenizer.json, such as `textnorm train` writes")
    return SubwordPieces(nlp, name, {"path": path})


class SubwordPieces(Component["Subwords"]):
    """The component `textnorm_subwords`: each token's subword pieces, as `token._.subwords`.

    Each token is cut alone, with the space before it, so that no piece crosses two tokens.

    Config:
        path: The path of a tokenizer.json: Hugging Face's, or one from `textnorm train subwords`.

    Raises:
        ValueError: If no `path` is given.

    >>> import spacy
    >>> from nltk_ext.tokenize import BPETokenizer
    >>> BPETokenizer.train(["low lower lowest"], merges=2).save("tokenizer.json")
    >>> nlp = spacy.blank("en")
    >>> _ = nlp.add_pipe("textnorm_subwords", config={"path": "tokenizer.json"})
    >>> nlp("slow")[0]._.subwords
    ['s', 'low', '</w>']
    """

    def _without_files(self, options: dict[str, Any]) -> None:
        return None

    def _shown_settings(self) -> dict[str, Any]:
        return self._options

    def _register(self) -> None:
        extensions.register("subwords")

    def _build(self, **options: Any) -> "Subwords":
        from ..core.subword.tokenizer import Subwords

        return Subwords.load(options["path"]) if "path" in options else Subwords(**options)

    def __call__(self, doc: Doc) -> Doc:
        """Cut each token of a Doc into pieces.

        Args:
            doc: The Doc to annotate.

        Returns:
            The same Doc.

        Raises:
            ValueError: At the first call, if the file is damaged or uses a feature that we lack.

        >>> import spacy
        >>> from nltk_ext.tokenize import BPETokenizer
        >>> BPETokenizer.train(["low lower lowest"], merges=2).save("tokenizer.json")
        >>> nlp = spacy.blank("en")
        >>> subwords = nlp.add_pipe("textnorm_subwords", config={"path": "tokenizer.json"})
        >>> subwords(nlp.make_doc("low"))[0]._.subwords
        ['low', '</w>']
        """
        rows, text, tokenize = doc.to_array([ORTH, IDX]), text_of(doc), self.engine.tokenize
        entries, end = [], 0
        for word, start in zip(strings_of(rows[:, 0], doc.vocab.strings), rows[:, 1].tolist()):
            entries.append(Entry(start, word, tokenize(text[end:start] + word)))
            end = start + len(word)
        extensions.SUBWORDS.replace(doc, entries)
        return doc

"""The component `textnorm_token_exceptions`."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from typing import Any

from spacy.attrs import IDX, LENGTH
from spacy.language import Language
from spacy.tokens import Doc

from ..core.tokens._scanner import TokenRule, Tokens
from ..core.tokens.tokenizer import Tokenizer
from ..core.tokens.urls import url_match
from .attributes.doc_cache import text_of
from .base import PipelineReader, language_of
from .retokenizing import Span, retokenized
from .tokenizers.use_tokenizer import is_users_own
from .tokenizers.words import WordTokenizer

_MAX_CASE_TOKENS = 6  # We check the host tokenizer's special cases of up to this many tokens.


@Language.factory(
    "textnorm_token_exceptions",
    default_config={"style": "ud", "exceptions": None, "phrases": None},
    retokenizes=True,
)
def make_token_exceptions(
    nlp: Language,
    name: str,
    style: str,
    exceptions: dict[str, list[str] | None] | str | None,
    phrases: list[str] | str | None,
) -> "TokenExceptions":
    """Make the component from its config. `TokenExceptions` explains the options."""
    options = {"style": style, "exceptions": exceptions, "phrases": phrases}
    return TokenExceptions(nlp, name, {"language": language_of(nlp), **options})


class TokenExceptions(PipelineReader[Tokenizer]):
    """The component `textnorm_token_exceptions`: our exceptions, over another tokenizer's tokens.

    Where we know better than to split at spaces and marks, as for an abbreviation, a clitic, an
    address or a hashtag, our tokens replace the host's. The rest are kept. Add it with
    `first=True`.

    Config:
        style: "ud" follows Universal Dependencies, "treebank" the Penn Treebank, and "web" keeps
            contractions whole.
        exceptions: A mapping from a text to its pieces, or to None to remove a built-in exception;
            or a file's path. A text in lower case matches in any case.
        phrases: Phrases that stay one token across their spaces, as a list or as a file's path.

    Raises:
        ValueError: If `style` is unknown, or an exception's pieces do not spell it.

    >>> import spacy
    >>> nlp = spacy.blank("en")
    >>> _ = nlp.add_pipe("textnorm_token_exceptions", first=True)
    >>> [token.text for token in nlp("I like #nlp")]
    ['I', 'like', '#nlp']
    """

    FILES = ("exceptions", "phrases")
    # the two engines that `_engine_for` last combined, and the result
    _with_model: tuple[tuple[Tokenizer, Tokenizer], Tokenizer] | None = None

    def __init__(self, nlp: Language, name: str, options: dict[str, Any]) -> None:
        self.nlp = nlp
        super().__init__(nlp, name, options)

    def _build(self, **options: Any) -> Tokenizer:
        return Tokenizer(**options)

    def __call__(self, doc: Doc) -> Doc:
        """Fix the tokens of a Doc.

        spaCy's retokenizer is not used. It takes time in proportion to the whole Doc for each
        split, and it fixes sentence starts that a parser should be free to choose.

        Args:
            doc: The Doc to annotate.

        Returns:
            A new Doc with all that was on the old one, or the same Doc if no token changes.

        Raises:
            ValueError: If the Doc is parsed already.

        >>> import spacy
        >>> nlp = spacy.blank("en")
        >>> list(nlp.add_pipe("textnorm_token_exceptions")(nlp.make_doc("#nlp")))
        [#nlp]
        """
        if doc.has_annotation("DEP") and len(doc):
            raise ValueError(
                f"{self.name} cannot retokenize a parsed Doc: add it with first=True, "
                "so that the other components see its tokens"
            )
        text = text_of(doc)
        old = [(start, start + length) for start, length in doc.to_array([IDX, LENGTH]).tolist()]
        groups, norms = self._wanted(self._engine_for(doc).scan(text), text)
        wanted = [span for group in groups if self._may_apply(doc, old, group) for span in group]
        new = _overlay(old, wanted)
        if new != old:
            doc = retokenized(doc, old, new)
        for span in wanted:
            if span in norms:
                doc[bisect_left(new, span)].norm_ = norms[span]
        return doc

    def _engine_for(self, doc: Doc) -> Tokenizer:
        """Borrows our tokenizer's model of words, without which an address takes in a clause."""
        tokenizer = getattr(self._pipeline_of(doc), "tokenizer", None)
        if not isinstance(tokenizer, WordTokenizer) or not tokenizer.engine.model_settings:
            return self.engine
        if self._with_model is None or self._with_model[0] != (self.engine, tokenizer.engine):
            engine = Tokenizer(**self.engine.settings, **tokenizer.engine.model_settings)
            self._with_model = (self.engine, tokenizer.engine), engine
        return self._with_model[1]

    def _wanted(self, tokens: Tokens, text: str) -> tuple[list[list[Span]], dict[Span, str]]:
        """Returns our exception tokens, grouped where no space separates them, and their norms."""
        spans, rules = tokens.spans(), tokens.rules()
        chosen = {i for i, rule in enumerate(rules) if rule >= TokenRule.ABBREVIATION}
        # A clitic's host goes with it, so that "can't" is not cut in two places.
        chosen |= {i - 1 for i in chosen if rules[i] == TokenRule.CLITIC and i and not rules[i - 1]
                   and text[slice(*spans[i - 1])].isalpha()}  # fmt: skip
        groups: list[list[Span]] = []
        for i in sorted(chosen):
            if groups and groups[-1][-1][1] == spans[i][0]:
                groups[-1].append(spans[i])
            else:
                groups.append([spans[i]])
        return groups, {spans[i]: norm for i, norm in tokens.norms.items()}

    def _may_apply(self, doc: Doc, old: list[Span], group: list[Span]) -> bool:
        """Whether our tokens may replace the host's, which wins in special cases and addresses."""
        first = bisect_right(old, group[0][0], key=lambda span: span[1])
        last = bisect_left(old, group[-1][1], key=lambda span: span[0]) - 1
        text, edges = text_of(doc), {edge for span in group for edge in span}
        for i in range(first, last + 1) if old[first : last + 1] != group else ():
            start, end = old[i]
            if any(start < edge < end for edge in edges):
                if doc[i].like_url or doc[i].like_email or url_match(text[start:end]):
                    return False
        nlp = self._pipeline_of(doc)
        rules = nlp and getattr(nlp.tokenizer, "rules", None)
        return not (rules and nlp) or not any(
            case in rules and is_users_own(nlp, case, rules[case])
            for case in _stretches(text, old, first, last)
        )


def _stretches(text: str, tokens: list[Span], first: int, last: int) -> Iterator[str]:
    """Yields the text of each short run of tokens that includes one from `first` to `last`."""
    for i in range(max(0, first - _MAX_CASE_TOKENS + 1), last + 1):
        for _, end in tokens[max(i, first) : i + _MAX_CASE_TOKENS]:
            yield text[tokens[i][0] : end]


def _overlay(old: list[Span], wanted: list[Span]) -> list[Span]:
    """Returns the wanted spans, plus the parts of the old spans that they do not cover."""
    new: list[Span] = []
    pending = wanted[::-1]
    at = 0
    for start, end in old:
        while (at := max(at, start)) < end:
            if pending and pending[-1][0] <= at:
                new.append(pending.pop())
            else:
                new.append((at, min(end, pending[-1][0]) if pending else end))
            at = new[-1][1]
    return new

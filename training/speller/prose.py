"""The written corpus as the speller reads it: words, and the separators between them."""

from collections.abc import Iterator
from itertools import chain

from spacy_textnorm.core.io import modelfile
from spacy_textnorm.core.spell.context._tokenized_text import Separator, TokenizedText
from spacy_textnorm.core.spell.lexicon._ngrams import LanguageModel
from spacy_textnorm.core.spell.model import LexiconEntry, SpellerModel, pack_model

from ..corpora.sources import Sources
from ..corpora.written import Corpus

SEPARATOR_FORMS = {separator: f"<{int(separator)}>" for separator in Separator} | {
    Separator.SENTENCE_EDGE: ""
}  # their forms


def prose_of(sources: Sources) -> Corpus:
    empty = pack_model({"a": LexiconEntry("a", 0, 0)}, {}, {}, {}, extends_english=False)
    model = LanguageModel([SpellerModel(modelfile.unpack(empty, "speller")).ngrams], [1.0])
    texts = chain(sources.written(), *(_as_meant(sources, name) for name in ("ewt", "craft")))
    forms: dict = SEPARATOR_FORMS
    items = (TokenizedText(model, text.replace("’", "'")).items()[1:] for text in texts)
    return Corpus.of(list(map(forms.get, some, some)) for some in items)


def _as_meant(sources: Sources, treebank: str) -> Iterator[str]:
    for paragraph in sources.treebank(treebank):
        words = (word for sentence in paragraph for word in sentence)
        yield "".join((word.meant or word.form) + " " * word.space for word in words)

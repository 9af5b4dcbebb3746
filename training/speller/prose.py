"""The written corpus as the speller reads it: words, and signs for what stands between them."""

from collections.abc import Iterator
from itertools import chain

from spacy_textnorm.core.io import modelfile
from spacy_textnorm.core.spell.context._tokenized_text import Reading, Sign
from spacy_textnorm.core.spell.lexicon._ngrams import LanguageModel
from spacy_textnorm.core.spell.model import Entry, Layer, pack_layer

from ..data.sources import Sources
from ..data.written import Corpus

SIGNS = {sign: f"<{int(sign)}>" for sign in Sign} | {Sign.SENTENCE_EDGE: ""}  # their forms


def prose_of(sources: Sources) -> Corpus:
    empty = pack_layer({"a": Entry("a", 0, 0)}, {}, {}, {}, extends_english=False)
    model = LanguageModel([Layer(modelfile.unpack(empty, "speller")).ngrams], [1.0])
    texts = chain(sources.written(), *(_as_meant(sources, name) for name in ("ewt", "craft")))
    forms: dict = SIGNS
    items = (Reading(model, text.replace("’", "'")).items()[1:] for text in texts)
    return Corpus.of(list(map(forms.get, some, some)) for some in items)


def _as_meant(sources: Sources, treebank: str) -> Iterator[str]:
    for paragraph in sources.treebank(treebank):
        words = (word for sentence in paragraph for word in sentence)
        yield "".join((word.meant or word.form) + " " * word.space for word in words)

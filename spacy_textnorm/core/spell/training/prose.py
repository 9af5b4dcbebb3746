"""Reads a corpus as the speller does: as words, and the separators between them."""

from collections.abc import Iterable
from itertools import chain

from ...learn.corpus import Corpus
from ...models import modelfile
from ..context._tokenized_text import Separator, TokenizedText
from ..lexicon._ngrams import LanguageModel
from ..model import LexiconEntry, SpellerModel, pack_model

SEPARATOR_FORMS = {separator: f"<{int(separator)}>" for separator in Separator} | {
    Separator.SENTENCE_EDGE: ""
}


def prose_of(seen: Iterable[str], held_out: Iterable[str]) -> tuple[Corpus, Corpus]:
    """Returns a corpus of the `seen` texts, and one of all the texts."""
    empty = pack_model({"a": LexiconEntry("a", 0, 0)}, {}, {}, {}, extends_english=False)
    model = LanguageModel([SpellerModel(modelfile.unpack(empty, "speller")).ngrams], [1.0])
    forms: dict = SEPARATOR_FORMS

    def items(text: str) -> list[str]:
        found = TokenizedText(model, text.replace("’", "'")).items()[1:]
        return list(map(forms.get, found, found))

    last = list(map(items, held_out))
    whole = Corpus.of(chain(map(items, seen), last))
    size = len(whole.tokens) - sum(len(some) + 1 for some in last)
    return Corpus(whole.forms, whole.tokens[:size]), whole

"""The written corpus, as sentences of tokens."""

from collections.abc import Callable
from itertools import chain

from spacy_textnorm.core.learn.corpus import Corpus
from spacy_textnorm.core.sentences.splitter import compile_splitter, no_model
from spacy_textnorm.core.tokens.tokenizer import Tokenizer

from .sources import Sources


def rule_splitter() -> Callable[[str], list[str]]:
    """Returns a splitter that uses only the rules, since the model has not been trained yet."""
    # Turning the Greek rule on would change the corpus's sentences, and so every model.
    return compile_splitter(no_model(), "english", [], greek_symbols=False).sentences


def corpus_of(sources: Sources) -> Corpus:
    """Returns the written corpus, followed by the tagged corpora, which are less formal."""
    split, scan = rule_splitter(), Tokenizer(style="ud").scan
    written = (scan(sentence).words() for text in sources.written() for sentence in split(text))
    tagged = (s for paragraph in sources.treebank("ewt") + sources.masc() for s in paragraph)
    return Corpus.of(chain(written, ([w.form for w in s] for s in tagged)))

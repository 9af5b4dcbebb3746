"""The data and the settings of tagger.model, lemmas.model and universal.model."""

from collections.abc import Iterable
from itertools import chain

from spacy_textnorm.core.english.tagging.tagger import Tagger, tagger_layout
from spacy_textnorm.core.english.training.profiles import Profiler
from spacy_textnorm.core.english.training.settled import settled_words
from spacy_textnorm.core.english.training.tags import TagCounts, count_tags, tag_of
from spacy_textnorm.core.english.training.universal import train_universal
from spacy_textnorm.core.english.words.analyzer import PROFILE_LAYOUT, Analyzer
from spacy_textnorm.core.english.words.lexicon import Lexicon
from spacy_textnorm.core.learn.corpus import Corpus
from spacy_textnorm.core.learn.network import Schedule
from spacy_textnorm.core.lemma.paradigms import learn_paradigms
from spacy_textnorm.core.models import modelfile
from spacy_textnorm.core.models.modelfile import ModelFile
from spacy_textnorm.core.morphology.model import KIND, VERSION, Model
from spacy_textnorm.core.morphology.training.trainer import Trainer
from spacy_textnorm.core.treebank.sentences import Sentence

from ..corpora.sources import Sources
from ..corpora.spellings import with_contractions
from ..corpora.written import corpus_of
from ..teacher.labels import MASC, read_labels
from .lexicon import build_lexicon, common_misspellings
from .mixture import mixture

_LARGE_DICTIONARY, _COMMON_DICTIONARY = 70, 60  # SCOWL sizes
_PARADIGM_WORDS, _MIN_PARADIGM_COUNT = 90_000, 4
_MIN_GOLD_COUNT = 8  # The treebank's tags of a rarer word are ignored.
_FULL_GOLD_COUNT = 50  # From this count, they weigh as much as all the predicted tags together.
_UNIVERSAL_SENTENCES = 10_000  # from each model-labelled source


def build_tagger(sources: Sources) -> bytes:
    ewt = _ewt(sources)
    lexicon = build_lexicon(sources.lists, ewt)
    classes = _profiler(sources, lexicon, corpus_of(sources)).word_classes()
    sentences = list(mixture(ewt, list(read_labels(sources).values()), lexicon))
    model = Trainer(sentences, "english", None, word_classes=classes).train(sentences)
    file = modelfile.unpack(model, KIND)
    meta = file.meta | {"layout": tagger_layout(Model(file))}
    return modelfile.pack(KIND, meta, file.arrays, VERSION)


def build_lemmas(sources: Sources, tagger: ModelFile) -> bytes:
    ewt, corpus = _ewt(sources), corpus_of(sources)
    lexicon = build_lexicon(sources.lists, ewt)
    gold = count_tags([(word.form, tag_of(word)) for word in sentence] for sentence in ewt)
    arrays = _profiler(sources, lexicon, corpus).arrays(_usual_tags(Model(tagger), corpus, gold))
    arrays |= {"words": lexicon.words.array, "endings": lexicon.endings.array}
    arrays["settled"] = settled_words(lexicon, gold)
    meta = {"listed": lexicon.listed, "misspellings": common_misspellings(lexicon, sources)}
    model = modelfile.pack("lemmas", meta | {"layout": PROFILE_LAYOUT}, arrays)
    return _with_paradigms(model, sources.lists.frequencies["en"])


def build_universal(sources: Sources, tagger: ModelFile, lemmas: ModelFile) -> bytes:
    """MASC is left out, since it does not show where its spaces are."""
    sentences = with_contractions(_ewt(sources))
    for name, own in read_labels(sources).items():
        sentences += own[:: len(own) // _UNIVERSAL_SENTENCES + 1] if name != MASC else []
    compiled = Tagger(Analyzer(lemmas), tagger).compiled
    schedule = Schedule(epochs=6, rate=0.08, dropout=0.1)
    return train_universal(compiled, sentences, units=32, min_count=30, schedule=schedule)


def _ewt(sources: Sources) -> list[Sentence]:
    return list(chain(*sources.treebank("ewt")))


def _profiler(sources: Sources, lexicon: Lexicon, corpus: Corpus) -> Profiler:
    listed, common = (
        {word for word, _, _, size in sources.lists.scowl if size <= max_size and "'" not in word}
        for max_size in (_LARGE_DICTIONARY, _COMMON_DICTIONARY)
    )
    return Profiler(lexicon, corpus, listed, common)


def _usual_tags(model: Model, corpus: Corpus, gold: TagCounts) -> TagCounts:
    """Counts the tagger's tags on every second sentence of the corpus, and adds the treebank's."""
    tags = [annotation.tag for annotation in model.inventory.annotations]
    counts = count_tags(model.tagger.tag(words, tags) for words in corpus.sentences(2) if words)
    for form, own in gold.items():
        if own.total() >= _MIN_GOLD_COUNT:
            times = max(1, counts[form].total() // max(own.total(), _FULL_GOLD_COUNT))
            counts[form].update({tag: uses * times for tag, uses in own.items()})
    return counts


def _with_paradigms(model: bytes, words: Iterable[str]) -> bytes:
    file = modelfile.unpack(model, "lemmas")
    analyses = Analyzer(file).choices
    table, paradigms = learn_paradigms(words, analyses, _PARADIGM_WORDS, _MIN_PARADIGM_COUNT)
    arrays = file.arrays | {"paradigm_numbers": table.array}
    return modelfile.pack("lemmas", file.meta | {"paradigms": paradigms}, arrays)

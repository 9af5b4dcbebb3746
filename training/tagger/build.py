"""The data and the settings of lemmas.model and universal.model."""

from collections.abc import Iterable
from itertools import chain

from spacy_textnorm.core.english.tagging.tagger import Tagger, penn_layout
from spacy_textnorm.core.english.training.profiles import Profiler
from spacy_textnorm.core.english.training.singulars import other_singulars
from spacy_textnorm.core.english.training.tagger import Settings, TaggerTrainer, without_lexicon
from spacy_textnorm.core.english.training.universal import train_universal
from spacy_textnorm.core.english.words.analyzer import Analyzer
from spacy_textnorm.core.learn.network import Schedule
from spacy_textnorm.core.lemma.paradigms import learn_paradigms
from spacy_textnorm.core.models import modelfile

from ..corpora.sources import Sources
from ..corpora.written import corpus_of
from .augmentation import contracted, varied
from .lexicon import build_lexicon, common_misspellings
from .rare_analyses import with_rare_analyses
from .verbs import NounsAsVerbs, nouns_that_are_verbs

# MASC's tags are automatic and CRAFT's come from one field, so the second phase uses EWT alone.
_FIRST_TAGGER = Settings(64, 20, Schedule(1, 0.08, 0.25), Schedule(4, 0.08, 0.35))
_FINAL_TAGGER = Settings(64, 20, Schedule(3, 0.04, 0.25), Schedule(10, 0.06, 0.25, runs=4))
_MIN_SENTENCE_WORDS = 6  # in MASC and CRAFT
_LARGE_DICTIONARY, _COMMON_DICTIONARY = 70, 60  # SCOWL sizes
_PARADIGM_WORDS, _MIN_PARADIGM_COUNT = 90_000, 4


def build_lemmas(sources: Sources) -> bytes:
    paragraphs, corpus, lists = sources.treebank("ewt"), corpus_of(sources), sources.lists
    ewt, others = list(chain(*paragraphs)), chain(*sources.treebank("craft"), *sources.masc())
    lexicon = build_lexicon(lists, list(chain(*ewt)))
    singulars, cues = other_singulars(lexicon, corpus, lists.wordnet["n"].exceptions)
    listed, common = (
        {word for word, _, _, size in lists.scowl if size <= max_size and "'" not in word}
        for max_size in (_LARGE_DICTIONARY, _COMMON_DICTIONARY)
    )
    profiler = Profiler(lexicon, corpus, listed, common)
    acronyms = {a: n for a, n in profiler.acronyms.items() if lexicon.is_common(a.lower())}
    best = list(varied(paragraphs, acronyms))
    other = [contracted(s) for s in others if len(s) >= _MIN_SENTENCE_WORDS]

    trainer = TaggerTrainer(lexicon, profiler, ewt, best, other)
    counts = trainer.usual_tags(corpus, _FIRST_TAGGER)
    extra = [
        *with_rare_analyses(best, lexicon, counts),
        *NounsAsVerbs(nouns_that_are_verbs(lexicon, counts)).samples(ewt),
    ]
    arrays, scale = trainer.train(counts, extra, _FINAL_TAGGER)
    arrays |= {"words": lexicon.words.array, "endings": lexicon.endings.array, "cues": cues.array}
    meta = {"scale": scale, "listed": lexicon.listed, "other_singulars": singulars}
    meta["misspellings"] = common_misspellings(lexicon, sources)
    meta["layout"] = penn_layout(without_lexicon(None, arrays))
    return _with_paradigms(modelfile.pack("lemmas", meta, arrays), lists.frequencies["en"])


def _with_paradigms(model: bytes, words: Iterable[str]) -> bytes:
    file = modelfile.unpack(model, "lemmas")
    analyses = Analyzer(file).choices
    table, paradigms = learn_paradigms(words, analyses, _PARADIGM_WORDS, _MIN_PARADIGM_COUNT)
    arrays = file.arrays | {"paradigm_numbers": table.array}
    return modelfile.pack("lemmas", file.meta | {"paradigms": paradigms}, arrays)


def build_universal(sources: Sources, analyzer: Analyzer) -> bytes:
    sentences = list(chain(*sources.treebank("ewt")))
    sentences += [other for s in sentences if (other := contracted(s)) != s]
    schedule = Schedule(epochs=12, rate=0.08, dropout=0.2)
    return train_universal(Tagger(analyzer).compiled, sentences, 32, 4, schedule)

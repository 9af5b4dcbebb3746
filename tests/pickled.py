"""Every public object and result that can be pickled: how to make it, and how to use it.

`python -I tests/pickled.py FOLDER`, run outside the checkout with a release installed, adds the
samples that the folder lacks, and records in answers.json what each gave under that release.
Those named "package-..." need the language packages.
"""

import json
import os
import pickle
import sys
import tempfile
from importlib import import_module
from pathlib import Path

import spacy

import nltk_ext
import spacy_textnorm
from nltk_ext import chat, metrics, normalize, patterns, spell, stats, stem, tokenize

TEXT = "Dr. Ames saw two mice in teh libary. It cost $5."
GERMAN = "Die Kinder haben die Taschen geholt ."
TREEBANK = Path(__file__).resolve().parents[1] / "examples/german.conllu"


def with_tokenizer(name="Tokenizer", **options):
    tokenizer = {"@tokenizers": f"textnorm.{name}.v1", **options}
    return spacy.blank("en", config={"nlp": {"tokenizer": tokenizer}})


def pipeline():
    nlp = with_tokenizer()
    for name in ("sentencizer", "speller", "stemmer", "lemmatizer", "normalizer", "patterns"):
        nlp.add_pipe(f"textnorm_{name}")
    return nlp


def mended():
    nlp = spacy.blank("en")
    nlp.add_pipe("textnorm_token_exceptions", config={"phrases": ["two mice"]})
    return nlp


def used_pipeline():
    """Its options name files, which it has read, and its caches are filled."""
    Path("words.txt").write_text("libary\n")
    tokenize.BPETokenizer.train([TEXT], merges=5).save("tokenizer.json")
    nlp = with_tokenizer(phrases=["two mice"])
    nlp.add_pipe("textnorm_sentencizer", config={"probabilities": True})
    nlp.add_pipe("textnorm_speller", config={"words": "words.txt"})
    nlp.add_pipe("textnorm_lemmatizer")
    nlp.add_pipe("textnorm_subwords", config={"path": "tokenizer.json"})
    nlp(TEXT)
    return nlp


def eliza():
    Path("script.txt").write_text("[reflections]\nmy=your\n[rules]\n1 i lost (.*)\n> Where is \\1?")
    return chat.Eliza("script.txt")


def read_normalized():
    result = normalize.Normalizer("search").annotate(TEXT)
    result.source_span(0, len(result.changes))  # so that what it caches is pickled too
    return result


def report():
    return import_module("spacy_textnorm.compare").compare([TEXT], tasks=["words"], only=["spacy"])


def functions():
    return [
        *(metrics.align, metrics.distance_table, metrics.group_variants, metrics.word_error_rate),
        *(metrics.edit_distance, metrics.edit_distance_align, normalize.expand_query),
        *(stats.corpus_stats, stats.datasheet, stats.fit_heaps, stats.plot_laws, stats.word_counts),
        *(tokenize.sent_tokenize, tokenize.word_tokenize, spacy_textnorm.register_extensions),
        import_module("spacy_textnorm.compare").compare,
    ]


def later_functions():
    return [nltk_ext.pos_tag, nltk_ext.pos_tag_sents, spacy_textnorm.use_tokenizer]


def errors():
    found = []
    for fail in (lambda: tokenize.RegexpTokenizer("("), lambda: spell.SpellCorrector.load("empty")):
        try:
            Path("empty").touch()
            fail()
        except ValueError as error:
            found.append(error)
    return found


def trained_tagger():
    """Writes de.model, which learns from the example treebank, and returns its tagger."""
    tagger = nltk_ext.tag.Tagger.train(TREEBANK, language="de")
    tagger.save("de.model")
    return tagger


def trained_lemmatizer():
    trained_tagger()
    return stem.Lemmatizer.load("de.model")


def trained_pipeline():
    trained_tagger()
    nlp = spacy.blank("de")
    nlp.add_pipe("textnorm_tagger", config={"model": "de.model"})
    nlp.add_pipe("textnorm_lemmatizer")
    return nlp


def package_pipeline():
    nlp = spacy_textnorm.use_tokenizer(spacy.blank("de"))
    for name in ("tagger", "stemmer", "lemmatizer"):
        nlp.add_pipe(f"textnorm_{name}")
    return nlp


def german_annotations(nlp):
    return [[token.pos_, token.lemma_] for token in nlp(GERMAN)]


def cut(tokenizer):
    return tokenizer.tokenize(TEXT)


def tokens(nlp):
    return [token.text for token in nlp(TEXT)]


def annotations(doc):
    spacy_textnorm.register_extensions()
    return [[token._.correction, token._.stem, token.lemma_] for token in doc]


def names(found):
    return [function.__name__ for function in found]


OBJECTS = {
    "words": (lambda: tokenize.WordTokenizer(phrases=["two mice"]), cut),
    "sentences": (tokenize.SentenceTokenizer, cut),
    "regexp": (lambda: tokenize.RegexpTokenizer(r"\w+"), cut),
    "characters": (tokenize.CharTokenizer, lambda it: it.tokenize("ab")),
    "maxmatch": (
        lambda: tokenize.MaxMatchTokenizer(["研究", "生命"]),
        lambda it: it.tokenize("研究生命"),
    ),
    "compounds": (lambda: tokenize.CompoundSplitter(["Hof", "Tür"]), lambda it: it.split("Hoftür")),
    "bpe": (lambda: tokenize.BPETokenizer.train([TEXT], merges=5), cut),
    "wordpiece": (lambda: tokenize.WordPieceTokenizer.train([TEXT], vocab_size=60), cut),
    "unigram": (lambda: tokenize.UnigramTokenizer.train([TEXT], vocab_size=40), cut),
    "detokenizer": (
        lambda: tokenize.TreebankWordDetokenizer(),
        lambda it: it.detokenize(["Hi", "!"]),
    ),
    "porter": (stem.PorterStemmer, lambda it: it.stem("ponies")),
    "lemmatizer": (stem.Lemmatizer, lambda it: it.lemmatize("mice")),
    "own-lemmatizer": (
        lambda: stem.Lemmatizer(exceptions={"mice": "rodent"}),
        lambda it: it.lemmatize("mice"),
    ),
    "wordnet": (lambda: stem.WordNetLemmatizer(), lambda it: it.lemmatize("mice")),
    "speller": (lambda: spell.SpellCorrector(dialect="us"), lambda it: it.correct("teh colour")),
    "trained-speller": (
        lambda: spell.SpellCorrector.train(["der Hund"] * 5),
        lambda it: it.correct("der Hunt"),
    ),
    "normalizer": (
        lambda: normalize.Normalizer(["casefold", "stem"]),
        lambda it: it.normalize(TEXT),
    ),
    "patterns": (patterns.PatternFinder, lambda it: [match.text for match in it.find(TEXT)]),
    "eliza": (eliza, lambda it: it.respond("I lost my key")),
    "corpora": (
        lambda: [nltk_ext.corpus.stopwords, nltk_ext.corpus.wordnet],
        lambda it: [it[0].words("english")[:3], it[1].VERB],
    ),
    "trained-tagger": (trained_tagger, lambda it: [tag for _, tag in it.tag(GERMAN.split())]),
    "extended-tagger": (
        lambda: nltk_ext.tag.Tagger.train([[("ping", "VB"), ("main", "NN")]] * 20, extend=True),
        lambda it: [tag for _, tag in it.tag(["ping", "main"])],
    ),
    "trained-lemmatizer": (trained_lemmatizer, lambda it: it.lemmatize_words(GERMAN.split())),
    "trained-words": (
        lambda: tokenize.WordTokenizer.train([["我们", "喜欢", "学校"]] * 10, language="zh"),
        lambda it: it.tokenize("学校喜欢我们"),
    ),
    "trained-sentences": (
        lambda: tokenize.SentenceTokenizer.train(["turn it on", "play it"] * 10, supervised=True),
        lambda it: it.tokenize("turn it on play it"),
    ),
    "query-speller": (
        lambda: spell.SpellCorrector.train(
            ["Round Toilet Seat"] * 50, errors=[("loo seat", "toilet seat")]
        ),
        lambda it: it.correct_query("rond loo seat"),
    ),
    "snowball-normalizer": (
        lambda: normalize.Normalizer("search", language="sv"),
        lambda it: it("och bilarna"),
    ),
    "package-words": (
        lambda: tokenize.WordTokenizer(language="zh"),
        lambda it: it.tokenize("我们在学校学习"),
    ),
    "package-lemmatizer": (
        lambda: stem.Lemmatizer(language="de"),
        lambda it: it.lemmatize("Häuser"),
    ),
    "package-normalizer": (
        lambda: normalize.Normalizer("search", language="de"),
        lambda it: it("die Häuser"),
    ),
    "functions": (functions, names),
    "later-functions": (later_functions, names),
    "errors": (errors, lambda it: [isinstance(error, ValueError) for error in it]),
}
PIPELINES = {
    "pipeline": (pipeline, lambda nlp: annotations(nlp(TEXT))),
    "mended-pipeline": (mended, tokens),
    "used-pipeline": (
        used_pipeline,
        lambda nlp: [
            [t._.correction, t._.subwords, t._.sent_start_probability > 0.5] for t in nlp(TEXT)
        ],
    ),
    "trained-pipeline": (trained_pipeline, german_annotations),
    "package-pipeline": (package_pipeline, german_annotations),
    "regexp-pipeline": (lambda: with_tokenizer("RegexpTokenizer", pattern=r"\S+"), tokens),
    "maxmatch-pipeline": (
        lambda: with_tokenizer("MaxMatchTokenizer", dictionary=["研究", "生命"]),
        lambda nlp: [token.text for token in nlp("研究生命")],
    ),
}
RESULTS = {
    "corrections": (
        lambda: spell.SpellCorrector().corrections(TEXT),
        lambda it: [correction.corrected for correction in it],
    ),
    "suggestions": (lambda: spell.SpellCorrector().suggest("libary"), lambda it: it[0].word),
    "doubts": (
        lambda: spell.SpellCorrector().explain("teh libary"),
        lambda it: it[-1].readings[0].word,
    ),
    "analyses": (lambda: stem.Lemmatizer().analyze("unlikeliest"), lambda it: it[0].lemma),
    "fired-rules": (lambda: stem.PorterStemmer().explain("ponies"), lambda it: it[0].result),
    "alignment": (lambda: metrics.align("cat", "cut"), str),
    "distance-table": (lambda: metrics.distance_table("at", "cat"), str),
    "error-rate": (lambda: metrics.word_error_rate("a b c", "a c"), lambda it: it.deletions),
    "variants": (lambda: metrics.group_variants(["Gaddafi", "Gadafi"]), lambda it: it[0].canonical),
    "normalized": (
        lambda: normalize.Normalizer("search").annotate(TEXT),
        lambda it: list(it.source_span(0, 2)),
    ),
    "read-normalized": (
        read_normalized,
        lambda it: [list(it.source_span(3, 9)), [change._asdict() for change in it.changes]],
    ),
    "matches": (lambda: patterns.PatternFinder().find(TEXT), lambda it: it[0].label),
    "stats": (lambda: stats.corpus_stats([TEXT]), lambda it: it.tokens),
    "heaps-law": (lambda: stats.fit_heaps([(1, 2), (4, 4)]), lambda it: round(it.predict(9))),
    "word-counts": (lambda: stats.word_counts([TEXT]), lambda it: it["mice"]),
    "chunks": (lambda: tokenize.SentenceTokenizer().chunks(TEXT, 40), lambda it: it[0].text),
    "decisions": (
        lambda: tokenize.SentenceTokenizer().explain(TEXT),
        lambda it: [[*decision, decision.start] for decision in it],
    ),
    "merge-steps": (
        lambda: tokenize.BPETokenizer.train(["low lower"], merges=2).explain("low"),
        lambda it: it[-1].pieces,
    ),
    "report": (report, lambda it: [it["characters"], "<html" in it.to_html(), "WORDS" in str(it)]),
    "doc": (lambda: pipeline()(TEXT), annotations),
    "doc-corrections": (
        lambda: pipeline()(TEXT)._.corrections,
        lambda it: [correction.corrected for correction in it],
    ),
    "morphemes": (lambda: pipeline()(TEXT)[4]._.morphemes, str),
}
THINGS = OBJECTS | PIPELINES | RESULTS


def add_samples(folder):
    folder.mkdir(exist_ok=True)
    stored = folder / "answers.json"
    answers = json.loads(stored.read_text("utf-8")) if stored.exists() else {}
    for name, (make, use) in THINGS.items():
        if name not in answers:
            try:
                thing = make()
            except (AttributeError, TypeError) as error:
                print(f"this release has no {name}: {error}")
                continue
            (folder / f"{name}.pickle").write_bytes(pickle.dumps(thing))
            answers[name] = use(thing)
    stored.write_text(json.dumps(answers) + "\n", "utf-8")


if __name__ == "__main__":
    samples = Path(sys.argv[1]).resolve()
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        add_samples(samples)

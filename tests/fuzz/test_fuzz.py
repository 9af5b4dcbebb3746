"""Seeded random input for the compiled code and the model loaders.

Run plainly it shows that nothing crashes. `make sanitize` runs it under AddressSanitizer, which
also catches a stray read, and so does the last test here where the compiler has it.
"""

import json
import os
import random
import shutil
import subprocess
import sys
from contextlib import suppress
from itertools import chain, islice
from pathlib import Path
from tempfile import TemporaryDirectory
from unittest.mock import patch

import numpy as np
import pytest

from spacy_textnorm.core.distance._levenshtein import edit_distance
from spacy_textnorm.core.distance.alignment import align
from spacy_textnorm.core.edits import apply
from spacy_textnorm.core.engines import lemmatizer_for
from spacy_textnorm.core.english.lemmas.lemmatizer import Lemmatizer, shared_lemmatizer
from spacy_textnorm.core.english.tagging.tagger import shared_tagger
from spacy_textnorm.core.models import modelfile
from spacy_textnorm.core.models.finding import find_model
from spacy_textnorm.core.morphology.model import open_model
from spacy_textnorm.core.morphology.training import plan
from spacy_textnorm.core.morphology.training.trainer import Trainer
from spacy_textnorm.core.morphology.training.word_classes import WordClasses
from spacy_textnorm.core.native._cache import WordCache
from spacy_textnorm.core.native._network import Network
from spacy_textnorm.core.native._table import WordTable
from spacy_textnorm.core.normalize.markdown import strip_markdown
from spacy_textnorm.core.normalize.normalizer import Normalizer
from spacy_textnorm.core.normalize.steps import ENGLISH_STEPS, PRESETS
from spacy_textnorm.core.prose.kinds import prose_of
from spacy_textnorm.core.prose.plain._stretches import stretches
from spacy_textnorm.core.segment.training.trainer import WordTrainer
from spacy_textnorm.core.sentences.chunks import ChunkPacker
from spacy_textnorm.core.sentences.splitter import SentenceSplitter, compile_splitter
from spacy_textnorm.core.sentences.training.passages import lines_of
from spacy_textnorm.core.sentences.training.supervised import train_sentences
from spacy_textnorm.core.spell.corrector import Corrector
from spacy_textnorm.core.spell.technical import technical_corrections
from spacy_textnorm.core.spell.training.basic import train
from spacy_textnorm.core.stem.porter import Porter
from spacy_textnorm.core.subword import training
from spacy_textnorm.core.tokens._arrays import Strings, doc_words, strings_of, token_table
from spacy_textnorm.core.tokens.tokenizer import STYLES, Tokenizer
from spacy_textnorm.core.treebank.examples import from_lines
from spacy_textnorm.core.treebank.sentences import Word
from spacy_textnorm.corpus.write._rows import Column, inside_json_quotes, rows

ROUNDS = int(os.environ.get("FUZZ_ROUNDS", "400"))
PIECES = [
    *"a I A The teh it's n't 1 12 555 2. a) iv. • - -- — . .. ... ! ? , : ; ' ’".split(),
    *'" “ ” ( ) [ ] [1] ¹ @ # / :// www. .com U.S. Dr. no. & _ ` ``` :)'.split(),
    *"😀 🇫 \u200d \ufe0f \u0301 。 漢 ß İ é 𐌰 \0 \x01 ing ed".split(),
    *"> | ~~~ ** $ \\( ]( </p> <p> [^1] Ana: 10:00 C:\\ ~/ \u20e3".split(),
    *r"* __ ~~ ![ ][ <b> <code> </code> \emph{ \href{ \cite{ {\em { } \n \ 好 ./".split(),
    *["2024-01-05T10:00", "doi:10.1371/"],
    *"《 》 说 u. a. vol. IV".split(),
    *"ʼ ។ ល ། ？ घर XIV to asked ly vs".split(),
    *[" "] * 25, "\n", "\n\n", "\r", "\t", "\xa0", "x" * 39, "9" * 30,
]  # fmt: skip


def texts(seed, pieces=PIECES):
    chance = random.Random(seed)
    for _ in range(ROUNDS):
        yield "".join(chance.choices(pieces, k=chance.choice([0, 1, 2, 3, 5, 9, 40, 200])))


def test_scanners():
    tokenizers = [
        Tokenizer(language, style, phrases=["a I"])
        for language in ("en", "fr", "de")
        for style in STYLES
    ]
    splitters = [SentenceSplitter(), SentenceSplitter("de", newline="end")]
    speller, stemmer, cache = Corrector(words=["İß𐌰"], dialect="uk"), Porter(), WordCache(str, 8)
    for text in texts(1):
        solid = "".join(text.split())
        for tokenizer in tokenizers:
            words, spaces, _ = doc_words(tokenizer.scan(text), cache)
            assert "".join(word + " " * space for word, space in zip(words, spaces)) == text
        for splitter in splitters:
            assert "".join("".join(splitter.sentences(text)).split()) == solid
            assert list(splitter.stream(iter(text[:99]))) == splitter.sentences(text[:99])
        assert len(shared_lemmatizer().in_context(words)) == len(words) and len(
            stemmer.stem(text)
        ) <= 2 * len(text)
        assert all(text[c.start : c.end] == c.typed for c in speller.corrections(text))
        assert all(text[c.start : c.end] == c.typed for c in speller.review_query(text))
        assert speller.suggest(text[:40], 3) and all(word in text for word in speller.segment(text))
        assert rows([Column("", words)], b"", 0, len(words)).decode() == "".join(words)
        strings = Strings()
        table = token_table(tokenizers[-1].scan(text), WordCache(strings.add, 8))
        assert strings_of(table[:, 0], strings) == words and table[:, 2].tolist() == spaces
        quoted = rows([Column('"', words, inside_json_quotes)], b'",', 0, len(words))
        assert json.loads(b"[" + quoted[:-1] + b"]") == words


def test_taggers():
    tagger, scan = shared_tagger(), Tokenizer().scan
    chance, cache = random.Random(8), WordCache(str, 8)
    for text in texts(8):
        words, spaces, _ = doc_words(scan(text), cache)
        store = {hash(word) % 2**63 + 1: word for word in words}
        keys = [hash(word) % 2**63 + 1 for word in words]
        opens = [chance.random() < 0.1 for _ in words]
        table = np.array([keys, opens, spaces], np.uint64).T
        given = [chance.choice([None, ("NN",), ("VBZ", "HAS")]) for _ in words]
        tags, numbers = tagger.annotate(table, store, given)
        assert len(tags) == len(numbers) == len(tagger.tag(words)) == len(words)


def test_normalizing_steps():
    spoken = """one two twenty oh double hundred million a and half point first second thirds minus
    of quarter to past dollars cents per hour square meters May p m dot nineties um St. it's Who
    colour walkin' and/or 0 30 1,000 .5 1/2 ½ ² % € km sq A pm rd s " [ <unk> or
    thousand between call 911 0412 x in ft 10mm pre-""".split()
    pieces = [*PIECES, *spoken, *(f" {word} " for word in spoken * 2)]
    steps = [name for name in ENGLISH_STEPS if name not in ("substitute", "correct")]
    normalizers = [Normalizer([name]) for name in (*steps, *PRESETS)]
    scan, chance = Tokenizer(style="web").scan, random.Random(9)
    by_word = "remove_stopwords remove_punctuation remove_symbols split_compounds equivalences stem"
    normalizers += [Normalizer(chance.sample(by_word.split(), 4)) for _ in range(10)]
    for text in texts(9, pieces):
        for normalizer in chance.sample(normalizers, 12):
            result = normalizer.annotate(text)
            assert normalizer.normalize(text) == result.text
            assert normalizer._tags or normalizer.tokens(text) == scan(result.text).words()
            for _, before, edits in result._steps:
                edges = [0, *(edge for *span, _ in edits for edge in span), len(before)]
                assert edges == sorted(edges)


def test_the_prose_of_every_kind_of_file():
    speller, chunker = Corrector(), ChunkPacker(30, 9, len)
    marks = r'""" // /* */ f" :: .. >>> \begin{a} % &amp; @param {{ }} |-| [a]: teh'.split()
    marks += ["print(", "echo ", "raise ", "help=", "---\n", "a: |\n  ", "<var>", " we recieve it "]
    names = [f"a.{end}" for end in "md rst tex html xml csv py c js sh rs yaml tf ipynb".split()]
    for text in texts(7, [*PIECES, *marks]):
        edges = [0, *(edge for *span, _ in stretches(text) for edge in span), len(text)]
        assert edges == sorted(edges)
        assert len(apply(text, strip_markdown(text))) <= len(text)
        assert all(len(chunk.text) <= 30 for chunk in SentenceSplitter().chunks(text, chunker))
        for name in names:
            cell = {"cells": [{"cell_type": "markdown", "source": [text, text]}]}
            source = json.dumps(cell) if name == "a.ipynb" else text
            prose = prose_of(name, source)
            for layer in prose.layers:
                edges = [edge for *span, _ in layer.edits for edge in span]
                assert edges == sorted(edges)
            found = technical_corrections(speller, source, prose)
            assert all(source[c.start : c.end] == c.typed for c in found)
            assert all(prose.is_safe_to_patch(c.start) in (True, False) for c in found)


def test_distances_and_subwords():
    for a, b in zip(texts(2), texts(3)):
        assert edit_distance(a, b) == align(a, b).cost >= edit_distance(a, b, transpositions=True)
        assert (
            edit_distance(a, b, 2) >= edit_distance(a, b, cutoff=3)
            and align(a, b, mode="local").score >= 0
        )
    pairs = training.train_bpe(texts(4), None, 300, True, "_", None)
    assert all(pairs.decode(pairs.encode(text), False) == text for text in texts(5))
    assert len(training.train_unigram(texts(6), 200, None).pieces) == 200


def damaged(file, kind, chance):
    """A model with a right checksum and a wrong array, for the loaders' own checks to stop."""
    arrays = dict(file.arrays)
    name = chance.choice(sorted(arrays))
    array = arrays[name].copy()
    if chance.random() < 0.3 or not array.size:
        array = chance.choice(
            [array[: chance.randrange(len(array) + 1)], array.ravel(), array.astype("u1")]
        )
    else:
        raw = array.reshape(-1).view(np.uint8)
        places = np.random.default_rng(chance.getrandbits(32)).integers(
            len(raw), size=chance.choice([1, 9, len(raw)])
        )
        raw[places] = chance.choice([0, 1, 10, 127, 255, chance.randrange(256)])
    return modelfile.pack(kind, file.meta, arrays | {name: array})


def use_speller(data):
    speller, text = Corrector(data), "Teh cat sta on a matt, thecat sat. é"
    return speller.correct(text) and speller.correct_query(text)


def use_lemmas(data):
    return Lemmatizer(None, modelfile.unpack(data, "lemmas")).in_context(
        ["We", "saw", "Leaves", "left"]
    )


def use_sentences(data):
    arrays = modelfile.unpack(data, "sentences").arrays
    model = (
        WordTable(arrays["words"]),
        WordTable(arrays["openers"]),
        Network(arrays, 0.01),
        arrays["gate"],
    )
    return compile_splitter(model, "english", []).sentences("Thanks, Ann We left... ok. so")


@pytest.mark.parametrize(
    "kind, use, share",
    [
        ("speller", use_speller, 1),
        ("speller", use_speller, 20),  # the English one, with its network
        ("sentences", use_sentences, 10),
        ("lemmas", use_lemmas, 40),
    ],
)
def test_damaged_models_fail_cleanly(kind, use, share):
    small = train(["the cat sat on a mat at the café"] * 3, [("teh", "the")])
    file = modelfile.unpack(small, kind) if share == 1 else find_model(kind, language="en")
    chance, worked = random.Random(7), 0
    for _ in range(ROUNDS // share):
        with suppress(ValueError):
            worked += bool(use(damaged(file, kind, chance)))
    assert 0 < worked < ROUNDS // share


def small_tagger(base=None):
    """Returns a model with every table, trained on random words."""
    chance = random.Random(8)
    forms = [piece for piece in PIECES if piece.strip()] + ["häuser", "gemacht", "gartenhäuser"]
    parts = [("NN", "NOUN", "Number=Sing"), ("NN", "NOUN", "Number=Plur"), ("VB", "VERB", "_")]

    def word():
        form, (tag, pos, features) = chance.choice(forms), chance.choice(parts)
        lemma = chance.choice([form, form[2:] + "en", form[:-2].replace("ä", "a") or "x"])
        return Word(form, tag, lemma, pos=pos, features=features)

    sentences = [[word() for _ in range(8)] for _ in range(40)]
    classes = {form: WordClasses(len(form)) for form in forms}
    with TemporaryDirectory() as folder:
        lines = (f"{w.form}s\t{w.lemma}\t{w.pos}\t{w.features}\n" for w in chain(*sentences))
        (lexicon := Path(folder, "lexicon.tsv")).write_text("".join(lines), "utf-8")
        return Trainer(sentences, "en", None, lexicon, base, word_classes=classes).train(sentences)


def use_tagger(data, words=("Gartenhäusers", "The", "teh", "as", "geteht", " ", "é" * 70)):
    lemmatizer, words = lemmatizer_for(None, model=data), list(words)
    hints = [lemmatizer.tags_by_name.get("VERB")] * len(words)
    lemmas = lemmatizer.in_context(words) + lemmatizer.in_context(words, [2], hints=hints)
    return len(lemmas) == 2 * len(words) and all(map(lemmatizer.analyze, words[:3]))


def with_damaged_meta(file, chance):
    """Replaces or removes one value, at any depth of a model's header."""
    node = meta = json.loads(json.dumps(file.meta))
    while True:
        key = chance.choice(list(node) if isinstance(node, dict) else range(len(node)))
        if not node[key] or not isinstance(node[key], dict | list) or chance.random() < 0.3:
            break
        node = node[key]
    node[key] = chance.choice([None, -1, 1e99, "", "x", [], {}, [[]], "<keep>"])
    if chance.random() < 0.3:
        del node[key]
    return modelfile.pack(file.kind, meta, file.arrays)


@pytest.mark.parametrize("kind", ["new", "extending", "large"])
def test_a_trained_tagger(kind):
    with patch.object(plan, "_LARGE_TREEBANK", 0 if kind == "large" else plan._LARGE_TREEBANK):
        model = open_model(small_tagger(shared_tagger() if kind == "extending" else None))
    assert all(use_tagger(model, text.split(" ")) for text in texts(9))
    chance, worked = random.Random(7), 0
    for _ in range(ROUNDS // 4):
        for data in damaged(model.file, "tagger", chance), with_damaged_meta(model.file, chance):
            with suppress(ValueError):
                worked += use_tagger(data)
    assert 0 < worked < ROUNDS // 2


UNSPACED = [*PIECES, *"漢字 好漢 か ー ｶ ﾞ 〇 ก เก กา ำ ่ ก. ក ្ က ္ 𠮷".split() * 6]


def small_segmenter():
    """Returns a model with a dictionary and both stages, trained on random words."""
    chance = random.Random(8)
    forms = [piece for piece in UNSPACED if piece.strip()] + ["漢", "字", "好", "漢漢"] * 40
    sentences = [
        [Word(f, "_", space=False) for f in chance.choices(forms, k=30)] for _ in range(300)
    ]
    return WordTrainer("xx", ["漢字好", "กากา"]).train(sentences)


def small_splitter():
    """Returns a model that tries every gap, trained on random sentences."""
    sentences = [" ".join(text.split()) for text in islice(texts(8), 200)]
    return train_sentences(lines_of([from_lines(sentences, "random text")]), "xx")


def segmenter_of(model):
    scan = Tokenizer("xx", phrases=["漢 a", "好漢字", "aก"], model=model).scan
    return lambda text: scan(text).words()


def splitter_of(model):
    splitter = SentenceSplitter("xx", model=model)

    def split(text):
        assert list(splitter.stream(iter(text[:99]))) == splitter.sentences(text[:99])
        return splitter.sentences(text)

    return split


@pytest.mark.parametrize(
    "train_model, use, array",
    [(small_segmenter, segmenter_of, "word_output"), (small_splitter, splitter_of, "output")],
)
def test_trained_words_and_sentences(train_model, use, array):
    file = modelfile.unpack(train_model(), None)
    split, chance, worked = use(file.data), random.Random(7), 0
    assert array in file.arrays
    for text in *texts(9, UNSPACED), "漢字好" * 2000, "ก" * 5000:
        assert "".join("".join(split(text)).split()) == "".join(text.split())
    for _ in range(ROUNDS // 4):
        for data in damaged(file, file.kind, chance), with_damaged_meta(file, chance):
            with suppress(ValueError):
                worked += bool(use(data)("漢字好漢かーกากา. so We left 漢字"))
    assert 0 < worked < ROUNDS // 2


@pytest.mark.slow
@pytest.mark.skipif("FUZZ_ROUNDS" in os.environ, reason="already under the sanitizer")
def test_under_address_sanitizer():
    if sys.platform != "linux" or not shutil.which("gcc"):
        pytest.skip("needs Linux and gcc")
    pytest.importorskip("Cython")
    script = os.path.join(os.path.dirname(__file__), "sanitize.sh")
    done = subprocess.run(
        ["sh", script], env={**os.environ, "PYTHON": sys.executable}, capture_output=True, text=True
    )
    assert done.returncode == 0, (done.stdout + done.stderr)[-4000:]

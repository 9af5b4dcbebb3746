"""python -m benchmarks.speed FOLDER [RACE ...]: our speed as a multiple of a peer's, on one thread.

The folder has speed.txt.gz, a text with blank lines between paragraphs, and any *.words.tsv files
of misspelled and correct words.
"""

import io
import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from functools import partial
from importlib import import_module, resources
from itertools import chain
from pathlib import Path
from subprocess import DEVNULL
from typing import Any

import nltk
import spacy

from nltk_ext import pos_tag, sent_tokenize, word_tokenize
from nltk_ext.metrics import edit_distance
from nltk_ext.normalize import Normalizer
from nltk_ext.spell import SpellCorrector
from nltk_ext.stats import word_counts
from nltk_ext.stem import PorterStemmer
from nltk_ext.tokenize import BPETokenizer
from spacy_textnorm.core.options import read_pairs

from .common.pipelines import SMALL, UNUSED
from .common.timing import Call, over, over_fresh, paragraphs, piped_fresh, ratio

Race = tuple[str, Call, Call]  # the peer's name, our call and theirs
_FIVE_STEPS = ("sentencizer", "speller", "stemmer", "lemmatizer")  # after the tokenizer
_STOCK_SCRIPT = """
import gzip, json, spacy, sys
nlp = spacy.blank("en")
nlp.add_pipe("sentencizer")
with gzip.open(sys.argv[1], "rt", encoding="utf-8") as file:
    for doc in nlp.pipe(file.read().split("\\n\\n")):
        print(json.dumps(doc.to_json()))
"""


def pipeline(*names: str) -> Any:
    nlp = spacy.blank("en", config={"nlp": {"tokenizer": {"@tokenizers": "textnorm.Tokenizer.v1"}}})
    for name in names:
        nlp.add_pipe(f"textnorm_{name}")
    return nlp


def _symspell() -> Callable[[str], Any]:
    """The function that gives symspellpy's first suggestion for a word, in a list."""
    symspell = import_module("symspellpy")
    speller = symspell.SymSpell()
    dictionary = resources.files("symspellpy") / "frequency_dictionary_en_82_765.txt"
    speller.load_dictionary(str(dictionary), 0, 1)
    return partial(speller.lookup, verbosity=symspell.Verbosity.TOP)


class Races:
    def __init__(self, folder: Path) -> None:
        self._folder, self._texts = folder, paragraphs(folder / "speed.txt.gz")

    def _each(self, peer: str, ours: Callable[[str], Any], theirs: Callable[[str], Any]) -> Race:
        return peer, over(ours, self._texts), over(theirs, self._texts)

    def _pairs(self) -> list[tuple[str, str]]:
        files = sorted(self._folder.rglob("*.words.tsv"))
        return [pair for path in files for pair in read_pairs("pairs", path)]

    def words(self) -> Race:
        split = import_module("blingfire").text_to_words
        return self._each("BlingFire", word_tokenize, lambda text: split(text).split())

    def docs(self) -> Race:
        return self._each("spaCy's tokenizer", pipeline(), spacy.blank("en"))

    def sentences(self) -> Race:
        return self._each(
            "sentencex", sent_tokenize, partial(import_module("sentencex").segment, "en")
        )

    def stems(self) -> Race:
        words = re.findall("[a-z]+", " ".join(self._texts).lower())
        peer = import_module("Stemmer").Stemmer("porter").stemWord
        return "PyStemmer", over(PorterStemmer().stem, words), over(peer, words)

    def tags(self) -> Race:
        sentences = [word_tokenize(s) for text in self._texts[::20] for s in sent_tokenize(text)]
        return "NLTK", over(pos_tag, sentences), over(nltk.PerceptronTagger().tag, sentences)

    def lemmas(self) -> Race:
        return self._against_trained(pipeline("sentencizer", "lemmatizer"))

    def tags_and_lemmas(self) -> Race:
        return self._against_trained(pipeline("sentencizer", "tagger", "lemmatizer"))

    def _against_trained(self, ours: Any) -> Race:
        peer = spacy.load(SMALL, exclude=UNUSED)
        texts = self._texts[::40]
        return SMALL, lambda: list(ours.pipe(texts)), lambda: list(peer.pipe(texts))

    def pipeline(self) -> Race:
        return "spaCy's tokenizer alone", *self._against_tokenizer(spacy.blank("en"))

    def pipeline_uphill(self) -> Race:
        """The peer has read the texts before, so it makes no lexemes, and ours must."""
        peer = spacy.blank("en")
        over(peer, self._texts)()
        return "spaCy's tokenizer, which knows the words", *self._against_tokenizer(peer)

    def _against_tokenizer(self, peer: Any) -> tuple[Call, Call]:
        ours = pipeline(*_FIVE_STEPS)
        return piped_fresh(ours.pipe, self._texts), piped_fresh(peer.pipe, self._texts)

    def assembled(self) -> Race:
        """Each side gives every token's sentence start, correction, stem and lemma."""
        ours, look_up = pipeline(*_FIVE_STEPS), _symspell()
        stem = import_module("Stemmer").Stemmer("porter").stemWord
        peer = spacy.load(SMALL, exclude=UNUSED)
        peer.enable_pipe("senter")  # its fastest way to sentences

        def by_ours(texts: list[str]) -> Iterator[object]:
            for doc in ours.pipe(texts):
                yield [(t.is_sent_start, t._.correction, t._.stem, t.lemma_) for t in doc]

        def by_peers(texts: list[str]) -> Iterator[object]:
            for token in chain.from_iterable(peer.pipe(texts)):
                found = look_up(token.lower_) if token.is_alpha else None
                word = found[0].term if found else token.lower_
                yield token.is_sent_start, word, stem(word), token.lemma_

        calls = (piped_fresh(side, self._texts[::10]) for side in (by_ours, by_peers))
        return "en_core_web_sm, symspellpy and PyStemmer", next(calls), next(calls)

    def command(self) -> Race:
        """Whole processes. Ours writes every annotation, and the peer only tokens and sentences."""
        file = self._folder / "speed.txt.gz"
        ours, peer = (
            partial(subprocess.run, [sys.executable, *words, file], stdout=DEVNULL, check=True)
            for words in (("-m", "spacy_textnorm.cli", "run", "-f", "jsonl"), ("-c", _STOCK_SCRIPT))
        )
        return "spaCy's tokens and sentences as JSON", ours, peer

    def misspellings(self) -> Race:
        typed = sorted(
            {a.lower() for a, _ in read_pairs("pairs", self._folder / "dev/toefl.words.tsv")}
        )
        return (
            "symspellpy",
            over_fresh(SpellCorrector().correct_word, typed),
            over_fresh(_symspell(), typed),
        )

    def _distances(self, pairs: list[tuple[str, str]]) -> Race:
        peer = import_module("rapidfuzz.distance.Levenshtein").distance
        return (
            "RapidFuzz",
            lambda: [edit_distance(a, b) for a, b in pairs],
            lambda: [peer(a, b) for a, b in pairs],
        )

    def short_distance(self) -> Race:
        return self._distances(self._pairs() * 20)

    def long_distance(self) -> Race:
        text = " ".join(self._texts)
        parts = [text[start : start + 20_000] for start in range(0, 400_000, 20_000)]
        return self._distances(list(zip(parts[:10], parts[10:])))

    def normalizing(self) -> Race:
        return self._each("ftfy.fix_text", Normalizer().normalize, import_module("ftfy").fix_text)

    def counting(self) -> Race:
        data, command = "\n\n".join(self._texts).encode(), "tr -sc A-Za-z '\\n' | sort | uniq -c"
        environment = {**os.environ, "LC_ALL": "C"}
        peer = partial(
            subprocess.run, command, shell=True, input=data, capture_output=True, env=environment
        )
        return "tr | sort | uniq -c", lambda: word_counts(self._texts), peer

    def _bpe(self) -> BPETokenizer:
        return BPETokenizer.train(self._texts, merges=8000, byte_level=True, progress=False)

    def bpe_training(self) -> Race:
        return "SentencePiece", self._bpe, lambda: sentencepiece_model(self._texts, "bpe", 8256)

    def bpe_encoding(self) -> Race:
        ours, tokenizers = self._bpe(), import_module("tokenizers")
        tokenizers.set_max_threads(1)
        with tempfile.TemporaryDirectory() as folder:
            ours.save(f"{folder}/tokenizer.json")
            peer = tokenizers.Tokenizer.from_file(f"{folder}/tokenizer.json").compile()
        return self._each("tokenizers", ours.encode, lambda text: peer.encode(text).ids)


def sentencepiece_model(texts: list[str], kind: str, size: int) -> bytes:
    model = io.BytesIO()
    options = {"num_threads": 1, "max_sentence_length": 100_000, "minloglevel": 2}
    import_module("sentencepiece").SentencePieceTrainer.train(
        sentence_iterator=iter(texts),
        model_writer=model,
        model_type=kind,
        vocab_size=size,
        **options,
    )
    return model.getvalue()


def main(folder: str, *names: str) -> None:
    races = Races(Path(folder))
    for name in names or [name for name in vars(Races) if name[0] != "_"]:
        peer, ours, theirs = getattr(races, name)()
        print(f"{name:16}{ratio(ours, theirs):7.2f}x {peer}", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])

"""python -m benchmarks.treebanks FOLDER [PART...]: training models, and using them.

FOLDER has CODE/train.conllu.gz, CODE/dev.conllu.gz and perhaps CODE/lexicon.tsv.xz for each
language. The parts for taggers are `accuracy`, `cost`, `speed`, `udpipe` and `extend`. The others
are `words`, `sentences`, and `packages` for the installed language packages.
"""

import sys
import time
from collections import deque
from collections.abc import Iterator
from functools import partial
from importlib import import_module
from itertools import chain
from pathlib import Path
from tempfile import TemporaryDirectory

import spacy

import spacy_textnorm
from nltk_ext.tag import Tagger
from spacy_textnorm.core import engines
from spacy_textnorm.core.io.files import read_text
from spacy_textnorm.core.morphology.training import scores, sources
from spacy_textnorm.core.morphology.training.trainer import Trainer, own_tokenizer
from spacy_textnorm.core.treebank.sentences import Sentence, text_of

from ..common.figures import Figures, shown
from ..common.pipelines import UNUSED, trained
from ..common.timing import paragraphs, piped_fresh, ratio, run_timed, seconds
from . import segmenting
from .packages import packages
from .scoring import accuracy_of, by_pipeline, by_udpipe

CODES = ("de", "el", "en", "es", "fr", "it", "pl", "pt", "ru")
PARAGRAPH = 5  # sentences
OPENING = 40  # A paragraph is from the treebank if that has this many of its first characters.
DOMAIN_SENTENCES = 300


def train(folder: Path, code: str, model: Path, with_lexicon: bool = True) -> tuple[float, float]:
    """Runs the whole command, and returns its seconds and its peak memory in MB."""
    command = [sys.executable, "-m", "spacy_textnorm.cli", "train", "tagger", "--language", code]
    command += [str(folder / code / "train.conllu.gz"), "-o", str(model)]
    if with_lexicon and (lexicon := folder / code / "lexicon.tsv.xz").exists():
        command += ["--lexicon", str(lexicon)]
    return run_timed(command)


def pipeline(code: str, model: Path) -> spacy.Language:
    nlp = spacy_textnorm.use_tokenizer(spacy.blank(code))
    nlp.add_pipe("textnorm_tagger", config={"model": str(model)})
    nlp.add_pipe("textnorm_lemmatizer")
    return nlp


def read(folder: Path, code: str, part: str) -> list[Sentence]:
    return sources.from_files([folder / code / f"{part}.conllu.gz"])


def accuracy(folder: Path, model: Path) -> None:
    for code in CODES:
        elapsed, _ = train(folder, code, model)
        words, dev = sum(map(len, read(folder, code, "train"))), read(folder, code, "dev")
        print(f"{code} {words:,} words, {elapsed:.0f} s, {model.stat().st_size / 1e6:.1f} MB")
        peers = () if code == "en" else trained(code, UNUSED)
        for name, nlp in chain([("ours", pipeline(code, model))], peers):
            print(f"{code} {name}: {shown(accuracy_of(partial(by_pipeline, nlp), dev))}")


def cost(folder: Path, model: Path) -> None:
    elapsed, memory = train(folder, "pt", model, with_lexicon=False)
    words = sum(map(len, read(folder, "pt", "train")))
    print(f"pt {words:,} words, with no lexicon: {elapsed:.0f} s, {memory:.0f} MB")


def speed(folder: Path, model: Path) -> None:
    """Races on a long English text that is new to the model, and in each round to the caches.

    The other languages have only their short development files. A first reading of those is mostly
    the meeting of new words, so they are also timed when every word has been met.
    """
    Tagger.train(ewt := folder.parent / "train/ewt.conllu.gz").save(model)
    treebank = " ".join(map(text_of, sources.from_files([ewt])))
    texts = [p for p in paragraphs(folder.parent / "speed.txt.gz") if p[:OPENING] not in treebank]
    pipelines = pipeline("en", model), spacy.load("en_core_web_md", exclude=UNUSED)
    lead = ratio(*(piped_fresh(nlp.pipe, texts) for nlp in pipelines))
    print(
        f"en {lead:.1f} times spaCy's speed, on {sum(len(text.split()) for text in texts):,} words"
    )
    for code in ("de", "el", "pt"):
        train(folder, code, model)
        texts = [text_of(sentence) for sentence in read(folder, code, "dev")]
        texts = [" ".join(texts[i : i + PARAGRAPH]) for i in range(0, len(texts), PARAGRAPH)]
        peer = spacy.load(f"{code}_core_news_md", exclude=UNUSED)
        calls = [partial(_consume, nlp, texts) for nlp in (pipeline(code, model), peer)]
        ours, theirs = map(seconds, calls)
        print(f"{code} {theirs / ours:.1f} times at first, and then {ratio(*calls):.1f}")


def _consume(nlp: spacy.Language, texts: list[str]) -> None:
    deque(nlp.pipe(texts), maxlen=0)


def udpipe(folder: Path, model: Path) -> None:
    """Trains UDPipe 1's tokenizer and then its tagger, each with its default settings."""
    peer, dev = import_module("ufal.udpipe"), read(folder, "el", "dev")
    elapsed, _ = train(folder, "el", model)
    ours = accuracy_of(partial(by_pipeline, pipeline("el", model)), dev)
    print(f"el ours {elapsed:.0f} s:", shown(ours))
    reader, sentences = peer.InputFormat.newConlluInputFormat(), peer.Sentences()
    reader.setText(read_text(folder / "el/train.conllu.gz"))
    while reader.nextSentence(sentence := peer.Sentence()):
        sentences.push_back(sentence)
    for name, tokenizer in (("its tagger alone", "none"), ("its tokenizer too", "")):
        start = time.perf_counter()
        data = peer.Trainer.train(
            "morphodita_parsito", sentences, peer.Sentences(), tokenizer, "", "none"
        )
        print(f"el UDPipe {time.perf_counter() - start:.0f} s for {name}")
    (path := model.with_suffix(".udpipe")).write_bytes(data)
    theirs = accuracy_of(partial(by_udpipe, peer, peer.Model.load(str(path))), dev)
    print("el UDPipe:", shown(theirs))


def extending(folder: Path) -> Iterator[tuple[str, Figures]]:
    """Adapts the English model to questions about flights, and scores it on those and on EWT."""
    some, tokenize = read(folder, "en", "train")[:DOMAIN_SENTENCES], own_tokenizer("en")
    extended = Trainer(some, "en", tokenize, base=engines.tagger_to_extend("en")).train(some)
    sets = {"Atis": read(folder, "en", "dev")}
    sets["EWT"] = sources.from_files([folder.parent / "dev/ewt.conllu.gz"])
    for name, data in (("shipped", None), ("extended", extended)):
        both = engines.tagger_for("en", data), engines.lemmatizer_for("en", model=data)
        for corpus, sentences in sets.items():
            yield f"{name} {corpus}", scores.scores_of(*both, sentences, tokenize)


def extend(folder: Path, model: Path) -> None:
    for name, figures in extending(folder):
        print(name, shown(figures))


def main(folder: str, *names: str) -> None:
    parts = {part.__name__: part for part in (accuracy, cost, speed, udpipe, extend, packages)}
    parts |= {"words": segmenting.words, "sentences": segmenting.sentences}
    with TemporaryDirectory() as temporary:
        for name in names or parts:
            parts[name](Path(folder), Path(temporary, "model"))


if __name__ == "__main__":
    main(*sys.argv[1:])

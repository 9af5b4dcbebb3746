"""The code for AVX2 gives the same bits as the portable code, which is its oracle."""

import os
import subprocess
import sys

import pytest

from tests.helpers import ROOT

EVERY_NETWORK = """
import sys
from pathlib import Path
from spacy_textnorm.core.english.tagging.tagger import shared_tagger
from spacy_textnorm.core.native._network import USES_AVX2
from spacy_textnorm.core.sentences.splitter import SentenceSplitter
from spacy_textnorm.core.spell.corrector import Corrector
from tests.helpers import pipeline

print(USES_AVX2)
text = "".join(page.read_text("utf-8") for page in sorted(Path("docs").glob("*.md")))
typos = text.replace("the ", "teh ", 50).replace("than ", "then ").replace("ing ", "ign ", 200)
print(ascii(SentenceSplitter().boundaries(text.replace(". ", " "))))
print(ascii(Corrector().doubts(typos)))
doc = pipeline("sentencizer", "tagger", "lemmatizer", tokenizer={})(text)
print(doc.to_array(["TAG", "POS", "MORPH", "LEMMA"]).tolist())
print(shared_tagger().compiled.logits(text.split()[:3000]).tobytes().hex())
"""


def answers(portable):
    environment = {**os.environ, "TEXTNORM_PORTABLE": portable}
    command = [sys.executable, "-c", EVERY_NETWORK]
    return subprocess.check_output(command, env=environment, cwd=ROOT, text=True).splitlines()


def test_both_paths_give_the_same_answers():
    (uses_avx2, *fastest), (still_uses_avx2, *portable) = answers("0"), answers("1")
    assert still_uses_avx2 == "False"
    if uses_avx2 == "False":
        pytest.skip("this processor has no AVX2, so every other test runs the portable code")
    assert min(map(len, portable)) > 5000
    assert [a == b for a, b in zip(fastest, portable, strict=True)] == [True] * 4


def test_avx2_alone_gives_the_same_answers_as_any_newer_instructions():
    assert answers("avx2") == answers("0")

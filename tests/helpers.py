"""What several test modules share."""

import json
import subprocess
import sys
from pathlib import Path

import pytest
import spacy
from hypothesis import strategies as st

ROOT = Path(__file__).resolve().parents[1]
PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted(ROOT.glob("docs/*.md"))]
TEXT = "Dr. Ames saw two mice acress the street. They weren't runing!"
FIXED = "Dr. Ames saw two mice across the street. They weren't running!"
COMMAND = [sys.executable, "-m", "spacy_textnorm.cli"]
DICTIONARY_PACKAGES = {"ja": "wordfreq", "th": "pythainlp", "zh": "jieba"}
not_on_windows = pytest.mark.skipif(sys.platform == "win32", reason="needs a POSIX system")

_PIECES = """the The cats saw runing teh dont isn't can't I'm John's U.S. Dr. e.g. A. 1. 2) 3.5
1,200 10pm 01/02/06 $5 50% a@b.org http://x.io/a(b) www.a.com #tag @me :) :-( 👩🏽‍🍳 🇫🇷 ☀️ é
e\u0301 ß İ ǅ 漢字 。 . . ! ? ... … , ; : " ' “ ” ’ ( ) [1] - -- — / & * _ ` <b> </p> &amp; <!--
uh sooooo tonite Ã© ﬁ • 's n't some times gonna \0 \x1b \u200d \u0301 \ufeff""".split()
_GAPS = ["", "", " ", " ", " ", " ", "  ", "\n", "\n\n", "\r\n", "\t", "\xa0"]
_WORDS = st.tuples(st.sampled_from(_PIECES), st.sampled_from(_GAPS)).map("".join)
MESSY = st.lists(_WORDS, max_size=25).map("".join) | st.text(max_size=40)


def pipeline(*names, tokenizer=None, lang="en", **config):
    """A blank pipeline with our components. `tokenizer` is our tokenizer's options, if wanted."""
    own = {"nlp": {"tokenizer": {"@tokenizers": "textnorm.Tokenizer.v1", **(tokenizer or {})}}}
    nlp = spacy.blank(lang, config={} if tokenizer is None else own)
    for name in names:
        nlp.add_pipe(f"textnorm_{name}", config=config)
    return nlp


def textnorm(*arguments, stdin=b"", code=0, **options):
    """The command's standard output or, if it should fail, its standard error."""
    command = [*COMMAND, *map(str, arguments)]
    done = subprocess.run(command, input=stdin, capture_output=True, timeout=200, **options)
    assert done.returncode == code and b"Traceback" not in done.stderr, done.stderr.decode()
    return (done.stderr if code and done.stderr else done.stdout).decode()


def needed(path):
    """Returns the path of a corpus, or skips the test if that is missing."""
    if not path.exists():
        pytest.skip(f"needs {path.name}: see docs/corpora.md")
    return path


def json_lines(text):
    return [json.loads(line) for line in text.splitlines()]


def python(code):
    return subprocess.check_output([sys.executable, "-c", code], text=True).strip()

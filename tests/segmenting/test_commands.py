"""`textnorm train words`, `train sentences --supervised`, and using their models at a shell."""

import json
import subprocess

import pytest

from nltk_ext.metrics import word_error_rate
from nltk_ext.tokenize import SentenceTokenizer, WordTokenizer
from tests.helpers import COMMAND, ROOT, textnorm

CHINESE, COMMANDS = ROOT / "examples/chinese.txt", ROOT / "examples/commands.txt"


def said(*arguments, stdin=b""):
    command = [*COMMAND, *map(str, arguments)]
    return subprocess.run(command, input=stdin, capture_output=True, check=True).stderr.decode()


def test_words(tmp_path):
    report = said("train", "words", CHINESE, "--language", "zh", "-o", model := tmp_path / "m")
    assert "in 30 sentences." in report and "3 sentences that a trial model was not" in report
    WordTokenizer.train(CHINESE, language="zh").save(tmp_path / "same")
    assert model.read_bytes() == (tmp_path / "same").read_bytes()
    text = "他们喜欢图书馆。".encode()
    assert "他们\t" in textnorm("run", "--model", model, "-f", "conllu", stdin=text)
    assert said("run", "--language", "zh", stdin=text * 2).count("will not be cut into words") == 1
    assert "second words model" in textnorm("run", "--model", model, "--model", model, code=1)


def test_a_score_on_the_users_own_sentences(tmp_path):
    (words := tmp_path / "words.txt").write_text("图书馆 20\n研究生 5\n", "utf-8")
    options = ["--language", "zh", "--dictionary", words, "--dev", CHINESE, "-o", tmp_path / "m"]
    assert f"30 sentences of {CHINESE}:" in said("train", "words", CHINESE, *options)


def test_sentences_from_a_file_a_pipe_or_a_table(tmp_path):
    SentenceTokenizer.train(COMMANDS, supervised=True).save(same := tmp_path / "same")
    lines = COMMANDS.read_text("utf-8").splitlines()
    (table := tmp_path / "a.jsonl").write_text("".join(json.dumps({"a": s}) + "\n" for s in lines))
    for source in [COMMANDS], [], [table, "--field", "a"]:
        command = ["train", "sentences", *source, "--supervised", "-o", model := tmp_path / "m"]
        assert "(before: 0.0%)" in said(*command, stdin=COMMANDS.read_bytes())
        assert model.read_bytes() == same.read_bytes()
    text = b"turn off the heating play the next song"
    record = json.loads(textnorm("run", "--model", same, stdin=text))
    assert len(record["sentences"]) == 2


def test_run_takes_a_model_of_abbreviations(tmp_path):
    SentenceTokenizer("de", abbreviations=["Xyz."]).save(model := tmp_path / "m")
    record = json.loads(textnorm("run", "--model", model, stdin=b"Er traf Xyz. Okoro gestern."))
    assert len(record["sentences"]) == 1


@pytest.mark.parametrize(
    "arguments, code, message",
    [
        (["words", CHINESE], 2, "--language"),
        (["words", COMMANDS, "--language", "en"], 1, "only for scripts without spaces"),
        (["words", "missing.txt", "--language", "zh"], 1, "missing.txt"),
        (["sentences", COMMANDS, "--dev", COMMANDS], 2, "needs --supervised"),
        (["sentences", "--supervised"], 1, "standard input has no sentences"),
    ],
)
def test_a_failure_writes_no_model(arguments, code, message, tmp_path):
    assert message in textnorm("train", *arguments, "-o", tmp_path / "m", code=code)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    "reference, hypothesis, rate",
    [
        ("我们去学校", "我们 去 学习", 1 / 5),
        ("ฉัน\u200bชอบ", "ฉนชอบ", 1 / 6),
        (["我们去", "他来"], ["我去", "他来了"], 2 / 5),
        ([["私", "は"]], [["私は"]], 0),
    ],
)
def test_the_error_rate_of_characters(reference, hypothesis, rate):
    assert word_error_rate(reference, hypothesis, characters=True) == pytest.approx(rate)


def test_align_counts_characters(tmp_path):
    (a := tmp_path / "a").write_text("我们去学校\n", "utf-8")
    (b := tmp_path / "b").write_text("我们 去 学习\n", "utf-8")
    last = textnorm("align", "--files", "--characters", a, b).splitlines()[-1]
    assert last.startswith("character error rate 20.00%") and last.endswith("in 5 characters")
    assert "consider --characters" in said("align", "--files", a, b)

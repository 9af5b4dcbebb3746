"""`textnorm run` warns once when most of its input is in another language."""

import subprocess

import pytest

from spacy_textnorm.corpus.run.language_check import LanguageCheck
from tests.helpers import COMMAND, ROOT

TEXTS = {
    "en": "The children are playing in the garden, and we have not seen them for an hour.",
    "de": "Die Kinder spielen im Garten, und wir haben sie seit einer Stunde nicht gesehen.",
    "es": "Los niños juegan en el jardín, y no los hemos visto desde hace una hora.",
    "pl": "Dzieci bawią się w ogrodzie i nie ma ich już od godziny, ale to nic.",
    "ru": "Дети играют в саду, и мы их не видели уже целый час.",
    "zh": "孩子们在花园里玩，我们已经一个小时没有看到他们了。",
}


def warning(texts, language):
    check = LanguageCheck()
    for text in texts:
        check.add(text)
    return check.warning(language)


@pytest.mark.parametrize("told", TEXTS)
@pytest.mark.parametrize("actual", TEXTS)
def test_each_language_is_told_from_the_others(actual, told):
    assert (warning([TEXTS[actual]] * 3, told) is None) == (actual == told)


@pytest.mark.parametrize("join", [list, lambda texts: ["\n".join(texts)]], ids=["rows", "one text"])
def test_it_is_most_of_the_input_that_counts_and_not_its_start(join):
    english, german = [TEXTS["en"]], [TEXTS["de"]]
    assert warning(join(german * 3000 + english * 7000), "english") is None
    assert "German (de)" in warning(join(english * 3000 + german * 7000), "english")


@pytest.mark.parametrize(
    "texts, language",
    [
        ([], "en"),
        (["", "42", "ok"], "en"),
        (["Delta 2 in. x 10 ft. PVC Pipe", "La Crosse Digital Clock"] * 50, "en"),
        ([TEXTS["de"]], "xx"),
        ([TEXTS["de"]], "lb"),
    ],
)
def test_no_evidence_gives_no_warning(texts, language):
    assert warning(texts, language) is None


@pytest.mark.parametrize(
    "options, warnings",
    [
        ([], 1),
        (["--workers", "2"], 1),
        (["--config", ROOT / "configs/full.cfg"], 1),
        (["--language", "de"], 0),
    ],
)
def test_the_command_warns_once(options, warnings):
    command = [*COMMAND, "run", "--input-format", "lines", "-f", "text", *options]
    done = subprocess.run(command, input=f"{TEXTS['de']}\n".encode() * 50, capture_output=True)
    assert done.returncode == 0 and done.stdout.count(b"Garten") == 50
    assert done.stderr.count(b"not in English, and looks like German (de)") == warnings

"""What differs on Windows, as far as another system can imitate it."""

import os
import sys

import pytest

from spacy_textnorm.cli import grep
from spacy_textnorm.core.io.writing import open_named, replacing
from tests.helpers import textnorm

# Python takes its streams to be in a legacy code page.
CODE_PAGE = {
    "PYTHONIOENCODING": "cp1252",
    "PYTHONUTF8": "0",
}
TEXT = "I am “sad” in Łódź, teh 漢字."


@pytest.mark.parametrize(
    "arguments, expected",
    [
        ("run -f text", "“sad” in Łódź, the 漢字"),
        ("run -f table", "漢字"),
        ("check --diff", "+I am “sad” in Łódź, the 漢字."),
        ("grep Łódź", "[Łódź]"),
        ("stats", "Łódź"),
        ("eliza", "“SAD” IN ŁÓDŹ"),
    ],
)
def test_text_comes_through_whatever_the_code_page(arguments, expected, tmp_path):
    code = 1 if arguments.startswith("check") else 0
    options = {"stdin": TEXT.encode(), "env": os.environ | CODE_PAGE, "cwd": tmp_path}
    command = [*arguments.split(), *["-"] * arguments.startswith("grep")]
    assert expected in textnorm(*command, code=code, **options)


@pytest.mark.skipif(not hasattr(os, "eventfd"), reason="needs a file whose writes give EINVAL")
@pytest.mark.parametrize("platform, kind", [("win32", BrokenPipeError), ("linux", OSError)])
def test_an_invalid_write_means_a_closed_pipe_only_on_windows(platform, kind, monkeypatch):
    descriptor = os.eventfd(0)  # which takes nothing shorter than eight bytes
    with monkeypatch.context() as patched, pytest.raises(OSError) as caught:
        patched.setattr(sys, "platform", platform)
        with open_named(descriptor, "wb", "standard output") as file:
            file.write(b"a")
    os.close(descriptor)
    assert caught.type is kind and caught.value.filename == "standard output"


def test_a_draft_does_not_become_read_only(tmp_path, monkeypatch):
    """Windows could then neither move it into place nor remove it."""
    (target := tmp_path / "out").touch(0o444)
    with monkeypatch.context() as patched, pytest.raises(KeyboardInterrupt):
        patched.setattr(sys, "platform", "win32")
        with replacing(target):
            (draft,) = tmp_path.glob("*.part")
            assert draft.stat().st_mode & 0o200
            raise KeyboardInterrupt
    assert os.listdir(tmp_path) == ["out"]


@pytest.mark.parametrize("is_legacy", [False, True])
def test_the_older_console_gets_no_escape_sequences(is_legacy, monkeypatch):
    monkeypatch.setattr("rich.console.detect_legacy_windows", lambda: is_legacy)
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    assert grep._can_show_bold.__wrapped__() is not is_legacy

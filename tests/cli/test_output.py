"""Where results go: streams by name, terminals, and disks that fail."""

import json
import os
import subprocess
import sys
from contextlib import suppress

import pytest

from tests.helpers import COMMAND, textnorm

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs /dev and terminals")
HOSTILE = "Teh \x1b[2J bell\a \x9b0m del\x7f back\b end."
CONTROLS = set("\x1b\a\x9b\x7f\b")


@pytest.mark.parametrize("name", ["/dev/stdout", "/dev/fd/1", "/proc/self/fd/1", "link"])
def test_standard_output_by_name_keeps_a_log(name, tmp_path):
    (tmp_path / "link").symlink_to("/dev/stdout")
    (log := tmp_path / "log").write_text("kept\n")
    with log.open("a") as file:
        command = [*COMMAND, "stats", "--datasheet", name]
        subprocess.run(command, input=b"Hi.", stdout=file, cwd=tmp_path, check=True)
    assert log.read_text().startswith("kept\n") and "# " in log.read_text()


def test_rejects_are_not_put_beside_a_stream(tmp_path):
    lines = b'{"text": "Hi"}\nbad\n'
    options = "--input-format", "jsonl", "--on-error", "skip", "-o", "/dev/stdout"
    assert json.loads(textnorm("run", *options, stdin=lines, cwd=tmp_path))["text"] == "Hi"
    assert os.listdir(tmp_path) == ["textnorm.rejects.jsonl"]


def at_a_terminal(*arguments, cwd):
    import pty

    ours, theirs = pty.openpty()
    # The progress bar's own control sequences are left out.
    env = os.environ | {"TERM": "dumb"}
    with subprocess.Popen([*COMMAND, *arguments], stdout=theirs, stderr=theirs, cwd=cwd, env=env):
        os.close(theirs)
        shown = b""
        with suppress(OSError):  # the command has ended
            while data := os.read(ours, 1 << 16):
                shown += data
    os.close(ours)
    return shown.decode()


@pytest.mark.parametrize(
    "arguments, expected",
    [
        *((f"run -f {name}", "bell") for name in ("table", "text", "jsonl", "csv", "conllu")),
        ("run -f text -o /dev/stdout", "bell"),
        ("run -f parquet -o /dev/stdout", "binary"),
        ("run -f spacy -o -", "binary"),
        ("run --input-format json", "not valid JSON"),
        ("check", "Teh -> The"),
        ("check --diff", "+The"),
        ("grep bell", "bell"),
        ("stats -f json", "bell"),
        ("stats --datasheet -", "bell"),
        ("compare --task words --only spacy -f json", "characters"),
    ],
)
def test_control_characters_do_not_reach_a_terminal(arguments, expected, tmp_path):
    (tmp_path / "a\x1b[2J.txt").write_text(HOSTILE, "utf-8")
    shown = at_a_terminal(*arguments.split(), ".", cwd=tmp_path)
    shown = shown.replace("\x1b[1m[", "").replace("]\x1b[0m", "")  # grep's own
    assert expected in shown and not CONTROLS & set(shown)


def test_json_at_a_terminal_means_the_same_and_a_pipe_gets_the_text_itself(tmp_path):
    (tmp_path / "a.txt").write_text(HOSTILE, "utf-8")
    assert json.loads(at_a_terminal("run", "-f", "jsonl", "a.txt", cwd=tmp_path))["text"] == HOSTILE
    assert textnorm("run", "-f", "text", tmp_path)[3:] == HOSTILE[3:]


@pytest.mark.parametrize(
    "arguments, message",
    [
        ("run -o /dev/full", "/dev/full: No space"),
        ("run -f parquet -o /dev/full", "/dev/full: No space"),
        ("run -o out.jsonl", "out.jsonl: File too large"),
        ("train subwords --vocab-size 50 -o out.json", "out.json: File too large"),
        ("run -o /proc/out.jsonl", "/proc/out.jsonl: "),
        ("stats", "standard output: No space"),
    ],
)
def test_an_error_in_writing_names_the_file(arguments, message, tmp_path):
    import resource

    with open("/dev/full", "w") as full:
        done = subprocess.run(
            [*COMMAND, *arguments.split()],
            input="Hello there.",
            stdout=full,
            stderr=subprocess.PIPE,
            text=True,
            cwd=tmp_path,
            env=os.environ | {"PYTHONDONTWRITEBYTECODE": "1"},
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100)),
        )
    assert done.returncode == 1 and done.stderr.startswith(f"textnorm: {message}")
    assert done.stderr.count("\n") == 1 and not os.listdir(tmp_path)


def test_a_doubt_about_a_list_is_a_plain_remark(tmp_path):
    (tmp_path / "words").write_text("2,4-D\nfoo\nbar\n")
    command = [*COMMAND, "check", "--words", "words"]
    done = subprocess.run(command, input="Hi.", capture_output=True, text=True, cwd=tmp_path)
    assert done.stderr.startswith("textnorm: words: the list") and done.stderr.count("\n") == 1

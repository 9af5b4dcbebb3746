import gzip
import os
import shutil
import subprocess
import sys

import pytest

from tests.helpers import COMMAND, ROOT, not_on_windows, textnorm

TYPED = "\ufeffThe café is fine.\r\nIt’s near teh libary"
BAD, GOOD = "We recieve it.\n", "We receive it.\n"
APPLIERS = [
    pytest.param(
        tool, marks=pytest.mark.skipif(not shutil.which(tool[0]), reason=f"needs {tool[0]}")
    )
    for tool in (["patch", "-p0"], ["git", "apply", "-p0"])
]


def fill(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())


def check(folder, *arguments):
    return subprocess.run(
        [*COMMAND, "check", *map(str, arguments)], cwd=folder, capture_output=True
    )


def files_reported(folder, *arguments):
    done = check(folder, *arguments)
    assert not done.stderr and done.returncode == bool(done.stdout)
    return [line.split(":")[0].removeprefix("./") for line in done.stdout.decode().splitlines()]


def test_places_are_listed_and_the_file_stays(tmp_path):
    (tmp_path / "a.txt").write_bytes(TYPED.encode())
    assert textnorm("check", "a.txt", cwd=tmp_path, code=1).splitlines() == [
        "a.txt:2:11: teh -> the",
        "a.txt:2:15: libary -> library",
    ]
    assert (tmp_path / "a.txt").read_bytes() == TYPED.encode()


@pytest.mark.skipif(not shutil.which("patch"), reason="needs patch")
@pytest.mark.parametrize("encoding, text", [("utf-8", TYPED), ("cp1252", TYPED[1:])])
def test_the_diff_applies(encoding, text, tmp_path):
    (tmp_path / "a.txt").write_bytes(text.encode(encoding))
    diff = subprocess.run([*COMMAND, "check", "--diff", "a.txt"], cwd=tmp_path, capture_output=True)
    subprocess.run(["patch", "--binary", "-p0"], input=diff.stdout, cwd=tmp_path, check=True)
    meant = text.replace("teh libary", "the library")
    assert diff.returncode == 1 and (tmp_path / "a.txt").read_bytes() == meant.encode(encoding)


def test_the_spellers_options_are_flags(tmp_path):
    (words := tmp_path / "words.txt").write_text("libary\n")
    text = b"teh libary is bigger then mine"
    assert not textnorm("check", "--words", words, "--ignore", "teh", "--no-real-words", stdin=text)
    assert "colour -> color" in textnorm("check", "--dialect", "us", stdin=b"a colour", code=1)


def test_a_page_is_checked_without_its_markup(tmp_path):
    (tmp_path / "a.html").write_text("<script>var teh</script><p>teh end</p>")
    assert textnorm("check", "a.html", cwd=tmp_path, code=1) == "a.html:1:28: teh -> the\n"


@pytest.mark.skipif(sys.platform != "linux", reason="other systems refuse some of these names")
@pytest.mark.parametrize("tool", APPLIERS)
def test_one_patch_mends_files_of_every_name_and_layout(tool, tmp_path):
    names = [
        "a b.md",
        "é.md",
        'q"q.md',
        "t\tt.md",
        "n\nn.md",
        "b\\b.md",
        "end ",
        "-.md",
        "d d/a  b.md",
    ]
    files = dict.fromkeys([*names, os.fsdecode(b"\xff.md")], BAD.encode())
    files["far.txt"] = "".join(BAD + "Fine.\n" * gap for gap in range(10)).encode()
    files["crlf.txt"] = b"\xef\xbb\xbfWe recieve it.\r\nFine.\x0c\rWe recieve it.\r\nFine."
    files["page.html"] = '<meta charset="windows-1251"><p>Да.<p>We recieve it.'.encode("cp1251")
    files["old.py"] = "# coding: koi8-r\nx = 'Да'  # We recieve it.\n".encode("koi8-r")
    files["a.ipynb"] = (
        b'{"cells": [{"cell_type": "markdown", "source": ["\\u00e9\\nWe recieve it."]}]}'
    )
    fill(tmp_path, files)
    (tmp_path / "a link.md").symlink_to("é.md")
    done = check(tmp_path, "--diff", ".", tmp_path / "a b.md", f"../{tmp_path.name}/far.txt")
    assert (done.returncode, done.stderr) == (1, b"")
    subprocess.run(tool, input=done.stdout, cwd=tmp_path, check=True)
    for name, content in files.items():
        assert (tmp_path / name).read_bytes() == content.replace(b"recieve", b"receive")


@pytest.mark.parametrize(
    "name, content, reason",
    [
        ("a.txt", BAD.encode("utf-16"), "it is in UTF-16"),
        ("a.txt.gz", gzip.compress(BAD.encode(), mtime=0), "it is compressed"),
        ("a.py", "f('We dont know it')", "an apostrophe would end its string"),
        ("a.rst", "+-------------+\n| We know alot |\n", "its table or its underline"),
    ],
)
def test_what_no_patch_can_mend_is_said(name, content, reason, tmp_path):
    fill(tmp_path, {name: content})
    done = check(tmp_path, "--diff", ".")
    assert (done.returncode, done.stdout) == (1, b"")
    assert f"{name}:" in done.stderr.decode() and reason in done.stderr.decode()


@pytest.mark.skipif(not shutil.which("patch"), reason="needs patch")
@not_on_windows
def test_a_file_outside_the_current_folder(tmp_path):
    fill(tmp_path, {"a.md": BAD, "inner/b.md": GOOD})
    (tmp_path / "inner/link.md").symlink_to("../a.md")
    done = check(tmp_path / "inner", "--diff", ".")
    assert not done.stdout and b"it is a link to a file outside" in done.stderr
    done = check(tmp_path / "inner", "--diff", "../a.md")
    assert b"patch -p0 -d /" in done.stderr
    subprocess.run(["patch", "-p0", "-d", "/"], input=done.stdout, check=True)
    assert (tmp_path / "a.md").read_text() == GOOD


def test_a_folder_is_read_as_git_would(tmp_path):
    names = "a.md a.log keep.log build/a.md src/a.md src/b.md src/own.log src/build/a.md own/a.md"
    fill(tmp_path, dict.fromkeys([*names.split(), ".hidden/a.md"], BAD))
    fill(
        tmp_path,
        {".gitignore": "*.log\r\n!keep.log\r\n/build/\r\nbad\\", ".git/info/exclude": "own"},
    )
    fill(tmp_path, {"src/.gitignore": "b.md\n!own.log", "src/x.log": BAD})
    inner = ["src/a.md", "src/own.log", "src/build/a.md"]
    assert files_reported(tmp_path, ".") == ["a.md", "keep.log", *inner]
    assert files_reported(tmp_path, "src") == inner
    assert files_reported(tmp_path, "build", "a.log") == ["build/a.md", "a.log"]
    assert files_reported(tmp_path, ".", "--skip", "*.log", "--skip", "./src/build") == [
        "a.md",
        "src/a.md",
    ]
    assert files_reported(tmp_path, "build/a.md", "a.md", "--skip", "build") == ["a.md"]


@not_on_windows
def test_what_is_no_text_is_passed_over_unless_it_is_named(tmp_path):
    fill(
        tmp_path,
        {"a.png": b"\x89PNG\r\n\x1a\n", "b": b"a\0b", "c": b"\x83\xa4kind\x81", "d.md": GOOD},
    )
    fill(tmp_path, {"e.gz": gzip.compress(bytes(999))})
    (tmp_path / "broken").symlink_to("nowhere")
    (tmp_path / "loop").symlink_to("loop")
    (tmp_path / "up").symlink_to(".")
    os.mkfifo(tmp_path / "pipe")
    assert not files_reported(tmp_path, ".") and not files_reported(tmp_path, "*")
    assert "a.png is a PNG image" in textnorm("check", "a.png", cwd=tmp_path, code=1)


def test_a_line_can_be_silenced(tmp_path):
    fill(tmp_path, {"a.md": "We recieve it. <!-- textnorm: ignore -->\n" + BAD})
    assert textnorm("check", "a.md", cwd=tmp_path, code=1) == "a.md:2:4: recieve -> receive\n"


def test_a_word_that_the_files_use_often_is_meant(tmp_path):
    fill(tmp_path, {f"{n}.md": f"We start the scheduller.\n{BAD}A colour." for n in range(3)})
    assert "scheduller" in textnorm("check", "0.md", cwd=tmp_path, code=1)
    found = textnorm("check", ".", "--dialect", "us", cwd=tmp_path, code=1)
    assert [found.count(word) for word in ("scheduller", "recieve", "colour")] == [0, 3, 3]


def test_a_term_beside_a_common_word_is_known_by_its_uses_in_code(tmp_path):
    fill(tmp_path, {"a.md": "We start the scheduller.\n" + "The scheduler is fine.\n" * 40})
    assert files_reported(tmp_path, ".") == ["a.md"]
    fill(tmp_path, {"b.py": "scheduller.start()\n" * 8})
    assert not files_reported(tmp_path, ".")


def test_options_in_pyproject(tmp_path):
    table = (
        '[tool.textnorm]\nwords = "w.list"\nskip = ["/docs/old"]\ndialect = "us"\nignore = ["teh"]'
    )
    fill(tmp_path, {"pyproject.toml": table, "w.list": "recieve", "more.list": "libary"})
    fill(tmp_path, {"docs/a.md": f"{BAD}A colour. In teh libary.", "docs/old/a.md": "A libary."})
    assert files_reported(tmp_path / "docs", ".") == ["a.md", "a.md"]
    flags = "--dialect", "uk", "--words", tmp_path / "more.list"
    assert not files_reported(tmp_path.parent, tmp_path / "docs", *flags)


@pytest.mark.parametrize(
    "line, message",
    [
        ("skips = []", "no option 'skips'"),
        ("real-words = 'no'", "real-words must be True or False"),
        ("skip = [1]", "skip must hold"),
        ("skip = [", "Invalid"),
    ],
)
def test_a_bad_option_names_its_file(line, message, tmp_path):
    fill(tmp_path, {"pyproject.toml": f"[tool.textnorm]\n{line}"})
    error = textnorm("check", ".", cwd=tmp_path, code=1)
    assert "pyproject.toml: " in error and message in error


def test_workers_find_the_same():
    one, two = (
        check(ROOT, "tests/nltk_ext", "docs", "tests/corpus", "--workers", n) for n in (1, 2)
    )
    assert one.stdout and (one.stdout, one.stderr) == (two.stdout, two.stderr)


def test_only_comments_and_messages_are_patched_unless_strings_are_asked_for(tmp_path):
    fill(tmp_path, {"a.py": 'print("We recieve it")\n\n\n\nf("We seperate it")\n'})
    done = check(tmp_path, "--diff", "a.py")
    assert b"We receive it" in done.stdout and b"We separate it" not in done.stdout
    assert b"a.py:5:7: seperate -> separate" in done.stderr and b"--strings" in done.stderr
    assert b"We separate it" in check(tmp_path, "--diff", "--strings", "a.py").stdout


def test_a_file_whose_name_looks_like_an_option(tmp_path):
    fill(tmp_path, {"-x.md": BAD})
    assert files_reported(tmp_path, "--dialect", "us", "-x.md") == ["-x.md"]


def test_it_is_said_if_nothing_was_checked(tmp_path):
    fill(tmp_path, {"a.md": BAD})
    assert b"nothing was checked" in check(tmp_path, ".", "--skip", "*.md").stderr

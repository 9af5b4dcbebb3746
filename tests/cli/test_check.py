import shutil
import subprocess

import pytest

from tests.helpers import COMMAND, textnorm

TYPED = "\ufeffThe café is fine.\r\nIt’s near teh libary"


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

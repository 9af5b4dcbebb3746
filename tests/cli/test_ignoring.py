"""Which files `textnorm check` reads, with Git itself as the oracle."""

import os
import random
import shutil
import subprocess

import pytest

from spacy_textnorm.corpus.check.files import files_to_check
from spacy_textnorm.corpus.check.ignoring import Patterns
from tests.cli.test_check import fill

pytestmark = pytest.mark.skipif(not shutil.which("git"), reason="needs git")
FILES = "a.md b.c docs/a.md docs/b.c docs/old/a.md src/docs/a.md src/a.md src/x/docs".split()
PATTERNS = """* !*/ !*.md *.md docs docs/ /docs docs/** docs/* !docs/a.md !docs/ !docs/old/ **/docs
src/**/a.md */ ** !a.md /*.c !src old/ [ab].c""".split()


def git(folder, *arguments):
    command = ["git", "-c", f"core.excludesFile={os.devnull}", *arguments]
    return subprocess.run(command, cwd=folder, capture_output=True, check=True, text=True).stdout


def listed(folder, skip=()):
    files = files_to_check([str(folder)], list(skip), Patterns(folder, []))
    return {os.path.relpath(file.name, folder).replace(os.sep, "/") for file in files}


def test_patterns_mean_what_they_mean_to_git(tmp_path, monkeypatch):
    repository, plain, bare = (tmp_path / name for name in ("repository", "plain", "bare"))
    for folder in (repository, plain, bare):
        fill(folder, dict.fromkeys(FILES, ""))
    git(repository, "init", "--quiet")
    monkeypatch.chdir(bare)
    chance = random.Random(0)
    for _ in range(100):
        lines = chance.sample(PATTERNS, chance.randint(1, 4))
        for folder in (repository, plain):
            (folder / ".gitignore").write_text("\n".join(lines))
        kept = set(git(repository, "ls-files", "--others", "--exclude-standard").split())
        kept.discard(".gitignore")
        assert listed(repository) == listed(plain) == listed(bare, lines) == kept, lines
        named = files_to_check(FILES, [], Patterns(bare, lines))
        assert {file.name for file in named} == kept, lines


def test_a_tracked_file_counts_and_an_inner_repository_has_its_own_rules(tmp_path):
    fill(tmp_path, dict.fromkeys(["a.log", "b.log", "in/a.log", "in/b.c", "out/a.md"], ""))
    fill(tmp_path, {".gitignore": "*.log\nout", "in/.gitignore": "*.c"})
    for folder in (tmp_path, tmp_path / "in"):
        git(folder, "init", "--quiet")
    git(tmp_path, "add", "--force", "a.log")
    assert listed(tmp_path) == {"a.log", "in/a.log"}
    assert listed(tmp_path / "out") == {"a.md"}

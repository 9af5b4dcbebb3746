"""Fetches the pinned sources into a folder, where a later run finds them."""

import hashlib
import re
import shutil
import subprocess
from collections.abc import Mapping
from dataclasses import dataclass
from http.client import HTTPException
from pathlib import Path
from urllib.request import urlopen

from spacy_textnorm.core.io.writing import replacing

from .pins import Archive, Commit

_PATIENCE = 60  # This is the timeout in seconds.


class DataError(Exception):
    """A source is unavailable, or differs from the pinned version."""


@dataclass(frozen=True)
class Repository:
    """One commit in a bare repository. Nothing is checked out, and nothing in it is run."""

    folder: Path
    commit: str

    def git(self, *arguments: str) -> bytes:
        done = subprocess.run(["git", f"--git-dir={self.folder}", *arguments], capture_output=True)
        if done.returncode:
            reason = done.stderr.decode(errors="replace").strip()
            raise DataError(f"git {arguments[0]} failed in {self.folder}: {reason}")
        return done.stdout

    def data(self, path: str) -> bytes:
        return self.git("show", f"{self.commit}:{path}")

    def text(self, path: str, encoding: str = "utf-8") -> str:
        return self.data(path).decode(encoding, "replace")

    def clean_text(self, path: str) -> str:
        """Returns a file's text without a byte order mark, and with line feeds alone."""
        return self.text(path, "utf-8-sig").replace("\r\n", "\n")

    def paths(self, pattern: str) -> list[str]:
        """Returns the paths that match a pattern, in git's order."""
        listed = self.git("ls-tree", "-rz", "--name-only", self.commit).decode(errors="replace")
        return [path for path in listed.split("\0")[:-1] if re.search(pattern, path)]


@dataclass(frozen=True)
class Downloads:
    """Fetches each source on first use, and renames it into place once it is complete.

    A repository is fetched from `base_url`/OWNER/NAME.
    """

    folder: Path
    commits: Mapping[str, Commit]
    base_url: str

    def __getitem__(self, key: str) -> Repository:
        commit = self.commits[key]
        folder = self.folder / f"{commit.repository.replace('/', '+')}@{commit.id[:12]}"
        if not folder.exists():
            self._fetch(commit, folder)
        return Repository(folder, commit.id)

    def _fetch(self, commit: Commit, folder: Path) -> None:
        print("fetching", commit.repository, flush=True)
        draft = Repository(folder.with_name(folder.name + ".part"), commit.id)
        shutil.rmtree(draft.folder, ignore_errors=True)  # An interrupted fetch may have left it.
        draft.folder.mkdir(parents=True)
        # Git's default hash function may differ from the one that the commit id uses.
        hash_name = "sha1" if len(commit.id) == 2 * hashlib.sha1().digest_size else "sha256"
        draft.git("init", "--quiet", "--bare", f"--object-format={hash_name}")
        depth = [] if commit.with_history else ["--depth", "1"]
        draft.git("fetch", *depth, f"{self.base_url}/{commit.repository}", commit.id)
        draft.git("update-ref", "refs/pinned", commit.id)  # This prevents garbage collection.
        draft.folder.rename(folder)

    def archive(self, archive: Archive) -> Path:
        path = self.folder / archive.url.rpartition("/")[2]
        if path.exists() and hashlib.sha256(path.read_bytes()).hexdigest() == archive.sha256:
            return path
        print("fetching", archive.url, flush=True)
        try:
            with urlopen(archive.url, timeout=_PATIENCE) as response:
                content = response.read()
        except (OSError, HTTPException) as error:
            raise DataError(
                f"cannot fetch {archive.url}: {error}. A copy from elsewhere may be put at {path}"
            ) from error
        if hashlib.sha256(content).hexdigest() != archive.sha256:
            raise DataError(f"{archive.url} does not have the checksum that is pinned for it")
        self.folder.mkdir(parents=True, exist_ok=True)
        with replacing(path) as file:
            file.write(content)
        return path

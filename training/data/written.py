"""Running text for the language models. Only prose is read from the sources, and no code."""

import hashlib
import json
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from markdown_it import MarkdownIt

from .fetching import Downloads

# This file lists, by file name and digest, the lines that share twelve consecutive words with an
# evaluation set.
_DROPPED = Path(__file__).with_name("dropped.txt")
_MIN_WORDS = 4  # Shorter lines are dropped.
_UNDECODABLE = "\N{REPLACEMENT CHARACTER}"
# The data set's largest files, of 4 MiB and more, are not part of the corpus.
_LARGE_DIALOGUES = {
    "dev": [15, 17, 18],
    "test": [12, 16, 19, 22, 23, *range(26, 30), 31],
    "train": [37, *range(52, 57), 58, 60, 66, 68, *range(70, 86), 93, 94, 104, 117, 118],
}
_MARKDOWN_FOLDERS = {"keps": "keps/", "d2l": "chapter", "tldr": "pages/", "rust-book": "src/"}
_SHOWN_AS = {"text": "{}", "code_inline": "`{}`", "softbreak": " ", "hardbreak": " "}


class WrittenCorpus:
    """The corpus without duplicate lines. Each line is kept only in the first file that has it."""

    def __init__(self, downloads: Downloads) -> None:
        self._downloads, self._unread = downloads, list(FILES)
        self._dropped = set(_DROPPED.read_text("utf-8").splitlines())
        self._seen: set[str] = set()

    def lines(self, name: str) -> list[str]:
        """Returns a file's lines.

        A resumed run also reads the earlier files, to find duplicates.
        """
        lines: list[str] = []
        while name in self._unread:
            lines = list(self._new_lines(self._unread.pop(0)))
        return lines

    def _new_lines(self, name: str) -> Iterator[str]:
        for words in map(str.split, FILES[name](self._downloads)):
            line = " ".join(words)
            key = digest(line)
            if len(words) >= _MIN_WORDS and _UNDECODABLE not in line and key not in self._seen:
                self._seen.add(key)
                if f"{name} {key}" not in self._dropped:
                    yield line + "\n"


def digest(line: str) -> str:
    return hashlib.sha256(line.encode()).hexdigest()[:16]


def _wikipedia(folder: str, downloads: Downloads) -> Iterator[str]:
    """Yields the lines that end like a sentence. The others are titles, lists and markup."""
    dump = downloads["wikipedia"]
    for path in dump.paths(f"Dataset1/{folder}/wiki_"):
        for line in dump.text(path).splitlines():
            if line.endswith((".", '"', "?")) and not line.startswith("<"):
                yield line


def _oanc(downloads: Downloads) -> Iterator[str]:
    for source, folder in ("oanc-technical", "technical"), ("oanc-written", "written_2"):
        corpus = downloads[source]
        yield from map(corpus.text, corpus.paths(rf"^{folder}/.*\.txt$"))


def _software(downloads: Downloads) -> Iterator[str]:
    parser = MarkdownIt("commonmark").enable("table")
    for source, folder in _MARKDOWN_FOLDERS.items():
        pages = downloads[source]
        for path in pages.paths(rf"^{folder}.*\.md$"):
            for token in parser.parse(pages.text(path)):
                parts = token.children or []
                if any(part.type == "text" and part.content.strip() for part in parts):
                    yield "".join(_SHOWN_AS.get(p.type, "").format(p.content) for p in parts)


def _dialogue(downloads: Downloads) -> Iterator[str]:
    talks = downloads["dialogue"]
    large = {
        f"{split}/dialogues_{number:03}.json"
        for split, numbers in _LARGE_DIALOGUES.items()
        for number in numbers
    }
    for path in talks.paths(r"dialogues_\d+\.json$"):
        if path not in large:
            for talk in json.loads(talks.text(path)):
                yield from (turn["utterance"] for turn in talk["turns"])


FILES: dict[str, Callable[[Downloads], Iterator[str]]] = {
    "wikipedia-1.txt.xz": partial(_wikipedia, "AA"),
    "wikipedia-2.txt.xz": partial(_wikipedia, "AB"),
    "oanc.txt.xz": _oanc,
    "software.txt.xz": _software,
    "dialogue.txt.xz": _dialogue,
}

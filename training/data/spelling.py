"""Spelling errors as pairs of what was typed and what was meant."""

import re
import zlib
from collections import Counter
from collections.abc import Iterable, Iterator
from difflib import SequenceMatcher

from spacy_textnorm.core.treebank.conllu import FORM, ID, MISC

from .fetching import Repository
from .treebanks import dev

Pair = tuple[str, str]

_WORD = re.compile(r"[A-Za-z]+(?:'[A-Za-z]+)*")
_CONFUSED = """
its/it's there/their/they're your/you're to/too then/than affect/effect lose/loose whose/who's
were/where accept/except weather/whether principal/principle of/off form/from quiet/quite
peace/piece advice/advise know/no by/buy though/thought/through passed/past lead/led right/write
sight/site hear/here choose/chose
"""
_SENTENCES_A_CONFUSION = 15
TOEFL_TRAIN, TOEFL_DEV, _TOEFL_PARTS = 0, 1, 3  # The third part is held out for testing.
# A corrected line needs this number and share of plain words, at most this many changed words, and
# this much similarity between each changed word and its original.
_MIN_WORDS, _MIN_WORD_SHARE, _MAX_CHANGED, _MIN_LIKENESS = 5, 0.6, 2, 0.65
# Git's defaults, spelt out so that a user's configuration does not change the diffs.
_PLAIN_DIFFS = """
--patch --unified=0 --inter-hunk-context=0 --diff-algorithm=myers --indent-heuristic --no-renames
--no-color --no-ext-diff --no-textconv --no-show-signature --src-prefix=a/ --dst-prefix=b/ --format=
"""


def is_sampled(key: str) -> bool:
    """Whether a document is in the fixed sample, which is chosen by a hash of its name."""
    return zlib.crc32(key.encode()) % 2 == 0


def _first_half(pairs: Iterable[Pair]) -> list[Pair]:
    listed = list(pairs)
    return listed[: len(listed) // 2]


def _detokenized(line: str) -> str:
    line = re.sub(r" (n't|'s|'re|'ve|'ll|'d|'m)\b", r"\1", " ".join(line.split()))
    return re.sub(r" ([.,;:!?)])", r"\1", line).replace("( ", "(")


def mitton_words(mitton: Repository, name: str) -> Iterator[Pair]:
    """Reads one of Mitton's lists, where "$word" precedes that word's misspellings."""
    meant = ""
    for entry in mitton.text(f"DataSets/{name}.dat", "latin-1").split():
        if entry.startswith("$"):
            meant = entry[1:].replace("_", " ")
        else:
            yield entry.replace("_", " "), meant


def holbrook(mitton: Repository) -> list[Pair]:
    """Returns schoolchildren's sentences, except those with an illegible word."""
    error = re.compile(r"<ERR targ=([^>]*)> *(.*?) *</ERR>")
    return _first_half(
        (_detokenized(error.sub(r"\2", line)), _detokenized(error.sub(r"\1", line)))
        for line in mitton.text("DataSets/holbrook-tagged.dat", "latin-1").splitlines()
        if line.strip() and "targ=?" not in line and not re.search(r"page \d", line)
    )


def jfleg(neuspell: Repository) -> list[Pair]:
    """Returns learners' sentences, with their spelling fixed and their grammar unchanged."""
    path = "data/gec2spellcorrection/extract/test.jfleg"
    typed, meant = (neuspell.text(path + end).splitlines() for end in (".noise", ""))
    return _first_half({_detokenized(a): _detokenized(b) for a, b in zip(typed, meant)}.items())


def toefl(essays: Repository, part: int) -> Iterator[Pair]:
    """Yields the non-word misspellings (type M). All those of one essay go to the same part."""
    for row in essays.text("Annotations.tsv").splitlines()[1:]:
        essay, _, typed, kind, meant = row.split("\t")[:5]
        if kind == "M" and zlib.crc32(essay.encode()) % _TOEFL_PARTS == part:
            yield typed, meant


def typo_fixes(peps: Repository) -> Iterator[Pair]:
    """Yields the lines of prose that a commit about typos changed slightly."""
    about_typos = ["--no-merges", "-i", "-E", "--grep=typo|spelling"]
    files = ["*.txt", "*.rst", "*.md"]
    log = peps.git("log", peps.commit, *about_typos, *_PLAIN_DIFFS.split(), "--", *files)
    seen = set()
    for diff in log.decode(errors="replace").split("diff --git a/")[1:]:
        stem = diff.split()[0].rpartition("/")[2].partition(".")[0]
        for hunk in diff.split("\n@@")[1:]:
            old, new = re.findall(r"\n-(.*)", hunk), re.findall(r"\n\+(.*)", hunk)
            if len(old) != len(new):
                continue
            for typed, meant in zip(old, new):
                if typed.strip() not in seen and _is_typo(typed, meant):
                    seen.add(typed.strip())
                    if is_sampled(stem):
                        yield typed, meant


def _is_typo(typed: str, meant: str) -> bool:
    """Whether a change fixes one or two words of prose, and not just case or punctuation."""
    a, b = typed.split(), meant.split()
    if len(a) != len(b) or sum(word.isalpha() for word in a) < max(
        _MIN_WORDS, _MIN_WORD_SHARE * len(a)
    ):
        return False
    changed = [(x, y) for x, y in zip(a, b) if x != y]
    return 0 < len(changed) <= _MAX_CHANGED and all(
        all(re.fullmatch(r"[(\"]?[A-Za-z][a-z']*[.,;:!?)\"]*", word) for word in (x, y))
        and _WORD.findall(x.lower()) != _WORD.findall(y.lower())
        and SequenceMatcher(None, x, y).ratio() >= _MIN_LIKENESS
        for x, y in changed
    )


def real_words(zesch: Repository) -> Iterator[Pair]:
    """Yields the Wikipedia sentences in which an editor changed one real word to another."""
    for path in zesch.paths(r"experiments.data/src/main/.*/en_natural_(train|test)\.txt$"):
        for item in zesch.text(path).replace("\r", "").strip().split("\n\n"):
            page, _, wrong, right, offset, typed = item.strip().split("\n")
            start = int(offset)
            found = any(m.start() == start and m[0] == wrong for m in _WORD.finditer(typed))
            if found and is_sampled(page):
                yield typed, typed[:start] + right + typed[start + len(wrong) :]


def marked_typos(treebank: Repository) -> Iterator[Pair]:
    """Yields the sentences of a treebank's development split that have a marked typo."""
    for block in "".join(dev(treebank)).split("\n\n"):
        typed = meant = gap = ""
        last = 0  # It is the last word of the current multiword token, which `gap` follows.
        rows = [line.split("\t") for line in block.splitlines() if re.match(r"[\d-]+\t", line)]
        for row in rows:
            space = "" if re.search(r"\bSpaceAfter=No", row[MISC]) else " "
            if "-" in row[ID]:
                last, gap = int(row[ID].split("-")[1]), space
                continue
            if int(row[ID]) <= last:
                space = gap if int(row[ID]) == last else ""
            right = re.search(r"CorrectForm=([^|_]+)", row[MISC])
            typed += row[FORM] + space
            meant += (right[1] if right else row[FORM]) + space
        if _WORD.findall(typed.lower()) != _WORD.findall(meant.lower()):
            yield typed, meant


def confusions(gum: Repository) -> Iterator[Pair]:
    """Yields correct sentences, each with one word replaced by a commonly confused word."""
    groups = [set(group.split("/")) for group in _CONFUSED.split()]
    others = {word: sorted(group - {word}) for group in groups for word in group}
    used: Counter[Pair] = Counter()
    for text in _sound_sentences(gum):
        for word in _WORD.finditer(text):
            for other in others.get(word[0], ()):
                if used[word[0], other] < _SENTENCES_A_CONFUSION:
                    used[word[0], other] += 1
                    yield text[: word.start()] + other + text[word.end() :], text


def _sound_sentences(gum: Repository) -> Iterator[str]:
    for name in gum.text("not-to-release/file-lists/files.train").split():
        if is_sampled(name) and "reddit" not in name:
            for block in gum.text(f"not-to-release/sources/{name}.conllu").split("\n\n"):
                text = re.search(r"# text = (.{30,250})\n", block.replace("’", "'"))
                if text and "Typo=Yes" not in block:
                    yield text[1]

"""Checks many files, and then sets aside the findings that are the project's own jargon."""

import os
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ...core.spell.corrector import Corrector
from ...core.spell.jargon import Jargon, words_in
from ..inputs import STDIN
from ..process import can_fork
from .files import Listed
from .findings import Finding, findings_in
from .text_file import TextFile, read_file

_BATCH = 100_000  # bytes of files that a worker is given at a time
# Fewer bytes than these take less time than a worker needs to start.
_BYTES_PER_FORKED_WORKER, _BYTES_PER_NEW_WORKER = 250_000, 1_500_000
_MAX_WORKERS = 8


class Checked(NamedTuple):
    file: TextFile
    findings: list[Finding]


class Outcome(NamedTuple):
    checked: list[Checked]  # the files that have findings
    errors: list[str]  # one for each file that could not be read
    uses: Counter[str]  # of each word


class Checker(NamedTuple):
    """Without `keeps_text`, which a patch needs, a file's text is dropped once it is checked."""

    speller: Corrector
    encoding: str | None
    keeps_text: bool

    def check(self, files: list[Listed], workers: int | None) -> Outcome:
        """By default there are as many workers as the files' size repays."""
        whole = Outcome([], [], Counter())
        for part in self._in_parts(files, workers):
            whole.checked.extend(part.checked)
            whole.errors.extend(part.errors)
            whole.uses.update(part.uses)
        doubted = (each.typed for _, findings in whole.checked for each in findings)
        jargon = Jargon(self.speller, whole.uses, doubted)
        checked = []
        for file, findings in whole.checked:
            if kept := [each for each in findings if not jargon.includes(each.typed, each.meant)]:
                checked.append(Checked(file, kept))
        return whole._replace(checked=checked)

    def _in_parts(self, files: list[Listed], workers: int | None) -> Iterable[Outcome]:
        # Only this process can read its standard input, or a pipe that the shell gave it.
        if any(file.name == STDIN or file.name.startswith(("/dev/", "/proc/")) for file in files):
            return [self.check_batch(files)]
        sizes = [os.path.getsize(file.name) for file in files]
        share = _BYTES_PER_FORKED_WORKER if can_fork() else _BYTES_PER_NEW_WORKER
        workers = workers or min(_processors(), _MAX_WORKERS, sum(sizes) // share)
        if workers <= 1:
            return [self.check_batch(files)]
        from ..run.workers import in_workers

        return in_workers(self.check_batch, _batches(files, sizes), workers)

    def check_batch(self, files: list[Listed]) -> Outcome:
        outcome = Outcome([], [], Counter())
        for listed in files:
            try:
                if file := read_file(listed, self.encoding):
                    outcome.uses.update(words_in(file.text))
                    if findings := findings_in(file, self.speller):
                        file = file if self.keeps_text else file._replace(text="")
                        outcome.checked.append(Checked(file, findings))
            except ValueError as error:  # one bad file does not hide the others
                outcome.errors.append(str(error))
            except OSError as error:
                outcome.errors.append(f"{listed.name}: {error.strerror or error}")
        return outcome


def _processors() -> int:
    has_affinity = hasattr(os, "sched_getaffinity")
    return len(os.sched_getaffinity(0)) if has_affinity else os.cpu_count() or 1


def _batches(files: list[Listed], sizes: list[int]) -> Iterator[list[Listed]]:
    first = held = 0
    for stop, size in enumerate(sizes, 1):
        held += size
        if held >= _BATCH or stop == len(files):
            yield files[first:stop]
            first, held = stop, 0

"""Races between two calls."""

import os
import subprocess
import time
from collections import deque
from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path
from typing import Any

from spacy_textnorm.core.io.files import read_text

Call = Callable[[], object]
ROUNDS = 4  # the first only warms up


def paragraphs(path: Path) -> list[str]:
    return read_text(path, verbatim=True).split("\n\n")


def over(function: Callable[[Any], object], items: Iterable[Any]) -> Call:
    def call() -> None:
        for item in items:
            function(item)

    return call


def over_fresh(function: Callable[[Any], object], items: list[Any]) -> Call:
    """Each round takes items that no cache has seen."""
    return piped_fresh(partial(map, function), items)


def piped_fresh(pipe: Callable[[list[str]], Iterable[object]], texts: list[str]) -> Call:
    """Like `over_fresh`, for a function that takes a round's texts together."""
    shares = iter(range(ROUNDS))
    return lambda: deque(pipe(texts[next(shares) :: ROUNDS]), maxlen=0)


def seconds(call: Call) -> float:
    start = time.perf_counter()
    call()
    return time.perf_counter() - start


def ratio(ours: Call, peer: Call) -> float:
    """The peer's best time over ours, running turn about."""
    rounds = [(seconds(ours), seconds(peer)) for _ in range(ROUNDS)][1:]
    return min(theirs for _, theirs in rounds) / min(mine for mine, _ in rounds)


def run_timed(command: list[str]) -> tuple[float, float]:
    """Runs a command, and returns its seconds and its peak memory in MB.

    Its output is dropped, since reading it would take a share of another processor.
    """
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise RuntimeError(f"this failed: {' '.join(command)}")
    return time.perf_counter() - start, usage.ru_maxrss / 1000

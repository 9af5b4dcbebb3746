"""python -m benchmarks.scale workers TEXT [MB] | memory [MB]: `textnorm run` on large inputs.

workers: two workers against one, on the text repeated to 100 MB.
memory: the peak at 200 MB against that at 20 MB, on words that are all new.
"""

import hashlib
import json
import os
import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from itertools import cycle
from pathlib import Path

from .timing import paragraphs


def _write(path: Path, texts: Iterator[str], megabytes: float) -> Path:
    with path.open("w") as file:
        while file.tell() < megabytes * 1e6:
            file.write(json.dumps({"text": next(texts)}) + "\n")
    return path


def _run(path: Path, *options: str) -> tuple[float, float, str]:
    """Seconds, peak memory in MB, and a digest of the output."""
    command = [
        sys.executable,
        "-m",
        "spacy_textnorm.cli",
        "run",
        str(path),
        "-f",
        "jsonl",
        *options,
    ]
    start, digest = time.perf_counter(), hashlib.md5()
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        while process.stdout and (block := process.stdout.read(1 << 20)):
            digest.update(block)
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise RuntimeError("textnorm run failed")
    return time.perf_counter() - start, usage.ru_maxrss / 1024, digest.hexdigest()


def workers(folder: Path, text: str, megabytes: str = "100") -> None:
    path = _write(folder / "in.jsonl", cycle(paragraphs(Path(text))), float(megabytes))
    (one, _, first), (two, _, second) = _run(path), _run(path, "--workers", "2")
    print(
        f"one worker {one:.0f} s, two {two:.0f} s: {one / two:.2f}x; same bytes: {first == second}"
    )


def _new_words() -> Iterator[str]:
    """Words of 48 letters: each enters the caches and the vocabulary, and none is searched."""
    chance, letters = random.Random(0), str.maketrans("0123456789", "ghiklmnopr")
    while True:
        yield chance.randbytes(24 * 20).hex(" ", 24).translate(letters)


def memory(folder: Path, megabytes: str = "200") -> None:
    sizes = float(megabytes) / 10, float(megabytes)
    small, large = (_run(_write(folder / "in.jsonl", _new_words(), size))[1] for size in sizes)
    print(f"peaks of {small:.0f} and {large:.0f} MB for {sizes} MB of input: {large / small:.2f}x")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        {"workers": workers, "memory": memory}[sys.argv[1]](Path(scratch), *sys.argv[2:])  # type: ignore[operator]

"""The same job on Dask Distributed: each worker reads its own part and writes its own shard."""

import hashlib
import json
import os
import threading
from collections.abc import Callable, Iterator
from dataclasses import asdict, dataclass, replace
from itertools import islice
from pathlib import Path
from typing import Any

from ..core.encoding import evident_encoding
from ..core.files import read_blocks, replacing
from .job import Job
from .jsonl import read_jsonl
from .lines import split_lines, text_blocks
from .output import Rejects
from .reader import STDIN, format_of, read_files, strictly
from .records import ReadOptions, Record, Reject

VERSION = 1
MANIFEST = "_manifest.json"
_MOST_REREADS = 32
_ONE_AT_A_TIME = threading.Lock()  # threads of one worker would only contend for the GIL


@dataclass(frozen=True)
class Part:
    """A range of bytes, from a known line, if the file can be entered anywhere; else of records."""

    file: str
    start: int
    end: int
    line: int | None = None

    def read(self, options: ReadOptions) -> Iterator[Record | Reject]:
        if self.line is None:
            yield from islice(read_files([self.file], options), self.start, self.end)
            return
        with open(self.file, "rb") as file:
            file.seek(self.start)
            blocks = (
                file.read(min(1 << 16, self.end - at))
                for at in range(self.start, self.end, 1 << 16)
            )
            lines = split_lines(text_blocks(blocks, self.file, options))
            yield from read_jsonl(lines, self.file, options, self.line)


def plan(name: str, options: ReadOptions, size: int) -> list[Part]:
    with open(name, "rb") as file:
        head = file.read(1 << 16)
        file.seek(0)
        is_packed = next(read_blocks(file, name)) != head if head[:1] != b"{" else False
        encoding = options.encoding or evident_encoding(head) or ""
        is_wide = "16" in encoding or "32" in encoding
        if format_of(name, options) == "jsonl" and not (is_packed or is_wide) and b"\n" in head:
            file.seek(0)
            parts, start, line = [], 0, 1
            while data := file.read(size) + file.readline():
                parts.append(Part(name, start, start + len(data), line))
                start += len(data)
                line += data.count(b"\n") + data.count(b"\r") - data.count(b"\r\n")
            return parts
    # Any other file is read from its start by each of its parts, so it gets only a few.
    count = characters = 0
    for item in read_files([name], options):
        count, characters = count + 1, characters + len(getattr(item, "text", ""))
    pieces = max(1, min(_MOST_REREADS, count, round(characters / size)))
    return [Part(name, count * i // pieces, count * (i + 1) // pieces) for i in range(pieces)]


def write_shard(job: Job, part: Part, options: ReadOptions, shard: Path, skip: bool) -> None:
    with _ONE_AT_A_TIME, replacing(shard) as file, Rejects(_rejects_of(shard)) as rejects:
        items = part.read(options)
        job.write(rejects.sift(items) if skip else strictly(items), file)


def _rejects_of(shard: Path) -> Path:
    return shard.with_name(f"_rejects-{shard.stem}.jsonl")


def run_on_cluster(
    address: str,
    job: Job,
    files: list[str],
    options: ReadOptions,
    folder: Path,
    *,
    skip: bool,
    shard_size: int,
    progress: Callable[[int, int], Any],
) -> tuple[int, int, int]:
    """The numbers of shards written now, of shards in all, and of rejected records."""
    try:
        from distributed import Client, KilledWorker, as_completed
    except ImportError:
        raise ValueError("--scheduler needs Dask: install the dask extra") from None
    if STDIN in files:
        raise ValueError("--scheduler needs files that the workers can open, not standard input")
    files, folder = [os.path.abspath(name) for name in files], folder.absolute()
    if any(Path(name).resolve().is_relative_to(folder.resolve()) for name in files):
        raise ValueError(f"{folder} holds an input: write to another folder")
    if (config := job.recipe.config) and os.path.exists(config):
        job = replace(job, recipe=replace(job.recipe, config=os.path.abspath(config)))
    _claim(folder, _signature(job, files, options, shard_size))
    with Client(address, timeout=15, set_as_default=False) as client:
        plans = client.gather(client.map(plan, files, options=options, size=shard_size, pure=False))
        suffix = "txt" if job.output_format in ("text", "table") else job.output_format
        parts = [part for planned in plans for part in planned]
        shards = {folder / f"part-{i:05}.{suffix}": part for i, part in enumerate(parts)}
        tasks = [
            client.submit(_run, (job, part, options, shard, skip), pure=False)
            for shard, part in shards.items()
            if not shard.exists()
        ]
        for done, task in enumerate(as_completed(tasks, loop=client.loop), 1):
            try:
                task.result()
            except KilledWorker:
                raise OSError(
                    "one part keeps killing its workers: try a smaller --shard-size"
                ) from None
            progress(done, len(tasks))
    if missing := [shard for shard in shards if not shard.exists()]:
        raise OSError(f"{missing[0]} is not here: the workers must share this folder")
    for draft in folder.glob(".*.part"):  # left by a killed worker
        draft.unlink(missing_ok=True)
    rejects = (path for path in map(_rejects_of, shards) if path.exists())
    return len(tasks), len(shards), sum(path.read_bytes().count(b"\n") for path in rejects)


def _run(arguments: tuple[Any, ...]) -> None:
    write_shard(*arguments)


def _signature(job: Job, files: list[str], options: ReadOptions, size: int) -> dict[str, Any]:
    config = Path(job.recipe.config or "")
    about = {
        "version": VERSION,
        "job": asdict(job),
        "config": hashlib.sha256(config.read_bytes()).hexdigest() if config.is_file() else None,
        "reading": asdict(options),
        "shard_size": size,
        "inputs": [[name, os.stat(name).st_size, os.stat(name).st_mtime_ns] for name in files],
    }
    return json.loads(json.dumps(about))


def _claim(folder: Path, signature: dict[str, Any]) -> None:
    """Shards are reused only by the very job that began them."""
    folder.mkdir(parents=True, exist_ok=True)
    manifest = folder / MANIFEST
    if not any(folder.glob("part-*")):
        with replacing(manifest) as file:
            file.write(json.dumps(signature, indent=1).encode())
    elif not manifest.exists() or json.loads(manifest.read_bytes()) != signature:
        raise ValueError(
            f"{folder} holds shards of another job, or of inputs that have changed since: "
            "empty it, or name another folder"
        )

"""The same job on Dask Distributed: each worker reads its own part and writes its own shard."""

import hashlib
import json
import os
import re
import threading
from collections.abc import Callable
from dataclasses import asdict, dataclass, replace
from functools import partial
from itertools import chain, islice
from pathlib import Path
from typing import Any

from ...core.io.writing import replacing
from ..inputs import STDIN
from ..notices import to_standard_error
from ..read.reader import strictly
from ..records import ReadOptions, Record
from ..write.csv import ESCAPES_NOTICE
from ..write.output import Rejects, refuse_all_rejected
from .job import Job
from .language_check import LanguageCheck
from .parts import File, Part, plan

VERSION = 2
MANIFEST = "_manifest.json"
# These are in the manifest only where they are used.
_OPTIONAL_SETTINGS = (
    "quoting",
    "records",
    "schema",
    "tags",
    "model",
    "words",
    "sentences",
    "package",
    "stems",
)
_OUR_DRAFT = re.compile(r"\.(_rejects-)?part-\d{5,}\.\w+\.[0-9a-f]{8}\.part")
_SAMPLED_PARTS, _SAMPLED_RECORDS = 10, 100
_ONE_AT_A_TIME = threading.Lock()  # threads of one worker would only contend for the GIL


@dataclass(frozen=True)
class Outcome:
    written: int  # shards, by this run
    shards: int
    rejects: list[Path]
    warning: str | None  # that the input is in another language


def _write_shard(task: tuple[Job, Part, Path, bool]) -> bool:
    job, part, shard, skip = task
    _rejects_of(shard).unlink(missing_ok=True)
    with _ONE_AT_A_TIME, replacing(shard) as file, Rejects(_rejects_of(shard)) as rejects:
        return job.write(rejects.sift(part.read()) if skip else strictly(part.read()), file)


def _choose_columns(task: tuple[Job, list[Part]]) -> Job:
    """The job with the columns that a local run would choose, so that all shards have the same."""
    job, parts = task
    items = chain.from_iterable(part.read() for part in parts)
    with _ONE_AT_A_TIME:
        return job.with_columns(item for item in items if isinstance(item, Record))[0]


def _check_language(task: tuple[Job, list[Part]]) -> str | None:
    """The warning of a LanguageCheck, from the first records of some evenly spaced parts."""
    job, parts = task
    check = LanguageCheck()
    for part in parts[:: 1 + len(parts) // _SAMPLED_PARTS]:
        for item in islice(part.read(), _SAMPLED_RECORDS):
            if isinstance(item, Record):
                check.add(item.text)
    with _ONE_AT_A_TIME:
        return check.warning(job.language)


def _refuse_all_rejected(parts: list[Part]) -> None:
    first = None
    for item in chain.from_iterable(part.read() for part in parts):
        if isinstance(item, Record):
            return
        first = first or item
    refuse_all_rejected(first)


def _plan(task: tuple[File, int]) -> tuple[list[Part], list[str]]:
    return plan(*task)


def _rejects_of(shard: Path) -> Path:
    return shard.with_name(f"_rejects-{shard.stem}.jsonl")


def run_on_cluster(
    address: str,
    job: Job,
    names: list[str],
    options: ReadOptions,
    folder: Path,
    *,
    skip: bool,
    shard_size: int,
    progress: Callable[[int, int], Any],
) -> Outcome:
    try:
        from distributed import Client, KilledWorker, as_completed
    except ImportError:
        raise ValueError("--scheduler needs Dask: install the dask extra") from None
    if STDIN in names:
        raise ValueError("--scheduler needs files that the workers can open, not standard input")
    files = [File(name, os.path.abspath(name), options, len(names) > 1) for name in names]
    folder = folder.absolute()
    if any(Path(name).resolve().is_relative_to(folder.resolve()) for name in names):
        raise ValueError(f"{folder} holds an input: write to another folder")
    if (config := job.recipe.config) and os.path.exists(config):
        job = replace(job, recipe=replace(job.recipe, config=os.path.abspath(config)))
    models: dict[str, Any] = {name: os.path.abspath(p) for name, p in job.recipe.models.items()}
    job = replace(job, recipe=replace(job.recipe, **models))
    _claim(folder, _signature(job, files, skip, shard_size))
    with Client(address, timeout=15, set_as_default=False) as client:

        def submit(work: Callable[[Any], Any], task: Any) -> Any:
            return client.submit(
                partial(work, task), pure=False
            )  # Dask would look inside arguments

        plans = client.gather([submit(_plan, (file, shard_size)) for file in files])
        for notice in dict.fromkeys(notice for _, notices in plans for notice in notices):
            to_standard_error(notice)
        parts = [part for planned, _ in plans for part in planned]
        submit(_refuse_all_rejected, parts).result()
        job = submit(_choose_columns, (job, parts)).result()
        warning = submit(_check_language, (job, parts)).result()
        suffix = "txt" if job.output_format in ("text", "table") else job.output_format
        shards = {folder / f"part-{i:05}.{suffix}": part for i, part in enumerate(parts)}
        missing = {shard: part for shard, part in shards.items() if not shard.exists()}
        tasks = [submit(_write_shard, (job, part, shard, skip)) for shard, part in missing.items()]
        has_escaped = False
        for done, task in enumerate(as_completed(tasks, loop=client.loop), 1):
            try:
                has_escaped |= task.result()
            except KilledWorker:
                raise OSError(
                    "one part keeps killing its workers: try a smaller --shard-size"
                ) from None
            progress(done, len(tasks))
    if has_escaped:
        to_standard_error(ESCAPES_NOTICE)
    if absent := [shard for shard in shards if not shard.exists()]:
        raise OSError(f"{absent[0]} is not here: the workers must share this folder")
    for draft in folder.iterdir():
        if _OUR_DRAFT.fullmatch(draft.name):  # left by a killed worker
            draft.unlink(missing_ok=True)
    rejects = [path for path in map(_rejects_of, shards) if path.exists()]
    return Outcome(len(tasks), len(shards), rejects, warning)


def _signature(job: Job, files: list[File], skip: bool, size: int) -> dict[str, Any]:
    """The manifest: everything that decides what the shards hold."""
    named = map(Path, [job.recipe.config or "", *job.recipe.models.values()])
    contents = b"".join(path.read_bytes() for path in named if path.is_file())
    states = ((file, os.stat(file.path)) for file in files)
    about = {
        "version": VERSION,
        "job": _without_unused(asdict(replace(job, schema=job.schema and str(job.schema)))),
        "config": hashlib.sha256(contents).hexdigest() if contents else None,
        "reading": _without_unused(asdict(files[0].options)),
        "skip": skip,
        "shard_size": size,
        "inputs": [[f.name, f.path, state.st_size, state.st_mtime_ns] for f, state in states],
    }
    return json.loads(json.dumps(about))


def _without_unused(settings: dict[str, Any]) -> dict[str, Any]:
    """So that a run which release 0.2 began, and which needs none of these, is resumed."""
    return {
        name: _without_unused(value) if name == "recipe" else value
        for name, value in settings.items()
        if value is not None or name not in _OPTIONAL_SETTINGS
    }


def _claim(folder: Path, signature: dict[str, Any]) -> None:
    """Shards are reused only by the very job that began them."""
    folder.mkdir(parents=True, exist_ok=True)
    manifest = folder / MANIFEST
    if not any(folder.glob("part-*")):
        with replacing(manifest) as file:
            file.write(json.dumps(signature, indent=1).encode())
    elif not manifest.exists() or json.loads(manifest.read_bytes()) != signature:
        raise ValueError(
            f"{folder} holds shards of another job or release, or of inputs that have changed "
            "since: empty it, or name another folder"
        )

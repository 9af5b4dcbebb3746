"""python -m training.languages FOLDER [CODE ...]: builds the language packages from the corpora."""

import argparse
import time
from pathlib import Path

from spacy_textnorm.core.io.writing import replacing

from ..corpora.folder import Folder
from ..data.checksums import pinned_checksums
from . import packaging
from .build import build
from .credits import SOURCES
from .scores import scores

PACKAGES = Path(__file__).parents[2] / "languages"


def make_package(code: str, corpora: Path, lists: Path, output: Path) -> None:
    checksums: dict[str, str] = {}
    folder, start = Folder(corpora, "", checksums), time.monotonic()
    print(f"training {code}", flush=True)
    dev = folder.text(f"languages/{code}/dev.conllu.gz")
    files = build(code, folder, Folder(lists, "lists/", checksums))
    (module := output / code / packaging.module_of(code)).mkdir(parents=True, exist_ok=True)
    for name, content in files.items():
        _write(module / name, content)
    for name, text in packaging.metadata(code).items():
        _write(output / code / name, text.encode())
    found = scores(code, module, dev)
    _write(module / "scores.json", packaging.report(code, found, checksums).encode())
    size, seconds = sum(map(len, files.values())) / 1e6, time.monotonic() - start
    print(f"  {size:.1f} MB, in {seconds:.0f} s:", *(f"{k} {v};" for k, v in found.items()))
    pinned = pinned_checksums()
    if changed := [name for name, own in checksums.items() if pinned.get(name) != own]:
        print(f"  these are not the pinned files: {', '.join(changed)}")


def _write(path: Path, content: bytes) -> None:
    with replacing(path) as file:
        file.write(content)


def main() -> None:
    parser = argparse.ArgumentParser(
        prog="python -m training.languages", description="Builds the packages: see docs/models.md."
    )
    parser.add_argument("folder", type=Path, help="the folder that `make data` wrote")
    parser.add_argument("codes", nargs="*", metavar="CODE", help=", ".join(SOURCES))
    parser.add_argument("--lists", type=Path, help="the word lists. Default: FOLDER/lists")
    parser.add_argument("--output", type=Path, default=PACKAGES, help="default: languages")
    arguments = parser.parse_intermixed_args()
    if unknown := sorted(set(arguments.codes) - set(SOURCES)):
        parser.error(f"unknown language: {', '.join(unknown)}")
    lists = arguments.lists or arguments.folder / "lists"
    try:
        for code in arguments.codes or SOURCES:
            make_package(code, arguments.folder, lists, arguments.output)
    except (OSError, ValueError) as error:
        parser.exit(1, f"error: {error}\n")


if __name__ == "__main__":
    main()

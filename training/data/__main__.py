"""python -m training.data FOLDER [PART ...]: makes the corpora from their public sources."""

import argparse
from pathlib import Path

from .catalogue import makers
from .checksums import pinned_checksums
from .fetching import DataError, Downloads
from .pins import COMMITS, GITHUB, LANGUAGE_COMMITS
from .prepare import prepare


def main() -> None:
    parser = argparse.ArgumentParser(
        prog="python -m training.data", description="Makes the corpora: see docs/corpora.md."
    )
    parser.add_argument("folder", type=Path, help="the folder to write")
    parser.add_argument(
        "parts", nargs="*", metavar="PART", help="only the paths that begin so, such as dev/"
    )
    parser.add_argument("--downloads", type=Path, help="for the sources. Default: FOLDER/downloads")
    parser.add_argument("--base-url", default=GITHUB, help="where OWNER/NAME is fetched from")
    arguments = parser.parse_args()
    downloads = arguments.downloads or arguments.folder / "downloads"
    every = makers(Downloads(downloads, COMMITS | LANGUAGE_COMMITS, arguments.base_url))
    for part in arguments.parts:
        if not any(name.startswith(part) for name in every):
            parser.error(f"no file's path begins with {part!r}: see training/data/checksums.txt")
    wanted = {n: make for n, make in every.items() if n.startswith(tuple(arguments.parts) or "")}
    try:
        prepare(arguments.folder, wanted, pinned_checksums())
    except (DataError, OSError) as error:
        parser.exit(1, f"error: {error}\n")
    print(f"{arguments.folder}: {len(wanted)} files match their checksums")


if __name__ == "__main__":
    main()

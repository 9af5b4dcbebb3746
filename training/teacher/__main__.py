"""python -m training.teacher FOLDER: tunes the teacher on EWT, and writes its labels."""

import argparse
from pathlib import Path

from spacy_textnorm.core.io.writing import replacing

from ..corpora.sources import LABELS, Sources
from .labelling import make_labels
from .network import Teacher


def main() -> None:
    parser = argparse.ArgumentParser(
        prog="python -m training.teacher", description="Makes the labels: see docs/models.md."
    )
    parser.add_argument("folder", type=Path, help="the folder that `make data` wrote")
    parser.add_argument("--output", type=Path, default=LABELS, help="default: the project's file")
    arguments = parser.parse_args()
    try:
        content = make_labels(Sources(arguments.folder, arguments.folder / "lists"), Teacher)
        with replacing(arguments.output) as file:
            file.write(content)
    except OSError as error:
        parser.exit(1, f"error: {error}\n")


if __name__ == "__main__":
    main()

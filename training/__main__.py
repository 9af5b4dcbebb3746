"""python -m training FOLDER [MODEL ...]: rebuilds the shipped models."""

import argparse
from pathlib import Path

from spacy_textnorm.core.io.files import DATA
from spacy_textnorm.core.io.writing import replacing

from .corpora.sources import Sources
from .sentences.build import build as build_sentences
from .speller.build import build as build_speller
from .tagger.build import build as build_tagger
from .tagger.universal import build as build_universal

BUILDERS = {
    "sentences": build_sentences,
    "lemmas": build_tagger,
    "universal": build_universal,
    "speller": build_speller,
}


def main() -> None:
    parser = argparse.ArgumentParser(description="Rebuilds the shipped models: see docs/models.md.")
    parser.add_argument("folder", type=Path, help="the folder of training corpora")
    parser.add_argument("models", nargs="*", metavar="MODEL", help=", ".join(BUILDERS))
    parser.add_argument("--output", type=Path, default=DATA, help="default: the package's data")
    arguments = parser.parse_args()
    if unknown := set(arguments.models) - set(BUILDERS):
        parser.error(f"unknown model: {', '.join(unknown)}")
    for name in arguments.models or BUILDERS:
        model = BUILDERS[name](Sources(arguments.folder))
        with replacing(arguments.output / f"{name}.model") as file:
            file.write(model)
        print(f"{name}: {len(model) / 1e6:.1f} MB")


if __name__ == "__main__":
    main()

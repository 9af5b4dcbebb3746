"""python -m training FOLDER [MODEL ...]: builds what the package ships from the corpora."""

import argparse
import time
from collections.abc import Callable, Iterable
from pathlib import Path

from spacy_textnorm.core.io.files import DATA
from spacy_textnorm.core.io.writing import replacing
from spacy_textnorm.core.models import modelfile

from . import variants
from .corpora.sources import LABELS, Sources
from .data.checksums import checksum, pinned_checksums
from .sentences import build as build_sentences
from .speller.build import build as build_speller
from .tagger.build import build_lemmas, build_tagger, build_universal

# Each model's builder, and the models that it is made from.
_BUILDERS: dict[str, tuple[Callable[..., bytes], list[str]]] = {
    "sentences": (build_sentences, []),
    "tagger": (build_tagger, []),
    "lemmas": (build_lemmas, ["tagger"]),
    "universal": (build_universal, ["tagger", "lemmas"]),
    "speller": (build_speller, ["lemmas"]),
}
MODELS = list(_BUILDERS)


def build(
    corpora: Path, lists: Path, labels: Path, output: Path, names: Iterable[str] = MODELS
) -> dict[str, bytes]:
    """Returns each file's content, by its name.

    No installed model is used. If a model needs another that is not being built, that is read from
    `output`.
    """
    files = {"spelling_variants.txt": variants.table(Sources(corpora, lists).lists).encode()}
    for name in sorted(names, key=MODELS.index):
        sources, start = Sources(corpora, lists, labels), time.monotonic()
        print(f"training {name}", flush=True)
        builder, needs = _BUILDERS[name]
        needed = []
        for kind in needs:
            file = f"{kind}.model"
            content = files.get(file) or (output / file).read_bytes()
            sources.checksums[file] = checksum(content)
            needed.append(modelfile.unpack(content, kind, file))
        model = builder(sources, *needed)
        files[f"{name}.model"] = _with_checksums(model, name, sources.checksums)
        print(
            f"  {len(model) / 1e6:.1f} MB, in {(time.monotonic() - start) / 60:.1f} minutes",
            flush=True,
        )
        pinned = pinned_checksums()
        if changed := [
            n for n, found in sources.checksums.items() if pinned.get(n, found) != found
        ]:
            print(f"  these are not the pinned files: {', '.join(changed)}")
    return files


def _with_checksums(model: bytes, kind: str, checksums: dict[str, str]) -> bytes:
    file = modelfile.unpack(model, kind)
    meta = file.meta | {"data": checksums}
    return modelfile.pack(kind, meta, file.arrays, max(file.version, modelfile.SHIPPED_VERSION))


def main() -> None:
    parser = argparse.ArgumentParser(
        prog="python -m training", description="Builds the models: see docs/models.md."
    )
    parser.add_argument("folder", type=Path, help="the folder that `make data` wrote")
    parser.add_argument("models", nargs="*", metavar="MODEL", help=", ".join(MODELS))
    parser.add_argument("--lists", type=Path, help="the word lists. Default: FOLDER/lists")
    parser.add_argument("--labels", type=Path, default=LABELS, help="the file of `make labels`")
    parser.add_argument("--output", type=Path, default=DATA, help="default: the package's data")
    arguments = parser.parse_intermixed_args()
    if unknown := sorted(set(arguments.models) - set(MODELS)):
        parser.error(f"unknown model: {', '.join(unknown)}")
    lists = arguments.lists or arguments.folder / "lists"
    try:
        arguments.output.mkdir(parents=True, exist_ok=True)
        files = build(
            arguments.folder, lists, arguments.labels, arguments.output, arguments.models or MODELS
        )
        # Writing last means that a failure keeps the old set whole.
        for name, content in files.items():
            with replacing(arguments.output / name) as file:
                file.write(content)
    except (OSError, modelfile.ModelError) as error:
        parser.exit(1, f"error: {error}\n")


if __name__ == "__main__":
    main()

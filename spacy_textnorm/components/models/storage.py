"""Stores a model once in a pipeline's folder, however many components use it.

The model is a file of its own, named by its digest, so that it can also be mapped from the disk.
Each component's own file has only that name.
"""

import re
from pathlib import Path

from ...core.io.writing import replacing
from ...core.models.modelfile import ModelError
from ...core.morphology.model import Model, open_model

_NAME = r"textnorm-[0-9a-f]{16}\.model"
_NAME_WITHIN = 1000  # A component's file has its model's name within this many bytes of its start.


def file_name(model: Model) -> str:
    """Returns the name that a model has in a pipeline's folder."""
    return f"textnorm-{model.digest[:16]}.model"


def write_model(model: Model, folder: Path) -> None:
    """Leaves an equal file alone, since Windows cannot replace one that is mapped."""
    path = folder / file_name(model)
    if not path.is_file() or path.read_bytes() != model.file.data[:]:
        with replacing(path) as file:
            file.write(model.file.data)


def read_model(name: str, folder: Path | None) -> Model:
    """Opens the model that a component's file names, and checks that it is the right one."""
    if not re.fullmatch(_NAME, name):
        raise ValueError(f"{name!r} is not the name of a model")
    if folder is None or not (folder / name).is_file():
        raise ModelError(f"the saved pipeline is incomplete: its file {name} is missing")
    if file_name(model := open_model(folder / name)) != name:
        raise ModelError(f"{folder / name} is not the model that the pipeline was saved with")
    return model


def names_in(path: Path) -> set[str]:
    """Returns the model that a component's file names, if there is such a file."""
    if not path.is_file():
        return set()
    with path.open("rb") as file:
        return set(re.findall(_NAME, file.read(_NAME_WITHIN).decode("latin-1")))


def remove_unused(names: set[str], folder: Path) -> None:
    """Removes those of some models that no component's file in the folder names any longer."""
    for name in names.difference(*map(names_in, folder.iterdir())):
        (folder / name).unlink(missing_ok=True)

"""Opens and checks the file of a trained tagger and lemmatizer."""

import hashlib
import os
from collections.abc import Callable
from dataclasses import replace
from functools import cache
from typing import Any
from weakref import WeakValueDictionary

from ..io.files import PathLike
from ..languages.packages import Package, named_package
from ..lemma.lexicon._lexicon import Lexicon
from ..lemma.rules._casing import Casing
from ..lemma.rules._edits import EditRule
from ..models.finding import map_model
from ..models.modelfile import ModelError, ModelFile, pack, unpack, with_prefix
from ..native._network import Network
from ..recurrent._network import RecurrentNetwork
from ..tagger._tagger import SecondStage
from .lemmas._chooser import LemmaChooser
from .tagging._tagger import TreebankTagger
from .words._vocabulary import Vocabulary
from .words.inventory import Inventory

KIND, VERSION = "tagger", 4
FILE, LEXICON_FILE = "tagger.model", "lexicon.model"  # in a language package
_LEXICON = "lexicon"
_WHOLE_DIGEST = "whole_digest"  # A model's two files both have the digest of the whole.
RANKER = "ranker_"  # The arrays of the network that ranks lemmas have this prefix.
SECOND_STAGE = "second_"  # So have those of the recurrent network, if there is one.
COLUMNS = ("pos", "tag", "features", "lemma")
_OPEN: "WeakValueDictionary[str, Model]" = WeakValueDictionary()  # by digest


class Model:
    """Use `open_model`, so that all who hold the same model share it.

    Attributes:
        language: The name of its language.
        package: The language package that it is from, or None for a user's own model.
        columns: Those of COLUMNS that it gives.
        extends: Whether it only corrects the answers of its language's installed model.
        tagger, chooser: The compiled engines, for all who have no options of their own.
    """

    def __init__(self, file: ModelFile, digest: str = "", package: Package | None = None) -> None:
        self.file, self.digest, self.package = file, digest, package
        with file.checking():
            meta, arrays = file.meta, file.arrays
            self.language = str(meta["language"])
            self.columns = tuple(column for column in COLUMNS if column in meta["columns"])
            self.inventory = Inventory(**meta["inventory"])
            self.extends = self.inventory.keeps
            self.vocabulary = Vocabulary(
                self.inventory,
                Casing(meta["has_dotless_i"], meta.get("drops_marks", False)),
                meta["lemmas"],
                [EditRule(*rule) for rule in meta["rules"]],
                arrays,
                Lexicon(meta["lexicon"], arrays) if "lexicon" in meta else None,
            )
            self.network = Network(arrays, meta["scale"])
            self.second_stage = None
            if (settings := meta.get("second_stage")) is not None:
                recurrent = RecurrentNetwork(with_prefix(arrays, SECOND_STAGE))
                self.second_stage = SecondStage(recurrent, self.inventory.sizes[0], **settings)
            self._unknown_share = meta["unknown_share"]
            self._ranker = Network(with_prefix(arrays, RANKER), meta["ranker_scale"])
            self._penalty = meta["invention_penalty"]
            self.tagger = self.new_tagger()
            self.chooser = self.new_chooser(None)

    def new_tagger(self) -> TreebankTagger:
        """Returns a tagger with a cache of its own."""
        return TreebankTagger(
            self.network, self.inventory, self.vocabulary, self._unknown_share, self.second_stage
        )

    def new_chooser(self, override: Callable[[str, int], str | None] | None) -> LemmaChooser:
        return LemmaChooser(self.vocabulary, self._ranker, self._penalty, override)

    def __reduce__(self) -> tuple[Any, ...]:
        if self.package is not None:
            return _reopened, (self.language, self.package.name)
        return open_model, (bytes(self.file.data),)


ModelSource = Model | PathLike | bytes


def open_model(source: ModelSource) -> Model:
    """Opens a model from its file or its bytes.

    A model with a lexicon is large, so it stays mapped from the disk. Any other is copied into
    memory, and its file may then be written over.
    """
    if isinstance(source, Model):
        return source
    if isinstance(source, bytes):
        file = unpack(source, KIND)
    elif not isinstance(source, str | os.PathLike):
        raise TypeError(f"model must be a file's path, not {source!r}")
    elif "lexicon" not in (file := map_model(source, KIND)).meta:
        file = unpack(bytes(file.data), KIND, file.name)
    if _WHOLE_DIGEST in file.meta:
        raise ModelError(
            f"{file.name} is a part of a language package, which is used unless you name a model"
        )
    digest = hashlib.sha256(file.data).hexdigest()
    if (model := _OPEN.get(digest)) is None:
        model = _OPEN[digest] = Model(file, digest)
    return model


def package_files(data: bytes) -> dict[str, bytes]:
    """Returns a model as the files of a language package, by their names.

    A lexicon gets a file of its own, since its licence may differ from the treebank's.
    """
    file = unpack(data, KIND)
    if _LEXICON not in file.meta:
        return {FILE: data}
    meta = dict(file.meta)
    listed = {name: array for name, array in file.arrays.items() if name.startswith(_LEXICON)}
    others = {name: array for name, array in file.arrays.items() if name not in listed}
    own = {_LEXICON: meta.pop(_LEXICON)}
    own[_WHOLE_DIGEST] = meta[_WHOLE_DIGEST] = hashlib.sha256(data).hexdigest()
    return {
        FILE: pack(KIND, meta, others, VERSION),
        LEXICON_FILE: pack(_LEXICON, own, listed, VERSION),
    }


@cache
def open_packaged(package: Package) -> Model:
    file = map_model(package.folder / FILE, KIND)
    if _WHOLE_DIGEST in file.meta:
        lexicon = map_model(package.folder / LEXICON_FILE, _LEXICON)
        if lexicon.meta.get(_WHOLE_DIGEST) != file.meta[_WHOLE_DIGEST]:
            raise ModelError(f"{lexicon.name} is not the lexicon of {file.name}")
        file = replace(file, meta=file.meta | lexicon.meta, arrays=file.arrays | lexicon.arrays)
    return Model(file, package=package)


def _reopened(language: str, name: str) -> Model:
    """A pickle of a package's model has only these two names."""
    return open_packaged(named_package(language, name))

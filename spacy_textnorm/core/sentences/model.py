"""What a sentence model holds, and reading that from its file."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from ..models.modelfile import ModelFile, pack, unpack
from ..native._network import Network
from ..native._table import WordTable
from ..options import string, word_list
from .gaps._gaps import DOUBTFUL_RULES, RULES, UNMARKED_RULE

KIND, VERSION = "sentences", 4
Model = tuple[WordTable, WordTable, Network | None, np.ndarray]  # words, openers, network, gate


class Traits(NamedTuple):
    """How the splitter is to use a model. The defaults suit one that learned from sentences alone.

    Attributes:
        deferring: The names of the rules in whose place the network decides.
        abbreviations: Those that it adds to the language's table, each with its period.
        own_abbreviations: Those that the user gave, which no model overrules.
        stops: The only marks after which it cuts a gap that has no terminator, or "" for any gap.
        is_built_in: Whether it is a language's own model, which learned from a large corpus of real
            paragraphs. Its statistics then cover the language's words, it has features of the
            paragraph, and it need not favour the rules. It cuts without a stop only near a capital
            or a mark.
    """

    deferring: Sequence[str]
    abbreviations: Sequence[str] = ()
    own_abbreviations: Sequence[str] = ()
    stops: str = ""
    is_built_in: bool = False


BUILT_IN = Traits([name for name, _, _, defers in RULES if defers], is_built_in=True)


def describe(language: str, traits: Traits) -> dict[str, Any]:
    """Returns what a user's model stores in its header."""
    return {
        "language": language,
        "deferring": list(traits.deferring),
        "abbreviations": list(traits.abbreviations),
        "own_abbreviations": list(traits.own_abbreviations),
        "stops": traits.stops,
    }


def read_traits(file: ModelFile) -> Traits:
    with file.checking():
        names = "deferring", "abbreviations", "own_abbreviations"
        deferring, learned, own = (word_list(name, list(file.meta[name])) for name in names)
        if unknown := set(deferring) - {*DOUBTFUL_RULES, UNMARKED_RULE}:
            raise ValueError(f"there is no rule {min(unknown)!r}")
        return Traits(deferring, learned, own, string("stops", file.meta["stops"]))


def with_abbreviations(data: bytes, abbreviations: list[str]) -> bytes:
    """Returns a model's file with more of the user's own abbreviations."""
    file = unpack(data, KIND)
    own = list(dict.fromkeys([*file.meta["own_abbreviations"], *abbreviations]))
    meta = file.meta | {"own_abbreviations": own}
    return pack(KIND, meta, file.arrays, file.version) if abbreviations else data


def read_arrays(file: ModelFile) -> tuple[WordTable, WordTable, Network, np.ndarray]:
    with file.checking():
        words, openers = (WordTable(file.arrays[name]) for name in ("words", "openers"))
        return words, openers, Network(file.arrays, file.meta["scale"]), file.arrays["gate"]

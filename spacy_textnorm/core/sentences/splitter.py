"""Builds the sentence splitter for a language and the user's options."""

import os
from collections.abc import AsyncIterable, AsyncIterator, Iterable, Iterator
from functools import cache
from typing import Any

import numpy as np

from ...results import Chunk, Decision
from ..languages._flags import Flag
from ..languages.rule_tables import language_name, load_language
from ..models import modelfile
from ..models.finding import ModelSource, find_model, has_model, read_model
from ..native._network import Network
from ..native._table import WordTable
from ..options import WordList, boolean, choice, probability, word_list
from ..prose.blocks._blocks import Newline
from .abbreviations import lists_abbreviations, load_abbreviations
from .chunks import ChunkPacker
from .decisions import decision
from .gaps._gaps import GATE_SIZE, Splitter
from .model import BUILT_IN, KIND, Model, Traits, read_arrays, read_traits
from .streaming import stream, stream_async

NEWLINES = {"wrap": Newline.WRAPPED, "space": Newline.SPACES, "end": Newline.ENDS}
_LAYOUT_SAMPLE = (
    "Thanks again Ann. we met (in Leeds at 5 p.m. The rain was heavy... So I left! "
    'he said "no" Then, Best regards John Smith: Sales. it works'
)


class SentenceSplitter:
    """Finds sentences as offsets. The white space between two sentences belongs to neither.

    >>> SentenceSplitter().sentences("Dr. Li left the U.K. He wrote soon.")
    ['Dr. Li left the U.K.', 'He wrote soon.']
    """

    def __init__(
        self,
        language: str = "english",
        abbreviations: WordList = None,
        newline: str = "wrap",
        punctuation_only: bool = False,
        threshold: float = 0.5,
        model: ModelSource | None = None,
    ) -> None:
        self.settings: dict[str, Any] = {
            "language": language_name(language, "sentence splitter"),
            "abbreviations": [_abbreviation(a) for a in word_list("abbreviations", abbreviations)],
            "newline": choice("newline", newline, NEWLINES),
            "punctuation_only": boolean("punctuation_only", punctuation_only),
            "threshold": probability("threshold", threshold),
        }
        if model is None:
            arrays, traits = _installed_model(self.settings["language"])
            compiled = compile_splitter(arrays, **self.settings, traits=traits)
        else:
            file = read_model(model, KIND)
            file.check_language(self.settings["language"])
            traits = read_traits(file)
            with file.checking():
                compiled = compile_splitter(read_arrays(file), **self.settings, traits=traits)
            self.settings["model"] = file.data
        self.sentences = compiled.sentences
        self.spans = compiled.spans
        self._compiled, self._decisions = compiled, compiled.decisions
        self.traits = traits

    def boundaries(self, text: str) -> list[tuple[int, float]]:
        return [(start, chance) for start, chance, _ in self._decisions(text) if chance > 0]

    def stream(self, pieces: Iterable[str]) -> Iterator[str]:
        return stream(self._compiled, pieces)

    def stream_async(self, pieces: AsyncIterable[str]) -> AsyncIterator[str]:
        return stream_async(self._compiled, pieces)

    def chunks(self, text: str, packer: ChunkPacker) -> list[Chunk]:
        return packer.chunks(text, self.spans(text))

    def explain(self, text: str) -> list[Decision]:
        return [decision(text, *found, self.traits.deferring) for found in self._decisions(text)]

    def __reduce__(self) -> tuple[Any, ...]:
        return SentenceSplitter, tuple(self.settings.values())


def open_splitter(model: ModelSource | None, **options: Any) -> SentenceSplitter:
    """Like the class itself, but `model` may also be a file of learned abbreviations."""
    if not isinstance(model, str | os.PathLike) or not lists_abbreviations(model):
        return SentenceSplitter(**options, model=model)
    splitter = SentenceSplitter(**options)
    language, learned = load_abbreviations(model)
    if language != splitter.settings["language"]:
        raise ValueError(f"{model} is a model for {language}, not {splitter.settings['language']}")
    words = splitter.settings["abbreviations"] + learned
    return SentenceSplitter(**{**options, "abbreviations": words})


def compile_splitter(
    model: Model,
    language: str,
    abbreviations: list[str],
    newline: str = "wrap",
    punctuation_only: bool = False,
    threshold: float = 0.5,
    traits: Traits = BUILT_IN,
    **overrides: bool,
) -> Splitter:
    """Training passes an unfinished model, and may override the language's settings."""
    rules = load_language(language)
    flags = rules.flags()
    for word in traits.abbreviations:
        flags[word[:-1]] = flags.get(word[:-1], 0) | Flag.ABBREVIATION
    for word in (*abbreviations, *traits.own_abbreviations):
        # A user's abbreviation ends a sentence only before "The", "He" and the like.
        flags[word[:-1]] = flags.get(word[:-1], 0) | Flag.ABBREVIATION | Flag.OWN
    options: dict[str, Any] = {
        "lines": NEWLINES["space" if newline == "wrap" and punctuation_only else newline],
        "punctuation_only": punctuation_only,
        "threshold": threshold,
        "ordinals": rules.has("ordinal-period"),
        "roman_ordinals": rules.has("roman-ordinals"),
        "letter_apostrophe": rules.has("letter-apostrophe"),
        "greek_symbols": rules.has("greek-symbols"),
        "semicolon_asks": rules.has("semicolon-question"),
        "deferring": traits.deferring,
        "stops": traits.stops,
        "is_built_in": traits.is_built_in,
    }
    options.update(overrides)
    return Splitter(WordTable.build(flags), *model, **options)


def feature_extractor(
    words: WordTable,
    openers: WordTable,
    network: Network,
    language: str = "english",
    traits: Traits = BUILT_IN,
) -> Splitter:
    """Returns a splitter whose `examples` has every gap at which a rule defers."""
    model = words, openers, network, np.full(GATE_SIZE // 8, 255, np.uint8)
    return compile_splitter(model, language, [], traits=traits)


def feature_layout(words: WordTable, openers: WordTable, network: Network) -> str:
    starts = {_LAYOUT_SAMPLE.index(word) for word in ("we", "So", "Best")}
    examples = feature_extractor(words, openers, network).examples(_LAYOUT_SAMPLE, starts)
    return modelfile.layout_hash([example[:-1] for example in examples])


def _abbreviation(entry: str) -> str:
    if len(entry.split()) != 1 or not entry.strip(". "):
        raise ValueError(f"abbreviations: {entry!r} must be one word, such as 'approx.'")
    return entry.strip().removesuffix(".") + "."


@cache
def _installed_model(language: str) -> tuple[Model, Traits]:
    if not has_model(KIND, language):
        return no_model(), BUILT_IN._replace(deferring=())
    return open_model(find_model(KIND, language=language)), BUILT_IN


def open_model(file: modelfile.ModelFile) -> Model:
    """Opens an installed model, which is rebuilt whenever the features change."""
    model = read_arrays(file)
    with file.checking():
        file.check_layout(feature_layout(*model[:3]))
    return model


def no_model() -> Model:
    """Returns an empty model, with which the rules decide every gap."""
    return WordTable.build({}), WordTable.build({}), None, np.zeros(GATE_SIZE // 8, np.uint8)

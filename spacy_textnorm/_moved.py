"""Redirects old import paths, so that old pickles load.

When you move or rename a class or a function that a pickle can hold, add a row to MOVED. That is
enough if the old module is gone. If it still exists, it must also end with
`__getattr__ = moved_from(__name__)`, unless it imports the name anyway.
tests/test_pickles.py finds a row or a line that is missing.
"""

import sys
from collections.abc import Callable, Sequence
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

# Each old path and the new one, inside this package.
MOVED = {
    "components.span_tokenizers.MaxMatchTokenizer": "components.tokenizers.spans.MaxMatchTokenizer",
    "components.span_tokenizers.RegexpTokenizer": "components.tokenizers.spans.RegexpTokenizer",
    "components.span_tokenizers.make_maxmatch_tokenizer": (
        "components.tokenizers.spans.make_maxmatch_tokenizer"
    ),
    "components.span_tokenizers.make_regexp_tokenizer": (
        "components.tokenizers.spans.make_regexp_tokenizer"
    ),
    "components.tokenizer.WordTokenizer": "components.tokenizers.words.WordTokenizer",
    "components.tokenizer.make_tokenizer": "components.tokenizers.words.make_tokenizer",
    "core.distance.alignment.Alignment": "results.Alignment",
    "core.distance.alignment.Operation": "results.Operation",
    "core.distance.error_rate.ErrorRate": "results.ErrorRate",
    "core.distance.error_rate.word_error_rate": "core.error_rate.word_error_rate",
    "core.distance.table.DistanceTable": "results.DistanceTable",
    "core.distance.variants.Group": "results.Group",
    "core.edits.OffsetMap": "_support.offsets.OffsetMap",
    "core.io.modelfile.ModelError": "core.models.modelfile.ModelError",
    "core.lemma.lemmatizer.Lemmatizer": "core.english.lemmas.lemmatizer.Lemmatizer",
    "core.lemma.morphemes.Analysis": "results.Analysis",
    "core.modelfile.ModelError": "core.models.modelfile.ModelError",
    "core.normalize.normalizer.Change": "results.Change",
    "core.normalize.normalizer.Normalized": "results.Normalized",
    "core.normalize.normalizer._Layer": "_moved.Fields",
    "core.normalize.query.expand_query": "core.normalize.english.query.expand_query",
    "core.patterns.eliza._Rule": "core.patterns.eliza._ScriptRule",
    "core.patterns.finder.Match": "results.Match",
    "core.sentences.chunks.Chunk": "results.Chunk",
    "core.sentences.decisions.Decision": "results.Decision",
    "core.spell.results.Correction": "results.Correction",
    "core.spell.results.Doubt": "results.Doubt",
    "core.spell.results.Suggestion": "results.Suggestion",
    "core.spell.speller.Correction": "results.Correction",
    "core.spell.speller.Doubt": "results.Doubt",
    "core.spell.speller.Suggestion": "results.Suggestion",
    "core.stats.counts.CorpusStats": "results.CorpusStats",
    "core.stats.counts.HeapsLaw": "results.HeapsLaw",
    "core.stem.porter.FiredRule": "results.FiredRule",
    "core.subword.models.MergeStep": "results.MergeStep",
}
_PREFIX = f"{__package__}."


class Fields(tuple[Any, ...]):
    """Stands for a named tuple that is no longer defined."""

    def __new__(cls, *fields: Any) -> "Fields":
        return super().__new__(cls, fields)


def moved_from(module: str) -> Callable[[str], Any]:
    """The `__getattr__` of a module that has lost some names."""

    def attribute(name: str) -> Any:
        if (path := MOVED.get(f"{module.removeprefix(_PREFIX)}.{name}")) is None:
            raise AttributeError(f"module {module!r} has no attribute {name!r}")
        home, _, new_name = path.rpartition(".")
        return getattr(import_module(_PREFIX + home), new_name)

    return attribute


class _GoneModules:
    """An importer for the modules in MOVED, and their packages, that have no file any more."""

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if not any(f"{_PREFIX}{old}".startswith(f"{name}.") for old in MOVED):
            return None
        return ModuleSpec(name, self, is_package=True)  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        """Python makes the usual empty one."""

    def exec_module(self, module: ModuleType) -> None:
        vars(module)["__getattr__"] = moved_from(module.__name__)


def install() -> None:
    sys.meta_path.append(_GoneModules())  # last, so that it never hides a real file

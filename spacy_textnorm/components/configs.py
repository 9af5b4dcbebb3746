"""Keeps our options, scores and requirements in a pipeline, and detects overrides on loading."""

import configparser
import inspect
import json
import traceback
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

import srsly
from spacy.language import Language
from spacy.util import split_requirement
from thinc.api import Config

from ..core.languages.packages import Package

LITERAL = "textnorm.literal.v1"
# Without this prefix, confection 0.1, which older spaCy releases use, would decode the JSON itself.
_MARK = "json:"
_CONFIG_ERRORS = (ValueError, configparser.Error)
_ABSENT = object()


def read_literal(value: str) -> Any:
    r"""Read an option that a config cannot hold as it is: `textnorm.literal.v1`.

    Args:
        value: `json:` and the option as JSON text, with `\u0024` for each dollar sign.

    Returns:
        The option.

    Raises:
        ValueError: If `value` is not JSON.

    >>> read_literal(r'json:["US\u0024 5"]')
    ['US$ 5']
    """
    return json.loads(value.removeprefix(_MARK))


def protect_options(section: dict[str, Any], given: Mapping[str, Any]) -> None:
    """Rewrites as literals the options of a section that saving would corrupt.

    `given` has the options' values after variable interpolation.
    """
    for name, value in given.items():
        if name in section and not _is_call(section[name]) and not _survives_saving(value):
            text = _MARK + json.dumps(value).replace("$", r"\u0024")
            section[name] = {"@misc": LITERAL, "value": text}


def _is_call(value: Any) -> bool:
    return isinstance(value, dict) and "@misc" in value


def _survives_saving(value: Any) -> bool:
    """Whether a value is unchanged after its config is saved and loaded.

    Each save doubles a dollar sign, and loading treats "${x}" as a variable. A mapping becomes a
    section of an INI file, where a key such as ":)" is invalid.
    """
    if not isinstance(value, dict):
        return "$" not in str(value)
    try:
        saved = Config({"section": {"option": value}}).to_str()
        is_same = Config().from_str(saved)["section"]["option"] == value
    except _CONFIG_ERRORS:
        return False
    return is_same and "$" not in saved and not any(key.startswith("@") for key in value)


def show_scores(nlp: Language | None, scores: Iterable[str]) -> None:
    """Adds our scores to those of `spacy train`, which then stores them in the pipeline's meta.

    They do not change from step to step, so they only count where no other score does.
    """
    if nlp is None:
        return
    weights = nlp.config["training"]["score_weights"]
    metas = map(nlp.get_pipe_meta, nlp.pipe_names)
    others = (score for meta in metas for score in meta.default_score_weights or ())
    weight = 0.0 if any(map(weights.get, others)) else 1.0
    for score in scores:
        weights.setdefault(score, weight)


def require_package(nlp: Language | None, folder: Path, package: Package) -> None:
    """Lists a language package in the meta of a pipeline that is being saved, for `spacy package`.

    spaCy writes meta.json after the tokenizer, but before the components.
    """

    def is_added(meta: dict[str, Any]) -> bool:
        listed = meta.get("requirements", [])
        if any(split_requirement(each)[0] == package.name for each in listed):
            return False
        meta["requirements"] = [*listed, package.requirement]
        return True

    if nlp is not None:
        is_added(nlp.meta)
    if (path := folder / "meta.json").is_file() and is_added(meta := srsly.read_json(path)):
        srsly.write_json(path, meta)


def is_reading_config() -> bool:
    """Whether the component that is being made comes from a whole config, as in `spacy.load`.

    spaCy tells a factory nothing of this, and gives the pipeline its config only afterwards.
    """
    code = inspect.unwrap(Language.from_config).__code__
    return any(frame.f_code is code for frame, _ in traceback.walk_stack(None))


def overridden_options(nlp: Language, file: Path) -> dict[str, Any]:
    """Returns the options that `spacy.load(config=...)` changes, each with its saved value.

    `file` holds the state of a component or a tokenizer, in the folder that `nlp` is loading. spaCy
    does not pass overrides to a component, so we compare the loaded config with config.cfg. We
    avoid `nlp.config`, which would restore the components' own sections.
    """
    if not (path := file.with_name("config.cfg")).is_file():
        return {}
    saved, loading = Config().from_disk(path, interpolate=False), nlp._config
    if saved == loading:
        return {}
    keys = ("nlp", "tokenizer") if file.name == "tokenizer" else ("components", file.name)
    old, new = _section(saved, keys), _section(loading, keys)
    return {name: old.get(name) for name, value in new.items() if old.get(name, _ABSENT) != value}


def _section(config: Config, keys: tuple[str, str]) -> dict[str, Any]:
    """Returns a config's section, with its variables interpolated unless one is missing."""
    with suppress(*_CONFIG_ERRORS):
        config = config.interpolate()
    return config.get(keys[0], {}).get(keys[1], {})

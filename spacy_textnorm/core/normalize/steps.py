"""Lists the steps by name, and reads a user's list of steps."""

import inspect
import os
from collections.abc import Callable, Iterable, Mapping
from difflib import get_close_matches
from functools import partial
from typing import Any

from ..engines import is_english
from ..io.wordlists import Entries
from ..languages.packages import Package, package_for
from ..languages.rule_tables import is_language, language_name
from ..languages.stop_words import built_in_languages, stop_words_of
from ..options import line_list, word_list
from ..segment.learned.model import FILE as WORDS_FILE
from ..spell.corrector import model_bytes
from ..spell.custom.own_words import read_own_words
from . import (
    base_forms,
    characters,
    compounds,
    emoticons,
    html,
    markdown,
    removal,
    stop_words,
    unspaced,
)
from .english import dialects, hyphens, stems, transcripts, words
from .english.numbers import sizes, standard, to_digits, to_words
from .presets import PRESETS, Spec, preset_steps
from .stages.kinds import Step

_ANY_LANGUAGE: dict[str, Callable[..., Step]] = {
    "fix_unicode": characters.fix_unicode,
    "whitespace": characters.whitespace,
    "strip_accents": characters.strip_accents,
    "strip_html": lambda: html.strip_html,
    "strip_markdown": lambda: markdown.strip_markdown,
    "casefold": characters.casefold,
    "squeeze_punctuation": characters.squeeze_punctuation,
    "substitute": characters.substitute,
    "character_pairs": unspaced.character_pairs,
}
# These are given the `language`. Their stage scans with its tokenizer.
_BY_TOKENS: dict[str, Callable[..., Step]] = {
    "remove_urls": removal.remove_urls,
    "remove_emails": removal.remove_emails,
    "remove_mentions": removal.remove_mentions,
    "remove_numbers": removal.remove_numbers,
    "remove_emoji": removal.remove_emoji,
    "remove_symbols": removal.remove_symbols,
    "remove_punctuation": removal.remove_punctuation,
    "split_compounds": compounds.split_compounds,
    "split_closed_compounds": compounds.split_closed_compounds,
    "split_elisions": compounds.split_elisions,
    "split_words": unspaced.split_words,
    "remove_stopwords": stop_words.remove_stopwords,
    "tag_emoticons": emoticons.tag_emoticons,
    "stem": base_forms.stem,
    "lemmatize": base_forms.lemmatize,
}
# In English, these take the place of any step above with the same name.
_ENGLISH: dict[str, Callable[..., Step]] = {
    "dehyphenate": hyphens.dehyphenate,
    "smart_case": words.smart_case,
    "remove_disfluencies": transcripts.remove_disfluencies,
    "expand_contractions": words.expand_contractions,
    "squeeze_repeats": words.squeeze_repeats,
    "equivalences": words.equivalences,
    "spelling_variants": dialects.spelling_variants,
    "numbers_to_digits": to_digits.numbers_to_digits,
    "numbers_to_words": to_words.numbers_to_words,
    "standardize_numbers": standard.standardize_numbers,
    "standardize_sizes": sizes.standardize_sizes,
    "remove_notes": transcripts.remove_notes,
    "spell_out": transcripts.spell_out,
    "join_letters": transcripts.join_letters,
    "correct": words.correct,
    "stem": stems.stem,
}
STEPS = {**_ANY_LANGUAGE, **_BY_TOKENS, **_ENGLISH}
_ONLY_FROM_PACKAGES = ("split_words", "split_closed_compounds")
ENGLISH_STEPS = [name for name in STEPS if name not in _ONLY_FROM_PACKAGES]
# These options may name a file. It is read at once, so that a pickle or a saved pipeline holds its
# contents.
_LISTS: dict[str, Callable[[str, Any], Any]] = {
    "remove_stopwords.add": partial(word_list, kind=Entries.STOP_WORDS),
    "remove_stopwords.keep": partial(word_list, kind=Entries.STOP_WORDS),
    "remove_disfluencies.add": partial(word_list, kind=Entries.FILLERS),
    "words": lambda name, option: read_own_words(option),
    "ignore": line_list,
}
_FILES: dict[str, Callable[[str, Any], Any]] = {
    **_LISTS,
    "table": lambda name, path: words.own_table(path),
    "model": lambda name, path: model_bytes(path),
}


def read_steps(
    specs: Iterable[Spec] | str | None, language: str = "english", read_files: bool = True
) -> list[dict[str, Any]]:
    """Returns each step as a mapping with its name and options.

    Presets are expanded, and whatever depends on the installed packages is written out. So reading
    the result again gives the same steps, whatever has been installed since.
    """
    if not isinstance(specs, Iterable | None) or isinstance(specs, Mapping):
        raise TypeError(f"steps must be a list of steps or a preset's name, not {specs!r}")
    steps: list[dict[str, Any]] = []
    for spec in ["default"] if specs is None else [specs] if isinstance(specs, str) else specs:
        if isinstance(spec, str) and spec in PRESETS:
            steps += read_steps(preset_steps(spec, language), language)
            continue
        step = _as_mapping(spec)
        for option, value in step.items():
            read = _FILES.get(option) or _FILES.get(f"{step['name']}.{option}")
            if read and isinstance(value, str | os.PathLike):
                step[option] = read(option, value) if read_files else None
            elif read and read in _LISTS.values():
                step[option] = read(option, value)
        if step["name"] == "remove_stopwords" and "add" in step and is_language(language):
            if stop_words_of(language_name(language, "step")) is None:
                step.setdefault("built_in", False)  # A package's list must not join it later.
        if _needs_package(step, language) and _lacks_spaces(steps, step, language):
            steps.append({"name": "split_words"})
        steps.append(step)
    return steps


def package_of(steps: list[dict[str, Any]], language: str) -> Package | None:
    """Returns the language's package, if any of some steps needs it."""
    return package_for(language) if any(_needs_package(step, language) for step in steps) else None


def _needs_package(step: Mapping[str, Any], language: str) -> bool:
    if step["name"] == "remove_stopwords" and step.get("built_in", True) and is_language(language):
        return language_name(language, "step") not in built_in_languages()
    return step["name"] in (*_ONLY_FROM_PACKAGES, "lemmatize")


def _lacks_spaces(earlier: list[dict[str, Any]], step: Mapping[str, Any], language: str) -> bool:
    """Whether a step would meet whole clauses, though the package could find their words."""
    is_split = any(each["name"] == "split_words" for each in [*earlier, step])
    return not is_split and package_for(language, WORDS_FILE) is not None


def _as_mapping(spec: Any) -> dict[str, Any]:
    if isinstance(spec, tuple | list) and len(spec) == 2 and isinstance(spec[1], Mapping):
        spec = {"name": spec[0], **spec[1]}
    step = {"name": spec} if isinstance(spec, str) else spec
    if not isinstance(step, Mapping) or not isinstance(step.get("name"), str):
        raise TypeError(f"a step is a name, or a mapping with a 'name' and options, not {spec!r}")
    if step["name"] not in STEPS:
        close = get_close_matches(step["name"], [*STEPS, *PRESETS], 1)
        raise ValueError(
            f"unknown step {step['name']!r}{f' (did you mean {close[0]!r}?)' if close else ''}: "
            f"the steps are {', '.join(STEPS)}; the presets are {', '.join(PRESETS)}"
        )
    return dict(step)


def make_step(language: str, name: str, **options: Any) -> Step:
    """Checks a step's language and options, and returns its function."""
    job = f"step {name}"
    if name in _BY_TOKENS and not (is_english(language) and name in _ENGLISH):
        make, given = _BY_TOKENS[name], {"language": language_name(language, job)}
    else:
        make, given = STEPS[name], {}
        if name == "equivalences" and "table" in options and not is_english(language):
            options["built_in"] = False  # The built-in spellings are English.
        elif name in _ENGLISH and not options.get("model"):
            _require_english(language, name)
    signature = inspect.signature(make)
    try:
        signature.bind(**given, **options)
    except TypeError as error:
        known = ", ".join(own for own in signature.parameters if own not in given) or "none"
        raise ValueError(f"{job}: {error} (its options: {known})") from None
    return make(**given, **options)


def _require_english(language: str, name: str) -> None:
    try:
        language_name(language, f"step {name}", only="english")
    except ValueError as error:
        own = {"equivalences": "table", "correct": "model"}.get(name)
        raise ValueError(f"{error}. Give it your own `{own}`" if own else error) from None


def tags_of(step: Mapping[str, Any]) -> tuple[str, ...]:
    """Returns the placeholders that a step inserts, which later steps must leave alone."""
    if step["name"] == "tag_emoticons":
        return emoticons.TAGS
    tag = step.get("replacement", "") if step["name"].startswith("remove_") else ""
    return (tag,) if tag.strip() else ()

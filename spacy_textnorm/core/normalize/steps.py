"""Lists the steps and the presets by name, and reads a user's list of steps."""

import inspect
import os
from collections.abc import Callable, Iterable, Mapping
from difflib import get_close_matches
from functools import partial
from typing import Any

from ..io.wordlists import Entries
from ..languages.rule_tables import language_name
from ..options import line_list, word_list
from ..spell.corrector import model_bytes
from ..spell.custom.own_words import read_own_words
from . import characters, compounds, html, markdown, removal
from .english import dialects, hyphens, stems, stop_words, transcripts, words
from .english.numbers import sizes, standard, to_digits, to_words
from .stages.kinds import Step

Spec = str | Mapping[str, Any] | tuple[str, Mapping[str, Any]]
_ANY_LANGUAGE: dict[str, Callable[..., Step]] = {
    "fix_unicode": characters.fix_unicode,
    "whitespace": characters.whitespace,
    "strip_accents": characters.strip_accents,
    "strip_html": lambda: html.strip_html,
    "strip_markdown": lambda: markdown.strip_markdown,
    "casefold": characters.casefold,
    "squeeze_punctuation": characters.squeeze_punctuation,
    "substitute": characters.substitute,
}
# These take the language as their first argument. Their stage scans with its tokenizer.
_BY_TOKENS: dict[str, Callable[..., Step]] = {
    "remove_urls": removal.remove_urls,
    "remove_emails": removal.remove_emails,
    "remove_mentions": removal.remove_mentions,
    "remove_numbers": removal.remove_numbers,
    "remove_emoji": removal.remove_emoji,
    "remove_symbols": removal.remove_symbols,
    "remove_punctuation": removal.remove_punctuation,
    "split_compounds": compounds.split_compounds,
}
_ENGLISH: dict[str, Callable[..., Step]] = {
    "dehyphenate": hyphens.dehyphenate,
    "smart_case": words.smart_case,
    "remove_stopwords": stop_words.remove_stopwords,
    "remove_disfluencies": transcripts.remove_disfluencies,
    "expand_contractions": words.expand_contractions,
    "squeeze_repeats": words.squeeze_repeats,
    "tag_emoticons": words.tag_emoticons,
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
    "lemmatize": stems.lemmatize,
}
STEPS = {**_ANY_LANGUAGE, **_BY_TOKENS, **_ENGLISH}
PRESETS: dict[str, list[Spec]] = {
    "default": ["fix_unicode", "whitespace"],
    "search": [
        *("fix_unicode", "strip_html", "standardize_sizes"),
        ("equivalences", {"ambiguous": False}),
        "split_compounds",
        ("expand_contractions", {"ambiguous": False}),
        ("remove_stopwords", {"keep_names": True}),
        "casefold",
        ("remove_punctuation", {"abbreviations": True}),
        *("remove_symbols", "strip_accents", "spelling_variants"),
        ("stem", {"base_forms": True}),
        ("whitespace", {"newlines": False}),
    ],
    "transcript": [
        ("fix_unicode", {"quotes": True}),
        "remove_notes",
        ("remove_disfluencies", {"repeats": False}),
        *("numbers_to_digits", "standardize_numbers", "spell_out"),
        ("expand_contractions", {"ambiguous": False}),
        "split_compounds",
        ("remove_punctuation", {"abbreviations": True}),
        *("strip_accents", "casefold", "spelling_variants"),
        ("whitespace", {"newlines": False}),
        "join_letters",
    ],
    "social-media": [
        *("fix_unicode", "strip_html"),
        ("remove_urls", {"replacement": "[URL]"}),
        ("remove_mentions", {"replacement": "[USER]"}),
        *("tag_emoticons", "squeeze_repeats", "squeeze_punctuation", "equivalences"),
        *("expand_contractions", "smart_case", "whitespace"),
    ],
}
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


def read_steps(specs: Iterable[Spec] | str | None, read_files: bool = True) -> list[dict[str, Any]]:
    """Returns each step as a mapping with its name and options. Presets are expanded."""
    if not isinstance(specs, Iterable | None) or isinstance(specs, Mapping):
        raise TypeError(f"steps must be a list of steps or a preset's name, not {specs!r}")
    steps: list[dict[str, Any]] = []
    for spec in ["default"] if specs is None else [specs] if isinstance(specs, str) else specs:
        if isinstance(spec, str) and spec in PRESETS:
            steps += read_steps(PRESETS[spec])
            continue
        step = _as_mapping(spec)
        for option, value in step.items():
            read = _FILES.get(option) or _FILES.get(f"{step['name']}.{option}")
            if read and isinstance(value, str | os.PathLike):
                step[option] = read(option, value) if read_files else None
            elif read and read in _LISTS.values():
                step[option] = read(option, value)
        steps.append(step)
    return steps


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
    make, job = STEPS[name], f"step {name}"
    leading = [language_name(language, job)] if name in _BY_TOKENS else []
    if name in _ENGLISH and not options.get("model"):
        language_name(language, job, only="english")
    signature = inspect.signature(make)
    try:
        signature.bind(*leading, **options)
    except TypeError as error:
        known = ", ".join(list(signature.parameters)[len(leading) :]) or "none"
        raise ValueError(f"{job}: {error} (its options: {known})") from None
    return make(*leading, **options)


def tags_of(step: Mapping[str, Any]) -> tuple[str, ...]:
    """Returns the placeholders that a step inserts, which later steps must leave alone."""
    if step["name"] == "tag_emoticons":
        return words.TAGS
    tag = step.get("replacement", "") if step["name"].startswith("remove_") else ""
    return (tag,) if tag.strip() else ()

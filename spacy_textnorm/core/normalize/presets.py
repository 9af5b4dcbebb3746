"""The presets, each of which stands for a list of steps."""

from collections.abc import Iterator, Mapping
from typing import Any

from ..engines import is_installed
from ..languages.packages import package_for
from ..languages.rule_tables import language_name, load_language
from ..languages.stop_words import stop_words_of
from ..segment.learned.model import FILE as WORDS_FILE
from ..stem.snowball import has_stemmer
from .compounds import FILE as COMPOUNDS_FILE

Spec = str | Mapping[str, Any] | tuple[str, Mapping[str, Any]]
# These write "ｉＰｈｏｎｅ" too, which NFKC makes plain. In Thai it would take a vowel apart.
_HAVE_WIDE_LETTERS = ("chinese", "japanese", "korean")
# These are the steps for English. The default is the same in any language.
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


def preset_steps(preset: str, language: str) -> list[Spec]:
    """Returns a preset's steps for a language, with what is installed now."""
    if preset == "default" or (name := language_name(language, f"preset {preset}")) == "english":
        return PRESETS[preset]
    if preset != "search":
        raise ValueError(
            f"the preset {preset} is only for English. For {name.title()} there are the presets "
            "default and search, or list the steps that you want"
        )
    return list(_search(name))


def _search(language: str) -> Iterator[Spec]:
    """Every step names what it needs, so the same steps give the same terms or an error."""
    rules = load_language(language)
    yield ("fix_unicode", {"form": "NFKC"}) if language in _HAVE_WIDE_LETTERS else "fix_unicode"
    yield "strip_html"
    has_words = package_for(language, WORDS_FILE) is not None
    yield "split_words" if has_words else "character_pairs"
    yield "split_compounds"
    if "elisions" in rules.sections:
        yield "split_elisions"
    if rules.has("dotless-i"):  # "İçin" is a stop word only after this.
        yield "casefold", {"dotless_i": True}
    if stop_words_of(language) is not None:
        yield "remove_stopwords"
    yield "remove_punctuation", {"abbreviations": True}
    yield "remove_symbols"
    if is_installed(language, "lemma"):
        yield "lemmatize", {"context": False}
    if package_for(language, COMPOUNDS_FILE) is not None:
        yield "split_closed_compounds"
    yield "casefold"
    if has_stemmer(language):  # A stem also joins what is derived from a lemma, and unknown words.
        yield "stem"
    if rules.has("optional-accents"):
        yield "strip_accents"
    yield "whitespace", {"newlines": False}

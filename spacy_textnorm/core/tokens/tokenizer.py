"""Builds the scanner for a language, a style and the user's exceptions."""

import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cached_property
from typing import Any

from ..io.wordlists import Entries
from ..languages._flags import Flag
from ..languages.packages import how_to_install, named_package, package_for
from ..languages.rule_tables import Language, language_code, language_name, load_language
from ..models.finding import ModelSource
from ..native._table import WordTable
from ..native._text import folded, straightened, word_hash
from ..options import WordList, choice, word_list
from ..segment.learned._scripts import runs
from ..segment.learned._segmenter import Segmenter
from ..segment.learned.model import FILE, UNSPACED_LANGUAGES, open_model, open_packaged
from ._scanner import Scanner, TokenRule, Tokens
from .exceptions import (
    Changes,
    ExceptionsOption,
    SpecialCase,
    TokenException,
    built_in,
    read_changes,
    special_case,
)

STYLES = ("ud", "treebank", "web")
_RULE_NAMES = {int(rule): name.lower() for name, rule in TokenRule.__members__.items()}
_ABBREVIATIONS = Flag.ABBREVIATION | Flag.TITLE | Flag.BEFORE_NUMBER | Flag.IF_CAPITALIZED
_MODEL_SETTINGS = ("model", "package")
_REPLACE = "This tokenizer was made without one, and a new one would use the installed package"


class Tokenizer:
    """Splits text into tokens with offsets. It never alters or drops anything but white space.

    In an unspaced script it finds words with a user's `model`, or else with that of the language
    `package` with this name. Nothing is looked for unasked, so stored settings keep their tokens.

    >>> Tokenizer().scan("Dr. Li isn't in.").words()
    ['Dr.', 'Li', 'is', "n't", 'in', '.']
    """

    _segmenter: Segmenter | None = None

    def __init__(
        self,
        language: str = "english",
        style: str = "ud",
        exceptions: ExceptionsOption = None,
        phrases: WordList = None,
        special_cases: Mapping[str, SpecialCase] | None = None,
        model: ModelSource | None = None,
        package: str | None = None,
    ) -> None:
        self.settings: dict[str, Any] = {
            "language": language_name(language, "word tokenizer"),
            "style": choice("style", style, STYLES),
            "exceptions": read_changes(exceptions),
            "phrases": [
                " ".join(phrase.split())
                for phrase in word_list("phrases", phrases, Entries.PHRASES)
            ],
            "special_cases": {t: special_case(t, c) for t, c in (special_cases or {}).items()},
        }
        name = self.settings["language"]
        if model is not None:
            file, self._segmenter = open_model(model)
            file.check_language(name)
            self.settings["model"] = file.data
        elif package is not None:
            self._segmenter = open_packaged(named_package(name, package))[1]
            self.settings["package"] = package
        self._needs_warning = self._segmenter is None and name in UNSPACED_LANGUAGES

    @property
    def model_settings(self) -> dict[str, Any]:
        """The settings that say how words are found. It is empty if there is no model."""
        return {name: value for name, value in self.settings.items() if name in _MODEL_SETTINGS}

    @cached_property
    def scan(self) -> Callable[[str], Tokens]:
        settings = {
            name: value for name, value in self.settings.items() if name not in _MODEL_SETTINGS
        }
        return _build_scanner(self._segmenter, **settings).scan

    def scan_for_user(self, text: str) -> Tokens:
        """Like `scan`, but warns the first time that it leaves an unspaced language uncut."""
        if self._needs_warning and runs(text):
            self._needs_warning = False
            code = language_code(self.settings["language"], "word tokenizer")
            advice = _REPLACE if words_package(code) else how_to_install(code)
            warnings.warn(
                f"{self.settings['language'].title()} text will not be cut into words without a "
                f"model. {advice}. Or make one with "
                f"`textnorm train words FILE --language {code} -o MODEL`, "
                "and give it to the tokenizer's `model`, to WordTokenizer.load or to --model",
                stacklevel=3,
            )
        return self.scan(text)

    def add_special_case(self, text: str, case: SpecialCase) -> None:
        """The scanner is rebuilt when it is next used, so adding many cases is fast."""
        self.settings["special_cases"][text] = special_case(text, case)
        vars(self).pop("scan", None)

    def explain(self, text: str) -> list[tuple[str, str]]:
        tokens = self.scan_for_user(text)
        return [(_RULE_NAMES[rule], word) for rule, word in zip(tokens.rules(), tokens.words())]

    def __reduce__(self) -> tuple[Any, ...]:
        values = list(self.settings.values())
        if "package" in self.settings:
            values.insert(-1, None)  # the model
        return Tokenizer, tuple(values)


def words_package(language: str) -> str | None:
    """Returns the name of the installed package that finds a language's words, or None."""
    return package.name if (package := package_for(language, FILE)) else None


def _build_scanner(
    segmenter: Segmenter | None,
    language: str,
    style: str,
    exceptions: Changes,
    phrases: list[str],
    special_cases: dict[str, SpecialCase],
) -> Scanner:
    rules = load_language(language)
    flags = rules.flags()
    if style == "web":
        flags |= dict.fromkeys(rules.sections["mixed numbers"], int(Flag.NUMBER_SHAPE))
    removed = {folded(text) for text, pieces in exceptions.items() if pieces is None}
    for text in removed:
        if text.endswith("."):
            flags[text[:-1]] = flags.get(text[:-1], 0) & ~_ABBREVIATIONS | Flag.NO_ABBREVIATION
    # The first match wins. So the user's exceptions come first, led by the case-sensitive ones.
    own = [(pieces, TokenRule.EXCEPTION) for pieces in exceptions.values() if pieces]
    own += [([phrase], TokenRule.PHRASE) for phrase in phrases]
    entries = [TokenException(p, rule, exact=any(map(str.isupper, "".join(p)))) for p, rule in own]
    for case in special_cases.values():
        pieces, own_norms = zip(*case)
        entries.append(TokenException(pieces, TokenRule.EXCEPTION, own_norms, exact=True))
    entries.sort(key=lambda entry: not entry.exact)
    entries += [s for s in built_in(rules, style) if folded("".join(s.pieces)) not in removed]
    index = _index(entries, flags)
    listed = (e for name in ("clitics", "norms") for e in rules.sections.get(name, ()))
    pairs = (entry.replace("_", " ").partition("=") for entry in listed)
    norms = {word_hash(text): norm for text, _, norm in pairs}
    table, switches = WordTable.build(flags, 0.15), _switches(rules, style)
    is_unspaced = segmenter is not None and any(runs(entry.pieces[0][0]) for entry in entries)
    return Scanner(table, index, norms, switches, segmenter, is_unspaced)


def _index(entries: Iterable[TokenException], flags: dict[str, int]) -> dict[int, Any]:
    """Indexes the exceptions by hash, and flags their prefixes so that the scanner reads on."""
    index: dict[int, Any] = {}
    whole, leading = int(Flag.EXCEPTION), int(Flag.LEADS_TO_EXCEPTION)
    for pieces, rule, norms, exact in entries:
        text = straightened("".join(pieces))
        entry = text if exact else None, tuple(map(len, pieces)), tuple(norms), int(rule)
        index.setdefault(word_hash(text), []).append(entry)
        flags[text] = flags.get(text, 0) | whole
        for head in _prefixes(text):
            flags[head] = flags.get(head, 0) | leading
    return index


def _prefixes(text: str) -> Iterator[str]:
    """Yields the prefixes at which the scanner checks whether an exception may continue."""
    unspaced = {i for _, edges in runs(text) for i in range(edges[0], edges[-1] + 1)}
    for i in range(1, len(text)):
        if i in unspaced or not (text[i - 1].isalpha() and text[i].isalpha()):
            yield text[:i]


def _switches(language: Language, style: str) -> dict[str, bool]:
    """Returns the fields of the struct Style in _word_ends.pxi."""
    split_periods = style == "ud" and language.has("split-periods")
    return {
        "split_periods": split_periods,
        "split_clitics": style != "web",
        "split_hyphens": style == "ud" and language.has("split-hyphens"),
        "split_slashes": style != "treebank",
        "split_units": style == "ud",
        "whole_amounts": style == "web",
        "mixed_marks": style != "treebank",
        "any_comma": style == "treebank" or language.has("decimal-comma"),
        "spaced_thousands": language.has("spaced-thousands"),
        "ordinal_period": language.has("ordinal-period") and not split_periods,
        "letter_apostrophe": language.has("letter-apostrophe"),
        "hyphenated_clitics": style != "web" and "hyphenated clitics" in language.sections,
    }

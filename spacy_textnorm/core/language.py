"""Each language's rule table: one file under data/languages, read on first use."""

from dataclasses import dataclass
from functools import cache

from ._table import Flag
from .files import DATA, read_sections

_FOLDER = DATA / "languages"
_FLAGS = {
    "abbreviations": Flag.ABBREVIATION,
    "titles": Flag.ABBREVIATION | Flag.TITLE,
    "abbreviations before numbers": Flag.BEFORE_NUMBER,
    "abbreviations if capitalized": Flag.IF_CAPITALIZED,
    "sentence starters": Flag.STARTER,
    "clitics": Flag.CLITIC,
    "elisions": Flag.ELISION,
    "hyphenated clitics": Flag.HYPHEN_CLITIC,
    "prefixes": Flag.PREFIX,
    "suffixes": Flag.SUFFIX,
    "units": Flag.UNIT,
    "domains": Flag.DOMAIN,
    "file extensions": Flag.EXTENSION,
    "words that need context": Flag.NEEDS_CONTEXT,
    "after a verb": Flag.AFTER_VERB,
    "verbs of speech": Flag.SPEECH,
    "before ordinals": Flag.BEFORE_ORDINAL,
    "after ordinals": Flag.AFTER_ORDINAL,
}


@dataclass(frozen=True)
class Language:
    name: str
    sections: dict[str, list[str]]

    def has(self, setting: str) -> bool:
        return setting in self.sections.get("settings", ())

    def flags(self) -> dict[str, int]:
        """What the table says of each word. Abbreviations are keyed without their last period."""
        flags: dict[str, int] = {}
        for section, flag in _FLAGS.items():
            bits = int(flag)
            for entry in self.sections.get(section, ()):
                word = entry.partition("=")[0].removesuffix(".")
                flags[word] = flags.get(word, 0) | bits
        return flags


@cache
def _codes() -> dict[str, str]:
    """Language names by code, from file names such as en-english.txt."""
    return dict(path.stem.split("-") for path in sorted(_FOLDER.glob("*-*.txt")))


def language_name(language: object, job: str, only: str | None = None) -> str:
    """The full name for a name or a code. A language that `job` lacks is refused."""
    known = {code: name for code, name in _codes().items() if only in (None, name)}
    name = known.get(language.lower(), language.lower()) if isinstance(language, str) else None
    if name is None or name not in known.values():
        listed = ", ".join(f"{name} ({code})" for code, name in known.items())
        raise ValueError(f"the {job} has no rules for the language {language!r}; it has {listed}")
    return name


def language_code(language: str, job: str) -> str:
    name = language_name(language, job)
    return next(code for code, known in _codes().items() if known == name)


@cache
def load_language(name: str) -> Language:
    sections: dict[str, list[str]] = {}
    for path in (_FOLDER / "common.txt", *_FOLDER.glob(f"*-{name}.txt")):
        for heading, lines in read_sections(path).items():
            sections.setdefault(heading, []).extend(" ".join(lines).split())
    return Language(name, sections)

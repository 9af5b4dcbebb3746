"""Reads each language's rule table, which is one file under data/languages, on first use.

A language without a table gets the common rules, and treats any comma between digits as part of a
number.
"""

import re
from dataclasses import dataclass
from functools import cache
from itertools import chain

from ..io.files import DATA, read_sections
from ._flags import Flag

ANY_LANGUAGE = "multilingual"  # the name for the code "xx"
_FOLDER = DATA / "languages"
_DOUBLES = re.compile("(qu|[^aeiou])*[aeiou][^aeiouwxy]|.*[aeiou][^aeiou]*mit")  # sob, admit
_FLAGS = {
    "abbreviations": Flag.ABBREVIATION,
    "titles": Flag.ABBREVIATION | Flag.TITLE,
    "abbreviations before numbers": Flag.BEFORE_NUMBER,
    "abbreviations if capitalized": Flag.IF_CAPITALIZED,
    "citations": Flag.CITATION | Flag.IF_CAPITALIZED,
    "words in citations": Flag.CITATION_WORD,
    "citations by themselves": Flag.STANDS_ALONE,
    "before a letter": Flag.BEFORE_LETTER,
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
    "before ordinals": Flag.BEFORE_ORDINAL,
    "after ordinals": Flag.AFTER_ORDINAL,
    "after a colon": Flag.AFTER_COLON,
    "date shapes": Flag.DATE_SHAPE,
    "phone shapes": Flag.PHONE_SHAPE,
    "number shapes": Flag.NUMBER_SHAPE,
    "shapes that may be ranges": Flag.UNLESS_ROUND,
}


@dataclass(frozen=True)
class Language:
    name: str
    sections: dict[str, list[str]]

    def has(self, setting: str) -> bool:
        return setting in self.sections.get("settings", ())

    def flags(self) -> dict[str, int]:
        """Returns each word's flags. Abbreviations are keyed without their last period."""
        flags: dict[str, int] = {}
        for section, flag in _FLAGS.items():
            bits = int(flag)
            for entry in self.sections.get(section, ()):
                word = entry.partition("=")[0].removesuffix(".")
                flags[word] = flags.get(word, 0) | bits
        for verb in chain.from_iterable(map(_tenses, self.sections.get("verbs of speech", ()))):
            flags[verb] = flags.get(verb, 0) | int(Flag.SPEECH)
        return flags


def _tenses(entry: str) -> list[str]:
    """Returns an English verb's base form, its form in -s, and its past tense.

    >>> _tenses("cry"), _tenses("snap"), _tenses("say=said")
    (['cry', 'cries', 'cried'], ['snap', 'snaps', 'snapped'], ['say', 'says', 'said'])
    """
    verb, _, past = entry.partition("=")
    if re.search("[^aeiou]y$", verb):
        return [verb, f"{verb[:-1]}ies", f"{verb[:-1]}ied"]
    stem = verb + verb[-1] if _DOUBLES.fullmatch(verb) else verb.removesuffix("e")
    present = f"{stem}es" if re.search("([sxz]|[cs]h|[^o]o)$", verb) else f"{verb}s"
    return [verb, present, past or f"{stem}ed"]


@cache
def _tabled() -> dict[str, str]:
    """Returns the language names by code, from file names such as en-english.txt."""
    return dict(path.stem.split("-") for path in sorted(_FOLDER.glob("*-*.txt")))


@cache
def _names() -> dict[str, str]:
    """Maps each code or alias to a language's name. A language's own code comes first."""
    lines = chain.from_iterable(read_sections(DATA / "languages.txt").values())
    pairs = (entry.replace("_", " ").split("=") for line in lines for entry in line.split(" "))
    return _tabled() | dict(pairs)


def _name_of(language: object) -> str | None:
    word = language.lower() if isinstance(language, str) else ""
    return word if word in _names().values() else _names().get(word)


def language_names() -> dict[str, str]:
    """Returns every language's name by its own code, in the order of the codes."""
    codes = {name: code for code, name in reversed(_names().items())}
    return dict(sorted((code, name) for name, code in codes.items()))


def has_table(name: str) -> bool:
    return name in _tabled().values()


def is_language(language: object) -> bool:
    return _name_of(language) is not None


def language_name(language: object, job: str, only: str | None = None) -> str:
    """Returns the full name for a name or code, or raises an error if `job` lacks the language."""
    name = _name_of(language)
    if name is None or only not in (None, name):
        listed = ", ".join(f"{n} ({code})" for code, n in _tabled().items() if only in (None, n))
        others = "" if only else ", and neutral rules for any other code of spaCy's, or for 'xx'"
        raise ValueError(
            f"the {job} has no rules for the language {language!r}; it has {listed}{others}"
        )
    return name


def language_code(language: str, job: str) -> str:
    name = language_name(language, job)
    return next(code for code, known in _names().items() if known == name)


@cache
def load_language(name: str) -> Language:
    own = list(_FOLDER.glob(f"*-{name}.txt"))
    sections: dict[str, list[str]] = {} if own else {"settings": ["decimal-comma"]}
    for path in (_FOLDER / "common.txt", *own):
        for heading, lines in read_sections(path).items():
            sections.setdefault(heading, []).extend(" ".join(lines).split())
    return Language(name, sections)

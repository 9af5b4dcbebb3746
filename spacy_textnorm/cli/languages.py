"""`textnorm languages`: what each language can do here."""

from ..core.languages import packages
from ..core.languages.rule_tables import ANY_LANGUAGE, language_names
from ..core.languages.stop_words import stop_words_of

_COLUMNS = ("words", "stop-words", "stems", "tags", "features", "lemmas", "spelling")
_OF_MODEL = {"tags": "pos", "features": "features", "lemmas": "lemma"}  # a tagger's columns
_YES, _NO, _TO_INSTALL = "yes", "-", "install"


def languages() -> None:
    """List what each language can do here."""
    rows = [["code", "language", *(column.replace("-", " ") for column in _COLUMNS), "package"]]
    for code, name in language_names().items():
        has, offered, package = _abilities(name), packages.offered(name), packages.package_for(name)
        if name == ANY_LANGUAGE or not (offered or has - {"words"}):
            continue
        missing = () if package else offered
        cells = [_YES if c in has else _TO_INSTALL if c in missing else _NO for c in _COLUMNS]
        rows.append([code, name, *cells, f"{package.name} {package.version}" if package else ""])
    widths = [max(map(len, column)) for column in zip(*rows)]
    for row in rows:
        print("  ".join(cell.ljust(width) for cell, width in zip(row, widths)).rstrip())
    print("\nAny language has sentences, cleaning and search terms, and words if it has spaces.")
    if any(_TO_INSTALL in row for row in rows):
        print("For a package, run `pip install ./languages/CODE` in a clone of spacy-textnorm.")
    print("`textnorm train` learns words, tags and lemmas from a treebank.")


def _abilities(language: str) -> set[str]:
    from ..core.engines import is_english, is_installed
    from ..core.segment.learned.model import UNSPACED_LANGUAGES
    from ..core.stem.snowball import has_stemmer
    from ..core.tokens.tokenizer import words_package

    has = {name: is_installed(language, column) for name, column in _OF_MODEL.items()} | {
        "words": language not in UNSPACED_LANGUAGES or words_package(language) is not None,
        "stop-words": stop_words_of(language) is not None,
        "stems": has_stemmer(language),
        "spelling": is_english(language),
    }
    return {name for name, is_there in has.items() if is_there}

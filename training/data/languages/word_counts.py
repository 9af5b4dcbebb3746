"""The words of each language that has a package, with their counts, as JSON."""

from collections.abc import Iterator
from importlib.util import find_spec
from pathlib import Path

from ..word_lists import as_json

CODES = ("de", "es", "fr", "it", "ja", "pl", "pt", "ru", "th", "zh")
_WORDS_COUNTED = 1e9  # wordfreq's shares become counts in a text of this many words.


def word_counts(code: str) -> Iterator[str]:
    """Chinese has jieba's words, Thai has PyThaiNLP's, and the others have wordfreq's."""
    if code == "zh":
        rows = map(str.split, _installed("jieba", "dict.txt"))
        return as_json({word: int(count) for word, count, _ in rows})
    if code == "th":
        words = _installed("pythainlp", "corpus/words_th.txt")
        return as_json(dict.fromkeys(sorted(word for word in words if word.split() == [word]), 1))
    from wordfreq import get_frequency_dict

    shares = get_frequency_dict(code, "large")
    return as_json({word: round(share * _WORDS_COUNTED) for word, share in shares.items()})


def _installed(package: str, path: str) -> list[str]:
    """Returns the lines of a package's file. Importing the package would make it write files."""
    spec = find_spec(package)
    if spec is None or spec.origin is None:
        raise FileNotFoundError(f"{package} is not installed: run `make data`")
    return (Path(spec.origin).parent / path).read_text("utf-8-sig").splitlines()

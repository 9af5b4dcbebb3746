"""Learns a domain's abbreviations from raw text, as Punkt does.

An abbreviation is a short word that is nearly always followed by a period. A log-likelihood ratio
compares P(period | word) = 0.99 with the rate of periods after all words, and is then scaled:

    score = ratio * exp(-letters) * (inner periods + 1) * letters ** -(uses with no period)

This is the type-based stage of Kiss and Strunk (2006), "Unsupervised Multilingual Sentence Boundary
Detection". Their token-based stage is left out: the splitter decides each occurrence itself.
"""

import json
import math
import re
from collections import Counter
from collections.abc import Iterable
from pathlib import Path

from ..io.files import PathLike
from ..io.writing import replacing
from ..languages.rule_tables import load_language
from ..models.modelfile import MAGIC, ModelError
from ..options import each_text

FORMAT, VERSION = "textnorm-sentences", 1
_THRESHOLD = 0.3  # the score that an abbreviation needs, from the paper
_WORD = re.compile(
    r"(?<![^\s(\[\"'“‘])([^\W\d_]{1,20}(?:\.[^\W\d_]{1,4}){0,6})(\.(?!\.))?(?![\w@/])"
)
_NEXT = re.compile(r"[,;:]|\s{1,4}(\w+)")


def learn_abbreviations(texts: Iterable[str], language: str) -> list[str]:
    dotted: Counter[str] = Counter()
    bare: Counter[str] = Counter()
    inside: Counter[str] = Counter()  # periods before a comma, a digit or a lowercase letter
    followers: Counter[tuple[str, str]] = Counter()
    lowercase: Counter[str] = Counter()
    for text in each_text("texts", texts):
        for match in _WORD.finditer(text):
            word = match[1].lower()
            (dotted if match[2] else bare)[word] += 1
            lowercase[word] += match[1].islower()
            if match[2] and (after := _NEXT.match(text, match.end())):
                if after[1] and after[1][0].isupper():
                    followers[word, after[1].lower()] += 1
                else:
                    inside[word] += 1
    if not dotted and not bare:
        raise ValueError("the texts hold no words to learn from")
    # A word that is never seen in lowercase is a name, so its capital does not show a new sentence.
    starters = set(load_language(language).sections.get("sentence starters", ()))
    for (word, follower), count in followers.items():
        inside[word] += count * (not lowercase[follower] and follower not in starters)
    rate = min(0.5, dotted.total() / (dotted.total() + bare.total()))
    return sorted(
        f"{word}."
        for word, count in dotted.items()
        if word not in starters
        and count > 1
        and 4 * inside[word] > count
        and _score(word, count, bare[word], rate) >= _THRESHOLD
    )


def inner_abbreviations(sentences: Iterable[str]) -> list[str]:
    """Returns the words that mostly have a period inside a sentence, given the sentences."""
    inside: Counter[str] = Counter()
    elsewhere: Counter[str] = Counter()
    for sentence in sentences:
        for match in _WORD.finditer(sentence):
            is_inside = match[2] and _NEXT.match(sentence, match.end())
            (inside if is_inside else elsewhere)[match[1].lower()] += 1
    return sorted(
        f"{word}."
        for word, count in inside.items()
        if count > max(1, elsewhere[word]) and len(word) > 1
    )


def _score(word: str, dotted: int, bare: int, rate: float) -> float:
    ratio = 2 * (dotted * math.log(0.99 / rate) + bare * math.log(0.01 / (1 - rate)))
    letters = len(word.replace(".", ""))
    return ratio * math.exp(-letters - bare * math.log(letters)) * (word.count(".") + 1)


def save_abbreviations(path: PathLike, language: str, abbreviations: list[str]) -> None:
    model = {"format": FORMAT, "version": VERSION, "language": language}
    with replacing(path) as file:
        text = json.dumps({**model, "abbreviations": abbreviations}, ensure_ascii=False, indent=1)
        file.write(text.encode() + b"\n")


def lists_abbreviations(path: PathLike) -> bool:
    """Whether a file is a list of learned abbreviations, and not a sentence model."""
    with open(path, "rb") as file:
        return file.read(len(MAGIC)) != MAGIC


def load_abbreviations(path: PathLike) -> tuple[str, list[str]]:
    """Returns the language and the abbreviations that a file has."""
    try:
        model = json.loads(Path(path).read_bytes())
        version = model["version"] if model["format"] == FORMAT else None
        if version <= VERSION:  # type: ignore[operator]
            words = model["abbreviations"]
            if not isinstance(words, list) or not all(isinstance(word, str) for word in words):
                raise TypeError
            return model["language"], words
    except (ValueError, LookupError, TypeError, RecursionError):
        raise ModelError(
            f"{path} is neither learned abbreviations nor a sentence model, or is damaged"
        ) from None
    raise ModelError(f"{path} has format version {version}: upgrade spacy-textnorm to read it")

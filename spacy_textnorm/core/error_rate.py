"""Word error rate, the measure of speech recognition.

    WER = (substitutions + deletions + insertions) / words of the reference

The counts are those of a cheapest alignment of the two texts' words. Speech in scripts without
spaces is scored by the character error rate, which counts characters in the same way.
"""

from collections import Counter
from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import Any

from ..results import ErrorRate
from .distance.alignment import operations
from .distance.costs import Costs
from .distance.symbols import Items, as_sequence
from .options import boolean

Column = tuple[str, Any, Any]  # an operation's kind, the reference's word and the hypothesis's
_ZERO_WIDTH_SPACE = "\u200b"  # Thai and Khmer may mark their words with it.


def word_error_rate(
    reference: Any,
    hypothesis: Any,
    *,
    normalize: Any = None,
    sentences: bool = False,
    characters: bool = False,
) -> ErrorRate:
    """Give the word edits that turn a reference into a hypothesis, over the reference's words.

    Args:
        reference: What was said: a string, which is split at white space, or a list of words. For a
            corpus, give a list of sentences: lists of words, or strings of which at least one holds
            a space.
        hypothesis: What was recognized, in the same form.
        normalize: What to do to both first, so that only differences in speech count. It is a
            preset's name, such as "transcript", a list of steps, a `Normalizer`, or a function from
            a string to a string or a list of words. By default nothing is done.
        sentences: Whether to take each item of a list for a sentence, even if none holds a space.
            Set it for a corpus whose utterances may all be single words.
        characters: Whether to count characters in place of words, as is usual for Chinese, Japanese
            and Thai. White space is ignored, each code point counts as one, and each item of a list
            is a sentence.

    Returns:
        The rate, as a float that also has the counts behind it. With no reference words, it is the
        number of words inserted.

    Raises:
        TypeError: If an argument has the wrong type, or `normalize` is given anything but strings.
        ValueError: If the two have different numbers of sentences, or a step is unknown.

    >>> rate = word_error_rate("the cat sat down", "the cat sat")
    >>> rate, rate.deletions
    (0.25, 1)
    >>> word_error_rate("Dr. Li paid $25.", "doctor li paid twenty five", normalize="transcript")
    0.2
    >>> word_error_rate("我们去学校", "我们 去 学习", characters=True)
    0.2
    """
    words_of = word_reader(normalize, boolean("characters", characters))
    pairs = _pairs(reference, hypothesis, boolean("sentences", sentences) or characters)
    return rate_of(c for said, heard in pairs for c in aligned(words_of(said), words_of(heard)))


def rate_of(columns: Iterable[Column]) -> ErrorRate:
    counts = Counter(kind for kind, _, _ in columns)
    words = counts.total() - counts["insert"]
    rate = ErrorRate((counts.total() - counts["match"]) / max(words, 1))
    rate.hits, rate.substitutions = counts["match"], counts["substitute"]
    rate.deletions, rate.insertions = counts["delete"], counts["insert"]
    return rate


def aligned(a: Items, b: Items) -> list[Column]:
    """Returns a cheapest alignment. Ties affect the counts, so they are broken as in jiwer."""
    shortest = min(len(a), len(b))
    head = next((i for i in range(shortest) if a[i] != b[i]), shortest)
    tail = next((i for i in range(shortest - head) if a[~i] != b[~i]), shortest - head)
    inner = a[head : len(a) - tail], b[head : len(b) - tail]
    path = Costs().table(*inner, prefer_gaps=True).path()
    return [
        *(("match", word, word) for word in a[:head]),
        *((op.kind, op.source, op.target) for op in operations(*inner, path, Costs())),
        *(("match", word, word) for word in a[len(a) - tail :]),
    ]


def word_reader(normalize: Any, characters: bool = False) -> Callable[[Any], Items]:
    """Returns a function that normalizes a sentence, and splits it into words or characters."""
    if characters:
        words_of = word_reader(normalize)
        return lambda sentence: _characters(words_of(sentence))
    if normalize is None:
        return _words
    if isinstance(normalize, str):
        function = _preset(normalize)
    elif isinstance(normalize, list | tuple):
        function = _normalizer(normalize)
    elif not callable(function := getattr(normalize, "normalize", normalize)):
        raise TypeError(
            'normalize must be a preset\'s name such as "transcript", a list of steps, '
            f"a Normalizer or a function, not {normalize!r}"
        )
    return lambda sentence: _words(function(_as_text(sentence)), "the result of normalize")


@lru_cache(8)
def _preset(name: str) -> Callable[[str], str]:
    """Keeps a normalizer and its word cache, for callers that score one sentence at a time."""
    return _normalizer(name)


def _normalizer(steps: Any) -> Callable[[str], str]:
    from .normalize.normalizer import Normalizer  # slow to import, and not always needed

    return Normalizer(steps).normalize


def _pairs(reference: Any, hypothesis: Any, sentences: bool) -> Iterable[tuple[Any, Any]]:
    a, b = as_sequence(reference, "reference"), as_sequence(hypothesis, "hypothesis")
    items = (item for side in (a, b) if not isinstance(side, str) for item in side)
    if not (sentences or any(map(_is_sentence, items))):
        return [(a, b)]
    a, b = ([side] if isinstance(side, str) else side for side in (a, b))  # a corpus of one
    if len(a) != len(b):
        raise ValueError(f"the reference has {len(a)} sentences, and the hypothesis has {len(b)}")
    return zip(a, b)


def _stripped(words: Any) -> Any:
    """Strips white space, which recognizers often add, from each word. Blank words are dropped."""
    words = (word.strip() if isinstance(word, str) else word for word in words)
    return [word for word in words if not (isinstance(word, str) and not word)]


def _is_sentence(item: object) -> bool:
    return isinstance(item, list) or (isinstance(item, str) and len(item.split()) > 1)


def _words(text: Any, name: str = "a sentence") -> Items:
    return text.split() if isinstance(text, str) else _stripped(as_sequence(text, name))


def _as_text(sentence: Any) -> str:
    if isinstance(sentence, str):
        return sentence
    words: Any = _words(sentence)
    if others := [word for word in words if not isinstance(word, str)]:
        raise TypeError(f"only strings can be normalized, and one of the words is {others[0]!r}")
    return " ".join(words)


def _characters(words: Any) -> list[str]:
    if others := [word for word in words if not isinstance(word, str)]:
        raise TypeError(f"only strings have characters, and one of the words is {others[0]!r}")
    return [c for word in words for c in word if not c.isspace() and c != _ZERO_WIDTH_SPACE]

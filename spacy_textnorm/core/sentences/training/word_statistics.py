"""Measures how each word behaves at sentence boundaries, for gaps/_word_statistics.pxi."""

import re
from bisect import bisect
from collections import Counter, defaultdict
from collections.abc import Iterable

import numpy as np

from ...learn.corpus import EDGE, ArpaModel, Corpus
from ...treebank.sentences import Word
from ..gaps._gaps import (
    MAX_TAGS,
    pack_statistics,
)

# These are the thresholds between the steps of the splitter's UseShare and Capitalization.
_SHARES = (0.003, 0.01, 0.03, 0.07, 0.15, 0.3)
_CAPITAL_SHARES = (0.06, 0.25, 0.6, 0.9)
_ABBREVIATED = re.compile(r"[ (]([A-Za-z]{2,7})\.(?:,| [a-z0-9])")
_MIN_COUNT = 12
_SPEECH_AS_USES = 300  # The speech n-grams weigh as much as this many written occurrences.


def word_statistics(
    corpus: Corpus,
    abbreviated: Counter[str],
    speech: ArpaModel,
    tagged: Iterable[Word],
    dictionary: set[str],
    names: set[str],
) -> dict[str, int]:
    """Returns each word's packed statistics. `dictionary` and `names` are in lowercase."""
    words, tags = corpus.folded, _usual_tags(tagged)
    uses, inner = dict(zip(words.forms, words.counts.tolist())), corpus.counts_after_lowercase()
    first, last = _places(words)
    spoken = {gram[0] for gram, (weight, _) in speech.items() if len(gram) == 1 and weight > -7.3}
    statistics = {}
    for form in sorted({*spoken, *dictionary, *(f for f, n in uses.items() if n >= _MIN_COUNT)}):
        if not form[:1].isalpha() or (form.endswith("'s") and form not in spoken):
            continue
        seen, weight = uses.get(form, 0), _SPEECH_AS_USES * (form in spoken)
        opens, closes = _in_speech(speech, form) if weight else (0, 0)
        opening = closing = capitals = 0
        if seen + weight >= _MIN_COUNT:
            # Writing and speech weigh the same for a word that is common in both.
            weight = max(weight, seen * bool(weight))
            opening = 1 + bisect(_SHARES, (first[form] + weight * opens) / (seen + weight))
            closing = 1 + bisect(_SHARES, (last[form] + weight * closes) / (seen + weight))
        lower = inner.get(form, 0) + 3 * (form in dictionary)
        upper = inner.get(form.title(), 0) + inner.get(form.upper(), 0) + (form in names)
        if lower + upper:
            capitals = 1 + bisect(_CAPITAL_SHARES, upper / (lower + upper))
        is_abbreviated = abbreviated[form] >= 3 and abbreviated[form] > 0.15 * seen
        is_spelled_out = (
            form in dictionary
            or form in names
            or (seen >= 4 * _MIN_COUNT and not is_abbreviated and any(v in form for v in "aeiouy"))
        )
        statistics[form] = pack_statistics(
            tag=tags.get(form, 0),
            opening=opening,
            closing=closing,
            capitals=capitals,
            in_dictionary=form in dictionary,
            spelled_out=is_spelled_out,
            often_abbreviated=is_abbreviated,
        )
    return statistics


def _usual_tags(words: Iterable[Word]) -> dict[str, int]:
    """Returns each word's commonest tag, as a number from 1."""
    tags: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for word in words:
        tags[word.form.lower()][word.tag] += 1
    usual = {form: seen.most_common(1)[0][0] for form, seen in tags.items() if seen.total() >= 4}
    numbers = {
        tag: n for n, (tag, _) in enumerate(Counter(usual.values()).most_common(MAX_TAGS), 1)
    }
    return {form: numbers.get(tag, 0) for form, tag in usual.items()}


def _places(words: Corpus) -> list[Counter[str]]:
    """Counts how often each word starts a sentence, and how often it ends one."""
    is_end = np.array([form in ("", ".", "!", "?") for form in words.forms])
    before, word, after = words.tokens[:-2], words.tokens[1:-1], words.tokens[2:]
    counts = (np.bincount(word[where]).tolist() for where in (before == EDGE, is_end[after]))
    return [Counter(dict(zip(words.forms, numbers))) for numbers in counts]


def abbreviated_words(texts: Iterable[str]) -> Counter[str]:
    """Counts how often each short word has a period that does not end a sentence."""
    return Counter(word.lower() for text in texts for word in _ABBREVIATED.findall(text))


def _in_speech(grams: ArpaModel, form: str) -> tuple[float, float]:
    """Returns the probabilities that a word starts an utterance, and that it ends one."""

    def chance(first: str, second: str) -> float:
        backed_off = grams[first,][1] + grams[second,][0]
        return 10 ** grams.get((first, second), (backed_off,))[0]

    opens = chance("<s>", form) * 10 ** (grams["</s>",][0] - grams[form,][0])
    return min(1, opens), chance(form, "</s>")

"""Statistics of common words, packed for the sentence splitter (see its _features.pxi)."""

import itertools
from bisect import bisect
from collections import Counter, defaultdict

from .sources import Paragraph, Sources, scowl

_SHARES = (0.003, 0.01, 0.03, 0.07, 0.15, 0.3)


def capital_classes(paragraphs: list[Paragraph]) -> dict[str, int]:
    """1 for words in lower case, to 5 for names: by usage if common, else by the word lists."""
    lower = {w for w, _, _, size in scowl() if size <= 50 and w.islower()}
    upper = {w.lower() for w, _, _, size in scowl() if size <= 70 and not w.islower()}
    classes = dict.fromkeys(lower, 1) | dict.fromkeys(upper, 5) | dict.fromkeys(lower & upper, 3)
    seen: Counter[str] = Counter()
    capitals: Counter[str] = Counter()
    for sentence in (s for paragraph in paragraphs for s in paragraph):
        if sum(word.form.islower() for word in sentence) * 2 > len(sentence):
            for before, word in itertools.pairwise(sentence):
                if before.form[-1].isalpha():
                    seen[word.form.lower()] += 1
                    capitals[word.form.lower()] += word.form[0].isupper()
    for form, count in seen.items():
        if count >= 12:
            classes[form] = 1 + bisect((0.06, 0.25, 0.6, 0.9), capitals[form] / count)
    return classes


def word_statistics(sources: Sources, paragraphs: list[Paragraph]) -> dict[str, int]:
    grams = sources.ngrams(2)
    capitals = capital_classes(paragraphs)
    tags: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for word in (w for paragraph in paragraphs for sentence in paragraph for w in sentence):
        tags[word.form.lower()][word.tag] += 1
    usual = {form: seen.most_common(1)[0][0] for form, seen in tags.items() if seen.total() >= 4}
    numbers = {tag: n for n, (tag, _) in enumerate(Counter(usual.values()).most_common(63), 1)}

    def chance(first: str, second: str) -> float:
        backed_off = grams[first,][1] + grams[second,][0]
        return 10 ** grams.get((first, second), (backed_off,))[0]

    statistics = {}
    for form, (weight, _) in ((g[0], v) for g, v in grams.items() if len(g) == 1):
        if weight > -7.3 and form[0].isalpha():
            opens = chance("<s>", form) * 10 ** (grams["</s>",][0] - weight)
            statistics[form] = (
                numbers.get(usual.get(form, ""), 0)
                | 1 + bisect(_SHARES, opens) << 6
                | 1 + bisect(_SHARES, chance(form, "</s>")) << 9
                | capitals.get(form, 0) << 12
            )
    return statistics

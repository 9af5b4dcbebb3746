"""python -m benchmarks.wordnet [FIRST LAST]: where our WordNetLemmatizer and NLTK's differ.

It takes wordfreq's commonest English words, by default the first 20,000, under each part of speech.
NLTK needs its copy of WordNet.
"""

import sys
from collections import defaultdict

import nltk
from wordfreq import top_n_list

import nltk_ext

PARTS = "nvar"


def main(first: int = 0, last: int = 20_000) -> None:
    words = top_n_list("en", last)[first:]
    ours, theirs = nltk_ext.WordNetLemmatizer().lemmatize, nltk.WordNetLemmatizer().lemmatize
    kinds: defaultdict[tuple[str, str], list[str]] = defaultdict(list)
    for part in PARTS:
        for word in words:
            mine, stock = ours(word, part), theirs(word, part)
            if mine != stock:
                kind = "NLTK alone" if mine == word else "we alone" if stock == word else "both"
                kinds[part, kind].append(f"{word}>{stock}/{mine}")
    for (part, kind), found in kinds.items():
        print(f"{part}, changed by {kind}: {len(found)}\n  {' '.join(found)}")
    print(f"{sum(map(len, kinds.values())):,} of {len(PARTS) * len(words):,} differ")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))

"""python -m benchmarks.short_texts DATA [JOB ...]: the speller on queries, tweets and titles.

The default job, `planted`, needs only what `make data` writes. The others are `tweets`, `titles`
and `shop`, whose files it cannot fetch.
"""

import random
import re
import sys
from collections import Counter
from collections.abc import Callable
from importlib import import_module
from itertools import accumulate
from pathlib import Path
from statistics import mean

from nltk_ext.spell import SpellCorrector
from spacy_textnorm.compare.answers import WORD

from .common.figures import Figures, shown
from .proofreading import misspellings
from .uses import load

Correct = Callable[[str], str]
Trainer = Callable[[list[str]], Correct]  # It learns from a catalogue.
_LONE_WORD = re.compile(r"(?<![\w'])[a-z]{3,}(?![\w'])")


def tweets(folder: Path) -> Figures:
    """A change is right if the corpus has it. The corpus leaves some true typos."""
    speller, verdicts, words = SpellCorrector(), [], 0
    for typed, meant in load(folder / "uses/tweets.json.gz"):
        starts = [0, *accumulate(len(word) + 1 for word in typed)]
        words += len(typed)
        for change in speller.corrections(" ".join(typed)):
            spans = zip(meant, starts, (start - 1 for start in starts[1:]))
            wanted = [word for word, a, b in spans if a < change.end and change.start < b]
            verdicts.append(change.corrected.lower() == " ".join(wanted).strip())
    return {"% right": 100 * mean(verdicts), "right in 1,000 words": 1000 * sum(verdicts) / words}


def titles(folder: Path) -> Figures:
    speller, texts = SpellCorrector(), load(folder / "uses/shop.json.gz")["titles"]
    changes = sum(len(speller.corrections(text)) for text in texts)
    return {"changes in 10,000 words": 10_000 * changes / len(WORD.findall(" ".join(texts)))}


def ours(catalogue: list[str]) -> Correct:
    return SpellCorrector.train(catalogue, extend=True).correct_query


def symspell(catalogue: list[str]) -> Correct:
    """symspellpy, with the words that the catalogue has twice or more, a word at a time."""
    symspellpy = import_module("symspellpy")
    speller = symspellpy.SymSpell()
    for word, count in Counter(re.findall("[a-z]+", " ".join(catalogue).lower())).items():
        if count > 1:
            speller.create_dictionary_entry(word, count)

    def best(word: re.Match[str]) -> str:
        return speller.lookup(word[0], symspellpy.Verbosity.TOP, include_unknown=True)[0].term

    return lambda query: _LONE_WORD.sub(best, query.lower())


def _scores(correct: Correct, misspelled: list[tuple[str, str]], others: list[str]) -> Figures:
    def gives(typed: str, meant: str) -> bool:
        return correct(typed).lower().split() == meant.lower().split()

    return {
        "% corrected": 100 * mean(gives(*pair) for pair in misspelled),
        "% of others changed": 100 * mean(not gives(query, query) for query in others),
    }


def shop(folder: Path, train: Trainer = ours) -> Figures:
    """Scores a speller that has learned a shop's titles, on the queries of its customers."""
    queries = load(folder / "uses/shop.json.gz")
    correct = train(load(folder / "uses/catalogue.json.gz"))
    return _scores(correct, queries["misspelled"], queries["others"])


def planted(folder: Path, train: Trainer = ours) -> Figures:
    """Scores a speller that has learned the search collections, on their queries.

    Each query is tried as it is, and once for each word that a learner misspelled, with that
    misspelling in its place.
    """
    collections = [load(path) for path in sorted(folder.glob("uses/*.search.json.gz"))]
    queries = [query["text"].lower() for each in collections for query in each["queries"]]
    typos, chance = misspellings(folder / "dev/toefl.words.tsv"), random.Random(0)
    misspelled = [
        (query[: word.start()] + chance.choice(typos[word[0]]) + query[word.end() :], query)
        for query in queries
        for word in _LONE_WORD.finditer(query)
        if word[0] in typos
    ]
    correct = train([text for each in collections for text in each["documents"].values()])
    counts = {"misspelled": len(misspelled), "others": len(queries)}
    return _scores(correct, misspelled, queries) | counts


def main(name: str, *jobs: str) -> None:
    folder = Path(name)
    alone, beside_peer = {"tweets": tweets, "titles": titles}, {"planted": planted, "shop": shop}
    for job in jobs or ["planted"]:
        if job in alone:
            print(job, shown(alone[job](folder)))
        else:
            for train in (ours, symspell):
                print(job, train.__name__, shown(beside_peer[job](folder, train)))


if __name__ == "__main__":
    main(*sys.argv[1:])

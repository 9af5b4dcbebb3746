"""python -m benchmarks.short_texts DATA/uses: the speller on tweets, product titles and queries."""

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

from .uses import load

Figures = dict[str, float]
_LONE_WORD = re.compile(r"(?<![\w'])[a-z]{3,}(?![\w'])")


def tweets(folder: Path) -> Figures:
    """A change is right if the corpus has it. The corpus leaves some true typos."""
    speller, verdicts, words = SpellCorrector(), [], 0
    for typed, meant in load(folder / "tweets.json.gz"):
        starts = [0, *accumulate(len(word) + 1 for word in typed)]
        words += len(typed)
        for change in speller.corrections(" ".join(typed)):
            spans = zip(meant, starts, (start - 1 for start in starts[1:]))
            wanted = [word for word, a, b in spans if a < change.end and change.start < b]
            verdicts.append(change.corrected.lower() == " ".join(wanted).strip())
    return {"% right": 100 * mean(verdicts), "right in 1,000 words": 1000 * sum(verdicts) / words}


def titles(folder: Path) -> Figures:
    speller, texts = SpellCorrector(), load(folder / "shop.json.gz")["titles"]
    changes = sum(len(speller.corrections(text)) for text in texts)
    return {"changes in 10,000 words": 10_000 * changes / len(WORD.findall(" ".join(texts)))}


def queries(folder: Path, correct: Callable[[str], str] | None = None) -> Figures:
    """By default, with a speller that extends the English one by the catalogue."""
    shop = load(folder / "shop.json.gz")
    if correct is None:
        catalogue = load(folder / "catalogue.json.gz")
        correct = SpellCorrector.train(catalogue, extend=True).correct_query

    def gives(typed: str, meant: str) -> bool:
        return correct(typed).lower().split() == meant.lower().split()

    return {
        "% corrected": 100 * mean(gives(*pair) for pair in shop["misspelled"]),
        "% of others changed": 100 * mean(not gives(query, query) for query in shop["others"]),
    }


def symspell_queries(folder: Path) -> Figures:
    """symspellpy, with the words that the catalogue has twice or more, a word at a time."""
    symspellpy = import_module("symspellpy")
    speller, catalogue = symspellpy.SymSpell(), " ".join(load(folder / "catalogue.json.gz"))
    for word, count in Counter(re.findall("[a-z]+", catalogue.lower())).items():
        if count > 1:
            speller.create_dictionary_entry(word, count)

    def best(word: re.Match[str]) -> str:
        return speller.lookup(word[0], symspellpy.Verbosity.TOP, include_unknown=True)[0].term

    return queries(folder, lambda query: _LONE_WORD.sub(best, query.lower()))


if __name__ == "__main__":
    for job in (tweets, titles, queries, symspell_queries):
        for name, figure in job(Path(sys.argv[1])).items():
            print(f"{job.__name__:17}{name}: {figure:.2f}")

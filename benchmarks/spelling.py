"""python -m benchmarks.spelling FOLDER: errors removed, false alarms, and what confidence means.

Where the speller's weights are fitted to the first half of a file, only the second is read.
"""

import json
import sys
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from statistics import mean

from nltk_ext.spell import SpellCorrector
from spacy_textnorm.compare.answers import WORD, word_errors
from spacy_textnorm.compare.gold import read_gold
from spacy_textnorm.core.edits import apply
from spacy_textnorm.core.io.files import read_text
from spacy_textnorm.core.treebank import conllu
from training.corpora.pairs import FITTED_FILES, Pairs, halves, is_fixed_by

CLEAN = (
    "gum.conllu.gz",
    "craft.conllu.gz",
    "legal.spans.jsonl.gz",
    "software.prose.txt",
    "fiction.prose.txt",
)
CONFIDENCES = (0.4, 0.6, 0.8, 0.9, 0.97)


def clean_texts(path: Path) -> list[str]:
    """Paragraphs of prose, or the sentences in which no typo is marked."""
    text = read_text(path)
    if ".prose" in path.suffixes:
        return text.splitlines()
    if ".spans" in path.suffixes:
        rows = map(json.loads, text.split("\n")[:-1])
        return [row["text"][start:end] for row in rows for start, end in row["sentences"]]
    sentences = (e.text[start:end] for e in read_gold(path) for start, end in e.sentences)
    return [
        sentence
        for sentence, block in zip(sentences, conllu.parse_file(path))
        if not any(row.is_typo or "CorrectForm" in row.misc for row in block.rows)
    ]


def data_sets(folder: Path) -> Iterator[tuple[str, Pairs]]:
    for path in [*sorted(folder.glob("*.sentences.tsv")), *(folder / name for name in CLEAN)]:
        if path.name in CLEAN:
            pairs = [(text, text) for text in clean_texts(path)]
        else:
            pairs = [(example.text, example.meant or "") for example in read_gold(path)]
        yield path.name.split(".")[0], halves(pairs)[1] if path.name in FITTED_FILES else pairs


def is_clean(pairs: Pairs) -> bool:
    return all(typed == meant for typed, meant in pairs)


def score(pairs: Pairs, results: list[str]) -> float:
    """False alarms in 10,000 words of clean text, or else the percentage of errors removed."""
    left = sum(word_errors(r, meant) for r, (_, meant) in zip(results, pairs) if r != meant)
    if is_clean(pairs):
        return 10_000 * left / sum(len(WORD.findall(typed)) for typed, _ in pairs)
    return 100 * (1 - left / sum(word_errors(typed, meant) for typed, meant in pairs))


def measure(folder: Path) -> tuple[dict[str, list[float]], list[tuple[float, float]]]:
    """Returns each file's score at each of `CONFIDENCES`, and the calibration.

    For each tenth of the range of confidence, that has the mean and the share that are right.
    """
    speller, scores = SpellCorrector(), {}
    outcomes: defaultdict[int, list[tuple[float, bool]]] = defaultdict(list)
    for name, pairs in data_sets(folder):
        found = [speller.corrections(typed) for typed, _ in pairs]
        results = [
            [
                apply(typed, [(c.start, c.end, c.corrected) for c in some if c.confidence >= least])
                for (typed, _), some in zip(pairs, found)
            ]
            for least in CONFIDENCES
        ]
        kind = "false alarms" if is_clean(pairs) else "removed"
        scores[f"{name} {kind}"] = [score(pairs, some) for some in results]
        for (typed, meant), corrections in zip(pairs, found):
            for c in corrections:
                is_right = typed != meant and is_fixed_by(typed, meant, c.start, c.end, c.corrected)
                outcomes[round(10 * c.confidence)].append((c.confidence, is_right))
    bins = (rows for _, rows in sorted(outcomes.items()))
    return scores, [(mean(c for c, _ in rows), mean(ok for _, ok in rows)) for rows in bins]


def main(folder: str) -> None:
    scores, calibration = measure(Path(folder))
    print(f"{'min_confidence':26}", *(f"{least:7}" for least in CONFIDENCES))
    for name, row in scores.items():
        print(f"{name:26}", *(f"{value:7.1f}" for value in row))
    for confidence, right in calibration:
        print(f"confidence {confidence:.2f}: {right:.2f} right")


if __name__ == "__main__":
    main(*sys.argv[1:])

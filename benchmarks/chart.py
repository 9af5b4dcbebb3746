"""python -m benchmarks.chart FOLDER IMAGE: draws each tool's accuracy against its speed.

In English, accuracy is on the folder's dev/ewt.conllu.gz, and speed on paragraphs of its
speed.txt.gz. In other languages both are on languages/CODE/dev.conllu.gz. Every trained spaCy
pipeline that is installed is a peer.
"""

import sys
from collections import defaultdict
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from statistics import median
from typing import Any, NamedTuple

from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator
from matplotlib.transforms import Bbox

from spacy_textnorm.compare import compare
from spacy_textnorm.compare.tools import OURS, installed_pipelines, stock_tools
from spacy_textnorm.core.io.files import read_entries
from spacy_textnorm.core.morphology.training.sources import from_files
from spacy_textnorm.core.treebank.sentences import text_of

from .common.pipelines import TRANSFORMER, UNUSED, trained
from .common.timing import over, paragraphs, seconds
from .treebanks.packages import own_pipeline
from .treebanks.scoring import accuracy_of, by_pipeline

TITLES = {
    "words": "Words",
    "sentences": "Sentences",
    "tags": "Parts of speech",
    "lemmas": "Lemmas",
}
NAMES = {
    OURS: "spacy-textnorm",
    "blingfire": "BlingFire",
    "nltk": "NLTK",
    "nltk-perceptron": "NLTK",
    "nltk-tweet": "NLTK's TweetTokenizer",
    "nltk-wordnet": "NLTK",
    "pysbd": "pySBD",
    "spacy": "spaCy",
}
OTHER_TITLES = {"parts": "Parts of speech", "lemmas": "Lemmas"}
RUNS = 3  # each on other paragraphs, so that no cache has seen them
CHARACTERS = 300_000  # in a run
TRANSFORMER_CHARACTERS = 10_000  # It would take many minutes over a whole run.
BLUE, GREY = "#1558b0", "#5f6b76"
# A label goes to the first of these places that is free: an offset in points, and an alignment.
PLACES = [(0, 6, "center"), (0, -12, "center"), (6, -3, "left"), (-6, -3, "right")]
MAX_TICKS = 5


class Point(NamedTuple):
    tool: str
    speed: float  # as a multiple of ours
    score: float


class Panel(NamedTuple):
    title: str
    measure: str
    points: list[Point]


def _rates(texts: list[str], task: str) -> dict[str, float]:
    """Returns each tool's characters a second."""
    names = [tool.name for tool in stock_tools(task)]
    names += installed_pipelines("en") if task != "words" else []
    samples = [(CHARACTERS, [name for name in names if name != TRANSFORMER])]
    if TRANSFORMER in names:
        samples.append((TRANSFORMER_CHARACTERS, [TRANSFORMER]))
    rates: dict[str, float] = {}
    for sample, only in samples:
        for row in compare(texts, tasks=task, only=only, sample=sample, examples=0)[task]["speed"]:
            rates.setdefault(row["tool"], row["characters_per_second"])
    return rates


def english(folder: Path) -> Iterator[Panel]:
    texts = paragraphs(folder / "speed.txt.gz")
    report = compare(gold=folder / "dev/ewt.conllu.gz", tasks=list(TITLES), examples=0)
    for task, title in TITLES.items():
        runs = [_rates(texts[run::RUNS], task) for run in range(RUNS)]
        points = [
            Point(row["tool"], median(r[row["tool"]] / r[OURS] for r in runs), 100 * row["f1"])
            for row in report[task]["scores"]
        ]
        yield Panel(f"English: {title.lower()}", "F1 on web text", points)


def other_languages(folder: Path) -> Iterator[Panel]:
    """Sets each pipeline against our package, with both timed on their first reading."""
    points = defaultdict(list)
    for code, gives in read_entries("packages.txt").items():
        if "lemmas" not in gives:
            continue
        dev = from_files([folder / f"languages/{code}/dev.conllu.gz"])
        first, *texts = map(text_of, dev)
        for _, peer in trained(code, UNUSED):
            sides = own_pipeline(code), peer
            for nlp in sides:
                nlp(first)  # This loads the models.
            our_time, its_time = (seconds(over(nlp, texts)) for nlp in sides)
            ours, its = (accuracy_of(partial(by_pipeline, nlp), dev) for nlp in sides)
            for key in OTHER_TITLES:
                points[key].append(Point(code, our_time / its_time, its[key] - ours[key]))
    for key, found in points.items():
        title = f"spaCy in other languages: {OTHER_TITLES[key].lower()}"
        yield Panel(title, "Points above ours", [Point(OURS, 1, 0), *found])


def draw_points(axes: Any, panel: Panel) -> None:
    for point in panel.points:
        axes.scatter(point.speed, point.score, color=BLUE if point.tool == OURS else GREY, zorder=2)
    axes.set_title(panel.title, loc="left", weight="bold", size=10)
    axes.set_ylabel(panel.measure)
    axes.set_xscale("log")
    axes.xaxis.set_major_locator(LogLocator(numticks=MAX_TICKS))
    axes.xaxis.set_major_formatter(lambda x, _: f"1/{1 / x:,.0f}" if x < 1 else f"{x:g}")
    axes.minorticks_off()
    axes.margins(x=0.25, y=0.15)
    axes.grid(color="#e4e7ea")
    axes.spines[["top", "right"]].set_visible(False)


def draw_labels(axes: Any, points: list[Point]) -> None:
    """Names each point, where its name covers no other point or name."""
    centres = axes.transData.transform([(point.speed, point.score) for point in points])
    taken = [Bbox([centre, centre]).padded(4) for centre in centres]
    for point in sorted(points, key=lambda point: point.speed):
        color, weight = (BLUE, "bold") if point.tool == OURS else (GREY, "normal")
        label = axes.annotate(
            NAMES.get(point.tool, point.tool),
            (point.speed, point.score),
            xytext=(0, 0),
            textcoords="offset points",
            color=color,
            weight=weight,
            size=9,
        )
        for x, y, alignment in PLACES:
            label.set(position=(x, y), horizontalalignment=alignment)
            if not label.get_window_extent().count_overlaps(taken):
                break
        taken.append(label.get_window_extent())


def draw(panels: list[Panel]) -> Figure:
    rows = len(panels) // 2
    figure = Figure(figsize=(9, 3.2 * rows), layout="constrained")
    placed = list(zip(figure.subplots(rows, 2).flat, panels))
    for axes, panel in placed:
        draw_points(axes, panel)
    figure.supxlabel("Speed, as a fraction of ours (logarithmic). Up and right is better.", size=11)
    figure.draw_without_rendering()  # The labels need the final layout.
    for axes, panel in placed:
        draw_labels(axes, panel.points)
    return figure


def main(folder: str, image: str) -> None:
    panels = [*english(Path(folder)), *other_languages(Path(folder))]
    for title, _, points in panels:
        for tool, speed, score in points:
            print(f"{title:52}{tool:18}{score:7.2f}{speed:10.3g}x")
    draw(panels).savefig(image, dpi=110)


if __name__ == "__main__":
    main(*sys.argv[1:])

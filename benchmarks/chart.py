"""python -m benchmarks.chart FOLDER IMAGE: draws each tool's accuracy against its speed.

Accuracy is on the folder's dev/ewt.conllu.gz, and speed on paragraphs of its speed.txt.gz.
"""

import sys
from collections import defaultdict
from pathlib import Path
from statistics import median
from typing import Any, NamedTuple

from matplotlib.figure import Figure

from spacy_textnorm.compare import compare
from spacy_textnorm.compare.tools import OURS

from .speed import trained_pipeline
from .timing import paragraphs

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
RUNS = 3  # each on other paragraphs, so that no cache has seen them
CHARACTERS = 300_000  # in a run
BLUE, GREY = "#1558b0", "#5f6b76"


class Point(NamedTuple):
    tool: str
    speed: float  # as a multiple of ours
    f1: float


def measure(folder: Path) -> dict[str, list[Point]]:
    texts = paragraphs(folder / "speed.txt.gz")
    speeds: defaultdict[tuple[str, str], list[float]] = defaultdict(list)
    for run in range(RUNS):
        report = compare(texts[run::RUNS], tasks=list(TITLES), sample=CHARACTERS, examples=0)
        for task in TITLES:
            seconds = {row["tool"]: row["seconds"] for row in report[task]["speed"]}
            for tool in seconds:
                speeds[task, tool].append(seconds[OURS] / seconds[tool])
    report = compare(gold=folder / "dev/ewt.conllu.gz", tasks=list(TITLES), examples=0)
    return {
        task: [
            Point(row["tool"], median(speeds[task, row["tool"]]), 100 * row["f1"])
            for row in report[task]["scores"]
        ]
        for task in TITLES
    }


def draw_panel(axes: Any, title: str, points: list[Point]) -> None:
    names = NAMES | {trained_pipeline(): "en_core_web_sm"}
    for point in points:
        color, weight = (BLUE, "bold") if point.tool == OURS else (GREY, "normal")
        axes.scatter(point.speed, point.f1, color=color, zorder=2)
        axes.annotate(
            names.get(point.tool, point.tool),
            (point.speed, point.f1),
            xytext=(0, 6),
            textcoords="offset points",
            ha="center",
            color=color,
            weight=weight,
            size=9,
        )
    axes.set_title(title, loc="left", weight="bold")
    axes.set_xscale("log")
    axes.xaxis.set_major_formatter("{x:g}x")
    axes.minorticks_off()
    axes.margins(x=0.25, y=0.15)
    axes.grid(color="#e4e7ea")
    axes.spines[["top", "right"]].set_visible(False)


def draw(panels: dict[str, list[Point]]) -> Figure:
    figure = Figure(figsize=(9, 6.6), layout="constrained")
    for axes, (task, points) in zip(figure.subplots(2, 2).flat, panels.items()):
        draw_panel(axes, TITLES[task], points)
    figure.supxlabel("Speed, as a multiple of ours (logarithmic; right is faster)", size=11)
    figure.supylabel("F1 on web text (up is more accurate)", size=11)
    return figure


def main(folder: str, image: str) -> None:
    panels = measure(Path(folder))
    for task, points in panels.items():
        for tool, speed, f1 in points:
            print(f"{task:10}{tool:24}{f1:7.2f}{speed:10.4f}x")
    draw(panels).savefig(image, dpi=110)


if __name__ == "__main__":
    main(*sys.argv[1:])

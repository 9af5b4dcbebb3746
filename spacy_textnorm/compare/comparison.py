"""Runs the tools, and gathers what the report says."""

import os
import re
import time
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cache, partial
from typing import Any

from ..core.defaults import COMPARED_CHARACTERS, COMPARED_EXAMPLES
from ..core.engines import is_installed, model_for
from ..core.io.files import PathLike
from ..core.io.progress import progress_bar
from ..core.languages.packages import how_to_install, offered
from ..core.languages.rule_tables import language_code
from ..core.morphology.model import Model
from ..core.options import choice, each_text, whole_number
from ..core.stem.snowball import has_stemmer
from ..corpus.run.recipe import Recipe
from . import differences, scores
from .answers import Answer
from .gold import Example, read_gold
from .report import Report
from .tools import (
    MODEL_TASKS,
    OURS,
    TASKS,
    Tool,
    callable_tool,
    installed_pipelines,
    model_tool,
    other_stock_tools,
    pipeline_tools,
    stock_tools,
)

_WARM_UP = "Dr. Ames saw two mice acress the street. They weren't running!"
_MAX_TEXT_LENGTH, _MAX_REASON_LENGTH = 5000, 200  # characters


def compare(
    texts: Iterable[str] = (),
    *,
    gold: PathLike | None = None,
    tasks: Iterable[str] | str | None = None,
    tools: Mapping[str, Any] | None = None,
    only: Iterable[str] | None = None,
    sample: int = COMPARED_CHARACTERS,
    examples: int = COMPARED_EXAMPLES,
    progress: bool | None = None,
    model: PathLike | None = None,
    language: str | None = None,
) -> Report:
    """Compare our tools with the stock ones, on your own texts or on gold data.

    A stock tool that is not installed is skipped, and the report says how to get it.

    Args:
        texts: The texts to compare on, unless `gold` is given.
        gold: The path of a file to score against: CoNLL-U, a spaCy DocBin, or a table of typed and
            meant text.
        tasks: One or more of "words", "sentences", "stems", "tags", "lemmas" and "spelling". By
            default, all that the data allows.
        tools: More tools by name. Each is a spaCy pipeline (loaded, or a package, folder or config
            file) or, for one task, a function. That takes a text and gives its pieces or its
            correction, takes a word and gives its stem or lemma, or takes tokens and gives each
            with its universal part of speech.
        only: The names of the stock tools to run, such as "spacy" and "nltk". By default, all.
        sample: How many characters of `texts` to compare, taken evenly, or 0 for all.
        examples: How many of the commonest cases to keep for each kind of disagreement.
        progress: Whether to show progress bars. By default they are shown at a terminal.
        model: The path of a file from `textnorm train tagger`, for our tags and lemmas. If it is
            not for English, only those tasks are run, unless you name the `language` too.
        language: The texts' language, by name or code. By default it is the model's, or English.
            Outside English there is no spelling, and tags and lemmas need a package or a `model`.

    Returns:
        The report. Print it, read it as a mapping, or save its `to_html()`.

    Raises:
        ValueError: If there is no text, both `texts` and `gold` are given, a task or a tool is
            unknown, or the gold data is malformed.

    >>> report = compare(["I can't go."], tasks="words", only=["nltk-tweet"])
    >>> report["words"]["disagreements"][0]["examples"][0]["text"]
    "can't"
    """
    named = [tasks] if isinstance(tasks, str) else list(tasks or ())
    opened = None if model is None else model_for(language, model)
    code = language_code(opened.language if opened else language or "english", "comparison")
    tasks = _tasks_for(code, opened, language is not None, named)
    chosen = [choice("each task", task, tasks) for task in dict.fromkeys(named)]
    data: dict[str, Any] = {
        "version": 1,
        "gold": gold and os.path.basename(gold),
        "missing": [],
        "left_out": [],
    }
    if not named and model is None and "tags" in offered(code) and "tags" not in tasks:
        data["left_out"].append(f"Tags and lemmas need a package. {how_to_install(code)}.")
    items = _sampled(texts, whole_number("sample", sample), data["left_out"])
    if gold is not None and items:
        raise ValueError("give texts or gold data, not both: gold data brings its own text")
    items = items if gold is None else read_gold(gold)
    if not items:
        raise ValueError("there is no text to compare")
    chosen = chosen or [task for task in tasks if gold is None or scores.gold_answers(task, items)]
    data |= {
        "texts": len(items),
        "characters": sum(len(item.text) for item in items),
        "tasks": chosen,
    }
    lone_words = all(item.meant is not None and len(item.text.split()) == 1 for item in items)
    if lone_words:  # with no sentence around it, a capital would only keep some tools from trying
        items = [Example(item.text.lower(), meant=item.meant) for item in items]
    toolbox = _toolbox(chosen, tools or {}, only, lone_words, code, model)
    for task in chosen:
        results = dict(_run_all(task, toolbox[task], items, progress, data["missing"]))
        data[task] = _findings(
            task, items, results, whole_number("examples", examples), data["left_out"]
        )
        if gold is not None and "scores" not in data[task]:
            data["left_out"].append(f"{task}: no scores, because the gold data has none for them")
    return Report(data)


def _tasks_for(code: str, model: Model | None, is_named: bool, named: list[str]) -> list[str]:
    """Returns the tasks that can be compared. `is_named` says that the user gave the language."""
    has = dict.fromkeys(TASKS, code == "en" or is_named)
    has["spelling"] = code == "en"
    has["stems"] &= has_stemmer(code)
    for task, column in MODEL_TASKS.items():
        # For a task that was asked for, our tool's own error says what to install.
        has[task] = (
            column in model.columns if model else task in named or is_installed(code, column)
        )
    return [task for task in TASKS if has[task]]


def _sampled(texts: Iterable[str], most: int, left_out: list[str]) -> list[Example]:
    """Every k-th paragraph, where k doubles whenever those kept grow too long."""
    kept: list[str] = []
    stride, size, total = 1, 0, 0
    for number, paragraph in enumerate(
        p for text in each_text("texts", texts) for p in _paragraphs(text)
    ):
        total += len(paragraph)
        if number % stride == 0:
            kept.append(paragraph)
            size += len(paragraph)
        while most and size > most and len(kept) > 1:
            kept, stride = kept[::2], 2 * stride
            size = sum(map(len, kept))
    if stride > 1:
        left_out.append(
            f"Only one paragraph in {stride} was compared: {size:,} of {total:,} characters. "
            "Set the sample to 0 for all."
        )
    return [Example(text) for text in kept]


def _paragraphs(text: str) -> Iterator[str]:
    """A text's paragraphs. A very long one is cut, since some stock tools take quadratic time."""
    for paragraph in filter(str.strip, re.split(r"\n[^\S\n]*\n", text)):
        start = 0
        while start < len(paragraph):
            end = start + _MAX_TEXT_LENGTH
            cuts = (paragraph.rfind(mark, start + 1, end) + len(mark) for mark in ("\n", ". ", " "))
            end = (
                end
                if end >= len(paragraph)
                else next((cut for cut in cuts if cut > start + 1), end)
            )
            yield paragraph[start:end]
            start = end


def _toolbox(
    tasks: list[str],
    own: Mapping[str, Any],
    only: Iterable[str] | None,
    lone_words: bool,
    code: str,
    model: PathLike | None,
) -> dict[str, list[Tool]]:
    from spacy.language import Language

    toolbox = {
        task: stock_tools(task, lone_words) if code == "en" else other_stock_tools(task, code)
        for task in tasks
    }
    if model is not None:
        for task in MODEL_TASKS.keys() & tasks:
            toolbox[task][0] = model_tool(task, code, os.fspath(model))
    trained = [name for name in installed_pipelines(code) if name not in own]
    for name in trained or ["en_core_web_sm"] * (code == "en" and "en_core_web_sm" not in own):
        load = cache(Recipe(name).build)
        for task in {"sentences", "tags", "lemmas"} & set(tasks):
            toolbox[task] += pipeline_tools(task, name, load, f"python -m spacy download {name}")
    if only is not None:
        known = sorted({tool.name for tools in toolbox.values() for tool in tools})
        wanted = {OURS, *(choice("each tool", name, known) for name in only)}
        toolbox = {task: [t for t in tools if t.name in wanted] for task, tools in toolbox.items()}
    for name, tool in own.items():
        if name == differences.GOLD or any(
            t.name == name for tools in toolbox.values() for t in tools
        ):
            raise ValueError(f"the name {name!r} is taken: give your tool another")
        if isinstance(tool, str | os.PathLike | Language):
            nlp = tool if isinstance(tool, Language) else Recipe(os.fspath(tool)).build()
            for task in tasks:
                toolbox[task] += pipeline_tools(task, name, partial(_same, nlp))
        elif not callable(tool) or len(tasks) != 1:
            raise ValueError(
                f"the tool {name!r} must be a spaCy pipeline or, for one task, a function"
            )
        else:
            toolbox[tasks[0]].append(callable_tool(tasks[0], name, tool, code))
    return toolbox


def _same(value: Any) -> Any:
    return value


def _run_all(
    task: str, tools: list[Tool], items: list[Example], progress: bool | None, missing: list[Any]
) -> Iterator[tuple[str, tuple[list[Answer], float]]]:
    for tool in tools:
        stage = "not available"
        try:
            run = tool.load()
            for text in (_WARM_UP, items[0].text):
                run(text)
            stage = "failed"
            with progress_bar(f"{task}: {tool.name}", len(items), progress) as advance:
                yield tool.name, _timed(run, tool, items, advance)
        except Exception as error:  # another's tool may raise anything, and the rest must still run
            if tool.name == OURS:
                raise
            reason = f"{stage}: {_first_line(error)}"
            missing.append(
                {
                    "task": task,
                    "tool": tool.name,
                    "reason": reason,
                    "get": tool.get * (stage != "failed"),
                }
            )


def _first_line(error: Exception) -> str:
    plain = re.sub(r"\x1b\[\d+m", "", str(error))
    lines = (line.strip() for line in plain.splitlines() if line.strip("* "))
    return next(lines, repr(error))[:_MAX_REASON_LENGTH]


def _timed(
    run: Callable[[str], Any], tool: Tool, items: list[Example], advance: Callable[..., None]
) -> tuple[list[Answer], float]:
    """A tool's answers, and the seconds that its own calls took."""
    answers, seconds = [], 0.0
    for item in items:
        start = time.perf_counter()
        result = run(item.text)
        seconds += time.perf_counter() - start
        answers.append(tool.read(item.text, result))
        advance(1)
    return answers, seconds


def _findings(
    task: str,
    items: list[Example],
    results: dict[str, tuple[list[Answer], float]],
    most: int,
    left_out: list[str],
) -> dict[str, Any]:
    texts = [item.text for item in items]
    answers = {name: answers for name, (answers, _) in results.items()}
    size = sum(map(len, texts))
    found: dict[str, Any] = {
        "speed": [
            {"tool": n, "seconds": s, "characters_per_second": size / max(s, 1e-9)}
            for n, (_, s) in results.items()
        ],
        "agreement": [
            {"tool": name, "rate": differences.agreement(task, texts, answers[OURS], theirs)}
            for name, theirs in answers.items()
            if name != OURS
        ],
    }
    if gold := scores.gold_answers(task, items):
        tallies = {name: scores.tally(task, items, gold, given) for name, given in answers.items()}
        found["scores"] = list(scores.score_rows(tallies))
        found["errors"] = [_errors(name, tally, texts, 3 * most) for name, tally in tallies.items()]
    if task == "stems":
        found["conflations"] = list(differences.conflations(texts, answers, most))
    with_gold = answers | ({differences.GOLD: gold} if gold and task != "stems" else {})
    kinds = found["disagreements"] = differences.disagreements(task, texts, with_gold, most)
    if rarer := sum(kind["distinct"] - len(kind["examples"]) for kind in kinds):
        left_out.append(f"{task}: {rarer:,} rarer disagreements are counted but not shown.")
    return found


def _errors(name: str, tally: scores.Tally, texts: list[str], most: int) -> dict[str, Any]:
    errors: dict[str, Any] = {"tool": name}
    for kind in ("false_positives", "false_negatives"):
        mistakes = getattr(tally, kind)
        keys = [(texts[number][slice(*span)], label) for number, span, label in mistakes]
        firsts = dict(zip(reversed(keys), reversed(mistakes)))
        examples = [
            {
                "count": count,
                "label": differences.clipped(key[1]),
                **differences.in_context(texts[firsts[key][0]], firsts[key][1]),
            }
            for key, count in Counter(keys).most_common(most)
        ]
        errors[kind] = {"count": len(mistakes), "distinct": len(firsts), "examples": examples}
    return errors

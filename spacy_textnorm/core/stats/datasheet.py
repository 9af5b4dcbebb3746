"""Formats corpus statistics as table rows, or as a datasheet with questions for its author."""

import re

from ..._support.terminal import shown
from ...results import CorpusStats

COUNTS = ("texts", "characters", "sentences", "tokens", "types", "lemmas")
_QUESTIONS = {
    "Motivation": "Why was the corpus collected, by whom, and who paid for it?",
    "Situation": "When and where was the text produced? Was it spoken or written, edited or "
    "spontaneous, and for what audience?",
    "Language variety": "Which language, and which dialects, regions and registers?",
    "Speakers": "What is known of the authors' ages, genders, first languages and backgrounds?",
    "Collection": "How was the text sampled, and with what consent? What was removed or changed, "
    "and what metadata was kept?",
    "Annotation": "What is annotated, by whom or by what model, under which guidelines, and with "
    "what agreement?",
    "Distribution": "Under what licence, and what copyright or privacy limits apply?",
}


def figures(stats: CorpusStats) -> list[tuple[str, str]]:
    rows = [(name, f"{n:,}") for name in COUNTS if (n := getattr(stats, name)) is not None]
    rows.append(("types seen once", f"{sum(n == 1 for n in stats.counts.values()):,}"))
    if law := stats.heaps:
        rows.append(("Heaps' law", f"types = {law.k:.2f} × tokens^{law.beta:.3f}"))
        rows.append(("types at 10 times the size", f"about {law.predict(10 * stats.tokens):,.0f}"))
    return rows


def datasheet(stats: CorpusStats, title: str = "the corpus") -> str:
    """Write a corpus's datasheet: its figures, and the questions that only its author can answer.

    Args:
        stats: What `corpus_stats` gave.
        title: The corpus's name, for the heading.

    Returns:
        The datasheet as Markdown.

    >>> from nltk_ext.stats import corpus_stats
    >>> datasheet(corpus_stats(["The cat sat."]), "my notes").splitlines()[0]
    '# Datasheet for my notes'
    """
    commonest = ", ".join(f"{_escaped(word)} ({n:,})" for word, n in stats.frequencies()[:20])
    lines = [
        f"# Datasheet for {_escaped(title)}",
        "",
        "## Measured",
        "",
        "| Figure | Value |",
        "|---|--:|",
    ]
    lines += [f"| {name} | {value} |" for name, value in figures(stats)]
    lines += ["", "Tokens are words: a contraction is one, and punctuation is not counted."]
    lines += ["", f"The commonest words: {commonest or 'none'}."]
    for heading, question in _QUESTIONS.items():
        lines += ["", f"## {heading}", "", f"*To be answered by the author.* {question}"]
    return "\n".join(lines) + "\n"


def _escaped(text: str) -> str:
    return re.sub(r"[\\`*_{}\[\]<>()#+!|&~$:@]", r"\\\g<0>", shown(text))

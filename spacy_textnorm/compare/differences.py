"""Where the tools disagree, lined up by offset and grouped by kind."""

import re
from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import pairwise
from typing import Any, NamedTuple

from ..core.treebank.sentences import UNLABELLED
from .answers import Answer, Span

GOLD = "gold"
CONTEXT, _MAX_LENGTH, _MAX_PIECES = 40, 120, 24
_KINDS = {
    "words": [
        ("URL or e-mail address", r"://|www\.|\S@\w"),
        ("hashtag or mention", r"[#@]\w"),
        ("emoticon or emoji", r"^[:;=][-']?[()DPp]|[\U0001F000-\U0001FAFF\u2600-\u27bf]"),
        ("apostrophe", r"\w['’]|['’]\w"),
        ("number", r"\d"),
        ("hyphen", r"\w-\w"),
        ("period", r"\w\."),
        ("slash or ampersand", r"\w[/&]"),
        ("run of punctuation", r"^\W+$"),
        ("fused words", r"^\w+$"),
    ],
    "sentences": [  # by the text before the boundary
        ("line break", r"\n\s*$"),
        ("ellipsis", r"(\.\s?\.|…)\W*$"),
        ("quote or bracket", r"[.!?][\"'”’)\]]+\s*$"),
        ("abbreviation or initial", r"\b(\w\.\w|[A-Z][a-z]{0,3}|etc|vs|al)\.\s*$"),
        ("number", r"\d[.)]\s*$"),
        ("question or exclamation mark", r"[!?]\s*$"),
        ("period", r"\.\s*$"),
        ("no final punctuation", r""),
    ],
}


class _Case(NamedTuple):
    kind: str
    span: Span
    pieces: tuple[tuple[str, ...], ...]  # each tool's version of the span


def clipped(text: str, longest: int = _MAX_LENGTH) -> str:
    return text if len(text) <= longest else f"{text[: longest // 2]}…{text[-longest // 2 :]}"


def in_context(text: str, span: Span) -> dict[str, str]:
    start, end = span
    before, after = text[max(0, start - CONTEXT) : start], text[end : end + CONTEXT]
    if start > CONTEXT:
        before = "…" + re.sub(r"^\S{1,15}(?=\s)", "", before)
    if end + CONTEXT < len(text):
        after = re.sub(r"(?<=\s)\S{1,15}$", "", after) + "…"
    return {"before": before, "text": clipped(text[start:end]), "after": after}


def _kind(task: str, text: str) -> str:
    return next((kind for kind, pattern in _KINDS[task] if re.search(pattern, text)), "other")


def _word_cases(text: str, answers: list[Answer]) -> Iterator[_Case]:
    regions: list[Span] = []
    for start, end in sorted(set().union(*answers) - set(answers[0]).intersection(*answers)):
        if regions and start < regions[-1][1]:
            start, end = regions[-1][0], max(end, regions.pop()[1])
        regions.append((start, end))
    ordered = [sorted(answer) for answer in answers] if regions else []
    for start, end in regions:
        within = (
            spans[bisect_left(spans, (start,)) : bisect_left(spans, (end,))] for spans in ordered
        )
        pieces = tuple(
            tuple(clipped(text[a:b]) for a, b in spans[:_MAX_PIECES]) for spans in within
        )
        yield _Case(_kind("words", clipped(text[start:end])), (start, end), pieces)


def _sentence_cases(text: str, answers: list[Answer]) -> Iterator[_Case]:
    starts = [{start for start, _ in sorted(answer)[1:]} for answer in answers]
    shared, every = set.intersection(*starts), [0, *sorted(set().union(*starts)), len(text)]
    for before, at, after in zip(every, every[1:], every[2:]):
        if at in shared:
            continue
        # Only as far as the next boundary of any tool, so that a piece hides none.
        around = in_context(text[before:after], (at - before, at - before))
        left, right = around["before"], around["after"].strip()
        pieces = tuple((left.strip(), right) if at in cuts else (left + right,) for cuts in starts)
        yield _Case(_kind("sentences", text[max(0, at - CONTEXT) : at]), (at, at), pieces)


def _label_cases(task: str, text: str, answers: list[Answer]) -> Iterator[_Case]:
    """Labels are compared where the tools agree on the word. A speller labels only its changes."""
    spans = set().union(*answers) if task == "spelling" else set(answers[0]).intersection(*answers)
    for span in sorted(spans):
        typed = text[slice(*span)].lower()
        labels = [answer.get(span, typed) for answer in answers]
        if len(set(labels) - {UNLABELLED}) > 1:  # Gold data has no label for a word such as "du".
            yield _Case(
                _label_kind(task, typed, labels), span, tuple((clipped(x),) for x in labels)
            )


def _label_kind(task: str, typed: str, labels: list[str]) -> str:
    if task == "tags":  # ours, and the first that differs
        return " or ".join(sorted(list(dict.fromkeys(labels))[:2]))
    lowered = [label.lower() for label in labels]
    if task == "spelling":
        if typed not in lowered:
            return "corrected differently"
        return (
            "changed by others, not by us" if lowered[0] == typed else "changed by us, not by all"
        )
    if len(set(lowered)) == 1:
        return "case alone"
    if not typed.isalpha():
        return "clitic, number or punctuation"
    ending = re.search(r"(?<=...)(ing|ed|est|er|ly|ion|ness|ment|al|s|y|e)$", typed)
    return f"words in -{ending[1]}" if ending else "other words"


def disagreements(
    task: str, texts: list[str], answers: dict[str, list[Answer]], most: int
) -> list[dict[str, Any]]:
    """The kinds, the commonest first, each with its `most` commonest cases."""
    counts: defaultdict[str, Counter[Any]] = defaultdict(Counter)
    firsts: dict[Any, tuple[int, Span]] = {}
    for number, (text, *given) in enumerate(zip(texts, *answers.values())):
        finder = {"words": _word_cases, "sentences": _sentence_cases}.get(task)
        for kind, span, pieces in (
            finder(text, given) if finder else _label_cases(task, text, given)
        ):
            key = clipped(text[slice(*span)]), pieces
            counts[kind][key] += 1
            firsts.setdefault(key, (number, span))
    kinds = []
    for kind, cases in sorted(counts.items(), key=lambda item: -item[1].total()):
        examples = []
        for key, count in cases.most_common(most):
            number, span = firsts[key]
            rows = defaultdict(list)
            for name, pieces in zip(answers, key[1]):
                rows[pieces].append(name)
            examples.append(
                {"count": count, "text_number": number, "start": span[0], "end": span[1]}
                | in_context(texts[number], span)
                | {
                    "rows": [
                        {"tools": names, "pieces": list(pieces)} for pieces, names in rows.items()
                    ]
                }
            )
        kinds.append(
            {"kind": kind, "count": cases.total(), "distinct": len(cases), "examples": examples}
        )
    return kinds


def agreement(task: str, texts: list[str], ours: list[Answer], theirs: list[Answer]) -> float:
    """The F1 of one tool's answers against the other's. For spelling, the share of words alike."""
    if task == "spelling":
        differing = sum(
            len({span for span, _ in a.items() ^ b.items()}) for a, b in zip(ours, theirs)
        )
        return 1 - differing / max(1, differing, sum(len(text.split()) for text in texts))
    shared = sum(len(a.items() & b.items()) for a, b in zip(ours, theirs))
    total = sum(map(len, ours)) + sum(map(len, theirs))
    return 2 * shared / total if total else 1.0


def conflations(
    texts: list[str], answers: dict[str, list[Answer]], most: int
) -> Iterator[dict[str, Any]]:
    """For our stemmer and each other: the words that one merges and the other keeps apart."""
    stems = {
        name: {
            text[a:b].lower(): stem
            for text, found in zip(texts, given)
            for (a, b), stem in found.items()
        }
        for name, given in answers.items()
    }
    ours, *others = stems
    for pair in ((ours, other) for other in others):
        for merger, keeper in pairwise([*pair, ours]):
            classes: defaultdict[str, defaultdict[str, list[str]]] = defaultdict(
                lambda: defaultdict(list)
            )
            for word, stem in stems[merger].items():
                classes[stem][stems[keeper][word]].append(word)
            split = sorted((c for c in classes.values() if len(c) > 1), key=len, reverse=True)
            groups = [[clipped(words[0], 40) for words in c.values()][:8] for c in split[:most]]
            yield {
                "merged_by": merger,
                "kept_apart_by": keeper,
                "count": len(split),
                "groups": groups,
            }

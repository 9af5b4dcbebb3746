"""What the table and the page both say of a task."""

from collections.abc import Iterator
from typing import Any

from .tools import OURS

_MIN_CHARACTERS = 20_000  # A shorter text is not timed well enough to compare speeds.
_MAX_TIE_RATIO = 1.2  # One pass is timed, so a smaller ratio of speeds may be noise.
_KINDS_NAMED = 3
_NO_OTHER_TOOL = "No other tool was available."


def tool_rows(found: dict[str, Any]) -> list[dict[str, Any]]:
    """Each tool's speed, agreement and scores in one mapping."""
    rows: dict[str, dict[str, Any]] = {}
    for part in ("speed", "agreement", "scores"):
        for row in found.get(part, ()):
            rows.setdefault(row["tool"], {}).update(row)
    return list(rows.values())


def speed_text(characters_per_second: float) -> str:
    millions = characters_per_second / 1e6
    if millions >= 100:
        return f"{millions:,.0f}"
    return f"{millions:.2g}" if millions < 1 else f"{millions:.1f}"


def lead_text(row: dict[str, Any]) -> str:
    if "difference" not in row:
        return ""
    low, high = row["interval"]
    return f"{100 * row['difference']:+.2f} ({100 * low:+.2f} to {100 * high:+.2f})"


def disagreement_text(found: dict[str, Any]) -> str:
    """Says in how many places the tools disagree, and over what."""
    if len(found["speed"]) == 1:
        return _NO_OTHER_TOOL
    kinds = found["disagreements"]
    if not (total := sum(kind["count"] for kind in kinds)):
        return "The tools agree everywhere."
    named = ", ".join(f"{kind['kind']} ({kind['count']:,})" for kind in kinds[:_KINDS_NAMED])
    which = "The commonest kinds" if len(kinds) > _KINDS_NAMED else "By kind"
    return f"The tools disagree in {total:,} place{'s' * (total != 1)}. {which}: {named}."


def verdicts(found: dict[str, Any]) -> Iterator[str]:
    """Plain statements of who leads in accuracy and then in speed, each with our losses first."""
    ours, *others = tool_rows(found)
    if not others:
        yield _NO_OTHER_TOOL
        return
    if "scores" in found:
        yield from _accuracy_verdicts(others)
    if ours["seconds"] * ours["characters_per_second"] >= _MIN_CHARACTERS:
        yield from _speed_verdicts(ours, others)
    else:
        yield f"The text is too short to compare speeds: that needs {_MIN_CHARACTERS:,} characters."


def _accuracy_verdicts(others: list[dict[str, Any]]) -> Iterator[str]:
    for row in others:
        if row["difference"] < 0:
            yield f"{row['tool']} is more accurate than {OURS}, {_by(row)}."
    closest = min(others, key=lambda row: row["difference"])
    if closest["difference"] > 0:
        yield f"{OURS} is the most accurate: ahead of {closest['tool']} {_by(closest)}."
    elif closest["difference"] == 0:
        yield f"{OURS} and {closest['tool']} tie for accuracy."


def _speed_verdicts(ours: dict[str, Any], others: list[dict[str, Any]]) -> Iterator[str]:
    near = [row for row in others if row["seconds"] < _MAX_TIE_RATIO * ours["seconds"]]
    for row in sorted(near, key=lambda row: row["seconds"]):
        if _MAX_TIE_RATIO * row["seconds"] <= ours["seconds"]:
            yield f"{row['tool']} is faster than {OURS}: {_times(row, ours)} its speed."
        else:
            yield f"{OURS} and {row['tool']} tie for speed."
    if not near:
        fastest = min(others, key=lambda row: row["seconds"])
        yield f"{OURS} is the fastest: {_times(ours, fastest)} the speed of {fastest['tool']}."


def _by(row: dict[str, Any]) -> str:
    low, high = row["interval"]
    return f"by {100 * abs(row['difference']):.2f} F1" + ", which may be chance" * (
        low <= 0 <= high
    )


def _times(fast: dict[str, Any], slow: dict[str, Any]) -> str:
    about = "roughly " * (fast["seconds"] < 0.001)  # too short a run to time well
    return f"{about}{slow['seconds'] / max(fast['seconds'], 1e-9):.1f} times"


def error_title(task: str, kind: str) -> str:
    if task == "stems":
        return (
            "merged, with different lemmas"
            if kind == "false_positives"
            else "kept apart, with one lemma"
        )
    return kind.replace("_", " ")

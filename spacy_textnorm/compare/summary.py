"""What the table and the page both say of a task."""

from collections.abc import Iterator
from typing import Any

from .tools import OURS

_MIN_CHARACTERS = 20_000  # characters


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


def verdicts(found: dict[str, Any]) -> Iterator[str]:
    """Plain statements of who leads, our losses first."""
    ours, *others = tool_rows(found)
    if not others:
        yield "No other tool was available."
        return
    is_timed = ours["seconds"] * ours["characters_per_second"] >= _MIN_CHARACTERS
    for row in others:
        if row.get("difference", 0) < 0:
            yield f"{row['tool']} is more accurate than {OURS}, {_by(row)}."
        if is_timed and row["seconds"] < ours["seconds"]:
            yield f"{row['tool']} is faster than {OURS}: {_times(row, ours)} its speed."
    closest = min(others, key=lambda row: row.get("difference", 0))
    if closest.get("difference", -1) > 0:
        yield f"{OURS} is the most accurate: ahead of {closest['tool']} {_by(closest)}."
    fastest = min(others, key=lambda row: row["seconds"])
    if not is_timed:
        yield f"The text is too short to compare speeds: that needs {_MIN_CHARACTERS:,} characters."
    elif ours["seconds"] <= fastest["seconds"]:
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

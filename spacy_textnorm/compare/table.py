"""The report as text for a terminal."""

from collections.abc import Iterator
from typing import Any

from .._support.terminal import padded, printable, shown, width_of
from .summary import disagreement_text, error_title, lead_text, speed_text, tool_rows, verdicts

_KINDS, _CASES = 6, 2


def as_table(data: dict[str, Any]) -> str:
    source = f" of {shown(data['gold'])}" if data["gold"] else ""
    texts = f"{data['texts']:,} text{'s' * (data['texts'] != 1)}"
    lines = [f"{data['characters']:,} characters in {texts}{source}"]
    lines += _with_gold(data) if data["gold"] else _without_gold(data)
    if data["missing"]:
        lines += ["", "NOT COMPARED", ""]
    for item in data["missing"]:
        lines.append(f"{item['tool']} ({item['task']}): {shown(item['reason'])}")
        lines += [f"    get it with: {item['get']}"] * bool(item["get"])
    notes = [*data["left_out"], "This table shows the commonest cases; html and json have more."]
    return "\n".join([*lines, "", *notes, ""])


def _with_gold(data: dict[str, Any]) -> Iterator[str]:
    for task in data["tasks"]:
        yield from _scores_section(task.upper(), data[task])
        yield from _details(task, data[task])


def _without_gold(data: dict[str, Any]) -> Iterator[str]:
    """Nothing says which tool is right, so the disagreements come first, for the user to judge."""
    for task in data["tasks"]:
        yield from ("", task.upper(), "", printable(disagreement_text(data[task])))
        yield from _details(task, data[task])
    for task in data["tasks"]:
        yield from _scores_section(f"AGREEMENT AND SPEED: {task}", data[task])


def _scores_section(title: str, found: dict[str, Any]) -> list[str]:
    return ["", title, "", *_figures(found), "", *verdicts(found)]


def _figures(found: dict[str, Any]) -> Iterator[str]:
    rows = tool_rows(found)
    names = {
        "precision": "P",
        "recall": "R",
        "f1": "F1",
        "accuracy": "exact",
        "errors_removed": "errors removed",
    }
    columns = {key: name for key, name in names.items() if key in rows[0]} | {"rate": "agrees"}
    table = [["tool", *columns.values(), "M chars/s", *["our lead (95%)"] * ("f1" in rows[0])]]
    for row in rows:
        shares = (f"{100 * row[key]:.2f}" if key in row else "" for key in columns)
        table.append(
            [shown(row["tool"]), *shares, speed_text(row["characters_per_second"]), lead_text(row)]
        )
    widths = [max(map(width_of, column)) for column in zip(*table)]
    for cells in table:
        yield "  ".join(
            padded(c, w, right=i > 0) for i, (c, w) in enumerate(zip(cells, widths))
        ).rstrip()


def _inline(text: str) -> str:
    return printable(text.replace("\n", "↵"))


def _quoted(case: dict[str, Any]) -> str:
    return _inline(f"{case['before'][-25:]}[{case['text']}]{case['after'][:25]}")


def _details(task: str, found: dict[str, Any]) -> Iterator[str]:
    for kind in found["disagreements"][:_KINDS]:
        yield f"\n  {kind['kind']}: {kind['count']:,}"
        for case in kind["examples"][:_CASES]:
            yield f"    {_quoted(case)}" + f"  ×{case['count']}" * (case["count"] > 1)
            for row in case["rows"]:
                pieces, tools = " | ".join(row["pieces"]), ", ".join(row["tools"])
                yield f"      {_inline(pieces):24}  {shown(tools)}"
    for item in found.get("conflations", ()):
        if item["count"]:
            yield "\n  {merged_by} merges, and {kept_apart_by} keeps apart: {count:,}".format(
                **item
            )
            yield from (f"    {', '.join(group)}" for group in item["groups"][:_CASES])
    for errors in found.get("errors", ()):
        yield ""
        for kind in ("false_positives", "false_negatives"):
            yield f"  {errors['tool']}, {error_title(task, kind)}: {errors[kind]['count']:,}"
            for case in errors[kind]["examples"][:_CASES]:
                yield f"    {_quoted(case)}" + f" → {_inline(case['label'])}" * bool(case["label"])

"""A regular pattern's minimal finite automaton, as Graphviz DOT."""

import multiprocessing
import re
from collections import defaultdict

from ..userpattern import PatternError

SECONDS = 20
_NOT_REGULAR = re.compile(r"\\[1-9bBAZgkpP]|\(\?(?!:)|\^|\$")


def automaton_dot(pattern: str) -> str:
    """Returns the automaton that accepts exactly the strings that the pattern fully matches."""
    try:
        import greenery  # noqa: F401
    except ImportError:
        raise ValueError(
            "drawing an automaton needs greenery: install the automata extra"
        ) from None
    core = re.sub(r"^\^|(?<!\\)\$$", "", pattern)
    outside_classes = re.sub(r"\\[^1-9bBAZgkpP]|\[(?:\\.|[^\]\\])*\]", "x", core)
    if found := _NOT_REGULAR.search(outside_classes):
        raise PatternError(
            f"/{pattern}/ has no automaton here: {found[0]!r} begins a back-reference, an anchor, "
            "a look-around, a flag or a Unicode property"
        )
    # The number of states can grow exponentially, so the work runs in a process that we can kill.
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        try:
            return pool.apply_async(_dot, [core]).get(SECONDS)
        except multiprocessing.TimeoutError:
            raise PatternError(
                f"/{pattern}/ has too many states to draw in {SECONDS} seconds"
            ) from None


def _dot(pattern: str) -> str:
    from greenery import parse

    try:
        machine = parse(pattern).to_fsm().reduce()
    except Exception as error:  # The exceptions of greenery cannot be pickled.
        raise PatternError(f"/{pattern}/ cannot be read as a regular expression: {error}") from None
    live = sorted(
        state for state in machine.states if machine.islive(state) or state == machine.initial
    )
    name = {state: f"q{number}" for number, state in enumerate(live)}
    lines = [
        "digraph {",
        "  rankdir=LR",
        "  start [shape=point]",
        f"  start -> {name[machine.initial]}",
    ]
    for state in live:
        lines.append(f"  {name[state]} [shape={'double' * (state in machine.finals)}circle]")
        labels = defaultdict(list)
        for symbols, target in machine.map[state].items():
            if target in name:
                labels[target].append(symbols)
        for target, classes in sorted(labels.items()):
            union = classes[0]
            for other in classes[1:]:
                union |= other
            label = str(union).replace("\\", "\\\\").replace('"', '\\"').replace("&", "&amp;")
            lines.append(f'  {name[state]} -> {name[target]} [label="{label}"]')
    return "\n".join([*lines, "}", ""])

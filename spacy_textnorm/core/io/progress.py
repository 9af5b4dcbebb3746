"""A progress bar on standard error."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager


@contextmanager
def progress_bar(
    label: str, total: int | None, shown: bool | None = None
) -> Iterator[Callable[..., None]]:
    """Yields a function that advances the bar or, given two arguments, sets its position.

    By default the bar is shown only on a terminal.
    """
    if not (sys.stderr.isatty() if shown is None else shown):
        yield lambda done, of=None: None
        return
    from rich.console import Console
    from rich.progress import Progress

    console = Console(stderr=True)
    with Progress(
        console=console, transient=console.is_terminal, redirect_stdout=False, redirect_stderr=False
    ) as bar:
        task = bar.add_task(label, total=total)

        def update(done: int, of: int | None = None) -> None:
            if of is None:
                bar.advance(task, done)
            else:
                bar.update(task, completed=done, total=of)

        yield update

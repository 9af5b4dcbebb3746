"""The `textnorm` command. Each command's module parses arguments and prints, nothing else."""

import io
import os
import signal
import sys
import warnings
from types import FrameType
from typing import Any

from .._support.terminal import without_controls
from ..core.io.writing import open_named
from .checking import check_files, only_files_to_check
from .exits import quiet


def main() -> None:
    """Exits with 1 for bad input, 2 for bad usage, and 128 plus a stopping signal's number."""
    signal.signal(signal.SIGTERM, _terminate)
    if sys.platform != "win32" and signal.getsignal(signal.SIGHUP) != signal.SIG_IGN:  # as by nohup
        signal.signal(signal.SIGHUP, _terminate)
    _prepare_output()
    warnings.showwarning = _show_warning
    try:
        _run_command()
    except KeyboardInterrupt:
        sys.exit(130)
    except MemoryError:
        advice = "cut very long records, as --chunk does, or use fewer --workers"
        _say(f"out of memory: {advice}")
        sys.exit(1)
    except (ValueError, OSError) as error:
        _say(_described(error))
        _drop_unwritable_output()
        sys.exit(1)
    except SystemExit as stop:
        if stop.code == 141:
            _drop_unwritable_output()
        raise


def _run_command() -> None:
    if (files := only_files_to_check(sys.argv[1:])) is not None:
        return quiet(check_files)(files=files, flags={})
    from .app import app

    app(windows_expand_args=False)  # a pattern is no glob, and the reader expands real ones


def _prepare_output() -> None:
    """Makes standard output UTF-8 with line feeds on any system, and has its errors name it."""
    if not isinstance(sys.stdout, io.TextIOWrapper):
        return
    sys.stdout.reconfigure(encoding="utf-8", newline="\n")
    if sys.stdout is sys.__stdout__ and not sys.stdout.isatty():
        file = open_named(sys.stdout.fileno(), "wb", "standard output")
        by_line = sys.stdout.write_through
        sys.stdout = io.TextIOWrapper(file, "utf-8", newline="\n", line_buffering=by_line)


def _say(message: str) -> None:
    print(without_controls(f"textnorm: {message}"), file=sys.stderr)


def _show_warning(message: Warning | str, *place: Any, **more: Any) -> None:
    """Prints a warning without the line of our source that gave it."""
    _say(str(message))


def _terminate(number: int, frame: FrameType | None) -> None:
    sys.exit(128 + number)  # unwinds, so that unfinished files are removed


def _described(error: Exception) -> str:
    if isinstance(error, OSError) and error.strerror:
        return f"{error.filename}: {error.strerror}" if error.filename else error.strerror
    return str(error).strip()


def _drop_unwritable_output() -> None:
    """Otherwise Python would try again as it exits, and print a traceback."""
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())

"""The `textnorm` command. Each command's module parses arguments and prints, nothing else."""

import io
import os
import signal
import sys
from types import FrameType


def main() -> None:
    """Exits with 1 for bad input, 2 for bad usage, and 128 plus a stopping signal's number."""
    signal.signal(signal.SIGTERM, _terminate)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8")  # like the files written, whatever the locale
    try:
        from .app import app

        app(windows_expand_args=False)  # a pattern is no glob, and the reader expands real ones
    except KeyboardInterrupt:
        sys.exit(130)
    except MemoryError:
        advice = "cut very long records, as --chunk does, or use fewer --workers"
        print(f"textnorm: out of memory: {advice}", file=sys.stderr)
        sys.exit(1)
    except (ValueError, OSError) as error:
        print(f"textnorm: {_described(error)}", file=sys.stderr)
        _drop_unwritable_output()
        sys.exit(1)
    except SystemExit as stop:
        if stop.code == 141:
            _drop_unwritable_output()
        raise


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

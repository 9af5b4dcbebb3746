"""The exit codes of a command that is cut short."""

import sys
from collections.abc import Callable
from functools import wraps
from typing import Any


def quiet(command: Callable[..., None]) -> Callable[..., None]:
    """Gives a closed pipe and Ctrl-C the exit codes that a shell expects."""

    @wraps(command)
    def wrapped(**options: Any) -> None:
        try:
            command(**options)
            sys.stdout.flush()
        except BrokenPipeError:
            sys.exit(141)
        except KeyboardInterrupt:
            sys.exit(130)

    return wrapped

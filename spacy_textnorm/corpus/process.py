"""How this process should start, and how it may start others."""

import atexit
import gc
import os
from collections.abc import Iterator
from contextlib import contextmanager

# With Python's own threshold, each long list of tokens would be searched for cycles many times.
_OBJECTS_BETWEEN_COLLECTIONS = 20_000


@contextmanager
def starting_up() -> Iterator[None]:
    """Speeds up the imports and the loading of a command that multiplies no large matrices.

    NumPy's threads would spin for a tenth of a second, and would keep `can_fork` false. What is
    made in here lives until the exit, so the garbage collector need never look at it.
    """
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    atexit.register(gc.freeze)  # Python would search all the caches for cycles as it exits.
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
        gc.enable()


def can_fork() -> bool:
    """Whether a worker can be a copy of this process, and so start at once.

    That is safe only on Linux, and only with one thread: a lock that another held would stay held.
    """
    try:
        return len(os.listdir("/proc/self/task")) == 1
    except OSError:
        return False

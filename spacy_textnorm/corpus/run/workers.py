"""An ordered map over other processes.

Each worker has a pipe of its own, so the death of either end is seen at once. The standard process
pool shares its pipes, and can wait for ever on a worker that was killed in the middle of a message.
"""

import multiprocessing
import os
import pickle
import signal
import socket
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager, suppress
from itertools import chain, islice
from queue import SimpleQueue
from types import SimpleNamespace
from typing import Any, TypeVar

from ..process import can_fork

Item = TypeVar("Item")
Result = TypeVar("Result")
_AHEAD = 3  # items read ahead, for each worker
_PIPE_BYTES = 1 << 20


class _Pipe:
    """Sends objects through a socket. Unlike the standard Pipe, it never copies long bytes."""

    def __init__(self, end: socket.socket) -> None:
        with suppress(OSError):  # Some systems allow less, and that only costs time.
            end.setsockopt(socket.SOL_SOCKET, socket.SO_SNDBUF, _PIPE_BYTES)
        self._end, self._reader = end, end.makefile("rb")

    def send(self, item: object) -> None:
        pickle.dump(item, SimpleNamespace(write=self._end.sendall), pickle.HIGHEST_PROTOCOL)

    def recv(self) -> Any:
        try:
            return pickle.load(self._reader)
        except pickle.UnpicklingError:  # The other process died in the middle of a message.
            raise EOFError from None

    def close(self) -> None:
        self._reader.close()
        self._end.close()


class _Worker:
    def __init__(self, work: Callable[[Any], Any], is_forked: bool) -> None:
        context: Any = multiprocessing.get_context("fork" if is_forked else "spawn")
        ours, theirs = socket.socketpair()
        self._pipe = _Pipe(ours)
        self.process = context.Process(target=_serve, args=(work, theirs), daemon=True)
        with theirs:
            self.process.start()

    def do(self, item: object) -> Any:
        try:
            self._pipe.send(item)
            result = self._pipe.recv()
        except (EOFError, OSError):
            raise OSError(
                "a worker was killed, perhaps for want of memory: try fewer --workers"
            ) from None
        if isinstance(result, Exception):
            raise result
        return result

    def close(self) -> None:
        self._pipe.close()


def _serve(work: Callable[[Any], Any], end: socket.socket) -> None:
    pipe = _Pipe(end)
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with_parent, daemon=True).start()
    with suppress(EOFError, OSError):  # the parent has gone
        while True:
            item = pipe.recv()
            try:
                result = work(item)
            except Exception as error:
                result = error
            pipe.send(result)


def _end_with_parent() -> None:
    """A parent that is killed cannot end its workers, and a busy one is not reading its pipe."""
    if (parent := multiprocessing.parent_process()) is not None:
        parent.join()
        os._exit(1)


def in_workers(
    work: Callable[[Item], Result], items: Iterable[Item], most: int
) -> Iterator[Result]:
    workers: list[_Worker] = []
    idle: SimpleQueue[_Worker] = SimpleQueue()
    pending: deque[Future[Result]] = deque()
    threads = ThreadPoolExecutor(most)

    def hand_over(item: Item) -> Result:
        worker = idle.get()
        try:
            return worker.do(item)
        finally:
            idle.put(worker)

    items = iter(items)
    first, is_forked = list(islice(items, most)), can_fork()
    try:
        with _interrupts_held(is_forked):
            for _ in first:  # All are started before any thread is.
                workers.append(_Worker(work, is_forked))
                idle.put(workers[-1])
        for item in chain(first, items):
            with _interrupts_held(is_forked):
                pending.append(threads.submit(hand_over, item))
            if len(pending) > _AHEAD * most:
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()
    finally:
        for worker in workers:
            worker.process.kill()
            worker.process.join()
        threads.shutdown(cancel_futures=True)
        for worker in workers:
            worker.close()


@contextmanager
def _interrupts_held(is_forked: bool) -> Iterator[None]:
    """A worker started in here never sees Ctrl-C, even while it imports: the parent ends it."""
    if sys.platform == "win32":
        yield
        return
    if not is_forked:
        from multiprocessing import resource_tracker

        resource_tracker.ensure_running()  # its own start would lift the block
    before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)

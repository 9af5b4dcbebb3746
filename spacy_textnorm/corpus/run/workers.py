"""An ordered map over other processes.

Each worker has a pipe of its own, so the death of either end is seen at once. The standard process
pool shares its pipes, and can wait for ever on a worker that was killed in the middle of a message.
"""

import multiprocessing
import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager, suppress
from multiprocessing import resource_tracker
from queue import SimpleQueue
from typing import Any, TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")
_AHEAD = 3  # items read ahead, for each worker


class _Worker:
    def __init__(self, work: Callable[[Any], Any]) -> None:
        context = multiprocessing.get_context("spawn")
        self._pipe, theirs = context.Pipe()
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


def _serve(work: Callable[[Any], Any], pipe: Any) -> None:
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

    try:
        for item in items:
            with _interrupts_held():
                if len(workers) < most:
                    workers.append(_Worker(work))
                    idle.put(workers[-1])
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


@contextmanager
def _interrupts_held() -> Iterator[None]:
    """A worker started in here never sees Ctrl-C, even while it imports: the parent ends it."""
    if sys.platform == "win32":
        yield
        return
    resource_tracker.ensure_running()  # its own start would lift the block
    before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)

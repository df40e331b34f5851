"""A pool of local processes in which a worker that dies or hangs costs one item.

The standard library's pools cannot do this: one dead worker breaks them, and none stops a single task.
"""

import multiprocessing
import os
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from multiprocessing.connection import Connection, wait
from typing import Any

from .workers import DIED, Item, Lost, Result, guarded, out_of_time

_AHEAD = 8
"""Items per worker that may be finished before an earlier one is."""


def _serve(function: Callable[[Any], Any], connection: Connection, parent: int) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the parent, which ends the workers.
    threading.Thread(target=_end_with_parent, args=(parent,), daemon=True).start()
    while True:
        try:
            item = connection.recv()
        except EOFError:
            return
        sent = guarded(connection.send, guarded(function, item))
        if isinstance(sent, Lost):  # The result cannot be pickled.
            connection.send(sent)


def _end_with_parent(parent: int) -> None:
    while os.getppid() == parent:
        time.sleep(0.5)
    os._exit(1)


@contextmanager
def _ctrl_c_held_back() -> Iterator[None]:
    """A worker inherits this, and so prints no traceback before it has come to ignore the signal."""
    if sys.platform == "win32":
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


class _Worker:
    def __init__(self, function: Callable[[Any], Any]) -> None:
        # A fork starts at once and needs no `__main__` guard in the caller, but is not safe beside other threads.
        can_fork = sys.platform == "linux" and threading.active_count() == 1
        context: Any = multiprocessing.get_context("fork" if can_fork else "spawn")
        self.connection, far_end = context.Pipe()
        # The worker cannot ask who its parent is: one that was killed meanwhile has already been replaced.
        self._process = context.Process(target=_serve, args=(function, far_end, os.getpid()), daemon=True)
        with _ctrl_c_held_back():
            self._process.start()
        far_end.close()
        self.index = 0
        self.started = 0.0

    def is_alive(self) -> bool:
        return bool(self._process.is_alive())

    def stop(self) -> None:
        self._process.kill()
        self._process.join()
        self.connection.close()


def map_in_processes(
    function: Callable[[Item], Result], items: Iterable[Item], jobs: int, seconds: float | None
) -> Iterator[Result | Lost]:
    waiting = enumerate(items)
    idle: list[_Worker] = []
    busy: list[_Worker] = []
    finished: dict[int, Result | Lost] = {}
    turn = 0
    try:
        while True:
            while len(busy) < jobs and len(finished) < _AHEAD * jobs and (task := next(waiting, None)):
                worker = _living(idle) or _Worker(function)
                busy.append(worker)
                worker.index, worker.started = task[0], time.monotonic()
                try:
                    worker.connection.send(task[1])
                except OSError:
                    continue  # It died; waiting for its answer finds that out.
            if not busy:
                return
            for worker, result in _collect(busy, seconds):
                busy.remove(worker)
                finished[worker.index] = result
                if isinstance(result, Lost) and result in (DIED, out_of_time(seconds or 0)):
                    worker.stop()
                else:
                    idle.append(worker)
            while turn in finished:
                yield finished.pop(turn)
                turn += 1
    finally:
        for worker in idle + busy:
            worker.stop()


def _living(idle: list[_Worker]) -> _Worker | None:
    """A worker that died while it had nothing to do must cost no item."""
    while idle:
        worker = idle.pop()
        if worker.is_alive():
            return worker
        worker.stop()
    return None


def _collect(busy: list[_Worker], seconds: float | None) -> list[tuple[_Worker, Any]]:
    timeout = max(0, min(worker.started for worker in busy) + seconds - time.monotonic()) if seconds else None
    ready = wait([worker.connection for worker in busy], timeout)
    results: list[tuple[_Worker, Any]] = []
    for worker in busy:
        if worker.connection in ready:
            try:
                results.append((worker, worker.connection.recv()))
            except (EOFError, OSError):
                results.append((worker, DIED))
        elif seconds and time.monotonic() - worker.started >= seconds:
            results.append((worker, out_of_time(seconds)))
    return results

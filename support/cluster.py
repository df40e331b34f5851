"""Runs items on a Dask cluster. Dask gives the work of a worker that stops to another."""

import warnings
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any

from .errors import TarifwerkError
from .workers import DIED, Item, Lost, Result, guarded, out_of_time

_AHEAD = 4
"""Items per thread of the cluster that are submitted before their turn."""
_CONNECT_SECONDS = 10
_WAIT_FOR_WORKER_SECONDS = 60


def map_on_cluster(
    function: Callable[[Item], Result], items: Iterable[Item], address: str, seconds: float | None
) -> Iterator[Result | Lost]:
    try:
        from distributed import Client
    except ImportError:
        raise TarifwerkError('--scheduler needs Dask: run pip install ".[dask]" in the checkout') from None
    try:
        client: Any = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)  # type: ignore[no-untyped-call]
    except (OSError, ValueError) as error:
        raise TarifwerkError(f"no Dask scheduler answers at {address} ({error})") from None
    with client:
        try:
            client.wait_for_workers(1, timeout=_WAIT_FOR_WORKER_SECONDS)
        except TimeoutError:
            raise TarifwerkError(f"the Dask scheduler at {address} has no workers") from None
        window = _AHEAD * max(2, sum(client.nthreads().values()))
        task = partial(guarded, function)
        futures: deque[Any] = deque()
        for item in items:
            futures.append(_submit(client, partial(task, item)))
            if len(futures) >= window:
                yield _result(futures.popleft(), seconds)
        while futures:
            yield _result(futures.popleft(), seconds)


@contextmanager
def _cluster_faults() -> Iterator[None]:
    try:
        yield
    except Exception as error:  # Dask has many ways to say that the scheduler is gone.
        raise TarifwerkError(f"the Dask cluster failed ({type(error).__name__}: {error})") from None


def _submit(client: Any, task: Callable[[], object]) -> Any:
    """With the item inside the task, Dask leaves it as it is instead of searching it for further tasks."""
    with _cluster_faults(), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Sending large graph")  # Items carry their data on purpose.
        return client.submit(task, pure=False)


def _result(future: Any, seconds: float | None) -> Any:
    from distributed import KilledWorker

    with _cluster_faults():
        try:
            return future.result(timeout=seconds)
        except KilledWorker:
            return DIED
        except TimeoutError:
            future.cancel()
            return out_of_time(seconds or 0)

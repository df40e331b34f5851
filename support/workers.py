"""One way to run a function over many items: on this machine's cores, or on a Dask cluster."""

import os
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import TypeVar

from .errors import TarifwerkError

Item = TypeVar("Item")
Result = TypeVar("Result")


@dataclass(frozen=True)
class Lost:
    """Stands for the result of an item whose worker died, ran out of time, or met a fault."""

    cause: str


@dataclass(frozen=True)
class Workers:
    jobs: int | None = None
    """Local processes; by default one for each core."""
    scheduler: str | None = None
    """The address of a Dask scheduler, to be used instead."""
    seconds: float | None = None
    """The time that one item may take. With a limit, even a single job runs in a process of its own."""

    def map(self, function: Callable[[Item], Result], items: Iterable[Item]) -> Iterator[Result | Lost]:
        """The results in the order of the items, of which only a few are taken ahead.

        `function` and the items are pickled. They carry data and no paths, since a cluster shares no disk.
        """
        if self.scheduler:
            from .cluster import map_on_cluster

            return map_on_cluster(function, items, self.scheduler, self.seconds)
        jobs = self.jobs or core_count()
        if jobs == 1 and self.seconds is None:
            return (guarded(function, item) for item in items)
        from .processes import map_in_processes

        return map_in_processes(function, items, jobs, self.seconds)


def core_count() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def guarded(function: Callable[[Item], Result], item: Item) -> Result | Lost:
    try:
        return function(item)
    except TarifwerkError as error:
        return Lost(getattr(error, "cause", str(error)))
    except MemoryError:
        return Lost("it needs more memory than there is")
    except Exception as error:  # A fault of ours must cost this item only.
        return Lost(f"Tarifwerk failed on it ({type(error).__name__}: {error})")


def out_of_time(seconds: float) -> Lost:
    return Lost(f"it took longer than the limit of {seconds:g} seconds")


DIED = Lost("the process that worked on it died")

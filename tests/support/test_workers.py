import multiprocessing
import socket
import time
from functools import partial
from itertools import count, islice
from operator import call

import pytest
from dask_cluster import cluster

from tarifwerk.support import TarifwerkError
from tarifwerk.support import cluster as cluster_module
from tarifwerk.support.german import parse_day
from tarifwerk.support.workers import DIED, Lost, Workers, out_of_time

# Only what a fresh process can import may be sent to a worker, so the tasks are built from library functions.
ONE = partial(int, "1")
DYING = partial(exec, "import os; os._exit(1)")


@pytest.mark.parametrize("jobs", [1, 2])
def test_results_keep_the_order_of_the_items(jobs):
    tasks = [partial(time.sleep, 0.2), *(partial(abs, -number) for number in range(40))]
    assert list(Workers(jobs).map(call, tasks)) == [None, *range(40)]


@pytest.mark.parametrize("jobs", [1, 2])
def test_an_error_costs_one_item(jobs):
    user_error, fault, result = Workers(jobs).map(call, [partial(parse_day, "x"), partial(int, "x"), ONE])
    assert user_error.cause.startswith('"x" is not a day')
    assert "ValueError" in fault.cause
    assert result == 1


def test_a_worker_that_dies_or_hangs_costs_one_item():
    tasks = [ONE, DYING, partial(time.sleep, 600), ONE]
    assert list(Workers(2, seconds=3).map(call, tasks)) == [1, DIED, out_of_time(3), 1]


def test_a_worker_that_dies_while_idle_costs_nothing():
    before = set(multiprocessing.active_children())
    results = Workers(1, seconds=60).map(call, [ONE, ONE])
    assert next(results) == 1
    (worker,) = set(multiprocessing.active_children()) - before
    worker.kill()
    worker.join()
    assert list(results) == [1]


def test_a_result_that_cannot_be_sent_is_reported():
    (result,) = Workers(2).map(call, [partial(memoryview, b"")])
    assert isinstance(result, Lost) and "pickle" in result.cause


def test_items_are_taken_only_as_needed_and_no_process_is_left():
    before, items = set(multiprocessing.active_children()), count()
    results = Workers(2).map(abs, items)
    assert list(islice(results, 3)) == [0, 1, 2]
    results.close()
    assert next(items) < 40
    assert set(multiprocessing.active_children()) <= before


def test_an_address_without_a_scheduler_is_a_clear_error(monkeypatch):
    monkeypatch.setattr(cluster_module, "_CONNECT_SECONDS", 0.3)
    with socket.socket() as unused:
        unused.bind(("127.0.0.1", 0))
        with pytest.raises(TarifwerkError, match="no Dask scheduler answers"):
            list(Workers(scheduler=f"tcp://127.0.0.1:{unused.getsockname()[1]}").map(abs, [1]))


def test_a_cluster_keeps_order_and_reports_errors_and_the_loss_of_its_scheduler(tmp_path):
    with cluster(tmp_path) as running:
        workers = Workers(scheduler=running.address, seconds=30)
        first, fault, *rest = workers.map(call, [ONE, partial(int, "x"), *(partial(abs, n) for n in range(20))])
        assert (first, rest) == (1, list(range(20))) and "ValueError" in fault.cause
        results = workers.map(abs, range(1000))
        assert next(results) == 0
        running.scheduler.kill()
        with pytest.raises(TarifwerkError, match="the Dask cluster failed"):
            list(results)

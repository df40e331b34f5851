"""Extraction on a Dask cluster."""

from dask_cluster import cluster
from documents import SHEET

from tarifwerk.extract.running.cache import Cache
from tarifwerk.extract.running.run import run
from tarifwerk.support.workers import Workers

COUNT = 30


def test_a_cluster_gives_the_same_bytes_even_if_a_worker_is_stopped(tmp_path):
    folder = tmp_path / "documents"
    folder.mkdir()
    for number in range(COUNT):
        (folder / f"{number}.txt").write_text(SHEET.replace("2025", str(1995 + number)), "utf-8")
    local = run([folder], workers=Workers(1), cache=Cache(None)).catalogue
    assert len(local.tariffs) == COUNT

    with cluster(tmp_path) as running:

        def stop_a_worker_midway(done, total):
            if done == total // 3:
                running.workers[0].kill()

        workers = Workers(scheduler=running.address)
        result = run([folder], workers=workers, cache=Cache(None), progress=stop_a_worker_midway)
        assert running.workers[0].wait(timeout=10) != 0
    assert result.failures == []
    assert result.catalogue.model_dump_json() == local.model_dump_json()

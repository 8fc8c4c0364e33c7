"""The plugin, on a real cluster of worker processes on loopback."""

import json
import os
import time

import dask
import dask.array as da
import pytest
from distributed import Client, LocalCluster, wait
from distributed.diagnostics.plugin import SchedulerPlugin
from jobs import BLOCK, products
from support import run, write

import cutwalk
from cutwalk.ordering import planner

LOOPBACK = {"host": "127.0.0.1", "protocol": "tcp://", "dashboard_address": None}


class Gauge(SchedulerPlugin):
    def __init__(self, scheduler):
        self.tasks, self.held, self.peak, self.priorities = scheduler.tasks, {}, 0, {}

    def transition(self, key, start, finish, *args, **details):
        if finish == "processing":
            self.priorities[key] = self.tasks[key].priority
        self.held.pop(key, None)
        if finish == "memory":
            self.held[key] = self.tasks[key].nbytes
            self.peak = max(self.peak, sum(self.held.values()))


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    with dask.config.set({"distributed.scheduler.validate": True,
                          "temporary-directory": str(tmp_path_factory.mktemp("cluster"))}), \
            LocalCluster(n_workers=2, threads_per_worker=1, **LOOPBACK) as cluster:
        yield cluster


def until(condition):
    for _ in range(6000):
        if condition():
            return
        time.sleep(0.01)
    raise TimeoutError


@pytest.fixture
def client(cluster):
    scheduler = cluster.scheduler
    before = set(scheduler.plugins)
    with Client(cluster) as client:
        client.gauge = Gauge(scheduler)
        scheduler.add_plugin(client.gauge, name="gauge")
        yield client
    until(lambda: not scheduler.tasks)
    scheduler.remove_plugin("gauge")
    assert set(scheduler.plugins) == before


def neighbours(blocks=30):
    """Sizes must be learned. The workers cannot import this folder, so it names only libraries."""
    import numpy as np
    loaded = [dask.delayed(np.full)(BLOCK // 8, float(seed)) for seed in range(blocks)]
    negated = [dask.delayed(np.negative)(block) for block in loaded]
    pairs = [dask.delayed(np.dot)(*pair) for pair in zip(negated, negated[1:])]
    return [dask.delayed(sum)(pairs), dask.delayed(max)([dask.delayed(np.max)(b) for b in loaded])]


def test_a_client_holds_less_and_its_run_opens(client, capsys):
    collections = products(24, fused=True)
    expected = dask.compute(*collections, scheduler="sync")
    with cutwalk.ordered(output="run.dot") as report:
        assert dask.compute(*collections) == expected
    assert (report.ordered, report.workers, report.warning) == (1, 2, None)
    assert client.gauge.peak < 20 * BLOCK < report.modelled.peak
    ran = json.loads(run("check", "run.dot", "--json").stdout)
    assert (ran["tasks"], ran["workers"], ran["peak"]) == (report.tasks, 2, report.held.peak)


def test_several_submissions_keep_the_users_priorities(client):
    first, second = neighbours(), products(12)
    expected = dask.compute(first, second, scheduler="sync")
    with cutwalk.ordered() as report:
        futures = client.compute(first, priority=5), client.compute(second, priority=-2)
        total = client.submit(sum, futures[0])
        cancelled = client.compute(neighbours(12))
        client.cancel(cancelled)
        assert client.gather(futures) == tuple(expected) and total.result() == sum(expected[0])
    assert report.computations >= 2 and report.ordered >= 1 and report.warning is None
    assert {-5, 2} <= {priority[0] for priority in client.gauge.priorities.values()} <= {-5, 0, 2}


def test_a_graph_that_outlives_the_block_keeps_its_plan(client):
    with cutwalk.ordered():
        futures = client.compute(products(24))
    wait(futures)
    assert client.gauge.peak < 20 * BLOCK


def test_a_shuffle(client):
    frame = dask.datasets.timeseries(end="2000-01-09", freq="30s", dtypes={"id": int, "x": float},
                                     seed=1)
    sums = frame.shuffle("id").map_partitions(lambda part: part.groupby("id").x.count())
    expected = sums.compute().sort_index()
    with cutwalk.ordered() as report:
        assert sums.compute().sort_index().equals(expected)
    assert report.computations and report.warning is None


def test_the_loop_and_other_work_go_on_while_the_planner_hangs(client, monkeypatch, capsys):
    os.mkfifo("fifo")
    os.chmod(write("planner", f"#!/bin/sh\nread line <'{os.getcwd()}/fifo'\nexit 4\n"), 0o755)
    monkeypatch.setenv("CUTWALK_PLANNER", os.path.abspath("planner"))
    collections = products(4)
    with cutwalk.ordered(time_limit=120) as report:
        futures = client.compute(collections)
        with open("fifo", "w"):
            assert client.submit(abs, -3).result() == 3
            assert not any(future.done() for future in futures)
        result = tuple(client.gather(futures))
    assert result == dask.compute(*collections, scheduler="sync")
    assert not report.ordered and "status 4" in report.warning
    assert capsys.readouterr().err.count("cutwalk: warning: ") == 1


def test_by_hand(client):
    register = getattr(client, "register_plugin", None) or client.register_scheduler_plugin
    register(cutwalk.Plugin())
    dask.compute(*products(24))
    until(lambda: client.get_events("cutwalk"))
    assert client.get_events("cutwalk")[0][1].startswith("ordered 1 computation")
    assert client.gauge.peak < 20 * BLOCK
    client.sync(client.cluster.scheduler.plugins.pop("cutwalk").close)


def test_the_command_with_a_scheduler_elsewhere_and_a_client_left_open(client):
    write("script.py", f"""\
        import dask.array as da
        from distributed import Client
        client = Client({client.scheduler.address!r})
        print(da.arange(40, chunks=2).sum().compute())""")
    done = run("run", "script.py", "-o", "run.dot")
    assert done.stdout == "780\n" and "warning" not in done.stderr
    tasks = json.loads(run("check", "run.dot", "--json").stdout)["tasks"]
    assert f"1 computation ({tasks} tasks on 2 workers" in done.stderr


def test_a_cap_is_refused_before_any_work(client):
    with pytest.raises(cutwalk.CutwalkError, match="memory_limit"), cutwalk.ordered("1GB"):
        da.ones(9).sum().compute()
    assert not client.gauge.priorities
    with pytest.raises(cutwalk.CutwalkError, match="memory_limit"):
        cutwalk.Plugin(max_peak="1GB")


def test_a_worker_dies(client, monkeypatch):
    """While the plan is made: it has the probe's results, and other tasks are held."""
    def kill_a_worker(*args):
        if args[0] == "advise" and not killed:
            worker = max(scheduler.workers.values(), key=lambda worker: len(worker.has_what))
            killed.append(worker.address)
            nanny, = (nanny for nanny in client.cluster.workers.values()
                      if nanny.worker_address == worker.address)
            os.kill(nanny.pid, 9)
            until(lambda: worker.address not in scheduler.workers)
        return ask(*args)

    scheduler, ask, killed = client.cluster.scheduler, planner.ask, []
    monkeypatch.setattr(planner, "ask", kill_a_worker)
    collections = neighbours()
    with cutwalk.ordered(output="run.dot") as report:
        result = dask.compute(*collections)
    assert killed and result == dask.compute(*collections, scheduler="sync")
    assert report.computations == 1 and report.warning is None
    run("check", "run.dot")


def test_the_command_reports_on_a_cluster_that_the_script_has_closed():
    write("script.py", f"""\
        import dask.array as da
        from distributed import Client, LocalCluster
        with LocalCluster(n_workers=1, processes=False, **{LOOPBACK}) as cluster:
            client = Client(cluster)
            print(da.arange(100, chunks=2).sum().compute())""")
    done = run("run", "script.py")
    assert done.stdout == "4950\n" and "cutwalk: kept dask's order in 1 computation" in done.stderr

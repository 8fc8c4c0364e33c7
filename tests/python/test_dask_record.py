import functools
import json
import random
import re
import subprocess
import sys
import threading
import time
import tracemalloc
from pathlib import Path

import dask
import dask.array as da
import numpy as np
import pytest
from dask import delayed
from dask.callbacks import Callback

import cutwalk
import programs
from support import HERE, MB, Dot, run, totals


def recorded(collection, **options):
    with cutwalk.record("run.dot"):
        collection.compute(**options)
    return Dot.read()


def block(megabytes):
    return np.ones(int(megabytes * MB), "u1")


def about(size):
    return pytest.approx(size, abs=50_000)


def test_a_task_has_its_time_scratch_kind_and_line():
    def work():
        time.sleep(0.03)
        return block(4)[:MB].copy()

    with cutwalk.record("run.dot"):
        line = sys._getframe().f_lineno + 1
        made = delayed(work)()
        delayed(len)(made).compute()
    dot = Dot.read()
    task = dot.tasks["work"]
    assert 30_000 <= task.time < 1_000_000
    assert (task.scratch, task.kind, task.where) == (about(4 * MB), "work",
                                                     f"test_dask_record.py:{line}")
    assert [(item.size, item.readers) for item in dot.large_items()] == [(about(MB), ["len"])]
    assert "free=end" in Path("run.dot").read_text()
    assert "order=recorded" in Path("run.dot").read_text()
    assert totals("run.dot")["peak"] == about(5 * MB)


def test_a_view_keeps_its_whole_buffer_and_adds_nothing():
    corner = delayed(np.split)(delayed(block)(2), 1000)[0]
    [item] = recorded(delayed(len)(corner)).large_items()
    assert (item.size, item.producer) == (about(2 * MB), "block")
    assert item.readers == ["split", "getitem", "len"]


class Pair:
    def __init__(self):
        self.parts = {"small": block(1), "large": [block(3)]}


def test_each_buffer_inside_an_object_lives_as_long_as_its_own_readers():
    pair = delayed(Pair)()
    dot = recorded(delayed(np.max)(delayed(lambda pair: pair.parts["small"])(pair)))
    assert sorted((round(item.size / MB), len(item.readers)) for item in dot.large_items()) == [
        (1, 2), (3, 1)]


def test_inputs_are_held_from_the_start_and_results_to_the_end():
    dot = recorded(delayed(np.negative)(delayed(block(2))))
    assert sorted((item.producer or "", round(item.size / MB), item.keep)
                  for item in dot.large_items()) == [("", 2, True), ("negative", 2, True)]


GLOBAL = block(3)
CACHE = []


def test_what_the_script_already_had_is_no_output_and_what_a_task_leaves_behind_stays():
    assert recorded(delayed(len)(delayed(lambda: GLOBAL[1:])())).large_items() == []
    [item] = recorded(delayed(str)(delayed(lambda: CACHE.append(block(2)))())).large_items()
    assert (item.size, item.keep, item.kind) == (about(2 * MB), True, "left behind")


def test_what_a_task_leaves_behind_goes_with_the_later_task_that_frees_it():
    shelf = []
    filled = delayed(lambda: shelf.append(block(2)), name="fill")()
    emptied = delayed(lambda _: shelf.clear(), name="empty")(delayed(str)(filled))
    [item] = recorded(delayed(repr)(emptied), scheduler="synchronous").large_items()
    assert (item.size, item.keep, len(item.readers)) == (about(2 * MB), False, 1)


def test_garbage_is_scratch():
    def in_a_cycle(_):
        cycle = [block(2)]
        cycle.append(cycle)

    dot = recorded(delayed(len)([delayed(in_a_cycle)(number) for number in range(3)]))
    assert dot.large_items() == []
    assert max(task.scratch for task in dot.tasks.values()) >= 1.9 * MB


def test_what_another_thread_frees_between_two_tasks_is_scratch():
    threads, done = [], threading.Semaphore(0)

    def lend(_):
        threads.append(threading.Thread(target=lambda _: done.acquire(), args=[block(2)]))
        threads[-1].start()

    def let_go(*_):
        while threads:
            done.release()
            threads.pop().join()

    with Callback(posttask=let_go):
        dot = recorded(delayed(len)([delayed(lend)(number) for number in range(3)]))
    assert dot.large_items() == []
    assert max(task.scratch for task in dot.tasks.values()) >= 1.9 * MB


def test_a_fused_task_has_all_its_operations_and_the_line_that_reads_its_inputs():
    with cutwalk.record("run.dot"):
        line = sys._getframe().f_lineno
        field = da.random.RandomState(0).random_sample((4, 4), chunks=2)
        product = field * 3
        turned = product.T
        dask.compute(turned, field.sum())
    fused = {(task.kind, task.where) for task in Dot.read().tasks.values() if "mul" in task.kind}
    assert fused == {("mul-transpose", f"test_dask_record.py:{line + 2}")}


def test_tasks_that_share_a_cached_buffer_do_not_depend_on_each_other():
    table = functools.lru_cache(block)
    dot = recorded(delayed(len)([delayed(list)([delayed(table)(1)]) for _ in range(2)]))
    assert "block_1" not in dot.ancestors("list_2") and "block_2" not in dot.ancestors("list_1")


def test_strings_that_a_task_passes_on_stay_in_the_model():
    def words():
        return [f"word {number:60}" for number in range(20_000)]

    dot = recorded(delayed(len)(delayed(sorted)(delayed(words)())))
    assert sum(item.size for item in dot.items.values() if "len" in item.readers) > 2 * MB


@pytest.mark.parametrize("name", ["overlap_8", "rechunk", "product", "anomaly", "svd", "in_memory",
                                  "groupby", "strings", "shuffle", "pipeline", "words"])
def test_the_model_agrees_with_the_meter_and_the_names_are_the_same_on_each_run(name, monkeypatch):
    monkeypatch.setattr(programs, "chunk", 30 if name in ("strings", "words") else 120)
    first = recorded(getattr(programs, name)())
    measured = json.loads(re.search("{.*}", Path("run.dot").read_text())[0])
    model = totals("run.dot")
    for key in ("average", "peak"):
        assert model[key] == pytest.approx(measured[key], abs=0.1 * measured[key] + MB / 2)
    # Built again, the program has other random arrays and calls, and so other tokens.
    second = recorded(getattr(programs, name)())
    assert first.tasks.keys() == second.tasks.keys()
    assert not any(re.search("[0-9a-f]{8}", task) for task in first.tasks)


def test_the_model_agrees_with_a_measurement_without_cutwalk():
    words = [HERE / "programs.py", "symmetric", "300"]
    run("record", "-o", "run.dot", *words)
    apart = subprocess.run([sys.executable, HERE / "apart.py", *words], capture_output=True,
                           check=True, text=True)
    truth, model = json.loads(apart.stdout.splitlines()[-1]), totals("run.dot")
    assert truth["peak"] > 2 * MB
    assert model["peak"] == pytest.approx(truth["peak"], abs=0.1 * truth["peak"] + MB)


def test_twins_are_numbered_by_their_place_among_the_arguments():
    sizes = [3, 1, 4, 2, 5]
    dot = recorded(delayed(len)([delayed(block)(size) for size in sizes]))
    assert {item.producer: round(item.size / MB) for item in dot.large_items()} == {
        f"block_{place}": size for place, size in enumerate(sizes, 1)}


def twin_fields(order):
    """Like fields that share one, in an order such as a set of their names would give."""
    fields = {name: da.full(4, number, chunks=2) for number, name in enumerate("uvwt")}
    fields.update({name + "t": fields[name] * fields["t"] for name in "uvw"})
    sums = [field.sum() for field in fields.values()]
    order.shuffle(sums)
    dask.compute(*sums, optimize_graph=False)


def test_names_do_not_depend_on_the_order_of_the_results():
    graphs = []
    for seed in range(5):
        with cutwalk.record("run.dot"):
            twin_fields(random.Random(seed))
        graphs.append(Dot.read().after)
    assert all(graph == graphs[0] for graph in graphs)


def test_any_key_gives_a_name_that_the_program_reads():
    keys = ['say "hi"\\', "two\nlines", "é" * 400, ("a", ("b", 1.5)), "node"]
    with cutwalk.record("run.dot"):
        dask.get({**{key: (int,) for key in keys}, "all": (len, keys)}, "all")
    assert len(totals("run.dot")["order"]) == len(keys) + 1


@pytest.mark.parametrize("scheduler", ["threads", "processes", "synchronous"])
def test_every_local_scheduler_is_recorded_and_keeps_its_callbacks(scheduler):
    seen = []
    with Callback(pretask=lambda key, *rest: seen.append(key)):
        dot = recorded(da.ones(40, chunks=10).sum(), scheduler=scheduler)
    assert len(dot.tasks) == len(seen) >= 5


def test_a_computation_inside_a_task_is_part_of_that_task():
    dot = recorded(delayed(lambda: da.ones(10, chunks=5).sum().compute())())
    assert len(dot.tasks) == 1


def several():
    for megabytes in (1, 3, 2):
        delayed(len)(delayed(block)(megabytes)).compute()


def test_the_largest_computation_is_taken_unless_another_is_picked(capsys):
    with cutwalk.record("run.dot"):
        several()
    assert Dot.read().large_items()[0].size == about(3 * MB)
    assert "the largest of 3; pick=N takes another" in capsys.readouterr().err
    with cutwalk.record("run.dot", pick=3):
        several()
    assert Dot.read().large_items()[0].size == about(2 * MB)
    with pytest.raises(cutwalk.CutwalkError, match="no dask computation 4(.|\n)*3: 2 tasks"):
        with cutwalk.record("run.dot", pick=4):
            several()


def test_a_block_that_fails_or_computes_nothing_leaves_the_file_and_dask_as_they_were():
    scheduler = dask.local.get_async
    Path("run.dot").write_text("good")
    with pytest.raises(ZeroDivisionError), cutwalk.record("run.dot"):
        several()
        (delayed(int)(1) / 0).compute()
    with pytest.raises(cutwalk.CutwalkError, match=r"call \.compute"), cutwalk.record("run.dot"):
        da.ones(3).sum()
    assert [path.read_text() for path in Path().iterdir()] == ["good"]
    assert dask.local.get_async is scheduler and not tracemalloc.is_tracing()


def loads(error):
    """The third load to run fails."""
    ran = []

    def load(_):
        ran.append(1)
        if len(ran) == 3:
            raise error
        return block(2)

    return delayed(sum)([delayed(len)(delayed(load)(number)) for number in range(6)])


def test_a_computation_that_runs_out_of_memory_is_written_as_far_as_it_is_known(capsys):
    Path("run.dot").write_text("older")
    with pytest.raises(MemoryError):
        recorded(loads(MemoryError))
    assert "failed with MemoryError in load_" in capsys.readouterr().err
    dot = Dot.read()
    assert [item.size for item in dot.large_items()] == [about(2 * MB)] * 6
    assert [bool(task.measured) for task in dot.tasks.values()] == [True] * 4 + [False] * 9
    assert "unknown_sizes=9" in Path("run.dot").read_text()
    assert totals("run.dot")["peak"] == about(2 * MB)
    with pytest.raises(cutwalk.CutwalkError, match="that failed"), cutwalk.replay("run.dot"):
        pytest.fail("the block ran")


def test_a_failure_that_the_script_catches_is_told_and_not_passed_over(capsys):
    with cutwalk.record("run.dot"):
        with pytest.raises(OSError):
            loads(OSError).compute()
        delayed(len)(delayed(block)(20)).compute()
    assert "computation 1 failed with OSError" in capsys.readouterr().err
    assert len(Dot.read().tasks) == 13


def test_a_distributed_client_is_refused():
    distributed = pytest.importorskip("distributed")
    cluster = distributed.LocalCluster(n_workers=0, host="127.0.0.1", protocol="tcp://",
                                       scheduler_port=0, dashboard_address="127.0.0.1:0",
                                       scheduler_kwargs={"dashboard": False})
    with cluster, distributed.Client(cluster):
        with pytest.raises(cutwalk.CutwalkError, match="cutwalk run -o"):
            recorded(da.ones(4).sum())
        assert recorded(da.ones(4).sum(), scheduler="synchronous").tasks

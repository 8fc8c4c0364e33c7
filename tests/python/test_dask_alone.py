"""A recorded script does what it does alone: in processes, on threads, and with tracemalloc."""

import subprocess
import sys
import threading
import tracemalloc
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from dask import delayed

import cutwalk
from support import MB, Dot, run, write


def test_tasks_of_the_process_scheduler_run_in_its_prepared_workers_and_are_measured_there():
    write("model.py", """
        import os
        WEIGHT = None

        def prepare():
            global WEIGHT
            WEIGHT = 10

        def score(row):
            row["seen"] += 1
            spare = bytearray(8_000_000)
            return WEIGHT * row["seen"], os.getpid() == row["parent"], bytes(len(spare) // 8)
    """)
    script = write("s.py", """
        import os, dask, model
        if __name__ == "__main__":
            row = {"seen": 0, "parent": os.getpid()}
            shared = dask.delayed(row, traverse=False)
            scores = dask.compute(*[dask.delayed(model.score)(shared) for _ in range(2)],
                                  scheduler="processes", num_workers=1, chunksize=1,
                                  initializer=model.prepare)
            print([score[:2] for score in scores], row["seen"], model.WEIGHT)
    """)
    alone = subprocess.check_output([sys.executable, script], text=True)
    assert alone == "[(10, False), (10, False)] 0 None\n"
    assert run("record", "-o", "run.dot", script).stdout == alone
    dot = Dot.read()
    assert [round(item.size / MB) for item in dot.large_items()] == [1, 1]
    assert round(dot.tasks["score_1"].scratch / MB) == 8


def test_a_pool_of_threads_keeps_its_initializer():
    own = threading.local()
    with ThreadPoolExecutor(2, initializer=setattr, initargs=(own, "name", "ready")) as pool:
        with cutwalk.record("run.dot"):
            assert delayed(lambda: own.name)().compute(pool=pool) == "ready"


def ones(count):
    return delayed(len)([delayed(np.ones)(2 * MB, "u1") for _ in range(count)])


@pytest.mark.parametrize("pick, held", [(1, 6), (2, 0)])
def test_a_computation_that_another_threads_task_waits_for_is_told_apart(pick, held, capsys):
    began, ended = threading.Event(), threading.Event()
    waiting = threading.Thread(target=delayed(lambda: began.set() or ended.wait(60))().compute)
    with cutwalk.record("run.dot", pick=pick):
        waiting.start()
        began.wait(60)
        ones(3).compute()
        ended.set()
        waiting.join()
    dot = Dot.read()
    assert round(sum(item.size for item in dot.items.values()) / MB) == held
    assert max(task.scratch for task in dot.tasks.values()) < MB
    assert "another thread's computation" in capsys.readouterr().err


def test_computations_of_several_threads_take_turns(capsys):
    with cutwalk.record("run.dot"), ThreadPoolExecutor(3) as pool:
        assert list(pool.map(lambda count: ones(count).compute(), [5, 20, 10])) == [5, 20, 10]
    assert "the largest of 3" in capsys.readouterr().err
    assert [round(item.size / MB) for item in Dot.read().large_items()] == [2] * 20


@pytest.mark.parametrize("earlier, peak", [(0, 5), (9, 9)])
def test_the_scripts_own_tracemalloc_keeps_its_peak(earlier, peak):
    work = delayed(str)(delayed(lambda: len(bytearray(5 * MB)))())
    with cutwalk.record("run.dot"):
        work.compute()  # This imports what it needs.
        tracemalloc.start()
        try:
            bytearray(earlier * MB)
            work.compute()
            assert round(tracemalloc.get_traced_memory()[1] / MB) == peak
        finally:
            tracemalloc.stop()

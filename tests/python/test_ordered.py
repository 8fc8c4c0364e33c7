"""`ordered` and `run` on dask's local schedulers."""

import json
import os
import random
import signal
import subprocess
import sys
import threading

import dask
import dask.array as da
import dask.local
import dask.threaded
import numpy as np
import pytest
from jobs import BLOCK, Gauge, compute, load, products, read_ahead, two_passes
from support import SOURCE, run, write

import cutwalk
from cutwalk.ordering import banker, job, local, planner


@pytest.mark.parametrize("build", [products, two_passes])
@pytest.mark.parametrize("options", [{"scheduler": "sync"}, {"num_workers": 3}])
def test_it_holds_less_and_changes_no_result(build, options, capsys):
    collections = build(48)  # before the block is entered
    plain = compute(collections, **options)
    ours = compute(collections, cutwalk.ordered(), **options)
    assert ours.result == plain.result
    report = ours.report
    assert (report.computations, report.tasks) == (1, len(plain.started))
    assert report.workers == options.get("num_workers", 1)
    assert len(ours.counts) == 1, "a progress bar would lose count"
    assert capsys.readouterr().err == f"cutwalk: {report}\n"
    if plain.peak > 30 * BLOCK:
        assert report.ordered == 1 and ours.peak < plain.peak / 2
        assert ours.peak <= report.held.peak + BLOCK and report.held.peak < report.modelled.peak
    else:
        assert ours.peak < 30 * BLOCK


def test_the_model_of_dasks_stack_is_exact_on_one_worker():
    collections = products()
    plain = compute(collections, scheduler="sync")
    report = compute(collections, cutwalk.ordered(), scheduler="sync").report
    assert report.ordered and report.modelled.peak == pytest.approx(plain.peak, abs=1.1 * BLOCK)


@pytest.mark.parametrize("cap", [None, "1GB"])
def test_without_a_gain_the_order_is_dasks_very_own(cap):
    x = da.ones((40, BLOCK // 8), chunks=(1, -1)).cumsum(axis=1)
    total = (x - x.mean()).sum()
    graph, key = total.dask, total.__dask_keys__()[0]
    with Gauge() as plain:
        dask.get(graph, key)
    with Gauge() as ours, cutwalk.ordered(cap) as report:
        dask.get(graph, key)
    assert report.reasons == ["no plan surely saves a fifth"] and ours.started == plain.started


def test_a_reduction_and_a_constant_are_not_taken_for_whole_chunks(monkeypatch):
    jobs = []
    monkeypatch.setattr(local, "Job", lambda *args: jobs.append(job.Job(*args)) or jobs[-1])
    x = da.random.RandomState(0).random_sample((500, 700), chunks=(200, 300))
    zeros = da.zeros_like(x)
    with cutwalk.ordered():
        dask.compute((x + zeros).sum(axis=0), (x * zeros).astype("f4")[1:], x.max())
    made, = jobs
    known = [(promised, size) for promised, size in zip(made.promised, made.size) if promised]
    assert len(known) > 0.8 * made.count
    assert all(promised == pytest.approx(size, abs=64) for promised, size in known)


def test_wrong_chunks_get_one_second_plan(monkeypatch):
    commands, ask = [], planner.ask
    monkeypatch.setattr(planner, "ask", lambda *args: commands.append(args[0]) or ask(*args))
    x = da.arange(40 * 5000, chunks=5000, dtype=float)
    wide = [x.map_blocks(np.repeat, count, dtype=float) for count in (10, 20, 40)]
    compute([reduce(y) for y in wide for reduce in (da.sum, da.max)], cutwalk.ordered())
    assert commands.count("advise") == 2


def test_other_work_does_not_wait_for_a_slow_probe():
    others_ran = threading.Event()
    gate = dask.delayed(others_ran.wait)(30)
    gated = [dask.delayed(bool)(gate, dask_key_name=f"gated-{n}a1b2c3d4") for n in range(4)]
    loads = [dask.delayed(np.max)(dask.delayed(load)(seed)) for seed in range(20)]
    done = dask.delayed(lambda _: others_ran.set())(loads)
    assert compute([*gated, done], cutwalk.ordered()).result[:4] == (True,) * 4


def test_processes_and_their_batches():
    collections = products(16)
    with dask.config.set({"multiprocessing.context": "fork"}):
        ours = compute(collections, cutwalk.ordered(12 * BLOCK, output="run.dot"),
                       scheduler="processes")
    assert ours.result == dask.compute(*collections) and ours.peak <= 12 * BLOCK
    assert json.loads(run("check", "run.dot", "--json").stdout)["tasks"] == ours.report.tasks


def test_it_leaves_no_trace_and_lets_errors_through():
    def hooks():
        return (dask.local.get_async, dask.threaded.get_async, dask.local.order, [*sys.meta_path],
                dask.highlevelgraph.HighLevelGraph.cull, set(dask.callbacks.Callback.active))

    before = hooks()
    with pytest.raises(ZeroDivisionError), cutwalk.ordered("1MB"):
        dask.compute(read_ahead(), dask.delayed(divmod)(dask.delayed(load)(0).size, 0))
    assert hooks() == before


def test_nested_blocks_threads_and_tasks():
    def inside():
        return da.ones(50, chunks=1).sum().compute(scheduler="sync")

    with cutwalk.ordered() as outer:
        threads = [threading.Thread(target=dask.compute, args=products(8)) for _ in range(2)]
        for thread in threads:
            thread.start()
        for thread in threads:
            thread.join()
        with cutwalk.ordered() as inner:
            assert dask.delayed(inside)().compute() == 50
    assert (outer.computations, inner.computations, inner.tasks) == (3, 1, 1)
    assert outer.warning is None


def test_a_recording_keeps_dasks_order():
    with cutwalk.ordered() as report, cutwalk.record("run.dot"):
        dask.compute(*products(6))
    assert report.computations == 0 and os.path.exists("run.dot")


def test_a_cap_holds_where_no_order_helps():
    plain = compute(read_ahead(), num_workers=4)
    ours = compute(read_ahead(), cutwalk.ordered(max_peak="1MB"), num_workers=4)
    assert ours.result == plain.result
    assert ours.peak <= ours.report.held.peak <= 1e6 and ours.report.cap_met
    assert "the cap of 1 MB held" in str(ours.report) and len(ours.counts) == 1


def test_a_cap_is_met_though_partial_results_outgrow_their_chunks():
    """A partial mean holds its counts too, and so is twice as large as its chunk says."""
    def held(cap):
        u, v = (da.random.RandomState(seed).random((60, 100, 100), chunks=(1, -1, -1))
                for seed in (1, 2))
        with cutwalk.ordered(cap) as report:
            dask.compute(*[x.mean(axis=0).sum() for x in (u * u, v * v, u * v)], num_workers=4)
        return report.held.peak

    cap = 1.1 * held(0)
    assert held(cap) <= cap


def test_a_computation_that_breaks_off_is_not_reported_as_whole():
    with cutwalk.ordered() as report, pytest.raises(ZeroDivisionError):
        dask.compute(read_ahead(), dask.delayed(divmod)(dask.delayed(load)(0).size, 0))
    assert report.broken_off == 1 and "1 computation broke off" in str(report)


def test_a_cap_that_cannot_be_met_is_exceeded_by_the_least():
    ours = compute(read_ahead(), cutwalk.ordered(max_peak=0), num_workers=4)
    assert ours.report.cap_met is False and "could not be met" in str(ours.report)
    assert BLOCK <= ours.report.held.peak < 1.1 * BLOCK


def test_random_graphs_end_under_any_cap_and_keep_one_that_has_room():
    generator = random.Random(1)
    for _ in range(12):
        graph = {}
        for task in range(40):
            needs = generator.sample(list(graph)[-8:], min(len(graph), generator.randint(0, 2)))
            graph["block", task] = (needs[0] if len(needs) == 1 and generator.random() < 0.3
                                    else (lambda *blocks: load(len(blocks)), *needs))
        read = {need for key in graph for need in dask.core.get_dependencies(graph, key)}
        graph["all"] = (len, [(len, key) for key in graph if key not in read])
        options = {"num_workers": generator.randint(1, 5), "chunksize": generator.randint(1, 2)}
        with cutwalk.ordered(0) as least:
            count = dask.threaded.get(graph, "all", **options)
        with cutwalk.ordered(least.held.peak + 3 * BLOCK) as roomy:
            assert dask.threaded.get(graph, "all", **options) == count
        assert roomy.cap_met and least.warning is roomy.warning is None


def random_job(generator):
    count = generator.randint(2, 14)
    needs = {task: generator.sample(range(task), min(task, generator.randint(0, 3)))
             for task in range(count)}
    made = job.Job(list(needs), needs.get, {}, generator.sample(range(count), 1))
    made.promised = [generator.randint(1, 20) for _ in needs]
    return made


def peak_after(made, started, finished):
    """By the definition: what is held now, and in each step of the rest, one task at a time."""
    def held(started, finished):
        return sum(made.promised[item] for item in started
                   if item in made.kept or item not in finished
                   or any(item in made.needs[task] for task in set(range(made.count)) - finished))

    peaks, started = [held(started, finished)], set(started)
    for task in sorted(set(range(made.count)) - started):
        peaks.append(held(started | {task}, started))
        started.add(task)
    return max(peaks)


@pytest.mark.parametrize("seed", range(3))
def test_the_banker_allows_exactly_what_the_definition_does(seed):
    generator = random.Random(seed)
    for _ in range(100):
        made = random_job(generator)
        tasks, started, finished = list(range(made.count)), set(), set()
        cap = peak_after(made, started, finished) + generator.randint(0, 15)
        bank = banker.Banker(made, tasks, made.promised, cap)
        while len(finished) < made.count:
            ready = [task for task in tasks
                     if task not in started and finished.issuperset(made.needs[task])]
            allowed = [task for task in ready if bank.allows(task)]
            assert allowed == [task for task in ready
                               if peak_after(made, started | {task}, finished) <= cap]
            if allowed and (started == finished or generator.random() < 0.6):
                task = generator.choice(allowed)
                bank.start(task)
                made.started[task] = True
                started.add(task)
            else:
                task = generator.choice(sorted(started - finished))
                made.finish(task, made.promised[task], 0)
                bank.finish(task)
                finished.add(task)


def survives(capsys, cause, **options):
    """Two computations run in dask's own order, after one warning."""
    total = sum(products(6))
    graph, key = total.dask, total.__dask_keys__()[0]
    with Gauge() as plain:
        result = dask.get(graph, key)
    with Gauge() as ours, cutwalk.ordered(**options) as report:
        assert dask.get(graph, key) == dask.get(graph, key) == result
    assert ours.started == plain.started * 2 and not report.ordered
    warning, _ = capsys.readouterr().err.splitlines()
    assert warning == f"cutwalk: warning: {report.warning}" and cause in warning
    assert "the job goes on in dask's order" in warning


@pytest.mark.parametrize("cap", [None, "1MB"])
@pytest.mark.parametrize("script, cause", [
    ("exit 3", "failed with status 3"),
    ("kill -SEGV $$", "crashed"),
    ("kill -KILL $$", "for lack of memory"),
    ("echo $$ >pid; exec sleep 600", "no answer in 0.3 s"),
    ("echo hello", "cannot be read"),
    ("echo '{\"planned\": true, \"order\": [1, 0]}'", "no order of the tasks"),
    (None, "does not start")])
def test_a_planner_that_fails(script, cause, cap, monkeypatch, capsys):
    if script:
        os.chmod(write("planner", f"#!/bin/sh\nulimit -c 0\n{script}\n"), 0o755)
    monkeypatch.setenv("CUTWALK_PLANNER", os.path.abspath("planner"))
    survives(capsys, cause, max_peak=cap, time_limit=0.3 if "no answer" in cause else None)
    if os.path.exists("pid"):
        with pytest.raises(ProcessLookupError), open("pid") as file:
            os.kill(int(file.read()), 0)


def test_the_real_planner_without_memory(monkeypatch, capsys):
    program = planner._program()
    os.chmod(write("planner", f"""\
        #!/bin/sh
        ulimit -v 200000
        {{ head -n 1; echo time 900000000; }} | '{program}'
        """), 0o755)
    monkeypatch.setenv("CUTWALK_PLANNER", os.path.abspath("planner"))
    survives(capsys, "ran out of memory")


def test_python_without_memory(monkeypatch, capsys):
    def fail(*args):
        raise MemoryError

    monkeypatch.setattr(planner, "_write", fail)
    survives(capsys, "not enough memory")


def test_a_dask_with_another_ready_list(monkeypatch, capsys):
    class Ready(list):
        pass

    start = dask.local.start_state_from_dask
    monkeypatch.setattr(dask.local, "start_state_from_dask", lambda *args, **options: {
        **(state := start(*args, **options)), "ready": Ready(state["ready"])})
    survives(capsys, "is not as cutwalk knows it")


def test_a_dask_without_a_part_that_is_hooked(monkeypatch, capsys):
    monkeypatch.delattr("dask.multiprocessing.get_async")
    survives(capsys, "is not as cutwalk knows it")


@pytest.mark.parametrize("calls", [1, 9, 40])
def test_a_fault_in_the_middle_of_a_plan_loses_no_task(calls, monkeypatch, capsys):
    allows, count = banker.Banker.allows, iter(range(10**6))
    monkeypatch.setattr(banker.Banker, "allows",
                        lambda *args: allows(*args) if next(count) < calls else 1 / 0)
    ours = compute(read_ahead(), cutwalk.ordered("1MB"), num_workers=4)
    assert ours.result[0] == sum(range(30)) and len(set(ours.started)) == len(ours.started)
    assert capsys.readouterr().err.count("warning: ") == 1


@pytest.mark.parametrize("options", [{"max_peak": "2 parsecs"}, {"max_peak": -1}, {"max_peak": [1]},
                                     {"max_peak": float("nan")}, {"time_limit": 0}])
def test_bad_wishes_raise(options):
    with pytest.raises((TypeError, ValueError), match=next(iter(options))), \
            cutwalk.ordered(**options):
        pass


def test_the_command_orders_the_sample_and_writes_what_ran():
    done = run("run", SOURCE / "samples" / "products.py", "-o", "run.dot")
    line, = done.stderr.splitlines()
    assert line.startswith("cutwalk: ordered 1 computation") and line.endswith("wrote run.dot")
    assert len(done.stdout.split()) == 6
    ran = json.loads(run("check", "run.dot", "--json").stdout)
    held = cutwalk.messages.in_bytes
    assert f"held {held(ran['average'])} on average and {held(ran['peak'])} at the peak" in line
    assert ran["workers"] == 4


def test_the_script_keeps_its_arguments_path_environment_and_status():
    os.mkdir("folder")
    write("folder/script.py", """\
        import os, sys
        print(sys.argv, sys.path, __name__, os.environ.get("PYTHONHASHSEED"))
        sys.exit(7)""")
    environment = {**os.environ, "PYTHONPATH": str(SOURCE / "src" / "python")}
    plain, module = (subprocess.run([sys.executable, *words, "-o", "x"], env=environment, text=True,
                                    capture_output=True)
                     for words in (["folder/script.py"],
                                   ["-m", "cutwalk", "run", "folder/script.py", "--"]))
    program = run("run", "folder/script.py", "--", "-o", "x", status=7, environment=environment)
    assert (module.returncode, module.stdout, module.stderr) == (7, plain.stdout, "")
    assert program.stdout == plain.stdout


@pytest.mark.parametrize("last_lines, status", [
    ("os.kill(os.getpid(), signal.SIGINT); signal.pause()", -signal.SIGINT),
    ("os.wait() if os.fork() else sys.exit(3); sys.exit(4)", 4)])
def test_ctrl_c_and_a_forked_copy_end_as_in_plain_python(last_lines, status):
    write("s.py", f"import atexit, os, signal, sys; atexit.register(print, 'end')\n{last_lines}")
    environment = {**os.environ, "PYTHONPATH": str(SOURCE / "src" / "python")}
    plain, ours = (subprocess.run([sys.executable, *words, "s.py"], env=environment, text=True,
                                  capture_output=True, timeout=60)
                   for words in ([], ["-m", "cutwalk", "run"]))
    assert (ours.returncode, ours.stdout, ours.stderr) == (status, plain.stdout, plain.stderr)


@pytest.mark.parametrize("option, cure", [("--outpt", "did you mean --output?"),
                                          ("--epochs", "after --")])
def test_the_program_tells_a_misspelt_option_from_one_of_the_scripts(option, cure):
    assert cure in run("run", "s.py", option, "3", status=2).stderr


@pytest.mark.parametrize("words, status, cure", [
    ([], 2, "needs a Python script"), (["s.py", "--max-peak", "lots"], 2, "20MB"),
    (["s.py", "--fast"], 2, "after --"), (["s.py", "-o", "-"], 2, "-o run.dot"),
    (["missing.py"], 1, "cannot read"), (["s.py", "-o", "no/run.dot"], 1, "does not exist"),
    (["s.py", "-o", "s.py"], 1, "s.py")])
def test_the_module_refuses_bad_usage_before_it_runs_anything(words, status, cure):
    write("s.py", "print('ran')")
    done = subprocess.run([sys.executable, "-m", "cutwalk", "run", *words], capture_output=True,
                          text=True, env={**os.environ, "PYTHONPATH": str(SOURCE / "src/python")})
    assert (done.returncode, done.stdout) == (status, "") and cure in done.stderr

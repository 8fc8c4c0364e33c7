"""What `cutwalk.ordered` gains and costs, as ratios to a plain run: medians, on four threads.

    run.py [--repeats N] [--cluster] [--planning] [JOB | SCRIPT.py[:CAP]]...

The results in memory are measured apart from cutwalk, by a callback or a scheduler plugin. The time
is that of the whole job, less cutwalk's planning, and means little on a busy machine.
"""

import argparse
import contextlib
import functools
import io
import os
import resource
import runpy
import statistics
import subprocess
import sys
import tempfile
import time
import tracemalloc
import warnings

os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")
sys.path.insert(0, os.path.join(os.path.dirname(__file__), "..", "..", "src", "python"))

import cutwalk  # noqa: E402
import dask  # noqa: E402
import run_jobs  # noqa: E402
from cutwalk.ordering import planner  # noqa: E402
from cutwalk.ordering.account import Run  # noqa: E402
from cutwalk.ordering.advice import Runtime, advise, in_dasks_order  # noqa: E402
from cutwalk.ordering.chunks import chunks  # noqa: E402
from cutwalk.ordering.job import Job, is_alias  # noqa: E402
from cutwalk.patches import Patches  # noqa: E402
from dask.callbacks import Callback  # noqa: E402
from dask.sizeof import sizeof  # noqa: E402

HARMLESS = (1.10, 1.10)
# The cap, and the most for the average and the peak: on threads, and on a cluster.
JOBS = {"covariances": (None, (0.25, 0.3), (0.5, 0.5)),
        "staggered": (None, (0.25, 0.3), (0.5, 0.5)),
        "spectra": (None, (0.4, 0.45), (0.7, 0.7)),
        "anomaly": (None, HARMLESS, HARMLESS),
        "slow_chain": (None, HARMLESS, HARMLESS),
        "table": (None, HARMLESS, HARMLESS),
        "filter_bank": ("16MB", HARMLESS, None)}


class Gauge:
    """Averages over the time in which something is held."""

    def __init__(self):
        self.held = self.peak = self.cost = self.seconds = 0
        self.sizes, self.last = {}, time.perf_counter()

    def set(self, key, size):
        now = time.perf_counter()
        if self.sizes:
            self.cost += self.held * (now - self.last)
            self.seconds += now - self.last
        self.last = now
        self.held += (size or 0) - self.sizes.pop(key, 0)
        if size is not None:
            self.sizes[key] = size
        self.peak = max(self.peak, self.held)


@contextlib.contextmanager
def on_threads(gauge, client):
    def after_task(key, value, graph, state, worker):
        for need in state["dependencies"][key]:
            if need not in state["cache"]:
                gauge.set(need, None)
        gauge.set(key, sizeof(value))

    def finish(graph, state, failed):
        for key in list(gauge.sizes):
            gauge.set(key, None)

    with dask.config.set(num_workers=4), Callback(posttask=after_task, finish=finish):
        yield


@contextlib.contextmanager
def on_cluster(gauge, client):
    from distributed.diagnostics.plugin import SchedulerPlugin
    scheduler = client.cluster.scheduler

    class Meter(SchedulerPlugin):
        def transition(self, key, start, finish, *args, **details):
            if "memory" in (start, finish):
                gauge.set(key, scheduler.tasks[key].nbytes if finish == "memory" else None)

    scheduler.add_plugin(Meter(), name="meter")
    yield
    while scheduler.tasks:
        time.sleep(0.01)
    scheduler.remove_plugin("meter")


def measure(job, client, ordering):
    gauge, words = Gauge(), io.StringIO()
    with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(words):
        with (on_cluster if client else on_threads)(gauge, client):
            began = time.perf_counter()
            with ordering as report:
                job()
            seconds = time.perf_counter() - began
    if report and report.warning:
        sys.exit(words.getvalue())
    planning = report.planning_seconds if report else 0
    return (gauge.cost / gauge.seconds, gauge.peak, seconds - planning, planning,
            bool(report and report.ordered))


def compare(name, job, cap, most, client, repeats):
    measure(job, client, contextlib.nullcontext())  # Imports and caches are no part of the job.
    pairs = [(measure(job, client, contextlib.nullcontext()),
              measure(job, client, cutwalk.ordered(cap))) for _ in range(repeats)]
    plain, ours = ([statistics.median(column) for column in zip(*runs)] for runs in zip(*pairs))
    ratios = [ours[figure] / plain[figure] for figure in range(3)]
    targets = [*most, 1.10 if cap else 1.05]
    cells = "".join(f"{ratio:8.2f}{'!' if ratio > target else ' '}({target:.2f})"
                    for ratio, target in zip(ratios, targets))
    highest = max(pair[1][1] for pair in pairs)
    print(f"{name:19}{cells}{ours[3]:8.2f} s {sum(pair[1][4] for pair in pairs):4}/{repeats}"
          f"{plain[1] / 1e6:9.1f} MB"
          + (f"; at most {highest / 1e6:.1f} under {cap}" if cap else ""),
          flush=True)


def script(path):
    def job():
        sys.argv = [path]
        runpy.run_path(path, run_name="__main__")
    return job


def compare_all(names, client, repeats):
    print(f"dask {dask.__version__} on {'2 workers of 2 threads' if client else '4 threads'}; "
          "ordered over plain (target), ! for a miss")
    print(f"{'':19}{'average':>15}{'peak':>15}{'time':>15}"
          f"{'planning':>10}{'ordered':>8}  plain peak")
    for name in names:
        path, _, cap = name.partition(":")
        cap, *most = JOBS[name] if name in JOBS else (cap or None, HARMLESS, HARMLESS)
        if not (client and cap):
            job = getattr(run_jobs, name) if name in JOBS else script(path)
            compare(os.path.basename(path), job, cap, most[bool(client)], client, repeats)


def processor_seconds():
    return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) + time.process_time()


def gauged_planner(peaks, run, request, patience):
    """Asks Linux for the planner's peak while it runs: getrusage would count this process in."""
    with tempfile.TemporaryFile() as answer:
        child = subprocess.Popen([planner._program()], stdin=request, stdout=answer)
        while child.poll() is None:
            with open(f"/proc/{child.pid}/status") as status:
                peaks += [tracemalloc.get_traced_memory()[0] + int(line.split()[1]) * 1024
                          for line in status if line.startswith("VmHWM")]
            time.sleep(0.001)
        answer.seek(0)
        return answer.read()


def plan_and_account(graph, needs, priorities, results):
    """All that cutwalk does before and after a job. The tasks themselves do not run."""
    keys = sorted(graph, key=priorities.__getitem__)
    targets = {key: need for key in keys if len(needs[key]) == 1 for need in needs[key]
               if is_alias(graph[key], need)}
    job, runtime = Job(keys, needs.__getitem__, targets, results), Runtime(4, True)
    sizes = advise(job, runtime).sizes
    for task in range(job.count):
        job.start[task], job.end[task] = task, task + 1
        job.finish(task, sizes[task], 0)
    Run(job, 4, []).report("", 0)
    in_dasks_order(job, runtime)


def price_of_planning(tasks):
    with chunks.watching():
        total = run_jobs.stencil(tasks)
        results = total.__dask_keys__()
        graph = dict(total.__dask_optimize__(total.dask, results))
        needs = {key: dask.core.get_dependencies(graph, key) for key in graph}
        moments = [processor_seconds()]
        priorities = dask.order.order(graph)
        moments.append(processor_seconds())
        plan_and_account(graph, needs, priorities, results)
        moments.append(processor_seconds())
        patches, peaks = Patches(), []
        patches.wrap(planner, "_run", functools.partial(gauged_planner, peaks))
        tracemalloc.start()
        plan_and_account(graph, needs, priorities, results)
        memory = max(tracemalloc.get_traced_memory()[1], *peaks)
        tracemalloc.stop()
        patches.undo()
    count = len(graph)
    print(f"{count:9,} tasks{(moments[2] - moments[1]) / count * 1e6:7.0f} us"
          f"{memory / count / 1e3:7.1f} kB{(moments[1] - moments[0]) / count * 1e6:7.0f} us",
          flush=True)


def main():
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("jobs", nargs="*")
    parser.add_argument("--repeats", type=int, default=5)
    parser.add_argument("--cluster", action="store_true")
    parser.add_argument("--planning", action="store_true")
    options = parser.parse_args()
    warnings.simplefilter("ignore")
    everything = not (options.jobs or options.cluster or options.planning)
    if not (options.cluster or options.planning):
        compare_all(options.jobs or JOBS, None, options.repeats)
    if options.cluster or everything:
        from distributed import Client, LocalCluster
        with LocalCluster(n_workers=2, threads_per_worker=2, host="127.0.0.1", protocol="tcp://",
                          dashboard_address=None) as cluster, Client(cluster) as client:
            compare_all(options.jobs or JOBS, client, options.repeats)
    if options.planning or everything:
        print("planning, for each task: processor time (100 us), memory (2 kB), and dask.order")
        for tasks in map(int, options.jobs or (2_000, 20_000, 200_000)):
            price_of_planning(tasks)


if __name__ == "__main__":
    main()

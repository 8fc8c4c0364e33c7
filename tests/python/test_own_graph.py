"""`cutwalk.Graph`, against the commands and against every order of small graphs."""

import itertools
import json
import os
import random
import signal
import subprocess

import pytest
from support import run

import cutwalk
from cutwalk.ordering import planner


def random_graph(seed, count, free="end"):
    generator = random.Random(seed)
    graph, items = cutwalk.Graph(free), []
    times = {f"t{task}": generator.randint(1, 5) for task in range(count)}
    names = [graph.add_task(name, time) for name, time in times.items()]
    for task, name in enumerate(names):
        later = names[task + 1:task + 30]
        items.append((generator.randint(1, 9), name, generator.sample(later, min(len(later), 2))))
        graph.add_item(*items[-1])
    return graph, times, items


def cost_of(order, times, items, free):
    end = dict(zip(order, itertools.accumulate(times[task] for task in order)))
    start = {task: end[task] - times[task] for task in order}
    if any(start[reader] < end[maker] for _, maker, readers in items for reader in readers):
        return float("inf")
    freed = end if free == "end" else start
    return sum(size * (max(map(freed.get, readers), default=sum(times.values())) - start[maker])
               for size, maker, readers in items)


@pytest.mark.parametrize("free", ["start", "end"])
def test_it_finds_the_best_of_all_orders(free):
    for seed in range(4):
        graph, times, items = random_graph(seed, 6, free)
        plan = graph.schedule()
        least = min(cost_of(order, times, items, free) for order in itertools.permutations(times))
        assert plan.cost == cost_of(plan.order, times, items, free) == least and plan.optimal


def odd_graph():
    graph = cutwalk.Graph()
    names = ['say "hi"', "a\\b", "d0", "node", "été", "x -> y"]
    for time, name in enumerate(names):
        graph.add_task(name, time * 0.1, scratch=time % 2 * 1e-7)
    graph.add_item("1.1kB", readers=names[:2])
    graph.add_item(2 ** 40, names[0], names[2:4])
    graph.add_item(7, names[1], [names[4]], keep=True)
    graph.add_dependency(names[5], names[0])
    return graph


def without_producers():
    graph = cutwalk.Graph("start")
    graph.add_dependency(graph.add_task("b"), graph.add_task("a", scratch=4))
    graph.add_item(1, readers=["b"])
    graph.add_item(9)
    return graph


@pytest.mark.parametrize("build", [odd_graph, without_producers, lambda: random_graph(1, 12)[0]])
@pytest.mark.parametrize("options", [{}, {"workers": 3}, {"goal": "peak"},
                                     {"workers": 2, "max_peak": "2TB"}])
def test_its_file_and_its_schedule_are_those_of_the_command(build, options):
    graph = build()
    graph.write("graph.dot")
    words = [f"--{name.replace('_', '-')}={value}" for name, value in options.items()]
    theirs = json.loads(run("schedule", "graph.dot", "--json", *words).stdout)
    assert {**vars(graph.schedule(**options)), "seconds": 0} == {**theirs, "seconds": 0}


@pytest.mark.parametrize("call", [
    "add_task('t0')", "add_task('')", "add_task(3)", "add_task('a\\\\')", "add_task('n', -1)",
    "add_task('n', float('inf'))", "add_task('n', scratch=None)", "add_item(float('nan'))",
    "add_item(1, 'nobody')", "add_item(1, readers='t0')", "add_item(1, readers=['t0', 'nobody'])",
    "add_item(1, 't0', ['t0'])", "add_item(True)", "add_dependency('t0', 't0')",
    "add_dependency('t0', 1)", "schedule(workers=0)", "schedule(workers=1.5)",
    "schedule(goal='speed')", "schedule(max_peak='much')", "schedule(time_limit=-1)",
    "__init__('never')"])
def test_a_bad_argument_raises_and_changes_nothing(call):
    graph = random_graph(0, 3)[0]
    before = list(graph._lines())
    with pytest.raises((TypeError, ValueError)):
        eval("graph." + call)
    assert list(graph._lines()) == before


def test_what_cannot_be_scheduled_says_why():
    with pytest.raises(ValueError, match="no task"):
        cutwalk.Graph().schedule()
    graph = random_graph(0, 4)[0]
    with pytest.raises(cutwalk.CutwalkError, match="peak"):
        graph.schedule(max_peak=0.5)
    graph.add_dependency("t3", "t2")
    for call in (graph.schedule, lambda: graph.write("graph.dot")):
        with pytest.raises(ValueError, match="cycle"):
            call()


def test_ctrl_c_ends_the_search(monkeypatch):
    children = []

    def interrupted(child, timeout):
        children.append(child)
        os.kill(os.getpid(), signal.SIGINT)

    monkeypatch.setattr(subprocess.Popen, "communicate", interrupted)
    with pytest.raises(KeyboardInterrupt):
        random_graph(0, 2000)[0].schedule(time_limit=600)
    assert children[0].returncode == -signal.SIGKILL


@pytest.mark.parametrize("command, sections", [
    ("schedule", {"time": [float("nan")]}), ("schedule", {"time": [1], "scratch": [1, 2]}),
    ("schedule", {"time": [1], "size": [1], "keep": [0], "producer": [1]}),
    ("schedule", {"time": [1], "before": [0], "after": [5]}), ("schedule", {}),
    ("advise", {"time": [1]}), ("model", {"time": [1], "rank": [0]}), ("dance", {"time": [1]})])
def test_the_planner_refuses_a_wrong_request(command, sections):
    with pytest.raises(cutwalk.CutwalkError) as refusal:
        planner.ask(command, sections)
    assert "crashed" not in str(refusal.value)

import json
import random
from pathlib import Path

import numpy as np
import pytest
from dask import delayed

import cutwalk
import programs
from support import MB, SOURCE, Dot, run, write

LOADS = """
    import os, sys
    import numpy as np
    from dask import delayed

    def load(number):
        print("load", number)
        np.ones(int(os.environ.get("SPARE", 0)), "u1")
        return np.full(int(sys.argv[2]), number, "u1")

    def use(block):
        return int(block[0])

    print(delayed(sum)([delayed(use)(delayed(load)(n)) for n in range(int(sys.argv[1]))]).compute())
    print(sys.stdin.read() if os.environ.get("ECHO") else "end")
"""


def test_a_replay_follows_the_given_order_and_measures_both_orders():
    script = write("loads.py", LOADS)
    run("record", "-o", "run.dot", script, "--", 3, 4 * MB)
    last = list(Dot.read().tasks)[-1]
    write("bad.order", f"load_3 load_1 load_2 use_1 use_2 use_3 {last}")
    # The script now needs room that the recording knows nothing of: only a measurement can show it.
    done = run("replay", "run.dot", script, "--order", "bad.order", "--json", "-o", "report.json",
               "--", 3, 4 * MB, environment={"SPARE": str(10 * MB), "ECHO": "1"}, input="piped")
    assert done.stdout == "load 2\nload 0\nload 1\n3\npiped\n"
    report = json.loads(Path("report.json").read_text())
    peaks = [round(report[key]["peak"] / MB) for key in ("recorded", "predicted", "measured")]
    assert peaks == [10, 12, 18]
    assert report["results_equal"] is True
    assert "recorded order, measured" in done.stderr

    done = run("replay", "run.dot", script, "--", 4, 4 * MB, status=1)
    assert "loads.py no longer matches run.dot: sum now needs use_4" in done.stderr
    assert done.stdout == ""


def test_the_sample_gains_and_prints_what_it_printed():
    sample = SOURCE / "samples" / "smooth.py"
    printed = run("record", "-o", "run.dot", sample).stdout
    *output, report = run("replay", "run.dot", sample, "--json").stdout.splitlines()
    assert output == printed.splitlines()
    recorded, predicted, measured = (json.loads(report)[key]["average"]
                                     for key in ("recorded", "predicted", "measured"))
    assert measured < 0.9 * recorded
    assert measured == pytest.approx(predicted, rel=0.25)


def fan(count=3, size=MB, joined=True):
    first = delayed(np.ones)(size, "u1")
    parts = [delayed(np.add)(first if joined or part else 1, part) for part in range(count)]
    return delayed(len)(parts).compute(optimize_graph=False)


@pytest.mark.parametrize("change, difference", [
    ({"count": 2}, "has no task add_3, step . of the recording"),
    ({"size": 3 * MB}, "kind ones now make 3 MB, and made 1 MB"),
    ({"joined": False}, "add_. no longer needs ones"),
])
def test_a_block_that_has_changed_is_refused_with_the_first_difference(change, difference):
    with cutwalk.record("run.dot"):
        fan()
    with pytest.raises(cutwalk.CutwalkError, match=difference), cutwalk.replay("run.dot"):
        fan(**change)


def test_of_computations_that_look_alike_the_recorded_one_is_replayed():
    with cutwalk.record("run.dot"):
        for size in (MB, 3 * MB, 2 * MB):
            fan(size=size)
    with cutwalk.replay("run.dot", output="report.json") as report:
        for size in (MB, 3 * MB, 2 * MB):
            fan(size=size)
    assert round(report.measured.peak / MB) == 12
    assert json.loads(Path("report.json").read_text())["measured"]["peak"] == report.measured.peak


def random_order(dot, seed):
    draw, order = random.Random(seed), []
    needs = {name: {dot.items[need].producer if need in dot.items else need
                    for need in dot.after[name]} - {None} for name in dot.tasks}
    while needs:
        ready = [name for name, wanted in needs.items() if not wanted]
        order.append(draw.choice(ready))
        del needs[order[-1]]
        for wanted in needs.values():
            wanted.discard(order[-1])
    return order


@pytest.mark.parametrize("name", ["rechunk", "anomaly", "groupby", "shuffle", "pipeline"])
def test_any_valid_order_gives_the_same_result_and_the_predicted_peak(name, monkeypatch):
    monkeypatch.setattr(programs, "chunk", 120)
    collection = getattr(programs, name)()
    with cutwalk.record("run.dot"):
        expected = collection.compute()
    write("random.order", json.dumps(random_order(Dot.read(), name)))
    with cutwalk.replay("run.dot", "random.order") as report:
        result = collection.compute()
    assert np.array_equal(result, expected)
    assert report.measured.peak == pytest.approx(report.predicted.peak,
                                                 abs=0.15 * report.predicted.peak + MB)


def test_an_invalid_order_and_a_graph_that_is_no_recording_are_refused():
    with cutwalk.record("run.dot"):
        fan()
    write("wrong.order", " ".join(reversed(Dot.read().tasks)))
    with pytest.raises(cutwalk.CutwalkError, match="the order is invalid"):
        with cutwalk.replay("run.dot", "wrong.order"):
            pytest.fail("the block ran")
    done = run("replay", write("g.dot", "digraph { a -> b }"), write("s.py", ""), status=1)
    assert "no recording" in done.stderr

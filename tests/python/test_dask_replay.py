import json
import random
import tempfile
from pathlib import Path

import dask
import dask.array as da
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
    # A replay weighs by the recording's times, so no clock decides these.
    modelled, recorded, predicted, measured = (json.loads(report)[key] for key in (
        "modelled", "recorded", "predicted", "measured"))
    assert measured["peak"] < 0.9 * recorded["peak"]
    assert recorded["average"] == pytest.approx(modelled["average"], rel=0.05)
    assert measured["average"] == pytest.approx(predicted["average"], rel=0.05)


# As the first release wrote it, with `first` for the load that comes first among the results.
FIRST_FORMAT = """
    // A recording of dask computation 1 at s.py:9.
    // cutwalk record: {"library": "dask", "occurrence": 1, "average": 3e6, "peak": 4e6, "made": {}}
    digraph {
      free=end
      order=recorded
      "ones_1" [time="1000.0 us", kind="ones"]
      "ones_2" [time="1000.0 us", kind="ones"]
      "first" [time="8000.0 us", kind="first"]
      "second" [time="2000.0 us", kind="second"]
      "ones_1.out" [role=data, size="3000000 B"]
      "ones_2.out" [role=data, size="1000000 B"]
      "ones_1" -> "ones_1.out" -> "first"
      "ones_2" -> "ones_2.out" -> "second"
    }
"""


@pytest.mark.parametrize("first, second", [("max", "min"), ("min", "max")])
def test_a_recording_of_the_first_format_is_replayed_with_its_names_and_times(first, second):
    write("run.dot", FIRST_FORMAT.replace("first", first).replace("second", second))
    write("given.order", f"ones_1 {first} ones_2 {second}")
    graph = {"ones-" + "a" * 32: (np.ones, 3 * MB, "u1"), first: (len, "ones-" + "a" * 32),
             "ones-" + "b" * 32: (np.ones, MB, "u1"), second: (len, "ones-" + "b" * 32)}
    with cutwalk.replay("run.dot", "given.order") as report:
        dask.get(graph, [first, second])
    assert report.measured.average == pytest.approx((9 * 3 + 3 * 1) / 12 * MB, abs=50_000)


def test_the_search_keeps_to_the_recorded_peak_unless_the_user_chooses():
    # The long wait costs least before anything else is held, but then `table` meets the scratch.
    write("run.dot", """digraph { free=end; order=recorded
        big [time=1, scratch=10]; load [time=1]; wait [time=100]; join [time=1]
        part [role=data, size=4]; table [role=data, size=3]
        big -> part -> join; load -> wait -> table -> join }""")

    def peak(*words):
        return json.loads(run("replay", "--plan", "run.dot", *words).stdout)["predicted"]["peak"]

    assert (peak(), peak("-a", "auto"), peak("--max-peak", 20)) == (14, 17, 17)


@pytest.mark.parametrize("work, stores", [
    (lambda: da.store(da.ones(4, chunks=2), np.zeros(4)), True),
    (lambda: delayed(Path("out.txt").write_text, name="note")("text").compute(), True),
    (lambda: delayed(lambda: tempfile.NamedTemporaryFile().close())().compute(), False)])
def test_a_store_is_known_by_its_name_or_by_the_file_that_it_leaves(work, stores):
    with cutwalk.record("run.dot"):
        work()
    with cutwalk.replay("run.dot") as report:
        work()
    assert report.stores is stores


def test_a_script_that_stores_is_warned_of_cleaned_up_after_and_not_called_equal():
    script = write("s.py", "import dask\n"
                   "dask.delayed(lambda: open('out.npy', 'x').write('text'))().compute()")
    run("record", "-o", "run.dot", script)
    said = run("replay", "run.dot", script, status=1).stderr
    assert said.startswith("cutwalk: run.dot") and "mend it" not in said
    assert said.index("run stores data") < said.index("running") < said.rindex("--before")
    done = run("replay", "run.dot", script, "--json", "--before", "rm out.npy && echo cleaned")
    assert json.loads(done.stdout)["results_equal"] is None and done.stderr.count("cleaned") == 2
    assert "stored output was not compared" in done.stderr and "same result" not in done.stderr
    assert "status 3" in run("replay", "run.dot", script, "--before", "exit 3", status=1).stderr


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

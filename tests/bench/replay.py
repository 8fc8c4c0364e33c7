"""Records and replays dask programs of different shapes: replay.py [PROGRAM...]."""

import json
import os
import re
import resource
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent.parent / "python"
CUTWALK = os.environ["CUTWALK"]
ENVIRONMENT = {**os.environ, "CUTWALK_PYTHON": sys.executable, "DASK_SCHEDULER": "synchronous",
               "PYTHONHASHSEED": "0", "OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
# The least gain that a replay must show, where there is a target.
PROGRAMS = {"smooth": 0.2, "overlap": 0.2, "rechunk": 0.07, "product": 0.07,
            **dict.fromkeys(["overlap_8", "symmetric", "anomaly", "svd", "groupby", "strings",
                             "shuffle", "pipeline", "words"])}
MB = 1e6


def run(*words):
    """The finished process, and the CPU seconds that it took."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    done = subprocess.run(words, env=ENVIRONMENT, capture_output=True, text=True)
    if done.returncode != 0:
        sys.exit(f"could not run {' '.join(map(str, words))}:\n{done.stderr}")
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return done, after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def computing_seconds(done):
    found = re.search(r"^seconds: (.*)", done.stderr, re.M)
    return float(found[1] if found else "nan")  # The sample does not tell.


def within(figures, truth, share):
    return all(abs(figures[key] - truth[key]) <= share * truth[key] + MB
               for key in ("average", "peak"))


def pair(figures):
    return f"{figures['average'] / MB:6.1f}{figures['peak'] / MB:6.1f}"


def measure(name, least_gain):
    script = HERE.parent.parent / "samples/smooth.py" if name == "smooth" else HERE / "programs.py"
    plain, plain_seconds = run(sys.executable, script, name)
    recording, seconds = run(CUTWALK, "record", "-o", "run.dot", script, name)
    probed, _ = run(sys.executable, HERE / "apart.py", script, name)
    apart = json.loads(probed.stdout.splitlines()[-1])
    replay, _ = run(CUTWALK, "replay", "run.dot", script, name, "--json", "-o", "report.json")
    report = json.loads(Path("report.json").read_text())
    gain = 1 - report["measured"]["average"] / report["recorded"]["average"]
    targets = {"model": within(report["modelled"], apart, 0.1),
               "prediction": within(report["measured"], report["predicted"], 0.15),
               "time": seconds <= 3 * plain_seconds,
               "gain": least_gain is None or gain >= least_gain,
               "result": plain.stdout == recording.stdout == replay.stdout}
    missed = [target for target, met in targets.items() if not met]
    alone = computing_seconds(recording) / computing_seconds(plain)
    print(f"{name:10}{report['tasks']:5}{pair(apart)} {pair(report['modelled'])} "
          f"{pair(report['recorded'])} {pair(report['predicted'])} {pair(report['measured'])}"
          f"{gain:6.0%}{seconds / plain_seconds:6.1f}{f'{alone:.1f}' if alone > 0 else '':>6}  "
          f"{'MISSED: ' + ', '.join(missed) if missed else 'met'}", flush=True)


def main():
    version = run(sys.executable, "-c", "import dask; print(dask.__version__)")[0].stdout.strip()
    print(f"""
Recording and replaying dask {version}: average and peak in MB, and recording's CPU time over a
plain run's, for the whole script and for its computation alone. Targets: the model within 10% +
1 MB of a measurement apart, a replay within 15% + 1 MB of its prediction, the same result, a whole
time of at most 3, and a gain of 20% for smooth and overlap, and of 7% for rechunk and product.
{'':15}{'-' * 11} recorded order {'-' * 11} {'-' * 7} new order {'-' * 7}{'':6}{'time':>12}
{'program':10}tasks{'apart':>12}{'modelled':>13}{'replayed':>13}{'predicted':>13}{'replayed':>13}\
{'gain':>6}{'whole':>6}{'alone':>6}""", flush=True)
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for name in sys.argv[1:] or PROGRAMS:
            measure(name, PROGRAMS[name])


if __name__ == "__main__":
    main()

"""What record does around a script: its streams, its status, its failures, and finding things."""

import json
import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from support import CUTWALK, SOURCE, Dot, run, write

COMPUTES = "import dask\ndask.delayed(int)().compute()\n"


def test_the_script_runs_as_python_would_run_it():
    os.mkdir("its folder")
    write("its folder/graph.py", "NAME = 'its own graph.py'")
    script = write("its folder/main.py", COMPUTES + """
import graph, os, pickle, sys
class Own: pass
pickle.dumps(Own())
print(__name__, graph.NAME, sys.argv, input(), [name in sys.modules for name in ("torch", "onnx")])
os.chdir("its folder")
sys.exit(0)
""")
    done = run("record", "-o", "run.dot", script, "--", "-o", "--", "a b", input="typed")
    assert done.stdout == ("__main__ its own graph.py ['its folder/main.py', '-o', '--', 'a b'] "
                           "typed [False, False]\n")
    assert "wrote run.dot" in done.stderr
    assert "int" in Dot.read().tasks


def test_a_module_runs_as_python_would_run_it_and_can_be_replayed():
    os.mkdir("job")
    write("job/__init__.py", "NAME = 'its package'")
    write("job/__main__.py", COMPUTES + """
import os, sys
from . import NAME
print(__name__, NAME, __spec__.name, sys.argv, sys.path[0] == os.getcwd())
""")
    alone = subprocess.check_output([sys.executable, "-m", "job", "-m", "x"], text=True)
    assert run("record", "-o", "run.dot", "-m", "job", "--", "-m", "x").stdout == alone
    assert Dot.read().tasks["int"].where == "__main__.py:2"
    assert run("replay", "run.dot", "-m", "job", "--", "-m", "x").stdout == alone
    assert "No module named job.x" in run("record", "-o", "run.dot", "-m", "job.x", status=1).stderr
    assert "replace the script" in run("record", "-o", "job/__main__.py", "-mjob", status=1).stderr


@pytest.mark.parametrize("source", [
    COMPUTES + "os._exit(0)",
    COMPUTES + "os.execlp('true', 'true')",
    COMPUTES + "sys.stderr.close()",
    COMPUTES + "os.close(2)",
    f"atexit.register(exec, {COMPUTES!r}, {{}})\nimport dask.delayed, dask.threaded",
    "import dask.delayed, dask.threaded\nwait = threading.main_thread().join\n"
    f"threading.Thread(target=lambda: wait() or exec({COMPUTES!r})).start()",
])
def test_the_file_is_written_however_the_script_ends(source):
    script = write("s.py", "import atexit, os, sys, threading\n" + source)
    done = run("record", "-o", "run.dot", script)
    assert "int" in Dot.read().tasks
    assert ("wrote run.dot" in done.stderr) == ("close(2)" not in source)


def test_the_json_is_the_last_line_whatever_the_script_prints_and_when():
    script = write("s.py", COMPUTES + """
import atexit, signal
class Last:
    def __del__(self, print=print): print("and no line end", end="")
last = Last()
atexit.register(print, "at exit")
print(signal.getsignal(signal.SIGCHLD) == signal.SIG_IGN)
""")
    run("record", "-o", "run.dot", script)
    done = run("replay", "run.dot", script, "--json",
               preexec_fn=lambda: signal.signal(signal.SIGCHLD, signal.SIG_IGN))
    *printed, report = done.stdout.splitlines()
    assert printed == ["True", "at exit", "and no line end"] and json.loads(report)["tasks"] == 1


@pytest.mark.parametrize("source, status, words", [
    (COMPUTES + "raise SystemExit(7)", 7, "failed with status 7"),
    ("def f():\n    1 / 0\nf()", 1, 'line 2, in f\n    1 / 0'),
    (COMPUTES + "import os; os._exit(7)", 7, "failed with status 7"),
    ("import os; os.execlp('true', 'true')", 1, "becomes another program"),
    ("def", 1, "SyntaxError"),
    ("import no_such_package", 1, "has no package no_such_package: install it there, or set CUTW"),
    ("print(1)", 1, "computed nothing with dask or torch"),
])
def test_a_failure_has_its_status_and_cure_and_spares_the_old_file(source, status, words):
    write("run.dot", "good")
    done = run("record", "-o", "run.dot", write("s.py", source), status=status)
    assert words in done.stderr and "run.dot is left as it was" in done.stderr
    assert "cutwalk/" not in done.stderr.replace(os.getcwd(), "").replace(sys.executable, "")
    assert sorted(os.listdir()) == ["run.dot", "s.py"] and Path("run.dot").read_text() == "good"


def test_ctrl_c_in_a_task_spares_the_old_file():
    write("run.dot", "good")
    write("s.py", """
        import dask, time
        dask.delayed(lambda: print("running", flush=True) or time.sleep(30))().compute()
    """)
    process = subprocess.Popen([CUTWALK, "record", "-o", "run.dot", "s.py"], text=True,
                               stdout=subprocess.PIPE, stderr=subprocess.PIPE)
    with process:
        assert process.stdout.readline() == "running\n"
        process.send_signal(signal.SIGINT)
        assert process.stderr.read().startswith("cutwalk: interrupted")
    assert process.returncode == 130 and Path("run.dot").read_text() == "good"


def test_wrong_usage_is_refused_before_the_script_runs():
    script = write("s.py", "print('ran')")
    for words, status, message in [
            ([script], 2, "-o run.dot"),
            (["-o", "run.dot"], 2, "needs a Python script"),
            (["-o", script, script], 1, "would replace"),
            (["-o", "nowhere/run.dot", script], 1, "its folder does not exist"),
            (["-o", "run.dot", "python", script], 1, "without `python` before it"),
            (["-o", "run.dot", "--library", "jax", script], 2, "neither dask nor torch")]:
        done = run("record", *words, status=status)
        assert message in done.stderr and done.stdout == ""


def test_python_is_that_of_the_variable_or_else_that_of_the_path():
    script = write("s.py", "print('ran')")
    done = run("record", "-o", "run.dot", script, status=1,
               environment={"CUTWALK_PYTHON": "", "PATH": os.getcwd()})
    assert "python3 does not start" in done.stderr and "set CUTWALK_PYTHON" in done.stderr
    os.symlink(sys.executable, "python3")
    assert run("record", "-o", "run.dot", script, status=1,
               environment={"CUTWALK_PYTHON": "", "PATH": os.getcwd()}).stdout == "ran\n"


def test_the_package_and_the_program_find_each_other_in_a_prefix_that_has_moved():
    os.makedirs("prefix/bin")
    program = shutil.copy(CUTWALK, "prefix/bin")
    shutil.copytree(SOURCE / "src/python/cutwalk", "prefix/share/cutwalk/python/cutwalk")
    path = subprocess.check_output([program, "record", "--python-path"], text=True).strip()
    assert path == os.path.realpath("prefix/share/cutwalk/python")
    write("s.py", """
        import cutwalk, sys
        assert "dask" not in sys.modules and "numpy" not in sys.modules
        for block in (cutwalk.record, cutwalk.replay):
            with block("run.dot"):
                import dask
                dask.delayed(int)().compute()
    """)
    done = subprocess.run([sys.executable, "s.py"], env={"PYTHONPATH": path, "PATH": ""},
                          capture_output=True, text=True)
    assert done.returncode == 0 and "new order, measured" in done.stderr, done.stderr

"""The Python half of `cutwalk record`, of `cutwalk replay` and of reading ONNX.

The program has checked the user's options, and passes each as one word, --name=value.
"""

from __future__ import annotations

import argparse
import contextlib
import os
import pickle
import select
import shutil
import signal
import stat
import sys
import tempfile
from typing import IO

from .files import Output
from .messages import CutwalkError, missing_package, say
from .plan import Plan, parse_plan
from .recording import Recorder
from .replaying import Measurement, Replayer, report_on
from .script import INTERRUPTED, Ending, run_script

_MOST_PIPED = 256 << 20


def _record(options: argparse.Namespace) -> int:
    recorder = Recorder(options.output, options.pick, options.library, "--{} {}")
    with recorder.watching():
        ending = run_script(options.script, options.arguments)
    if ending.status:
        say(f"{ending.trouble}; {recorder.output.untouched()}")
        return ending.status
    recorder.write(options.script)
    return 0


def _run_in_order(options: argparse.Namespace, plan: Plan,
                  order: list[str]) -> Measurement | Ending:
    replayer = Replayer(plan, order)
    try:
        with replayer.watching():
            ending = run_script(options.script, options.arguments)
        return ending if ending.status else replayer.measurement(options.script)
    except CutwalkError as error:
        return Ending(1, str(error))


def _keep_piped_input() -> None:
    """Both runs must read the same input, so what waits in a pipe is moved to a file."""
    if not stat.S_ISFIFO(os.fstat(0).st_mode):
        return
    with tempfile.TemporaryFile(buffering=0) as kept:
        while kept.tell() < _MOST_PIPED and select.select([0], [], [], 5 if kept.tell() else 0)[0]:
            if not kept.write(os.read(0, 1 << 16)):
                kept.seek(0)
                os.dup2(kept.fileno(), 0)
                return
        if kept.tell():
            raise CutwalkError("a replay runs the script twice, and its standard input does not "
                               "end: give it from a file, with <")


def _wait_for(child: int) -> int:
    try:
        return os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    except KeyboardInterrupt:
        os.kill(child, signal.SIGINT)
        os.waitpid(child, 0)
        raise


def _run_aside(options: argparse.Namespace, plan: Plan, answer: IO[bytes],
               errors: IO[bytes]) -> Measurement | Ending:
    """Runs the recorded order in a process of its own, whose output nobody sees."""
    child = os.fork()
    if child == 0:
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
        os.dup2(errors.fileno(), 2)
        pickle.dump(_run_in_order(options, plan, list(plan.needs)), answer)
        answer.flush()
        sys.exit(0)
    status = _wait_for(child)
    answer.seek(0)
    try:
        outcome: Measurement | Ending = pickle.load(answer)
    except EOFError:
        return Ending(128 - status if status < 0 else status or 1,
                      f"{options.script} ended abruptly: let it return, or call sys.exit")
    return outcome


def _measure_recorded(options: argparse.Namespace, plan: Plan) -> Measurement | Ending:
    _keep_piped_input()
    place = os.lseek(0, 0, os.SEEK_CUR) if stat.S_ISREG(os.fstat(0).st_mode) else None
    with tempfile.TemporaryFile() as answer, tempfile.TemporaryFile() as errors:
        outcome = _run_aside(options, plan, answer, errors)
        if isinstance(outcome, Ending):
            errors.seek(0)
            shutil.copyfileobj(errors, sys.stderr.buffer)
    if place is not None:
        os.lseek(0, place, os.SEEK_SET)
    return outcome


def _replay(options: argparse.Namespace) -> int:
    with open(options.plan, encoding="utf-8") as file:
        file.seek(0)
        plan = parse_plan(file.read(), options.graph)
    output = Output(options.output) if options.output not in (None, "-") else None
    runs: list[Measurement] = []
    for title in ("recorded order, without its output", "new order"):
        say(f"running {options.script} in the {title}")
        outcome = (_run_in_order(options, plan, plan.order) if runs
                   else _measure_recorded(options, plan))
        if isinstance(outcome, Ending):
            say(outcome.trouble)
            return outcome.status
        runs.append(outcome)
    first, second = runs
    report = report_on(plan, first.memory)
    report.measured, report.inputs = second.memory, second.inputs
    if first.digest and second.digest:
        report.results_equal = first.digest == second.digest
    lines = [report.json()] if options.json else report.lines()
    with contextlib.suppress(OSError, ValueError):
        sys.stdout.flush()
    say("\n".join(report.lines()))
    if output:
        output.write(lines)
    elif options.json or options.output:
        print(*lines, sep="\n", file=sys.__stdout__)
    return 0


def _read_onnx(options: argparse.Namespace) -> int:
    """Reads a model on standard input. Prints it as DOT, after comments for the user."""
    try:
        from .onnx_graph import model_lines
    except ImportError as error:
        raise CutwalkError("reading ONNX needs onnx (Debian: python3-onnx), and "
                           + missing_package(error.name or "onnx")) from None
    dims = {name: int(size) for name, _, size in (dim.rpartition("=") for dim in options.dim)}
    sys.stdout.buffer.write("\n".join([*model_lines(sys.stdin.buffer, dims), ""]).encode())
    return 0


def main(words: list[str]) -> int:
    parser = argparse.ArgumentParser("cutwalk")
    parser.add_argument("command", choices=("record", "replay", "onnx"))
    for name in ("script", "output", "library", "graph"):
        parser.add_argument(f"--{name}")
    parser.add_argument("--pick", type=int)
    parser.add_argument("--plan", type=int, help="a file descriptor")
    parser.add_argument("--json", action="store_true")
    parser.add_argument("--dim", action="append", default=[])
    ours = words.index("--") if "--" in words else len(words)
    options = parser.parse_args(words[:ours], argparse.Namespace(arguments=words[ours + 1:]))
    try:
        return {"record": _record, "replay": _replay, "onnx": _read_onnx}[options.command](options)
    except CutwalkError as error:
        say(str(error))
        return 1
    except KeyboardInterrupt:
        say("interrupted: nothing is written; run it again to its end")
        return INTERRUPTED

"""`cutwalk replay`: runs a whole script twice, each time in a child process, and reports.

This process runs nothing of the script. So it outlives whatever the script does, and its report
comes after all that the script prints, even as Python ends.
"""

from __future__ import annotations

import contextlib
import os
import pickle
import select
import shutil
import signal
import stat
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from types import FrameType
from typing import IO, Iterator, NoReturn

from .files import Output
from .messages import CutwalkError, say
from .plan import Plan
from .replaying import Measurement, Replayer, complete, report_on
from .script import INTERRUPTED, Ending, Script, run_script
from .stores import names_a_store

_MOST_PIPED = 256 << 20
_PIECE = 1 << 16
_ENDING_SIGNALS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)


def _keep_piped_input() -> None:
    """Both runs must read the same input, so what waits in a pipe is moved to a file."""
    if not stat.S_ISFIFO(os.fstat(0).st_mode):
        return
    with tempfile.TemporaryFile(buffering=0) as kept:
        while kept.tell() < _MOST_PIPED and select.select([0], [], [], 5 if kept.tell() else 0)[0]:
            if not kept.write(os.read(0, _PIECE)):
                kept.seek(0)
                os.dup2(kept.fileno(), 0)
                return
        if kept.tell():
            raise CutwalkError("a replay runs the script twice, and its standard input does not "
                               "end: give it from a file, with <")


@contextlib.contextmanager
def _passing_signals_to(child: int) -> Iterator[list[int]]:
    """Yields the signals that have come, which would otherwise end this process alone."""
    received: list[int] = []

    def pass_on(number: int, frame: FrameType | None) -> None:
        received.append(number)
        with contextlib.suppress(ProcessLookupError):
            os.kill(child, number)

    before = {number: signal.signal(number, pass_on) for number in _ENDING_SIGNALS
              if signal.getsignal(number) != signal.SIG_IGN}
    try:
        yield received
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)


def _relay(pipe: int, child: int) -> int:
    """Copies the child's output, ends its last line, and returns its wait status.

    A process that the script has left running may keep the pipe open for ever.
    """
    ended, status, last = 0, 0, b"\n"
    with contextlib.suppress(OSError), open(pipe, "rb", 0), open(1, "wb", closefd=False) as out:
        while True:
            if select.select([pipe], [], [], 0 if ended else 0.1)[0]:
                piece = os.read(pipe, _PIECE)
                if not piece:
                    break
                last = piece[-1:]
                out.write(piece)
                out.flush()
            elif ended:
                break
            else:
                ended, status = os.waitpid(child, os.WNOHANG)
        if last != b"\n":
            out.write(b"\n")
    return status if ended else os.waitpid(child, 0)[1]


@dataclass
class Rerun:
    script: Script
    plan: Plan
    before: str | None  # the shell command to run before each run
    _children_ignored: bool = False

    def _be_the_script(self, order: list[str], answer: IO[bytes]) -> NoReturn:
        if self._children_ignored:
            signal.signal(signal.SIGCHLD, signal.SIG_IGN)
        replayer = Replayer(self.plan, order)

        def conclude(ending: Ending) -> int:
            outcome: Measurement | Ending = ending
            try:
                outcome = ending if ending.status else replayer.measurement(self.script.name)
            except CutwalkError as error:
                outcome = Ending(1, str(error))
            with contextlib.suppress(OSError):  # The script may have closed every file.
                pickle.dump(outcome, answer)
                answer.flush()
            return 0

        with replayer.watching():
            sys.exit(run_script(self.script, conclude))

    def _clean_up(self) -> None:
        if not self.before:
            return
        status = subprocess.call(self.before, shell=True, stdin=subprocess.DEVNULL, stdout=2)
        if status:
            raise CutwalkError(f"--before `{self.before}` failed with status {status}: it must "
                               "also succeed when there is nothing to clean up, as `rm -rf` does")

    def _run(self, order: list[str], streams: dict[int, int],
             relayed: bool = False) -> Measurement | Ending:
        """`streams` has the files that take the place of standard output and error."""
        self._clean_up()
        with tempfile.TemporaryFile() as answer:
            if relayed:
                pipe, streams[1] = os.pipe()
            child = os.fork()
            if child == 0:
                for stream, file in streams.items():
                    os.dup2(file, stream)
                if relayed:
                    os.close(pipe)
                    os.close(streams[1])
                self._be_the_script(order, answer)
            with _passing_signals_to(child) as received:
                if relayed:
                    os.close(streams[1])
                status = _relay(pipe, child) if relayed else os.waitpid(child, 0)[1]
            if received:
                return Ending(128 + received[0], "interrupted: nothing is written; run it again "
                              "to its end")
            answer.seek(0)
            try:
                outcome: Measurement | Ending = pickle.load(answer)
            except EOFError:
                return self._abrupt_end(os.waitstatus_to_exitcode(status))
        return outcome

    def _abrupt_end(self, code: int) -> Ending:
        if code == -signal.SIGINT:
            return Ending(INTERRUPTED, "interrupted: run it again to its end")
        if code < 0:
            return Ending(128 - code, f"{self.script.name} was ended by signal {-code} "
                          f"({signal.strsignal(-code)}): see whether it ends well by itself")
        return Ending(code or 1, f"{self.script.name} ended abruptly: let it return, or call "
                      "sys.exit")

    def _run_recorded(self) -> Measurement | Ending:
        """Nobody sees its output, and its errors only if it fails."""
        _keep_piped_input()
        place = os.lseek(0, 0, os.SEEK_CUR) if stat.S_ISREG(os.fstat(0).st_mode) else None
        with open(os.devnull, "wb") as nowhere, tempfile.TemporaryFile() as errors:
            outcome = self._run(list(self.plan.needs), {1: nowhere.fileno(), 2: errors.fileno()})
            if isinstance(outcome, Ending):
                errors.seek(0)
                with contextlib.suppress(OSError), open(2, "wb", closefd=False) as out:
                    shutil.copyfileobj(errors, out)
        if place is not None:
            os.lseek(0, place, os.SEEK_SET)
        return outcome

    def _trouble(self, ending: Ending) -> str:
        if not ending.failed:
            return ending.trouble
        return (f"{self.script.name} failed with status {ending.status}, though it ran when it was "
                "recorded: if it meets the output of an earlier run, remove that with --before "
                "COMMAND")

    def replay(self, destination: str | None, as_json: bool) -> int:
        """Returns the exit status."""
        output = Output(destination) if destination and destination != "-" else None
        printed = not output and (as_json or bool(destination))
        # While SIGCHLD is ignored, no status of a child is kept.
        self._children_ignored = signal.signal(signal.SIGCHLD, signal.SIG_DFL) == signal.SIG_IGN
        if not self.before and (self.plan.header.stores or names_a_store(self.plan.needs)):
            say(f"warning: the recorded run stores data, and {self.script.name} will now run "
                "twice; if it appends or never overwrites, stop it, and give --before COMMAND to "
                "clean up before each run")
        runs: list[Measurement] = []
        for title in ("recorded order, without its output", "new order"):
            say(f"running {self.script.name} in the {title}")
            outcome = (self._run(self.plan.order, {}, relayed=printed and not os.isatty(1)) if runs
                       else self._run_recorded())
            if isinstance(outcome, Ending):
                say(self._trouble(outcome))
                return outcome.status
            runs.append(outcome)
        first, second = runs
        report = report_on(self.plan, first.memory)
        if first.digest and second.digest:
            report.results_equal = first.digest == second.digest
        complete(report, second)
        lines = [report.json()] if as_json else report.lines()
        if output:
            output.write(lines)
        elif printed:
            _print(lines)
        return 0


def _print(lines: list[str]) -> None:
    try:
        with open(1, "w", encoding="utf-8", closefd=False) as out:
            out.writelines(line + "\n" for line in lines)
    except BrokenPipeError:
        pass  # A reader that has gone away wanted no more.
    except OSError as error:
        raise CutwalkError(f"cannot write to standard output: {error.strerror}; name a file with "
                           "-o") from None

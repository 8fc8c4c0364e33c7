"""The order to replay and its prediction. The program cutwalk makes them; this only reads them."""

from __future__ import annotations

import json
import os
import shutil
import subprocess
from dataclasses import dataclass
from typing import TYPE_CHECKING

from .header import Header, read_header
from .messages import CutwalkError, in_bytes
from .meter import Memory

if TYPE_CHECKING:
    from .dask_recorder.run import Computation

# Sizes may depend on random data: a kind of task may make this much more or less than it did.
_SIZE_TOLERANCE = 0.1
_SIZE_SLACK = 256 * 1024

_NEVER_REPLAYED = {"torch": "PyTorch", "onnx": "ONNX"}


@dataclass
class Plan:
    """What `cutwalk replay --plan` prints, with the header of its recording."""

    path: str
    header: Header
    needs: dict[str, set[str]]  # by the names of the tasks, in the recorded order
    times: dict[str, float]
    order: list[str]
    algorithm: str
    modelled: Memory  # of the recorded order
    predicted: Memory

    def shape_difference(self, shape: dict[str, set[str]]) -> str:
        """The first difference from a computation that is yet to run, or "" if it fits."""
        counts = (f" ({len(shape):,} tasks against the recording's {len(self.needs):,})"
                  if len(shape) != len(self.needs) else "")
        for step, (name, needs) in enumerate(self.needs.items(), 1):
            if name not in shape:
                new = next((other for other in shape if other not in self.needs), None)
                return (f"the script has no task {name}, step {step} of the recording"
                        + (f", but has {new}" if new else "") + counts)
            if not shape[name] <= needs:
                return f"{name} now needs {min(shape[name] - needs)}{counts}"
        extra = next((name for name in shape if name not in self.needs), None)
        return f"the script has a task {extra} that was not recorded{counts}" if extra else ""

    def run_difference(self, computation: Computation) -> str:
        """The first difference that shows only once the tasks have run."""
        graph = computation.graph
        steps = {task.name: step for step, task in enumerate(graph.tasks)}
        for name, needs in self.needs.items():
            lost = graph.not_before(steps[name], {steps[need] for need in needs})
            if lost:
                return f"{name} no longer needs {graph.tasks[min(lost)].name}"
        if not self.header.made or self.header.in_processes != computation.in_processes:
            return ""
        for kind, now in computation.made.items():
            then = self.header.made.get(kind, 0)
            if abs(now - then) > _SIZE_TOLERANCE * then + _SIZE_SLACK:
                return (f"the tasks of kind {kind} now make {in_bytes(now)}, and made "
                        f"{in_bytes(then)} in the recording")
        return ""


def parse_plan(text: str, path: str) -> Plan:
    fields = json.loads(text)
    plan = Plan(path, read_header(path),
                {task["name"]: set(task["needs"]) for task in fields["tasks"]},
                {task["name"]: task["time"] for task in fields["tasks"]},
                fields["order"], fields["algorithm"], Memory(**fields["modelled"]),
                Memory(**fields["predicted"]))
    if plan.header.library in _NEVER_REPLAYED:
        raise CutwalkError(
            f"there is no replay for {_NEVER_REPLAYED[plan.header.library]}, so the gain of "
            f"{path} is modelled, not measured:\n"
            f"the average goes from {in_bytes(plan.modelled.average)} to "
            f"{in_bytes(plan.predicted.average)}, and the peak from "
            f"{in_bytes(plan.modelled.peak)} to {in_bytes(plan.predicted.peak)}\n"
            f"`cutwalk check {path} --explain` says what to change in the program")
    if plan.header.failed:
        raise CutwalkError(f"{path} is of a computation that failed, so there is no run to compare "
                           "with: `cutwalk run script.py` runs it in a better order")
    return plan


def _program() -> str:
    """The cutwalk that this package was installed or built with, or else the one on the PATH."""
    package = os.path.dirname(os.path.realpath(__file__))
    beside = [os.path.normpath(os.path.join(package, place, "cutwalk"))
              for place in ("../../../../bin", "../../../build", "../../..")]
    for candidate in [os.environ.get("CUTWALK", ""), *beside, "cutwalk"]:
        found = candidate and shutil.which(candidate)
        if found:
            return found
    raise CutwalkError("cannot find the program cutwalk, which makes the order: put it on the "
                       "PATH, or set CUTWALK to its path")


def make_plan(path: str, order: str | None) -> Plan:
    command = [_program(), "replay", "--plan", *([f"--order={order}"] if order else []), "--", path]
    done = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, encoding="utf-8",
                          errors="replace")
    if done.returncode != 0 or not done.stdout:  # While SIGCHLD is ignored, every status is 0.
        raise CutwalkError(done.stderr.replace("cutwalk: ", "").strip() or f"{command[0]} failed")
    return parse_plan(done.stdout, path)

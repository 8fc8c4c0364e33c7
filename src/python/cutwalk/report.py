"""What a replay found, as text and as JSON."""

from __future__ import annotations

import json
from dataclasses import asdict, dataclass

from .messages import counted, in_bytes
from .meter import Memory


def _change(before: float, after: float) -> str:
    percent = round(100 * (after - before) / before) if before else 0
    return f"{abs(percent)}% {'less' if percent < 0 else 'more'}" if percent else "the same"


@dataclass
class Report:
    """Sizes are in bytes. `measured` is None until the replay is over."""

    recorded: Memory  # the recorded order, as measured
    predicted: Memory  # the new order, by the model
    measured: Memory | None  # the new order, as measured
    modelled: Memory  # the recorded order, by the model
    algorithm: str
    tasks: int
    inputs: int = 0  # the part of each figure that was there before the computation
    results_equal: bool | None = None  # None if they were not compared
    stores: bool = False  # The computation stores data, which is never compared.

    def json(self) -> str:
        return json.dumps({"format": 1, **asdict(self)})

    def lines(self) -> list[str]:
        assert self.measured
        source = ("the given order" if self.algorithm == "given"
                  else f"the order of {self.algorithm}")
        lines = [f"replayed {counted(self.tasks, 'task')} in {source}, on one thread",
                 f"{'':26}{'average':>9}{'peak':>10}"]
        for title, memory in (("recorded order, measured", self.recorded),
                              ("new order, predicted", self.predicted),
                              ("new order, measured", self.measured)):
            lines.append(f"{title:26}{in_bytes(memory.average):>9}{in_bytes(memory.peak):>10}")
        lines.append(f"as measured, it held {_change(self.recorded.average, self.measured.average)}"
                     f" on average, and {_change(self.recorded.peak, self.measured.peak)} at its "
                     "peak")
        if self.inputs:
            lines.append(f"each figure includes {in_bytes(self.inputs)} of inputs, which no order "
                         "frees")
        if self.results_equal:
            lines.append("both orders gave the same result")
        elif self.results_equal is not None:
            lines.append("the two runs gave different results: give random numbers a seed, and "
                         "let no task change its inputs or a global")
        if self.stores:
            lines.append("the computation stores data, and the stored output was not compared")
        return lines

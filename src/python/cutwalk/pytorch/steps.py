"""Cuts the operators that a PyTorch program runs into training steps and passes of inference."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum, auto
from typing import Callable

from ..script import current_line
from .stretch import Stretch
from .trace import Operator, Trace

# Inference that forgot no_grad looks like the start of a step. It is cut once it is this long.
_LONGEST_FORWARD = 100_000


class Happening(Enum):
    CALL = auto()  # of a model: a module with weights, outside any other
    RETURN = auto()
    DIFFERENTIABLE = auto()  # An operator reads a parameter, and autograd notes it.
    BACKWARD = auto()  # It has ended.
    UPDATE = auto()  # An optimizer has stepped, or the script has changed a weight itself.


@dataclass
class _Event:
    what: Happening
    position: int  # the number of operators before it
    census: int
    who: int
    line: str


def _needed(earlier: list[Operator], later: list[Operator]) -> list[Operator]:
    """Those of the earlier operators whose work the later ones use, but for setting up weights."""
    wanted = {storage for operator in later for storage in operator.reads}
    kept = []
    for operator in reversed(earlier):
        changed = operator.makes + operator.writes
        if wanted.intersection(changed) and not any(storage.role in ("parameter", "buffer")
                                                    for storage in changed):
            wanted.update(operator.reads)
            kept.append(operator)
    return kept[::-1]


def _dependent(earlier: list[Operator], later: list[Operator]) -> list[Operator]:
    """The later operators, up to the last that uses the work of the earlier ones."""
    made = {storage for operator in earlier for storage in operator.makes}
    last = 0
    for position, operator in enumerate(later, 1):
        if made.intersection(operator.reads):
            made.update(operator.makes)
            last = position
    return later[:last]


class Cutter:
    """Gives each finished stretch to `take`."""

    def __init__(self, trace: Trace, take: Callable[[Stretch], None]) -> None:
        self.has_optimizer = False
        self._trace = trace
        self._take = take
        self._events: list[_Event] = []  # since the last cut
        self._latest: dict[Happening, _Event] = {}

    def _note(self, what: Happening, who: object = None, back: int = 0) -> None:
        counts = what is not Happening.CALL and what is not Happening.DIFFERENTIABLE
        event = _Event(what, len(self._trace.operators) - back,
                       self._trace.storages.census() if counts else 0, id(who), current_line())
        self._events.append(event)
        self._latest[what] = event

    def _has(self, what: Happening, who: object) -> bool:
        return any(event.what is what and event.who == id(who) for event in self._events)

    def _last_of_step(self) -> _Event | None:
        return self._latest.get(Happening.UPDATE) or self._latest.get(Happening.BACKWARD)

    def _forward_begins(self) -> None:
        last = self._last_of_step()
        if last and not self.has_optimizer:
            last.census = self._trace.storages.census()
            self._cut_step(last)

    def model_called(self, model: object) -> None:
        self._forward_begins()
        if not self._last_of_step() and (Happening.DIFFERENTIABLE not in self._latest
                                         or len(self._trace.operators) > _LONGEST_FORWARD):
            if self._has(Happening.CALL, model):
                self._cut_passes()
        self._note(Happening.CALL, model)

    def model_returned(self) -> None:
        self._note(Happening.RETURN)

    def parameter_read(self) -> None:
        """By the latest operator, under autograd."""
        self._forward_begins()
        last, earlier = self._last_of_step(), self._latest.get(Happening.DIFFERENTIABLE)
        if not earlier or (last and earlier.position < last.position):
            self._note(Happening.DIFFERENTIABLE, back=1)

    def backward_ended(self) -> None:
        self._note(Happening.BACKWARD)

    def weight_written(self) -> None:
        """By the latest operator, outside any optimizer."""
        last = self._last_of_step()
        if last and not self.has_optimizer:
            for operator in self._trace.operators[last.position:]:
                if operator.phase != "clipping":
                    operator.phase = "optimizer"
            self._note(Happening.UPDATE)

    def optimizer_begins(self, optimizer: object) -> None:
        """A step may have several optimizers. It is over when one of them comes round again."""
        self.has_optimizer = True
        if self._has(Happening.UPDATE, optimizer):
            self._cut_step(self._latest[Happening.UPDATE])

    def optimizer_ended(self, optimizer: object) -> None:
        self._note(Happening.UPDATE, optimizer)

    def finish(self) -> None:
        last = self._last_of_step()
        if last:
            if not self.has_optimizer:
                last.census = self._trace.storages.census()
            self._cut_step(last)
        elif Happening.RETURN in self._latest:
            self._cut_passes()
        elif self._trace.operators:
            operators = self._trace.operators
            census = self._trace.storages.census()
            self._take(Stretch(operators, census, len(operators), trains=False))

    def _forget(self, position: int, events: list[_Event]) -> None:
        del self._trace.operators[:position]
        for event in events:
            event.position -= position
        self._events = events
        self._latest = {event.what: event for event in events}

    def _cut_step(self, last: _Event) -> None:
        operators = self._trace.operators[:last.position]
        count = next(place for place, event in enumerate(self._events, 1) if event is last)
        start = next((event.position for event in self._events[:count]
                      if event.what is Happening.DIFFERENTIABLE), 0)
        step = _needed(operators[:start], operators[start:]) + operators[start:]
        self._forget(last.position, self._events[count:])
        if step:
            self._take(Stretch(step, last.census, len(step), trains=True, where=last.line))

    def _cut_passes(self) -> None:
        """A pass of inference is over when one of its models is called again."""
        passes: list[list[_Event]] = [[]]
        for event in self._events:
            if event.what is Happening.CALL and any(event.who == other.who for other in passes[-1]):
                passes.append([])
            if event.what is not Happening.DIFFERENTIABLE:
                passes[-1].append(event)
        operators = self._trace.operators
        done = 0
        for events, limit in zip(passes, [*(each[0].position for each in passes[1:]), None]):
            first, last = events[0], events[-1]
            core = operators[first.position:last.position]
            after = _dependent(core, operators[last.position:limit])
            core = _needed(operators[done:first.position], core) + core
            done = last.position + len(after)
            if core:
                self._take(Stretch(core + after, last.census, len(core), False, first.line))
        self._forget(done, [])

"""Gives a stretch its graph, the peak that it really held, and what a user should know of both."""

from __future__ import annotations

import bisect
import itertools
from collections import Counter
from dataclasses import dataclass, replace

from ..graph import Graph, Item
from ..messages import counted, in_bytes
from .in_place import as_alone
from .storages import Storage
from .stretch import Stretch, graph_of
from .trace import Operator

_FAST_PATHS = ("_transformer_encoder_layer_fwd", "_native_multi_head_attention")
_FUSED_UPDATES = ("_foreach_", "_fused_adam", "_fused_sgd", "_fused_adagrad")
_WORTH_SAYING = 0.05  # of the measured peak
_MOST_LINES = 3

Span = tuple[int, int]  # the first step, and the one after the last


@dataclass
class Account:
    graph: Graph
    peak: int  # as measured
    notes: list[str]


def _modelled_span(item: Item, steps: int) -> Span:
    first = item.producer or 0
    return first, steps if item.keep else max(item.readers, default=first) + 1


def _held(spans: dict[Storage, Span], steps: int) -> list[int]:
    changes = [0] * (steps + 1)
    for storage, (first, end) in spans.items():
        changes[first] += storage.size
        changes[end] -= storage.size
    return list(itertools.accumulate(changes[:steps]))


def _real_spans(operators: list[Operator], modelled: dict[Storage, Span]) -> dict[Storage, Span]:
    """Each lasts through the last step whose census found it, and no less than in the model."""
    steps = [step for step, operator in enumerate(operators) if operator.census]
    censuses = [operators[step].census for step in steps]
    spans = {}
    for storage, (first, end) in modelled.items():
        found = len(steps) if storage.died is None else bisect.bisect_left(censuses, storage.died)
        spans[storage] = first, max(end, steps[found - 1] + 1 if found else 0)
    return spans


def _about_lingering(lingering: dict[Storage, Item], stretch: Stretch, peak: int) -> list[str]:
    """These were alive at the peak, after their last reader."""
    lines: Counter[str] = Counter()
    for storage, item in lingering.items():
        maker = None if item.producer is None else stretch.operators[item.producer]
        if storage.role == "gradient":
            lines["gradients"] += storage.size
        elif maker is None or maker.line:
            lines[f"made at {maker.line}" if maker else "made earlier"] += storage.size
    gradients = lines.pop("gradients", 0)
    notes = []
    if sum(lines.values()) >= _WORTH_SAYING * peak:
        listed = ", ".join(f"{in_bytes(size)} {line}"
                           for line, size in lines.most_common(_MOST_LINES))
        holder, cure = "only variables", "del them, or give the next result the same name"
        if not stretch.trains and any(each.differentiable for each in stretch.operators):
            holder, cure = "autograd or variables", "run inference under torch.no_grad()"
        notes.append(f"{holder} hold {in_bytes(sum(lines.values()))} of that, after the last use: "
                     f"{listed}; {cure}")
    if gradients >= _WORTH_SAYING * peak:
        notes.append(f"{in_bytes(gradients)} of that are gradients that have been applied, and "
                     "stay until zero_grad")
    return notes


def _measure(stretch: Stretch, items: dict[Storage, Item]) -> tuple[int, list[str]]:
    steps = len(stretch.operators)
    modelled = {storage: _modelled_span(item, steps) for storage, item in items.items()}
    real = _real_spans(stretch.operators, modelled)
    held = _held(real, steps)
    peak = max(held)
    step = held.index(peak)
    lingering = {storage: item for storage, item in items.items()
                 if modelled[storage][1] <= step < real[storage][1]}
    modelled_peak = max(_held(modelled, steps))
    notes = [f"its tensors held {in_bytes(peak)} at their peak, as measured; the model, which "
             f"frees each after its last use, has {in_bytes(modelled_peak)}"]
    if peak - modelled_peak >= _WORTH_SAYING * peak > 0:
        notes += _about_lingering(lingering, stretch, peak)
    return peak, notes


def _limits(stretch: Stretch, graph: Graph) -> list[str]:
    """What limits the gain that an order can show, or the truth of the graph."""
    operators = stretch.operators
    notes = []
    if stretch.compiled:
        notes.append("the script uses torch.compile or torch.cond: the eager program was recorded, "
                     "and a compiled one may hold less")
    if any(each.phase == "optimizer" and each.name.startswith(_FUSED_UPDATES)
           for each in operators):
        notes.append("a foreach or fused operator updates all its tensors at once, and no order "
                     "helps inside it: give the optimizer foreach=False and no fused=True")
    if any(each.phase == "clipping" and "norm" in each.name for each in operators):
        notes.append("clipping by the norm needs every gradient before the first update, so no "
                     "order frees one early")
    if any(each.name in _FAST_PATHS for each in operators):
        notes.append("a transformer's fast path is one operator, and no order helps inside it: "
                     "torch.backends.mha.set_fastpath_enabled(False) shows its parts")
    if any(item.kind == "gradient" and item.producer is None for item in graph.items):
        notes.append("the gradients stay from step to step, so no order frees them: "
                     "zero_grad(set_to_none=True) lets them go")
    if any(each.packed for each in operators):
        notes.append("the packed weights of quantized layers are no tensors, and are left out")
    opaque = [each.name for each in operators if each.opaque]
    if opaque:
        notes.append(f"{opaque[0]} runs functions out of sight: it is one task that keeps its "
                     "place, and what it holds inside is unknown, so no order is called optimal")
    seen = sum(each.seen_by_python and not each.opaque for each in operators)
    if seen:
        notes.append("Python reads a value, as .item() does, or a size that depends on the data, "
                     f"at {counted(seen, 'task')}: what ran after such a task stays after it")
    return notes


def account_of(watched: Stretch) -> Account:
    stretch = replace(watched, operators=as_alone(watched.operators))
    graph, items = graph_of(stretch)
    graph.unknown_sizes = sum(operator.opaque for operator in stretch.operators)
    peak, notes = _measure(stretch, items)
    copies = sum(one.name != other.name for one, other in zip(watched.operators, stretch.operators))
    if copies:
        notes.append(f"{counted(copies, 'operator')} copied a tensor only because PyTorch was "
                     "watched: both figures count it as a plain run does, in place")
    return Account(graph, peak, [
        *notes, *_limits(stretch, graph),
        "there is no replay for PyTorch: any gain that cutwalk shows is modelled"])

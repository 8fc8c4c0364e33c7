"""What the ONNX specification says of a node: what it reads, and what runs inside it."""

from __future__ import annotations

import heapq
from graphlib import CycleError, TopologicalSorter
from typing import Any, Container

import onnx

from .file import damaged
from .tensors import Scope

_VIEWS = ("Reshape", "Flatten", "Squeeze", "Unsqueeze", "Identity")


def standard_name(node: Any) -> str:
    """Empty for an operator of another domain."""
    return str(node.op_type) if node.domain in ("", "ai.onnx") else ""


def name_of(node: Any, number: int) -> str:
    return str(node.name or f"{node.op_type}_{number}")


def is_view(node: Any) -> bool:
    return standard_name(node) in _VIEWS and len(node.input) > 0 and len(node.output) == 1


def is_random(node: Any, scope: Scope) -> bool:
    """By itself, whatever its bodies do."""
    if standard_name(node) == "Dropout":
        trains = scope.get(node.input[2]) if len(node.input) > 2 else None
        return trains is not None and (trains.value is None or bool(trains.value.any()))
    return bool(node.op_type.startswith("Random") or node.op_type.endswith("Dropout")
                or node.op_type in ("Bernoulli", "Multinomial"))


def bodies_of(node: Any) -> list[Any]:
    return [body for each in node.attribute for body in [each.g, *each.graphs]
            if body.node or body.output]


def inputs_of(node: Any) -> list[str]:
    """With the outer names that the bodies of an If, a Loop or a Scan read."""
    names = list(node.input)
    for body in bodies_of(node):
        own = {*(each.name for each in [*body.input, *body.initializer]),
               *(each.values.name for each in body.sparse_initializer),
               *(name for inner in body.node for name in inner.output)}
        read = [name for inner in body.node for name in inputs_of(inner)]
        names += [name for name in read + [each.name for each in body.output] if name not in own]
    return [name for name in dict.fromkeys(names) if name]


def sorted_nodes(graph: Any, reads: list[list[str]], own: Container[str],
                 outer: Container[str]) -> list[int]:
    """In the order of the file, as far as their inputs allow."""
    producers: dict[str, int] = {}
    for number, node in enumerate(graph.node):
        for name in [name for name in node.output if name]:
            if name in producers or name in own:
                raise damaged(f"{name_of(node, number)} makes {name}, which is there already")
            producers[name] = number
    sorter: TopologicalSorter[int] = TopologicalSorter()
    for number, node in enumerate(graph.node):
        for name in reads[number]:
            if name not in producers and name not in own and name not in outer:
                raise damaged(f"{name_of(node, number)} reads {name}, which nothing makes")
        sorter.add(number, *(producers[name] for name in reads[number] if name in producers))
    try:
        sorter.prepare()
    except CycleError as error:
        names = [name_of(graph.node[number], number) for number in error.args[1][:8]]
        raise damaged(f"it has a cycle: {' -> '.join(names)}") from None
    order: list[int] = []
    ready: list[int] = []
    while sorter.is_active():
        for number in sorter.get_ready():
            heapq.heappush(ready, number)
        order.append(heapq.heappop(ready))
        sorter.done(order[-1])
    return order


def _bind(nodes: Any, attributes: dict[str, Any], omitted: set[str]) -> None:
    for node in nodes:
        node.input[:] = ["" if name in omitted else name for name in node.input]
        for body in bodies_of(node):
            _bind(body.node, attributes, omitted)
        for place in reversed(range(len(node.attribute))):
            attribute = node.attribute[place]
            name, source = attribute.name, attribute.ref_attr_name
            if source in attributes:
                attribute.CopyFrom(attributes[source])
                attribute.name = name
            elif source:
                del node.attribute[place]


def body_of_call(function: Any, call: Any) -> Any:
    """The function as a graph, with the attributes of this call and without what it omits."""
    body = onnx.GraphProto(node=function.node,
                           output=[onnx.ValueInfoProto(name=name) for name in function.output])
    attributes = {each.name: each
                  for each in [*getattr(function, "attribute_proto", ()), *call.attribute]}
    given = {inner for inner, outer in zip(function.input, call.input) if outer}
    _bind(body.node, attributes, set(function.input) - given)
    return body

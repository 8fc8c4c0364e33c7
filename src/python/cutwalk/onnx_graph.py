"""Turns an ONNX model into a graph: its nodes are tasks, and their tensors are items."""

from __future__ import annotations

from collections import Counter
from graphlib import CycleError, TopologicalSorter
from typing import IO, Any, Iterator

from .graph import Graph, Item, Task, dot_lines, plain
from .messages import CutwalkError, counted
from .onnx_model.file import damaged, read_model
from .onnx_model.shapes import Inference, Scope, fix_dims, inputs_of, is_random, weights_of


def _name_of(node: Any, number: int) -> str:
    return str(node.name or f"{node.op_type}_{number}")


def _sorted_nodes(graph: Any, reads: list[list[str]], given: set[str]) -> list[int]:
    producers: dict[str, int] = {}
    for number, node in enumerate(graph.node):
        for name in [name for name in node.output if name]:
            if name in producers or name in given:
                raise damaged(f"{_name_of(node, number)} makes {name}, which is there already")
            producers[name] = number
    sorter: TopologicalSorter[int] = TopologicalSorter()
    for number, node in enumerate(graph.node):
        for name in reads[number]:
            if name not in producers and name not in given:
                raise damaged(f"{_name_of(node, number)} reads {name}, which nothing makes")
        sorter.add(number, *(producers[name] for name in reads[number] if name in producers))
    try:
        return list(sorter.static_order())
    except CycleError as error:
        names = [_name_of(graph.node[number], number) for number in error.args[1][:8]]
        raise damaged(f"it has a cycle: {' -> '.join(names)}") from None


def _build(source: Any, reads: list[list[str]], constants: set[str], left_out: set[int],
           scope: Scope) -> tuple[Graph, list[Item]]:
    """Also returns the items whose size is unknown."""
    graph = Graph()
    items = {info.name: Item(info.name, 0, kind="input") for info in source.input
             if info.name not in constants}
    numbers = [number for number in range(len(source.node)) if number not in left_out]
    for step, number in enumerate(numbers):
        node = source.node[number]
        module = node.name.rpartition("/")[0].strip("/")
        graph.tasks.append(Task(_name_of(node, number), node.op_type, module))
        items.update({name: Item(name, 0, step) for name in node.output if name})
    for step, number in enumerate(numbers):
        for name in reads[number]:
            if name in items:
                items[name].readers.add(step)
    results = {info.name for info in source.output}
    unknown = []
    for name, item in items.items():
        if item.producer is None and not item.readers:
            continue
        size = scope[name].size()
        item.size, item.keep = size or 0, name in results
        if size is None:
            unknown.append(item)
        if item.readers or item.keep:
            graph.items.append(item)
        elif item.producer is not None:
            graph.tasks[item.producer].scratch += item.size
    return graph, unknown


def _about_unknown(graph: Graph, unknown: list[Item]) -> str:
    """Names the operators at which the sizes are lost, since the rest follows from them."""
    blind = {reader for item in unknown for reader in item.readers}
    first = [item for item in unknown if item.producer not in blind]
    kinds = Counter("an input" if item.producer is None else graph.tasks[item.producer].kind
                    for item in first)
    return (f"the size of {counted(len(unknown), 'tensor')} is unknown and counts as 0, so the "
            f"figures are too low; it is lost at {', '.join(list(kinds)[:4])}, first for "
            f"{first[0].name}: store the shapes in the model's value_info, or try a newer onnx")


def _lines(model: Any, dims: dict[str, int]) -> Iterator[str]:
    source = model.graph
    symbols = fix_dims(source, dims)
    reads = [inputs_of(node) for node in source.node]
    constants = set(weights_of(source))
    order = _sorted_nodes(source, reads, constants | {info.name for info in source.input})
    left_out = set()
    for number in order:
        if constants.issuperset(reads[number]) and not is_random(source.node[number]):
            constants.update(source.node[number].output)
            left_out.add(number)
    if len(left_out) == len(order):
        raise CutwalkError("no node of the ONNX model depends on an input, so there is nothing to "
                           "order: export it with its inputs")
    inference = Inference(model, trust_file=not set(dims) & set(symbols))
    scope = inference.run(source, [source.node[number] for number in order], {})
    graph, unknown = _build(source, reads, constants, left_out, scope)
    constant = f" and {counted(len(left_out), 'constant node')}" if left_out else ""
    notices = [f"ONNX model of {counted(len(graph.tasks), 'task')} and "
               f"{counted(len(graph.items), 'item')}, without its weights{constant}; each task "
               f"takes time 1{'' if unknown else ', and every size is known'}"]
    if unknown:
        notices.append(_about_unknown(graph, unknown))
    notices += [f"--dim {name} has no effect: the model has no such symbol"
                for name in dims if name not in symbols]
    yield from (f"// {plain(notice)}" for notice in notices)
    yield from dot_lines(graph, recorded=False)


def model_lines(file: IO[bytes], dims: dict[str, int]) -> list[str]:
    """DOT, after a comment that says what was read and one for each notice."""
    model = read_model(file)
    try:
        return list(_lines(model, dims))
    except (TypeError, ValueError, LookupError, AttributeError) as error:
        # protobuf checks no meaning: a name may be no text, and an attribute of the wrong type.
        raise damaged(f"its parts do not fit together ({error})") from None

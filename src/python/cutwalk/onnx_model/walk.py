"""Goes through an ONNX graph node by node, and into the bodies and functions that it runs."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections import ChainMap
from dataclasses import replace
from typing import Any

from onnx import helper

from .file import damaged
from .layout import Effect, Layout
from .nodes import (bodies_of, body_of_call, inputs_of, is_random, name_of, sorted_nodes,
                    standard_name)
from .tensors import Scope, Tensor, scalar, weights_of
from .values import attributes_of

# A loop whose sizes still change after this many rounds counts as unknown.
_MOST_ROUNDS = 1000
_DEEPEST_CALL = 100


def _total(tensors: list[Tensor]) -> int:
    return sum(tensor.size() or 0 for tensor in tensors)


def _sizes(tensors: list[Tensor]) -> list[object]:
    return [(tensor.shape(), tensor.size()) for tensor in tensors]


def _truth(tensor: Tensor) -> bool | None:
    return None if tensor.value is None else bool(tensor.value.all())


def _either(one: Effect, other: Effect) -> Effect:
    """The data chooses between them, so there must be room for the larger."""
    outputs = [first.with_shape(first.shape() if first.shape() == second.shape() else None)
               for first, second in zip(one.outputs, other.outputs)]
    return Effect(outputs, max(one.scratch, other.scratch), one.unknown + other.unknown,
                  one.random or other.random)


class Walker(ABC):
    """A subclass tells what a plain node gives."""

    has_data = False  # It knows the value of each tensor, so two rounds of a loop may differ.

    def __init__(self, model: Any) -> None:
        self.model = model
        self.opsets = {each.domain: each.version for each in model.opset_import} or {"": 1}
        self._functions = {(each.domain, each.name, getattr(each, "overload", "")): each
                           for each in model.functions}
        self._calls = 0

    @abstractmethod
    def plain_effect(self, node: Any, scope: Scope) -> Effect:
        """Of a node that is taken as a whole."""

    def settle(self, node: Any, stated: dict[str, Tensor], scope: Scope,
               outputs: list[Tensor]) -> list[Tensor]:
        """A chance to weigh a node's outputs against what its graph states about them."""
        return outputs

    def walk(self, graph: Any, inputs: dict[str, Tensor], outer: Scope) -> tuple[Layout, Scope]:
        """The inputs become items; what lies in `outer` is somebody else's."""
        own = {**weights_of(graph), **inputs}
        scope = ChainMap(own, outer)
        reads = [inputs_of(node) for node in graph.node]
        order = sorted_nodes(graph, reads, own, outer)
        last_reader = {name: number for number in order for name in reads[number]}
        stated = {info.name: Tensor(info.type) for info in [*graph.value_info, *graph.output]}
        layout = Layout({info.name for info in graph.output})
        for name, tensor in inputs.items():
            layout.add_input(name, tensor)
        made = set()
        for number in order:
            node = graph.node[number]
            effect = self.effect(node, scope)
            constant = not effect.random and all(scope[name].constant for name in reads[number])
            outputs = effect.outputs + [Tensor() for _ in node.output[len(effect.outputs):]]
            for name, tensor in zip(node.output, self.settle(node, stated, scope, outputs)):
                if name:
                    own[name] = replace(tensor, constant=constant)
                    made.add(name)
            if constant:
                layout.constant_nodes += 1
            else:
                layout.add_node(node, name_of(node, number), reads[number], effect, scope)
            for name in made.intersection([*reads[number], *node.output]) - layout.results:
                if last_reader.get(name, number) == number:
                    own[name].data = None
        layout.finish()
        return layout, scope

    def effect(self, node: Any, scope: Scope) -> Effect:
        function = self._functions.get((node.domain, node.op_type, getattr(node, "overload", "")))
        if function:
            return self._call(node, function, scope)
        if standard_name(node) == "If":
            return self._choose(node, scope)
        if standard_name(node) == "Loop":
            return self.loop(node, scope)
        # Scan had other inputs before opset 9.
        if standard_name(node) == "Scan" and self.opsets.get("", 1) >= 9:
            return self._scan(node, scope)
        effect = self.plain_effect(node, scope)
        effect.random = is_random(node, scope)
        effect.unknown = len(bodies_of(node))
        return effect

    def _body(self, body: Any, inputs: list[Tensor], outer: Scope,
              handed_on: int | None = None) -> Effect:
        """Its scratch is its peak, less the first `handed_on` outputs, which are the node's own."""
        given = {info.name: replace(tensor, constant=False)
                 for info, tensor in zip(body.input, inputs)}
        layout, scope = self.walk(body, given, outer)
        outputs = [scope[info.name] for info in body.output]
        times = [task.seconds or 0 for task in layout.graph.tasks]
        unknown = layout.unknown - sum(each.size() is None for each in outputs[:handed_on])
        return Effect(outputs, max(layout.peak() - _total(outputs[:handed_on]), 0), max(unknown, 0),
                      layout.random, sum(times) if self.has_data else None)

    def _call(self, node: Any, function: Any, scope: Scope) -> Effect:
        if self._calls == _DEEPEST_CALL:
            raise damaged(f"its function {function.name} calls itself")
        arguments = {inner: scope[outer] for inner, outer in zip(function.input, node.input)
                     if outer}
        before = self.opsets
        self.opsets = {**before, **{each.domain: each.version for each in function.opset_import}}
        self._calls += 1
        effect = self._body(body_of_call(function, node), [], arguments, len(node.output))
        self._calls -= 1
        self.opsets = before
        return effect

    def _choose(self, node: Any, scope: Scope) -> Effect:
        bodies, truth = attributes_of(node), _truth(scope[node.input[0]])
        if truth is not None:
            return self._body(bodies["then_branch" if truth else "else_branch"], [], scope)
        return _either(self._body(bodies["then_branch"], [], scope),
                       self._body(bodies["else_branch"], [], scope))

    def _varying(self, tensor: Tensor) -> Tensor:
        """Without data, one round stands for all, so it may not rely on its own values."""
        return tensor if self.has_data else Tensor(tensor.type)

    def loop(self, node: Any, scope: Scope) -> Effect:
        body = attributes_of(node)["body"]
        limit, condition = [scope.get(name) for name in [*node.input, "", ""][:2]]
        trips = None if limit is None or limit.value is None else max(int(limit.value.item()), 0)
        goes_on = True if condition is None else _truth(condition)
        carried = [self._varying(scope[name]) for name in node.input[2:]]
        kept = len(carried)
        whole, slices, steady, rounds = Effect([]), None, False, 0
        while goes_on is not False and rounds != trips and rounds < _MOST_ROUNDS:
            effect = self._body(body, [self._varying(scalar(rounds)), scalar(True), *carried],
                                scope, 1 + kept)
            rounds += 1
            whole = Effect([], max(whole.scratch, effect.scratch),
                           max(whole.unknown, effect.unknown), whole.random or effect.random)
            if condition is not None and goes_on:
                goes_on = _truth(effect.outputs[0])
            following, slices = effect.outputs[1:1 + kept], effect.outputs[1 + kept:]
            steady = _sizes(following) == _sizes(carried)
            carried = [self._varying(tensor) for tensor in following]
            if not self.has_data and (steady or trips is None or goes_on is None):
                break
        if goes_on is None:
            trips = None
        elif not goes_on:
            trips = rounds
        if not steady and rounds != trips:
            carried = [tensor.with_shape(None) for tensor in carried]
            whole.unknown += 1
        whole.outputs = carried + [self._stacked(each, trips) for each in slices or ()]
        return self.after_rounds(node, scope, whole)

    @staticmethod
    def _stacked(part: Tensor, count: int | None, axis: int = 0) -> Tensor:
        shape = part.shape()
        if shape is None or count is None:
            return part.with_shape(None)
        shape.insert(axis % (len(shape) + 1), count)
        return part.with_shape(shape)

    def _scan(self, node: Any, scope: Scope) -> Effect:
        """The specification gives every round the same shapes, so the first stands for all."""
        attributes = attributes_of(node)
        kept = len(node.input) - attributes["num_scan_inputs"]
        inputs = [self._varying(scope[name]) for name in node.input[:kept]]
        trips = None
        for name, axis in zip(node.input[kept:],
                              attributes.get("scan_input_axes", [0] * len(node.input))):
            shape = scope[name].shape()
            trips = trips if shape is None else shape[axis]
            first = helper.make_node("Gather", ["all", "place"], ["first"], axis=axis)
            inputs += self.plain_effect(first, {"all": scope[name], "place": scalar(0)}).outputs
        effect = self._body(attributes["body"], inputs, scope, kept)
        axes = attributes.get("scan_output_axes", [0] * len(node.output))
        effect.outputs = [*map(self._varying, effect.outputs[:kept]),
                          *(self._stacked(part, trips, axis)
                            for part, axis in zip(effect.outputs[kept:], axes))]
        return self.after_rounds(node, scope, effect)

    def after_rounds(self, node: Any, scope: Scope, effect: Effect) -> Effect:
        """The rounds of a Loop or a Scan gave this effect, whose outputs have no data."""
        return effect

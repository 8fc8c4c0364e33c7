"""Turns an ONNX model into a graph: its nodes are tasks, and their tensors are items."""

from __future__ import annotations

import contextlib
import os
from dataclasses import replace
from typing import IO, Any, Iterator

from .files import Output
from .graph import dot_lines, plain
from .header import Header
from .messages import CutwalkError, counted, say
from .onnx_model.file import damaged, read_model
from .onnx_model.dims import fix_dims, symbols_of
from .onnx_model.inference import Inference
from .onnx_model.layout import Layout
from .onnx_model.tensors import Tensor, weights_of
from .onnx_model.walk import Walker

# Some exporters list every weight as an input, as the format required before its version 4. From
# this many on, a model that does so is not taken to mean that they are all defaults.
_MANY_DEFAULTS = 8


@contextlib.contextmanager
def _blaming_the_model() -> Iterator[None]:
    try:
        yield
    except (TypeError, ValueError, LookupError, AttributeError) as error:
        # protobuf checks no meaning: a name may be no text, and an attribute of the wrong type.
        raise damaged(f"its parts do not fit together ({error})") from None


def _inputs_of(model: Any, notices: list[str]) -> dict[str, Tensor]:
    """An input that has an initializer has it as its default."""
    weights = weights_of(model.graph)
    defaults = [info.name for info in model.graph.input if info.name in weights]
    are_weights = model.ir_version < 4 or len(weights) == len(defaults) >= _MANY_DEFAULTS
    if defaults and model.ir_version >= 4:
        notices.append(f"all {len(weights):,} initializers are also inputs, and count as weights"
                       if are_weights else
                       f"{counted(len(defaults), 'input')} with a default, first {defaults[0]}, "
                       "counted as any input: to leave out a weight, take it off the inputs")
    inputs = {}
    for info in model.graph.input:
        given, default = Tensor(info.type), weights.get(info.name)
        if not default or (not are_weights and given.shape() not in (None, default.shape())):
            inputs[info.name] = given
        elif not are_weights:
            inputs[info.name] = replace(default, constant=False)
    return inputs


def _lay_out(walker: Walker, inputs: dict[str, Tensor]) -> Layout:
    layout = walker.walk(walker.model.graph, inputs, {})[0]
    if not layout.graph.tasks:
        raise CutwalkError("no node of the ONNX model depends on an input, so there is nothing to "
                           "order: export it with its inputs")
    layout.graph.unknown_sizes = layout.unknown
    return layout


def _contents(layout: Layout) -> str:
    constant = layout.constant_nodes
    return (f"{counted(len(layout.graph.tasks), 'task')} and "
            f"{counted(len(layout.graph.items), 'item')}, without its weights"
            + (f" and {counted(constant, 'constant node')}" if constant else ""))


def _about_unknown(layout: Layout) -> str:
    """Names the operators at which the sizes are lost, since the rest follows from them."""
    words = (f"the size of {counted(layout.unknown, 'tensor')} is unknown and counts as 0, so the "
             "figures are too low and no order is called optimal")
    if not layout.lost_at:
        return words
    operators = list(dict.fromkeys(operator for operator, _ in layout.lost_at))
    return f"{words}; it is lost at {', '.join(operators[:4])}, first for {layout.lost_at[0][1]}"


def _about_strangers(model: Any, dims: dict[str, int]) -> list[str]:
    symbols = symbols_of(model.graph)
    return [f"--dim {name} has no effect: the model has no such symbol"
            for name in dims if name not in symbols]


def model_lines(file: IO[bytes], dims: dict[str, int]) -> list[str]:
    """DOT, after a comment that says what was read and one for each notice."""
    model = read_model(file)
    with _blaming_the_model():
        notices = _about_strangers(model, dims)
        inference = Inference(model, fix_dims(model.graph, dims))
        layout = _lay_out(inference, _inputs_of(model, notices))
        if inference.overruled:
            notices.append(f"the shape that the model states for "
                           f"{counted(len(inference.overruled), 'tensor')}, first "
                           f"{next(iter(inference.overruled))}, does not follow from its inputs: "
                           "the inferred one is used")
        if layout.unknown:
            notices[:0] = [_about_unknown(layout), "`cutwalk record -o run.dot model.onnx "
                           "[--inputs FILE.npz]` runs the model once, and measures every size"]
        summary = (f"ONNX model of {_contents(layout)}; each task takes time 1"
                   + ("" if layout.unknown else ", and every size is known"))
        return [*(f"// {plain(line)}" for line in [summary, *notices]),
                *dot_lines(layout.graph, recorded=False)]


def record_model(path: str, output: Output, inputs_path: str | None, dims: dict[str, int]) -> None:
    """Runs the model, and writes its graph with the sizes and times of that run."""
    from .onnx_model.execution import Execution, input_tensor
    from .onnx_model.inputs import arrays_for

    with open(path, "rb") as file:
        model = read_model(file, with_weights=True)
    cure = (f"check the arrays in {inputs_path}" if inputs_path
            else "its inputs were made up, so give real ones with --inputs FILE.npz")
    with _blaming_the_model():
        arrays, notices = arrays_for(model.graph, inputs_path, dims)
        notices += _about_strangers(model, dims)
        inputs = _inputs_of(model, notices)
        inputs.update({name: input_tensor(array) for name, array in arrays.items()})
        with contextlib.closing(Execution(model, os.path.dirname(path), cure)) as execution:
            layout = _lay_out(execution, inputs)
    title = f"a run of {os.path.basename(path)} in onnxruntime"
    output.write([*Header("onnx").lines(f"A recording of {title}."),
                  *dot_lines(layout.graph, recorded=True)])
    say("\n".join([f"wrote {output.name}: {title}, with {_contents(layout)}", *notices,
                   "the workspace inside an operator is not seen, so onnxruntime holds more",
                   *([_about_unknown(layout)] if layout.unknown else [])]))

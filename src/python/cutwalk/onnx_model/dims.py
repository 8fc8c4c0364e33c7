"""The symbolic dimensions of a model, and the lengths that the user gives them."""

from __future__ import annotations

import ast
import contextlib
import operator
import re
from typing import Any, Callable, Iterator

from ..messages import CutwalkError
from .tensors import is_fixed

_ARITHMETIC: dict[type, Callable[[int, int], int]] = {
    ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul,
    ast.FloorDiv: operator.floordiv}


def _calculate(formula: ast.AST, dims: dict[str, int]) -> int:
    if isinstance(formula, ast.BinOp):
        return _ARITHMETIC[type(formula.op)](_calculate(formula.left, dims),
                                             _calculate(formula.right, dims))
    if isinstance(formula, ast.Constant) and isinstance(formula.value, int):
        return formula.value
    return dims[formula.id if isinstance(formula, ast.Name) else ""]


def length_of(symbol: str, dims: dict[str, int]) -> int | None:
    """Exporters also write formulas, such as `past + 1`."""
    if symbol not in dims:
        with contextlib.suppress(SyntaxError, ValueError, KeyError, ZeroDivisionError):
            return _calculate(ast.parse(symbol.strip(), mode="eval").body, dims)
    return dims.get(symbol)


def open_dims(info: Any) -> Iterator[tuple[str, Any]]:
    """A dimension without a symbol is called after its tensor and its axis."""
    for axis, dim in enumerate(info.type.tensor_type.shape.dim):
        if not is_fixed(dim):
            named = dim.dim_param not in ("", "?", "-1", "None")
            yield dim.dim_param if named else f"{info.name}.{axis}", dim


def symbols_of(graph: Any) -> list[str]:
    """With the words of its formulas."""
    return list(dict.fromkeys(word for info in [*graph.input, *graph.value_info, *graph.output]
                              for symbol, _ in open_dims(info)
                              for word in [symbol, *re.findall(r"\w+", symbol)]))


def as_flag(symbol: str, length: int) -> str:
    is_plain = re.fullmatch(r"[\w.:/-]+", symbol)
    return f"--dim {symbol}={length}" if is_plain else f"--dim '{symbol}={length}'"


def fix_dims(graph: Any, dims: dict[str, int]) -> set[str]:
    """Puts the given lengths in place of their symbols. Returns the tensors that had some."""
    strangers = sorted(set(dims) - set(symbols_of(graph)))
    changed = set()
    for info in [*graph.input, *graph.value_info, *graph.output]:
        for symbol, dim in open_dims(info):
            length = length_of(symbol, dims)
            if length is not None:
                dim.dim_value = length
                changed.add(info.name)
    defaults = {each.name for each in graph.initializer}
    missing = dict.fromkeys(symbol for info in graph.input if info.name not in defaults
                            for symbol, _ in open_dims(info))
    if missing:
        flags = " ".join(as_flag(symbol, 1) for symbol in missing)
        raise CutwalkError(
            f"the inputs have symbolic sizes: give each its length, as in {flags}"
            + (f"; the model has no {', '.join(strangers)}" if strangers else ""))
    return changed

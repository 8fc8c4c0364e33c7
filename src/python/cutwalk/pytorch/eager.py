"""Keeps PyTorch's compiler out of a recording, which needs to see each operator."""

from __future__ import annotations

import contextlib
import sys
from typing import Any, Callable

from ..patches import Patches


class Eager:
    """While it lasts, compiled code runs as written, and so do torch.cond and torch.while_loop."""

    def __init__(self, patches: Patches, is_watched: Callable[[], bool]) -> None:
        self.was_needed = False
        self._patches = patches
        self._is_watched = is_watched
        self._stack = contextlib.ExitStack()
        patches.when_imported("torch._dynamo", self._stop_compiler)

    def close(self) -> None:
        self._stack.close()

    def _stop_compiler(self) -> None:
        dynamo = sys.modules["torch._dynamo"]
        if hasattr(dynamo, "set_stance"):
            self._stack.enter_context(dynamo.set_stance("force_eager"))
        self._wrap("torch._dynamo", "eval_frame", "_callback_from_stance", self._note_compiled)
        self._wrap("torch._higher_order_ops.cond", "CondOp", "__call__", self._cond)
        self._wrap("torch._higher_order_ops.while_loop", "WhileLoopOp", "__call__", self._loop)

    def _wrap(self, module: str, owner: str, name: str, wrapper: Callable[..., Any]) -> None:
        """Does nothing in a version of PyTorch that lacks it."""
        found = getattr(sys.modules.get(module), owner, None)
        if found and hasattr(found, name):
            self._patches.wrap(found, name, wrapper)

    def _note_compiled(self, choose: Callable[..., Any], callback: object, /) -> Any:
        self.was_needed |= bool(callback)
        return choose(callback)

    def _cond(self, call: Callable[..., Any], operator: object, /, *args: Any) -> Any:
        if not self._is_watched():
            return call(operator, *args)
        predicate, if_true, if_false, operands = args
        return (if_true if predicate else if_false)(*operands)

    def _loop(self, call: Callable[..., Any], operator: object, /, *args: Any,
              **kwargs: Any) -> Any:
        if not self._is_watched() or kwargs:
            return call(operator, *args, **kwargs)
        goes_on, body, carried, others = args
        while goes_on(*carried, *others):
            carried = body(*carried, *others)
        return tuple(carried)

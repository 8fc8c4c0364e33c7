"""Follows a PyTorch program through its operators, modules, backward passes and optimizers."""

from __future__ import annotations

import contextlib
import functools
import gc
import os
import sys
import threading
import weakref
from typing import Any, Callable, Iterator

import torch
from torch.nn.parameter import UninitializedTensorMixin
from torch.utils._python_dispatch import TorchDispatchMode, _get_current_dispatch_mode

from ..clock import Clock
from ..patches import Patches
from ..script import current_line
from .eager import Eager
from .steps import Cutter
from .storages import Storage, tensors_in
from .stretch import Stretch
from .trace import Operator, Place, Trace, is_noise


class _Mode(TorchDispatchMode):  # type: ignore[misc]
    supports_higher_order_operators = True

    def __init__(self, run: Callable[..., Any]) -> None:
        super().__init__()
        self._run = run

    @classmethod
    def _should_skip_dynamo(cls) -> bool:
        return False  # Otherwise PyTorch imports its compiler, which the script may never use.

    def __torch_dispatch__(self, function: Any, types: object, args: tuple[Any, ...] = (),
                           kwargs: dict[str, Any] | None = None) -> Any:
        return self._run(function, args, kwargs or {})


def _has_weights(model: Any) -> bool:
    """A quantized layer packs them. An observer's buffers and a loss's are no weights."""
    if next(model.parameters(), None) is not None:
        return True
    return any(hasattr(part, "_packed_params") or hasattr(part, "_all_weight_values")
               or (part._buffers and not isinstance(part, torch.nn.modules.loss._Loss)
                   and ".quantization." not in type(part).__module__) for part in model.modules())


def _is_clipping() -> bool:
    frame: Any = sys._getframe()
    while frame and frame.f_globals.get("__name__") != "torch.nn.utils.clip_grad":
        frame = frame.f_back
    return frame is not None


class TorchWatch:
    """Gives each step or pass to `take`, which returns whether it wants more."""

    def __init__(self, take: Callable[[Stretch], bool]) -> None:
        self.trace = Trace()
        self._take = take
        self._cutter = Cutter(self.trace, self._deliver)
        self._clock = Clock()
        self._listening = True
        self._thread = (os.getpid(), threading.get_ident())
        self._phase = "forward"
        self._places: list[Place] = []  # the modules that are running
        self._paths: dict[int, tuple[weakref.ref[Any], str]] = {}  # of modules in their models
        self._leaves: dict[int, weakref.ref[Any]] = {}  # the tensors that get gradients
        self._optimizer_types: set[type] = set()
        self._of_gradients: set[Storage] = set()  # made from them since the last backward pass
        self._between_nodes = False  # of autograd's graph
        self._patches = Patches()
        self._eager = Eager(self._patches, self._is_watched)
        for name in ("tolist", "numpy"):
            self._patches.wrap(torch.Tensor, name, self._hand_to_python)
        self._patches.wrap(torch.nn.Module, "__call__", self._call_module)
        self._patches.wrap(torch.autograd, "backward", self._go_backward)
        self._patches.wrap(torch.autograd, "grad", self._go_backward)
        self._patches.wrap(torch.optim.Optimizer, "__init__", self._make_optimizer)
        # A block may use an optimizer that was made before it.
        for found in set(map(type, gc.get_objects())):
            if issubclass(found, torch.optim.Optimizer):
                self._follow(found)
        self._mode: _Mode | None = _Mode(self._run_operator)
        self._mode.__enter__()

    def close(self) -> None:
        if self._listening:
            self._cutter.finish()
        self._listening = False
        self._leave_mode()
        self._patches.undo()
        self._eager.close()
        self._clock.close()

    def _deliver(self, stretch: Stretch) -> None:
        stretch.compiled = self._eager.was_needed
        self._listening = self._listening and self._take(stretch)

    def _leave_mode(self) -> None:
        """Lets the rest of the script run at its own speed, unless it is inside another mode."""
        if self._mode and _get_current_dispatch_mode() is self._mode:
            self._mode.__exit__(None, None, None)
            self._mode = None

    def _is_ours(self) -> bool:
        return self._listening and self._thread == (os.getpid(), threading.get_ident())

    def _is_watched(self) -> bool:
        """Not inside an operator, nor while PyTorch prints or traces."""
        return self._is_ours() and _get_current_dispatch_mode() is self._mode

    def _place(self) -> Place:
        return self._places[-1] if self._places else Place(current_line())

    @contextlib.contextmanager
    def _in_phase(self, phase: str, *places: Place) -> Iterator[None]:
        before = self._phase, self._places
        self._phase, self._places = phase, list(places)
        try:
            yield
        finally:
            self._phase, self._places = before

    def _run_operator(self, function: Any, args: tuple[Any, ...], kwargs: dict[str, Any]) -> Any:
        if not self._is_ours() or is_noise(function) or self.trace.storages.searching:
            return function(*args, **kwargs)
        operator = self.trace.begin(function, args, kwargs, self._phase, self._place())
        began = self._clock.now()
        result = function(*args, **kwargs)
        operator.seconds = self._clock.since(began)
        operator.accumulates = self._between_nodes and operator.name == "add"
        if self.trace.end(operator, [args, kwargs], result) and self._phase == "forward":
            operator.line = current_line()
            self._follow_gradients(operator)
            self._follow_parameters(operator, [args, kwargs])
        return result

    def _hand_to_python(self, method: Callable[..., Any], tensor: Any, /, *args: Any,
                        **kwargs: Any) -> Any:
        result = method(tensor, *args, **kwargs)
        if self._is_watched():
            self.trace.hand_to_python(method.__name__, tensor, self._phase, self._place())
        return result

    def _follow_gradients(self, operator: Operator) -> None:
        """What the script does with its gradients before the update is no forward pass."""
        if self._places or any(storage.role == "parameter" for storage in operator.reads):
            return
        if any(storage.role == "gradient" or storage in self._of_gradients
               for storage in operator.reads):
            operator.phase = "clipping" if _is_clipping() else "gradients"
            self._of_gradients.update(operator.makes)

    def _follow_parameters(self, operator: Operator, arguments: object) -> None:
        for tensor in tensors_in(arguments) if torch.is_grad_enabled() else ():
            leaf = tensor if tensor._base is None else tensor._base
            if tensor.requires_grad and leaf.requires_grad and leaf.is_leaf:
                self._leaves[id(leaf)] = weakref.ref(leaf)
                for storage in self.trace.storages.behind(leaf):
                    storage.role = "parameter"
                operator.differentiable = True
                self._cutter.parameter_read()
        if any(storage.role == "parameter" for storage in operator.writes):
            self._cutter.weight_written()

    def _path_of(self, module: object) -> str:
        known, path = self._paths.get(id(module), (None, ""))
        return path if known and known() is module else ""

    def _call_module(self, call: Callable[..., Any], module: Any, /, *args: Any,
                     **kwargs: Any) -> Any:
        if not self._is_ours():
            return call(module, *args, **kwargs)
        is_model = not self._places and _has_weights(module)
        if is_model:
            self._cutter.model_called(module)
            for path, part in module.named_modules():
                if not self._path_of(part):
                    # torch.compile wraps a module in another.
                    path = ".".join(word for word in path.split(".") if word != "_orig_mod")
                    inner = getattr(part, "_orig_mod", part)
                    self._paths[id(part)] = weakref.ref(part), path or type(inner).__name__
        self._mark_nodes([args, kwargs], self._place())
        place = Place(self._path_of(module) or type(module).__name__, type(module).__name__)
        self._places.append(place)
        try:
            result = call(module, *args, **kwargs)
        finally:
            self._places.pop()
        self._mark_nodes(result, place)
        if is_model:
            self._label_weights(module)
            self._cutter.model_returned()
        return result

    def _label(self, tensor: object, role: str, name: str, module: str) -> None:
        if not isinstance(tensor, UninitializedTensorMixin):
            for storage in self.trace.storages.behind(tensor):
                storage.role, storage.name, storage.module = role, name, module

    def _label_weights(self, model: Any) -> None:
        for module in model.modules():
            path = self._path_of(module)
            for name, tensor in module.named_parameters(recurse=False):
                self._label(tensor, "parameter", f"{path}.{name}", path)
            for name, tensor in module.named_buffers(recurse=False):
                self._label(tensor, "buffer", f"{path}.{name}", path)

    def _label_companion(self, parameter: object, tensor: object, role: str, name: str) -> None:
        for owner in self.trace.storages.behind(parameter):
            self._label(tensor, role, f"{owner.name or 'parameter'}.{name}", owner.module)

    def _mark_nodes(self, value: object, place: Place) -> None:
        """Makes each new node of autograd's graph tell, when it runs, which module made it."""
        def arrive(gradients: object) -> None:
            self._between_nodes = False
            if self._phase == "backward":
                self._places[-1] = place

        def leave(outputs: object, gradients: object) -> None:
            self._between_nodes = not torch.is_grad_enabled()

        nodes = [tensor.grad_fn for tensor in tensors_in(value)]
        while nodes:
            node = nodes.pop()
            if node is not None and id(self) not in node.metadata:
                node.metadata[id(self)] = True
                node.register_prehook(arrive)
                if node.next_functions:
                    node.register_hook(leave)
                nodes.extend(earlier for earlier, _ in node.next_functions)

    def _go_backward(self, backward: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Any:
        if not self._is_ours() or self._phase == "backward":
            return backward(*args, **kwargs)
        place = self._place()
        self._mark_nodes([args, kwargs], place)
        with self._in_phase("backward", place):
            result = backward(*args, **kwargs)
        self._between_nodes = False
        self._of_gradients.clear()
        for leaf in [reference() for reference in self._leaves.values()]:
            if leaf is not None and leaf.is_leaf:
                self._label_companion(leaf, leaf.grad, "gradient", "grad")
        # A gradient that is differentiated again, as in a penalty, is part of the forward pass.
        if not kwargs.get("create_graph"):
            self._cutter.backward_ended()
        return result

    def _follow(self, optimizer_type: type) -> None:
        self._cutter.has_optimizer = True
        if optimizer_type not in self._optimizer_types:
            self._optimizer_types.add(optimizer_type)
            self._patches.wrap(optimizer_type, "step", self._step_optimizer)

    def _make_optimizer(self, make: Callable[..., None], optimizer: Any, /, *args: Any,
                        **kwargs: Any) -> None:
        make(optimizer, *args, **kwargs)
        self._follow(type(optimizer))

    def _as_forward(self, closure: Callable[..., Any]) -> Callable[..., Any]:
        """An optimizer that is given a closure runs the forward and backward passes itself."""
        @functools.wraps(closure)
        def run(*args: Any, **kwargs: Any) -> Any:
            with self._in_phase("forward"):
                return closure(*args, **kwargs)

        return run

    def _step_optimizer(self, step: Callable[..., Any], optimizer: Any, /, *args: Any,
                        **kwargs: Any) -> Any:
        if self._is_ours() and self._phase != "optimizer":
            self._cutter.optimizer_begins(optimizer)
        if not self._listening:
            self._leave_mode()
        if not self._is_ours() or self._phase == "optimizer":
            return step(optimizer, *args, **kwargs)
        if args and callable(args[0]):
            args = (self._as_forward(args[0]), *args[1:])
        elif callable(kwargs.get("closure")):
            kwargs["closure"] = self._as_forward(kwargs["closure"])
        with self._in_phase("optimizer", Place()):
            result = step(optimizer, *args, **kwargs)
        for parameter, state in optimizer.state.items():
            for name, tensor in state.items() if isinstance(state, dict) else ():
                self._label_companion(parameter, tensor, "optimizer state", name)
        self._cutter.optimizer_ended(optimizer)
        return result

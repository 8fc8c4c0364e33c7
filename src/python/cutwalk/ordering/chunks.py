"""The sizes of arrays' chunks, from the layers of a graph before dask fuses them.

Every layer of an array carries its chunks and its dtype, so it does not matter when the array was
built. They are noted as the graph passes through dask's optimiser.
"""

from __future__ import annotations

import contextlib
import importlib
import re
import threading
from typing import Any, Callable, Hashable, Iterator, NamedTuple, Sequence

from ..patches import Patches

# Beyond so many, the layers that were noted first are forgotten.
_MOST_LAYERS = 100_000
# Each chunk of these is one element, broadcast.
_CONSTANTS = ("zeros_like-", "ones_like-", "full_like-", "empty_like-")
# distributed before 2023.9 turns the key ("x", 0, 1) into its text.
_KEY_AS_TEXT = re.compile(r"\('([^']*)',((?: \d+,?)*)\)")


class _Layer(NamedTuple):
    item_size: int
    chunks: Sequence[Sequence[float]]


def split_key(key: Hashable) -> tuple[Hashable, tuple[Any, ...] | None]:
    """The name of a key's layer and its indices, or the key and None."""
    if isinstance(key, tuple) and key:
        return key[0], key[1:]
    match = _KEY_AS_TEXT.fullmatch(key) if isinstance(key, str) else None
    if match:
        return match[1], tuple(map(int, match[2].replace(",", " ").split()))
    return key, None


def _unquoted(value: Any) -> Any:
    """An older dask writes a dict or a tuple as the task that makes it."""
    if type(value) is tuple and len(value) == 2 and (value[0] is dict or value[0] is tuple):
        return value[0](value[1])
    return value


def _reduced_axes(layer: Any) -> Sequence[int]:
    """The first stage of a reduction claims the chunks of its input, but makes one row of each."""
    if not hasattr(layer, "output_indices"):
        return ()
    if hasattr(layer, "task"):
        options = getattr(layer.task, "kwargs", {})
    else:
        options = _unquoted(layer.dsk[layer.output][-1])
    if isinstance(options, dict) and options.get("keepdims") is True:
        axes = _unquoted(options.get("axis"))
        return axes if isinstance(axes, tuple) else ()
    return ()


class _Chunks:
    def __init__(self) -> None:
        self._layers: dict[Hashable, _Layer] = {}
        self._patches = Patches()
        self._lock = threading.Lock()
        self._users = 0

    @contextlib.contextmanager
    def watching(self) -> Iterator[None]:
        with self._lock:
            self._users += 1
            if self._users == 1:
                self._watch("dask.highlevelgraph", "HighLevelGraph", "cull")
                self._watch("dask.array.optimization", "", "optimize_blockwise")
        try:
            yield
        finally:
            with self._lock:
                self._users -= 1
                if not self._users:
                    self._patches.undo()
                    self._layers.clear()

    def _watch(self, module: str, owner: str, function: str) -> None:
        def wrap() -> None:
            # Without this source of sizes they are learned.
            with contextlib.suppress(AttributeError):
                found = importlib.import_module(module)
                self._patches.wrap(getattr(found, owner) if owner else found, function, self._see)

        self._patches.when_imported(module, wrap)

    def _see(self, function: Callable[..., Any], *args: Any, **kwargs: Any) -> Any:
        if args:
            self.note(args[0])
        return function(*args, **kwargs)

    def note(self, graph: Any) -> None:
        with contextlib.suppress(Exception), self._lock:
            if len(self._layers) > _MOST_LAYERS:
                self._layers = dict(list(self._layers.items())[_MOST_LAYERS // 2:])
            for name, layer in graph.layers.items():
                facts = layer.collection_annotations
                if name not in self._layers and facts and "chunks" in facts:
                    with contextlib.suppress(Exception):  # The size is then learned.
                        self._note_layer(name, facts, _reduced_axes(layer))

    def _note_layer(self, name: Hashable, facts: dict[str, Any], reduced: Sequence[int]) -> None:
        if str(name).startswith(_CONSTANTS):
            reduced = range(len(facts["chunks"]))
        # The size of objects and of sparse chunks does not follow from their shape.
        if not facts["dtype"].hasobject and "sparse" not in facts.get("chunk_type", ""):
            self._layers[name] = _Layer(facts["dtype"].itemsize, [
                (1,) * len(lengths) if axis in reduced else lengths
                for axis, lengths in enumerate(facts["chunks"])])

    def size_of(self, name: Hashable, indices: tuple[Any, ...] | None) -> float | None:
        layer = self._layers.get(name)
        if layer is None or indices is None or len(indices) != len(layer.chunks):
            return None
        size: float = layer.item_size
        try:
            for lengths, index in zip(layer.chunks, indices):
                size *= lengths[index]
        except (IndexError, TypeError):
            return None
        return float(size) if size >= 0 else None  # An unknown length is not a number.


chunks = _Chunks()

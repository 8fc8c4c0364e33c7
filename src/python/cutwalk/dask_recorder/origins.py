"""What each task does, and which line of the script asked for it."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Iterable, Iterator, Mapping

from dask.core import get_dependencies

from ..dask_names import TOKEN, Key, Shape, after_their_needs, layer_of, word_of
from ..script import current_line

_MOST_OPERATIONS = 6  # that are added to a kind


@dataclass
class Origin:
    kind: str
    where: str  # of the operation that reads its inputs
    makes_at: str  # of its last operation


def _inner_graph(task: Any) -> Mapping[Key, Any]:
    """What dask has fused into a task, in the forms that it has had for that."""
    if getattr(getattr(task, "func", None), "__name__", "") == "_execute_subgraph":
        inner: Mapping[Key, Any] = task.args[0]
        return inner
    if type(task) is tuple and task and type(task[0]).__name__ == "SubgraphCallable":
        inner = task[0].dsk
        return inner
    return {}


def _layer_name(key: Key) -> str:
    """Inside a fused task, dask writes indices behind the token."""
    name = str(layer_of(key))
    ends = [token.end() for token in TOKEN.finditer(name)]
    return name[:ends[-1]] if ends else name


def _operations(task: Any) -> Iterator[str]:
    """The layers that were fused into a task, in the order in which they run."""
    if type(task) is tuple:
        for argument in task[1:]:
            yield from _operations(argument)
    inner = _inner_graph(task)
    needs = {key: sorted(inner.keys() & get_dependencies(inner, key), key=word_of) for key in inner}
    for key in after_their_needs(sorted(inner, key=word_of), needs):
        yield from _operations(inner[key])
        if type(inner[key]).__name__ not in ("Alias", "DataNode"):
            yield _layer_name(key)


def _names(fused: str, word: str) -> bool:
    return f"-{word}-" in f"-{fused}-"


def _kind_of(word: str, operations: list[str]) -> str:
    """dask may name a fused task after its last operation alone, which may be its own addition."""
    words = list(dict.fromkeys([*map(word_of, operations), word]))
    # An older dask has joined some of the words already.
    word = max((other for other in words if f"-{other}".endswith(f"-{word}")), key=len)
    unnamed = [other for other in words if not _names(word, other)]
    return "-".join([*unnamed[:_MOST_OPERATIONS], word])


class Lines:
    """Where each layer was made, by its name and by its token."""

    def __init__(self) -> None:
        self._lines: dict[Key, str] = {}
        self._inputs: dict[Key, Iterable[Key]] = {}  # the layers that each reads, likewise

    def note(self, inputs: Mapping[Key, Iterable[Key]]) -> None:
        line = current_line()
        for name in [name for name in inputs if name not in self._lines]:
            for mark in [name, *TOKEN.findall(str(name))]:
                self._lines.setdefault(mark, line)
                self._inputs.setdefault(mark, inputs[name])

    def of(self, key: Key) -> str:
        layer = layer_of(key)
        marks = [layer] if layer in self._lines else TOKEN.findall(str(layer))
        return next((self._lines[mark] for mark in marks if mark in self._lines), "")

    def _first_in(self, operation: str) -> Key:
        """An older dask keeps only the words of what it fused, and the last layer's token."""
        first: Key = operation
        for mark in TOKEN.findall(operation)[-1:]:
            inputs = self._inputs.get(mark, ())
            for _ in range(_MOST_OPERATIONS):
                first = min((layer for layer in inputs if _names(operation, word_of(layer))),
                            key=word_of, default=first)
                inputs = self._inputs.get(first, ())
        return first

    def origins(self, graph: Mapping[Key, Any], shape: Shape, default: str) -> dict[Key, Origin]:
        """A task that dask added on its own takes the line of a task that it serves."""
        last: dict[Key, str] = {}
        for key in reversed(shape.names):
            last[key] = self.of(key) or last.get(key, default)
            for need in shape.needs[key]:
                last.setdefault(need, last[key])
        fused: dict[Key, tuple[str, list[str]]] = {}  # the kind and the lines, by layer
        origins = {}
        for key in shape.names:
            if layer_of(key) not in fused:
                operations = list(_operations(graph[key]))
                firsts = [layer if layer in self._lines else self._first_in(layer)
                          for layer in operations]
                fused[layer_of(key)] = (_kind_of(word_of(key), operations),
                                        list(filter(None, map(self.of, firsts))))
            kind, lines = fused[layer_of(key)]
            # What comes from the line of an input only goes on preparing it.
            given = {last[need] for need in shape.needs[key]} if lines else set()
            reads_at = next((line for line in lines if given and line not in given), last[key])
            origins[key] = Origin(kind, reads_at, last[key])
        return origins

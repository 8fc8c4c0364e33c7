"""Names for the tasks of a dask graph that are the same on every run of a script.

A key holds a token, which changes from run to run wherever there is a `delayed` call or a random
array. So a name keeps the key's word and indices, and keys that then read alike are numbered by
their place in the graph: `('sum-9f3c…', 0, 2)` is `sum_0_2`, and the third `load-…` is `load_3`.
"""

from __future__ import annotations

import functools
import re
import string
import zlib
from collections import Counter, defaultdict
from dataclasses import dataclass
from typing import Any, Hashable, Iterable, Iterator, Mapping

from .graph import Names
from .twins import ranks_by_shape

Key = Hashable
TOKEN = re.compile(r"[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}|[0-9a-f]{32,}|0x[0-9a-f]{6,}")
_SHORT_TOKEN = re.compile(r"(?<=[-_])(?=[a-f]*[0-9])(?=[0-9]*[a-f])[0-9a-f]{8,}\b")
# dask cuts the name of a long fused chain at about 115 characters, and adds a hash.
_LONGEST_WORD = 80


@functools.lru_cache(maxsize=4096)
def _without_tokens(text: str) -> str:
    words = re.split(r"[-\s]+", _SHORT_TOKEN.sub("", TOKEN.sub("", text)))
    return "-".join(word for word in words if word.strip("_"))[:_LONGEST_WORD].rstrip("_-")


def _parts(key: Key) -> Iterator[str]:
    if isinstance(key, tuple):
        for part in key:
            yield from _parts(part)
    elif isinstance(key, float):
        yield f"{key:.10g}"
    else:
        yield _without_tokens(key) if isinstance(key, str) else str(key)


def layer_of(key: Key) -> Key:
    while isinstance(key, tuple) and key:
        key = key[0]
    return key


def word_of(key: Key) -> str:
    return next(_parts(key), "") or "task"


def _indices_of(key: Key) -> str:
    return "".join("_" + part for part in list(_parts(key))[1:] if part)


def _mentions(task: Any, wanted: set[Key]) -> Iterator[Key]:
    """The keys that a task names, in the order of its arguments."""
    pending = [task]
    while pending:
        part = pending.pop()
        if isinstance(part, (str, tuple, int)):
            try:
                if part in wanted:
                    yield part
                    continue
            except (TypeError, ValueError):
                pass  # A tuple that holds a list or an array is no key.
        if isinstance(part, (tuple, list)):
            pending.extend(reversed(part))
        elif isinstance(part, dict):
            pending.extend(reversed(part.values()))
        elif type(part).__module__ == "dask._task_spec":
            if hasattr(part, "args"):
                pending.extend((part.kwargs, part.args))
            else:
                pending.append(getattr(part, "target", part.key))


def after_their_needs(roots: Iterable[Key], needs: Mapping[Key, Iterable[Key]]) -> list[Key]:
    """Depth first from the roots; each key comes after those that it needs."""
    order: list[Key] = []
    seen: set[Key] = set()
    stack: list[tuple[Key, Iterator[Key]]] = [(None, iter(roots))]
    while stack:
        for key in stack[-1][1]:
            if key not in seen:
                seen.add(key)
                stack.append((key, iter(needs[key])))
                break
        else:
            order.append(stack.pop()[0])
    return order[:-1]


def _signatures(needs: Mapping[Key, set[Key]]) -> dict[Key, int]:
    """A hash of each task's words and indices, and of those of all before and after it."""
    order = after_their_needs(needs, needs)
    above: dict[Key, int] = {}
    for key in order:
        label = zlib.crc32(" ".join(_parts(key)).encode(errors="replace"))
        above[key] = hash((label, *sorted(above[need] for need in needs[key])))
    users: dict[Key, list[int]] = {key: [] for key in order}
    whole: dict[Key, int] = {}
    for key in reversed(order):
        whole[key] = hash((above[key], *sorted(users.pop(key))))
        for need in needs[key]:
            users[need].append(whole[key])
    return whole


def _order_as_written(graph: Mapping[Key, Any], needs: Mapping[Key, set[Key]],
                      results: list[Key], signature: Mapping[Key, int]) -> list[Key]:
    """From the results in their order. Between twins, that of their reader's arguments decides."""
    ordered: dict[Key, list[Key]] = {}
    for key, wanted in needs.items():
        twins = len({signature[need] for need in wanted}) < len(wanted)
        listed = dict.fromkeys([*_mentions(graph[key], wanted), *wanted]) if twins else wanted
        ordered[key] = sorted(listed, key=signature.__getitem__)
    roots = [key for key in results if key in needs] + sorted(needs, key=signature.__getitem__)
    return after_their_needs(roots, ordered)


def _order_by_shape(written: list[Key], needs: Mapping[Key, set[Key]],
                    signature: Mapping[Key, int]) -> list[Key]:
    """Results and arguments may come out of a set, in an order that changes with the hash seed.

    So their order decides only between layers that could trade places without changing the graph.
    """
    labels: Counter[Key] = Counter()
    links: Counter[tuple[Key, Key]] = Counter()
    for key in written:
        layer = layer_of(key)
        labels[layer] += signature[key]
        for need in needs[key]:
            links[layer_of(need), layer] += hash((signature[need], signature[key]))
    edges = defaultdict(list)
    for (earlier, later), label in links.items():
        edges[earlier].append((later, 2 * label))
        edges[later].append((earlier, 2 * label + 1))
    ranks = ranks_by_shape(labels, edges)
    place = {key: (signature[key], ranks[layer_of(key)], step)
             for step, key in enumerate(written)}.__getitem__
    roots = set(needs).difference(*needs.values())
    return after_their_needs(sorted(roots, key=place),
                             {key: sorted(needs[key], key=place) for key in written})


def _letters(number: int) -> str:
    """a, b, ... z, aa, ab: they tell layers apart without passing for an index."""
    rest, last = divmod(number - 1, 26)
    return (_letters(rest) if rest else "") + string.ascii_lowercase[last]


@dataclass
class Shape:
    """The tasks of a computation, before it runs."""

    names: dict[Key, str]
    needs: dict[Key, set[Key]]  # Only tasks: plain data in the graph is left out.
    written: list[Key]  # in the order of the results and the arguments

    def as_written(self) -> Shape:
        """With the names that a recording of the first format has."""
        return Shape(_names_in(self.written), self.needs, self.written)

    def by_name(self) -> dict[str, set[str]]:
        return {name: {self.names[need] for need in self.needs[key]}
                for key, name in self.names.items()}


def _names_in(order: list[Key]) -> dict[Key, str]:
    layers: Counter[str] = Counter()
    number: dict[Key, int] = {}
    for key in order:
        if layer_of(key) not in number:
            layers[word_of(key)] += 1
            number[layer_of(key)] = layers[word_of(key)]
    taken = Names()
    names = {}
    for key in order:
        word, indices, place = word_of(key), _indices_of(key), number[layer_of(key)]
        if layers[word] > 1:
            word += f"-{_letters(place)}" if indices else f"_{place}"
        names[key] = taken.claim(word + indices)
    return names


def shape_of(graph: Mapping[Key, Any], needs: dict[Key, set[Key]], results: list[Key]) -> Shape:
    signature = _signatures(needs)
    written = _order_as_written(graph, needs, results, signature)
    return Shape(_names_in(_order_by_shape(written, needs, signature)), needs, written)

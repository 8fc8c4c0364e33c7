"""Changes to other people's modules that can be taken back, made once the script imports them."""

from __future__ import annotations

import functools
import sys
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any, Callable, Sequence


class Patches:
    """Also a finder for sys.meta_path, while it waits for a module."""

    def __init__(self) -> None:
        self._replaced: list[tuple[object, str, object]] = []
        self._awaited: dict[str, Callable[[], None]] = {}

    def wrap(self, owner: object, name: str, wrapper: Callable[..., Any]) -> None:
        """Calls of `owner.name` go to `wrapper`, with the original before their arguments."""
        original = getattr(owner, name)

        @functools.wraps(original)
        def replacement(*args: Any, **kwargs: Any) -> Any:
            return wrapper(original, *args, **kwargs)

        self._replaced.append((owner, name, vars(owner).get(name)))
        setattr(owner, name, replacement)

    def when_imported(self, module: str, action: Callable[[], None]) -> None:
        if sys.modules.get(module):
            action()
            return
        self._awaited[module] = action
        if self not in sys.meta_path:
            sys.meta_path.insert(0, self)

    def find_spec(self, name: str, path: Sequence[str] | None,
                  target: ModuleType | None = None) -> ModuleSpec | None:
        if name not in self._awaited:
            return None
        for finder in sys.meta_path[sys.meta_path.index(self) + 1:]:
            spec = finder.find_spec(name, path, target) if hasattr(finder, "find_spec") else None
            if spec and spec.loader:
                self.wrap(spec.loader, "exec_module", self._load)
                return spec
        return None

    def _load(self, execute: Callable[[ModuleType], None], module: ModuleType) -> None:
        execute(module)
        action = self._awaited.pop(module.__name__, None)
        if action:
            action()

    def undo(self) -> None:
        self._awaited.clear()
        if self in sys.meta_path:
            sys.meta_path.remove(self)
        while self._replaced:
            owner, name, original = self._replaced.pop()
            if original is None:
                delattr(owner, name)
            else:
                setattr(owner, name, original)

"""Gives the plugin to each Client of distributed that sends a graph, and fetches its report."""

from __future__ import annotations

import contextlib
import importlib
import os
import pickle
import threading
from dataclasses import dataclass
from typing import Any, Callable

from ..messages import CutwalkError
from ..patches import Patches
from .cluster import NO_CAP, Plugin, awaited
from .orderer import Orderer

# The longest wait for a scheduler to take the plugin or to give its report, in seconds.
_PATIENCE = 30


@dataclass
class _Visit:
    """A plugin that serves one client for one orderer."""

    client: Any
    orderer: Orderer
    name: str = ""  # empty if the scheduler has not taken it
    graphs: int = 0


class ClientWatch:
    def __init__(self, current: Callable[[], Orderer | None]) -> None:
        self._current = current
        self._process = os.getpid()
        self._visits: dict[str, _Visit] = {}  # by the client's id
        self._lock = threading.RLock()

    def install(self, patches: Patches) -> None:
        client = importlib.import_module("distributed.client").Client
        patches.wrap(client, "_graph_to_futures", self._send)
        patches.wrap(client, "close", self._close)
        patches.wrap(client, "shutdown", self._close)

    def _is_for_us(self) -> bool:
        """What a task submits is part of that task."""
        state = getattr(importlib.import_module("distributed.worker"), "thread_state", None)
        return os.getpid() == self._process and not getattr(state, "key", None)

    def _send(self, send: Callable[..., Any], client: Any, *args: Any, **kwargs: Any) -> Any:
        orderer = self._current()
        if not orderer or not self._is_for_us():
            return send(client, *args, **kwargs)
        if orderer.max_peak is not None:
            raise CutwalkError(NO_CAP)
        with self._lock:
            visit = self._visits.get(client.id)
            if visit and visit.orderer is not orderer:
                self._end(visit)
            visit = self._visits.get(client.id) or self._begin(client, orderer)
        futures = send(client, *args, **kwargs)
        visit.graphs += 1
        return futures

    def _begin(self, client: Any, orderer: Orderer) -> _Visit:
        visit = self._visits[client.id] = _Visit(client, orderer)
        if client.asynchronous:
            orderer.warn("an asynchronous Client needs the plugin by hand, as in `await "
                         "client.register_plugin(cutwalk.Plugin())`; without it the job goes on in "
                         "dask's order")
        elif not orderer.has_given_up:
            plugin = Plugin.for_client(client.id, orderer.time_limit, orderer.keeps_run)
            awaited[plugin.name] = None
            try:
                register = getattr(client, "register_plugin", None)
                (register or client.register_scheduler_plugin)(plugin, name=plugin.name)
                visit.name = plugin.name
            except Exception as error:
                del awaited[plugin.name]
                orderer.give_up(CutwalkError(
                    f"the scheduler does not take the plugin ({type(error).__name__}: {error}), "
                    "which needs cutwalk in the scheduler's Python"))
        return visit

    def _end(self, visit: _Visit) -> None:
        del self._visits[visit.client.id]
        if not visit.name:
            return
        client, answer = visit.client, b""
        scheduler = getattr(getattr(client, "cluster", None), "status", None)
        if client.status == "running" and getattr(scheduler, "name", "running") == "running":
            with contextlib.suppress(Exception):
                answer = client.sync(getattr(client.scheduler, visit.name), graphs=visit.graphs,
                                     callback_timeout=_PATIENCE)
        plugin = awaited.pop(visit.name)
        try:
            report, run = plugin.outcome() if plugin else pickle.loads(answer)
        except Exception:
            visit.orderer.warn("the scheduler gave no report of what it ordered")
            return
        if report.warning:
            visit.orderer.warn(report.warning)
        visit.orderer.add(report, run)

    def _close(self, close: Callable[..., Any], client: Any, *args: Any, **kwargs: Any) -> Any:
        visit = self._visits.get(getattr(client, "id", ""))
        if visit and self._is_for_us() and not client.asynchronous:
            with self._lock:
                if self._visits.get(client.id) is visit:
                    self._end(visit)
        return close(client, *args, **kwargs)

    def leave(self, orderer: Orderer) -> None:
        with self._lock:
            for visit in list(self._visits.values()):
                if visit.orderer is orderer:
                    self._end(visit)

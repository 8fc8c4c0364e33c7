"""Runs the user's script in this process, as Python itself would, and finds places in it."""

from __future__ import annotations

import atexit
import builtins
import functools
import os
import pkgutil
import runpy
import signal
import sys
import threading
from dataclasses import dataclass
from importlib.machinery import SourceFileLoader
from types import FrameType, ModuleType, TracebackType
from typing import Any, Callable

from .messages import CutwalkError, missing_package
from .patches import Patches

_PACKAGE = os.path.dirname(__file__) + os.sep
_STANDARD_LIBRARY = os.path.dirname(os.__file__) + os.sep
INTERRUPTED = 128 + signal.SIGINT

_program_folders: list[str] = []  # A module that is run is the user's, even if it is installed.


@functools.lru_cache(maxsize=None)
def _is_users(path: str) -> bool:
    if path.startswith((_PACKAGE, "<frozen")):
        return False
    if "site-packages" in path or "dist-packages" in path:
        return any(folder in path for folder in _program_folders)
    return not path.startswith(_STANDARD_LIBRARY)


def current_line() -> str:
    """The innermost line of the user's own code that is running, as `file.py:12`."""
    frame: FrameType | None = sys._getframe(1)
    while frame and not _is_users(frame.f_code.co_filename):
        frame = frame.f_back
    return f"{os.path.basename(frame.f_code.co_filename)}:{frame.f_lineno}" if frame else ""


@dataclass(frozen=True)
class Script:
    name: str  # a path, or the name of a module
    arguments: list[str]
    is_module: bool = False


@dataclass
class Ending:
    status: int = 0
    trouble: str = ""  # What went wrong and what to do, if the status is not 0.
    failed: bool = False  # The script itself did: it was neither interrupted nor refused.
    interruption: KeyboardInterrupt | None = None
    replaced: bool = False  # It is about to become another program, by os.exec.


def _without_our_frames(trace: TracebackType | None) -> TracebackType | None:
    theirs = []
    while trace:
        if not trace.tb_frame.f_code.co_filename.startswith((_PACKAGE, "<frozen importlib")):
            theirs.append(trace)
        trace = trace.tb_next
    for entry in reversed(theirs):
        entry.tb_next, trace = trace, entry
    return trace


def print_error(error: BaseException) -> None:
    """As Python would, had it run the script itself."""
    trace = _without_our_frames(error.__traceback__)
    sys.excepthook(type(error), error.with_traceback(trace), trace)


def _ending_with(status: int, name: str) -> Ending:
    status %= 256
    if not status:
        return Ending()
    return Ending(status, f"{name} failed with status {status}: mend it, so that it ends with "
                  "status 0", failed=True)


def _ending_by(error: BaseException, name: str) -> Ending:
    if isinstance(error, KeyboardInterrupt):
        return Ending(INTERRUPTED, f"interrupted: let {name} run to its end, or give it less to do",
                      interruption=error)
    if isinstance(error, CutwalkError):
        return Ending(1, str(error))
    if not isinstance(error, SystemExit):
        print_error(error)
    elif error.code is None or isinstance(error.code, int):
        return _ending_with(error.code or 0, name)
    elif sys.stderr and not sys.stderr.closed:
        print(error.code, file=sys.stderr)
    if isinstance(error, ModuleNotFoundError) and error.name:
        return Ending(1, missing_package(error.name))
    return _ending_with(1, name)


def _put_first_on_path(folder: str) -> None:
    if not getattr(sys.flags, "safe_path", False):
        sys.path.insert(0, folder)


def _run_file(path: str, main: ModuleType) -> None:
    try:
        with open(path, "rb") as file:
            source = file.read()
    except OSError as error:
        raise CutwalkError(f"cannot read {path}: {error.strerror}; name a Python script") from None
    if path.endswith(".ipynb"):
        raise CutwalkError(f"{path} is a notebook: put `with cutwalk.record(\"run.dot\"):` around "
                           "the work in its cell, as cutwalk-record(1) shows")
    whole_path = os.path.abspath(path)
    vars(main).update(__file__=whole_path, __cached__=None,
                      __loader__=SourceFileLoader("__main__", whole_path))
    _put_first_on_path(os.path.dirname(os.path.realpath(path)))
    exec(compile(source, whole_path, "exec", dont_inherit=True), vars(main))


def _run_module(name: str, names_itself: bool) -> None:
    """By the very function that `python -m` calls, which keeps the module as __main__."""
    try:
        getattr(runpy, "_run_module_as_main")(name, names_itself)
    except SystemExit as error:
        if not isinstance(error.__context__, getattr(runpy, "_Error")):
            raise
        raise CutwalkError(f"{error.code}\nname a script, or with -m a module in this folder or "
                           "in that Python; CUTWALK_PYTHON chooses another") from None


def _execute(script: Script) -> None:
    main = sys.modules["__main__"] = ModuleType("__main__")
    vars(main).update(__builtins__=builtins, __annotations__={})
    sys.argv = ["-m" if script.is_module else script.name, *script.arguments]
    if script.is_module:
        package = script.name.partition(".")[0]
        _program_folders.extend(f"-packages{os.sep}{package}{end}" for end in (os.sep, ".py"))
        _put_first_on_path(os.getcwd())
        _run_module(script.name, names_itself=True)
    elif pkgutil.get_importer(os.path.abspath(script.name)):  # a folder or a zip file
        sys.path.insert(0, os.path.abspath(script.name))
        _run_module("__main__", names_itself=False)
    else:
        _run_file(script.name, main)


def _shut_down() -> None:
    """What Python does between a script's last line and the end of its modules."""
    getattr(threading, "_shutdown")()
    atexit._run_exitfuncs()


def run_script(script: Script, conclude: Callable[[Ending], int]) -> int:
    """Runs the script with its threads and exit functions, and returns what `conclude` does.

    `conclude` is called once, however the script ends, and gives the exit status. If the script
    leaves by os._exit or os.exec, that happens just before, on whichever thread it is. Before
    os.exec, a status of 0 lets it go ahead.
    """
    process = os.getpid()
    exits = Patches()

    def leave(real_exit: Callable[[int], None], status: int) -> None:
        if os.getpid() == process:
            exits.undo()
            status = conclude(_ending_with(status, script.name))
        real_exit(status)

    def replace(real_exec: Callable[..., None], path: Any, *args: Any, **kwargs: Any) -> None:
        # A search of the PATH tries each folder in turn.
        if os.getpid() == process and (isinstance(path, int) or os.access(path, os.X_OK)):
            exits.undo()
            status = conclude(Ending(replaced=True))
            if status:
                os._exit(status)
        real_exec(path, *args, **kwargs)

    exits.wrap(os, "_exit", leave)
    exits.wrap(os, "execv", replace)
    exits.wrap(os, "execve", replace)
    ending = Ending()
    try:
        _execute(script)
    except BaseException as error:
        if os.getpid() != process:
            raise
        ending = _ending_by(error, script.name)
    if os.getpid() != process:
        sys.exit(0)  # A copy that the script forked has nothing to report.
    try:
        if ending.failed or not ending.status:
            _shut_down()
    except KeyboardInterrupt as error:
        ending = _ending_by(error, script.name)
    exits.undo()
    return conclude(ending)

"""Runs the user's script in this process, as Python itself would, and finds places in it."""

from __future__ import annotations

import builtins
import functools
import os
import signal
import sys
from dataclasses import dataclass
from importlib.machinery import SourceFileLoader
from types import FrameType, ModuleType, TracebackType

from .messages import CutwalkError, missing_package

_PACKAGE = os.path.dirname(__file__) + os.sep
_STANDARD_LIBRARY = os.path.dirname(os.__file__) + os.sep
INTERRUPTED = 128 + signal.SIGINT


@functools.lru_cache(maxsize=None)
def _is_users(path: str) -> bool:
    return not (path.startswith((_PACKAGE, _STANDARD_LIBRARY, "<frozen"))
                or "site-packages" in path or "dist-packages" in path)


def current_line() -> str:
    """The innermost line of the user's own code that is running, as `file.py:12`."""
    frame: FrameType | None = sys._getframe(1)
    while frame and not _is_users(frame.f_code.co_filename):
        frame = frame.f_back
    return f"{os.path.basename(frame.f_code.co_filename)}:{frame.f_lineno}" if frame else ""


@dataclass
class Ending:
    status: int = 0
    trouble: str = ""  # What went wrong and what to do, if the status is not 0.


def _without_our_frames(trace: TracebackType | None) -> TracebackType | None:
    theirs = []
    while trace:
        if not trace.tb_frame.f_code.co_filename.startswith((_PACKAGE, "<frozen importlib")):
            theirs.append(trace)
        trace = trace.tb_next
    for entry in reversed(theirs):
        entry.tb_next, trace = trace, entry
    return trace


def _ending_by(error: BaseException, path: str) -> Ending:
    if isinstance(error, KeyboardInterrupt):
        return Ending(INTERRUPTED, f"interrupted: let {path} run to its end, or give it less to do")
    if isinstance(error, CutwalkError):
        return Ending(1, str(error))
    status = 1
    if not isinstance(error, SystemExit):
        trace = _without_our_frames(error.__traceback__)
        sys.excepthook(type(error), error.with_traceback(trace), trace)
    elif error.code is None or isinstance(error.code, int):
        status = (error.code or 0) % 256
    else:
        print(error.code, file=sys.stderr)
    if isinstance(error, ModuleNotFoundError) and error.name:
        return Ending(status, missing_package(error.name))
    return Ending(status, f"{path} failed with status {status}: mend it, so that it ends with "
                  "status 0" if status else "")


def run_script(path: str, arguments: list[str]) -> Ending:
    try:
        with open(path, "rb") as file:
            source = file.read()
    except OSError as error:
        raise CutwalkError(f"cannot read {path}: {error.strerror}; name a Python script") from None
    if path.endswith(".ipynb"):
        raise CutwalkError(f"{path} is a notebook: put `with cutwalk.record(\"run.dot\"):` around "
                           "the work in its cell, as cutwalk-record(1) shows")
    whole_path = os.path.abspath(path)
    main = ModuleType("__main__")
    vars(main).update(__file__=whole_path, __builtins__=builtins, __cached__=None,
                      __loader__=SourceFileLoader("__main__", whole_path))
    sys.modules["__main__"] = main
    sys.argv = [path, *arguments]
    if not getattr(sys.flags, "safe_path", False):
        sys.path.insert(0, os.path.dirname(os.path.realpath(path)))
    process = os.getpid()
    try:
        exec(compile(source, whole_path, "exec", dont_inherit=True), vars(main))
    except BaseException as error:
        if os.getpid() != process:
            raise
        return _ending_by(error, path)
    if os.getpid() != process:
        sys.exit(0)  # A copy that the script forked has nothing to report.
    return Ending()

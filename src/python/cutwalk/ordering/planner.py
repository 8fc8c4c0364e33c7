"""Calls the program cutwalk-planner. src/planner/sections.h describes what it reads."""

from __future__ import annotations

import json
import os
import shutil
import signal
import subprocess
import tempfile
from array import array
from typing import IO, Any, Iterable, Mapping, Union

from ..messages import CutwalkError

Section = Union[float, bytes, Iterable[float]]
_PROGRAM = "cutwalk-planner"
_PROTOCOL = 1
# From the package's folder: in a wheel, after `make install`, and in two kinds of build.
_PLACES = (".", "../../../../libexec/cutwalk", "../../../build", "../../..")


def _program() -> str:
    chosen = os.environ.get("CUTWALK_PLANNER")
    if chosen:
        return chosen
    package = os.path.dirname(os.path.dirname(os.path.realpath(__file__)))
    folders = [os.path.join(package, place) for place in _PLACES]
    if os.environ.get("CUTWALK"):
        folders.insert(1, os.path.dirname(os.environ["CUTWALK"]))
    for candidate in [*(os.path.join(folder, _PROGRAM) for folder in folders), _PROGRAM]:
        found = shutil.which(candidate)
        if found:
            return os.path.normpath(found)
    raise CutwalkError(f"cannot find the planner: install cutwalk again, or set CUTWALK_PLANNER to "
                       f"the path of {_PROGRAM}")


def _write(file: IO[bytes], command: str, sections: Mapping[str, Section]) -> None:
    file.write(f"{_PROGRAM} {_PROTOCOL} {command}\n".encode())
    for name, section in sections.items():
        if not isinstance(section, bytes):
            numbers = [section] if isinstance(section, (int, float)) else section
            section = array("d", numbers).tobytes()
        file.write(f"{name} {len(section)}\n".encode())
        file.write(section)


def _failure(status: int, errors: bytes) -> str:
    lines = errors.decode(errors="replace").strip().splitlines()
    if status == -signal.SIGKILL:
        return "the planner was killed, perhaps for lack of memory"
    if status < 0:
        return f"the planner crashed ({signal.strsignal(-status)})"
    if lines and lines[-1].startswith(f"{_PROGRAM}: "):
        return lines[-1][len(_PROGRAM) + 2:]
    return f"the planner failed with status {status}" + (f" ({lines[-1][:200]})" if lines else "")


def _run(request: IO[bytes], patience: float | None) -> bytes:
    # In a session of its own it gets no Ctrl-C from the terminal: Python gets that, and ends it.
    with subprocess.Popen([_program()], stdin=request, stdout=subprocess.PIPE,
                          stderr=subprocess.PIPE, start_new_session=True) as child:
        try:
            answer, errors = child.communicate(timeout=patience)
        except subprocess.TimeoutExpired:
            raise CutwalkError(f"the planner gave no answer in {patience:.3g} s") from None
        finally:
            if child.returncode is None:
                try:
                    os.killpg(child.pid, signal.SIGKILL)
                except OSError:
                    child.kill()
                child.wait()
    if child.returncode:
        raise CutwalkError(_failure(child.returncode, errors))
    return answer


def ask(command: str, sections: Mapping[str, Section],
        patience: float | None = None) -> dict[str, Any]:
    """The planner's answer. Raises CutwalkError if none comes within `patience` seconds."""
    try:
        with tempfile.TemporaryFile() as request:
            _write(request, command, sections)
            request.seek(0)
            answer = json.loads(_run(request, patience))
    except OSError as error:
        place = f"{error.filename}: " if error.filename else ""
        raise CutwalkError(f"the planner does not start ({place}{error.strerror})") from None
    except ValueError:
        answer = None
    if not isinstance(answer, dict):
        raise CutwalkError("the planner's answer cannot be read")
    return answer

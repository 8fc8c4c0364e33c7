"""Writes a file whole or not at all, by the rules that the program has for its own files."""

from __future__ import annotations

import contextlib
import os
import shutil
import uuid
from typing import Iterable, Union

from .messages import CutwalkError

Path = Union[str, "os.PathLike[str]"]


class Output:
    """A file to be written later. It is checked now, before a long run and any change of folder."""

    def __init__(self, path: Path) -> None:
        self.name = os.fspath(path)
        # A device or a pipe is written directly, and a symbolic link stays a link.
        self._direct = os.path.exists(path) and not os.path.isfile(path)
        self._target = os.path.abspath(path) if self._direct else os.path.realpath(path)
        folder = os.path.dirname(self._target)
        if os.path.isdir(self._target):
            raise self._refusal("it is a folder")
        if not os.path.isdir(folder):
            raise self._refusal("its folder does not exist")
        if os.path.exists(self._target) and not os.access(self._target, os.W_OK):
            raise self._refusal("it is read-only")
        if not self._direct and not os.access(folder, os.W_OK):
            raise self._refusal("its folder is read-only")

    def _refusal(self, reason: object) -> CutwalkError:
        return CutwalkError(f"cannot write {self.name}: {reason}; choose another place")

    def spare(self, source: str | None) -> None:
        """Refuses to replace the file that was run."""
        with contextlib.suppress(OSError):
            if source and not self._direct and os.path.samefile(source, self._target):
                raise self._refusal("it would replace the script")

    def exists(self) -> bool:
        return os.path.isfile(self._target)

    def untouched(self) -> str:
        return f"{self.name} is {'left as it was' if self.exists() else 'not written'}"

    def write(self, lines: Iterable[str]) -> None:
        temporary = os.path.join(os.path.dirname(self._target), f".cutwalk-{uuid.uuid4().hex}")
        try:
            with open(self._target if self._direct else temporary, "w", encoding="utf-8") as file:
                file.writelines(line + "\n" for line in lines)
                if self._direct:
                    return
                file.flush()
                os.fsync(file.fileno())
            if os.path.exists(self._target):
                shutil.copymode(self._target, temporary)
            os.replace(temporary, self._target)
        except OSError as error:
            raise self._refusal(error.strerror) from None
        finally:
            with contextlib.suppress(OSError):
                os.unlink(temporary)

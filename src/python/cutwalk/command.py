"""The Python half of `cutwalk record`, of `cutwalk replay` and of reading ONNX.

The program has checked the user's options, and passes each as one word, --name=value.
"""

from __future__ import annotations

import argparse
import contextlib
import sys

from .files import Output
from .messages import CutwalkError, keep_standard_error, missing_package, say
from .plan import parse_plan
from .recording import Recorder
from .rerun import Rerun
from .script import INTERRUPTED, Ending, Script, run_script


def _script_of(options: argparse.Namespace) -> Script:
    return Script(options.module or options.script, options.arguments, bool(options.module))


def _record(options: argparse.Namespace) -> int:
    script = _script_of(options)
    recorder = Recorder(options.output, options.pick, options.library, "--{} {}")
    watching = contextlib.ExitStack()

    def conclude(ending: Ending) -> int:
        watching.close()
        if ending.replaced:
            say(f"{script.name} becomes another program, whose work is not recorded")
        try:
            recorder.output.spare(getattr(sys.modules["__main__"], "__file__", None))
            if not ending.status:
                recorder.write(script.name)
            else:
                advice = recorder.write_after_failure() if ending.failed else ""
                say(advice or f"{ending.trouble}; {recorder.output.untouched()}")
        except CutwalkError as error:
            say(str(error))
            return ending.status or 1
        return ending.status

    watching.enter_context(recorder.watching())
    return run_script(script, conclude)


def _replay(options: argparse.Namespace) -> int:
    with open(options.plan, encoding="utf-8") as file:
        file.seek(0)
        plan = parse_plan(file.read(), options.graph)
    return Rerun(_script_of(options), plan, options.before).replay(options.output, options.json)


def _dims_of(options: argparse.Namespace) -> dict[str, int]:
    return {name: int(size) for name, _, size in (dim.rpartition("=") for dim in options.dim)}


def _record_onnx(options: argparse.Namespace) -> int:
    output = Output(options.output)
    try:
        from .onnx_graph import record_model
        record_model(options.script, output, options.inputs, _dims_of(options))
    except ImportError as error:
        raise CutwalkError("running an ONNX model needs onnx and onnxruntime (`pip install "
                           "onnx onnxruntime`), and "
                           + missing_package(error.name or "onnxruntime")) from None
    return 0


def _read_onnx(options: argparse.Namespace) -> int:
    """Reads a model on standard input. Prints it as DOT, after comments for the user."""
    try:
        from .onnx_graph import model_lines
    except ImportError as error:
        raise CutwalkError("reading ONNX needs onnx (Debian: python3-onnx), and "
                           + missing_package(error.name or "onnx")) from None
    lines = model_lines(sys.stdin.buffer, _dims_of(options))
    sys.stdout.buffer.write("\n".join([*lines, ""]).encode())
    return 0


def main(words: list[str]) -> int:
    parser = argparse.ArgumentParser("cutwalk")
    commands = {"record": _record, "replay": _replay, "onnx": _read_onnx,
                "record-onnx": _record_onnx}
    parser.add_argument("command", choices=commands)
    for name in ("script", "module", "output", "library", "graph", "before", "inputs"):
        parser.add_argument(f"--{name}")
    parser.add_argument("--pick", type=int)
    parser.add_argument("--plan", type=int, help="a file descriptor")
    parser.add_argument("--json", action="store_true")
    parser.add_argument("--dim", action="append", default=[])
    ours = words.index("--") if "--" in words else len(words)
    options = parser.parse_args(words[:ours], argparse.Namespace(arguments=words[ours + 1:]))
    keep_standard_error()
    try:
        return commands[options.command](options)
    except CutwalkError as error:
        say(str(error))
        return 1
    except KeyboardInterrupt:
        say("interrupted: nothing is written; run it again to its end")
        return INTERRUPTED

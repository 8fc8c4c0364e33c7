"""`python -m cutwalk run`, which is also what `cutwalk run` becomes."""

from __future__ import annotations

import argparse
import contextlib
import sys
from typing import NoReturn

from ..files import Output
from ..messages import CutwalkError, keep_standard_error, say
from ..script import Ending, Script, print_error, run_script
from .amounts import limit_of, size_of
from .session import conclude, session

_USAGE = 2


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        say(f"{message}; see `python -m cutwalk run --help`")
        sys.exit(_USAGE)


def _parse(words: list[str]) -> tuple[argparse.Namespace, Script]:
    parser = _Parser("python -m cutwalk run", usage="%(prog)s [OPTIONS] SCRIPT [-- ARGS]",
                     allow_abbrev=False,
                     description="Runs a dask script once, in an order that holds less memory.")
    parser.add_argument("operands", nargs="*", help=argparse.SUPPRESS)
    parser.add_argument("--script", help=argparse.SUPPRESS)
    parser.add_argument("-m", "--module", metavar="NAME", help="run this module, as python -m does")
    parser.add_argument("--max-peak", metavar="SIZE",
                        help="hold tasks back so that their results fit, as in 2GB")
    parser.add_argument("-o", "--output", metavar="FILE",
                        help="write what ran, for the explorer, as in run.dot")
    parser.add_argument("--time-limit", metavar="SECONDS", help="the longest wait for a plan")
    ours = words.index("--") if "--" in words else len(words)
    options, unknown = parser.parse_known_intermixed_args(words[:ours])
    if unknown:
        parser.error(f"run has no option {unknown[0]}: put the script's own options after --")
    operands = [*options.operands, *words[ours + 1:]]
    name = options.module or options.script or (operands and operands.pop(0))
    if not name:
        parser.error("run needs a Python script: python -m cutwalk run script.py")
    if options.output == "-":
        parser.error("standard output is the script's, so -o needs a file: -o run.dot")
    try:
        if options.max_peak is not None:
            options.max_peak = size_of(options.max_peak, "--max-peak")
        options.time_limit = limit_of(options.time_limit, "--time-limit")
    except ValueError as error:
        parser.error(str(error))
    return options, Script(name, operands, bool(options.module))


def main(words: list[str]) -> int:
    keep_standard_error()
    options, script = _parse(words)
    try:
        output = Output(options.output) if options.output else None
        if output and not script.is_module:
            output.spare(script.name)
    except CutwalkError as error:
        say(str(error))
        return 1
    watching = contextlib.ExitStack()
    orderer = watching.enter_context(
        session.opened(options.max_peak, options.time_limit, output is not None))

    def end(ending: Ending) -> int:
        watching.close()
        if ending.interruption:
            print_error(ending.interruption)
        elif ending.status and not ending.failed:
            say(ending.trouble)
        is_silent = ending.status and not orderer.report.computations
        is_written = is_silent or conclude(orderer, output)
        if ending.interruption:
            # Python then ends by the signal, which is what makes a shell's loop stop.
            sys.excepthook = lambda *_: None
            raise ending.interruption
        return ending.status or int(not is_written)

    try:
        return run_script(script, end)
    finally:
        watching.close()  # A copy that the script forked does not come to `end`.

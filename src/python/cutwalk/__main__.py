"""`python -m cutwalk`, and what the program cutwalk starts, by this file's path."""

import os
import sys

if __name__ == "__main__":
    if sys.hexversion < 0x03090000:
        sys.exit("cutwalk: " + sys.executable + " is too old: set CUTWALK_PYTHON to Python 3.9 "
                 "or later")
    if __package__ and sys.argv[1:2] != ["run"]:
        print("usage: python -m cutwalk run [OPTIONS] SCRIPT [-- ARGS]\n"
              "`python -m cutwalk run --help` lists the options. The explorer and the other "
              "commands belong to the program cutwalk.")
        sys.exit(0 if sys.argv[1:] in (["-h"], ["--help"]) else 2)
    if __package__ and not getattr(sys.flags, "safe_path", sys.flags.isolated):
        del sys.path[0]  # -m has put the current folder there, which a script would not have.
    package = os.path.dirname(os.path.realpath(__file__))
    # Python has put this folder first, where its files would hide the script's own modules.
    sys.path[:] = [entry for entry in sys.path if os.path.realpath(entry) != package]
    sys.path.insert(0, os.path.dirname(package))
    from cutwalk.command import main
    from cutwalk.ordering.command import main as run
    del sys.path[0]
    sys.exit(run(sys.argv[2:]) if sys.argv[1:2] == ["run"] else main(sys.argv[1:]))

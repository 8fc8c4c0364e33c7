"""What the program cutwalk starts, by this file's path, in the user's own Python."""

import os
import sys

if __name__ == "__main__":
    if sys.hexversion < 0x03090000:
        sys.exit("cutwalk: " + sys.executable + " is too old: set CUTWALK_PYTHON to Python 3.9 "
                 "or later")
    package = os.path.dirname(os.path.realpath(__file__))
    # Python has put this folder first, where its files would hide the script's own modules.
    sys.path[:] = [entry for entry in sys.path if os.path.realpath(entry) != package]
    sys.path.insert(0, os.path.dirname(package))
    from cutwalk.command import main
    del sys.path[0]
    sys.exit(main(sys.argv[1:]))

"""Each test runs in a folder of its own, with the program of $CUTWALK and this very Python."""

import os
import signal
import sys

import pytest

# Before numpy is imported: on small arrays more threads only wait for each other.
os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1", CUTWALK_PYTHON=sys.executable)
sys.path.insert(0, os.path.join(os.path.dirname(__file__), "..", "..", "src", "python"))


@pytest.fixture(autouse=True)
def usual_signals():
    """A script's `&` leaves some ignored, and whatever a test starts would inherit that."""
    usual = {signal.SIGINT: signal.default_int_handler, signal.SIGQUIT: signal.SIG_DFL,
             signal.SIGTERM: signal.SIG_DFL, signal.SIGHUP: signal.SIG_DFL,
             signal.SIGCHLD: signal.SIG_DFL}
    ignored = [number for number in usual if signal.getsignal(number) == signal.SIG_IGN]
    for number in ignored:
        signal.signal(number, usual[number])
    yield
    for number in ignored:
        signal.signal(number, signal.SIG_IGN)


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

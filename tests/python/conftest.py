"""Each test runs in a folder of its own, with the program of $CUTWALK and this very Python."""

import os
import sys

import pytest

# Before numpy is imported: on small arrays more threads only wait for each other.
os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1", CUTWALK_PYTHON=sys.executable)
sys.path.insert(0, os.path.join(os.path.dirname(__file__), "..", "..", "src", "python"))


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

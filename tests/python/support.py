"""Runs the program, and reads the DOT that the package writes."""

import json
import os
import re
import subprocess
import textwrap
from pathlib import Path
from types import SimpleNamespace

HERE = Path(__file__).resolve().parent
SOURCE = HERE.parent.parent
CUTWALK = os.environ["CUTWALK"]
MB = 1_000_000
PATIENCE = int(os.environ.get("TEST_PATIENCE", 90)) or None  # seconds, for one command


def run(*words, status=0, environment=None, **options):
    done = subprocess.run([CUTWALK, *map(str, words)], capture_output=True, text=True,
                          env={**os.environ, **(environment or {})}, timeout=PATIENCE, **options)
    assert done.returncode == status, done.stderr
    return done


def totals(path, *words):
    """What the program makes of the order of the file."""
    return json.loads(run("schedule", path, "-a", "file", "--json", *words).stdout)


def write(path, text):
    Path(path).write_text(textwrap.dedent(text))
    return path


class Dot:
    def __init__(self, text):
        self.tasks, self.items, self.after = {}, {}, {}
        for name, words in re.findall(r'^  "(.*)" \[(.*)\]$', text, re.M):
            values = dict(re.findall(r'(\w+)="(.*?)"', words))
            numbers = {key: float(values.get(key, "0").split()[0])
                       for key in ("time", "measured", "size", "scratch")}
            node = SimpleNamespace(name=name, kind=values.get("kind"), where=values.get("where"),
                                   keep="keep=" in words, readers=[], producer=None, **numbers)
            (self.items if "role=data" in words else self.tasks)[name] = node
            self.after[name] = set()
        for tail, head in re.findall(r'^  "(.*)" -> "(.*)"$', text, re.M):
            self.after[head].add(tail)
            if tail in self.items:
                self.items[tail].readers.append(head)
            elif head in self.items:
                self.items[head].producer = tail

    @classmethod
    def read(cls, path="run.dot"):
        return cls(Path(path).read_text())

    def large_items(self):
        return [item for item in self.items.values() if item.size >= MB / 10]

    def ancestors(self, name):
        found, pending = set(), [name]
        while pending:
            new = self.after[pending.pop()] - found
            found |= new
            pending.extend(new)
        return found

"""Steps exported pages in Chromium, and holds what they show against the JSON and the CSV.

Usage: python3 tests/explore/export/page_in_browser.py build/cutwalk
"""

import csv
import json
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from browser import Browser

SAMPLES = Path(__file__).resolve().parents[3] / "samples"
WIDE = """digraph { free=end
  x [role=data, size=4]; w [role=data, size=2, keep=true]; h [role=data, size=6]
  g [role=data, size=1]; y [role=data, size=3]
  conv [time=2, scratch=8]; relu [time=1]; add [time=3]
  x -> conv; w -> conv; conv -> h -> relu -> g -> add -> y; x -> add }"""
MARKUP = ["</script><script>window.ran=1</script>", "<img src=x onerror=window.ran=1>", "<!--"]
MARKUP += ["'&amp;`${ran=1}`", "__proto__", "任务"]


class Page(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        folder = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        cls.addClassCleanup(folder.cleanup)
        cls.folder = Path(folder.name)
        cls.browser = Browser(cls.folder / "profile")
        cls.addClassCleanup(cls.browser.close)

    def tearDown(self):
        self.assertEqual(self.browser.happened("Runtime.exceptionThrown"), [])
        self.assertEqual(self.browser.happened("Log.entryAdded"), [])
        self.assertEqual(len(self.browser.happened("Network.requestWillBeSent")), 1)

    def cutwalk(self, *words):
        command = [CUTWALK, *map(str, words)]
        return subprocess.run(command, check=True, capture_output=True, text=True).stdout

    def file(self, name, text):
        (self.folder / name).write_text(text, encoding="utf-8")
        return self.folder / name

    def open(self, graph, *options, size=(1280, 720), fragment=""):
        self.result = json.loads(self.cutwalk("schedule", graph, "--json", *options))
        page = Path(tempfile.mkdtemp(dir=self.folder)) / "walk.html"
        self.cutwalk("export", graph, "-o", page, *options)
        self.cutwalk("export", graph, "-o", page.with_suffix(".csv"), *options)
        self.rows = list(csv.DictReader(page.with_suffix(".csv").read_text("utf-8").splitlines()))
        self.browser.open(page.as_uri() + fragment, *size)

    def number(self, selector):
        return float(self.browser.text(selector))

    def assert_shows(self, selector, value):
        """From a million up the page rounds to three digits and a prefix."""
        if value < 1e6:
            self.assertEqual(self.number(selector), value)
        else:
            self.assertEqual(self.browser.text(selector), f"{value / 1e6:.3g}M")

    def assert_totals(self):
        for key in ("cost", "peak", "makespan"):
            self.assert_shows(f"#{key}", self.result[key])
        average = self.result["average"]
        self.assertAlmostEqual(self.number("#average"), average, delta=max(0.005, average / 2000))

    def assert_at(self, step):
        row = self.rows[step - 1]
        self.assertEqual(self.browser.text("#counter"), f"step {step}/{self.result['tasks']}")
        self.assertEqual(self.browser.text("#task"), self.result["order"][step - 1])
        self.assertEqual(self.browser.texts(".running title"), [self.result["order"][step - 1]])
        self.assertEqual(self.number("#memory"), float(row["memory"]))
        self.assert_shows("#cost-so-far", float(row["cost_so_far"]))
        self.assertEqual(self.number("#time"), float(row["start"]) + float(row["time"]))
        self.assertEqual(sum(map(float, self.browser.texts("#cut b"))), float(row["memory"]))

    def walk_to_the_end(self):
        self.assert_totals()
        for step in range(1, self.result["tasks"] + 1):
            self.assert_at(step)
            self.browser.press("ArrowRight")
        self.assertEqual(self.number("#cost-so-far"), self.result["cost"])

    def test_every_step_agrees_with_the_json_in_both_models(self):
        for graph in (SAMPLES / "three-chains.dot", SAMPLES / "pumpkin-wla.dot"):
            for model in ("wsc", "wla"):
                self.open(graph, "-m", model)
                self.walk_to_the_end()

    def test_named_items_and_scratch_add_up_under_both_rules(self):
        for options in (("--free", "end"), ("--free", "start", "-m", "wla")):
            self.open(self.file("wide.dot", WIDE), "-a", "file", *options)
            self.assertIn("scratch", self.browser.texts("#cut span"))
            self.walk_to_the_end()

    def test_the_list_keeps_its_own_keys_while_it_has_the_focus(self):
        self.open(SAMPLES / "three-chains.dot", fragment="#step=3")
        self.browser.value("document.getElementById('cut').focus()")
        for key in ("End", "Home", " ", "PageDown"):
            self.browser.press(key)
            self.assert_at(3)
        self.browser.press("ArrowRight")
        self.assert_at(4)

    def test_keys_buttons_slider_and_clicks_move_the_step(self):
        self.open(SAMPLES / "three-chains.dot", fragment="#step=3")
        self.assert_at(3)
        for key, step in ((" ", 4), ("ArrowLeft", 3), ("End", 9), ("l", 9), ("Home", 1), ("c", 5)):
            self.browser.press(key)
            self.assert_at(step)
        self.assertIn("phase 1", self.browser.text("#sentence"))
        self.assertEqual(self.browser.text("#side"), "phase 1")
        self.assertEqual(len(self.browser.texts("#graph .split")), 2)
        for button, step in (("next", 6), ("last", 9), ("back", 8), ("first", 1), ("to-peak", 5)):
            self.browser.click(f"#{button}")
            self.assert_at(step)
        self.browser.click("#slider", across=0.75)
        self.assert_at(7)
        self.browser.press("ArrowRight")
        self.assert_at(8)
        self.browser.click("#plot", across=7 / 25)
        self.assert_at(4)
        self.browser.click("#graph .task")
        self.assert_at(1)

    def test_names_stay_text(self):
        chain = " -> ".join(f'"{name}"' for name in MARKUP)
        self.open(self.file("<b>&.dot", f"digraph {{ {chain} }}"))
        self.assertEqual(self.result["order"], MARKUP)
        self.walk_to_the_end()
        self.assertEqual(self.browser.text("#title"), "<b>&.dot")
        self.assertIsNone(self.browser.value("window.ran"))
        self.assertEqual(self.browser.texts("img"), [])

    def test_it_fits_a_projector_and_a_phone(self):
        for width, height in ((1024, 768), (1920, 1080), (360, 740)):
            self.open(SAMPLES / "pumpkin-wla.dot", size=(width, height))
            self.assertLessEqual(self.browser.value("document.documentElement.scrollWidth"), width)
            for part in ("#sentence", "#graph", "#plot", "#next"):
                self.assertLessEqual(self.browser.place(part)["bottom"], height, part)
            self.assertGreaterEqual(self.browser.place(".running text")["height"], 10)

    def test_ten_thousand_tasks_keep_the_document_small(self):
        graph = self.file("large.dot", self.cutwalk("generate", "dag", "-n", 10000))
        self.open(graph, "-a", "greedy-mem")
        self.assert_totals()
        for key, step in (("End", 10000), ("ArrowLeft", 9999), ("Home", 1)):
            self.browser.press(key)
            self.assert_at(step)
        self.browser.press("p")
        self.assertEqual(self.number("#memory"), self.result["peak"])
        self.assertLess(self.browser.value("document.querySelectorAll('*').length"), 2000)


if __name__ == "__main__":
    CUTWALK = str(Path(sys.argv.pop(1)).resolve())
    unittest.main()

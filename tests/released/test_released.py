"""Files that release 0.1.0 wrote must open whole. Never write these fixtures again."""

import re
import unittest
from pathlib import Path

import support

HERE = Path(__file__).parent
SESSION = HERE / "session-0.1.0.red"


class SavedSession(unittest.TestCase):
    def test_values_procedures_arrays_and_context(self):
        done = support.run("", HERE / "questions.red")
        self.assertEqual((done.returncode, done.stderr), (0, ""))
        self.assertEqual(done.stdout, (HERE / "questions.out").read_text())

    def test_every_switch(self):
        saved = {
            name: state
            for state, names in re.findall(r"^(on|off) ([^$]*)", SESSION.read_text(), re.MULTILINE)
            for name in re.findall(r"\w+", names)
        }
        listing = support.run(f'in "{SESSION}"$ switches;').stdout
        restored = dict(re.findall(r"^(\w+)\s+(on|off)\b", listing, re.MULTILINE))
        self.assertGreater(len(saved), 70)
        self.assertEqual({name: restored.get(name) for name in saved}, saved)

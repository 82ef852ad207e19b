"""How the steps of "on rlexplain" are shown."""

import re
import unittest

from support import run

ONE = "rlset integers$ on rlexplain; rlqe ex(x, 2x = a);"
MANY = "rlset integers$ on rlexplain; for k := 1:200 do rlqe ex(x, a < 2x and x < b + k);"


class Steps(unittest.TestCase):
    def test_steps_are_indented_and_the_result_comes_last(self):
        *steps, result = run(ONE).stdout.splitlines()
        self.assertEqual(result, "cong(a, 0, 2)")
        self.assertTrue(steps and all(line.startswith("  ") for line in steps))

    def test_long_trace_says_what_it_left_out(self):
        short, whole = run(MANY).stdout, run("on rlexplainall;" + MANY).stdout
        self.assertRegex(short, r"\.\.\. \d+ steps left out: .*\n.*on rlexplainall")
        self.assertNotIn("left out", whole)
        self.assertLess(short.count("\n"), whole.count("\n"))
        self.assertGreaterEqual(sum(map(int, re.findall(r"(\d+) steps? left out", short))), 40)

    def test_each_statement_starts_afresh(self):
        self.assertTrue(run(MANY + ONE).stdout.endswith(run(ONE).stdout))

"""Every service in every context, on formulas with nothing in them: an answer or an error."""

import re
import unittest

import support
from support.program import select

CONTEXTS = (
    "pasf",
    "ofsf",
    "acfsf",
    "rationals",
    "dlo, first",
    "discrete",
    "ibalp",
    "fol",
    "trees",
    "talp, {o, 0}, {f, 1}",
)
FORMULAS = (
    "true",
    "false",
    "x = x",
    "x <> x",
    "ex(x, true)",
    "all(x, false)",
    "ex({x, x}, x = a)",
    "ex(x, all(x, x = a))",
    "all(x, a = b)",
    "x = a and ex(x, x <> a)",
    "{}",
    "0",
    "ex(x, abs(a) >= a)",
    "ex(x, x/0 = a)",
    "bex(k, false, x = k)",
    "ball(k, k = a, k = x)",
    "ex(x, cong(x, a, 0))",
    "ex(p(1), p(1) = p(2))",
)
FURTHER_ARGUMENTS = ("", ", {}", ", {x}", ", {x = a}", ", x")


class DegenerateCalls(unittest.TestCase):
    def test_bounded_quantifiers_need_the_integers(self):
        stored = "f := bex(k, k = a, x = k)$ rlset ofsf$ rlqe f;"
        self.assertIn("range over integers", support.error("pasf", stored))

    def test_nothing_crashes(self):
        reference = (support.ROOT / "docs/reference.md").read_text()
        services = sorted(set(re.findall(r"\b(rl\w+|truthtable)\(", reference)) - {"rlset"})
        self.assertGreater(len(services), 40)
        calls = [
            f"{service}({f}{more})$"
            for service in services
            for f in FORMULAS
            for more in FURTHER_ARGUMENTS
        ]
        for context in CONTEXTS:
            with self.subTest(context=context):
                done = support.run(select(context) + "\n".join(calls) + "\n42;")
                self.assertTrue(done.stdout.endswith("42\n"))

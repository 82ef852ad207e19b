"""Each equivalence that a step states is proved by rlequiv, which decides by another method.

A step that is "known from the context" holds only there, as it says, and is left out.
The reals and the textbook methods have their own checks, in test_textbook_methods.py.
"""

import json
import re
import unittest

import support
from support import Generator


class Comparisons(Generator):
    def atom(self, names):
        left, right = self.rng.choices(names, k=2)
        return f"{left} {self.rng.choice(self.relations)} {right}"


class Propositions(Generator):
    def atom(self, names):
        return f"{self.rng.choice(names)} = {self.rng.choice('01')}"


class Divisibilities(Generator):
    def atom(self, names):
        relation = self.rng.choice(("|", "||", "~", "="))
        return f"{self.polynomial(names)} {relation} {self.polynomial(names)}"


def generators(rng):
    equations = ("=", "<>")
    return [
        ("pasf", Generator(rng, moduli=(2, 3), coefficient=2)),
        ("mri, x, a", Generator(rng, moduli=(2,))),
        ("acfsf", Generator(rng, relations=equations, degree=2, coefficient=2)),
        ("rationals", Generator(rng)),
        ("dlo", Comparisons(rng)),
        ("discrete", Comparisons(rng)),
        ("talp, {o, 0}, {p, 2}", Comparisons(rng, relations=equations)),
        ("ibalp", Propositions(rng)),
        ("dvfsf, 3", Divisibilities(rng)),
    ]


def methods(context):
    """The argument for each method, after none."""
    listed = re.search("its methods are (.*)", support.error(context, "rlqe(true, method = no);"))
    return ["", *(f", method = {name}" for name in (listed[1].split(", ") if listed else ()))]


def claims(context, formulas):
    calls = [f"rlqe({f}{method});\n" for method in methods(context) for f in formulas]
    done = support.run(f"rlset({context})$ on rlexplain, rlexplainall$\n{''.join(calls)}", "--json")
    records = [json.loads(line) for line in done.stdout.splitlines()]
    assert len(records) == len(calls) + 2, done.stdout[-500:]
    errors = [record["error"] for record in records if record["error"]]
    assert all(error["kind"] == "unsupported" for error in errors), errors
    steps = (step for record in records for step in record["trace"])
    steps = (step for step in steps if step["rule"] != "known from the context")
    return sorted({(s["before"], s["after"]) for s in steps if s["before"] and s["after"]})


class Claims(unittest.TestCase):
    def test_every_context_and_method(self):
        rng = support.seeded("claims of steps")
        for context, generator in generators(rng):
            with self.subTest(context):
                drawn = range(support.scaled(6))
                formulas = [generator.formula("ab", "xy"[: 1 + i % 2], 3) for i in drawn]
                pairs = claims(context, formulas)
                self.assertTrue(pairs)
                verdicts = support.values(context, (f"rlequiv({f}, {g})" for f, g in pairs))
                self.assertEqual([p for p, v in zip(pairs, verdicts) if v != "true"], [])

"""rlqea gives every variable of the block a value, however little the body says about it."""

import unittest

import support

CONTEXTS = ("pasf", "ofsf", "rationals", "dlo", "discrete", "ibalp", "talp, {o, 0}, {f, 1}")
VALID = ("true", "x = x", "a = a", "all(z, true)", "a = b or a <> b", "ex(z, z = a)")


class DegenerateAnswers(unittest.TestCase):
    def check(self, context, bodies, setup=""):
        for body in bodies:
            calls = [
                f"rlqea {kind}({{x, y}}, {sign}({body}))"
                for kind in ("ex", "all")
                for sign in ("", "not")
            ]
            some, none, every, counter = map(support.parse, support.values(context, calls, setup))
            self.assertEqual(none, support.parse("{{false, {}}}"), (context, body))
            self.assertEqual(every, support.parse("{{true, {}}}"), (context, body))
            for answers in (some, counter):
                for _, _, point in answers[1:]:
                    self.assertEqual([pair[1] for pair in point[1:3]], ["x", "y"], (context, body))

    def test_bodies_that_are_always_true(self):
        for context in CONTEXTS:
            self.check(context, VALID)

    def test_universal_formulas_in_other_shapes(self):
        calls = ("rlqea not ex(x, false)", "rlqea ball(k, 1 <= k <= b, k > 0)")
        self.assertEqual(set(support.values("pasf", calls)), {"{{true,{}}}"})

    def test_weak_answers_name_the_block_alone(self):
        calls = ("rlwqea ex(x, ex(x, x > a))", "rlwqea ex(x, cong(mod(a, 3), x, 2))")
        for answers in map(support.parse, support.values("pasf", calls)):
            for row in answers[1:]:
                self.assertEqual([equation[1] for equation in row[3][1:]], ["x"])

    def test_bodies_that_resolve_to_true(self):
        bodies = ("all(z, max(-1, a) >= a)", "min(x, y) <= x", "abs(a) >= a")
        self.check("ofsf", bodies)
        self.check("pasf", (*bodies, "ball(k, 1 <= k <= 0, x = k)"))
        self.check("pasf", bodies, "off rlpasfgauss$")

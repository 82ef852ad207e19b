"""Generic, local and positive elimination agree with CAD wherever their assumptions hold."""

import unittest
from fractions import Fraction

import support
from support import evaluate, parse

COEFFICIENTS = ["0", "1", "-1", "2", "a", "b", "a - b", "a*b", "c", "c + 1"]
NUMBERS = [Fraction(n) for n in (-2, -1, 0, 0, 1, 1, 2)] + [Fraction(1, 2)]


def draw(rng):
    def atom():
        square = f"({rng.choice(COEFFICIENTS)})*x^2 + " if rng.random() < 0.3 else ""
        relation = rng.choice(["=", "=", "<", "<=", "<>"])
        return f"{square}({rng.choice(COEFFICIENTS)})*x {relation} {rng.choice(COEFFICIENTS)}"

    return f"{rng.choice(['ex', 'ex', 'all'])}(x, {atom()} {rng.choice(['and', 'or'])} {atom()})"


def draw_point(rng):
    return {name: rng.choice(NUMBERS) for name in "abc"}


def equations(point):
    return ", ".join(f"{name} = {number}" for name, number in point.items())


class Variants(unittest.TestCase):
    def setUp(self):
        self.rng = support.seeded(self.id())
        self.formulas = [draw(self.rng) for _ in range(support.scaled(25))]

    def results(self, commands):
        return [parse(text) for text in support.values("reals", commands)]

    def assert_right_where_assumed(self, reference, results, wanted=lambda point: True):
        """`reference` is a command for the exact answer, which is checked by other tests."""
        compared = 0
        exact = self.results(reference.replace("@", f) for f in self.formulas)
        for f, expected, (_, (_, *assumed), result) in zip(self.formulas, exact, results):
            for point in filter(wanted, (draw_point(self.rng) for _ in range(60))):
                if all(evaluate(atom, point) for atom in assumed):
                    self.assertEqual(evaluate(result, point), evaluate(expected, point), (f, point))
                    compared += 1
        self.assertGreater(compared, len(self.formulas))

    def test_generic(self):
        results = self.results(f"rlgqe({f}, {{}}, {{c}})" for f in self.formulas)
        self.assert_right_where_assumed("rlcad(@)", results)
        for _, (_, *assumed), _ in results:
            self.assertTrue(all(atom[0] == "<>" for atom in assumed))
            self.assertNotIn("c", set().union(*map(support.free_variables, assumed)))

    def test_positive_generic(self):
        self.assert_right_where_assumed(
            "rlposqe(@)",
            self.results(f"rlposgqe({f})" for f in self.formulas),
            lambda point: min(point.values()) > 0,
        )

    def test_local(self):
        centres = [dict(list(draw_point(self.rng).items())[: 1 + i % 3]) for i in range(999)]
        results = self.results(
            f"rllqe({f}, {{}}, {{{equations(at)}}})" for f, at in zip(self.formulas, centres)
        )
        self.assert_right_where_assumed("rlcad(@)", results)
        for at, (_, (_, *assumed), result) in zip(centres, results):
            self.assertTrue(all(evaluate(atom, at) for atom in assumed))
            if len(at) == 3:
                self.assertIsInstance(result, bool)

    def test_the_forms_that_assume_nothing(self):
        for command in "rlqeg(@)", "rltnf(rlqe(@), {a, b - 1})", "rlslfq rlqepcad(@)":
            results = self.results(f"{{{{}}, {command.replace('@', f)}}}" for f in self.formulas)
            self.assert_right_where_assumed("rlcad(@)", results)

    def test_generic_simplification(self):
        results = self.results(f"rlgentheo({{a >= b}}, rlqe({f}))" for f in self.formulas)
        self.assert_right_where_assumed("rlcad(@)", results)

    def test_a_needless_assumption_is_dropped(self):
        self.assertEqual(support.values("reals", ["rlgqe ex(x, a*x = a*b)"]), ["{{},true}"])

    def test_bad_points(self):
        for arguments, words in [
            ("{}, {a}", "a point gives numbers to variables"),
            ("{}, {a = b}", "a point gives numbers to variables"),
            ("{}, {a = 1, a = 2}", "gives a two values"),
            ("{a > 0}, {a = 0}", "do not hold at the point"),
        ]:
            self.assertIn(words, support.error("reals", f"rllqe(ex(x, a*x = 1), {arguments});"))

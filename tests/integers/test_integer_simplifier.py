"""The integer simplifier keeps the meaning, and a second application changes nothing."""

import unittest

from brute_force import function
from draw import PARAMETERS, Drawer, points
from support import Generator, scaled, seeded, values


class OneSubject(Generator):
    """Bounds, holes and congruences on c, which the simplifier combines."""

    def atom(self, names):
        rng = self.rng
        term = f"{rng.choice((1, 1, 1, -1, 2, 3))}*c + ({rng.randint(-6, 6)})"
        if rng.random() < 0.5:
            modulus = rng.choice((2, 3, 4, 6, 8, 12, "a"))
            return f"{rng.choice(('cong', 'ncong', 'ncong'))}({term}, 0, {modulus})"
        return f"{term} {rng.choice(self.relations)} 0"


class Simplifier(unittest.TestCase):
    def check(self, formulas, where, assumption="true"):
        # rlwqe of a formula without ex and all is the simplifier alone, without the minimiser.
        for command in ("rlwqe", "rlsimpl"):
            results = values("pasf", [f"{command}({f}, {{{assumption}}})" for f in formulas])
            again = values("pasf", [f"{command}({f}, {{{assumption}}})" for f in results])
            assumed = function(assumption, PARAMETERS)
            for f, result, second in zip(formulas, results, again):
                self.assertEqual(second, result, f"{command} {f}")
                expected, found = function(f, PARAMETERS), function(result, PARAMETERS)
                for point in where:
                    if assumed(*point):
                        self.assertEqual(found(*point), expected(*point), f"{f} at {point}")

    def test_atoms_on_one_term(self):
        rng = seeded("one subject")
        draw = OneSubject(rng, connectives=("and", "and", "or"))
        formulas = [draw.matrix(["c"], rng.randint(2, 7)) for _ in range(scaled(100))]
        self.check(formulas, [(a, 0, c) for a in (0, -3) for c in range(-26, 27)])

    def test_polynomials_and_parametric_moduli(self):
        rng = seeded("polynomials")
        draw = Generator(rng, degree=3, coefficient=6, constant=2,
                         moduli=(0, 1, -4, 6, 9, "a", "2*a", "a*b", "b - a", "a^2 + 1"))
        formulas = [draw.matrix(PARAMETERS, rng.randint(1, 4)) for _ in range(scaled(100))]
        self.check(formulas, points(rng, 40))
        self.check(formulas[::2], points(rng, 80), "a > 0 and b <> 0 and c <= 2")

    def test_bounded_quantifiers(self):
        rng = seeded("bounded")
        bounds = ("0 <= k <= 3", "b <= k <= a", "0 <= k < a", "k = c", "k^2 <= 5",
                  "-2 <= k <= 4 and cong(k, 1, 3)", "k = -4 or 1 <= k <= b")
        formulas = [f"{rng.choice(('bex', 'ball'))}(k, {rng.choice(bounds)}, "
                    f"{Drawer(rng).matrix(['c', 'k'], rng.randint(1, 3))})"
                    for _ in range(scaled(80))]
        self.check(formulas, points(rng, 10))

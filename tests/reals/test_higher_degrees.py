"""Cubic substitution, Sturm-Habicht sequences and general coefficients, against cells and z3."""

import itertools
import unittest

from support import atom_count, evaluate, needs, parse, run, scaled, seeded, valid, values

GRID = [dict(zip("ab", point)) for point in itertools.product(range(-2, 3), repeat=2)]
COEFFICIENTS = ("0", "1", "(-1)", "2", "(-3)", "a", "b", "(a - b)", "(-a)")


def polynomial(rng, degree):
    """At points of the grid, the degree drops and roots coincide."""
    if rng.random() < 0.4:
        factors = [rng.choice(("x - a", "x - b", "x - 1", "x", "a*x + 1")) for _ in range(degree)]
        product = "*".join(f"({factor})" for factor in factors)
        return f"{product} + {rng.choice(('a', 'b', 'a - b'))}"
    leading = rng.choice(COEFFICIENTS[1:])
    return " + ".join([f"{leading}*x^{degree}",
                       *(f"{rng.choice(COEFFICIENTS)}*x^{k}" for k in range(1, degree)),
                       rng.choice(COEFFICIENTS)])


def cubic(rng):
    atoms = [f"{polynomial(rng, degree)} {rng.choice(('=', '<', '<=', '>', '>=', '<>'))} 0"
             for degree in (3, rng.randint(1, 3))]
    return rng.choice(("ex(x, {} and {})", "all(x, {} or {})")).format(*atoms)


def sign_definite(rng):
    bounds = [rng.choice(("", "x > 0", "x >= 0", "2*x >= a", "-x < 1")),
              rng.choice(("", "", "x < 1", "x <= b", "-3*x >= a"))]
    atom = f"x^{(n := rng.randint(2, 5))}*{rng.choice(('1', 'a'))} + {polynomial(rng, n - 1)}"
    atom += f" {rng.choice(('=', '<=', '>='))} 0"
    body = " and ".join([*filter(None, bounds), atom])
    return rng.choice((f"ex(x, {body})", f"all(x, not({body}))"))


def composite(rng):
    u, v = rng.sample(("(a*b - 1)", "(a^2 - b)", "(b^2 - a^2)", "(a*b + a)"), 2)
    atoms = [f"x^3 - 2*{u}*x + {v}", f"{u}*x^2 + {v}*x - 1", f"x^4 + {v}*x^2 - {u}", f"x + {v}"]
    first, second = (f"{p} {rng.choice(('=', '<', '>=', '<>'))} 0" for p in rng.sample(atoms, 2))
    return rng.choice((f"ex(x, {first} and {second})", f"all(x, {first} or {second})"))


class HigherDegrees(unittest.TestCase):
    def agree_with_cells(self, method, make, count):
        rng = seeded(method)
        formulas = [make(rng) for _ in range(scaled(count))]
        results = values("ofsf", [f"rlqe({f}, method = {method})" for f in formulas])
        truths = iter(values("ofsf", [f"rlqe(sub(a = {p['a']}, b = {p['b']}, {f}), method = cad)"
                                      for f in formulas for p in GRID]))
        for formula, result in zip(formulas, results):
            tree = parse(result)
            for point in GRID:
                self.assertEqual(evaluate(tree, point), next(truths) == "true", (formula, point))
        return formulas, results

    def test_cubic_substitution(self):
        self.agree_with_cells("substitution", cubic, 12)

    def test_sign_definite_conditions(self):
        self.agree_with_cells("sturm", sign_definite, 10)

    def test_general_coefficients(self):
        self.agree_with_cells("coefficients", composite, 5)

    @needs("z3")
    def test_irrational_points_by_z3(self):
        rng = seeded("irrational")
        cases = [(make(rng).replace("b", "1"), method) for _ in range(scaled(3))
                 for make, method in ((cubic, "cubic"), (sign_definite, "sturm"))]
        results = values("ofsf", [f"rlqe({f}, method = {method})" for f, method in cases])
        claims = [f"({f}) equiv ({result})" for (f, _), result in zip(cases, results)]
        verdicts = valid(claims, "Real", seconds=1)
        self.assertIn(True, verdicts)
        for claim, verdict in zip(claims, verdicts):
            self.assertIsNot(verdict, False, claim)

    def test_many_parameters_in_few_coefficients(self):
        formula = "all(x, x^4 + (a*b - c)*x^2 + (a^2 + d*e)*x + b^3 - c*d + e >= 0)"
        self.assertLessEqual(atom_count(values("ofsf", [f"rlqe {formula}"])[0]), 5)

    def test_a_method_that_does_not_apply_says_what_it_needs(self):
        for method, formula in (("sturm", "ex(x, x^4 + a*x < 1)"),
                                ("coefficients", "ex(x, x^3 + a*x + b = 0)")):
            done = run(f"rlset ofsf$ rlqe({formula}, method = {method});")
            self.assertIn("does not apply: it needs", done.stderr)

"""Virtual substitution at sample points, where z3 decides what is left. Small coefficients and
small points make double roots, common roots and vanishing leading coefficients frequent."""

import itertools
import math
import unittest
from fractions import Fraction

from support import (error, evaluate, has_call, needs, parse, run, scaled, seeded, smt, values,
                     z3)
from support.evaluate import ATOMS, FUNCTIONS
from support.parse import RELATIONS

POINTS = [{"a": a, "b": b} for a, b in itertools.product((-1, 0, 1, 2), (-2, -1, 0, 1))]
PRECISION = 10 ** 60


def polynomial(rng, x, others, degree):
    choices = ["0", "1", "1", "-1", "-2", *others, *(f"-{y}" for y in others), f"{others[0]} - 1"]
    return " + ".join(f"({rng.choice(choices)})*{x}^{k}" for k in range(degree + 1))


def matrix(rng, atoms, atom):
    if atoms == 1:
        return f"{atom()} {rng.choice(RELATIONS)} 0"
    left = rng.randint(1, atoms - 1)
    return (f"({matrix(rng, left, atom)} {rng.choice(('and', 'and', 'or'))} "
            f"{matrix(rng, atoms - left, atom)})")


def bodies(name, count, most_atoms=3):
    """In x, or in x and y, and mostly within the method's reach."""
    rng = seeded(name)

    def quadratic():
        return polynomial(rng, "x", ["a", "b"], rng.choice((1, 2, 2)))

    kinds = [quadratic, quadratic, lambda: f"({quadratic()})*({quadratic()})",
             lambda: polynomial(rng, "(x^2)", ["a", "b"], 2),
             lambda: polynomial(rng, "x", ["y", "a", "b"], 1)]
    return [matrix(rng, rng.randint(1, most_atoms), rng.choice(kinds))
            for _ in range(scaled(count))]


def solvable(cases):
    """For each pair of a body and a point, whether some x and y satisfy the body."""
    def problem(body, point):
        known = "".join(f"(define-fun {name} () Real (- {v + 9}.0 9.0))"
                        for name, v in point.items())
        return f"(declare-const x Real)(declare-const y Real){known}(assert {smt(body, 'Real')})"

    return z3(problem(*case) for case in cases)


def approximate(tree, point):
    """Exact but for square roots, which are good to 60 digits."""
    if not isinstance(tree, tuple):
        return Fraction(point[tree] if isinstance(tree, str) else tree)
    parts = [approximate(part, point) for part in tree[1:]]
    if tree[0] != "sqrt":
        return FUNCTIONS[tree[0]](*parts)
    square = 0 if abs(parts[0]) < 1e-50 else round(parts[0] * PRECISION ** 2)
    return Fraction(math.isqrt(square), PRECISION)


def nearly_holds(tree, point):
    if tree[0] in ("and", "or"):
        return (all if tree[0] == "and" else any)(nearly_holds(part, point) for part in tree[1:])
    difference = approximate(tree[1], point) - approximate(tree[2], point)
    return ATOMS[tree[0]](0 if abs(difference) < 1e-20 else difference, 0)


def attempt(statements):
    """Each statement's value, or None where the method is out of its depth."""
    script = "".join(f"{statement}; write \"#\"$\n" for statement in statements)
    done = run(f"off nat$ rlset ofsf$\n{script}")
    complaints = [line for line in done.stderr.splitlines() if "error:" in line]
    assert all("degree is above 2" in line for line in complaints), complaints
    printed = [part.replace("$", "").strip() for part in done.stdout.split("#")[:-1]]
    return [parse(part) if part else None for part in printed]


@needs("z3")
class AtSamplePoints(unittest.TestCase):
    def compare(self, cases, claimed):
        self.assertGreater(len(cases), 10)
        wrong = [case for case, truth, claim in zip(cases, solvable(cases), claimed)
                 if None not in (truth, claim) and truth != claim]
        self.assertEqual(wrong, [])

    def test_elimination(self):
        rng, problems = seeded("points"), bodies("substitution", 32)
        results = attempt(f"rlqe(ex({{x, y}}, {body}), method = substitution)" for body in problems)
        cases, claimed = [], []
        for body, result in zip(problems, results):
            for point in rng.sample(POINTS, 4) if result is not None else ():
                self.assertFalse(has_call(result, "ex", "all"))
                cases.append((body, point))
                claimed.append(evaluate(result, point))
        self.compare(cases, claimed)

    def test_degree_shifts(self):
        rng = seeded("shifts")

        def sparse(d):
            return lambda: f"x^{rng.randint(0, 3)}*({polynomial(rng, f'(x^{d})', ['a', 'b'], 1)})"

        problems = [matrix(rng, 2, sparse(rng.randint(2, 4))) for _ in range(scaled(12))]
        shifted = values("ofsf", [f"rlmatrix rldecdeg ex(x, {body})" for body in problems])
        points = [rng.sample(POINTS, 2) for _ in problems]
        before, after = ([(body, point) for body, some in zip(side, points) for point in some]
                         for side in (problems, shifted))
        self.compare(before, solvable(after))

    def test_generic_elimination_is_right_under_its_assumptions(self):
        rng, problems = seeded("generic points"), bodies("generic", 10, 2)
        results = values("ofsf", [f"rlgqe ex({{x, y}}, {body})" for body in problems])
        cases, claimed = [], []
        for body, (_, assumptions, result) in zip(problems, map(parse, results)):
            self.assertTrue(all(atom[0] == "<>" for atom in assumptions[1:]))
            for point in rng.sample(POINTS, 4):
                if all(evaluate(assumptions, point)):
                    cases.append((body, point))
                    claimed.append(evaluate(result, point))
        self.compare(cases, claimed)

    def test_witnesses(self):
        rng, problems = seeded("witness points"), bodies("witnesses", 14, 2)
        tables = values("ofsf", [f"rlqea ex({{x, y}}, {body})" for body in problems])
        cases, claimed = [], []
        for body, table in zip(problems, map(parse, tables)):
            for point in POINTS if not has_call(table, "root") else ():
                rows = [row[2] for row in table[1:] if evaluate(row[1], point)]
                for row in rows:
                    witness = {name: approximate(image, point) for _, name, image in row[1:]}
                    self.assertTrue(nearly_holds(parse(body), {**point, **witness}), (body, point))
                if not rows and rng.random() < 0.3 or rng.random() < 0.1:
                    cases.append((body, point))
                    claimed.append(bool(rows))
        self.compare(cases, claimed)


class Limits(unittest.TestCase):
    def test_a_high_degree_is_named(self):
        self.assertIn("stops at x, whose degree is above 3",
                      error("ofsf", "rlqe(ex(x, x^4 + a*x + b = 0 and x > 0), "
                                    "method = substitution);"))

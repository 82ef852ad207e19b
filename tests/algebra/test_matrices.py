"""Matrices against exact arithmetic at random points, and hurwitz against known roots."""

import itertools
import json
import math
import unittest
from fractions import Fraction

import support

POINT = {"x": Fraction(1009, 7), "y": Fraction(-211, 13), "z": Fraction(5003, 3)}
ENTRIES = "0 0 1 -2 3 x y z x*y x+1 y-z 1/2 1/x x/(y+1) x^2".split()


def draw(rng, rows, columns, entries=ENTRIES):
    return [[rng.choice(entries) for _ in range(columns)] for _ in range(rows)]


def typed(m):
    return "mat(" + ", ".join("(" + ", ".join(row) + ")" for row in m) + ")"


def at_point(m):
    return [[Fraction(support.evaluate(entry, POINT)) for entry in row] for row in m]


def read(printed):
    """A printed value at POINT, with a matrix as the list of its rows."""
    out, closers = [], []
    for piece in printed.replace("mat(", "M").replace(" ", ""):
        is_row = piece == "(" and closers[-1:] == ["M"]
        if piece in "M(":
            closers.append("row" if is_row else piece)
            piece = "{" if is_row or piece == "M" else piece
        elif piece == ")" and closers.pop() != "(":
            piece = "}"
        out.append(piece)
    return support.evaluate("".join(out), POINT)


def leibniz(m):
    def sign(p):
        return (-1) ** sum(a > b for a, b in itertools.combinations(p, 2))

    return sum(
        sign(p) * math.prod(row[j] for row, j in zip(m, p))
        for p in itertools.permutations(range(len(m)))
    )


def product(a, b):
    return [[sum(u * v for u, v in zip(row, column)) for column in zip(*b)] for row in a]


def rank(m):
    return max(
        k
        for k in range(min(len(m), len(m[0])) + 1)
        for rows in itertools.combinations(m, k)
        for columns in itertools.combinations(range(len(m[0])), k)
        if leibniz([[row[j] for j in columns] for row in rows])
    )


class Matrices(unittest.TestCase):
    def test_determinants_by_both_methods(self):
        rng = support.seeded("determinants")
        cases = [
            draw(rng, n, n, rng.choice([ENTRIES, ENTRIES[:5], ENTRIES[:6]]))
            for n in [1, 2, 3, 4, 5] * support.scaled(6)
        ]
        script = "off nat$" + "".join(f"det {typed(m)};" for m in cases)
        for minors in 0, 4000:
            done = support.run(script, "--param", f"determinant_minors={minors}")
            found = [read("".join(text.split())) for text in done.stdout.split("$")[:-1]]
            self.assertEqual(found, [leibniz(at_point(m)) for m in cases])

    def test_a_generic_determinant_has_all_its_terms(self):
        fill = "matrix m(8, 8); for j := 1:8 do for k := 1:8 do m(j, k) := mkid(a, 10j + k);"
        self.assertEqual(support.values("", ["length det m"], fill), ["40320"])

    def test_products_inverses_and_characteristic_polynomials(self):
        rng = support.seeded("inverses")
        cases = [
            (draw(rng, n, n, entries), draw(rng, n, 2))
            for n in [1, 2, 3, 4] * support.scaled(3)
            for entries in (ENTRIES, "0 1 -2 1/2 5/3".split())
        ]
        cases = [(a, b) for a, b in cases if leibniz(at_point(a))]
        statements = [
            text.format(a=typed(a), b=typed(b))
            for a, b in cases
            for text in ("{a}^2*{b} - {b}/x", "1/{a}*{b}", "sub(s = 5, charpoly({a}, s))")
        ]
        found = iter(map(read, support.values("", statements)))
        for a, b in ((at_point(a), at_point(b)) for a, b in cases):
            rows = zip(product(a, product(a, b)), b)
            self.assertEqual(next(found), [[u - v / POINT["x"] for u, v in zip(*r)] for r in rows])
            self.assertEqual(product(a, next(found)), b)
            shifted = [[5 * (i == j) - u for j, u in enumerate(row)] for i, row in enumerate(a)]
            self.assertEqual(next(found), leibniz(shifted))

    def test_rank_and_nullspace(self):
        rng = support.seeded("ranks")
        for _ in range(support.scaled(20)):
            rows, inner, columns = (rng.randint(1, 4) for _ in range(3))
            entries = rng.choice([ENTRIES, ENTRIES[:5]])
            a, b = draw(rng, rows, inner, entries), draw(rng, inner, columns, entries)
            m = product(at_point(a), at_point(b))
            setup = f"m := {typed(a)}*{typed(b)}$"
            found, basis = map(read, support.values("", ["rank m", "nullspace m"], setup))
            self.assertEqual((found, len(basis)), (rank(m), columns - rank(m)), setup)
            for vector in basis:
                self.assertEqual(product(m, vector), [[0]] * rows, setup)
            if basis:
                self.assertEqual(rank([[u for [u] in v] for v in basis]), len(basis), setup)

    def test_pivots_respect_relations(self):
        statements = [
            "rank mat((1, i), (i, -1))",
            "rank mat((sqrt 2, 2), (1, sqrt 2))",
            "rank mat((sqrt 2, sqrt 6), (1, sqrt 3))",
            "(rank mat((w, 2), (1, w)) where w^2 => 2)",
        ]
        self.assertEqual(support.values("", statements), ["1"] * 4)
        self.assertIn("singular", support.error("", "1/mat((1, i), (i, -1));"))

    def test_printing(self):
        m = "m := mat((1, -x/2), (a + b, 10))"
        aligned = "m := mat((    1, -x/2),\n         (a + b,   10))\n"
        self.assertEqual(support.run(f"{m};").stdout, aligned)
        self.assertEqual(support.run(f"{aligned}$ m(2, 1);").stdout, "a + b\n")
        latex = "\\begin{pmatrix} 1 & -\\frac{x}{2} \\\\ a + b & 10 \\end{pmatrix}\n"
        self.assertEqual(support.run(f"{m}$ rllatex m;").stdout, latex)
        printed = support.run("mat((1, 2));", "--json").stdout
        json.loads(printed)
        self.assertIn('{"op":"matrix","args":[{"op":"list"', printed)

    def test_entries_stay_scalars(self):
        setup = "m := mat((a, b))$ a := mat((a), (1))$ b := 2$ m(1, 1) := a(1, 1) + 1$ clear b;"
        self.assertEqual(support.values("", ["m", "a"], setup), ["mat((a + 1,b))", "mat((a),(1))"])


def with_roots(rng):
    """The coefficients, the constant one first, of a polynomial, and whether it is stable."""
    p, stable = [rng.choice([-3, -1, 1, 2])], True
    for _ in range(rng.randint(0, 4)):
        real, imaginary = rng.choice([-3, -2, -1, -1, -1, 0, 1]), rng.choice([0, 1, 5])
        factor = [real**2 + imaginary**2, -2 * real, 1] if imaginary else [-real, 1]
        padded = [[0] * k + [c * u for u in p] + [0] * 2 for k, c in enumerate(factor)]
        p = [sum(column) for column in zip(*padded)][: len(p) + len(factor) - 1]
        stable &= real < 0
    return p, stable


class Roots(unittest.TestCase):
    def test_hurwitz_on_known_roots(self):
        rng = support.seeded("hurwitz")
        cases = [with_roots(rng) for _ in range(support.scaled(300))] + [([0], False)]
        texts = [" + ".join(f"({c})*s^{k}" for k, c in enumerate(p)) for p, _ in cases]
        general = " + ".join(f"a{k}*s^{k}" for k in range(6))
        *found, formula = support.values("reals", [f"hurwitz({p}, s)" for p in texts + [general]])
        self.assertEqual(found, [str(stable).lower() for _, stable in cases])
        tree = support.parse(formula)
        for p, stable in cases:
            if len(p) <= 6:
                point = {f"a{k}": c for k, c in enumerate(p + [0] * 6)}
                self.assertEqual(support.evaluate(tree, point), stable, p)

    def test_hurwitz_with_a_denominator_and_with_i(self):
        claim = "rlqe rlall(hurwitz(s + 1/k, s) equiv k > 0)"
        self.assertEqual(support.values("reals", [claim]), ["true"])
        self.assertIn("real coefficients", support.error("reals", "hurwitz(s + i, s);"))

    def test_discriminant_is_the_product_of_differences(self):
        wanted = "(k/2)^4*((a - b)*(a - c)*(b - c))^2"
        statement = f"discriminant(k*(x - a)*(x - b)*(x - c)/2, x) - {wanted}"
        self.assertEqual(support.values("", [statement, "discriminant(3x + a, x)"]), ["0", "1"])

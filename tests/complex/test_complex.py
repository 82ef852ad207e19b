"""acfsf against Euclid's algorithm and Singular, at Gaussian points."""

import itertools
import subprocess
import unittest
from dataclasses import dataclass
from fractions import Fraction

import support
from support.tree import subtrees

METHODS = ("", ", method = division", ", method = groebner")


@dataclass(frozen=True)
class Gaussian:
    re: Fraction
    im: Fraction = 0

    def __add__(self, other):
        other = gaussian(other)
        return Gaussian(self.re + other.re, self.im + other.im)

    def __mul__(self, other):
        other = gaussian(other)
        return Gaussian(
            self.re * other.re - self.im * other.im, self.re * other.im + self.im * other.re
        )

    def __neg__(self):
        return self * -1

    def __sub__(self, other):
        return self + -other

    def __rsub__(self, other):
        return -self + other

    def __pow__(self, n):
        return self * self ** (n - 1) if n else Gaussian(1)

    def __eq__(self, other):
        other = gaussian(other)
        return (self.re, self.im) == (other.re, other.im)

    def inverse(self):
        norm = Fraction(self.re**2 + self.im**2)
        return Gaussian(self.re / norm, -self.im / norm)

    __radd__, __rmul__ = __add__, __mul__


def gaussian(x):
    return x if isinstance(x, Gaussian) else Gaussian(x)


SPECIAL = [
    Gaussian(re, im) for re, im in ((0, 0), (1, 0), (-1, 0), (0, 1), (0, -1), (2, 0), (1, 1))
]


def trimmed(p):
    return trimmed(p[:-1]) if p and p[-1] == 0 else p


def added(p, q):
    return trimmed([a + b for a, b in itertools.zip_longest(p, q, fillvalue=Gaussian(0))])


def times(p, q):
    return added([p[0] * c for c in q], [Gaussian(0), *times(p[1:], q)]) if p else []


def remainder(p, q):
    while len(p) >= len(q):
        p = added(p, [Gaussian(0)] * (len(p) - len(q)) + times([-p[-1] * q[-1].inverse()], q))
    return p


def in_x(tree, point):
    """The coefficients of a generated polynomial, from the constant one up."""
    if not isinstance(tree, tuple):
        return (
            [Gaussian(0), Gaussian(1)]
            if tree == "x"
            else trimmed([gaussian(point.get(tree, tree))])
        )
    parts = [in_x(part, point) for part in tree[1:]]
    return (
        times([Gaussian(-1)], *parts)
        if tree[0] == "neg"
        else {"+": added, "*": times}[tree[0]](*parts)
    )


def solvable_in_x(zero, nonzero):
    common, product = [], [Gaussian(1)]
    for p in zero:
        while p:
            common, p = p, remainder(common, p)
    for p in nonzero * max(1, len(common) - 1):
        product = times(product, p)
        product = remainder(product, common) if common else product
    return bool(remainder(product, common) if common else product)


def patterns(matrix):
    """Each choice (polynomials that vanish, the others) that makes the matrix true."""
    polynomials = list(dict.fromkeys(t[1] for t in subtrees(matrix) if t[0] in ("=", "<>")))

    def with_values(tree, values):
        if tree[0] in ("=", "<>"):
            return (tree[0], Fraction(values[polynomials.index(tree[1])]), Fraction(0))
        return (tree[0], *[with_values(part, values) for part in tree[1:]])

    for values in itertools.product((0, 1), repeat=len(polynomials)):
        if support.evaluate(with_values(matrix, values)):
            yield [[p for p, value in zip(polynomials, values) if value == side] for side in (0, 1)]


def singular_text(tree):
    if not isinstance(tree, tuple):
        return str(tree)
    parts = [singular_text(part) for part in tree[1:]]
    return f"(-{parts[0]})" if tree[0] == "neg" else f"({tree[0].join(parts)})"


def generator(name, degree):
    return support.Generator(
        support.seeded(name),
        relations=("=", "=", "<>"),
        degree=degree,
        coefficient=2,
        constant=1,
        connectives=("and", "and", "and", "or", "impl"),
    )


class Elimination(unittest.TestCase):
    def results(self, formulas):
        printed = support.values(
            "acfsf", [f"rlqe({f}{method})" for f in formulas for method in METHODS]
        )
        return [printed[i : i + len(METHODS)] for i in range(0, len(printed), len(METHODS))]

    def test_one_variable_against_euclid(self):
        draw = generator("complex one", 3)
        matrices = [draw.matrix("abxx", draw.rng.randint(1, 3)) for _ in range(support.scaled(40))]
        for matrix, results in zip(matrices, self.results([f"ex(x, {m})" for m in matrices])):
            cases = list(patterns(support.parse(matrix)))
            for a, b in draw.rng.sample(list(itertools.product(SPECIAL, repeat=2)), 20):
                point = {"a": a, "b": b}
                truth = any(
                    solvable_in_x(*[[in_x(p, point) for p in side] for side in case])
                    for case in cases
                )
                for result in results:
                    self.assertEqual(
                        support.evaluate(result, point), truth, (matrix, result, point)
                    )

    @support.needs("Singular")
    def test_two_variables_against_singular(self):
        draw = generator("complex two", 2)
        matrices = [
            draw.matrix("abxxyy", draw.rng.randint(2, 4)) for _ in range(support.scaled(30))
        ]
        points = [(a, b) for a in SPECIAL[:4] for b in SPECIAL[:4]]
        script = "ring r = (0, i), (x, y, t), dp; minpoly = i^2 + 1; number a; number b;\n"
        for matrix, (a, b) in itertools.product(matrices, points):
            tests = [
                "(dim(std(ideal({}, t*{} - 1))) >= 0)".format(
                    ", ".join(["poly(0)", *map(singular_text, zero)]),
                    "*".join(["1", *map(singular_text, nonzero)]),
                )
                for zero, nonzero in patterns(support.parse(matrix))
            ]
            script += (
                f"a = {a.re} + ({a.im})*i; b = {b.re} + ({b.im})*i; {' + '.join(['0', *tests])};\n"
            )
        counts = iter(
            subprocess.run(
                ["Singular", "-q"], input=script, text=True, check=True, capture_output=True
            ).stdout.split()
        )
        for matrix, results in zip(
            matrices, self.results([f"ex({{x, y}}, {m})" for m in matrices])
        ):
            for a, b in points:
                truth = int(next(counts)) > 0
                for result in results:
                    self.assertEqual(
                        support.evaluate(result, {"a": a, "b": b}), truth, (matrix, result, a, b)
                    )

    @support.needs("Singular")
    def test_finite_projections_are_the_eliminant_of_singular(self):
        rng = support.seeded("complex eliminant")

        def equation(x):
            low = ["*".join(rng.choices("xya", k=rng.randint(1, 2))) for _ in range(2)]
            return f"{x}^3 + {low[0]} - {rng.randint(1, 3)}*{low[1]} + {rng.randint(1, 5)}"

        systems = [[equation(x) for x in "xya"] for _ in range(support.scaled(3))]
        for _ in range(support.scaled(2)):
            k, m, n = rng.choices((1, 2, 3), k=3)
            systems.append([f"x^3 + {k}*y - a", f"y^3 + {m}*x*y - b", f"x^2 + y^2 + {n}*x - c"])
        script = "ring r = 0, (x, y, a, b, c), dp; short = 0;" + "".join(
            f"eliminate(ideal({', '.join(system)}), x*y)[1];" for system in systems
        )
        eliminants = subprocess.run(
            ["Singular", "-q"], input=script, text=True, check=True, capture_output=True
        ).stdout.split()
        self.assertEqual(len(eliminants), len(systems))
        for system, eliminant in zip(systems, eliminants):
            problem = f"ex({{x, y}}, {' = 0 and '.join(system)} = 0)"
            ours, theirs = support.values("acfsf", [f"rlqe {problem}", f"rlsimpl({eliminant} = 0)"])
            self.assertEqual(ours, theirs, system)

    def test_methods_agree_under_alternation(self):
        draw = generator("complex alternation", 2)
        formulas = [
            draw.formula("ab", "xy", draw.rng.randint(2, 3)) for _ in range(support.scaled(40))
        ]
        for formula, results in zip(formulas, self.results(formulas)):
            for a, b in itertools.product(SPECIAL, repeat=2):
                truths = {support.evaluate(result, {"a": a, "b": b}) for result in results}
                self.assertEqual(len(truths), 1, (formula, results, a, b))

    def test_simplifiers_keep_the_meaning(self):
        draw = generator("complex simplifiers", 2)
        calls = ("rlsimpl({})", "rlgsn({})", "rlgsn({}, form = cnf)", "rlgsn({}, form = dnf)")
        jobs = [
            (m, call.format(m))
            for m in (draw.matrix("ab", 4) for _ in range(support.scaled(25)))
            for call in calls
        ]
        for (matrix, call), result in zip(
            jobs, support.values("acfsf", [call for _, call in jobs])
        ):
            for a, b in itertools.product(SPECIAL[:5], repeat=2):
                point = {"a": a, "b": b}
                self.assertEqual(
                    support.evaluate(result, point),
                    support.evaluate(matrix, point),
                    (call, result, point),
                )

    def test_what_is_outside_the_language(self):
        self.assertIn("no order", support.error("acfsf", "rlqe ex(x, x > a);"))
        self.assertIn("abs(x)", support.error("acfsf", "rlqe ex(x, abs(x) = a);"))

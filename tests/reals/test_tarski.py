"""Tarski's method against rlqe, z3 and exact evaluation."""

import unittest
from fractions import Fraction

from support import (
    Generator,
    equivalent,
    error,
    evaluate,
    needs,
    parse,
    run,
    scaled,
    seeded,
    values,
)

LEADING = ("1", "1", "-1", "2", "a", "(a - 1)")
LOWER = ("0", "1", "-1", "-2", "3", "a", "b", "-b")


def formulas(name, count):
    """One quantifier and a product of degree 3 at most, or two quantifiers and less."""
    rng = seeded(name)

    def atom(degree, x, lower):
        summands = [f"{rng.choice(LEADING)}*{x}^{degree}"]
        summands += [f"({rng.choice(lower)})*{x}^{k}" for k in range(degree)]
        return f"{' + '.join(summands)} {rng.choice(('=', '<>', '<', '<=', '>', '>='))} 0"

    def quantified(x, degrees, lower):
        joint = f" {rng.choice(('and', 'or', 'impl'))} "
        body = joint.join(atom(degree, x, lower) for degree in degrees)
        return f"{rng.choice(('ex', 'all'))}({x}, {body})"

    for _ in range(scaled(count)):
        if rng.random() < 0.3:
            yield f"{rng.choice(('ex', 'all'))}(b, {quantified('x', (1, 1), LOWER)})"
        else:
            degrees = rng.choice(((2,), (1, 1), (1, 2), (3,), (1, 1, 1)))
            yield quantified("x", degrees, LOWER if sum(degrees) < 3 else LOWER[:-2])


def within_limits(cases):
    """The pairs of a formula and its result; few may be refused as too large."""
    done = run("off nat$ rlset ofsf$" + "".join(f'rltarski({f}); write "end";' for f in cases))
    results = [" ".join(part.replace("$", "").split()) for part in done.stdout.split("end$")]
    assert (
        done.stderr.count("error:") == done.stderr.count("use rlqe") <= len(cases) // 5
    ), done.stderr
    return [(f, result) for f, result in zip(cases, results) if result]


class Elimination(unittest.TestCase):
    def test_against_rlqe_at_points_with_roots_and_vanishing_coefficients(self):
        pairs = within_limits(list(formulas("tarski and rlqe", 30)))
        grid = [Fraction(k, 2) for k in range(-4, 5)]
        for (f, result), other in zip(pairs, values("ofsf", (f"rlqe({f})" for f, _ in pairs))):
            ours, theirs = parse(result), parse(other)
            for point in ({"a": a, "b": b} for a in grid for b in grid):
                self.assertEqual(evaluate(ours, point), evaluate(theirs, point), (f, point))

    @needs("z3")
    def test_against_z3(self):
        generator = Generator(seeded("tarski and z3"), degree=2)
        sentences = [generator.formula([], "x", 2) for _ in range(scaled(40))]
        pairs = within_limits([*formulas("tarski and z3", 15), *sentences])
        verdicts = equivalent(pairs, "Real", seconds=1)
        self.assertEqual([pair for pair, verdict in zip(pairs, verdicts) if verdict is False], [])
        self.assertGreater(verdicts.count(True), len(pairs) // 2)


class Tables(unittest.TestCase):
    def test_a_row_has_the_signs_of_a_polynomial_with_known_roots(self):
        rng = seeded("tarski tables")
        root_lists = [sorted(rng.choices(range(-3, 4), k=rng.randint(1, 4))) for _ in range(20)]
        products = ["*".join(f"(x - ({root}))" for root in roots) for roots in root_lists]
        done = run(
            "rlset ofsf$" + "".join(f'tarskitable({{{p}}}, x); write "end";' for p in products)
        )
        for roots, table in zip(root_lists, done.stdout.split("end")):
            lines = [line.split() for line in table.strip().splitlines()]
            signs = lines[-1][1 - len(lines[0]) :]
            runs = [sign for k, sign in enumerate(signs) if k == 0 or sign != signs[k - 1]]
            expected = ["+-"[len(roots) % 2]]
            for root in sorted(set(roots)):
                expected += ["0", "+-"[sum(other > root for other in roots) % 2]]
            self.assertEqual(runs, expected, roots)


class Errors(unittest.TestCase):
    def test_each_names_its_cause(self):
        for script, words in [
            (
                "rltarski ex(x, x^7 - 3x^5 + x^4 - 2x^2 + 5x + 1 = 0 and x^3 > x + 7);",
                "more than 200 non-constant polynomials",
            ),
            ("saturate({x^100000 + 1}, x);", "use rlqe"),
            ("saturate({1/x}, x);", "1/x is not a polynomial in x"),
            ("saturate({abs(x)}, x);", "abs(x) is not a polynomial in x"),
            ("saturate({x > 0}, x);", "item 1 of the list"),
            ("tarskitable({x^2 - y}, x);", "depends on the sign of y"),
            ("tarskitable({x^2 - y}, x, {x > 0});", "cannot mention x"),
        ]:
            with self.subTest(script):
                self.assertIn(words, error("ofsf", script))

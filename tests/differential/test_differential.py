"""Differentially closed fields, against prolongations over the complex numbers.

The parameters a and b are given as polynomials in t, by their derivatives at one point. A system
has a solution just if all its derivatives have an algebraic one; for small systems, few decide.
"""

import re
import unittest
from collections import Counter

import support

PROLONGATIONS = 4
JETS = 12


def differentiate(polynomial):
    """A polynomial maps sorted tuples of (name, order) to coefficients."""
    result = Counter()
    for monomial, coefficient in polynomial.items():
        for i, (name, order) in enumerate(monomial):
            rest = monomial[:i] + ((name, order + 1),) + monomial[i + 1:]
            result[tuple(sorted(rest))] += coefficient
    return result


def write(polynomial, spell):
    products = (f"({c})" + "".join(f"*{spell(*d)}" for d in m) for m, c in polynomial.items())
    return " + ".join(products) or "0"


def draw_polynomial(rng, highest):
    factors = [("x", order) for order in range(highest + 1)] * 2 + [("a", 0), ("b", 0)]
    monomials = [tuple(sorted(rng.choices(factors, k=rng.choice([0, 1, 1, 2])))) for _ in range(2)]
    monomials += [(("x", highest),)] * rng.randint(0, 1)
    return Counter({m: rng.choice([1, 1, -1, 2]) for m in monomials})


def draw_jet(rng):
    """Those of 0, 1, -1, t or t^2 + 1 at t = 5."""
    return rng.choice([[0], [0], [1], [-1], [5, 1], [26, 10, 2]]) + [0] * JETS


def prolonged(atoms, jets):
    parts = []
    for polynomial, relation in atoms:
        for _ in range(1 + PROLONGATIONS * (relation == "=")):
            text = write(polynomial, lambda v, n: f"x{n}" if v == "x" else f"({jets[v][n]})")
            parts.append(f"{text} {relation} 0")
            polynomial = differentiate(polynomial)
    return f"rlqe rlex({' and '.join(parts)})"


class Differential(unittest.TestCase):
    def test_against_prolongations(self):
        rng = support.seeded("differential")
        systems = [
            [(draw_polynomial(rng, rng.randint(0, 2)), relation) for relation in relations]
            for relations in [("=", "="), ("=", "<>"), ("=", "=", "<>")] * support.scaled(10)
        ]
        texts = [
            " and ".join(f"{write(p, lambda name, n: f'd({name}, {n})')} {r} 0" for p, r in atoms)
            for atoms in systems
        ]
        results = support.values("dcfsf", [f"rlqe ex(x, {text})" for text in texts])
        cases = [
            (atoms, text, result, {"a": draw_jet(rng), "b": draw_jet(rng)})
            for atoms, text, result in zip(systems, texts, results)
            for _ in range(4)
        ]
        truths = support.values("acfsf", [prolonged(atoms, jets) for atoms, _, _, jets in cases])
        self.assertEqual(set(truths), {"true", "false"})
        for (_, text, result, jets), truth in zip(cases, truths):
            for name, jet in jets.items():
                for n in range(1, JETS):
                    result = re.sub(rf"d *\( *{name} *, *{n} *\)", f"({jet[n]})", result)
            point = {name: jet[0] for name, jet in jets.items()}
            self.assertEqual(
                support.evaluate(support.parse(result), point), truth == "true", (text, point)
            )

    def test_known_results(self):
        cases = {
            "d(x^2*y, 1)": "2*d(x,1)*x*y + d(y,1)*x**2",
            "sub(x = 1/a, d(x, 1))": "( - d(a,1))/a**2",
            "rlqe ex(x, x = a and d(x, 2) = b)": "d(a,2) - b = 0",
            "rlqe all(x, x^2 = 2 impl d(x, 1) = 0)": "true",
            "rlqe ex(x, x^2 = a and d(x, 1) = 0)": "d(a,1) = 0",
            "rlqe all(a, ex(x, d(x, 1) = a*x and x <> 0))": "true",
            "rlqe ex(x, d(x, 1)^2 = 4x and d(x, 2) <> 2 and x <> 0)": "false",
            "rlqe ex(x, d(x, 1)^2 = 4x and d(x, 2) <> 2)": "true",
            "rlsimpl(a^2 = 1 and d(a, 3) <> 0)": "false",
            "rlqe all(x, x <> 0 impl d(1/x, 1) = -d(x, 1)/x^2)": "true",
        }
        printed = support.values("dcfsf", cases, "off allfac$")
        self.assertEqual(dict(zip(cases, printed)), cases)

    def test_a_formula_from_another_context(self):
        setup = "operator d; f := ex(x, d(x^2, 1) <> 2x*d(x, 1))$ rlset dcfsf$"
        self.assertEqual(support.values("reals", ["rlqe f"], setup), ["false"])

    def test_errors(self):
        for script, words in [
            ("d(x, y);", "the order n is a whole number"),
            ("d(x);", "d takes 2 arguments"),
            ("x < 1;", "no relation of a differential field"),
            ("operator f; rlqe ex(x, d(f(x), 1) = 0);", "no polynomial in the quantified"),
        ]:
            self.assertIn(words, support.error("dcfsf", script))

"""The p-adic numbers, against a search through residues modulo prime powers."""

import itertools
import math
import re
import unittest
from fractions import Fraction

import support

COMPARISONS = {
    "|": lambda a, b: a <= b,
    "||": lambda a, b: a < b,
    "~": lambda a, b: a == b,
    "/~": lambda a, b: a != b,
}


def value(q, prime):
    if q == 0:
        return math.inf
    top, bottom, v = q.numerator, q.denominator, 0
    while top % prime == 0:
        top, v = top // prime, v + 1
    while bottom % prime == 0:
        bottom, v = bottom // prime, v - 1
    return v


def compiled(text):
    """A formula without quantifiers and without parentheses in its terms, as a function."""
    pieces = re.split(r"(\band\b|\bor\b|\bnot\b|[()])", text)
    comparison = re.compile(r"(.+?)(\|\||\||/~|~)(.+)")
    code = "".join(comparison.sub(r" compare('\2', \1, \3) ", piece) for piece in pieces)
    code = compile(code.replace("<>", "!=").replace(" = ", " == ").strip(), "formula", "eval")

    def holds(point):
        def compare(relation, a, b):
            return COMPARISONS[relation](value(a, point["p"]), value(b, point["p"]))

        return eval(code, {"compare": compare, "true": True, "false": False}, point)

    return holds


class Problem:
    """A formula that is linear in x, with the parameters a and b."""

    def __init__(self, rng, slopes):
        self.sides = []
        self.text = self.draw(rng, slopes, rng.randint(2, 4))
        self.holds = compiled(self.text)

    def side(self, rng, slopes):
        slope = rng.choice(slopes) if rng.random() < 0.6 else "0"
        constant = rng.choice(["0", "1", "1", "2", "3", "4", "p", "a", "b", "a + 1", "p*b"])
        self.sides.append((slope, constant))
        return f"{slope}*x + {constant}"

    def draw(self, rng, slopes, atoms):
        if atoms > 1:
            left = rng.randint(1, atoms - 1)
            parts = self.draw(rng, slopes, left), self.draw(rng, slopes, atoms - left)
            return f"({parts[0]} {rng.choice(['and', 'and', 'and', 'or'])} {parts[1]})"
        relation = rng.choice([*COMPARISONS, "~", "|", "=", "<>"])
        right = self.side(rng, slopes) if relation in COMPARISONS else "0"
        return f"{self.side(rng, slopes)} {relation} {right}"

    def is_solvable(self, point):
        """Tries the residues modulo p^2, and each residue class at each distance from a root."""
        p = point["p"]
        sides = [(eval(slope, {}, point), eval(rest, {}, point)) for slope, rest in self.sides]
        roots = {Fraction(0)} | {-Fraction(rest) / slope for slope, rest in sides if slope}
        offsets = [0] + [u * Fraction(p) ** e for e in range(-6, 9) for u in range(1, p)]
        candidates = itertools.chain(range(p * p), (c + r for c in roots for r in offsets))
        return any(self.holds({**point, "x": Fraction(x)}) for x in candidates)


def points(rng, primes, count):
    for _ in range(count):
        p = rng.choice(primes)
        numbers = [0, 1, -1, 2, 3, p, p + 1, p * p, Fraction(1, p)]
        yield {"p": p, "a": Fraction(rng.choice(numbers)), "b": Fraction(rng.choice(numbers))}


FIELDS = [("2", [2]), ("3", [3]), ("5", [5]), ("0", [2, 3, 5]), ("-3", [2, 3])]
SLOPES = [["1", "1", "-1", "2", "p"], ["1", "a", "2"]]


class Padics(unittest.TestCase):
    def problems(self, name, count):
        rng = support.seeded(name)
        for field, primes in FIELDS:
            drawn = [Problem(rng, SLOPES[i % 2]) for i in range(support.scaled(count))]
            yield f"dvfsf, {field}", drawn, list(points(rng, primes, 5))

    def test_elimination(self):
        for context, problems, samples in self.problems("padic elimination", 10):
            results = support.values(context, [f"rlqe ex(x, {f.text})" for f in problems])
            for f, result in zip(problems, results):
                for point in samples:
                    self.assertEqual(
                        compiled(result)(point), f.is_solvable(point), (context, f.text, point)
                    )

    def test_simplification(self):
        rng = support.seeded("padic values of x")
        for context, problems, samples in self.problems("padic simplification", 20):
            results = support.values(context, [f"rlsimpl({f.text})" for f in problems])
            for f, result in zip(problems, results):
                for point in samples * 4:
                    x = Fraction(rng.randint(-4, 9), rng.choice([1, 1, point["p"]]))
                    at = {**point, "x": x}
                    self.assertEqual(compiled(result)(at), f.holds(at), (context, f.text, at))

    def test_witnesses(self):
        for context, problems, samples in self.problems("padic witnesses", 6):
            results = support.values(context, [f"rlqea ex(x, {f.text})" for f in problems])
            for f, result in zip(problems, results):
                rows = re.findall(r"\{([^{}]+), ?\{x = ([^{}]+)\}\}", result)
                for point in samples:
                    offered = [x for condition, x in rows if compiled(condition)(point)]
                    self.assertEqual(bool(offered), f.is_solvable(point), (context, f.text, point))
                    for x in offered:
                        exact = re.sub(r"(?<![*\d])(\d+)|(?<=[^*]\*)(\d+)", r"F(\g<0>)", x)
                        at = {**point, "x": eval(exact, {"F": Fraction}, point)}
                        self.assertTrue(f.holds(at), (context, f.text, at))

    def test_sentences_give_their_primes(self):
        classes = [" and ".join(f"x - {k} ~ 1" for k in range(n)) for n in range(1, 6)]
        self.assertEqual(
            support.values("dvfsf", [f"rlmkcanonic ex(x, {f})" for f in classes]),
            ["true", "2 ~ 1", "2 ~ 1 and 3 ~ 1", "2 ~ 1 and 3 ~ 1", "2 ~ 1 and 3 ~ 1 and 5 ~ 1"],
        )
        self.assertEqual(
            support.values("dvfsf", ["rlexplats(2 || 12)", "rlsimpl(p^2 - 5p + 6 = 0)"]),
            ["2 /~ 1 or 3 /~ 1", "6 /~ 1"],
        )

    def test_fractions_and_substitution(self):
        self.assertEqual(
            support.values(
                "dvfsf, 3",
                [
                    "rlqe ex(x, 1 | x/3 and x ~ a)",
                    "rlsimpl sub(a = 1/3, a || 1)",
                    "rlsimpl sub(b = 0, a/b | 1 or 1 || a/b)",
                    "rlnnf not(a | b or a ~ c)",
                    "rlfvarl(p | a)",
                ],
            ),
            ["3 | a", "true", "false", "b || a and a /~ c", "{a}"],
        )

    def test_errors(self):
        for context, script, words in [
            ("dvfsf", "rlqe ex(x, x^2 | a);", "not linear in x"),
            ("dvfsf", "rlqe ex(p, p | a);", "p is the prime"),
            ("dvfsf", "x < 1;", "no relation of the p-adic numbers"),
            ("dvfsf", "operator f; rlqe ex(x, f(x) | 1);", "no polynomial in the quantified"),
            ("dvfsf", "rlmkcanonic(a | 1);", "without free variables"),
            ("", "rlset(dvfsf, 6);", "6 is not a prime"),
            ("dvfsf", "f := a | b$ rlset reals$ rlqe f;", "no atom of the reals"),
        ]:
            self.assertIn(words, support.error(context, script))

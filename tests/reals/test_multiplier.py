"""The S-lemma against coverings and z3, also where its hypotheses fail."""

import itertools
import unittest
from fractions import Fraction

from support import evaluate, needs, run, scaled, seeded, valid, values

GRID = [Fraction(n) for n in range(-2, 3)] + [Fraction(1, 2)]
FORMS = ("x^2", "y^2", "x*y", "(x^2 + y^2)", "(x - y)^2", "(x^2 - y^2)", "(x - 1)^2")


def problems(name, count, parameters):
    """Forms of every rank and signature, which parameters can make vanish."""
    rng = seeded(name)

    def quadric():
        summands = [rng.choice(FORMS), *rng.sample(("x", "y", "1", "1", "x*y"), rng.randint(0, 2))]
        factors = ("1", "1", "(-1)", "(-1)", "2", *parameters)
        return " + ".join(f"{rng.choice(factors)}*{s}" for s in summands)

    def problem():
        g = f"{quadric()} {rng.choice(('=', '=', '<', '<=', '>='))} 0"
        f = f"{quadric()} {rng.choice(('<', '>', '>', '<=', '>='))} 0"
        return rng.choice((f"ex({{x, y}}, {g} and {f})", f"all({{x, y}}, not({f}) or not({g}))"))

    return [problem() for _ in range(scaled(count))]


def by_lemma(formulas):
    """The formulas that are still two quadrics in two variables when simplified, with results."""
    script = "".join(f'write "#"$ rlqe({f}, method = multiplier);\n' for f in formulas)
    printed = run(f"rlset ofsf$ off nat$ on errcont$ {script}").stdout.split("#")[1:]
    results = [" ".join(part.replace("$", " ").split()) for part in printed]
    return {f: result for f, result in zip(formulas, results) if result}


class Multiplier(unittest.TestCase):
    def test_against_coverings_at_points(self):
        results = by_lemma(problems("quadrics", 60, "ab"))
        self.assertGreater(len(results), scaled(20))
        samples = list(itertools.product(results, GRID, GRID[1:4]))
        truths = values("ofsf", [f"rlqe(sub(a = {a}, b = {b}, {f}), method = covering)"
                                 for f, a, b in samples])
        for (f, a, b), truth in zip(samples, truths):
            self.assertEqual(evaluate(results[f], {"a": a, "b": b}), truth == "true", (f, a, b))

    @needs("z3")
    def test_sentences_by_z3(self):
        results = by_lemma(problems("quadric sentences", 100, ""))
        verdicts = valid(list(results), "Real", seconds=1)
        self.assertLessEqual({True, False}, set(verdicts))
        for (f, result), verdict in zip(results.items(), verdicts):
            self.assertIn(verdict, (None, evaluate(result)), f)

    def test_many_variables(self):
        """The farthest point of the ball around (1, ..., 1) with radius 1 is at distance 3 + 1."""
        names = [f"x{i}" for i in range(9)]
        claim = (f"all({{{', '.join(names)}}}, {' + '.join(f'({x} - 1)^2' for x in names)} <= 1 "
                 f"impl {' + '.join(f'{x}^2' for x in names)} <= r)")
        self.assertEqual(values("ofsf", [f"rlqe all(r, {claim} equiv r >= 16)"]), ["true"])

    def test_ellipses_with_any_centre(self):
        ellipse = "b^2*(x - c)^2 + a^2*(y - d)^2 <= a^2*b^2"
        meet = f"a > 0 and b > 0 and ex({{x, y}}, {ellipse} and x^2 + y^2 <= 1)"
        (result,) = by_lemma([meet]).values()
        for point in itertools.product((Fraction(1, 2), 2), (1, 3), (0, 2, 3), (0, Fraction(5, 2))):
            at = dict(zip("abcd", point))
            sentence = f"sub({', '.join(f'{x} = {v}' for x, v in at.items())}, {meet})"
            (truth,) = values("ofsf", [f"rlqe({sentence}, method = covering)"])
            self.assertEqual(evaluate(result, at), truth == "true", at)

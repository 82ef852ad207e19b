"""Coverings of formulas that are not prenex or have many equations, against the full decomposition
of their prenex forms and against z3; and what rlcad shows of its work."""

import itertools
import re
import unittest
from fractions import Fraction

from support import Generator, evaluate, needs, run, scaled, seeded, valid, values

GRID = [Fraction(n) for n in range(-2, 3)] + [Fraction(1, 2), Fraction(-7, 3)]
COVERING, CAD = "rlqe({}, method = covering)", "rlqe({}, method = cad)"


def nested(rng, names, unused, depth):
    """Quantifiers side by side and inside each other, each over a few of the variables so far."""
    if depth == 0 or not unused:
        own = [*rng.sample(names, min(len(names), 1)), names[-1], names[-1]]
        return Generator(rng, degree=2, coefficient=2, constant=1).atom(own)
    parts = []
    for _ in range(rng.randint(1, 2)):
        if unused:
            x = unused.pop()
            body = nested(rng, [*rng.sample(names, min(len(names), 2)), x], unused, depth - 1)
            parts.append(f"{rng.choice(('ex', 'all'))}({x}, {body})")
    if names:
        parts.append(nested(rng, names, [], 0))
    return "(" + f" {rng.choice(('and', 'or'))} ".join(parts) + ")"


def system(rng, free):
    """Equations whose leading coefficients vanish, that factor, repeat or share a factor."""
    def factor():
        summands = [f"{rng.choice((*free, '1', '1', '(-1)', '2'))}*{power}"
                    for power in rng.sample(("1", "1", "x", "y", "x", "y", "x*y", "y^2"), 2)]
        return f"({' + '.join(summands)})"

    common = factor()
    shapes = ("{0} = 0", "{0} = 0", "{0}*{2} = 0", "{0}^2 = 0", "({0} = 0 or {1} = 0)",
              "(({0} = 0 and x > 0) or {1} = 0)")
    equations = [rng.choice(shapes).format(factor(), factor(), common)
                 for _ in range(rng.randint(2, 3))]
    body = " and ".join([*equations, f"{factor()} {rng.choice(('<', '>=', '<>'))} 0"])
    return rng.choice(("ex({{x, y}}, {})", "all({{x, y}}, not({}))", "all(x, ex(y, {}) or x < 1)")
                      ).format(body)


class Coverings(unittest.TestCase):
    def agree(self, formulas, free):
        """The covering's answer is the decomposition's of the sentence at each of some points."""
        rng = seeded("points")
        grid = [dict(zip(free, xs)) for xs in itertools.product(GRID, repeat=len(free))]
        results = values("ofsf", [COVERING.format(f) for f in formulas])
        samples = [(i, point) for i in range(len(formulas))
                   for point in rng.sample(grid, min(len(grid), 5))]
        sentences = [f"sub({{{', '.join(f'{x} = {v}' for x, v in point.items())}}}, {formulas[i]})"
                     for i, point in samples]
        truths = values("ofsf", [CAD.format(sentence) for sentence in sentences])
        self.assertEqual(set(truths), {"true", "false"})
        for (i, point), truth in zip(samples, truths):
            self.assertEqual(evaluate(results[i], point), truth == "true", (formulas[i], point))
        return results

    def test_nested_quantifiers(self):
        rng = seeded("nested")
        self.agree([nested(rng, ["a"], list("uvxy"), 2) for _ in range(scaled(40))], "a")
        self.agree([nested(rng, ["a", "b"], list("vxy"), 2) for _ in range(scaled(20))], "ab")

    def test_equational_constraints(self):
        rng = seeded("constraints")
        self.agree([system(rng, "a") for _ in range(scaled(40))], "a")
        self.agree([system(rng, "ab") for _ in range(scaled(15))], "ab")

    def test_constraints_that_run_out_of_steps_change_no_truth(self):
        rng = seeded("few steps")
        script = "rlset ofsf$ " + "".join(f"{COVERING.format(system(rng, ''))};"
                                          for _ in range(scaled(60)))
        outputs = {run(script, "--param", f"covering_constraint_steps={steps}").stdout
                   for steps in (0, 150, 100000)}
        self.assertEqual(len(outputs), 1)
        self.assertEqual(set(outputs.pop().split()), {"true", "false"})

    @needs("z3")
    def test_sentences_by_z3(self):
        rng = seeded("sentences")
        formulas = [system(rng, "") for _ in range(scaled(30))]
        formulas += [nested(rng, [], list("uvxy"), 2) for _ in range(scaled(30))]
        results = values("ofsf", [COVERING.format(f) for f in formulas])
        verdicts = valid(formulas, "Real", seconds=1)
        self.assertLessEqual({True, False}, set(verdicts))
        for formula, result, verdict in zip(formulas, results, verdicts):
            self.assertIn(verdict, (None, result == "true"), formula)

    def test_independent_quantifiers_do_not_multiply(self):
        parts = " and ".join(f"all(y, y^4 + a*y^2 + b*y + x + {k} > 0)" for k in range(12))
        call = COVERING.format(f"all({{a, b}}, ex(x, {parts}))")
        self.assertEqual(values("ofsf", [call]), ["true"])


class Models(unittest.TestCase):
    def test_a_quantified_problem_has_a_model(self):
        claims = ["(forall ((x Real)) (>= (+ (* x x x x) (* a x x) (* b x) 1) 0))",
                  "(exists ((y Real)) (= (+ (* y y y y) (* a y y) (* b y) 1) 0))", "(= b 0)"]
        script = ("(declare-const a Real) (declare-const b Real) "
                  + "".join(f"(assert {c})" for c in claims) + "(check-sat) (get-value (a))")
        self.assertEqual(" ".join(run(script, "--smt2").stdout.split()), "sat ((a (- 2.0)))")


class Decomposition(unittest.TestCase):
    def test_explained_cells_are_true_beyond_their_samples(self):
        formula = "ex(x, x^2 + p*x + q = 0)"
        done = run(f"rlset ofsf$ on rlexplain; rlcad {formula};")
        cells = re.findall(r"cell: (.*), sample .*: (true|false)", done.stdout + done.stderr)
        self.assertEqual(len(cells), 3)
        claims = [f"rlqe all({{p, q}}, {cell} impl ({formula} equiv {truth}))"
                  for cell, truth in cells]
        self.assertEqual(values("ofsf", claims), ["true"] * 3)

    def test_the_trace_changes_no_result(self):
        generator = Generator(seeded("trace"), degree=3, coefficient=2, constant=2)
        calls = "".join(f'write "=", rlcad({generator.formula("ab", "x", 2)});'
                        for _ in range(scaled(15)))
        runs = [run(f"rlset ofsf$ {switch} rlexplain; {calls}") for switch in ("off", "on")]
        plain, traced = (re.findall(r"^=.*", done.stdout, re.M) for done in runs)
        self.assertEqual(len(plain), scaled(15))
        self.assertEqual(plain, traced)

    def test_order_and_projection(self):
        f = "ex({x, y}, x^3 + a*y < 1 and x*y > b^2)"
        calls = [f"rlcadporder {f}", "rlcadproj ex(y, x^2 + y^2 < 4 and y > x)",
                 "rlcadproj(x^2 + y^2 < 1, {y, x})", "rlcadproj true", "rlcadporder(sqrt(x) > y)"]
        expected = ["{y, x, a, b}", "{{x^2 + y^2 - 4, x - y}, {x - 2, x + 2, x^2 - 2}}",
                    "{{x^2 + y^2 - 1}, {x - 1, x + 1}}", "{}", "{y, x}"]
        self.assertEqual(values("ofsf", calls), values("ofsf", expected))
        own, given = values("ofsf", [f"rlcadproj {f}", f"rlcadproj({f}, rlcadporder {f})"])
        self.assertEqual(own, given)
        self.assertIn("quantifier", run("rlset ofsf$ rlcadproj(sqrt(x) > y);").stderr)

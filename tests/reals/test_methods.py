"""The methods over the reals agree with each other, with z3, and with the input at points."""

import itertools
import unittest
from fractions import Fraction

from support import (Generator, atom_count, equivalent, evaluate, has_call, needs, parse, run,
                     scaled, seeded, valid, values)

# Small integers are roots of many small polynomials, and make leading coefficients vanish.
GRID = [Fraction(n) for n in range(-2, 3)] + [Fraction(1, 2), Fraction(-7, 3)]
CELLS = ["rlqe({})", "rlqe({}, method = cad)", "rlqe({}, method = covering)"]


def problems(name, count, free, bound, degree, atoms):
    rng = seeded(name)
    generator = Generator(rng, degree=degree, coefficient=2, constant=2)
    return [generator.formula(free, bound, rng.randint(1, atoms)) for _ in range(scaled(count))]


def at(formula, point):
    return f"sub({{{', '.join(f'{x} = {v}' for x, v in point.items())}}}, {formula})"


class Methods(unittest.TestCase):
    def agree(self, formulas, free, calls, referee):
        """All calls give one truth at each grid point, and so does the sentence made there."""
        rng = seeded("points")
        grid = [dict(zip(free, xs)) for xs in itertools.product(GRID, repeat=len(free))]
        results = values("ofsf", [call.format(f) for f in formulas for call in calls])
        samples = [(i, point) for i in range(len(formulas)) for point in rng.sample(grid, 4)]
        decided = values("ofsf", [referee.format(at(formulas[i], point)) for i, point in samples])
        for i, formula in enumerate(formulas):
            own = results[i * len(calls):(i + 1) * len(calls)]
            trees = [parse(result) for result in own]
            self.assertFalse(any(has_call(tree, "ex", "all") for tree in trees), formula)
            for point in grid[::1 + len(grid) // 50]:
                self.assertEqual(len({evaluate(tree, point) for tree in trees}), 1,
                                 (formula, point, own))
        for (i, point), truth in zip(samples, decided):
            self.assertEqual(evaluate(results[i * len(calls)], point), truth == "true",
                             (formulas[i], point))
        return results

    def test_quadratic_input_against_substitution(self):
        formulas = problems("quadratic", 40, "ab", "x", 2, 3)
        self.agree(formulas, "ab", [*CELLS, "rlqe({}, method = substitution)"], CELLS[1])

    def test_cubic_input_against_tarski(self):
        formulas = problems("cubic", 25, "ab", "x", 3, 2)
        self.agree(formulas, "ab", CELLS, "rlqe({}, method = tarski)")

    def test_alternation(self):
        self.agree(problems("alternation", 30, "a", "xy", 2, 3), "a", CELLS, CELLS[2])

    def test_bounds_of_a_sector_that_cross(self):
        formula = "all({x, y}, x < 0 or x <= y or (y - a)^2 + x > b)"
        self.agree([formula], "ab", [*CELLS, "rlqe({}, method = substitution)"], CELLS[1])

    def test_nullified_polynomials(self):
        """Every coefficient is a parameter or a product of two, so all can vanish at once."""
        rng = seeded("nullified")

        def atom():
            summands = [f"{rng.choice(('a', 'b', 'c', '(a - b)', 'a*c'))}*{power}"
                        for power in rng.sample(("1", "x", "y", "x*y", "y^2"), 2)]
            return f"{' + '.join(summands)} {rng.choice(('=', '<', '>=', '<>'))} 0"

        formulas = [f"{rng.choice(('ex', 'all'))}(x, {rng.choice(('ex', 'all'))}(y, "
                    f"{atom()} {rng.choice(('and', 'or'))} {atom()}))" for _ in range(scaled(15))]
        self.agree(formulas, "abc", CELLS, CELLS[0])

    def test_witnesses_beside_a_bound_and_around_roots(self):
        generator = Generator(seeded("beside"), degree=2, coefficient=2, constant=1,
                              connectives=("and",), relations=("<", "<=", "<>"))
        formulas = [f"ex(x, {generator.matrix('xxabc', 3)})" for _ in range(scaled(12))]
        self.agree(formulas, "abc", [CELLS[2], "rlqe({}, method = substitution)"], CELLS[1])

    def test_intervals_refute_only_what_is_false(self):
        rng = seeded("intervals")

        def atom():
            summands = [f"({rng.randint(-3, 3)})*{m}" for m in rng.sample(
                ("x", "y", "x^2", "y^2", "x^3", "y^4", "x*y", "x^2*y"), rng.randint(1, 2))]
            return f"{' + '.join(summands)} {rng.choice(('<', '<=', '='))} {rng.randint(-3, 3)}"

        formulas = [f"ex({{x, y}}, {atom()} and {atom()} and {atom()})" for _ in range(scaled(150))]
        chosen, by_cells = (values("ofsf", [*map(call.format, formulas)]) for call in CELLS[:2])
        self.assertEqual(chosen, by_cells)
        names = [f"x{i}" for i in range(20)]
        ball = f"{' + '.join(f'{x}^2' for x in names)} < 1 and {'*'.join(names)} > 1"
        self.assertEqual(values("ofsf", [f"rlqe ex({{{', '.join(names)}}}, {ball})"]), ["false"])

    @needs("z3")
    def test_irrational_points_by_z3(self):
        formulas = problems("irrational", 25, "a", "x", 4, 3)
        results = values("ofsf", [call.format(f) for f in formulas for call in CELLS])
        pairs = [(formulas[i // len(CELLS)], result) for i, result in enumerate(results)]
        verdicts = equivalent(dict.fromkeys(pairs), "Real", seconds=1)
        self.assertIn(True, verdicts)
        for pair, verdict in zip(dict.fromkeys(pairs), verdicts):
            self.assertIsNot(verdict, False, pair)

    @needs("z3")
    def test_assumptions_and_the_simplifier(self):
        generator = Generator(seeded("assumptions"), degree=3, coefficient=2, constant=2)
        facts = ["a > 0", "a = 1", "a*b < 0", "a^2 + b^2 <= 1", "b <> 0", "a >= 0 and b < -1"]
        cases = [(generator.matrix("ab", 3), generator.rng.choice(facts), command)
                 for command in ("rlsimpl", "rlqe") for _ in range(scaled(20))]
        results = values("ofsf", [f"{command}({f}, {{{fact}}})" for f, fact, command in cases])
        claims = [f"({fact}) impl (({f}) equiv ({result}))"
                  for (f, fact, _), result in zip(cases, results)]
        for claim, verdict in zip(claims, valid(claims, "Real", seconds=1)):
            self.assertIsNot(verdict, False, claim)

    def test_answers_are_brief(self):
        limits = {"all(x, x^4 + p*x^2 + q*x + r >= 0)": 5, "ex(x, a*x^2 + b*x + c = 0)": 4,
                  "ex(x, x > 0 and x^3 + a*x + b = 0)": 4, "ex(x, x^3 = 2 and a < x)": 1,
                  "ex({x, y}, x^2 + y^2 = 1 and (x - a)^2 + (y - b)^2 = r^2)": 1}
        for formula, result in zip(limits, values("ofsf", [f"rlqe {f}" for f in limits])):
            self.assertLessEqual(atom_count(result), limits[formula], result)


class Witnesses(unittest.TestCase):
    def test_witnesses_can_be_typed_back_and_hold(self):
        generator = Generator(seeded("witnesses"), degree=3, connectives=("and", "and", "or"),
                              relations=("=", "=", "<", ">="))
        bodies = [generator.matrix("xy", 2) for _ in range(scaled(30))]
        answers = values("ofsf", [f"rlqea ex({{x, y}}, {body})" for body in bodies])
        checks = [f"rlqe not(ex({{x, y}}, {body}))" if answer.startswith("{{false")
                  else f"rlqe sub(second first {answer}, {body})"
                  for body, answer in zip(bodies, answers)]
        self.assertTrue(any("root(" in answer for answer in answers))
        for check, result in zip(checks, values("ofsf", checks)):
            self.assertEqual(result, "true", check)

    def test_witnesses_with_a_parameter(self):
        rng = seeded("parametric witnesses")
        generator = Generator(rng, degree=2, coefficient=2, constant=2)
        cases = []
        for _ in range(scaled(10)):
            block = rng.choice(("x", "x", "xy"))
            cubic = f"{rng.choice(('1', 'a'))}*x^3 + x + {generator.polynomial('ax')}"
            body = f"{cubic} {rng.choice('=<>')} 0 and {generator.atom('a' + block)}"
            cases.append((f"ex({{{', '.join(block)}}}, {body})", body))
        check = """procedure check(f, body); begin scalar w; w := rlqea f;
            return rlqe all(a, f equiv (for each row in w mkor first row))
               . for each row in w collect for each v in {-1, 0, 1/2, 2} mkand
                  rlqe sub(a = v, first row impl sub(second row, body)) end$"""
        results = values("ofsf", [f"check({f}, {body})" for f, body in cases], check)
        for case, result in zip(cases, results):
            self.assertTrue(all(evaluate(result)), (case, result))

    def test_witnesses_do_not_depend_on_the_fall_back(self):
        call = ["rlqea ex(x, x^3 + a*x = 1 and x > 0)"]
        self.assertEqual(values("ofsf", call, "off rlqefb$"), values("ofsf", call))


class Errors(unittest.TestCase):
    def test_errors_name_the_cause(self):
        causes = {"ex(x, sin(x) = 0)": "sin(x)", "ex(x, f(x) = 0)": "f(x)", "ex(x, 2^x = 3)": "2^x",
                  "ex(x, cong(x, 0, 2))": "cong", "a > root(t^2 + 1, 0)": "no real root",
                  "a > root(t^2 - b, 1)": "one variable", "realroot(t_^2 - a, 0) > 0": "index",
                  "ex(x, x^1000000 = 2 and x > a)": "degree"}
        for formula, cause in causes.items():
            done = run(f"rlset ofsf$ rlqe({formula});")
            self.assertEqual(done.returncode, 1, formula)
            self.assertIn(cause, done.stderr.split("error:")[1].splitlines()[0], formula)

"""Elimination by test points agrees with brute force, whatever the switches say."""

import unittest

from brute_force import function
from draw import PARAMETERS, Drawer, points, switched
from support import has_call, parse, scaled, seeded, values


def with_values(point, statement):
    return f"sub({', '.join(f'{p} = {n}' for p, n in zip(PARAMETERS, point))}, {statement})"


class AgreesWithBruteForce(unittest.TestCase):
    def check(self, rng, formulas, command, forbidden):
        statements = [switched(rng, command.format(f)) for f in formulas]
        for f, statement, result in zip(formulas, statements, values("pasf", statements)):
            self.assertFalse(has_call(result, *forbidden), statement)
            expected, found = function(f, PARAMETERS), function(result, PARAMETERS, strict=True)
            for point in points(rng, 10):
                self.assertEqual(found(*point), expected(*point), f"{statement} at {point}")

    def test_a_nonlinear_bounded_variable_that_equals_a_quantified_one(self):
        formulas = [
            "ex(x, bex(k, -3 <= k <= 3, x + k = 0 and k^2 = a))",
            "ex(x, bex(k, 0 <= k <= c, 2*x + k = a and k^2 > b))",
            "all(x, ball(k, 0 <= k <= 3, x <> k or k*x < a))",
            "ex(x, bex(k, 0 <= k <= a, x = k and cong(6, 0, k) and k > 3))",
        ]
        self.check(seeded("guard"), formulas * 3, "rlwqe {}", ("ex", "all"))

    def test_one_quantifier(self):
        rng = seeded("weak one")
        formulas = [Drawer(rng).quantified(["x"], rng.randint(1, 5)) for _ in range(scaled(150))]
        self.check(rng, formulas, "rlwqe {}", ("ex", "all"))

    def test_blocks_and_alternations(self):
        rng = seeded("weak two")
        formulas = [Drawer(rng).quantified(["x", "y"], rng.randint(2, 3))
                    for _ in range(scaled(50))]
        self.check(rng, formulas, "rlwqe {}", ("ex", "all"))

    def test_a_parametric_full_period(self):
        a, b = PARAMETERS[:2]
        formulas = [f"{kind}(k, 2 <= k <= {size} + {extra}, {relation}({k}, {b}, {a}))"
                    for kind, relation in (("bex", "cong"), ("ball", "ncong"))
                    for size in (a, f"-{a}", f"{a}^2") for extra in (1, 2) for k in ("k", "-k")]
        self.check(seeded("full period"), formulas, "rlsimpl {}", ("bex", "ball"))

    def test_rlqe_with_parameters(self):
        rng = seeded("strong parametric")
        formulas = [Drawer(rng).quantified(["x"], rng.randint(1, 4)) for _ in range(scaled(30))]
        self.check(rng, formulas, "rlqe {}", ("ex", "all"))

    def test_numeric_coefficients_leave_no_quantifier(self):
        rng = seeded("strong numeric")
        formulas = [Drawer(rng, parametric=False).quantified(["x", "y"][:rng.randint(1, 2)], 2)
                    for _ in range(scaled(30))]
        self.check(rng, formulas, "rlqe({}, method = thesis)", ("ex", "all", "bex", "ball"))

    def test_expansion_at_given_parameters(self):
        rng = seeded("expansion")
        cases = [(Drawer(rng).quantified(["x"], rng.randint(2, 4)), points(rng, 2)[1])
                 for _ in range(scaled(80))]
        statements = [switched(rng, "rlexpand " + with_values(point, f"rlwqe {f}"))
                      for f, point in cases]
        for (f, point), statement, result in zip(cases, statements, values("pasf", statements)):
            self.assertIs(parse(result), function(f, PARAMETERS)(*point), statement)


class AnswersAreSolutions(unittest.TestCase):
    def check_rows(self, statement, result, body, point, sought):
        """Rows whose condition is `sought` give an x at which the body is, and some do if any x."""
        truth = function(body, (*PARAMETERS, "x"))
        rows = [row for row in parse(result)[1:] if function(row[1], PARAMETERS)(*point) == sought]
        for row in rows:
            x = function(("+", row[2][1][2], 0), PARAMETERS)(*point)
            self.assertEqual(x, int(x), f"{statement} at {point}")
            self.assertEqual(truth(*point, int(x)), sought, f"{statement} at {point}")
        exists = function(f"ex(x, ({body}) equiv {str(sought).lower()})", PARAMETERS)(*point)
        self.assertEqual(bool(rows), exists, f"{statement} at {point}")

    def test_rlqea_by_test_points(self):
        rng = seeded("answers")
        cases = [(Drawer(rng, parametric=False).matrix(["x"], rng.randint(1, 3), False),
                  rng.random() < 0.7) for _ in range(scaled(50))]
        statements = [switched(rng, f"off rlpasfconf$ rlqea {'ex' if sought else 'all'}(x, {body})")
                      for body, sought in cases]
        for (body, sought), statement, result in zip(cases, statements, values("pasf", statements)):
            for point in points(rng, 6):
                self.check_rows(statement, result, body, point, sought)

    def test_rlqea_with_a_parametric_modulus(self):
        rng = seeded("least values")
        a, b = PARAMETERS[:2]
        cases = [f"{bound} and {relation}(x, {b}, {modulus})"
                 for bound in (f"x > {a}", f"2*x <= {b}", f"1 < x < {a} + 3", f"-3*x < {b} + 1")
                 for relation in ("cong", "ncong") for modulus in (a, f"{a} - {b}", f"2*{a}")
                 if relation == "cong" or "*" not in bound]
        statements = [f"rlqea ex(x, {body})" for body in cases]
        for body, statement, result in zip(cases, statements, values("pasf", statements)):
            for point in points(rng, 20):
                self.check_rows(statement, result, body, point, True)

    def test_rlqea_names_quotients_and_steps_past_incongruences(self):
        rng = seeded("quotients")
        cases = [
            "cong(3*x + c, 0, a)",
            "2*x <= b and x <> c and cong(2*x, c, a + 1)",
            "2*x + b >= 0 and x <= c and (cong(x, c, a + 1) or x > b)",
            "3*x > c and ncong(b*x, 1, a) and ncong(x, c, b) and ncong(x, 0, 2)",
            "x < c and ncong(x, 0, a) and ncong(x, 1, a + b) and ncong(x, 3, 2*a)",
        ]
        statements = [f"rlqea ex(x, {body})" for body in cases]
        for body, statement, result in zip(cases, statements, values("pasf", statements)):
            for point in points(rng, 40):
                self.check_rows(statement, result, body, point, True)

    def test_rlwqea_and_rlexpanda(self):
        rng = seeded("weak answers")
        cases = [(Drawer(rng).matrix(["x"], rng.randint(1, 3)), rng.random() < 0.7,
                  points(rng, 2)[1]) for _ in range(scaled(80))]
        statements = [
            switched(rng, "rlexpanda " + with_values(
                point, f"rlwqea {'ex' if sought else 'all'}(x, {body})"))
            for body, sought, point in cases]
        for (body, sought, point), statement, result in zip(cases, statements,
                                                            values("pasf", statements)):
            self.check_rows(statement, result, body, point, sought)

    def test_answers_for_a_block(self):
        rng = seeded("block answers")
        cases = [(Drawer(rng).matrix(["x", "y"], rng.randint(2, 3)), points(rng, 2)[1])
                 for _ in range(scaled(40))]
        statements = [switched(rng, f"rlexpanda {with_values(point, f'rlwqea ex({{x, y}}, {f})')}")
                      for f, point in cases]
        verdicts = values("pasf", [f"rlqe {with_values(point, f'ex({{x, y}}, {f})')}"
                                   for f, point in cases])
        for (f, point), statement, verdict, result in zip(cases, statements, verdicts,
                                                          values("pasf", statements)):
            rows = parse(result)[1:]
            self.assertIs(rows[0][1], parse(verdict), statement)
            for _, _, solution in rows if verdict == "true" else ():
                x, y = (function(equation[2], ())() for equation in solution[1:])
                self.assertEqual((x, y), (int(x), int(y)), statement)
                self.assertTrue(function(f, (*PARAMETERS, "x", "y"))(*point, x, y), statement)

"""Roots and ranges bind their variables, and a term is undefined where it was as written."""

import tempfile
import unittest

import support


class Binders(unittest.TestCase):
    def check(self, context, cases, setup=""):
        self.assertEqual(support.values(context, cases, setup), list(cases.values()))

    def test_sub_and_rlfvarl_skip_the_variable_of_a_root(self):
        self.check(
            "reals",
            {
                "rlqe sub(t = 2t, root(t^2 - 2, 1) > 1)": "true",
                "rlfvarl(a > root(t^2 - 2, 1))": "{a}",
                "rlfvarl(t > root(t^2 - 2, 1) + realroot(t_^3 - b, 1))": "{b,t}",
                "rlqe ex(t, t = root(t^2 - 2, 1) and t > 1)": "true",
                "root(t^2 - 2, 1) freeof t": "true",
                "part(root(t^2 - 2, 1), 1) - t^2": "-2",
            },
        )

    def test_an_assignment_does_not_reach_it(self):
        setup = "f := a > root(t^2 - 2, 1)$ g := realroot(t_^3 - a, 1) > 1$ t := t_ := 5$"
        self.check("reals", {"rlqe f": "a > 0 and a**2 - 2 > 0", "rlqe g": "a - 1 > 0"}, setup)
        self.assertIn("cannot bind t_", support.error("reals", "t_ := 5$ realroot(t_^2 - a, 1);"))

    def test_nothing_is_captured(self):
        self.check(
            "reals",
            {
                "rlqe sub(a = t_, realroot(t_^3 - a, 1) > 1)": "t_ - 1 > 0",
                "sub(a = t_, realroot(t_^3 - a, 1))": "realroot( - t_ + t_1**3,1,t_1)",
                "rlqe(realroot( - t_ + t_1**3,1,t_1) > 1)": "t_ - 1 > 0",
                "sub(a = 0, b = t_, realroot(a*t_ - b, 1))": "0",
                "sub(a = t_, realroot(a - 1, 1))": "0",
                "sub(t = t + 1, root(t, 1))": "0",
                "rlqe(realroot(t_^2 - realroot(t_^2 - a, -1), -1) = 2)": "a - 16 = 0",
                "rlqe sub(second first rlqea ex(x, x^3 + t_*x = 1), x^3 + t_*x = 1)": "true",
            },
        )
        nested = "realroot(x^2 - realroot(t_ - x, 1), 1, x);"
        self.assertIn("the root around it", support.error("reals", nested))

    def test_the_ranges_of_an_answer(self):
        setup = "w := rlwqea ex(x, b < a*x < c)$"
        collided, plain = support.values(
            "pasf", [f"rlexpanda sub(a = 3, b = {n}, c = {n} + 4, w)" for n in ("k1", "m1")], setup
        )
        self.assertEqual(collided, plain.replace("m1", "k1"))
        [assigned] = support.values(
            "pasf", ["rlexpanda w"], f"{setup} k1 := 7$ a := 3$ b := m1$ c := m1 + 4$"
        )
        self.assertEqual(assigned, plain)
        self.check("pasf", {"sub(k1 = 1, a = 3, b = 4, third first w)": "{x = 2}"}, setup)

    def test_a_variable_that_is_bound_twice(self):
        for context, command in ("reals", "rlqea"), ("pasf", "rlqea"), ("pasf", "rlwqea"):
            for f, body in [
                ("ex(x, ex(x, x < 0))", "x < 0"),
                ("ex({x, x}, x > 1)", "x > 1"),
                ("all({x, y, x}, x <= y)", "x > y"),
            ]:
                rows = f"{command} {f}" if command == "rlqea" else f"rlexpanda {command} {f}"
                self.check(context, {f"rlqe sub(second first {rows}, {body})": "true"})
        self.check("pasf", {"rlqea bex(x, 0 < x < a, ex(x, x = -1))": "{{a - 1 > 0,{x = -1}}}"})

    def test_a_session_of_the_first_release(self):
        saved = """% elim session, format 1
            rlset {}$
            f := verbatim(ex({}, a - root(t**2 - 2,1) > 0))$
            r := verbatim(realroot( - a + t_**3,1))$
            half := verbatim(realroot((2*t_**2 - 1)/2,-1))$
            p := verbatim(ex({}, root(x,1)))$
            t := verbatim(5)$
            rlset verbatim({reals})$"""
        questions = (
            "off nat$ rlqe f; rlfvarl f; rlqe sub(a = t_, r > 1); rlqe(2*half^2 = 1);"
            "rlset fol$ sub(x = y, p);"
        )
        with tempfile.TemporaryDirectory() as folder:
            with open(f"{folder}/s.red", "w") as file:
                file.write(saved)
            done = support.run(f'in "s.red"$ {questions}', cwd=folder)
        wanted = ["a > 0 and a**2 - 2 > 0$", "{a}$", "t_ - 1 > 0$", "true$", "root(y,1)$"]
        self.assertEqual(done.stdout.splitlines(), wanted, done.stderr)

    def test_root_is_free_for_other_uses(self):
        self.check("fol", {"rlfvarl root(x, 1)": "{x}"})
        self.check("reals", {"sub(x = 1, root(x + 1, 2))": "root(2,2)"}, "operator root;")


class UndefinedTerms(unittest.TestCase):
    check = Binders.check

    def test_an_objective_keeps_its_domain(self):
        self.check(
            "reals",
            {
                "rlopt({0 <= a <= 1}, a^2/a)": "{0,{}}",
                "rlopt({-1 <= a <= 1}, a + 0*sqrt(a))": "{0,{{a = 0}}}",
                "rlopt({a = 0}, 1/a - 1/a)": "infeasible",
            },
        )
        self.check("pasf", {"rlopt({0 <= a <= 3}, a^2/a)": "{1,{{a = 1}}}"})

    def test_so_do_the_terms_of_an_atom(self):
        self.check("pasf", {"rlqe all(x, cong(x/x, 1, 2))": "false"})
        self.check(
            "reals",
            {
                "rlqe sub(x = sqrt(a), y = sqrt(a), x >= y)": "a >= 0",
                "rlqe sub(x = sqrt(a), x^2 = a)": "a >= 0",
                "rlqe(g - g >= 0)": "a >= 0",
                "rlqe(realroot(t_ - 1/b, 1) = 0)": "false",
                "rlqe(realroot(sqrt(t_) - a, 1) = 4)": "a - 2 = 0",
                "rlqe(sqrt(-1) - sqrt(-1) = 0)": "false",
            },
            "g := sqrt(a)$",
        )

    def test_complex_square_roots(self):
        self.check(
            "complex",
            {
                "rlqe ex(x, x = sqrt(-1))": "true",
                "rlqe(sqrt(-1) - sqrt(-1) = 0)": "true",
                "rlqe(sqrt(-1)*sqrt(-4) = -2)": "true",
                "rlqe(sqrt(-1)*sqrt(-4) = 2)": "false",
                "rlqe(sqrt(-6)*sqrt(-10) = -2*sqrt(15))": "true",
                "rlqe(sqrt(6) = -sqrt(2)*sqrt(3))": "false",
                "rlqe all(x, x^2 = -2 equiv x = sqrt(-2) or x = -sqrt(-2))": "true",
            },
        )

    def test_a_refusal_names_the_term(self):
        message = support.error("pasf", "rlqe ex(x, mod(x/2, 2) = 1);")
        self.assertIn("x/2 need not be an integer", message)
        self.assertNotIn("square", message)
        self.assertIn("no meaning", support.error("pasf", "rlqe ex(x, x = root(t^2 - 2, 1));"))

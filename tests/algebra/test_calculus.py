"""Derivatives against difference quotients, sums against their terms, parts against Python's."""

import unittest
from fractions import Fraction

import support
from numeric import value

FUNCTIONS = "exp sin cos tan sinh cosh tanh atan".split()


def expression(rng, depth, functions=(), atoms=("x", "x", "y", "2", "1/3")):
    if depth == 0:
        return rng.choice(atoms)
    a, b = (expression(rng, rng.randrange(depth), functions, atoms) for _ in range(2))
    forms = [f"({a} + {b})", f"({a} - 2*{b})", f"({a}*{b})", f"({a}/(3 + ({b})^2))", f"(({a})^2)"]
    if functions:
        forms += [f"{rng.choice(functions)}({a})"] * 3 + [f"{rng.choice(['asin', 'acos'])}(x/2)"]
        forms += [f"{rng.choice(['log', 'sqrt'])}(1 + ({a})^2)", f"abs({a} - 7/9)"]
    return rng.choice(forms)


class Derivatives(unittest.TestCase):
    def test_quotients_by_exact_difference_quotients(self):
        rng = support.seeded("quotients")
        terms = [expression(rng, 4) for _ in range(support.scaled(60))]
        x, y, h = Fraction(3, 7), Fraction(-5, 2), Fraction(1, 10**40)
        for term, found in zip(terms, support.values("", [f"df({t}, x)" for t in terms])):
            after, before = (support.evaluate(term, {"x": x + d, "y": y}) for d in (h, -h))
            error = (after - before) / (2 * h) - support.evaluate(found, {"x": x, "y": y})
            self.assertLess(abs(error), h, term)

    def test_elementary_functions(self):
        rng = support.seeded("elementary")
        terms = [expression(rng, 3, FUNCTIONS) for _ in range(support.scaled(150))]
        found = iter(support.values("", [s for t in terms for s in (t, f"df({t}, x)")]))
        for term in terms:
            before, at, after = (value(term, {"x": 0.43 + d, "y": -0.6}) for d in (-1e-6, 0, 1e-6))
            for wanted in at, (after - before) / 2e-6:
                error = value(next(found), {"x": 0.43, "y": -0.6}) - wanted
                self.assertLess(abs(error), 1e-5 * (1 + abs(wanted) + abs(at)), term)

    def test_unknown_functions_agree_with_known_ones(self):
        """Putting a function in after the differentiation is the same as before it."""
        terms = "h(p) h(p-t) h(2*p+t) h(p*t) h(p^2)*p k(p,q) k(p,t) k(t,t) h(h(p)) p*q".split()
        rules = "{h(~u) => u^3 + u, k(~u, ~v) => u^2*v + v^3}"
        for switch in "off", "on":
            setup = f"{switch} expanddf; operator h, k; depend p, t; depend q, t;"
            statements = [
                f"<< d := df({u}, t, {n}); sub(p = t^2 + 1, q = t^3, (d where {rules}))"
                f" - df(sub(p = t^2 + 1, q = t^3, ({u} where {rules})), t, {n}) >>"
                for u in terms
                for n in (1, 2)
                if switch == "off" or u != "h(h(p))"
            ]
            self.assertEqual(support.values("", statements, setup), ["0"] * len(statements))

    def test_a_substitution_that_would_change_the_meaning_is_refused(self):
        for images in "x = 2", "x = y", "y = x", "y = x^2", "x = 2z":
            script = f"operator h; sub({images}, df(h(x, y), x));"
            self.assertIn("replace the derivative as a whole", support.error("", script))
        statements = ["sub(x = z, y = 3, df(h(x, y), x))", "sub(h(x) = x^3, df(h(x), x, 2))"]
        wanted = ["df(h(z,3),z)", "6*x"]
        self.assertEqual(support.values("", statements, "operator h;"), wanted)

    def test_such_terms_are_parameters_but_never_around_a_bound_variable(self):
        setup = "operator h; depend u, x;"
        for term in "exp(x + 1)", "sin(x)", "log(x^2 + 1)", "df(h(x), x)", "df(u, x)":
            [found] = support.values("reals", [f"rlqe ex(z, z^2 = {term})"], setup)
            self.assertEqual(support.parse(found), support.parse(f"{term} >= 0"))
            for context in "reals", "integers", "complex":
                for call in "rlqe ex(x, {} = -2)", "rlqe all(x, {} <> 2)", "rlsolve({} = 2)":
                    support.error(context, f"{setup} {call.format(term)};")

    def test_a_free_value_of_sin_proves_nothing(self):
        for call in "rlequiv(sin a > 2, false)", "rlcore {sin a > 2}":
            self.assertIn("cannot be decided", support.error("reals", f"{call};"))
        self.assertIn("over the reals", support.error("integers", "rlqe(0 < sin a < 1);"))
        self.assertIn("cannot be drawn", support.error("reals", "rlplot(sin x > 0, x = 0 .. 1);"))

    def test_a_transcendental_number_is_never_a_variable(self):
        for call in "rlex(exp 1 < 0)", "rlsolve(sin(1/2) = 1)", "rlopt({x >= log 2}, x)":
            self.assertIn("not known exactly", support.error("reals", f"{call};"))


class SumsAndParts(unittest.TestCase):
    def test_sums_and_integrals(self):
        rng = support.seeded("sums")
        for _ in range(support.scaled(10)):
            p = " + ".join(f"({rng.randint(-5, 5)})*y^{k % 2}*x^{k}/3" for k in range(8))
            statements = [f"sum({p}, x, a, b)", f"df(int({p}, x), x) - ({p})", f"int({p}, x, b, b)"]
            closed, *zeros = support.values("", statements)
            self.assertEqual(zeros, ["0", "0"])
            for a, b in (-3, 4), (2, 2), (5, 4):
                total = sum(support.evaluate(p, {"x": k, "y": 7}) for k in range(a, b + 1))
                self.assertEqual(support.evaluate(closed, {"a": a, "b": b, "y": 7}), total)

    def test_complex_parts(self):
        rng = support.seeded("parts")
        atoms = ("x", "y", "i", "(1 + 2*i)", "sqrt(2)", "exp(i*x)", "exp(y - i)")
        terms = [expression(rng, 2, atoms=atoms) for _ in range(support.scaled(40))]
        calls = [f"{f}({t})" for t in terms for f in ("repart", "impart", "conj")]
        found = iter(support.values("reals", calls))
        point = {"x": 0.7, "y": -1.3}
        for z in (value(term, point) for term in terms):
            for wanted in z.real, z.imag, z.conjugate():
                self.assertAlmostEqual(value(next(found), point), wanted)

    def test_a_variable_is_not_taken_as_real_without_reason(self):
        statements = ["impart z", "sub(z = 2i, conj z)", "<< realvalued z; impart z >>"]
        self.assertEqual(support.values("complex", statements), ["impart(z)", "- 2*i", "0"])

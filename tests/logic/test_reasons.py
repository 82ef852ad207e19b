"""Cores and interpolants, at the prompt and in SMT-LIB, judged by z3."""

import unittest

import support
from support import error, free_variables, parse, show, values

CONTEXTS = ("pasf", "Int", (2, 3)), ("ofsf", "Real", ())


def conjunction(formulas):
    return " and ".join(["true", *(f"({f})" for f in formulas)])


def unsatisfiable(formulas, sort):
    return support.valid([parse(f"not({f})") for f in formulas], sort)


def responses(script):
    return support.run(script, "--smt2").stdout.splitlines()


class Examples(unittest.TestCase):
    def test_cores(self):
        for context, arguments, core in (
            ("ofsf", "{x > 2, y > 0, x < y, z = x + y, y < 1}", "{x > 2, x < y, y < 1}"),
            ("ofsf", "x > 0 and z = 1 and y > 0 and x*y < 0", "{x > 0, y > 0, x*y < 0}"),
            ("ofsf", "{x > 0, ex(u, u^2 = -y), x > 0}, {y > 1}", "{ex(u, u^2 = -y)}"),
            ("ofsf", "{x > 0, false}", "{false}"),
            ("pasf", "{x > 0, 2x = y, y = 2z + 1, x*z = 5}", "{2x = y, y = 2z + 1}"),
            ("acfsf", "{x^2 = 1, x = y, z = 3, y = 2}", "{x^2 = 1, x = y, y = 2}"),
            ("ibalp", "{p, p impl q, r, not q}", "{p = 1, p impl q, not q}"),
            ("dlo", "{a < b, b < c, d < a, c < a}", "{a < b, b < c, c < a}"),
            ("discrete", "{a < b, c < a, b < s(a)}", "{a < b, b < s(a)}"),
            ("talp, {o, 0}, {s, 1}", "{x = s(y), z = o, y = s(x)}", "{x = s(y), y = s(x)}"),
        ):
            same = f"if rlcore({arguments}) = {core} then same else rlcore({arguments})"
            self.assertEqual(values(context, [same]), ["same"])

    def test_interpolants(self):
        for context, f, g, wanted in (
            ("pasf", "y = 2x and x > 0", "y = 2z + 1", "cong(y, 0, 2)"),
            ("ofsf", "x <= 0 and y <= 0", "x + y > 0", "x + y <= 0"),
            ("ofsf", "{z + x >= 0, z - x >= 0}", "{z + y <= -1, z - y <= -1}", "z >= 0"),
            ("ofsf", "{z >= x + y, z >= -x - y}", "{z < x - y, z < y - x}", "z >= 0"),
            ("ofsf", "false", "x > 0", "false"),
            ("acfsf", "x = a^2 and y = a^3", "x = 1 and y = 2", "x^3 = y^2"),
            ("ibalp", "p and (p impl q) and s", "not q and r", "q"),
            ("dlo", "a < u < b and c < d", "b < c and d < a", "a < b and c < d"),
            ("discrete", "a < u < b", "b <= s(a)", "s(a) < b"),
            ("talp, {o, 0}, {s, 1}", "x = o and y = s(u) and u = x", "x = y", "x <> y"),
        ):
            question = f"rlequiv(rlinterpolant({f}, {g}), {wanted})"
            self.assertEqual(values(context, [question]), ["true"], (f, g))

    def test_errors_say_why(self):
        for statement, words in (
            ("rlcore({x > 0}, {x = 1})", "have a solution, such as {x = 1}"),
            ("rlcore({x > 0}, {x^2 + y^2 < 1, x*y > 1})", "the assumptions contradict"),
            ("rlcore({log(2) > 1})", "not known exactly"),
            ("rlcore({x > 0, 1})", "expected a formula, not 1"),
            ("rlinterpolant(x >= 2, x <= 2)", "a common solution, such as {x = 2}"),
        ):
            self.assertIn(words, error("ofsf", f"{statement};"))

    def test_smtlib(self):
        lines = responses(
            """(set-option :produce-unsat-cores true)(declare-const x Int)(declare-const y Int)
            (declare-const p Bool)(declare-const q Bool)(get-unsat-core)
            (assert (! (> x 2) :named |a 1|))(assert (! (> y 0) :named b))(assert (=> p (< y 0)))
            (check-sat-assuming (q p (not b)))(get-unsat-assumptions)
            (check-sat-assuming (q p))(get-unsat-assumptions)(get-unsat-core)
            (push 1)(assert (! (= (div x 3) 0) :named c))(check-sat)(get-unsat-core)
            (get-unsat-assumptions)(pop 1)(check-sat)(get-unsat-core)
            (get-interpolant (and p (= x (* 2 y))) (= (mod x 2) 1))
            (get-interpolant I (or (> x 1) q))(get-interpolant I q)"""
        )
        self.assertEqual(
            [line[:6] if line.startswith("(error") else line for line in lines],
            ["(error", "unsat", "(p)", "unsat", "(p)", "(b p)", "unsat", "(|a 1| c)", "()", "sat"]
            + ["(error", "(= (mod x 2) 0)", "(define-fun I () Bool (>= x 3))", "(error"],
        )


@support.needs("z3")
class AgainstZ3(unittest.TestCase):
    def draw(self, context, sort, moduli, make):
        """Some of make's lists of formulas whose conjunction has no solution."""
        generator = support.Generator(support.seeded(f"reasons {context}"), moduli=moduli)
        drawn = [make(generator) for _ in range(support.scaled(20))]
        verdicts = unsatisfiable(map(conjunction, drawn), sort)
        kept = [formulas for formulas, verdict in zip(drawn, verdicts) if verdict]
        self.assertGreater(len(kept), len(drawn) // 10)
        return kept

    def test_cores_are_minimal(self):
        def make(generator):
            return [generator.formula("abc", "x" if i % 5 == 0 else "", 2) for i in range(1, 14)]

        for context, sort, moduli in CONTEXTS:
            lists = self.draw(context, sort, moduli, make)
            cores = values(context, (f"rlcore({{{', '.join(fs)}}})" for fs in lists))
            given = values(context, (f"{{{', '.join(fs)}}}" for fs in lists))
            wholes, parts = [], []
            for core, constraints in zip(cores, given):
                members = parse(core)[1:]
                self.assertLessEqual(set(members), set(parse(constraints)[1:]))
                members = list(map(show, members))
                wholes.append(conjunction(members))
                parts += [conjunction(members[:i] + members[i + 1 :]) for i in range(len(members))]
            self.assertNotIn(False, unsatisfiable(wholes, sort))
            self.assertNotIn(True, unsatisfiable(parts, sort))

    def test_interpolants_separate(self):
        def make(generator):
            return [
                conjunction(generator.formula(f"ab{own}", "", 2) for _ in range(7)) for own in "uv"
            ]

        for context, sort, moduli in CONTEXTS:
            pairs = self.draw(context, sort, moduli, make)
            found = values(context, (f"rlinterpolant({f}, {g})" for f, g in pairs))
            claims = []
            for (f, g), between in zip(pairs, found):
                self.assertLessEqual(free_variables(parse(between)), {"a", "b"})
                claims += [f"({f}) and not({between})", f"({g}) and ({between})"]
            verdicts = unsatisfiable(claims, sort)
            self.assertEqual([c for c, v in zip(claims, verdicts) if v is False], [])
            self.assertLess(verdicts.count(None), len(verdicts) // 2)

    def test_named_cores(self):
        def make(generator):
            return [generator.formula("abc", "", 2) for _ in range(13)]

        for context, sort, moduli in CONTEXTS:
            declared = "".join(f"(declare-const {x} {sort})" for x in "abc")
            lists = [
                [support.smt(f, sort) for f in fs] for fs in self.draw(context, sort, moduli, make)
            ]
            lines = responses(
                "".join(
                    f"(reset){declared}"
                    + "".join(f"(assert (! {f} :named n{i}))" for i, f in enumerate(fs))
                    + "(check-sat)(get-unsat-core)"
                    for fs in lists
                )
            )
            cores = [
                declared + "".join(f"(assert {fs[int(name[1:])]})" for name in core[1:-1].split())
                for fs, core in zip(lists, lines[1::2], strict=True)
            ]
            self.assertEqual(set(support.z3(cores)), {False})

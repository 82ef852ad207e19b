"""rlopt with lists of objectives and convex costs, and SMT-LIB's objectives, judged by z3."""

import itertools
import math
import re
import unittest
from fractions import Fraction

import support
from support import bindings, parse, show, values


def responses(script):
    return support.run(script, "--smt2").stdout.splitlines()


def rows(printed):
    """(condition, minimum, point) of each case."""
    return [(row[1], row[2], bindings(row[3])) for row in parse(printed)[1:]]


def is_less(costs, minima):
    """That the costs come lexicographically before the minima."""
    head = f"{costs[0]} < {show(minima[0])}"
    if len(minima) == 1:
        return head
    return f"{head} or ({costs[0]} = {show(minima[0])} and ({is_less(costs[1:], minima[1:])}))"


def approximate(t, point):
    """The value of a term with square roots."""
    if not isinstance(t, tuple):
        return float(point.get(t, t))
    parts = [approximate(part, point) for part in t[1:]]
    if t[0] == "sqrt":
        return math.sqrt(round(parts[0], 12))
    return float(support.evaluate((t[0], *map(Fraction, parts)), {}))


class Examples(unittest.TestCase):
    def assert_cases(self, arguments, wanted):
        found, wanted = values("ofsf", [f"rlopt({arguments})", wanted])
        self.assertCountEqual(parse(found)[1:], parse(wanted)[1:])

    def test_values_are_simplified_under_their_conditions(self):
        self.assert_cases(
            "{u <= 1, v <= 1}, u^2 + v^2 + x*u + y*v, {x, y}",
            """{{x >= -2 and y >= -2, -(x^2 + y^2)/4, {u = -x/2, v = -y/2}},
                {x <= -2 and y >= -2, x + 1 - y^2/4, {u = 1, v = -y/2}},
                {x >= -2 and y <= -2, y + 1 - x^2/4, {u = -x/2, v = 1}},
                {x <= -2 and y <= -2, x + y + 2, {u = 1, v = 1}}}""",
        )
        (disc,) = values("ofsf", ["rlopt({u^2 + v^2 <= 1}, x*u + v, {x})"])
        self.assertEqual(len(rows(disc)), 1)
        self.assertEqual(set(re.findall(r"sqrt\((.*?)\)", disc)), {"x**2 + 1"})

    def test_regions_are_plain(self):
        for constraints in "{u >= 0, v >= 0}", "min(u, v)^3 >= 0":
            question = f"rlopt({constraints}, u^2 + u*v + v^2 + x*u + y*v, {{x, y}})"
            found, quadrant = values("ofsf", [question, "x >= 0 and y >= 0"])
            self.assertIn((parse(quadrant), 0, {"u": 0, "v": 0}), rows(found))

    def test_lists_of_objectives(self):
        for context, arguments, wanted in (
            ("pasf", "{x >= 0, 2y >= x + 1}, {x, y/2}", "{{0, 1/2}, {{x = 0, y = 1}}}"),
            ("pasf", "{x >= 0, y <= x}, {x, y}", "{{0, -infinity}, {}}"),
            ("pasf", "{2x = 1}, {x, y}", "infeasible"),
            ("rationals", "{x >= 1, y > x}, {x, y, z}", "{{1, 1}, {}}"),
            ("ofsf", "{x^2 = 1}, {x^2, x}", "{{1, -1}, {{x = -1}}}"),
            ("ofsf", "{x >= a}, {x, y}, {a}", "{{true, {a, -infinity}, {}}}"),
        ):
            self.assertEqual(*values(context, [f"rlopt({arguments})", wanted]))
        self.assertIn("is empty", support.error("pasf", "rlopt({x > 0}, {});"))

    def test_smtlib(self):
        for commands, wanted in (
            ("(assert (<= x 1.5))(maximize x)(minimize y)", ["(/ 3.0 2.0)", "(* (- 1) oo)"]),
            ("(assert (<= -2 x))(minimize x)(maximize y)", ["(- 2)", "oo"]),
            ("(assert (< x 2))(maximize x)", ["(+ 2.0 (* (- 1.0) epsilon))"]),
            ("(assert (> x 0))(minimize x)(minimize y)", ["epsilon", "(interval (* (- 1) oo) oo)"]),
            ("(push 1)(minimize y)(pop 1)(minimize (abs x))", ["0"]),
            ("(assert (xor p q))(maximize (+ (ite p 2 0) (ite q 3 0)))", ["3"]),
            ("(assert (<= (* x x) 2))(maximize x)", ["(root-obj (+ (* 1 (^ x 2)) (- 2)) 2)"]),
        ):
            lines = responses(
                "(declare-const x Real)(declare-const y Real)(declare-const p Bool)"
                f"(declare-const q Bool){commands}(check-sat)(get-objectives)"
            )
            self.assertEqual(lines[:2] + lines[-1:], ["sat", "(objectives", ")"])
            for line, value in zip(lines[2:-1], wanted, strict=True):
                self.assertTrue(line.endswith(f" {value})"), line)

    def test_the_model_is_optimal(self):
        self.assertEqual(
            responses(
                """(declare-const x Int)(declare-const y Int)(assert (<= 0 x y 9))
                (maximize (mod y 4))(minimize (- y x))(minimize y)(check-sat)(get-value (x y))
                (check-sat-assuming ((> x 3)))(get-value (x y))(check-sat-assuming ((> x 9)))"""
            ),
            ["sat", "((x 3)", " (y 3))", "sat", "((x 7)", " (y 7))", "unsat"],
        )


class Random(unittest.TestCase):
    def test_integer_optima_by_enumeration(self):
        generator = support.Generator(support.seeded("optima"), moduli=(2, 3), coefficient=9)
        drawn = [
            (generator.matrix("xy", 5), [generator.polynomial("xy") for _ in range(2)])
            for _ in range(support.scaled(40))
        ]
        box = "-5 <= x and x <= 5 and -5 <= y and y <= 5"
        found = values("pasf", (f"rlopt({{{box}, {f}}}, {{{', '.join(c)}}})" for f, c in drawn))
        points = [dict(zip("xy", p)) for p in itertools.product(range(-5, 6), repeat=2)]
        for (f, costs), answer in zip(drawn, map(parse, found)):
            f, costs = parse(f), list(map(parse, costs))

            def cost(point):
                return [support.evaluate(c, point) for c in costs]

            feasible = [p for p in points if support.evaluate(f, p)]
            if not feasible:
                self.assertEqual(answer, "infeasible")
                continue
            point = {x: support.evaluate(v, {}) for x, v in bindings(answer[2][1]).items()}
            self.assertIn(point, feasible)
            self.assertEqual([support.evaluate(m, {}) for m in answer[1][1:]], cost(point))
            self.assertEqual(cost(point), min(map(cost, feasible)))

    def test_cubic_cases_on_a_grid(self):
        rng = support.seeded("cubic")
        for _ in range(support.scaled(8)):
            cost = "({})*u^3 + ({})*u^2 + ({})*u".format(
                rng.randint(0, 1), *rng.choices(("a", "-a", "a - 1", "1", "0"), k=2)
            )
            f = "u^2 <= 4 and " + rng.choice(("u^2 <= a^2", "u^2 <= a", "u >= a", "a*u <= 1"))
            cases = rows(*values("ofsf", [f"rlopt({f}, {cost}, {{a}})"]))
            f, cost = parse(f), parse(cost)
            for a in (Fraction(k, 2) for k in range(-6, 9)):
                grid = [{"a": a, "u": Fraction(k, 4)} for k in range(-8, 9)]
                costs = [support.evaluate(cost, p) for p in grid if support.evaluate(f, p)]
                here = [case for case in cases if support.evaluate(case[0], {"a": a})]
                self.assertEqual({least != "infeasible" for _, least, _ in here}, {bool(costs)})
                for _, least, point in here if costs else ():
                    if "root" in show(point["u"]):
                        continue
                    least, u = approximate(least, {"a": a}), approximate(point["u"], {"a": a})
                    near = [{"a": a, "u": Fraction(u + step)} for step in (-1e-9, 0, 1e-9)]
                    self.assertTrue(any(support.evaluate(f, p) for p in near))
                    self.assertAlmostEqual(float(support.evaluate(cost, near[1])), least)
                    self.assertLessEqual(least, min(costs) + 1e-9)

    def check_cases(self, context, sort, problems):
        """In the variables x and y, with the parameter a. Each is bounded and closed."""
        found = values(context, (f"rlopt({f}, {{{', '.join(c)}}}, {{a}})" for f, c in problems))
        claims = []
        for (f, costs), cases in zip(problems, map(rows, found)):
            claims.append(" or ".join(f"({show(case[0])})" for case in cases))
            for condition, minima, point in cases:
                if minima == "infeasible":
                    claims.append(f"({show(condition)}) impl not({f})")
                    continue
                reached = " and ".join(f"{c} = {show(m)}" for c, m in zip(costs, minima[1:]))
                at_point = show(support.substitute(parse(f"({f}) and {reached}"), point))
                claims.append(f"({show(condition)}) impl ({at_point})")
                better = is_less(costs, minima[1:])
                claims.append(f"not(({show(condition)}) and ({f}) and ({better}))")
        verdicts = support.valid(map(parse, claims), sort, seconds=2)
        self.assertEqual([c for c, verdict in zip(claims, verdicts) if verdict is False], [])
        self.assertLess(verdicts.count(None), len(verdicts) // 4)

    @support.needs("z3")
    def test_lexicographic_cases(self):
        for context, sort in ("pasf", "Int"), ("ofsf", "Real"):
            generator = support.Generator(
                support.seeded(f"cases {context}"), ("<=", ">=", "="), connectives=("and", "or")
            )
            problems = [
                (
                    f"0 <= x and x <= 9 and 0 <= y and y <= a and ({generator.matrix('xya', 3)})",
                    [generator.polynomial("xy") for _ in range(2)],
                )
                for _ in range(support.scaled(10))
            ]
            self.check_cases(context, sort, problems)

    @support.needs("z3")
    def test_quadratic_cases(self):
        generator = support.Generator(support.seeded("convex"), ("<=", ">="), connectives=("and",))
        problems = [
            (
                f"-4 <= x and x <= 4 and -4 <= y and y <= 4 and {generator.matrix('xya', 2)}",
                [f"({generator.polynomial('xya')})^2 + {generator.rng.randint(0, 1)}*y^2 + a*x"],
            )
            for _ in range(support.scaled(8))
        ]
        self.check_cases("ofsf", "Real", problems)

    @support.needs("z3")
    def test_smtlib_optima_without_a_box(self):
        """Nothing is below a minimum, and far below is something where there is none."""
        for sort, moduli in ("Int", (2, 3)), ("Real", ()):
            generator = support.Generator(support.seeded(f"objectives {sort}"), moduli=moduli)
            declared = "".join(f"(declare-const {x} {sort})" for x in "xy")
            questions = []
            for _ in range(support.scaled(25)):
                f = " and ".join(f"({generator.matrix('xy', n)})" for n in (1, 1, 1, 3))
                script = f"{declared}(assert {support.smt(f, sort)})"
                cost = f"(define-fun c () {sort} {support.smt(generator.polynomial('xy'), sort)})"
                lines = responses(f"{script}{cost}(minimize c)(check-sat)(get-objectives)")
                least = lines[2][4:-1] if lines[0] == "sat" else None
                script += f"{cost}(define-fun epsilon () Real 0.00001)(define-fun oo () Int 99999)"
                if least is None:
                    questions.append((script, False))
                    continue
                questions.append((f"{script}(assert (<= c {least}))", True))
                if "oo" not in least:
                    below = f"(<= (+ c epsilon) {least})"
                    questions.append((f"{script}(assert {below})", False))
            verdicts = support.z3(question for question, _ in questions)
            self.assertEqual([q for q, v in zip(questions, verdicts) if v != q[1]], [])

"""rlreduce in the orders and over the reals: its shape, and its meaning by z3 and by evaluation.

The evaluation uses 150 digits, so that its points can lie on the boundaries between the cases.
"""

import decimal
import itertools
import json
import unittest
from decimal import Decimal
from fractions import Fraction

from support import (Generator, Undefined, bindings, equivalent, error, evaluate, free_variables,
                     has_call, needs, parse, run, scaled, seeded, substitute, subtrees, valid,
                     values)
from support.evaluate import ATOMS
from support.parse import RELATIONS

decimal.getcontext().prec = 150
ZERO, TINY = Decimal(0), Decimal(10) ** -45


def snap(x):
    return ZERO if abs(x) < TINY else x


def horner(p, x):
    total = ZERO
    for c in reversed(p):
        total = total * x + c
    return total


def real_roots(p):
    """The distinct roots, in order, of a list of ascending coefficients."""
    while p and not snap(p[-1]):
        p = p[:-1]
    if len(p) < 3:
        return [-p[0] / p[1]] if len(p) == 2 else []
    slope = [i * c for i, c in enumerate(p)][1:]
    far = 2 + max(abs(c / p[-1]) for c in p)
    ends, roots = [-far, *real_roots(slope), far], []
    for low, high in zip(ends, ends[1:]):
        if not snap(horner(p, low)):
            roots.append(low)
        elif snap(horner(p, high)) and horner(p, low) * horner(p, high) < 0:
            rises = horner(p, low) < 0
            for _ in range(90):
                middle = (low + high) / 2
                low, high = (middle, high) if (horner(p, middle) < 0) == rises else (low, middle)
            for _ in range(5):
                low -= horner(p, low) / horner(slope, low)
            roots.append(low)
    return roots


def coefficients(t, x, point):
    if x not in free_variables(t) if isinstance(t, tuple) else t != x:
        return [number(t, point)]
    if t == x:
        return [ZERO, Decimal(1)]
    if t[0] == "neg":
        return [-c for c in coefficients(t[1], x, point)]
    if t[0] == "^":
        return coefficients(("*", t[1], ("^", t[1], t[2] - 1)) if t[2] > 1 else t[1], x, point)
    if t[0] not in "+-*":
        raise Undefined
    a, b = coefficients(t[1], x, point), coefficients(t[2], x, point)
    if t[0] == "*":
        return [sum(c * b[k - i] for i, c in enumerate(a) if 0 <= k - i < len(b))
                for k in range(len(a) + len(b) - 1)]
    return [c + d if t[0] == "+" else c - d for c, d in itertools.zip_longest(a, b, fillvalue=ZERO)]


def number(t, point):
    if isinstance(t, Fraction):
        return Decimal(t.numerator) / t.denominator
    if isinstance(t, str):
        return point[t]
    if t[0] in ("root", "realroot"):
        roots, mark = real_roots(coefficients(t[1], "t_", point)), number(t[2], point)
        if t[0] == "root":
            return min(roots, key=lambda root: abs(root - mark))
        return roots[int(mark) - (mark > 0)] if abs(mark) <= len(roots) else ZERO
    a, b = number(t[1], point), number(t[-1], point) if len(t) > 2 else None
    if t[0] == "/" and not snap(b) or t[0] == "sqrt" and snap(a) < 0:
        raise Undefined
    return {"+": lambda: a + b, "-": lambda: a - b, "*": lambda: a * b, "/": lambda: a / b,
            "^": lambda: a ** int(b), "neg": lambda: -a, "sqrt": lambda: snap(a).sqrt()}[t[0]]()


def holds(f, point):
    if isinstance(f, bool):
        return f
    if f[0] in ("and", "or"):
        return (all if f[0] == "and" else any)(holds(part, point) for part in f[1:])
    try:
        return ATOMS[f[0]](snap(number(f[1], point) - number(f[2], point)), 0)
    except Undefined:
        return False


def atoms(f):
    return [t for t in subtrees(f) if t[0] in RELATIONS]


def draw_point(rng, names, formulas):
    """Each coordinate is a small number, or lies on or near a boundary of one of the formulas."""
    point, edges = {}, [atom for f in formulas for atom in atoms(f)]
    for x in names:
        point[x] = Decimal(rng.randint(-6, 6)) / rng.choice((1, 2, 2, 4))
        known = [e for e in edges if x in free_variables(e) <= {*point, "t_"}]
        if known and rng.random() < 0.75:
            _, left, right = rng.choice(known)
            try:
                roots = real_roots(coefficients(("-", left, right), x, point))
            except Undefined:
                continue
            point[x] = rng.choice(roots or [ZERO]) + rng.choice((0, 0, 0, 1, -1)) / Decimal(64)
    return point


class SolvedForms(unittest.TestCase):
    def assert_solved(self, result, unknowns):
        for _, left, right in atoms(result):
            present = [x for x in unknowns if x in free_variables(("-", left, right))]
            if present:
                self.assertEqual(left, present[-1], result)
                self.assertNotIn(left, free_variables(("neg", right)), result)

    def check_by_evaluation(self, rng, problems, points=40):
        """Takes triples of a formula without quantifiers, its unknowns and an assumption."""
        calls = [f"rlreduce({f}, {{{', '.join(xs)}}}, {given})" for f, xs, given in problems]
        for (f, unknowns, given), call, text in zip(problems, calls, values("ofsf", calls)):
            f, given, result = parse(f), parse(given), parse(text)
            with self.subTest(call):
                self.assert_solved(result, unknowns)
                parameters = sorted(free_variables(("and", f, given)) - set(unknowns))
                for _ in range(points):
                    rng.shuffle(parameters)
                    point = draw_point(rng, [*parameters, *unknowns], [f, result])
                    if holds(given, point):
                        self.assertEqual(holds(result, point), holds(f, point), (text, point))

    def test_random_polynomials(self):
        rng, problems = seeded("solved polynomials"), []
        shapes = [("", "x", 5, 3), ("a", "x", 3, 3), ("", "xy", 3, 2), ("", "yx", 2, 4),
                  ("ab", "x", 2, 3), ("a", "xy", 2, 2), ("", "xyz", 2, 2), ("abc", "x", 3, 1),
                  ("ab", "xy", 2, 2)]
        for _ in range(scaled(6)):
            for parameters, unknowns, degree, size in shapes:
                draw = Generator(rng, degree=degree, coefficient=2, constant=rng.choice((0, 2)),
                                 connectives=("and", "and", "or"))
                given = "true"
                if parameters and rng.random() < 0.3:
                    given = f"{parameters[0]} {rng.choice(RELATIONS)} {rng.choice(['0', '1', 'd'])}"
                problems.append((draw.matrix([*parameters, *unknowns], size), unknowns, given))
        self.check_by_evaluation(rng, problems)

    def test_quantified_polynomials(self):
        rng = seeded("solved after elimination")
        draw = Generator(rng, degree=2, coefficient=2, constant=2, connectives=("and", "or"))
        formulas = [draw.formula(["a", "x"], ["z"], 3) for _ in range(scaled(12))]
        plain = values("ofsf", [f"rlqe({f})" for f in formulas])
        for f, text in zip(plain, values("ofsf", [f"rlreduce({f}, {{x}})" for f in formulas])):
            f, result = parse(f), parse(text)
            self.assert_solved(result, "x")
            for point in (draw_point(rng, "ax", [f, result]) for _ in range(30)):
                self.assertEqual(holds(result, point), holds(f, point), (text, point))

    def test_vanishing_coefficients(self):
        formulas = ["a*x^2 + b*x + c > 0", "a*x^3 + b*x + c <= 0", "x^3 + a*x + b = 0",
                    "a*x + b*y = 1 and b*x + a*y = c", "(a*x + b)^2 + y^2 < a^2",
                    "a*x + b < y^2 and y^2 < b*x - a", "x^2*a - b^2 = y^2", "a*y^2 + x*y + b = 0",
                    "y^2 + (a*x - b)*y + a^2 + b^2 = 0", "a*b*x > a + b and x^2 <> 2"]
        self.check_by_evaluation(seeded("degenerate"), [(f, "xy", "true") for f in formulas], 100)

    def test_a_bound_where_a_projection_factor_vanishes(self):
        """At a = b = 0 the discriminant is 0 for all x, yet the roots meet only at x = 0."""
        f = "y^3 - x*y^2 + b*y + a > 0"
        result = parse(values("ofsf", [f"rlreduce({f}, {{a, b, x, y}})"])[0])
        for numbers in itertools.product((0,), (-1, 0), (-2, 0, 2), range(-3, 4)):
            point = dict(zip("abxy", map(Decimal, numbers)))
            self.assertEqual(holds(result, point), holds(parse(f), point), point)

    def test_systems_of_equations(self):
        rng, problems = seeded("solved systems"), []

        def row(entries):
            return f"{' + '.join(f'({rng.choice(entries)})*{x}' for x in 'xyz1')} = 0"

        draw = Generator(rng, degree=2, coefficient=2, constant=1, connectives=("and", "or"))
        for _ in range(scaled(6)):
            rows = [row(["a", "b", "a - 1", 0, 0, 1, 1, -2]) for _ in range(rng.randint(2, 4))]
            rows += [f"x {rng.choice(RELATIONS)} y"] * rng.randint(0, 1)
            problems.append((" and ".join(rows), "xyz", "true"))
            rows = [f"{x}^2 = {draw.polynomial(['x', 'y', 'z'])}" for x in "xyz"]
            problems.append((" and ".join(rows), "xyz", "true"))
            conditions = Generator(rng, connectives=("and",)).matrix(["a", "b", "c"], 3)
            problems.append((f"{conditions} and ({draw.matrix(['a', 'x'], 2)})", "x", "true"))
        self.check_by_evaluation(rng, problems)

    def test_rlsolve_in_the_orders(self):
        self.assertEqual(values("dlo, first, last", ["rlsolve(x = 0 or all(z, z <= x))",
                                                     "rlsolve(x < 0)"]),
                         ["{{x = 0},{x = 1}}", "{}"])
        for context, f in ("dlo", "x < y"), ("discrete", "s(x) < y"), ("dlo, first", "x <= y"):
            self.assertRegex(error(context, f"rlsolve({f});"), "infinitely many.*rlreduce")
            points = parse(values(context, [f"rlsolve({f}, {{x, y}}, 20)"])[0])[1:]
            self.assertEqual(len(set(points)), 20)
            for point in points:
                self.assertTrue(evaluate(substitute(parse(f), bindings(point))))

    @needs("z3")
    def test_linear_formulas_and_orders(self):
        rng = seeded("solved linear formulas")

        class Orders(Generator):
            ends, successors = (), 0

            def atom(self, names):
                def side():
                    count = self.rng.randint(0, self.successors)
                    return "s(" * count + self.rng.choice([*names, *self.ends]) + ")" * count

                return f"{side()} {self.rng.choice(RELATIONS)} {side()}"

        ends, steps = Orders(rng), Orders(rng)
        ends.ends, steps.successors = ("0", "1"), 2
        for context, draw, sort, within in (
                ("rationals", Generator(rng), "Real", "true"),
                ("ofsf", Generator(rng), "Real", "true"),
                ("dlo", Orders(rng), "Real", "true"), ("discrete", steps, "Int", "true"),
                ("dlo, first, last", ends, "Real", "(<= 0 {0} 1)")):
            formulas = [draw.formula(["a", "b", "x", "y"], ["z"] * (i % 3 == 0), rng.randint(2, 6))
                        for i in range(scaled(15))]
            results = values(context, [f"rlreduce({f}, {{x, y}})" for f in formulas])
            verdicts = equivalent(zip(formulas, results), sort, within)
            self.assertEqual([f for f, v in zip(formulas, verdicts) if v is False], [], context)
            self.assertGreater(verdicts.count(True), 0.8 * len(formulas))
            for result in results if context != "discrete" else ():
                self.assert_solved(parse(result), "xy")
            claims = [f"rlequiv({f}, {result})" for f, result in zip(formulas, results)]
            self.assertEqual(set(values(context, claims)), {"true"})

    @needs("z3")
    def test_each_value_of_the_first_unknown_has_a_solution(self):
        rng = seeded("solved projections")
        draw = Generator(rng, relations=("<", "<=", ">="), connectives=("and",))
        results = values("rationals", [f"rlreduce({draw.matrix(['x', 'y'], 5)}, {{x, y}})"
                                       for _ in range(scaled(15))])

        def without_y(f):
            if isinstance(f, tuple) and f[0] in ("and", "or"):
                return (f[0], *map(without_y, f[1:]))
            return isinstance(f, tuple) and f[1] == "y" or f

        claims = [("impl", without_y(parse(f)), ("ex", "y", parse(f))) for f in results]
        self.assertEqual(set(valid(claims, "Real")), {True})

    def test_many_linear_variables_need_no_cells(self):
        names = [f"x{i}" for i in range(10, 30)]
        simplex = " and ".join([*(f"{x} >= 0" for x in names), f"{' + '.join(names)} <= 1"])
        done = run(f"rlset ofsf$ off nat$ on rlverbose$ rlreduce({simplex});")
        self.assertNotIn("cells", done.stderr)
        result = parse(done.stdout.split("$")[0])
        self.assert_solved(result, names)
        self.assertFalse(has_call(result, "or"))
        self.assertEqual(len(atoms(result)), 40)

    def test_a_result_is_input(self):
        formulas = ["x^2 + y^2 <= 1", "a*x > 1", "x^3 < 2", "x^3 + a*x = 1", "x*y > a and y < 2"]
        results = values("ofsf", [f"rlreduce({f}, {{x, y}})" for f in formulas])
        claims = [f"rlequiv({f}, {g})" for f, typed in zip(formulas, results)
                  for g in (typed, f"rlreduce({f}, {{x, y}})")]
        self.assertEqual(set(values("ofsf", claims)), {"true"})

    def test_json_is_solved(self):
        done = run("rlset ofsf$ rlreduce(2*x + a > y, {x});", "--json")
        tree = json.loads(done.stdout.splitlines()[-1])["tree"]
        self.assertEqual((tree["op"], tree["args"][1]["op"]), (">", "/"))

    def test_errors(self):
        for context, call, words in (("ofsf", "x > 0, {x, x}", "x is listed twice"),
                                     ("ofsf", "f(x) > 0, {x}", "for x inside f(x)"),
                                     ("ofsf", "x > a, {x}, {a > 0, a < 0}", "contradict"),
                                     ("talp, {c, 0}", "x = y", "no solved forms")):
            self.assertIn(words, error(context, f"rlreduce({call});"))

"""Integer elimination with numeric coefficients, against brute force, z3 and the other engine."""

import itertools
import math
import random
import unittest

import support
from bench import integers
from support import Generator, evaluate, has_call, parse, scaled, seeded, values

GRID = [{"a": a, "b": b} for a in range(-5, 6) for b in range(-5, 6)]
BOX = range(-4, 5)
QUANTIFIERS = ("ex", "all", "bex", "ball")


def generator(name, **options):
    return Generator(seeded(name), **{"coefficient": 5, "moduli": (2, 3, 4, 6, 11), **options})


def boxed(draw, bound, atoms):
    """A formula in a and b whose quantifiers range over BOX."""
    f = draw.matrix(["a", "b", *bound, *bound], atoms)
    for x in bound:
        f = draw.rng.choice(
            (
                f"ex({x}, -4 <= {x} <= 4 and ({f}))",
                f"all({x}, (-4 <= {x} <= 4) impl ({f}))",
                f"bex({x}, -4 <= {x} <= 4, {f})",
            )
        )
    return f


def rows(text):
    """The rows of rlqea as (condition, {name: term})."""
    return [
        (row[1], {equation[1]: equation[2] for equation in row[-1][1:]}) for row in parse(text)[1:]
    ]


class Elimination(unittest.TestCase):
    def check_on_grid(self, formulas, results, where=lambda point: True):
        for f, result in zip(formulas, results):
            self.assertFalse(has_call(result, *QUANTIFIERS), result)
            for point in filter(where, GRID):
                self.assertEqual(
                    evaluate(result, point),
                    evaluate(f, point, BOX, range(-5, 6)),
                    f"{f} gave {result}, at {point}",
                )

    def test_agrees_with_brute_force(self):
        draw = generator("brute force")
        formulas = [boxed(draw, ["x", "y"][: 1 + i % 2], 2 + i % 4) for i in range(scaled(24))]
        results = values("pasf", (f"rlqe {f}" for f in formulas))
        self.assertFalse([r for r in results if has_call(r, "div", "mod")])
        self.check_on_grid(formulas, results)

    def test_div_and_mod_in_results(self):
        draw = generator("rldivmod", relations=("<", ">=", "<="), connectives=("and",))
        formulas = [boxed(draw, ["x"], 3) for _ in range(scaled(16))]
        self.check_on_grid(
            formulas, values("pasf", (f"rlqe {f}" for f in formulas), "on rldivmod$")
        )

    def test_is_right_under_an_assumption(self):
        draw = generator("assume")
        formulas = [boxed(draw, ["x"], 4) for _ in range(scaled(12))]
        results = values("pasf", (f"rlqe({f}, {{a > b, cong(b, 0, 2)}})" for f in formulas))
        self.check_on_grid(formulas, results, lambda p: p["a"] > p["b"] and p["b"] % 2 == 0)

    @support.needs("z3")
    def test_agrees_with_z3_and_the_other_engine(self):
        draw = generator("z3", coefficient=3, moduli=(2, 3))
        formulas = [draw.formula(["a", "b"], ["x", "y"][: 1 + i % 2], 4) for i in range(scaled(30))]
        ours = values("pasf", (f"rlqe({f})" for f in formulas))
        theirs = values("pasf", (f"rlqe({f}, method = thesis)" for f in formulas))
        verdicts = support.equivalent(
            [*zip(ours, formulas), *zip(ours, theirs)], "Int", seconds=0.1
        )
        self.assertEqual([f for f, ok in zip(formulas * 2, verdicts) if ok is False], [])
        self.assertGreater(verdicts.count(True), len(formulas))

    def test_products_of_free_variables_are_parameters(self):
        formulas = [
            "ex(x, -4 <= x <= 4 and a*b < 3*x and 2*x < a^2 + b)",
            "all(x, (-4 <= x <= 4) impl (2*x <> a*b or x > b))",
        ]
        self.check_on_grid(formulas, values("pasf", (f"rlqe {f}" for f in formulas)))

    def test_frobenius_numbers(self):
        purses = [(3, 5), (14, 25), (101, 103), (6, 9, 20), (7, 10, 12)]
        for coins, result in zip(
            purses, values("pasf", (f"rlqe({integers.frobenius(coins)})" for coins in purses))
        ):
            payable = {0}
            for amount in range(coins[0] * coins[1] + coins[-1]):
                if any(amount - coin in payable for coin in coins):
                    payable.add(amount)
            self.assertEqual(result, f"p - {max(set(range(amount)) - payable)} = 0")

    def test_queens_in_any_order(self):
        rng, formulas = seeded("queens"), []
        for count, listed in itertools.product((3, 8), (False, True)):
            head, _, body = integers.queens(count, listed)[:-1].partition("}, ")
            conjuncts = body.split(" and ")
            rng.shuffle(conjuncts)
            formulas.append(f"{head}}}, {' and '.join(conjuncts)})")
        self.assertEqual(
            values("pasf", (f"rlqe {f}" for f in formulas)), ["false", "false", "true", "true"]
        )


class LargeNumbers(unittest.TestCase):
    def test_thirty_digits(self):
        rng = seeded("digits")
        for _ in range(scaled(3)):
            m, n = rng.randrange(10**29, 10**30), rng.randrange(10**29, 10**30)
            done = support.run(
                f"off nat$ rlset pasf$ rlqe ex(x, a <= {m}*x and {n}*x <= b);"
                f"rlqe ex({{x, y}}, a = {6 * m}*x + {6 * n}*y);"
            )
            between, multiple = done.stdout.split("$")[:2]
            self.assertIn("div or mod", done.stderr)
            for k, i, j in itertools.product((-7, 0, 10**31), (-1, 0, 1), (-1, 0, 1)):
                point = {"a": k * m + i, "b": k * n + j}
                self.assertEqual(evaluate(between, point), -(-point["a"] // m) <= point["b"] // n)
            self.assertEqual(multiple.strip(), f"cong(a,0,{6 * math.gcd(m, n)})")

    def test_many_moduli(self):
        primes = [p for p in range(101, 260) if all(p % q for q in range(2, 17))]
        system = " and ".join(f"cong(x, {p // 3}, {p})" for p in primes)
        avoided = " and ".join(f"ncong(x, {r}, 60)" for r in range(59))
        least, other = values(
            "pasf",
            [f"rlqe ex(x, 0 <= x <= b and {system})", f"rlqe ex(x, 0 <= x <= b and {avoided})"],
        )
        product = math.prod(primes)
        x = sum(p // 3 * (product // p) * pow(product // p, -1, p) for p in primes) % product
        self.assertEqual([least, other], [f"b - {x} >= 0", "b - 59 >= 0"])


class Answers(unittest.TestCase):
    def test_witnesses_are_solutions_and_cover_the_result(self):
        draw = generator("witnesses", connectives=("and", "and", "or"))
        bodies = [draw.matrix(["a", "b", "x", "x", "y", "y"], 2 + i % 4) for i in range(scaled(24))]
        printed = values(
            "pasf", (f"{{rlqe ex({{x, y}}, {f}), rlqea ex({{x, y}}, {f})}}" for f in bodies)
        )
        for body, text in zip(bodies, printed):
            _, result, answers = parse(text)
            for point in GRID:
                met = [row for row in answers[1:] if evaluate(row[1], point)]
                self.assertEqual(bool(met), evaluate(result, point), f"{body}: {text} at {point}")
                for row in met:
                    witness = {eq[1]: evaluate(("+", eq[2], 0), point) for eq in row[2][1:]}
                    self.assertTrue(all(v == int(v) for v in witness.values()), text)
                    self.assertTrue(evaluate(body, point | witness), f"{body}: {text} at {point}")

    def test_long_conditions_keep_their_floors(self):
        body = "a <= 300*x <= b and 0 <= y <= 1 and (y = 0 equiv a > 0)"
        done = support.run(f"rlset pasf$ rlqea ex({{x, y}}, {body});")
        self.assertIn("a condition uses div or mod", done.stderr)
        self.assertLess(len(done.stdout), 400)
        for a, b in itertools.product((-301, -300, -1, 0, 1, 299, 300, 600), repeat=2):
            point = {"a": a, "b": b}
            met = [terms for condition, terms in rows(done.stdout) if evaluate(condition, point)]
            self.assertEqual(bool(met), b // 300 * 300 >= a)
            for terms in met:
                witness = {x: evaluate(("+", terms[x], 0), point) for x in "xy"}
                self.assertTrue(evaluate(body, point | witness))

    def test_a_bounded_sentence_lists_its_solutions(self):
        draw = generator("solutions", connectives=("and", "and", "and", "or"))
        bodies = [
            f"-4 <= x <= 4 and -4 <= y <= 4 and ({draw.matrix(['x', 'y'], 4)})"
            for _ in range(scaled(30))
        ]
        for body, text in zip(bodies, values("pasf", (f"rlqea ex({{x, y}}, {f})" for f in bodies))):
            wanted = {(x, y) for x in BOX for y in BOX if evaluate(body, {"x": x, "y": y})}
            found = {
                (evaluate(point["x"]), evaluate(point["y"]))
                for condition, point in rows(text)
                if condition
            }
            self.assertLessEqual(found, wanted, body)
            self.assertEqual(len(found), min(8, len(wanted)), body)


class Optimisation(unittest.TestCase):
    def problems(self, name, count, names):
        draw = generator(name, connectives=("and", "and", "or"))
        return [
            (
                f"-4 <= x <= 4 and -4 <= y <= 4 and ({draw.matrix(names, 3)})",
                f"{draw.rng.randint(-3, 3)}*x + ({draw.rng.randint(-3, 3)})*y",
            )
            for _ in range(scaled(count))
        ]

    def check(self, constraints, objective, point, minimum, equations):
        points = [point | {"x": x, "y": y} for x in BOX for y in BOX]
        costs = [evaluate(objective, p) for p in points if evaluate(constraints, p)]
        if not costs:
            self.assertEqual(minimum, "infeasible")
            return
        at = point | {eq[1]: evaluate(("+", eq[2], 0), point) for eq in equations[1:]}
        self.assertTrue(evaluate(constraints, at), constraints)
        self.assertEqual(
            [evaluate(("+", minimum, 0), point), evaluate(objective, at)],
            [min(costs)] * 2,
            f"{constraints}, {objective}",
        )

    def test_minimum_agrees_with_brute_force(self):
        problems = self.problems("rlopt", 25, ["x", "y"])
        for problem, text in zip(problems, values("pasf", ("rlopt(%s, %s)" % p for p in problems))):
            tree = parse(text)
            self.check(
                *problem, {}, *((tree, ()) if text == "infeasible" else (tree[1], tree[2][1]))
            )

    def test_minimum_by_cases(self):
        problems = self.problems("rlopt by cases", 6, ["a", "x", "y"])
        printed = values("pasf", ("rlopt(%s, %s, {a})" % p for p in problems))
        for (problem, text), a in itertools.product(zip(problems, printed), range(-8, 9)):
            met = [row for row in parse(text)[1:] if evaluate(row[1], {"a": a})]
            self.assertTrue(met, f"{problem}: {text}")
            for row in met:
                self.check(*problem, {"a": a}, row[2], row[3])

    def test_refuses_what_is_not_linear(self):
        self.assertIn("linear", support.error("pasf", "rlopt({x*y >= 3}, x);"))
        self.assertIn("divide by a variable", support.error("pasf", "rlopt({x >= 3}, 1/x);"))


class Shapes(unittest.TestCase):
    def test_sums_of_a_few_items(self):
        rng = seeded("items")
        weights, gains = ([rng.randint(10, 99) for _ in range(5)] for _ in range(2))
        xs = integers.names("x", 5)
        weight, gain = (" + ".join(f"{k}*{x}" for k, x in zip(ks, xs)) for ks in (weights, gains))
        choices = [f"({x} = 0 or {x} = 1)" for x in xs]
        exact, packed = values(
            "pasf",
            [
                f"rlqe {integers.exists(xs, [*choices, f'{weight} = a'])}",
                f"rlqe {integers.exists(xs, [*choices, f'{weight} <= a', f'{gain} >= b'])}",
            ],
        )
        loads = [
            [sum(itertools.compress(ks, taken)) for ks in (weights, gains)]
            for taken in itertools.product((0, 1), repeat=5)
        ]
        for a in range(-1, sum(weights) + 2):
            self.assertEqual(evaluate(exact, {"a": a}), any(w == a for w, _ in loads))
            best = max((g for w, g in loads if w <= a), default=-1000)
            self.assertEqual(
                [evaluate(packed, {"a": a, "b": b}) for b in (best, best + 1)], [a >= 0, False]
            )

    def test_pigeonholes(self):
        def distinct(ranges):
            xs = integers.names("x", len(ranges))
            places = [f"{low} <= {x} <= {high}" for x, (low, high) in zip(xs, ranges)]
            return integers.exists(
                xs, places + [f"{x} <> {y}" for x, y in itertools.combinations(xs, 2)]
            )

        def fit(ranges):
            taken = set()
            for low, high in sorted(ranges, key=lambda ends: ends[1]):
                taken.add(min(set(range(low, high + 1)) - taken, default=None))
            return None not in taken

        rng = seeded("pigeons")
        flocks = [
            [(rng.randint(0, 2), rng.randint(count - 3, count)) for _ in range(count)]
            for count in (rng.randint(5, 13) for _ in range(scaled(20)))
        ]
        self.assertEqual(
            values("pasf", [f"rlqe {distinct(f)}" for f in [*flocks, [(1, "n")] * 15]]),
            [str(fit(flock)).lower() for flock in flocks] + ["n - 15 >= 0"],
        )

    def test_a_sum_between_two_parameters(self):
        f = "ex({x, y}, 0 <= x <= 40 and 0 <= y <= 3 and a <= 7*x + 100*y <= b)"
        (result,) = values("pasf", [f"rlqe {f}"])
        sums = {7 * x + 100 * y for x in range(41) for y in range(4)}
        self.assertLessEqual(support.atom_count(result), 2 * len(sums))
        for a, width in itertools.product(range(-3, 590, 11), (-1, 0, 1, 4)):
            reached = not sums.isdisjoint(range(a, a + width + 1))
            self.assertEqual(evaluate(result, {"a": a, "b": a + width}), reached, (a, width))

    def test_the_shortest_schedule(self):
        rng = seeded("schedule")
        jobs = [(rng.randint(0, 300), rng.randint(1, 99), rng.randint(0, 300)) for _ in range(6)]
        xs = integers.names("x", len(jobs))
        limits = [f"{ready} <= {x} <= z - {run + tail}" for x, (ready, run, tail) in zip(xs, jobs)]
        for (x, first), (y, second) in itertools.combinations(zip(xs, jobs), 2):
            limits.append(f"({x} + {first[1]} <= {y} or {y} + {second[1]} <= {x})")

        def length(order):
            now = end = 0
            for ready, run, tail in order:
                now = max(now, ready) + run
                end = max(end, now + tail)
            return end

        self.assertEqual(
            values("pasf", [f"rlqe {integers.exists(xs, limits)}"]),
            [f"z - {min(map(length, itertools.permutations(jobs)))} >= 0"],
        )

    def test_a_long_chain_of_roundings(self):
        xs = integers.names("x", 25)
        links = [f"2*{x} <= 3*{y}" for x, y in zip(["a", *xs], [*xs, "b"])]
        (result,) = values("pasf", [f"rlqe {integers.exists(xs, links)}"], "on rldivmod$")
        for a in (-(10**9), -7, 0, 5, 10**9 + 1):
            least = a
            for _ in links:
                least = -(-2 * least // 3)
            self.assertEqual(
                [evaluate(result, {"a": a, "b": b}) for b in (least - 1, least)], [False, True]
            )

    def test_projections_with_ragged_edges(self):
        rng, span = seeded("ragged"), range(-6, 7)
        for _ in range(scaled(4)):
            system = [
                [rng.randint(-7, 7) for _ in range(4)] + [rng.randint(5, 30)] for _ in range(5)
            ]
            conjuncts = ["({})*x + ({})*y + ({})*a + ({})*b + {} >= 0".format(*r) for r in system]
            f = integers.exists(["x", "y"], ["-6 <= x <= 6", "-6 <= y <= 6", *conjuncts])
            result, answers = values("pasf", [f"rlqe {f}", f"rlqea {f}"])
            cases = rows(answers)
            for a, b in itertools.product(range(-12, 13), repeat=2):

                def solves(x, y):
                    return all(p * x + q * y + r * a + s * b + t >= 0 for p, q, r, s, t in system)

                point, solvable = {"a": a, "b": b}, any(solves(x, y) for x in span for y in span)
                met = [
                    [evaluate(("+", terms[x], 0), point) for x in "xy"]
                    for condition, terms in cases
                    if evaluate(condition, point)
                ]
                self.assertEqual([evaluate(result, point), bool(met)], [solvable] * 2, f)
                self.assertTrue(all(x in span and y in span and solves(x, y) for x, y in met), f)

    def test_witnesses_in_a_cone_without_a_least_point(self):
        """The seeds are fixed, since few cones need the triangular basis."""
        for seed in (2, 3):
            rng = random.Random(seed)
            body = " and ".join(
                f"{integers.form(rng, ['x', 'y'], 9)} >= {side}" for side in ("a", "b", "a + b")
            )
            [answers] = values("pasf", [f"rlqea ex({{x, y}}, {body})"])
            cases, tree = rows(answers), parse(body)
            for point in GRID:
                met = [terms for condition, terms in cases if evaluate(condition, point)]
                for terms in met:
                    witness = {x: evaluate(("+", terms[x], 0), point) for x in "xy"}
                    self.assertTrue(all(v == int(v) for v in witness.values()), answers)
                    self.assertTrue(evaluate(tree, point | witness), f"{body} at {point}")
                if not met:
                    for x, y in itertools.product(BOX, BOX):
                        self.assertFalse(evaluate(tree, point | {"x": x, "y": y}), body)

    def test_a_point_hidden_in_a_thin_polytope(self):
        """The seeds are fixed, so that slices use up their turn and branching takes over."""
        xs = integers.names("x", 12)
        for seed in (0, 1):
            rng, conjuncts = random.Random(seed), []
            hidden = [rng.randint(-50, 50) for _ in xs]
            for _ in range(2 * len(xs)):
                row = [rng.randint(-9, 9) for _ in xs]
                limit = sum(c * v for c, v in zip(row, hidden)) + rng.randint(0, 27)
                conjuncts.append(" + ".join(f"({c})*{x}" for c, x in zip(row, xs)) + f" <= {limit}")
            body = " and ".join(conjuncts)
            truth, optimum = values(
                "pasf", [f"rlqe {integers.exists(xs, conjuncts)}", f"rlopt({body}, 0)"]
            )
            self.assertEqual(truth, "true")
            point = {eq[1]: evaluate(("+", eq[2], 0), {}) for eq in parse(optimum)[2][1][1:]}
            self.assertTrue(evaluate(body, point), optimum)

    def test_isl_stops_at_the_time_limit(self):
        rng, xs = seeded("limit"), integers.names("x", 6)
        conjuncts = [f"{integers.form(rng, [*xs, 'a', 'b', 'c'], 10**6)} <= 1" for _ in range(14)]
        done = support.run(f"rlset pasf$ rlqe {integers.exists(xs, conjuncts)};", "--timeout", 0.2)
        self.assertEqual(done.returncode, 3)
        self.assertIn("time limit", done.stderr)

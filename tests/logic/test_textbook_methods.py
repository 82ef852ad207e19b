"""The methods that courses teach: their results, and each step's claim."""

import itertools
import json
import math
import re
import unittest
from fractions import Fraction

import support
from support import Generator, evaluate, free_variables, parse, scaled, seeded, values

INTEGER_METHODS = ("cooper", "omega")
EVEN = "ex(x, 3*x + 1 < 10 and 7*x - 6 > 7 and cong(x, 0, 2))"
COINS = "ex({x, y}, x >= 0 and y >= 0 and 3*x + 5*y = a)"
DEGENERATE = [
    "ex(x, cong(2*x, a, 0))",
    "ex(x, ncong(2*x, a, 0) and 0 <= x <= 0)",
    "ex(x, cong(2*x, a, -4) and ncong(x, b, 1))",
    "ex(x, cong(6*x, a, 3) and cong(x, b, 1) and x > a)",
    "ex(x, cong(4*x, a, 6) and cong(3*x, b, 5) and ncong(x, 0, 3) and 0 < x < 9)",
    "ex(x, ncong(x, a, 2) and ncong(2*x, b, 4) and a < x < b)",
    "ex(x, x - x < a and 0 = 0)",
    "ex(x, (x > a and (2*x < b and (x <> 0 or x > 3))) and true)",
    "ex(x, ball(k, 0 <= k <= 2, x + k <> a) and bex(j, 0 <= j <= 1, x = b + j))",
    "ex(x, j < 2*x and 3*x < k and cong(x, 1, 3))",
    "ex(x, abs(x) < 3 and mod(x, 3) = a and div(x, 2) = b)",
    "a > 0 and ex(a, 2*a = b) and all(x, ex(x, 3*x = a))",
]


def traces(context, formulas, method, may_refuse=False):
    """The JSON record of each elimination."""
    script = f"rlset {context}$ on rlexplain, rlexplainall$\n" + "".join(
        f"rlqe({f}, method = {method});\n" for f in formulas
    )
    done = support.run(script, "--json")
    records = [json.loads(line) for line in done.stdout.splitlines()]
    for error in (record["error"] for record in records):
        refused = error and (error["kind"] == "unsupported" or "small examples" in error["message"])
        assert not error or may_refuse and refused, error
    return records[-len(formulas):]


def claims(records):
    """The distinct equivalences that the steps state."""
    steps = (step for record in records for step in record["trace"])
    return sorted({(s["before"], s["after"]) for s in steps if s["before"] and s["after"]})


def rules(records):
    return {step["rule"] for record in records for step in record["trace"]}


def bounds(rng):
    """Two to four bounds on x, with coefficients that leave gaps between the shadows."""
    sides = ["<=", ">=", *rng.choices(("<", ">", "<>"), k=rng.randint(0, 2))]
    return "ex(x, %s)" % " and ".join(
        f"{rng.randint(2, 7)}*x {side} {rng.choice('ab0')} + {rng.randint(0, 9)}" for side in sides
    )


class Integers(unittest.TestCase):
    def assert_same(self, rng, f, g):
        """By brute force, for formulas with one quantifier whose witnesses are small."""
        trees = parse(f), parse(g)
        names = sorted(free_variables(trees[0]) | free_variables(trees[1]))
        for _ in range(12):
            point = {name: rng.randint(-5, 5) for name in names}
            if len({evaluate(t, point, range(-25, 26), range(-3, 900)) for t in trees}) > 1:
                wide = [evaluate(t, point, range(-3000, 3001), range(-3, 900)) for t in trees]
                self.assertEqual(*wide, f"{f} and {g} differ at {point}")

    def test_results_and_steps_by_brute_force(self):
        rng = seeded("textbook steps")
        generator = Generator(rng, moduli=(2, 3, 4))
        formulas = [EVEN, "ex(x, 2*x >= a and 3*x <= a - 1 and 5*x >= 2 and 7*x <= 3)"]
        formulas += ["ex(x, a < 2*x and 3*x < b and cong(2*x, a, 5))"]
        formulas += [bounds(rng) for _ in range(scaled(8))]
        formulas += [
            f"{rng.choice(('ex', 'all'))}(x, {generator.matrix('xxab', rng.randint(1, 3))})"
            for _ in range(scaled(15))
        ]
        decisive = {"cooper": "Cooper's theorem", "omega": "splinter"}
        for method in INTEGER_METHODS:
            records = traces("integers", formulas, method)
            self.assertIn(decisive[method], rules(records))
            for f, record in zip(formulas, records):
                self.assert_same(rng, f, record["text"])
            for before, after in claims(records):
                self.assert_same(rng, before, after)

    def test_nested_quantifiers_against_the_search(self):
        rng = seeded("textbook nested")
        generator = Generator(rng, coefficient=2, moduli=(2, 3))
        formulas = DEGENERATE + [COINS, "ex(x, 2*x = a*b + 1 and x > a^2)"]
        formulas += [generator.formula("ab", "xy", rng.randint(2, 4)) for _ in range(scaled(40))]
        expected = values("integers", (f"rlqe({f})" for f in formulas))
        for method in INTEGER_METHODS:
            found = values("integers", (f"rlqe({f}, method = {method})" for f in formulas))
            for f, theirs, ours in zip(formulas, expected, found):
                self.assertNotRegex(ours, r"(ex|all)\(")
                self.assert_same(rng, theirs, ours)

    def test_coins(self):
        for method in INTEGER_METHODS:
            [result] = values("integers", [f"rlqe({COINS}, method = {method})"])
            unpaid = [a for a in range(-2, 40) if not evaluate(result, {"a": a})]
            self.assertEqual(unpaid, [-2, -1, 1, 2, 4, 7])

    def test_the_simplifier_does_not_hide_the_method(self):
        for method, rule in (("cooper", "Cooper's theorem"), ("omega", "exact shadow")):
            self.assertIn(rule, rules(traces("integers", [EVEN], method)))

    def test_the_steps_fit_a_screen(self):
        for method, f in itertools.product(INTEGER_METHODS, (EVEN, COINS)):
            done = support.run(f"rlset integers$ on rlexplain$ rlqe({f}, method = {method});")
            self.assertLessEqual(len((done.stdout + done.stderr).splitlines()), 50)

    def test_refusals(self):
        for method in INTEGER_METHODS:
            for f, reason in (
                ("ex(x, a*x = 1)", "needs numbers as the coefficients"),
                ("ex(x, cong(x, 1, m) and x < 0)", "and as moduli"),
                ("ex(x, 1000003*x > a and 1000033*x < b)", "more than 100000 cases"),
            ):
                self.assertIn(reason, support.error("integers", f"rlqe({f}, method = {method});"))


class FerranteAndRackoff(unittest.TestCase):
    @support.needs("z3")
    def test_results_and_steps_against_z3(self):
        rng = seeded("ferrante")
        generator = Generator(rng)
        formulas = ["ex(x, 3*x + 1 < 10 and 7*x - 6 > 7)"]
        formulas += ["ex(x, x - x < a and 2*x = 2*a and x = a)"]
        formulas += [generator.formula("ab", "xy", rng.randint(1, 3)) for _ in range(scaled(12))]
        records = traces("rationals", formulas[::2], "ferrante")
        records += traces("reals", formulas[1::2], "ferrante")
        formulas = formulas[::2] + formulas[1::2]
        self.assertIn("midpoint", rules(records[:1]))
        pairs = [(f, record["text"]) for f, record in zip(formulas, records)] + claims(records)
        verdicts = support.equivalent(pairs, "Real")
        self.assertEqual([pair for pair, same in zip(pairs, verdicts) if same is False], [])
        self.assertGreater(verdicts.count(True), 0.9 * len(pairs))

    def test_refusal(self):
        message = support.error("reals", "rlqe(ex(x, a*x = 1), method = ferrante);")
        self.assertIn("needs a linear formula", message)


class Reals(unittest.TestCase):
    EXAMPLES = ["ex(x, a*x + b = 0)", "ex(x, x^2 + p*x + q < 0)",
                "ex(x, x^3 + p*x + q = 0 and x > 0)"]

    def problems(self, rng):
        """Small problems, with some of each kind that only one method takes."""
        linear = Generator(rng)
        quadratic = Generator(rng, degree=2, coefficient=2, constant=2)
        found = ["ex(x, a*x^4 = b)", "ex({x, y}, x = a*y and all(z, z^2 + x > y))",
                 "ex({x, y}, x^2 + y^2 < 2 and (x*y > 1 or x + y > 1))", self.EXAMPLES[2]]
        for _ in range(scaled(2)):
            k, n = rng.randint(1, 3), rng.randint(-3, 3)
            found += [
                linear.formula("ab", "xy", 3),
                quadratic.formula("a", "x", 2),
                quadratic.formula("", "xy", 2),
                f"ex({{x, y}}, {quadratic.matrix('xy', 3)})",
                f"ex(x, {k}*x^2 + a*x + ({n}) {rng.choice(('=', '<='))} 0 and x > {k})",
                f"ex(x, (a + b + c + {k})*x^2 + (d - e + ({n})) = 0)",
                f"ex({{x, y}}, x^2 + y^2 <= {k} and x*y > {rng.choice((n, 'a'))})",
            ]
        return found

    def assert_true(self, formulas):
        """By z3, and what that leaves open by the decomposition, which needs no other method."""
        verdicts = support.valid(formulas, "Real", seconds=0.3)
        doubted = [f for f, verdict in zip(formulas, verdicts) if not verdict]
        proofs = values("reals", (f"rlcad rlall({f})" for f in doubted))
        self.assertEqual([f for f, proof in zip(doubted, proofs) if proof != "true"], [])

    @support.needs("z3")
    def test_the_claims_of_every_method(self):
        message = support.error("reals", "rlqe(true, method = unknown);")
        methods = re.search("its methods are (.*)", message)[1].split(", ")
        formulas, pairs = self.problems(seeded("real steps")), set()
        small = [f for f in formulas if len(set(re.findall(r"\b[a-z]\b", f))) <= 2 and "y" not in f]
        for method in methods:
            given = [self.EXAMPLES[0], *small] if method in ("tarski", "degrees") else formulas
            records = traces("reals", given, method, may_refuse=True)
            solved = {(f, r["text"]) for f, r in zip(given, records) if not r["error"]}
            self.assertTrue(solved, method)
            pairs |= solved | set(claims(records))
        self.assert_true([f"({before}) equiv ({after})" for before, after in sorted(pairs)])

    def test_the_values_at_square_roots(self):
        rng = seeded("surds")
        formulas = [
            f"ex(x, {rng.choice(('a', '1', '3', '(a - 9)'))}*x^2 + {rng.choice((0, 2, 'b'))}*x = "
            f"{rng.choice((1, 4, 18))}*c and {rng.randint(1, 4)}*x^{rng.choice((1, 3))} + b*x > d)"
            for _ in range(scaled(20))
        ]
        a, b, c, checked = 11, 3, 5, 0

        def number(term, **more):
            names = {"a": a, "b": b, "c": c, "d": 7, "epsilon": 0, "sqrt": math.sqrt, **more}
            return eval(term.replace("^", "**"), {"__builtins__": {}}, names)

        for record in traces("reals", formulas, "substitution"):
            for step in record["trace"]:
                if step["rule"] == "substitute":
                    point = re.match("x = ([^,]*)", step["detail"])[1]
                if step["rule"] == "rule for a square root":
                    for p, there in re.findall("(.*) is (.*)", step["detail"]):
                        self.assertAlmostEqual(number(p, x=number(point)), number(there))
                        checked += 1
        self.assertGreater(checked, 2 * len(formulas))

    def test_the_stacks_at_rational_samples(self):
        generator = Generator(seeded("stacks"), degree=2, coefficient=2, constant=2)
        bodies = [generator.matrix("axx", 2) for _ in range(scaled(25))]
        records, facts = traces("reals", [f"ex(x, {body})" for body in bodies], "cad"), []
        for body, record in zip(bodies, records):
            for cell, stack in zip(record["trace"], record["trace"][1:]):
                sample = re.fullmatch(r"(?:a =|.*, sample) ([-/\d]+): (\w+)", cell["detail"])
                if stack["rule"] == "stack" and sample:
                    self.assertEqual("true" in stack["detail"], sample[2] == "true")
                    facts += [(body, sample[1], *section) for section in
                              re.findall(r"\[x = ([-/\d]+): (\w+)]", stack["detail"])]
        self.assertGreater(len(facts), 10)
        for body, a, x, truth in facts:
            point = {"a": Fraction(a), "x": Fraction(x)}
            self.assertEqual(evaluate(body, point), truth == "true", (body, point))

    def test_the_cells_are_true_beyond_their_samples(self):
        """Those whose bounds are terms, by virtual substitution."""
        generator = Generator(seeded("cells"), degree=2, coefficient=2, constant=2)
        formulas = [f"ex(x, {generator.matrix('abxx', 2)})" for _ in range(scaled(15))]
        facts = []
        for f, record in zip(formulas, traces("reals", formulas, "cad")):
            path = []
            for step in record["trace"]:
                cell = re.fullmatch("(.*?)(?:, sample [^:]*)?(?:: (true|false))?", step["detail"])
                if step["rule"] != "cell" or "more" in step["detail"]:
                    continue
                path[step["depth"]:] = [re.sub(r"any \w", "true", cell[1])]
                place = " and ".join(path)
                if cell[2] and not re.search(r"root|x|\.\.\.", place):
                    facts.append(f"{place} impl (({f}) equiv {cell[2]})")
        self.assertGreater(len(facts), len(formulas))
        proofs = values("reals", (f"rlqe rlall rlqe({f}, method = substitution)" for f in facts))
        self.assertEqual([f for f, proof in zip(facts, proofs) if proof != "true"], [])

    def test_a_point_names_its_atom_and_its_rules(self):
        formulas = [*self.EXAMPLES, "ex(x, x^2 = a and x > b)"]
        records = traces("reals", formulas, "substitution")
        for rule in ("infinity", "epsilon", "a square root", "a quotient", "a cubic F"):
            self.assertIn(f"rule for {rule}", rules(records))
        details = [step["detail"] for record in records for step in record["trace"]]
        self.assertIn("x = (-p - sqrt(p^2 - 4*q))/2 + epsilon, from x^2 + p*x + q < 0", details)
        self.assertIn("x = -sqrt(a), from a = x^2", details)

    def test_the_steps_fit_a_screen(self):
        for command, f in itertools.product(("rlqe", "rlcad"), self.EXAMPLES):
            done = support.run(f"rlset reals$ on rlexplain$ {command} {f};")
            self.assertLessEqual(len((done.stdout + done.stderr).splitlines()), 50)

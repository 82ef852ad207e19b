"""Integers and reals together, against a search through a grid that is fine enough.

The parameter x is a multiple of 1/2 and a quantified real is bounded, with coefficients 1 and 2
and divisors up to 3. So all that changes with that real changes at multiples of 1/24.
"""

import math
import re
import unittest
from fractions import Fraction

import support

SETUP = "mrireal x, u$"
GRID = [Fraction(i, 48) for i in range(-96, 97)]
RANGES = {"u": ("-2 <= u <= 2", GRID), "k": ("-4 <= k <= 4", range(-4, 5))}
RANGES["j"] = ("-3 <= j <= 3", range(-3, 4))
NAMES = {
    "floor": math.floor,
    "ceiling": math.ceil,
    "cong": lambda a, b, m: (a - b) % m == 0,
    "ncong": lambda a, b, m: (a - b) % m != 0,
    "true": True,
    "false": False,
    "F": Fraction,
}


def compiled(text):
    """A term, or a formula without quantifiers, as a function of a point."""
    code = text.replace("<>", "!=").replace(" = ", " == ").replace("^", "**")
    code = compile(re.sub(r"/(\d+)", r"/F(\1)", code).strip(), text, "eval")
    return lambda point: eval(code, NAMES, point)


def term(rng, variables, depth=1):
    parts = [f"{rng.choice([1, 1, -1, 2])}*{v}" for v in rng.sample(variables, rng.randint(1, 2))]
    text = " + ".join([*parts, f"({rng.randint(-2, 2)})"])
    if depth and rng.random() < 0.4:
        rounded = f"{rng.choice(['floor', 'ceiling'])}(({text})/{rng.choice([1, 1, 2, 3])})"
        rest = rng.choice([v for v in variables if v != "u" or "u" not in text])
        return f"{rounded} - {rest}"
    return text


def matrix(rng, variables, atoms):
    if atoms > 1:
        left = rng.randint(1, atoms - 1)
        parts = matrix(rng, variables, left), matrix(rng, variables, atoms - left)
        return f"({parts[0]} {rng.choice(['and', 'and', 'or'])} {parts[1]})"
    if rng.random() < 0.15:
        return f"{rng.choice(['cong', 'ncong'])}({term(rng, variables)}, 0, {rng.choice([2, 3])})"
    return f"{term(rng, variables)} {rng.choice(['<', '<=', '=', '>=', '>', '<>'])} 0"


class Problem:
    """Bounded quantifiers before a formula with the real parameter x and the integer n."""

    def __init__(self, rng, prefix):
        self.prefix = prefix
        self.body = matrix(rng, ["x", "n", *(v for _, v in prefix)], rng.randint(1, 3))
        self.body_holds = compiled(self.body)
        self.text = self.body
        for quantifier, v in reversed(prefix):
            joint = "and" if quantifier == "ex" else "impl"
            self.text = f"{quantifier}({v}, {RANGES[v][0]} {joint} {self.text})"

    def holds(self, point, start=0):
        if start == len(self.prefix):
            return self.body_holds(point)
        quantifier, v = self.prefix[start]
        cases = (self.holds({**point, v: value}, start + 1) for value in RANGES[v][1])
        return any(cases) if quantifier == "ex" else all(cases)


def points(rng, count):
    return [{"x": Fraction(rng.randint(-7, 7), 2), "n": rng.randint(-3, 3)} for _ in range(count)]


def problems(name, count, shapes, quantifiers=("ex", "ex", "all")):
    rng = support.seeded(name)
    shapes = [shapes[i % len(shapes)] for i in range(support.scaled(count))]
    return rng, [Problem(rng, [(rng.choice(quantifiers), v) for v in s]) for s in shapes]


class AgainstSearch(unittest.TestCase):
    def compare(self, rng, drawn, command, samples):
        results = support.values("mri", [command.format(f.text) for f in drawn], SETUP)
        for f, result in zip(drawn, results):
            for point in points(rng, samples):
                self.assertEqual(compiled(result)(point), f.holds(point), (f.text, result, point))

    def test_elimination(self):
        self.compare(*problems("mixed elimination", 30, ["u", "k", "kj", "ku", "uk"]), "rlqe {}", 4)

    def test_simplification(self):
        self.compare(*problems("mixed simplification", 40, [""]), "rlsimpl({})", 20)

    def test_sentences(self):
        rng, drawn = problems("mixed sentences", 25, ["u", "kj", "ku", "uk"])
        at = points(rng, len(drawn))
        closed = [f"sub(x = {p['x']}, n = {p['n']}, {f.text})" for f, p in zip(drawn, at)]
        truths = [str(f.holds(p)).lower() for f, p in zip(drawn, at)]
        self.assertEqual(support.values("mri", [f"rlqe {f}" for f in closed], SETUP), truths)
        compared = support.values("mri", [f"rlequiv({f}, true)" for f in closed], SETUP)
        self.assertEqual([c == "true" for c in compared], [t == "true" for t in truths])

    def test_witnesses(self):
        rng, drawn = problems("mixed witnesses", 20, ["u", "k", "ku"], ["ex"])
        asked = []
        for f in drawn:
            names = [v for _, v in f.prefix]
            bounds = " and ".join(RANGES[v][0] for v in names)
            asked.append(f"rlqea ex({{{', '.join(names)}}}, {bounds} and {f.body})")
        for f, result in zip(drawn, support.values("mri", asked, SETUP)):
            rows = re.findall(r"\{([^{}]+), ?\{([^{}]*)\}\}", result)
            for point in points(rng, 4):
                open_rows = [values for condition, values in rows if compiled(condition)(point)]
                self.assertEqual(bool(open_rows), f.holds(point), (f.text, result, point))
                for values in open_rows:
                    pairs = re.findall(r"(\w) = (.*?)(?=, ?\w = |$)", values)
                    at = {v: Fraction(compiled(value)(point)) for v, value in pairs}
                    self.assertTrue(f.body_holds({**point, **at}), (f.text, result, point))
                    self.assertEqual(at.get("k", Fraction(0)).denominator, 1)

    def test_solved_forms(self):
        rng, drawn = problems("mixed solved forms", 12, [""])
        for unknowns in "n", "x", "n, x":
            for f in drawn:
                f.text = f"-4 <= x <= 4 and -3 <= n <= 3 and {f.body}"
            self.compare(rng, drawn, "rlreduce({}, {{" + unknowns + "}})", 12)

    def test_minima(self):
        rng, drawn = problems("mixed minima", 10, ["ku"], ["ex"])
        for f, point in zip(drawn, points(rng, len(drawn))):
            body = f"sub(x = {point['x']}, n = {point['n']}, {f.body})"
            asked = f"rlopt({{{RANGES['k'][0]}, {RANGES['u'][0]}, {body}}}, 2k - u)"
            result = support.values("mri", [asked], SETUP)[0]
            pairs = [(k, u) for k in RANGES["k"][1] for u in GRID]
            costs = [2 * k - u for k, u in pairs if f.body_holds({**point, "k": k, "u": u})]
            if not costs:
                self.assertEqual(result, "infeasible")
                continue
            infimum = compiled(re.match(r"\{(.*?),", result)[1])({})
            self.assertEqual(min(costs) - infimum, 0 if "k =" in result else Fraction(1, 48), asked)

    def test_rounding_over_the_integers(self):
        rng = support.seeded("rounding over the integers")
        texts = [matrix(rng, ["a", "b"], 2) for _ in range(support.scaled(20))]
        texts += ["floor(a/b) = -2 and b <> 0", "ceiling(3/b) > a and b <> 0"]
        for text, result in zip(texts, support.values("pasf", [f"rlsimpl({t})" for t in texts])):
            asked = [(a, b) for a in range(-5, 6, 2) for b in (-3, -2, 1, 4)]
            at = [f"rlqe sub(a = {a}, b = {b}, {result})" for a, b in asked]
            truths = [compiled(text)({"a": Fraction(a), "b": Fraction(b)}) for a, b in asked]
            self.assertEqual(support.values("pasf", at), [str(t).lower() for t in truths], text)


class Examples(unittest.TestCase):
    def check(self, context, cases, setup=""):
        self.assertEqual(support.values(context, cases, setup), list(cases.values()))

    def test_rounding_over_the_reals(self):
        self.check(
            "reals",
            {
                "rlqe ex(u, floor(u) = 2 and x = u/2)": "x - 1 >= 0 and 2*x - 3 < 0",
                "rlqe(ceiling(u) + floor(u) = 1)": "u > 0 and u - 1 < 0",
                "rlqe ex(r, 0 < r <= 10 and 3 + ceiling(r/4)*c <= r)": "2*c - 5 <= 0",
                "rlqe all(x, floor(2x) = floor(x) + floor(x + 1/2))": "true",
                "rlqe all(x, floor(2x) = 2floor(x))": "false",
                "rlqe ex(x, x^2 = 2 and floor(10x) = 14)": "true",
                "rlqe ex(x, floor(sqrt(x)) = 3 and x >= 16)": "false",
                "rlqe ex(x, floor(1/x) = 0 and x = 0)": "false",
                "rlqe ex(x, abs(floor(x)) = 2 and -2 < x < 0)": "true",
                "floor(-sqrt 2) + ceiling(7/2)": "2",
                "rlqe sub(a = 5/2, rlqe ex(x, 2floor(x) = floor(a)))": "true",
                "rlqe sub(a = 7/2, rlqe ex(x, 2floor(x) = floor(a)))": "false",
                "rlqe sub(a = -1/2, rlqe all(x, 3floor(x) <> floor(a) - 1))": "true",
                "rlqe sub(a = -3/2, rlqe all(x, 3floor(x) <> floor(a) - 1))": "false",
                "rlequiv(fromlatex rllatex(2floor(x/2) < ceiling(y)), 2floor(x/2) < y)": "true",
            },
        )

    def test_unbounded_problems(self):
        self.check(
            "mixed",
            {
                "rlqe ex(k, k <= x < k + 1 and cong(k, 0, 2))": "cong(floor(x),0,2)",
                "rlqe all(x, ex(k, abs(x - k) <= 1/2))": "true",
                "rlqe all(x, ex(k, abs(x - k) < 1/2))": "false",
                "rlqe ex({j, k, x}, x = 3j - 3k and 1/2 < x < 5/2)": "false",
                "rlqe all(x, ex(k, k = x))": "false",
                "rlsimpl(ncong(2x, 0, 2) and x = 1/2 and floor(x) = 0)": "2*x - 1 = 0",
            },
            "mrireal x, y$",
        )

    def test_a_renamed_variable_keeps_its_sort(self):
        self.check(
            "mri",
            {
                "rlqe sub(y = x, ex(x, 0 < x < y))": "x > 0",
                "rlqe sub(y = k, ex(k, 0 < k < y))": "k - 1 > 0",
                "rlqe rlpnf(ex(x, 0 < x < 1) and ex(x, 2 < x < 3))": "true",
                "rlqe rlsimpl ex(k, 0 < sqrt(k) < 2 and k > 1 and k < 3)": "true",
            },
            "mrireal x, y, k0, k1$",
        )

    def test_declarations_add_up(self):
        self.check("mri, a", {"rlset()": "{mri,a,x,y}"}, "mrireal x$ mrireal {y, a}$")

    def test_refusals(self):
        for context, script, cause in [
            ("mri, x", "rlqe ex(k, k*x = 1);", "finite range"),
            ("mri, x", "rlqe ex(k, cong(k, 0, x));", "a modulus is a number"),
            ("mri", "mrireal x + 1;", "declared by their names"),
            ("mri, x", "rlqe ex(x, f(floor(x)) > 0);", "no polynomial"),
            ("reals", "rlreduce(floor(x) = x, {x});", "bounds"),
            ("complex", "rlqe ex(x, floor(x) = 1);", "no meaning"),
        ]:
            self.assertIn(cause, support.error(context, script))

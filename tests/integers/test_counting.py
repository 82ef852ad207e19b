"""rlcount and rlreduce over the integers, against enumeration."""

import itertools
import unittest

from brute_force import function
from support import error, has_call, parse, scaled, seeded, values
from support.parse import RELATIONS

NAMES = ("x", "y", "z")
POINTS = list(itertools.product((-2, 0, 1, 3, 5), (-1, 0, 2, 4)))
REACH = range(-7, 8)


def atom(rng, names, size):
    chosen = rng.sample([*names, "a", "b"], rng.randint(1, 3))
    form = " + ".join(f"({rng.choice((1, -1, rng.randint(-size, size)))})*{x}" for x in chosen)
    form += f" + {rng.randint(-4, 4)}"
    kind = rng.random()
    if kind < 0.15:
        return f"{rng.choice(('cong', 'ncong'))}({form}, 0, {rng.randint(2, 6)})"
    if kind < 0.25:
        form = f"{rng.choice(('div', 'mod'))}({form}, {rng.randint(2, 4)}) - {rng.choice(names)}"
    return f"{form} {rng.choice(RELATIONS)} 0"


def bounded_set(rng, size=5):
    """Unknowns, and a formula whose solutions lie in REACH at all POINTS."""
    names = NAMES[: rng.randint(1, 3)]
    parts = [f"{rng.choice(('-3', '0', '-a', 'b - 2'))} <= {x} and "
             f"{rng.choice((1, 1, 2, 3))}*{x} <= {rng.choice(('a', 'b + 3', '4', *names[:i]))}"
             for i, x in enumerate(names)]
    for _ in range(rng.randint(0, 3)):
        parts.append(" or ".join(atom(rng, names, size) for _ in range(rng.choice((1, 1, 2)))))
    return names, " and ".join(f"({part})" for part in parts)


def solutions(f, names, point):
    return {xs for xs in itertools.product(REACH, repeat=len(names)) if f(*point, *xs)}


class Counting(unittest.TestCase):
    def test_cases_agree_with_enumeration(self):
        rng = seeded("rlcount")
        sets = [bounded_set(rng) for _ in range(scaled(30))]
        results = values("pasf", (f"rlcount({f} and a + b > -9, {{{', '.join(names)}}})"
                                  for names, f in sets))
        for (names, f), result in zip(sets, results):
            rows = [[function(part, "ab") for part in row[1:]] for row in parse(result)[1:]]
            holds = function(f, ["a", "b", *names])
            for point in POINTS:
                self.assertEqual([count(*point) for condition, count in rows if condition(*point)],
                                 [len(solutions(holds, names, point))], f"{f}: {result} at {point}")

    def test_large_coefficients(self):
        rng = seeded("knapsacks")
        for _ in range(scaled(6)):
            coins, amount = [rng.randint(2, 400) for _ in range(4)], rng.randint(5000, 9000)
            ways = [1] + [0] * amount
            for coin in coins:
                for n in range(coin, amount + 1):
                    ways[n] += ways[n - coin]
            paid = " and ".join(f"x{i} >= 0" for i in range(4)) + " and " + " + ".join(
                f"{coin}*x{i}" for i, coin in enumerate(coins))
            self.assertEqual(values("pasf", [f"rlcount({paid} {r} {amount})" for r in ("=", "<=")]),
                             [str(ways[-1]), str(sum(ways))])

    def test_known_counts(self):
        queens = " and ".join([f"1 <= q{i} <= 6" for i in range(6)] + [
            f"q{i} - q{k} <> {gap}" for i in range(6) for k in range(i) for gap in (0, i - k, k - i)
        ])
        digits = " and ".join(f"0 <= d{i} <= 9" for i in range(12))
        known = {
            "0 <= j <= i and i < 10^18": str(10**18 * (10**18 + 1) // 2),
            "0 <= j <= i and i < n, {i, j}, {n > 0}": "{{true,n*(n + 1)/2}}",
            "x >= y >= z >= 0 and x + y + z = n, {x, y, z}, {n >= 0}":
                "{{true,div(n**2 + 6*n + 12,12)}}",
            "32t <= i < 32t + 32 and 0 <= i < n, {t, i}": "{{n <= 0,0},{n > 0,n}}",
            "ex(i, 32t <= i < 32t + 32 and 0 <= i < 1000)": "32",
            "x > n and 2y = n, {x, y}": "{{ncong(n,0,2),0},{cong(n,0,2),infinity}}",
            "x = 1, {x, y}": "infinity",
            "false, {x}": "0",
            "3x = 3y + 1": "0",
            "x^2 + y^2 <= 10^4": "31417",
            "x*y = 6*(x + y)": "18",
            "x^2 > 5": "infinity",
            queens: "4",
            f"{digits} and {' + '.join(f'd{i}' for i in range(12))} = 54": "39581170420",
        }
        counts = values("pasf", (f"rlcount({arguments})" for arguments in known))
        self.assertEqual([parse(count) for count in counts], [parse(n) for n in known.values()])

    def test_parameters_as_divisors(self):
        formulas = ["0 <= b*x < a and 0 <= y <= x", "-2 <= x < div(a, b) and b*y >= -3 and y < x",
                    "a <= (b + 1)*x <= 7 and y = x"]
        for f, result in zip(formulas, values("pasf", (f"rlcount({f}, {{x, y}}, {{b > 0}})"
                                                       for f in formulas))):
            rows = [[function(part, "ab") for part in row[1:]] for row in parse(result)[1:]]
            for point in itertools.product(range(-5, 8), (1, 2, 3)):
                self.assertEqual([count(*point) for condition, count in rows if condition(*point)],
                                 [len(solutions(function(f, "abxy"), "xy", point))], result)

    def test_listing_agrees(self):
        rng = seeded("rlsolve")
        for _ in range(scaled(10)):
            names, f = bounded_set(rng)
            [listed] = values("pasf", [f"rlsolve(sub(a = 5, b = 2, {f}), {{{', '.join(names)}}})"])
            found = [tuple(function(equation[2], [])() for equation in point[1:])
                     for point in parse(listed)[1:]]
            holds = function(f, ["a", "b", *names])
            self.assertEqual(found, sorted(solutions(holds, names, (5, 2))))
        self.assertEqual(values("pasf", ["length rlsolve(0 <= x <= 9000 and y = 2x)"]), ["9001"])
        self.assertIn("more than", error("pasf", "rlsolve(0 <= x <= 10^12 and y = 2x);"))

    def test_refusal(self):
        self.assertIn("parameter as its coefficient", error("pasf", "rlcount(0 <= a*x <= 7, {x});"))


class Reducing(unittest.TestCase):
    def test_cases_are_disjoint_and_equivalent(self):
        rng = seeded("rlreduce")
        sets = [bounded_set(rng, 3) for _ in range(scaled(30))]
        results = values("pasf", (f"rlreduce({f}, {{{', '.join(names)}}})" for names, f in sets))
        for (names, f), result in zip(sets, results):
            tree = parse(result)
            self.assertFalse(has_call(result, "ex", "all", "bex", "ball"))
            cases = tree[1:] if isinstance(tree, tuple) and tree[0] == "or" else [tree]
            holds, *cases = (function(g, ["a", "b", *names]) for g in (f, *cases))
            for point in rng.sample(POINTS, 4):
                found = [xs for case in cases for xs in solutions(case, names, point)]
                self.assertCountEqual(found, solutions(holds, names, point), f"{f}: {result}")

    def test_parameters_as_coefficients(self):
        formulas = [f"(a + {k})*x {r} b" for k in (0, 1) for r in RELATIONS] + [
            "0 <= a*x < b", "cong(x, b, a) and x > 0", "a*x > b or x^2 < 5"]
        for f, result in zip(formulas, values("pasf", (f"rlreduce({f}, {{x}})" for f in formulas))):
            for point in itertools.product(range(-3, 4), range(-5, 6)):
                self.assertEqual(*(solutions(function(g, "abx"), "x", point) for g in (f, result)),
                                 f"{f}: {result} at {point}")


if __name__ == "__main__":
    unittest.main()

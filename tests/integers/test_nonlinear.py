"""Powers, products and division by a term over the integers, against brute force and z3."""

import itertools
import json
import unittest

import support
from brute_force import function
from support import error, has_call, parse, run, scaled, seeded, values
from support.parse import RELATIONS

POINTS = list(itertools.product(range(-2, 3), (-3, -1, 0, 1, 4)))


def polynomial(rng, names, coefficients=("1", "-1", "2", "-3")):
    summands = ["*".join([f"({rng.choice(coefficients)})", *rng.choices(names, k=degree)])
                for degree in (rng.choice((2, 2, 3)), *rng.choices((1, 2), k=rng.randint(0, 2)))]
    return " + ".join([*summands, str(rng.randint(-12, 12))])


def matrix(rng, term, moduli=("3", "4", "5")):
    def atom():
        if rng.random() < 0.15:
            return f"{rng.choice(('cong', 'ncong'))}({term()}, 0, {rng.choice(moduli)})"
        return f"{term()} {rng.choice((*RELATIONS, '=', '='))} 0"

    f = atom()
    for _ in range(rng.randint(0, 2)):
        f = f"({f}) {rng.choice(('and', 'and', 'or'))} {atom()}"
    return f


def in_box(rng, x, f):
    box = f"-4 <= {x} and {x} <= 5"
    return rng.choice((f"ex({x}, {box} and ({f}))", f"all({x}, ({box}) impl ({f}))"))


class Elimination(unittest.TestCase):
    def check(self, command, formulas):
        results = values("pasf", (f"{command} {f}" for f in formulas))
        for f, result in zip(formulas, results):
            self.assertFalse(has_call(result, "ex", "all"), result)
            given, found = function(f, "ab"), function(result, "ab")
            for point in POINTS:
                self.assertEqual(found(*point), given(*point), f"{f} gave {result}, at {point}")

    def test_any_polynomial_in_one_variable(self):
        rng = seeded("powers")

        def term():
            return polynomial(rng, "x", ("1", "-1", "a", "2", "a - 1")) + rng.choice(("", " + b"))

        formulas = [f"{rng.choice(('ex', 'all'))}(x, {matrix(rng, term, ('3', '4', 'a'))})"
                    for _ in range(scaled(16))]
        self.check("rlwqe", formulas[::2])
        self.check("rlqe", formulas[1::2])

    def test_finite_ranges(self):
        rng = seeded("ranges")

        def term():
            return polynomial(rng, "xxyya") + rng.choice(("", " + b"))

        self.check("rlqe", [in_box(rng, "x", in_box(rng, "y", matrix(rng, term, ("4", "x"))))
                            for _ in range(scaled(12))])

    def test_ranges_with_parameters(self):
        rng = seeded("parametric ranges")
        self.check("rlqe", ["all(x, (1 < x and x < b) impl ncong(b, 0, x))"] + [
            f"ex(x, a <= x and 2*x <= b + 3 and ex(y, b <= y and y <= a + 2 and "
            f"({matrix(rng, lambda: polynomial(rng, 'xy'), ('3', 'x'))})))"
            for _ in range(scaled(8))])

    def test_bounded_and_inner_quantifiers(self):
        rng = seeded("nesting")

        def nested(names):
            if len(names) == 3:
                return matrix(rng, lambda: polynomial(rng, [*names, "a"]))
            k = "yk"[len(names) - 1]
            inner = nested([*names, k])
            end = rng.choice(("2", "2", "x"))
            inner = rng.choice((in_box(rng, k, inner), f"bex({k}, 0 <= {k} <= {end}, {inner})",
                                f"ball({k}, 0 <= {k} <= {end}, {inner})"))
            return f"{inner} {rng.choice(('and', 'or'))} {polynomial(rng, names)} > b"

        self.check("rlqe", [in_box(rng, "x", nested(["x"])) for _ in range(scaled(6))])

    def test_division_by_a_term(self):
        rng = seeded("division")

        def term():
            quotient = (f"{rng.choice(('div', 'mod'))}({rng.choice(('x', 'x + b', '2*b', '7'))}, "
                        f"{rng.choice(('a', 'a', 'a + 1', 'x'))})")
            return f"{rng.choice((1, -1, 1, 2))}*{quotient} + {rng.choice(('0', '1', 'b', 'x'))}"

        self.check("rlqe", [in_box(rng, "x", matrix(rng, term)) for _ in range(scaled(16))])

    def test_all_solutions_in_a_box(self):
        rng = seeded("boxes")
        box = " and ".join(f"-6 <= {x} <= 6" for x in "xyz")
        formulas = [matrix(rng, lambda: polynomial(rng, "xyz")) for _ in range(scaled(12))]
        counts = values("pasf", (f"rlcount({box} and ({f}))" for f in formulas))
        for f, count in zip(formulas, counts):
            holds = function(f, "xyz")
            points = itertools.product(range(-6, 7), repeat=3)
            self.assertEqual(int(count), sum(holds(*point) for point in points), f)


class Sentences(unittest.TestCase):
    def test_known_truths(self):
        known = {
            "ex(x, x^2 = 49)": True,
            "ex(x, x^5 - 3x^2 + 1 = 0)": False,
            "ex(x, x^100 = 3^100 and x < 0)": True,
            "ex({x, y}, (3x - 6y + 1)^2 < 1)": False,
            "all({m, n, i, j}, 0 <= i < n and 0 <= j < m impl m*i + j < m*n)": True,
            "ex({x, y, k}, x^2 + y^2 = 4k + 3)": False,
            "ex({x, y, z, k}, x^3 + y^3 + z^3 = 9k + 4)": False,
            "all({p, q}, p > 0 impl div(p*q, p) = q)": True,
            "all({a, b}, b > 0 impl 0 <= mod(a, b) < b)": True,
            "all({a, b}, a = b*div(a, b) + mod(a, b))": True,
            "all({a, b, d}, cong(a, 0, d) and cong(b, 0, d) impl cong(a + b, 0, d))": True,
            "all({a, b, d}, cong(a, 0, d) and cong(b, 0, d) impl cong(a, 0, b))": False,
            "all({i, j, k, l, n}, 0 <= j < n and 0 <= l < n and i*n + j = k*n + l impl j = l)":
                True,
            "all(n, ex(k, n^2 + n = 2k))": True,
            "all(d, 1 < d < 1000000007 impl ncong(1000000007, 0, d))": True,
            "ex({x, y}, x^2 - y^2 = 10^12 + 2)": False,
            "ex({x, y}, x^2 - 13y^2 = -1)": True,
        }
        self.assertEqual(values("pasf", (f"rlqe {f}" for f in known)),
                         [str(truth).lower() for truth in known.values()])

    def test_parameters(self):
        self.assertEqual(values("pasf", [
            "rlqe(ex(i, div(i, b) = q and 0 <= i < n), {b > 0})",
            "rlqe(all(i, 0 <= i < n impl ex(q, q >= 0 and b*q <= i < b*q + b)), {b > 0})",
            "rlbvarl rlqe ex(n, 2n = a + b and b - a = n^2)",
        ]), ["n > 0 and q >= 0 and b*q - n < 0", "true", "{}"])

    def witness(self, f):
        """A solution, False, or None after a refusal."""
        done = run(f"rlset pasf$ off nat$ rlqea ex({{x, y, z}}, {f});", "--json",
                   "--param", "integer_patience=200000")
        record = json.loads(done.stdout.splitlines()[-1])
        if record["error"]:
            self.assertIn("settle the question", record["error"]["message"])
            return None
        _, condition, point = parse(record["text"].rstrip("$"))[1]
        return condition and [function(equation[2], [])() for equation in point[1:]]

    @support.needs("z3")
    def test_witnesses_hold_and_refutations_stand(self):
        rng = seeded("sentences")
        formulas = [matrix(rng, lambda: polynomial(rng, "xxyyz")) for _ in range(scaled(25))]
        witnesses = [self.witness(f) for f in formulas]
        self.assertLess(witnesses.count(None), len(formulas) // 3)
        for f, witness in zip(formulas, witnesses):
            holds = function(f, "xyz")
            if witness:
                self.assertTrue(holds(*witness), f)
            elif witness is False:
                points = itertools.product(range(-9, 10), repeat=3)
                self.assertFalse(any(holds(*point) for point in points), f)
        refuted = [f"not({f})" for f, witness in zip(formulas, witnesses) if witness is False]
        self.assertNotIn(False, support.valid(refuted, "Int", seconds=1))

    def test_a_refusal_names_what_is_beyond(self):
        self.assertIn("with parameters, only", error("pasf", "rlqe ex({x, y}, x^3 + y^3 = a);"))
        self.assertIn("degree 2 in x^2 = 2*y^2",
                      error("pasf", "rlqe ex({x, y}, x^2 = 2y^2 and y > 0);"))


if __name__ == "__main__":
    unittest.main()

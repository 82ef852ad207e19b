"""The commands of weak elimination: switches, sizes, answers, errors and explained steps."""

import json
import importlib
import itertools
import sys
import unittest

from brute_force import function
from draw import Drawer, points, switched
from support import ROOT, atom_count, error, evaluate, parse, run, scaled, seeded, values

sys.path.append(str(ROOT / "tests" / "bench"))
thesis = importlib.import_module("thesis")

# For each switch, a formula on which it shortens the result.
SHOWCASES = {
    "rlpasfsimplify": "ex({x, y}, x = a and x <= y <= a and 2*y > b and 5*y < d)",
    "rlpasfgauss": "ex(x, x = a and 2*x > b and 3*x > c and 5*x < d and 7*x < f)",
    "rlpasfgc": "ex(x, (x = a and x > c or x = b and x > d) and 2*x < f)",
    "rlpasfbapprox": "ex(x, ball(k, 0 <= k <= 2, ball(l, 0 <= l <= 1, x <> k + 2*l + a)) "
                     "and b < x < c)",
    "rlpasfses": "ex(x, (x > a or cong(x, 0, 10) and x > d) and x > b and 3*x < c and 5*x < f)",
    "rlpasfsc": "ex(x, (a < x < c or d < x < f) and x < g)",
    "rlpasfconf": "ex(x, (x > a and cong(x, 0, 2) or x > a and cong(x, 0, 3)) and 3*x < c "
                  "and 5*x < f and 7*x < g)",
}


class Switches(unittest.TestCase):
    def test_each_switches_its_technique(self):
        spellings = {**SHOWCASES, "rlpasffgc": SHOWCASES["rlpasfgc"],
                     "rlpasfkonf": SHOWCASES["rlpasfconf"]}
        for name, f in spellings.items():
            with self.subTest(name):
                on, off, same = values("pasf", [
                    f"u := rlwqe({f})$ rlatnum u", f"off {name}$ v := rlwqe({f})$ rlatnum v",
                    f"on {name}$ rlqe rlall(u equiv v)"])
                self.assertLess(int(on), int(off))
                self.assertEqual(same, "true")

    def test_every_combination(self):
        f = ("ex(x, (x = a or 2*x > b and ncong(x, a, 3)) and "
             "ball(k, 0 <= k <= 1, x <> k + b) and x < 4)")
        statements = ["".join(f"{state} {name}$ " for state, name in zip(states, SHOWCASES))
                      + f"w := rlwqe {f}$ on {', '.join(SHOWCASES)}$ rlqe rlall(w equiv right)"
                      for states in itertools.product(("on", "off"), repeat=len(SHOWCASES))]
        self.assertEqual(set(values("pasf", statements, f"right := rlqe {f}$")), {"true"})

    def test_two_sided_sets_in_every_combination(self):
        f = ("ex(x, (x = a or 2*x > b and ncong(x, a, 3)) and "
             "(ball(k, 0 <= k <= 1, x <> k + b) or cong(x, 1, 4)) and x < 4)")
        names = ("rlpasfgauss", "rlpasfbapprox", "rlpasfses", "rlpasfsc", "rlpasfconf")
        statements = ["".join(f"{state} {name}$ " for state, name in zip(states, names))
                      + f"on rlpasfsymmetric$ w := rlwqe {f}$ off rlpasfsymmetric$ "
                      f"on {', '.join(names)}$ rlequiv(w, right)"
                      for states in itertools.product(("on", "off"), repeat=len(names))]
        self.assertEqual(set(values("pasf", statements, f"right := rlqe {f}$")), {"true"})

    def test_each_shows_in_the_steps(self):
        for name, rule in {"rlpasfses": "structural set:", "rlpasfconf": "conflation:",
                           "rlpasfbapprox": "bound approximation:"}.items():
            for sides in ("on", "off"):
                on, off = (run(f"rlset z$ on rlexplain$ {sides} rlpasfsymmetric$ {state} {name}$ "
                               f"rlwqe {SHOWCASES[name]}$").stdout for state in ("on", "off"))
                self.assertEqual((rule in on, rule in off), (True, False), f"{name}, {sides}")

    def test_a_change_of_method_is_announced(self):
        done = run("rlset z$ off rlpasfsc$ rlqe ex(x, x > a);")
        self.assertIn("test points instead", done.stderr)


class Assuming(unittest.TestCase):
    def test_results_hold_where_the_assumptions_do(self):
        rng = seeded("generic and local")
        for _ in range(scaled(12)):
            f, grid = Drawer(rng).quantified(["x"], 3), points(rng, 12)
            a, b, _ = grid[-1]
            generic, local = map(parse, values("pasf", [
                f"rlgqe {f}", f"rllqe({f}, {{}}, {{a = {a}, b = {b}}})"]))
            self.assertTrue(all(atom[0] == "<>" for atom in generic[1][1:]), generic)
            self.assertTrue(all(function(atom, "ab")(a, b) for atom in local[1][1:]), local)
            for (_, assumed, result), point in itertools.product((generic, local), grid):
                if all(function(atom, "abc")(*point) for atom in assumed[1:]):
                    self.assertEqual(function(result, "abc")(*point), function(f, "abc")(*point), f)

    def test_degenerate_cases_go(self):
        self.assertEqual(values("pasf", ["rlgqe ex(x, a*x = b and x > 0)",
                                         "rlgqe(ex(x, a*x > b), {}, {a})",
                                         "rllqe(ex(x, a*x = b and x > 0), {}, {a = 3})"]),
                         ["{{a <> 0},a*b > 0 and cong(b,0,a)}", "{{},a <> 0 or b < 0}",
                          "{{a > 0},b > 0 and cong(b,0,a)}"])


class Results(unittest.TestCase):
    def test_no_longer_than_in_the_thesis(self):
        results = values("pasf", [f"rlwqe {f}" for _, f, _ in thesis.SIZED])
        for (name, _, atoms), result in zip(thesis.SIZED, results):
            self.assertLessEqual(atom_count(result), atoms, name)

    def test_bounds_tell_the_sign_of_a_modulus(self):
        signed, guarded, multiple = values("pasf", [
            "rlwqe ex(x, 0 <= x < n and cong(x, b, n))", "rlwqe ex(x, x > c and a*x >= b)",
            "rlqe ex(x, cong(3*x, b, a))"])
        self.assertEqual(signed, "n > 0")
        self.assertNotIn("a < 0", guarded)
        self.assertNotIn("bex", multiple)

    def test_queens(self):
        self.assertEqual(values("pasf", [f"rlwqe {thesis.queens(n)}" for n in (1, 2, 3, 4, 8)]),
                         ["true", "false", "false", "true", "true"])
        for result in values("pasf", [f"{setup}rlqea {thesis.queens(4)}"
                                      for setup in ("", "off rlpasfgc$ ")]):
            boards = {tuple(equation[2] for equation in row[2][1:]) for row in parse(result)[1:]}
            self.assertEqual(boards, {(2, 4, 1, 3), (3, 1, 4, 2)})

    def test_unconfined_alternations_agree_with_the_engine(self):
        rng = seeded("against the engine")
        statements = []
        for _ in range(scaled(25)):
            f = Drawer(rng).matrix(["x", "y", "z"], rng.randint(2, 3))
            for name in "zyx":
                f = f"{rng.choice(('ex', 'all'))}({name}, {f})"
            a, b, _ = points(rng, 2)[1]
            statements.append(switched(rng, f"w := rlwqe {f}$ on {', '.join(SHOWCASES)}$ "
                                            f"rlqe all(c, sub(a = {a}, b = {b}, w equiv {f}))"))
        for statement, result in zip(statements, values("pasf", statements)):
            self.assertEqual(result, "true", statement)

    def test_expansion_stops_early_and_skips(self):
        self.assertEqual(values("pasf", [
            "rlexpand bex(k, 1 <= k <= 10^30, cong(91, 0, k + 1))",
            "rlexpand ball(k, 1 <= k <= 10^30, ncong(91, 0, k + 1))",
            "rlexpand bex(k, 0 <= k <= 10^12, k^2 = 10^22)",
            "rlexpand bex(k, 0 <= k <= 10^12, k^2 = 10^22 + 1)",
            "rlexpand ball(k, k = -10^9 or k = 10^9, k^2 > 5)",
            "rlexpand bex(k, abs(k) <= 9 and mod(k, 4) = 1, k^3 = -27)",
        ]), ["true", "false", "true", "false", "true", "true"])

    def test_expansion_of_a_range_with_polynomial_bounds(self):
        rng = seeded("polynomial range")
        for _ in range(scaled(6)):
            p, q, r = rng.randint(0, 30), rng.randint(-9, 9), rng.randint(0, 60)
            [result] = values(
                "pasf", [f"rlexpand bex(k, k^4 - {p}*k^2 + ({q})*k <= {r}, cong(a, k, 41))"])
            members = {k % 41 for k in range(-20, 21) if k**4 - p * k**2 + q * k <= r}
            self.assertNotIn("bex", result)
            self.assertEqual({a for a in range(41) if evaluate(result, {"a": a})}, members, result)

    def test_equivalence_with_parametric_coefficients(self):
        self.assertEqual(values("pasf", [
            "rlequiv(ex(x, a*x = b), cong(b, 0, a))", "rlequiv(a*b > 0, b*a >= 1)",
            "rlequiv(all(x, a*x + b > 0), a = 0 and b > 0)"]), ["true"] * 3)
        self.assertEqual(values("pasf", ["rlequiv(ex(x, a*x = b), a <> 0 and cong(b, 0, a))"]),
                         ["{a = 0,b = 0}"])

    def test_answers_with_a_parametric_coefficient(self):
        [result] = values("pasf", ["rlqea ex(x, a*x = b)"])
        self.assertIn("{x = b/a}", result)
        self.assertEqual(values("pasf", [
            f"rlexpanda sub(a = {a}, b = {b}, rlwqea {f})" for a, b, f in (
                (2, 6, "ex(x, a*x = b)"), (2, 3, "ex(x, a*x = b)"), (0, 3, "ex(x, a*x = b)"),
                (2, 6, "all(x, a*x <> b)"), (0, 3, "all(x, a*x <> b)"))
        ]), ["{{true,{x = 3}}}", "{{false,{}}}", "{{false,{}}}", "{{false,{x = 3}}}",
             "{{true,{}}}"])


class Messages(unittest.TestCase):
    def test_errors_name_their_cause(self):
        for script, words in {
            "g := ex({a, b}, a^2*x+b^2*y=r^2)$ rlqe g;": "variable b has degree 2",
            "rlwqe ex({x, y}, y^2 + x^3 = a);": "variable y has degree 2",
            "rlqea ex({x, y}, x*y = a);": "variables x and y have degree 2",
            "rlqe all(m, cong(x, 0, m));": "variable m has degree 1 in the modulus",
            "rlqe ex(x, ball(k, 1 <= k <= n, cong(x, a, k)) and x > 0);": "bounded variable k",
            "bex(k, k > 0, x = k);": "does not confine k",
            "ball(k, k < n or k = 0, x = k);": "add a lower limit",
            "bex(k, 0 <= a*k <= 5, x = k);": "does not confine k",
            "bex(k, cong(k, 0, 3), x = k);": "does not confine k",
            "rlexpand bex(k, 0 <= k <= n, cong(x, k, 7));": "depends on n",
            "rlqea ex(x, x > c and cong(b*x, 1, a));": "use rlwqea",
            "rlqe(ex(x, a*x > b), method = search);": "needs numbers",
            "rlexpanda {{true, {x = 1}}};": "row 1",
        }.items():
            self.assertIn(words, error("pasf", script))

    def test_finite_bounds_pass(self):
        bounds = ("a <= k <= b", "k^2 <= n", "abs(k) < n", "a > 0 and 0 <= a*k <= n",
                  "k = a or k = b", "k >= 0 and (k <= a or k <= -a)", "a <> 0 and a*k = b")
        self.assertEqual(values("pasf", [f"rlqnum bex(k, {bound}, x > k)" for bound in bounds]),
                         ["0"] * len(bounds))

    def test_notice_only_if_bounded_quantifiers_remain(self):
        self.assertIn("bounded quantifiers remain", run("rlset z$ rlqe ex(x, b < a*x < c);").stderr)
        self.assertEqual(run("rlset z$ rlqe ex(x, a*x = b); rlwqe ex(x, b < a*x < c);").stderr, "")

    def test_explained_steps(self):
        done = run("rlset pasf$ on rlexplain$ rlqe ex(x, (x = a or 3x > b and x < d) and 2x < c);"
                   "rlsimpl(4x > 3 and cong(5y, 1, 4) and y^2 >= 0 and 2z <> 1);")
        for rule in ("Gauss", "condensing", "test point", "expand", "content", "modulo reduction",
                     "definiteness", "solvability"):
            self.assertIn(f"{rule}:", done.stdout + done.stderr)

    def test_the_trace_leaves_results_alone(self):
        questions = ["rlqe ex({x, y}, x >= 0 and y >= 0 and 3x + 5y = a)",
                     "rlqea ex({x, y}, x >= 0 and y >= 0 and 3x + 5y = a)",
                     "rlqea ex(x, b < a*x < c and a > 0)",
                     "rlqe ex({x, y}, x >= 0 and y >= 0 and a <= 7x + 9y <= b)"]
        for question in questions:
            runs = (run(f"rlset pasf$ {s} rlexplain$ {question};", "--json") for s in ("off", "on"))
            plain, traced = (json.loads(done.stdout.splitlines()[-1]) for done in runs)
            self.assertTrue(traced["steps"])
            self.assertEqual(plain["text"], traced["text"])

    def test_a_refusal_is_an_error_of_the_input(self):
        for question in ("rlqe ex({x, y}, x^3 + y^3 = a)", "rlwqe ex({x, y}, x^3 + y^3 = a)",
                         "rlqea ex(x, x > c and cong(b*x, 1, a))"):
            record = json.loads(run(f"rlset pasf$ {question};", "--json").stdout.splitlines()[-1])
            self.assertEqual(record["error"]["kind"], "input")

    def test_a_long_explanation_gives_way_to_the_engine(self):
        done = run("rlset pasf$ on rlexplain$ "
                   "rlqe all(n, n > 10^8 impl ex({x, y}, 1009x + 997y = n and x > 0 and y > 0));")
        self.assertIn("projection:", done.stdout)
        self.assertNotIn("test point", done.stdout)
        self.assertEqual(done.stdout.split()[-1], "true")

"""Systems of equations: Hermite's form, univariate representations and triangular systems.

They are compared with cells, z3 and Singular, at sample parameters that are often special.
"""

import itertools
import subprocess
import unittest
from fractions import Fraction

import support

SAMPLES = [Fraction(n, 2) for n in (0, 2, -2, 4, 1, -5)]
DEGENERATE = [
    ["a*x^2 + y - 1", "a*y^2 + x - 1"],
    ["(x - a)^2*(x + y)", "(y - 1)^2*(y + a)"],
    ["x*y - a", "x*(x + y - 2)"],
    ["x^2 + y^2 - a", "x*y"],
    ["x^2 - a", "y^2 - a"],
    ["a*x - y", "a*(x^2 + y^2 - 1)"],
    ["x^2 + y^2 - a", "x^3 + x*y^2 - a*x"],
    ["x^2 - y^2", "x^3 - y", "a*x + y - 2"],
]


def polynomial(rng, degree, names="xxyya"):
    monomials = ["*".join(rng.choices(names, k=k)) for k in (degree, rng.randint(1, degree), 1)]
    summands = [f"({rng.choice((-2, -1, 1, 1, 3))})*{m}" for m in monomials]
    return " + ".join([*summands, f"({rng.randint(-2, 2)})"])


def systems(name, count, relations):
    """Pairs of equations and side conditions, in x and y with the parameter a."""
    rng = support.seeded(name)
    drawn = [
        [polynomial(rng, 2), polynomial(rng, rng.randint(1, 3))]
        for _ in range(support.scaled(count))
    ]
    return [
        (zero, [(polynomial(rng, 1), rng.choice(relations)) for _ in range(rng.randint(0, 2))])
        for zero in DEGENERATE + drawn
    ]


def conjunction(zero, sides):
    return " and ".join([*(f"{p} = 0" for p in zero), *(f"{p} {r} 0" for p, r in sides)])


def real_systems(name, count):
    return [conjunction(*s) for s in systems(name, count, (">", ">=", "<>", "<"))]


def by_cells(statements):
    """As support.values over the reals, with no quotient algebra to speak of."""
    script = "off nat$ rlset reals$" + "".join(f"{s};\n" for s in statements)
    done = support.run(script, "--param", "quotient_most_dimension=1")
    assert done.returncode == 0, done.stderr
    return [" ".join(value.split()) for value in done.stdout.split("$")[:-1]]


def count_at(printed, point):
    """The count of the one case that holds."""
    tree = support.parse(printed)
    if not isinstance(tree, tuple):
        return str(tree)
    (count,) = (str(n) for _, condition, n in tree[1:] if support.evaluate(condition, point))
    return count


def singular(script):
    done = subprocess.run(
        ["Singular", "-q"], input=script, text=True, check=True, capture_output=True
    )
    return done.stdout.split()


class Reals(unittest.TestCase):
    def test_counts_are_those_of_cells_at_samples(self):
        formulas = real_systems("real counts", 25)
        cases = support.values("reals", [f"rlcount({f}, {{x, y}})" for f in formulas])
        trials = list(itertools.product(zip(formulas, cases), SAMPLES))
        counts = by_cells(f"rlcount(sub(a = {a}, {f}), {{x, y}})" for (f, _), a in trials)
        for ((f, printed), a), count in zip(trials, counts, strict=True):
            self.assertEqual(count_at(printed, {"a": a}), count, (f, a))

    def test_counts_in_one_unknown_by_enumeration(self):
        rng = support.seeded("real counts in one unknown")
        for _ in range(support.scaled(8)):
            roots = [f"({rng.randint(-1, 1)})*{rng.choice('ab')} + {n % 2}" for n in range(3)]
            side = f"x {rng.choice(('>', '>=', '<>'))} {rng.choice('ab0')}"
            f = "*".join(f"(x - ({r}))" for r in roots) + f" = 0 and {side}"
            (printed,) = support.values("reals", [f"rlcount({f}, {{x}})"])
            for a, b in itertools.product(SAMPLES, repeat=2):
                point = {"a": a, "b": b}
                values = {support.evaluate(support.parse(r), point) for r in roots}
                count = sum(support.evaluate(support.parse(f), {**point, "x": x}) for x in values)
                self.assertEqual(count_at(printed, point), str(count), (f, point))

    def test_solutions_are_those_of_cells(self):
        trials = [
            f"sub(a = {a}, {f}), {{x, y}}"
            for f, a in itertools.product(real_systems("real solutions", 12), SAMPLES[:3])
        ]
        counts = by_cells(f"rlcount({t})" for t in trials)
        finite = [(t, int(n)) for t, n in zip(trials, counts) if n != "infinity"]
        statements = [f"rlsolve({t})" for t, _ in finite]
        found = support.values("reals", statements)
        self.assertEqual(found, by_cells(statements))
        for (trial, count), points in zip(finite, found):
            self.assertEqual(points.count("x ="), count, trial)

    def test_elimination_is_that_of_coverings(self):
        problems = [f"ex({{x, y}}, {f})" for f in real_systems("hermite", 20)]
        rng = support.seeded("hermite with two parameters")
        for _ in range(support.scaled(10)):
            side = f"{polynomial(rng, 1, 'xab')} {rng.choice(('>', '<=', '<>'))} 0"
            problems.append(f"all(x, {polynomial(rng, 3, 'xxxab')} = 0 impl {side})")
        checks = [f"rlequiv(rlhqe({p}), rlqe({p}, method = covering))" for p in problems]
        for problem, verdict in zip(problems, support.values("reals", checks)):
            self.assertEqual(verdict, "true", problem)

    @support.needs("z3")
    def test_two_distinct_solutions_against_z3(self):
        formulas = real_systems("hermite twice", 6)
        twice = [f"{f} and {f.replace('x', 'u').replace('y', 'v')} and x < u" for f in formulas]
        results = support.values("reals", [f"rlhqe ex({{x, y, u, v}}, {f})" for f in twice])
        # The copies can change places; with "<" between two conjugates z3 4.8 errs.
        twice = [f.replace("x < u", "x <> u") for f in twice]
        trials = list(itertools.product(zip(twice, results), SAMPLES[:4]))
        verdicts = support.valid(
            [support.substitute(support.parse(f"not ({f})"), {"a": a}) for (f, _), a in trials],
            "Real",
            seconds=1,
        )
        for ((f, result), a), never in zip(trials, verdicts):
            if never is not None:
                self.assertNotEqual(support.evaluate(support.parse(result), {"a": a}), never, f)

    def test_known_counts(self):
        known = {
            "x^2 + y^2 <= 0, {x, y}": "1",
            "x^2 + y^2 = 1, {x, y}": "infinity",
            "x^2 = 2, {x, y}": "infinity",
            "x^2 = -2, {x, y}": "0",
            "x^2 = 2 or x^3 = x, {x}": "5",
            "x^2 = 2, {x}, x > 0": "1",
            "ex(y, x = y^2 and y^4 = 2), {x}": "1",
            "abs(x - 1) = sqrt(x + 1), {x}": "2",
            "true, {}": "1",
            "for k := 1:40 mkand mkid(x, k)^2 = k": str(2**40),
            "x > 0 and y^2 = -1": "0",
            "x > 0 and y^2 = 1": "infinity",
        }
        counts = support.values("reals", [f"rlcount({arguments})" for arguments in known])
        self.assertEqual(dict(zip(known, counts)), known)

    def test_a_point_where_a_quantified_formula_differs(self):
        (point,) = support.values("reals", ["rlequiv(ex(x, a*x^2 + b*x + c = 0), b^2 >= 4a*c)"])
        self.assertRegex(point, r"a = 0,b = 0,c = -?[1-9]")


class Complex(unittest.TestCase):
    @support.needs("Singular")
    def test_counts_and_solutions_against_singular(self):
        drawn = systems("complex counts", 20, ("<>",))
        trials = list(itertools.product(drawn, SAMPLES[:4]))
        script = 'LIB "primdec.lib"; ring r = 0, (x, y, t), dp; number a;\n' + "".join(
            "a = {}; vdim(std(radical(ideal({}, t*({}) - 1))));\n".format(
                a, ", ".join(zero), ")*(".join(["1", *(p for p, _ in sides)])
            )
            for (zero, sides), a in trials
        )
        wanted = [n.replace("-1", "infinity") for n in singular(script)]
        cases = support.values("complex", [f"rlcount({conjunction(*s)}, {{x, y}})" for s in drawn])
        by_cases = [count_at(c, {"a": a}) for c, a in itertools.product(cases, SAMPLES[:4])]
        self.assertEqual(by_cases, wanted)
        fixed = [f"sub(a = {a}, {conjunction(*s)}), {{x, y}}" for s, a in trials]
        self.assertEqual(support.values("complex", [f"rlcount({f})" for f in fixed]), wanted)
        lengths = support.values("complex", [f"length rlsolve({f}, 15)" for f in fixed])
        self.assertEqual(lengths, [n.replace("infinity", "15") for n in wanted])

    def test_solutions_and_witnesses_satisfy_the_formula(self):
        formulas = [conjunction(*s) for s in systems("complex witnesses", 10, ("<>",))]
        formulas += ["a*x + y <> 1 and x <> y or x^2 = a", "(x = a or y = 1) and x*y <> 0"]
        setup = """procedure holds f;
            (for each p in rlsolve(sub(a = 1, f), {x, y}, 4) mkand rlqe sub(p, sub(a = 1, f)))
            and (for each w in rlqea ex({x, y}, f) mkand rlqe(first w impl sub(second w, f)))
            and (ex({x, y}, f) equiv for each w in rlqea ex({x, y}, f) mkor first w)$"""
        verdicts = support.values("complex", [f"rlqe all(a, holds({f}))" for f in formulas], setup)
        self.assertEqual(dict(zip(formulas, verdicts)), dict.fromkeys(formulas, "true"))

    def test_solved_forms_are_equivalent(self):
        drawn = systems("complex solved forms", 15, ("<>",))
        formulas = [conjunction(*s) for s in drawn] + [conjunction(z[:1], s) for z, s in drawn]
        formulas += [f"{z[0]} = 0 or {conjunction(z[1:], s)}" for z, s in drawn[::3]]
        checks = [f"rlequiv(rlreduce({f}, {{x, y}}), {f})" for f in formulas]
        for f, verdict in zip(formulas, support.values("complex", checks)):
            self.assertEqual(verdict, "true", f)

    def test_roots_have_no_order_that_a_formula_could_tell(self):
        first, second = (f"root_of(t^2 - 3*t + 1, t, {k})" for k in (1, 2))
        facts = [f"{first} + {second} = 3", f"{first} <> {second}", f"{first}^2 + 1 = 3*{first}"]
        self.assertEqual(support.values("complex", [f"rlqe({f})" for f in facts]), ["true"] * 3)
        self.assertIn("which root", support.error("complex", f"rlqe(x = {first});"))
        self.assertIn("index", support.error("complex", "rlqe(root_of(t^2 - 2, t, 3) = 0);"))

    def test_the_point_of_rlequiv_counts_as_false(self):
        differ = "rlequiv(x^2 = 1, x = 1)"
        tests = [differ, f"if {differ} then 1 else 2", f"if {differ} = false then 1 else 2"]
        self.assertEqual(support.values("complex", tests), ["{x = -1}", "2", "1"])


if __name__ == "__main__":
    unittest.main()

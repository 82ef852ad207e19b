"""Elimination by cases: symmetry, splitting and reduction by equations, against cells and z3."""

import unittest
from fractions import Fraction

from support import Generator, evaluate, needs, parse, run, scaled, seeded, valid, values

CASES = "rlqe({}, method = cases)"
VALUES = [Fraction(n) for n in (-2, -1, 0, 1, 2)] + [Fraction(1, 2)]
RELATIONS = ("=", "=", "=", "<", "<=", ">", "<>")


def join(rng, atoms):
    formula = atoms[0]
    for atom in atoms[1:]:
        formula = f"({formula} {rng.choice(('and', 'and', 'and', 'or'))} {atom})"
    return formula


def compare(rng, terms, count, sides=("0", "1", "a", "a", "-1", "2")):
    return join(rng, [f"{rng.choice(terms)} {rng.choice(RELATIONS)} {rng.choice(sides)}"
                      for _ in range(count)])


def quantify(rng, outer, inner, body):
    inner_kind = rng.choice(("ex", "ex", "all"))
    formula = f"ex({{{outer}}}, {body[0]} and {inner_kind}({{{inner}}}, {body[1]}))"
    return formula if rng.random() < 0.7 else f"not {formula}"


def rotating(rng):
    """Two vectors of the plane, at times with an atom that spoils the symmetry."""
    own = ["x^2 + y^2"] * 4 + [rng.choice(("x", "x^2 - y^2", "x*y", "x^2 + y^2"))]
    both = ["u^2 + v^2", "x*u + y*v", "x*v - y*u", "(x - u)^2 + (y - v)^2"]
    inner = compare(rng, both, 2)
    if rng.random() < 0.3:
        inner += rng.choice((" and x = a*u and y = a*v", " and (x <> u or y <> v)",
                             " and x = a*u", " and (x = u or y = v)"))
    return quantify(rng, "x, y", "u, v", [compare(rng, own, 1), inner])


def translating(rng):
    own = ["x - y", "(x - y)^2", "a*(x - y)", rng.choice(("x + y", "x - 2*y", "(x - y)^3"))]
    both = ["(u - x)*(u - y)", "(u - x)^2", "2*u - x - y", "a*(u - y)", "(u - x)*(x - y)"]
    return quantify(rng, "x, y", "u", [compare(rng, own, 2), compare(rng, both, 2)])


def scaling(rng):
    own = ["x", "y", "x^2 - a*y", "x*y", "x^2 + y", rng.choice(("x - 1", "x - y", "x^4 - y^2"))]
    both = ["u - a*x", "u^2 - y", "u*x + a*y", "u^2 + u*x - y", "u^3 - x*y"]
    return quantify(rng, "x, y", "u", [compare(rng, own, 2, "0"), compare(rng, both, 2, "0")])


def degenerate(rng):
    """Products, squares and coefficients that vanish, so that solutions form curves."""
    factors = ["x - y", "x - a", "a*y - 1", "x*y - a", "x^2 + y^2 - 1", "z - x", "a", "z^2 - a",
               "a*z + y", "y"]
    terms = [f"({rng.choice(factors)})^{rng.choice((1, 1, 2))}*({rng.choice(factors)})"
             for _ in range(2)]
    terms += [f"({terms[0]}) + ({rng.choice(factors)})", *rng.sample(factors, 2)]
    return f"ex({{x, y, z}}, {compare(rng, terms, 4, '0')})"


def in_clauses(rng):
    """Equations that follow from several clauses together, or just fail to."""
    p = rng.choice(("x*u + y*v - a", "x*u + y*v", "x*u^2 + y*v - 1"))
    clauses = [f"(x = 0 or {p} = 0)", "(x <> 0 or y <> 0)", f"(y <> 0 or {p} = 0)",
               f"(x <> 0 or sub(x = 0, {p}) = 0)", f"(sub(x = 0, {p}) = 0 or {p} = 0)"]
    rest = compare(rng, ["x^2 + y^2", "u - v", "x*y", "u^2 + v^2", "x", "v"], 3)
    return f"ex({{x, y, u, v}}, {' and '.join(rng.sample(clauses, rng.randint(3, 5)))} and {rest})"


def generated(name, make, count):
    rng = seeded(name)
    return [make(rng) for _ in range(scaled(count))]


class Cases(unittest.TestCase):
    def agree_with_cells(self, formulas):
        """The method is put to each formula, and cells to the sentences at some values of a."""
        results = values("ofsf", [CASES.format(f) for f in formulas])
        truths = iter(values("ofsf", [f"rlqe(sub(a = {v}, {f}), method = covering)"
                                      for f in formulas for v in VALUES]))
        for formula, result in zip(formulas, results):
            tree = parse(result)
            for v in VALUES:
                self.assertEqual(evaluate(tree, {"a": v}), next(truths) == "true", (formula, v))

    def test_rotation(self):
        self.agree_with_cells(generated("rotation", rotating, 40))

    def test_translation(self):
        self.agree_with_cells(generated("translation", translating, 40))

    def test_scaling(self):
        self.agree_with_cells(generated("scaling", scaling, 40))

    def test_degenerate_equations(self):
        self.agree_with_cells(generated("degenerate", degenerate, 40))

    def test_equations_in_clauses(self):
        self.agree_with_cells(generated("clauses", in_clauses, 30))

    def test_alternation_and_boolean_structure(self):
        generator = Generator(seeded("cases"), degree=2, coefficient=2, constant=2,
                              relations=RELATIONS)
        self.agree_with_cells([generator.formula("a", "xy", 4) for _ in range(scaled(30))])

    @needs("z3")
    def test_by_z3(self):
        formulas = generated("z3", degenerate, 15) + generated("z3", translating, 10)
        results = values("ofsf", [CASES.format(f) for f in formulas])
        claims = [f"({f}) equiv ({result})" for f, result in zip(formulas, results)]
        verdicts = valid(claims, "Real", seconds=1)
        self.assertIn(True, verdicts)
        for claim, verdict in zip(claims, verdicts):
            self.assertIsNot(verdict, False, claim)

    def test_the_height_of_a_regular_tetrahedron_placed_anywhere(self):
        def distance(p, q):
            return " + ".join(f"({p}{i} - {q}{i})^2" for i in range(3))

        edges = [f"{distance(p, q)} = 1" for p, q in ("ab", "ac", "ad", "bc", "bd", "cd")]
        centre = [f"3*m{i} = a{i} + b{i} + c{i}" for i in range(3)]
        block = ", ".join(f"{p}{i}" for p in "abcdm" for i in range(3))
        body = " and ".join([*edges, *centre, f"h = {distance('d', 'm')}"])
        done = run(f"rlset ofsf$ rlqe ex({{{block}}}, {body});")
        self.assertEqual(done.stdout.strip(), "3*h = 2")


class TimeLimit(unittest.TestCase):
    def test_the_message_names_the_obstacle(self):
        general = " + ".join(f"a{i}*x^{i}" for i in range(12))
        f = f"all(x, {general} > 0 or x^11 > b*x + 1)"
        done = run(f"rlset ofsf$ timelimit 0.5$ rlqe {f};")
        self.assertRegex(done.stderr, r"time limit .*, at x of degree 11, "
                                      r".* 13 parameters; assumptions, rlgqe or a value")
        # Between two turns no method runs, so one is named here.
        done = run(f"rlset ofsf$ timelimit 0.5$ rlqe({f}, method = covering);")
        self.assertRegex(done.stderr, r"time limit .* in the method covering")

"""Linear real arithmetic against z3: elimination, facets, witnesses and optima."""

import unittest

from support import (Generator, atom_count, equivalent, error, free_variables, has_call, needs,
                     parse, run, scaled, seeded, valid, values)
from support.tree import bindings, substitute


def polytope(rng, names, rows, relations):
    """With small numbers, many faces meet in one point."""
    size, reach = rng.choice(((4, 9), (4, 9), (1, 1), (2, 0)))

    def row():
        summands = [f"({rng.randint(-size, size)})*{x}" for x in rng.sample(names, 3)]
        return f"{' + '.join(summands)} + {rng.randint(0, reach)} {rng.choice(relations)} 0"

    return " and ".join(row() for _ in range(rows))


def points_and_rays(rng):
    weights = "xyzuv"
    equations = [f"{name} = {' + '.join(f'({rng.randint(-2, 2)})*{w}' for w in weights)}"
                 for name in "abc"[:rng.randint(1, 3)]]
    total = f"{' + '.join(weights[:rng.randint(1, 5)])} = 1"
    return " and ".join([*equations, total, *(f"{w} >= 0" for w in weights)])


@needs("z3")
class AgainstZ3(unittest.TestCase):
    def assert_valid(self, claims):
        """Takes pairs of a label and a formula."""
        verdicts = valid([claim for _, claim in claims], "Real")
        self.assertEqual([label for (label, _), v in zip(claims, verdicts) if v is False], [])
        self.assertGreater(verdicts.count(True), 0.8 * len(claims))

    def test_every_method_gives_an_equivalent(self):
        rng = seeded("linear elimination")
        draw = Generator(rng)
        formulas = [draw.formula(["a", "b"], ["x", "y", "z"][:rng.randint(1, 3)], rng.randint(2, 6))
                    for _ in range(scaled(25))]
        chosen = values("ofsf", [f"rlqe({f})" for f in formulas])
        claims = [(f, f"({f}) equiv ({g})") for f, g in zip(formulas, chosen)]
        for context, method in (("rationals", "fourier"), ("ofsf", "substitution")):
            results = values(context, [f"rlqe({f}, method = {method})" for f in formulas])
            self.assertFalse(any(has_call(g, "ex", "all") for g in chosen + results))
            claims += [((method, f), f"({g}) equiv ({h})")
                       for f, g, h in zip(formulas, chosen, results)]
        self.assert_valid(claims)

    def test_a_projected_polytope_is_its_facets(self):
        rng = seeded("facets")
        kinds = ([">="], [">=", ">"], [">=", ">=", ">=", ">", "="])
        systems = [polytope(rng, "xyzabcde"[:rng.randint(4, 8)], 11, relations)
                   for relations in rng.choices(kinds, k=scaled(10))]
        systems += [points_and_rays(rng) for _ in range(scaled(4))]
        systems += [polytope(rng, "xyzxyzabcde", 9, [">="]) for _ in range(scaled(5))]  # few rows
        formulas = [f"ex({{x, y, z, u, v}}, {system})" for system in systems]
        results = values("rationals", [f"rlqe({f})" for f in formulas])
        stepwise = values("rationals", [f"rlqe({f}, method = fourier)" for f in formulas])
        self.assertNotIn(False, equivalent(zip(results, stepwise), "Real"))
        facets = [tree[1:] for tree in map(parse, results) if atom_count(tree) > 1]
        self.assertFalse(any(has_call(g, "or") for g in results))
        redundant = [("impl", ("and", True, *atoms[:i], *atoms[i + 1:]), atoms[i])
                     for atoms in facets for i in range(min(len(atoms), 5))]
        self.assertNotIn(True, valid(redundant, "Real"))

    def test_witnesses_satisfy_the_formula(self):
        rng = seeded("linear witnesses")
        draw = Generator(rng)
        bodies = [draw.matrix(["x", "x", "y", "y", *"ab"[:rng.randint(0, 2)]], rng.randint(2, 6))
                  for _ in range(scaled(20))]
        tables = values("rationals", [f"rlqea ex({{x, y}}, {body})" for body in bodies])
        claims = []
        for body, table in zip(bodies, map(parse, tables)):
            rows = [row[1:] for row in table[1:]]
            sound = [("impl", condition, substitute(parse(body), bindings(point)))
                     for condition, point in rows]
            complete = ("impl", parse(body), ("or", False, *(row[0] for row in rows)))
            claims.append((body, ("and", complete, *sound)))
        self.assert_valid(claims)

    @staticmethod
    def optimality(constraints, objective, least, point):
        """What a minimum, or with an empty point an infimum, claims."""
        if least == "infeasible":
            return ("not", constraints)
        if least == ("neg", "infinity"):
            return ("ex", "x", ("ex", "y", ("and", constraints, ("<", objective, "bound"))))
        if len(point) > 1:
            reached = substitute(("and", constraints, ("=", objective, least)), bindings(point))
            return ("and", reached, ("impl", constraints, (">=", objective, least)))
        near = ("ex", "x", ("ex", "y", ("and", constraints, ("<", objective, "bound"))))
        return ("and", ("impl", constraints, (">", objective, least)),
                ("impl", (">", "bound", least), near))

    def problems(self, name, names, count):
        rng = seeded(name)
        draw = Generator(rng, relations=("<=", ">=", "<=", ">=", "<", ">", "<>"),
                         connectives=("and", "and", "and", "or"))
        return [(draw.matrix(names, rng.randint(2, 6)), draw.polynomial(["x", "y"]))
                for _ in range(scaled(count))]

    def test_minima(self):
        problems = self.problems("minima", ["x", "y"], 25)
        results = values("rationals", [f"rlopt({c}, {o})" for c, o in problems])
        claims = []
        for (constraints, objective), result in zip(problems, map(parse, results)):
            least, points = result[1:] if result[0] == "list" else (result, ("list",))
            point = points[1] if len(points) > 1 else ("list",)
            if points[1:] and not free_variables(f"({constraints}) and {objective} > 0"):
                continue
            claims.append(((constraints, objective),
                           self.optimality(parse(constraints), parse(objective), least, point)))
        self.assert_valid(claims)

    def test_minima_by_cases(self):
        problems = [(f"({c}) and x + y <= 9", o)
                    for c, o in self.problems("cases", ["x", "y", "a"], 10)]
        results = values("rationals", [f"rlopt({c}, {o}, {{a}})" for c, o in problems])
        claims = []
        for (constraints, objective), result in zip(problems, map(parse, results)):
            rows = [row[1:] for row in result[1:]]
            right = [("impl", condition,
                      self.optimality(parse(constraints), parse(objective), least, point))
                     for condition, least, point in rows]
            claims.append(((constraints, objective),
                           ("and", ("or", False, *(row[0] for row in rows)), *right)))
        self.assert_valid(claims)


class Reports(unittest.TestCase):
    def test_an_infimum_comes_with_a_notice(self):
        self.assertIn("the infimum 1 is not attained", run("rlset ofsf$ rlopt(x > 1, x);").stderr)

    def test_a_foreign_objective_is_an_error(self):
        self.assertIn("x*y is not a term of rationals", error("rationals", "rlopt(x > 1, x*y);"))
        self.assertIn("f(a) is no polynomial", error("ofsf", "rlopt(f(a) > 1, f(a));"))

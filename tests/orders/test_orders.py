"""The dense and discrete orders against z3, in their standard models."""

import unittest
from itertools import combinations, permutations

from support import (Generator, atom_count, error, has_call, needs, parse, scaled, seeded, valid,
                     values)
from support.tree import bindings, substitute

# The context, the sort and range of its model, and its constants.
ORDERS = [("dlo", "Real", "true", []),
          ("dlo, first", "Real", "(>= {0} 0)", ["0"]),
          ("dlo, last", "Real", "(<= {0} 1)", ["1"]),
          ("dlo, first, last", "Real", "(<= 0 {0} 1)", ["0", "1"]),
          ("discrete", "Int", "true", None)]


class OrderGenerator(Generator):
    def __init__(self, name, constants):
        super().__init__(seeded(name))
        self.constants = constants

    def term(self, name):
        depth = self.rng.choice((0, 0, 1, 2)) if self.constants is None else 0
        return f"{'s(' * depth}{name}{')' * depth}"

    def atom(self, names):
        left = self.rng.choice(names)
        others = [x for x in [*names, *(self.constants or [])] if x != left]
        right = self.rng.choice(others or names)
        return f"{self.term(left)} {self.rng.choice(self.relations)} {self.term(right)}"


@needs("z3")
class AgainstZ3(unittest.TestCase):
    def assert_valid(self, claims, sort, within):
        verdicts = valid([claim for _, claim in claims], sort, within, seconds=2)
        self.assertEqual([label for (label, _), v in zip(claims, verdicts) if v is False], [])
        self.assertGreater(verdicts.count(True), 0.7 * len(claims))

    def test_elimination_simplification_and_normal_forms(self):
        for context, sort, within, constants in ORDERS:
            draw = OrderGenerator(context, constants)
            rng, claims = draw.rng, []
            formulas = [draw.formula(["a", "b", "c"], ["x", "y", "z"][:rng.randint(1, 3)],
                                     rng.randint(2, 7)) for _ in range(scaled(7))]
            calls = ("rlqe({})", "rlqe({}, method = cases)", "rlqe({}, method = search)",
                     "rldnf rlqe({})", "rlcnf rlqe({})")
            results = values(context, [call.format(f) for f in formulas for call in calls])
            for i, f in enumerate(formulas):
                first, *others = results[i * len(calls):(i + 1) * len(calls)]
                claims.append((f, f"({f}) equiv ({first})"))
                claims.append((f, " and ".join(f"(({first}) equiv ({g}))" for g in others)))
            matrices = [draw.matrix(["a", "b"], rng.randint(2, 8)) for _ in range(scaled(6))]
            simplified = values(context, [f"rlsimpl({f})" for f in matrices])
            claims += [(f, f"({f}) equiv ({g})") for f, g in zip(matrices, simplified)]
            self.assert_valid(claims, sort, within)

            self.assertFalse(any(has_call(g, "ex", "all", "+", "-", "*", "neg")
                                 for g in results + simplified))
            values(context, [f"rlsimpl({g})" for g in results + simplified])  # all are admitted

    def test_assumptions(self):
        for context, sort, within, constants in ORDERS:
            draw = OrderGenerator(f"assume {context}", constants)
            formulas = [draw.formula(["a", "b", "c"], ["x"], 5) for _ in range(scaled(3))]
            results = values(context, [f"rlqe({f}, {{a < b, b <> c}})" for f in formulas])
            self.assert_valid([(f, f"a < b and b <> c impl (({f}) equiv ({g}))")
                               for f, g in zip(formulas, results)], sort, within)

    def test_witnesses(self):
        for context, sort, within, constants in ORDERS:
            draw = OrderGenerator(f"witnesses {context}", constants)
            rng, claims = draw.rng, []
            bodies = [draw.matrix(["x", "y", "z", *"ab"[:rng.randint(0, 2)]], rng.randint(2, 7))
                      for _ in range(scaled(6))]
            tables = values(context, [f"rlqea ex({{x, y, z}}, {body})" for body in bodies])
            ends = {"0": "{} >= 0", "1": "{} <= 1"}
            inside = [parse(ends[end].format(x)) for end in constants or () for x in "xyz"]
            for body, table in zip(bodies, map(parse, tables)):
                goal = ("and", parse(body), *inside)
                sound = [("impl", condition, substitute(goal, bindings(point)))
                         for _, condition, point in table[1:]]
                complete = ("impl", goal, ("or", False, *(row[1] for row in table[1:])))
                claims.append((body, ("and", complete, *sound)))
            self.assert_valid(claims, sort, within)

    def test_interchangeable_points(self):
        rng, claims = seeded("symmetry"), []
        for _ in range(scaled(6)):
            draw = OrderGenerator(f"symmetry {rng.random()}", None)
            own, shared = draw.matrix(["X", "a", "b"], 2), draw.atom(["X", "Y"])
            parts = [own.replace("X", x) for x in "uvxy"] + [draw.atom(["u", "a"])]
            parts += [shared.replace("X", x).replace("Y", y) for x, y in permutations("vxy", 2)]
            f = f"ex({{u, v, x, y}}, u <> v and ({') and ('.join(parts)}))"
            chosen, plain = values("discrete", [f"rlqe({f})", f"rlqe({f}, method = search)"])
            claims.append((f, f"({chosen}) equiv ({plain})"))
        self.assert_valid(claims, "Int", "true")


class ShortAnswers(unittest.TestCase):
    def test_many_distinct_points(self):
        names = [f"x{i}" for i in range(12)]
        parts = [f"a < {x} < b" for x in names] + [f"{x} <> {y}" for x, y in combinations(names, 2)]
        [result] = values("discrete", [f"rlqe ex({{{', '.join(names)}}}, {' and '.join(parts)})"])
        self.assertEqual(result, f"{'s(' * 12}a{')' * 12} < b")

    def test_a_point_that_avoids_many(self):
        others = " and ".join(f"y <> x{i}" for i in range(14))
        [result] = values("dlo", [f"rlqe ex(y, a <= y <= b and {others})"])
        self.assertLessEqual(atom_count(result), 16)

    def test_witnesses_are_in_the_language_where_it_has_them(self):
        for context, f in (("discrete", "ex(x, x <> a and x <> b)"),
                           ("discrete", "ex({x, y}, x < y and y <> a)"),
                           ("dlo", "ex(x, a < b and x <> c)")):
            [table] = values(context, [f"rlqea {f}"])
            self.assertFalse(has_call(table, "+", "-", "/", "neg"), table)


class ForeignTerms(unittest.TestCase):
    def test_the_error_names_the_term_and_its_context(self):
        for context, atom, message in (
                ("dlo", "x < a + b", "a + b is not a term of dlo; rlset rationals has it"),
                ("dlo", "x + a > 0", "a + x is not a term of dlo; rlset rationals has it"),
                ("dlo", "x < s(a)", "s(a) is not a term of dlo; rlset discrete has it"),
                ("dlo", "x > 0", "0 is not a term of dlo; rlset(dlo, first) has it"),
                ("dlo, first", "x < 1", "1 is not a term of (dlo, first); rlset(dlo, last) has"),
                ("dlo, first, last", "x < 2", "2 is not a term of (dlo, first, last); rlset rat"),
                ("dlo", "x < f(a)", "f(a) is not a term of dlo; rlset fol has it"),
                ("dlo", "cong(x, a, 2)", "rlset pasf has them"),
                ("discrete", "x < a + 1", "a + 1 is not a term of discrete"),
                ("discrete", "x < s(0)", "s(0) is not a term of discrete"),
                ("discrete", "x < a^2", "a^2 is not a term of discrete; rlset ofsf has it"),
                ("rationals", "x < a*x", "a*x is not a term of rationals; rlset ofsf has it"),
                ("rationals", "abs(x^2) < a", "x^2 is not a term of rationals; rlset ofsf has it"),
                ("rationals", "mod(x, 2) < a", "mod(x, 2) is not a term of rationals; rlset pasf")):
            with self.subTest(atom):
                self.assertIn(message, error(context, f"rlqe ex(x, {atom});"))

    def test_unknown_ends(self):
        self.assertIn("the ends of dlo are first and last", error("", "rlset(dlo, middle);"))
        self.assertIn("takes no arguments", error("", "rlset(discrete, first);"))

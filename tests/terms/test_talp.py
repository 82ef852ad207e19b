"""Elimination, answers and simplification in term algebras, against evaluation on ground terms."""

import itertools
import unittest

from support import Generator, parse, scaled, seeded, values
from term_model import ground_terms, random_term, read_equations, show, subterms

CONNECTIVES = {
    "and": all,
    "or": any,
    "not": lambda p: not next(p),
    "impl": lambda p: not next(p) or next(p),
    "equiv": lambda p: next(p) == next(p),
}


class Algebra(Generator):
    def __init__(self, name, constants, symbols, infinite=False):
        super().__init__(seeded(f"{name} {constants} {symbols} {infinite}"))
        self.constants, self.symbols = constants, symbols
        self.others = ["other1", "other2", "other3"] if infinite else []
        self.selectors = {
            f"inv_{f}{k + 1}": (f, k + 1) for f, arity in symbols.items() for k in range(arity)
        }
        listed = [f"{{{f}, {n}}}" for f, n in ({c: 0 for c in constants} | symbols).items()]
        self.context = ", ".join(["talp", *listed, *(["infinite"] if infinite else [])])

    def atom(self, names):
        symbols = self.symbols | dict.fromkeys(self.selectors if self.rng.random() < 0.4 else (), 1)
        sides = [
            random_term(self.rng, [*names, *names, *self.constants], symbols, depth)
            for depth in (self.rng.randint(0, 1), 2)
        ]
        return f"{show(sides[0])} {self.rng.choice(('=', '<>'))} {show(sides[1])}"

    def terms(self, depth):
        return ground_terms([*self.constants, *self.others], self.symbols, depth)

    def points(self, names, count):
        small, larger = self.terms(1), self.terms(2)
        return [
            {x: self.rng.choice(self.rng.choice((small, small, larger))) for x in names}
            for _ in range(count)
        ]

    def value(self, t, point):
        if isinstance(t, str):
            return point.get(t, t)
        arguments = [self.value(part, point) for part in t[1:]]
        if t[0] not in self.selectors:
            return (t[0], *arguments)
        symbol, place = self.selectors[t[0]]
        applies = isinstance(arguments[0], tuple) and arguments[0][0] == symbol
        return arguments[0][place] if applies else arguments[0]

    def holds(self, f, point, domain=None):
        """`domain(point)` gives the values that a quantifier tries."""
        if isinstance(f, bool):
            return f
        if f[0] in ("=", "<>"):
            return (self.value(f[1], point) == self.value(f[2], point)) == (f[0] == "=")
        if f[0] in ("ex", "all"):
            return (any if f[0] == "ex" else all)(
                self.holds(f[2], point | {f[1]: t}, domain) for t in domain(point)
            )
        return CONNECTIVES[f[0]](self.holds(part, point, domain) for part in f[1:])


def algebras(name):
    return [
        Algebra(name, ["a"], {"f": 2}),
        Algebra(name, ["a", "b"], {"fa": 1, "fb": 2}),
        Algebra(name, ["a", "b"], {"f": 1}),
        Algebra(name, ["a", "b", "c"], {}),
        Algebra(name, ["a"], {"f": 1}, infinite=True),
    ]


class Elimination(unittest.TestCase):
    def test_one_block_with_its_witnesses(self):
        """Where the result holds a witness proves it; where it fails no small witness exists."""
        for algebra in algebras("block"):
            bodies = [
                algebra.matrix(["x", "x", "y", "y", "p", "q"], algebra.rng.randint(1, 6))
                for _ in range(scaled(30))
            ]
            rows = values(
                algebra.context,
                (f"{{rlqe ex({{x, y}}, {f}), rlqea ex({{x, y}}, {f})}}" for f in bodies),
            )
            for text, row in zip(bodies, rows):
                body, (_, result, answers) = parse(text), parse(row)
                for point in algebra.points("pq", 6):
                    witnesses = [
                        dict(read_equations(a[2]))
                        for a in answers[1:]
                        if algebra.holds(a[1], point)
                    ]
                    self.assertEqual(algebra.holds(result, point), bool(witnesses), (text, point))
                    for witness in witnesses:
                        found = {x: algebra.value(t, point) for x, t in witness.items()}
                        self.assertTrue(algebra.holds(body, point | found), (text, point))
                    tried = {*algebra.terms(1), *subterms(point["p"]), *subterms(point["q"])}
                    for x, y in () if witnesses else itertools.product(tried, repeat=2):
                        self.assertFalse(algebra.holds(body, point | {"x": x, "y": y}), text)

    def check_alternation(self, algebra, bound, domain):
        formulas = [
            algebra.formula(["p", "q"], bound, algebra.rng.randint(2, 5)) for _ in range(scaled(30))
        ]
        for text, result in zip(
            formulas, values(algebra.context, (f"rlqe({f})" for f in formulas))
        ):
            for point in algebra.points("pq", 4):
                self.assertEqual(
                    algebra.holds(parse(result), point),
                    algebra.holds(parse(text), point, domain),
                    (text, point),
                )

    def test_alternation_over_finitely_many_terms(self):
        for constants in ("a", "ab", "abc"):
            self.check_alternation(
                Algebra("finite", list(constants), {}), "wxyz", lambda point: constants
            )

    def test_alternation_over_infinitely_many_constants(self):
        self.check_alternation(
            Algebra("constants", ["a"], {}, infinite=True),
            "xyz",
            lambda point: {"a", *point.values(), f"new{len(point)}"},
        )

    def test_alternation_over_numerals(self):
        """A quantifier reaches far enough past all values so far to stand for the rest."""

        def domain(point):
            height = max(len(list(subterms(t))) for t in point.values())
            return ground_terms(["o"], {"s": 1}, height + 12)

        self.check_alternation(Algebra("numerals", ["o"], {"s": 1}), "xy", domain)

    def test_the_two_methods_agree(self):
        for algebra in algebras("methods"):
            formulas = [
                algebra.formula(["p", "q"], "xyz", algebra.rng.randint(2, 6))
                for _ in range(scaled(15))
            ]
            rows = values(
                algebra.context, (f"{{rlqe({f}), rlqe({f}, method = search)}}" for f in formulas)
            )
            for text, row in zip(formulas, rows):
                _, cases, search = parse(row)
                for point in algebra.points("pq", 15):
                    self.assertEqual(
                        algebra.holds(cases, point), algebra.holds(search, point), text
                    )


class Simplification(unittest.TestCase):
    def test_results_are_equivalent_and_final(self):
        for algebra in algebras("simplify"):
            formulas = [
                algebra.matrix(["p", "q"], algebra.rng.randint(1, 8)) for _ in range(scaled(30))
            ]
            rows = values(
                algebra.context, (f"{{rlsimpl({f}), rlsimpl rlsimpl({f})}}" for f in formulas)
            )
            for text, row in zip(formulas, rows):
                f, (_, once, twice) = parse(text), parse(row)
                self.assertEqual(once, twice, text)
                for point in algebra.points("pq", 25):
                    self.assertEqual(algebra.holds(once, point), algebra.holds(f, point), text)

    def test_rlequiv_names_a_difference(self):
        for algebra in algebras("equivalence"):
            pairs = [
                (algebra.matrix(["p", "q"], 2), algebra.matrix(["p", "q"], 2))
                for _ in range(scaled(15))
            ]
            for (f, g), text in zip(
                pairs, values(algebra.context, (f"rlequiv({f}, {g})" for f, g in pairs))
            ):
                same = ("equiv", parse(f), parse(g))
                if text == "true":
                    self.assertTrue(
                        all(algebra.holds(same, point) for point in algebra.points("pq", 25)),
                        (f, g),
                    )
                else:
                    point = {} if text == "false" else dict(read_equations(parse(text)))
                    self.assertLessEqual(set(point), {"p", "q"})
                    self.assertFalse(algebra.holds(same, {"p": "a", "q": "a"} | point), (f, g))

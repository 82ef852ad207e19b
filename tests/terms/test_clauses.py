"""First-order logic: the size of clause forms, and numerals. The soak judges the normal forms."""

import unittest

from support import error, Generator, needs, parse, scaled, seeded, smt, values, z3


class NormalForms(unittest.TestCase):
    def test_a_chain_of_equivalences_gives_few_clauses(self):
        chain = "ex(y, p(y)) equiv ex(y, r(y, v)) equiv r(v, a) equiv a = v equiv f(c) = c"
        self.assertEqual(values("fol", [f"length rlclauses({chain})"]), ["16"])

    @needs("z3")
    def test_equivalence_without_quantifiers(self):
        logic = Generator(seeded("congruence"), connectives=("and", "and", "or", "not"))
        logic.atom = lambda names: logic.rng.choice(
            (
                "x = a",
                "x = y",
                "f(x) = y",
                "f(a) = f(y)",
                "f(f(x)) = x",
                "p(x)",
                "p(f(y))",
                "p(a)",
                "r(x, y)",
                "r(a, f(x))",
                "x = 1",
                "y = 2",
                "f(1) = 2",
            )
        )
        formulas = [(logic.matrix([], 6), logic.matrix([], 2)) for _ in range(scaled(60))]
        pairs = [(f, f"({f}) and ({g})") for f, g in formulas]
        rows = values("fol", (f"{{rlequiv({f}, {g}), rlsimpl({g})}}" for f, g in pairs))
        symbols = (
            "".join(f"(declare-const {name} Int)" for name in "axy")
            + "(declare-fun f (Int) Int)(declare-fun p (Int) Bool)(declare-fun r (Int Int) Bool)"
        )

        def differ(trees):
            return z3(
                f"{symbols}(assert (distinct {smt(f, 'Int')} {smt(g, 'Int')}))" for f, g in trees
            )

        _, verdicts, simplified = zip(*map(parse, rows))
        self.assertEqual([not verdict for verdict in verdicts], differ(pairs))
        self.assertEqual(set(verdicts), {True, False})
        self.assertNotIn(True, differ(zip((g for _, g in pairs), simplified)))

    def test_a_quantified_predicate_is_not_eliminated(self):
        message = error("fol", "rlqe all(x, p(x));")
        self.assertIn("fol has no quantifier elimination", message)

"""Difference constraints against z3, and sums of kinks against evaluation."""

import unittest

import support
from brute_force import function
from support import parse, scaled, seeded, values
from support.parse import RELATIONS


def constraints(rng, names):
    def atom():
        x, y = rng.sample(names, 2)
        left = x if rng.random() < 0.15 else f"{x} - {y}"
        return f"{left} {rng.choice((*RELATIONS, '<>', '<='))} {rng.randint(-3, 3)}"

    return " and ".join(f"({' or '.join(atom() for _ in range(rng.choice((1, 1, 2))))})"
                        for _ in range(rng.randint(len(names), 3 * len(names))))


class Differences(unittest.TestCase):
    @support.needs("z3")
    def test_solutions_hold_and_refutations_stand(self):
        rng = seeded("differences")
        names = [f"x{i}" for i in range(7)]
        formulas = [constraints(rng, names) for _ in range(scaled(60))]
        results = values("pasf", (f"rlsolve({f}, {{{', '.join(names)}}}, 1)" for f in formulas))
        refuted = [f"not({f})" for f, result in zip(formulas, results) if result == "{}"]
        self.assertEqual(set(support.valid(refuted, "Int")), {True})
        self.assertLess(len(refuted), len(formulas))
        for f, result in zip(formulas, results):
            for point in parse(result)[1:]:
                solution = [function(equation[2], [])() for equation in point[1:]]
                self.assertTrue(function(f, names)(*solution), f"{f}: {result}")

    def test_long_chains_and_cycles(self):
        chain = "(for i := 1:3000 mkand mkid(x, i) < mkid(x, i + 1))"
        self.assertEqual(
            values("pasf", [f"rlqe rlex({chain} and x3001 - x1 <= {n})" for n in (2999, 3000)]),
            ["false", "true"])


class Kinks(unittest.TestCase):
    def test_sums_agree_with_evaluation(self):
        rng = seeded("kinks")

        def kink():
            line = f"({rng.choice((1, 1, -1, 2, -3))})*x + {rng.randint(-6, 6)}"
            return f"({rng.choice((1, 1, -1, 2))})*" + rng.choice(
                (f"abs({line})", f"max({line}, 1)", f"min(5*x, {line})", f"abs(abs({line}) - 2)"))

        formulas = [f"{' + '.join(kink() for _ in range(rng.randint(3, 7)))} "
                    f"{rng.choice(RELATIONS)} a" for _ in range(scaled(12))]
        for f, result in zip(formulas, values("pasf", (f"rlqe({f})" for f in formulas))):
            given, found = function(f, "xa"), function(result, "xa")
            for point in ((x, a) for x in range(-10, 11) for a in range(-20, 40)):
                self.assertEqual(found(*point), given(*point), f"{f} at {point}")


if __name__ == "__main__":
    unittest.main()

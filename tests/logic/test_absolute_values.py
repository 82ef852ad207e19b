"""Sums of absolute values, which are resolved by intervals, against evaluation."""

import unittest

import support


def atom(rng):
    summands = []
    sign = rng.choice([[1, 2], [-1, -3], [1, -1], [1, "y"]])
    for _ in range(rng.randint(2, 6)):
        subject = rng.choice(["x", "x", "x", "(x + y)", "abs(y)"])
        argument = f"{rng.choice([1, -1, 2, -3])}*{subject} + ({rng.randint(-4, 4)})"
        summands.append(f"({rng.choice(sign)})*abs({argument})")
    return f"{' + '.join(summands)} {rng.choice(['<', '<=', '=', '>', '<>'])} y + 5"


class Sums(unittest.TestCase):
    def test_resolution_keeps_the_solutions(self):
        rng = support.seeded("sums of absolute values")
        atoms = [atom(rng) for _ in range(support.scaled(40))]
        for text, result in zip(atoms, support.values("pasf", [f"rlresolve({a})" for a in atoms])):
            self.assertNotIn("abs", result)
            given, resolved = support.parse(text), support.parse(result)
            for _ in range(25):
                point = {"x": rng.randint(-6, 6), "y": rng.randint(-6, 6)}
                self.assertEqual(
                    support.evaluate(resolved, point), support.evaluate(given, point), (text, point)
                )

    def test_forty_distances(self):
        asked = "rlqe ex(x, (for k := 0:39 sum abs(x - k)) {} a)"
        self.assertEqual(support.values("pasf", [asked.format("<")]), ["a - 401 >= 0"])
        self.assertEqual(support.values("ofsf", [asked.format("=")]), ["a - 400 >= 0"])

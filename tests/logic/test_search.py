"""The search engine and the minimiser, against evaluation on a grid and against z3."""

import itertools
import unittest
from fractions import Fraction

import support
from support import atom_count, evaluate, parse

PLAIN = ("and", "or")


def without_one_part(tree):
    """Each formula that comes from dropping one member of one junction."""
    if not isinstance(tree, tuple) or tree[0] not in PLAIN:
        return
    for i in range(1, len(tree)):
        rest = tree[1:i] + tree[i + 1:]
        yield (tree[0], *rest) if len(rest) > 1 else rest[0]
        for part in without_one_part(tree[i]):
            yield (*tree[:i], part, *tree[i + 1:])


class Elimination(unittest.TestCase):
    @support.needs("z3")
    def test_any_alternation_over_the_rationals(self):
        generator = support.Generator(support.seeded("alternation"))
        formulas = [generator.formula(free, "xyz", 7) for free in ("", "ab")
                    for _ in range(support.scaled(25))]
        results = support.values("rationals", (f"rlqe({f}, method = search)" for f in formulas))
        verdicts = support.equivalent(zip(formulas, results), "Real", seconds=1)
        self.assertEqual([f for f, same in zip(formulas, verdicts) if same is False], [])
        self.assertGreater(verdicts.count(True), len(verdicts) // 2)
        self.assertFalse(any(support.has_call(result, "ex", "all") for result in results))

    def test_the_game_over_bounded_integers(self):
        """rlequiv with false asks the engine for a solution, without eliminating first."""
        generator = support.Generator(support.seeded("game"), moduli=(2, 3), constant=3)
        a, x, y, z = (f"{name} >= -2 and {name} <= 2" for name in "axyz")
        formulas = [f"{a} and all(x, {x} impl ex(y, {y} and all(z, {z} impl ({matrix}))))"
                    for matrix in (generator.matrix("axyz", 5) for _ in range(support.scaled(25)))]
        box = range(-2, 3)
        for f, result in zip(formulas,
                             support.values("pasf", (f"rlequiv({f}, false)" for f in formulas))):
            solutions = [n for n in box if evaluate(f, {"a": n}, box)]
            if parse(result) is True:
                self.assertEqual(solutions, [], f)
            else:
                self.assertIn(evaluate(parse(result)[1][2]), solutions, f)

    def test_a_chain_of_choices(self):
        """Each link has two ways, so the regions multiply; the links go one at a time."""
        size, rng = 9, support.seeded("chain")
        links = " and ".join(f"((x{i} < x{i + 1} and a{i} > 0) or (x{i} < x{i + 1} and b{i} > 0)"
                             f" or (x{i} = x{i + 1} and c{i} > 0))" for i in range(size))
        inner = ", ".join(f"x{i}" for i in range(1, size))
        result, = support.values("rationals", [f"rlqe(ex({{{inner}}}, {links}), method = search)"])
        for _ in range(300):
            point = {f"{x}{i}": int(rng.random() < 0.7) for x in "abc" for i in range(size)}
            rise = [point[f"a{i}"] or point[f"b{i}"] for i in range(size)]
            stay = [point[f"c{i}"] for i in range(size)]
            gap = rng.randint(-1, 1)
            expected = (all(stay) if gap == 0 else
                        gap > 0 and any(rise) and all(map(max, rise, stay)))
            self.assertEqual(evaluate(result, {**point, "x0": 0, f"x{size}": gap}), expected)

    def test_a_name_that_is_bound_twice(self):
        self.assertEqual(support.values("rationals", [
            "rlqe(x > 0 and ex(x, x < 0 and all(x, x < a or x > b)), method = search)",
            "rlqe(ex(x, x < a) and ex(x, x > a) and not ex(x, x < a and x > a), method = search)",
        ]), ["x > 0 and a - b > 0", "true"])


class Minimiser(unittest.TestCase):
    def test_results_are_equivalent_and_no_longer(self):
        for context, moduli, step in (("pasf", (2, 3, 4), 1), ("ofsf", (), Fraction(1, 2))):
            generator = support.Generator(support.seeded(context), coefficient=2, constant=3,
                                          moduli=moduli, connectives=PLAIN)
            formulas = [generator.matrix("ab", 12) for _ in range(support.scaled(20))]
            grid = [{"a": a * step, "b": b * step}
                    for a, b in itertools.product(range(-5, 6), repeat=2)]
            for f, result in zip(formulas,
                                 support.values(context, (f"rlsimpl({f})" for f in formulas))):
                self.assertLessEqual(atom_count(result), atom_count(f))
                for point in grid:
                    self.assertEqual(evaluate(result, point), evaluate(f, point), (f, point))

    @support.needs("z3")
    def test_nothing_can_be_dropped(self):
        generator = support.Generator(support.seeded("irredundant"), connectives=PLAIN)
        formulas = [generator.matrix("ab", 10) for _ in range(support.scaled(12))]
        results = [parse(r) for r in support.values("ofsf", (f"rlsimpl({f})" for f in formulas))]
        self.assertNotIn(False, support.equivalent(zip(formulas, results), "Real"))
        pairs = [(result, less) for result in results for less in without_one_part(result)]
        self.assertEqual(set(support.equivalent(pairs, "Real")), {False})

    def test_thousands_of_members_are_sifted(self):
        rng = support.seeded("sift")
        lines = [(rng.randint(-30, 30), rng.randint(-30, 30), rng.randint(20, 300))
                 for _ in range(1500)]
        f = " or ".join(f"({p})*a + ({q})*b > {r}" for p, q, r in lines)
        result, = support.values("ofsf", [f"rlsimpl({f})"])
        self.assertLess(atom_count(result), 40)
        for _ in range(200):
            a, b = (rng.randint(-100, 100) for _ in "ab")
            self.assertEqual(evaluate(result, {"a": Fraction(a, 80), "b": Fraction(b, 80)}),
                             any(p * a + q * b > 80 * r for p, q, r in lines))

    def test_a_long_disjunction_collapses(self):
        cells = " or ".join(f"(x >= {i} and x <= {i + 1} and y >= {j} and y <= {j + 1})"
                            for i in range(12) for j in range(12))
        result, = support.values("ofsf", [f"rlsimpl({cells})"])
        self.assertEqual(atom_count(result), 4)

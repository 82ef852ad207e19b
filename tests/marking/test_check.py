"""rlcheck, rlchecksteps and random. Each point is put back into both formulas."""

import itertools
import re
import unittest

import support
from support import bindings, error, evaluate, parse, values

CONTEXTS = ("pasf", (2, 3)), ("ofsf", ())


def fault(printed):
    """The sentence and the point."""
    words, point = re.fullmatch(r'\{"(.*)",\s*(\{.*\})\}', printed).groups()
    return words, {"x": 0, "y": 0} | {x: evaluate(v) for x, v in bindings(parse(point)).items()}


def splitmix(state):
    while True:
        z = state = (state + 0x9E3779B97F4A7C15) % 2**64
        z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9 % 2**64
        z = (z ^ z >> 27) * 0x94D049BB133111EB % 2**64
        yield z ^ z >> 31


class Check(unittest.TestCase):
    def test_points_show_what_is_claimed(self):
        for context, moduli in CONTEXTS:
            generator = support.Generator(support.seeded(context), moduli=moduli)
            pairs = []
            for _ in range(support.scaled(60)):
                f, g = generator.matrix("xy", 3), generator.matrix("xy", 1)
                pairs += [(f, g), (f"({f}) and ({g})", f), (f"({f}) or (({f}) and ({g}))", f)]
            seen = set()
            checks = [f"rlcheck({f}, {g})" for f, g in pairs]
            for (f, g), printed in zip(pairs, values(context, checks)):
                f, g = parse(f), parse(g)
                if printed == "true":
                    seen.add(printed)
                    for x, y in itertools.product(range(-4, 5), repeat=2):
                        self.assertEqual(*(evaluate(h, {"x": x, "y": y}) for h in (f, g)))
                elif " at" in printed:
                    words, point = fault(printed)
                    seen.add(words)
                    holds = "holds but" in words
                    self.assertEqual((evaluate(f, point), evaluate(g, point)), (holds, not holds))
            self.assertEqual(len(seen), 3)

    def test_the_first_wrong_line_is_found(self):
        rng = support.seeded("steps")
        cases = []
        for _ in range(support.scaled(30)):
            a, b, wrong = rng.randint(2, 9), rng.randint(-9, 9), rng.randint(2, 5)
            signs = ["<"] * (wrong - 1) + ["<="] * (7 - wrong)
            lines = [f"{k * a}*x + {k}*({b}) {r} {k}*y" for k, r in enumerate(signs, 1)]
            cases.append((lines[::rng.choice((1, -1))], wrong))
        checks = ["rlchecksteps {" + ", ".join(lines) + "}" for lines, _ in cases]
        for (lines, wrong), printed in zip(cases, values("ofsf", checks)):
            words, point = fault(printed)
            n = 8 - wrong if "<=" in lines[0] else wrong
            now, before = (evaluate(parse(lines[k]), point) for k in (n - 1, n - 2))
            self.assertNotEqual(now, before)
            verbs = ("holds", "fails") if now else ("fails", "holds")
            self.assertEqual(words, f"line {n} {verbs[0]} but line {n - 1} {verbs[1]} at")

    def test_forms(self):
        for f, forms in (
            ("true", "qf nnf pnf dnf cnf"),
            ("not(a > 0) and b > 0", "qf nnf pnf dnf cnf"),
            ("(a > 0 or b > 0) or c > 0 and d > 0", "qf nnf pnf dnf"),
            ("(a > 0 or b > 0) and c > 0", "qf nnf pnf cnf"),
            ("a > 0 or b > 0 and (c > 0 or d > 0)", "qf nnf pnf"),
            ("not(a > 0 or b > 0)", "qf pnf"),
            ("not not(a > 0)", "qf pnf"),
            ("all(x, ex(y, x > 0 impl y > a))", "pnf"),
            ("bex(k, 0 <= k <= 3, a = k)", "nnf pnf"),
            ("a > 0 and ex(x, x > a)", "nnf"),
            ("not ex(x, x > a)", ""),
        ):
            names = "qf nnf pnf dnf cnf".split()
            printed = values("pasf", [f"rlcheck({f}, {f}, form = {n})" for n in names])
            self.assertEqual([n for n, p in zip(names, printed) if p == "true"], forms.split(), f)

    def test_options_and_conditions(self):
        checks = [
            "rlcheck(0 < x < 1, x^2 < x, atoms = 2)",
            "rlcheck(0 < x < 1, x^2 < x, atoms = 1)",
            "rlcheck(x < 1, x^2 < x, assume = x > 0)",
            "if rlcheck(x > 0, x > 1) then 1 else 0",
            "rlchecksteps {}",
        ]
        expected = ["true", '{"the answer has 2 atoms, but may have only 1"}', "true", "0", "true"]
        self.assertEqual(values("ofsf", checks), expected)
        self.assertIn("one of qf, nnf", error("ofsf", "rlcheck(true, true, form = short);"))
        self.assertIn("(in line 2)", error("ofsf", "rlchecksteps {x > 0, 7};"))

    def test_every_kind_of_context(self):
        for context, atom, other in (
            ("acfsf", "x = 1", "x = 2"),
            ("dlo", "x < y", "x = y"),
            ("discrete", "x < y", "x = y"),
            ("rationals", "x < 1", "x = 2"),
            ("ibalp", "P", "Q"),
            ("talp, {a, 0}, {s, 1}", "x = a", "x = s(a)"),
            ("fol", "p(x)", "q(x)"),
            ("padics, 3", "x = 1", "x = 2"),
        ):
            weaker = f"{atom} or {other}"
            pairs = (f"not not({atom})", atom), (weaker, atom), (atom, weaker)
            same, more, less = values(context, [f"rlcheck({f}, {g})" for f, g in pairs])
            self.assertEqual(same, "true")
            self.assertRegex(more, "should not")
            self.assertRegex(less, "should hold")


class Random(unittest.TestCase):
    def test_the_sequence_is_splitmix64(self):
        for seed in None, 7, -7, 10**30, '"Åda"':
            state = 0
            for byte in b"" if seed is None else str(seed).strip('"').encode():
                state = next(splitmix(state + byte))
            words = splitmix(state)
            expected = [(next(words) >> 32 << 8) + (next(words) >> 56)]
            expected += itertools.islice((w >> 61 for w in words if w >> 61 < 6), 30)
            setup = "" if seed is None else f"random_new_seed({seed})$"
            printed = values("", ["random(2^40)", *["random 6"] * 30, "random 1"], setup)
            self.assertEqual(list(map(int, printed)), [*expected, 0])

    def test_bad_arguments(self):
        for call in "random 0", "random(1/2)", "random x", "random_new_seed x":
            self.assertIn(" needs a", error("", f"{call};"))

    def test_own_names_win(self):
        for name in "random", "random_new_seed", "exercise":
            self.assertEqual(values("", [f"{name} + 1"], f"{name} := 2$"), ["3"])
            self.assertEqual(values("", [f"{name} 9"], f"procedure {name} n; -n$"), ["-9"])
        self.assertEqual(values("", ["exercise(1)"], "exercise(1) := 5$"), ["5"])
        self.assertEqual(values("fol", ["exercise(random(x))"]), ["exercise(random(x))"])

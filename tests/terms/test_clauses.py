"""Normal forms of first-order formulas, in structures with one or two elements."""

import itertools
import unittest

from support import Generator, needs, parse, scaled, seeded, smt, values, z3
from term_model import random_term, show, subterms

ARITIES = {"a": 0, "f": 1, "p": 1, "r": 2}
MOST_SKOLEM_CELLS = 8


class Logic(Generator):
    def atom(self, names):
        s, t = (show(random_term(self.rng, [*names, *names, "a"], {"f": 1}, 1)) for _ in range(2))
        return self.rng.choice((f"p({s})", f"r({s}, {t})", f"r({s}, {t})", f"{s} = {t}"))


def value(t, tables, point):
    if isinstance(t, str):
        return point[t] if t in point else tables[t][()]
    return tables[t[0]][tuple(value(part, tables, point) for part in t[1:])]


def holds(f, size, tables, point):
    if isinstance(f, bool):
        return f
    if f[0] in ("ex", "all"):
        return (any if f[0] == "ex" else all)(
            holds(f[2], size, tables, point | {f[1]: element}) for element in range(size)
        )
    if f[0] in ("=", "<>"):
        same = f[1] == f[2] or value(f[1], tables, point) == value(f[2], tables, point)
        return same == (f[0] == "=")
    if f[0] in ARITIES:
        return bool(value(f, tables, point))
    parts = [holds(part, size, tables, point) for part in f[1:]]
    return {
        "and": all(parts),
        "or": any(parts),
        "not": not parts[0],
        "impl": parts[0] <= parts[-1],
        "equiv": parts[0] == parts[-1],
    }[f[0]]


def cells(size, arities):
    return [
        (name, at)
        for name, arity in arities.items()
        for at in itertools.product(range(size), repeat=arity)
    ]


def tabulate(places, entries):
    tables = {}
    for (name, at), entry in zip(places, entries):
        tables.setdefault(name, {})[at] = entry
    return tables


def structures(rng, count):
    for size in [1] + [2] * count:
        places = cells(size, ARITIES)
        yield size, tabulate(
            places, (rng.randrange(2 if name in "pr" else size) for name, _ in places)
        )


def variables_of(f):
    return {t for t in subterms(f) if isinstance(t, str) and "u" <= t[0] <= "z"}


def closure(f):
    for x in sorted(variables_of(f)):
        f = ("all", x, f)
    return f


def skolem_arities(f):
    named = (
        (t, 0) if isinstance(t, str) else (t[0], len(t) - 1)
        for t in subterms(f)
        if not isinstance(t, bool)
    )
    return {name: arity for name, arity in named if name.startswith("sk")}


class NormalForms(unittest.TestCase):
    def test_a_chain_of_equivalences_gives_few_clauses(self):
        chain = "ex(y, p(y)) equiv ex(y, r(y, v)) equiv r(v, a) equiv a = v equiv f(c) = c"
        self.assertEqual(values("fol", [f"length rlclauses({chain})"]), ["16"])

    def test_equivalent_forms(self):
        logic = Logic(seeded("equivalent forms"))
        formulas = [
            logic.formula(["v"], "xyxk", logic.rng.randint(1, 6)) for _ in range(scaled(60))
        ]
        commands = ("rlnnf", "rlpnf", "rlminiscope", "rlrename", "rlsimpl", "rlcnf", "rldnf")
        rows = values(
            "fol", ("{" + ", ".join(f"{c}({f})" for c in commands) + "}" for f in formulas)
        )
        for text, row in zip(formulas, rows):
            f, results = parse(text), parse(row)[1:]
            for size, tables in structures(logic.rng, 4):
                truth = holds(f, size, tables, {"v": 0})
                for command, result in zip(commands, results):
                    self.assertEqual(holds(result, size, tables, {"v": 0}), truth, (command, text))

    @needs("z3")
    def test_equivalence_without_quantifiers(self):
        logic = Logic(seeded("congruence"), connectives=("and", "and", "or", "not"))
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

    def test_a_model_extends_to_the_new_symbols_and_nothing_else_does(self):
        logic, checked = Logic(seeded("clauses")), 0
        formulas = [logic.formula(["v"], "xkx", logic.rng.randint(1, 5)) for _ in range(scaled(70))]
        rows = values("fol", (f"{{rlskolem({f}), rlclauses({f})}}" for f in formulas))
        for text, row in zip(formulas, rows):
            _, skolem, (_, *clauses) = parse(row)
            self.assertNotIn("ex(", row)
            for one, other in itertools.combinations(clauses, 2):
                self.assertFalse(variables_of(one) & variables_of(other), row)
            conjunction = ("and", True, *(closure(("or", False, *c[1:])) for c in clauses))
            for size, tables in structures(logic.rng, 3):
                truth = holds(("all", "v", parse(text)), size, tables, {})
                for form in (("all", "v", skolem), conjunction):
                    places = cells(size, skolem_arities(form))
                    if len(places) > MOST_SKOLEM_CELLS:
                        continue
                    checked += 1
                    self.assertEqual(
                        truth,
                        any(
                            holds(form, size, tables | tabulate(places, entries), {})
                            for entries in itertools.product(range(size), repeat=len(places))
                        ),
                        text,
                    )
        self.assertGreater(checked, 6 * len(formulas))

"""Propositional logic against evaluation in every row."""

import itertools
import unittest

import support
from support import evaluate, parse


class Propositions(support.Generator):
    def atom(self, names):
        right = self.rng.choice(names) if self.rng.random() < 0.2 else self.rng.choice("01")
        return f"{self.rng.choice(names)} {self.rng.choice(('=', '=', '<>'))} {right}"


def points(names):
    return [dict(zip(names, row)) for row in itertools.product((0, 1), repeat=len(names))]


def column(f, names):
    return [evaluate(f, point, domain=(0, 1)) for point in points(names)]


def members(tree, head):
    return list(tree[1:]) if isinstance(tree, tuple) and tree[0] == head else [tree]


def fewest_cubes(wanted, names):
    """The least (cubes, literals) that cover just the true rows, by trying all sets of primes."""
    rows = list(itertools.product((0, 1), repeat=len(names)))
    ones = frozenset(row for row, value in zip(rows, wanted) if value)
    cubes = {frozenset(row for row in rows if all(c in (None, v) for c, v in zip(cube, row))):
             len(cube) - cube.count(None)
             for cube in itertools.product((0, 1, None), repeat=len(names))}
    implicants = [cube for cube in cubes if cube <= ones]
    primes = [cube for cube in implicants if not any(cube < other for other in implicants)]
    for count in itertools.count():
        sizes = [sum(cubes[cube] for cube in choice)
                 for choice in itertools.combinations(primes, count)
                 if frozenset().union(*choice) == ones]
        if sizes:
            return count, min(sizes)


class Boolean(unittest.TestCase):
    def formulas(self, name, count, free, bound, atoms):
        generator = Propositions(support.seeded(name))
        return [generator.formula(free, bound, atoms) for _ in range(support.scaled(count))]

    def test_services_keep_the_truth_table(self):
        formulas = self.formulas("services", 40, "abc", "pqrs", 14)
        for command in ("rlqe(@)", "rlsimpl(@)", "rlquine(@)", "rlquine(@, form = cnf)",
                        "rlpdnf(@)", "rlpcnf(@)"):
            results = support.values("boolean", (command.replace("@", f) for f in formulas))
            for f, result in zip(formulas, results):
                self.assertEqual(column(result, "abc"), column(f, "abc"), f"{command} {f}")
                if command != "rlsimpl(@)":
                    self.assertFalse(support.has_call(result, "ex", "all"))

    def test_counts(self):
        formulas = self.formulas("counts", 40, "abcde", "pq", 14)
        results = support.values("boolean", (f"rlcount({f}, {{c, d, e, g}})" for f in formulas))
        for f, result in zip(formulas, map(parse, results)):
            by_cases = isinstance(result, tuple)
            cases = [row[1:] for row in result[1:]] if by_cases else [(True, result)]
            rows = column(f, "abcde")
            for i, point in enumerate(points("ab")):
                offered = [count for condition, count in cases if evaluate(condition, point)]
                self.assertEqual(offered, [2 * sum(rows[8 * i:8 * i + 8])], f)

    def test_a_long_chain_is_counted_by_parts(self):
        """Words of 100 bits without two neighbouring ones are counted by a Fibonacci number."""
        chain = " and ".join(f"(p{i} = 0 or p{i + 1} = 0)" for i in range(99))
        names = ", ".join(f"p{i}" for i in range(100))
        counted = support.values("b", [f"rlcount({chain}, {{{names}}})"])
        self.assertEqual(counted, ["927372692193078999176"])

    def test_satisfiability(self):
        rng = support.seeded("clauses")
        names = [f"p{i}" for i in range(8)]
        problems = [[[(x, rng.randint(0, 1)) for x in rng.sample(names, 3)] for _ in range(40)]
                    for _ in range(support.scaled(30))]
        texts = [" and ".join("(" + " or ".join(f"{x} = {v}" for x, v in clause) + ")"
                              for clause in problem) for problem in problems]
        rows = points(names)
        for problem, result in zip(problems, support.values("b", (f"rlqsat({t})" for t in texts))):
            expected = any(all(any(row[x] == v for x, v in clause) for clause in problem)
                           for row in rows)
            self.assertEqual(parse(result), expected, problem)

    def test_pigeons_do_not_fit(self):
        """Thousands of conflicts, so that restarts and forgetting take part."""
        holes = range(7)
        pigeons = range(len(holes) + 1)
        clauses = [" or ".join(f"p{i}_{h} = 1" for h in holes) for i in pigeons]
        clauses += [f"p{i}_{h} = 0 or p{j}_{h} = 0" for h in holes
                    for i, j in itertools.combinations(pigeons, 2)]
        texts = [" and ".join(f"({c})" for c in part) for part in (clauses, clauses[1:])]
        self.assertEqual(support.values("b", (f"rlqsat({t})" for t in texts)), ["false", "true"])

    def test_a_chain_of_equivalences_is_not_expanded(self):
        names = [f"p{i}" for i in range(80)]
        chain = " equiv ".join(f"{x} = 1" for x in names)
        self.assertEqual(support.values("b", [f"rlqsat({chain})"]), ["true"])

    def test_equivalences_are_not_written_out(self):
        chain = " equiv ".join(f"p{i} = 1" for i in range(8))
        for result in support.values("b", [f"rlsimpl({chain})", f"rlqe({chain})"]):
            self.assertEqual(support.atom_count(result), 8)

    def test_a_ring_of_conditions_goes_one_variable_at_a_time(self):
        """Its result has exponentially many cubes. A row is checked by putting in its values."""
        size, rng = 20, support.seeded("ring")
        ring = "ex({%s}, %s)" % (", ".join(f"x{i}" for i in range(size)), " and ".join(
            f"(x{i} = 1 or a{i} = 1) and (x{i} = 0 or b{i} = 1) and "
            f"(x{i} = 1 or x{(i + 1) % size} = 0 or c{i} = 1)" for i in range(size)))
        rows = [{f"{x}{i}": int(rng.random() < 0.8) for x in "abc" for i in range(size)}
                for _ in range(support.scaled(30))]
        result, *truths = support.values("b", ["rlqe f"] + [
            "rlqsat sub({%s}, f)" % ", ".join(f"{x} = {v}" for x, v in row.items())
            for row in rows], f"f := {ring}$")
        self.assertEqual([evaluate(result, row) for row in rows], [parse(t) for t in truths])

    def test_many_solutions(self):
        some = " or ".join(f"p{i} = 1" for i in range(9))
        self.assertEqual(support.values("b", [f"length rlsolve({some})",
                                              f"length rlsolve({some}, rlfvarl({some}), 100)"]),
                         ["511", "100"])

    def test_quine_is_minimal(self):
        rng = support.seeded("quine")
        tables = [[rng.random() < 0.5 for _ in range(16)] for _ in range(support.scaled(25))]
        texts = [" or ".join(["false"] + [" and ".join(f"{x} = {v}" for x, v in point.items())
                                          for point, value in zip(points("abcd"), table) if value])
                 for table in tables]
        for table, result in zip(tables, support.values("b", (f"rlquine({t})" for t in texts))):
            self.assertEqual(column(result, "abcd"), table)
            self.assertEqual((len(members(parse(result), "or")), support.atom_count(result)),
                             fewest_cubes(table, "abcd"), result)

    def test_witnesses_satisfy_the_body_and_cover_the_result(self):
        bodies = self.formulas("answers", 30, "abpq", "r", 9)
        results = support.values("b", (f"rlqea(ex({{p, q}}, {body}))" for body in bodies))
        for body, result in zip(bodies, results):
            for point in points("ab"):
                rows = [row for row in parse(result)[1:] if evaluate(row[1], point)]
                self.assertEqual(bool(rows), evaluate(f"ex({{p, q}}, {body})", point, (0, 1)), body)
                for _, _, witness in rows:
                    values = {x: evaluate(value, point) for _, x, value in witness[1:]}
                    self.assertTrue(evaluate(body, {**point, **values}, (0, 1)), body)

    def test_all_solutions(self):
        formulas = self.formulas("solve", 20, "abcd", "", 6)
        results = support.values("b", (f"rlsolve({f}, {{a, b, c, d}})" for f in formulas))
        for f, result in zip(formulas, results):
            found = sorted(tuple(e[2] for e in row[1:]) for row in parse(result)[1:])
            self.assertEqual(found, [tuple(p.values()) for p in points("abcd") if evaluate(f, p)])

    def test_refusals(self):
        many = " or ".join(f"p{i} = 1" for i in range(17))
        for script, message in ((f"truthtable({many});", "65536 rows"),
                                (f"rlpdnf({many});", "65536 rows"),
                                ("truthtable(P and Q, {p});", "lacks the variable q"),
                                ("truthtable(P, {p, p});", "listed twice"),
                                ("rlquine(P, form = nnf);", "dnf or cnf"),
                                ("rlqe(p = 2);", "no atom of propositional logic"),
                                ("rlqe(p < q);", "no atom of propositional logic"),
                                ("rlqe(p + q = 0);", "no atom of propositional logic")):
            self.assertIn(message, support.error("b", script))

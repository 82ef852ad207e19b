"""rlprove, rlequiv and rlproof in fol: each printed refutation is replayed, each countermodel is
evaluated, and z3 judges the verdicts."""

import collections
import itertools
import json
import re
import unittest

from support import (
    Generator,
    bindings,
    error,
    evaluate,
    free_variables,
    needs,
    parse,
    run,
    scaled,
    seeded,
    show,
    smt,
    substitute,
    subterms,
    z3,
)

SYMBOLS = (
    "".join(f"(declare-const {name} U)" for name in ("a", "b", "w", "n1", "n2"))
    + "(declare-fun f (U) U)(declare-fun p (U) Bool)(declare-fun q (U) Bool)"
    + "(declare-fun r (U U) Bool)(assert (distinct n1 n2))"
)
GROUP = "m(m(x, y), z) = m(x, m(y, z)), m(e, x) = x, m(i(x), x) = e"


def results(context, statements, *options):
    script = f"rlset {context}$\n" + "".join(f"{s};\n" for s in statements)
    return [json.loads(line) for line in run(script, "--json", *options).stdout.splitlines()[1:]]


def valid(formulas):
    """By z3, in a sort of any size. A numeral counts only in formulas that name two."""

    def problem(f):
        has_numerals = re.search(r"\b1\b", f) and re.search(r"\b2\b", f)
        symbols = SYMBOLS if has_numerals else SYMBOLS.replace("(assert (distinct n1 n2))", "")
        named = re.sub(r"\b([12])\b", r"n\1", f)
        return f"(declare-sort U 0){symbols}(assert (not {smt(named, 'U')}))"

    return [None if sat is None else not sat for sat in z3(map(problem, formulas), 1)]


def first_order(name):
    logic = Generator(seeded(name))
    rng = logic.rng

    def term(names):
        leaf = rng.choice([*names, *names, "a", "b"])
        return f"f({leaf})" if rng.random() < 0.2 else leaf

    def atom(names):
        s, t = term(names), term(names)
        if rng.random() < 0.04:
            return f"(p(1) or {s} {rng.choice(('=', '<>'))} 2 or q(1) and q(2))"
        return rng.choice((f"p({s})", f"p({s})", f"q({s})", f"r({s}, {t})", f"{s} = {t}"))

    logic.atom = atom
    return logic


def literals(tree):
    """The pairs (sign, atom) of a clause."""

    def literal(t):
        if t[0] == "not":
            return False, t[1]
        return (False, ("=", *t[1:])) if t[0] == "<>" else (True, t)

    if tree is False:
        return []
    return [literal(t) for t in (tree[1:] if tree[0] == "or" else [tree])]


def is_variable(t):
    return isinstance(t, str) and re.fullmatch(r"[u-z]\d+", t)


def turns(atom):
    return [atom, ("=", atom[2], atom[1])] if atom[0] == "=" else [atom]


def renames(s, t, names):
    if is_variable(s):
        return is_variable(t) and names.setdefault(s, t) == t
    if not isinstance(s, tuple) or not isinstance(t, tuple):
        return s == t
    return len(s) == len(t) and s[0] == t[0] and all(
        renames(*pair, names) for pair in zip(s[1:], t[1:])
    )


def renames_into(clause, other, names):
    """Whether a renaming takes each literal to one of the other clause, which then follows."""
    if not clause:
        return True
    for sign, atom in other:
        for turned in turns(atom):
            more = dict(names)
            if sign == clause[0][0] and renames(clause[0][1], turned, more):
                if renames_into(clause[1:], other, more):
                    return True
    return False


def replace(t, old, new):
    if t == old:
        return new
    return (t[0], *(replace(part, old, new) for part in t[1:])) if isinstance(t, tuple) else t


def picks(clause):
    return [(*clause[i], clause[:i] + clause[i + 1:]) for i in range(len(clause))]


def conclusions(rule, first, second=()):
    """What the rule gives from premises to which the unifier has been applied."""
    if rule in ("copy", "factoring"):
        yield first
    for sign, atom, rest in picks(first):
        if rule == "reflexivity" and not sign and atom[0] == "=" and atom[1] == atom[2]:
            yield rest
        for other_sign, other, others in picks(rest if rule == "equality factoring" else second):
            if rule == "resolution" and atom == other and sign != other_sign:
                yield rest + others
            if not other_sign or other[0] != "=":
                continue
            for mine, (_, left, right) in itertools.product(turns(atom), turns(other)):
                if rule == "equality factoring" and sign and mine[:2] == ("=", left):
                    yield rest + [(False, ("=", mine[2], right))] * (mine[2] != right)
                if rule == "paramodulation":
                    end = 2 if mine[0] == "=" else len(mine)
                    changed = [replace(t, left, right) for t in mine[1:end]]
                    yield [(sign, (mine[0], *changed, *mine[end:])), *rest, *others]


def holds(tree, model, default, point):
    """The value in the printed model, whose missing entries are the first or last possible."""
    domain = model["domain"][1:]

    def element(t):
        if isinstance(t, tuple):
            t = (t[0], *map(element, t[1:]))
        return t if t in domain else point[t] if t in point else model.get(t, domain[default])

    def truth(t, **more):
        return holds(t, model, default, {**point, **more})

    head, *parts = tree
    if head in ("ex", "all"):
        cases = (truth(parts[1], **{parts[0]: d}) for d in domain)
        return any(cases) if head == "ex" else all(cases)
    if head in ("=", "<>"):
        return (element(parts[0]) == element(parts[1])) == (head == "=")
    if head in ("not", "and", "or", "impl", "equiv"):
        return evaluate((head, *map(truth, parts)))
    return model.get((head, *map(element, parts)), default != 0)


class Refutations(unittest.TestCase):
    def replay(self, table, read=literals):
        """Checks each inference, and gives the rules and the given clauses."""
        clauses, rules, given, used = {}, [], [], set()
        for row in table[1:]:
            number, clause, reason, *unifier = re.split(r"  +", row)
            rule, parents = reason.rstrip("0123456789, "), re.findall(r"\d+", reason)
            clause = clauses[number] = read(parse(clause))
            sigma = bindings(unifier[0]) if unifier else {}
            rules.append(rule)
            used.update(parents)
            if rule == "given":
                given.append(clause)
            elif rule == "distinct numerals":
                [(sign, (_, m, n))] = clause
                self.assertTrue(not sign and int(m) != int(n), row)
            else:
                premises = [[(s, substitute(a, sigma)) for s, a in clauses[k]] for k in parents]
                found = conclusions(rule, *premises)
                self.assertTrue(any(renames_into(c, clause, {}) for c in found), (row, table))
        self.assertEqual(clause, [])
        self.assertEqual(used | {number}, set(clauses))
        return rules, given

    def assert_falsifies(self, model, f):
        for default in (0, -1):
            self.assertFalse(holds(parse(f), bindings(model), default, {}), (f, model))

    @needs("z3")
    def test_random_claims(self):
        logic = first_order("refutations")

        def sentence(atoms):
            return logic.formula(["w"], logic.rng.sample("xyz", logic.rng.randint(1, 3)), atoms)

        claims = [
            f"({sentence(2)}) and ({sentence(3)}) and ({sentence(1)}) impl ({sentence(2)})"
            for _ in range(scaled(120))
        ]
        budget = ("--param", "fol_resolution_steps=300000")
        found = results("fol", (f"rlprove({f})" for f in claims), *budget)
        seen = collections.Counter()
        for f, result, verdict in zip(claims, found, valid(claims), strict=True):
            if result["error"]:
                self.assertIn("gives up", str(result["error"]))
                continue
            self.assertIn(verdict, (None, result["text"] == "true"), f)
            seen["decided"] += 1
            if result["text"] == "true":
                seen.update(self.replay(result["output"])[0])
            elif result["text"] != "false":
                self.assert_falsifies(result["text"], f)
                seen["model"] += 1
        self.assertGreater(seen["decided"], 0.95 * len(claims))
        self.assertLessEqual({"resolution", "paramodulation", "reflexivity", "model"}, set(seen))

    def test_theorems_of_the_books(self):
        claims = [
            "not ex(x, all(y, r(x, y) equiv not r(y, y)))",
            f"m(x, e) = x, {{{GROUP}}}",
            f"m(x, y) = m(y, x), {{{GROUP}, m(x, x) = e}}",
            f"i(m(x, y)) = m(i(y), i(x)), {{{GROUP}}}",
            "f(f(f(x))) = f(x), {x = a or x = b}",
            "not all({x, y}, x = 1 or y = 2)",
            "ex({x, y}, x <> y), {p(3), not p(5)}",
            "ex({x, y}, x <> y), {p(3) or not p(3), p(5)}",
            "not all(x, x = 3) or p(5)",
            "not all(x, ex(y, p(y) and r(x, y)) equiv not ex(y, r(x, y) and p(y)))",
            "x1(a) impl x2, {x1(y) impl x2}",
        ]
        for claim, result in zip(claims, results("fol", (f"rlprove({f})" for f in claims))):
            self.assertEqual(result["text"], "true", claim)
            self.replay(result["output"])

    def test_the_given_clauses_are_those_of_the_negation(self):
        f = "all(x, p(x) impl ex(y, r(x, y))) and ex(x, p(x)) impl ex({x, y}, r(x, y))"
        proof, form = results("fol", [f"rlprove({f})", f"rlclauses not({f})"])
        clauses = [literals(("or", *c[1:])) for c in parse(form["text"])[1:]]
        clauses = [[(s, substitute(a, {x: f"{x}0" for x in "xy"})) for s, a in c] for c in clauses]
        for given in self.replay(proof["output"])[1]:
            self.assertTrue(any(renames_into(c, given, {}) for c in clauses), given)

    def test_propositional_claims(self):
        logic = Generator(seeded("propositional refutations"))
        atoms = ("p = 1", "q = 1", "r = 0", "s = 1", "p = q", "r <> s", "1 = q", "0 = 0")
        logic.atom = lambda names: logic.rng.choice(atoms)
        claims = [
            f"({logic.matrix([], 7)}) impl ({logic.formula([], 'p'[:k % 2], 4)})"
            for k in range(scaled(150))
        ]
        points = [dict(zip("pqrs", bits)) for bits in itertools.product((0, 1), repeat=4)]

        def read(tree):
            return [(atom[2] == 1, (atom[1],)) for _, atom in literals(tree)]

        found = results("boolean", (f"rlprove({f})" for f in claims))
        for f, result in zip(claims, found, strict=True):
            failing = [x for x in points if not evaluate(parse(f), x, (0, 1))]
            self.assertEqual(result["text"], "false" if failing else "true", f)
            if failing:
                self.assertIn("saturate", result["notices"][0])
            else:
                self.replay(result["output"], read)
        self.assertEqual({result["text"] for result in found}, {"true", "false"})

    def test_a_claim_with_only_infinite_countermodels(self):
        claim = "rlprove(ex(x, r(x, x)), {ex(y, r(x, y)), r(x, y) and r(y, z) impl r(x, z)})"
        [result] = results("fol", [claim], "--param", "fol_resolution_steps=100000")
        self.assertIn("gives up", str(result["error"]))
        [result] = results("fol", ["rlprove(ex(x, f(x) = a), {f(x) = f(y) impl x = y})"])
        self.assertEqual(result["text"], "false")
        self.assertIn("saturate", result["notices"][0])

    @needs("z3")
    def test_equivalence(self):
        logic = first_order("equivalence")
        pairs = []
        for k in range(scaled(60)):
            f, g = logic.formula(["w"], "xy", 3), logic.formula(["w"], "x", 1)
            pairs.append((f, (f"({f}) and ({g})", f"({g}) or ({f})", f"rlpnf({f})")[k % 3]))
        found = results("fol", (f"rlequiv({f}, {g})" for f, g in pairs))
        claims = [f"({f}) equiv ({g.replace('rlpnf', '')})" for f, g in pairs]
        for f, result, verdict in zip(claims, found, valid(claims), strict=True):
            self.assertIn(verdict, (None, result["text"] == "true"), f)
            if result["text"] not in ("true", "false"):
                self.assert_falsifies(result["text"], f)
        self.assertGreater(sum(result["text"] != "true" for result in found), len(pairs) / 4)

    def test_bad_input(self):
        self.assertIn("2 arguments", error("fol", "rlprove(p(a), {p(a, b)});"))
        self.assertIn("only a name", error("fol", "rlprove ex(x(1), p(x(1)));"))
        self.assertIn("at least one line", error("fol", "rlproof({});"))


class Derivations(unittest.TestCase):
    def check(self, *derivations):
        return results("fol", (f"rlproof({d})" for d in derivations))

    def test_each_axiom_and_rule(self):
        lines = {
            "all(x, p(x))": "axiom 1",
            "all(x, p(x)) impl p(f(y))": "axiom of all, with x := f(y)",
            "p(f(y))": "modus ponens 1, 2",
            "all(x, p(x)) impl all(y, p(f(y)))": "generalisation 2, by all",
            "q(y) impl ex(x, q(x))": "axiom of ex, with x := y",
            "ex(y, q(y)) impl ex(x, q(x))": "generalisation 5, by ex",
            "x = x": "axiom of identity",
            "x = y and u = v impl g(x, f(u)) = g(y, f(v))": "axiom of identity",
            "x = y impl (x = x equiv y = x)": "axiom of identity",
            "x = y impl (r(x, a) equiv r(y, a))": "axiom of identity",
            "x <> y or x = y": "tautology",
            "all(x, x <> a) impl a <> a": "axiom of all, with x := a",
            "ex(x, x = 2) repl a = 2": "axiom of ex, with x := a",
        }
        [result] = self.check(f"{{{', '.join(lines)}}}, {{all(x, p(x))}}")
        self.assertEqual(result["text"], "true")
        reasons = [re.split(r"  +", row)[2] for row in result["output"][1:]]
        self.assertEqual(reasons, list(lines.values()))

    def test_the_first_fault_is_named(self):
        faults = {
            "{all(x, ex(y, r(x, y))) impl ex(y, r(y, y))}": "line 1 .* captures",
            "{all(y, y = y) impl ex(x, all(y, x = y))}": "line 1 .* captures",
            "{p(x) impl p(x), p(x) impl all(x, p(x))}": "line 2 .* free in its premise",
            "{p(x) impl p(x), ex(x, p(x)) impl p(x)}": "line 2 .* free in its conclusion",
            "{b impl p(a), b impl all(a, p(a))}, b impl p(a)": "line 2 .* constant of axiom 1",
            "{b impl c, c, b}, {b impl c, b}": "line 2 .* premise of line 1",
            "{x = y impl y = x}": "line 1 .* no axiom",
            "{all(x, r(x, x)) impl r(a, b)}": "line 1 .* no axiom",
            "{x = y impl (p(x) equiv q(y))}": "line 1 .* no axiom",
        }
        for result, fault in zip(self.check(*faults), faults.values(), strict=True):
            self.assertEqual(result["text"], "false")
            self.assertRegex(result["notices"][-1], fault)

    @needs("z3")
    def test_what_is_accepted_is_valid(self):
        """The substitutions ignore capture, and the generalisations their side condition."""
        logic = first_order("derivations")
        rng, derivations = logic.rng, []
        for _ in range(scaled(100)):
            body = parse(logic.formula(["x", "x", "w"], "y", 2))
            image = parse(rng.choice(("a", "f(w)", "y", "f(y)", "x", "w")))
            f, g, v = show(body), show(substitute(body, {"x": image})), rng.choice("xyw")
            premise, conclusion = rng.choice(((f"all(x, {f})", g), (g, f"ex(x, {f})")))
            general = (f"({premise}) impl all({v}, {conclusion})",
                       f"ex({v}, {premise}) impl ({conclusion})")
            is_safe = "y" not in set(subterms(image))
            side = rng.randrange(2)
            is_safe &= v not in free_variables((premise, conclusion)[side])
            derivations.append((f"({premise}) impl ({conclusion})", general[side], is_safe))
        found = self.check(*(f"{{{first}, {last}}}" for first, last, _ in derivations))
        verdicts = valid([f"all({{x, y}}, ({f}) and ({g}))" for f, g, _ in derivations])
        for (*lines, is_safe), result, verdict in zip(derivations, found, verdicts, strict=True):
            if is_safe or verdict is False:
                self.assertEqual(result["text"], str(is_safe).lower(), lines)
        self.assertIn(False, verdicts)

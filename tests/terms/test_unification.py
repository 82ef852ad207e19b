"""The four unifiers against each other and SWI-Prolog, and the algebra of substitutions."""

import re
import subprocess
import unittest

from support import error, needs, parse, run, scaled, seeded, values
from term_model import random_term, read_equations, show, show_equations, substitute, subterms

METHODS = ("robinson", "rules", "dag", "huet")
VARIABLES = ("u", "v", "w", "x", "y", "z")
SYMBOLS = {"f": 2, "g": 1, "h": 3}


def blur(rng, t):
    """t with variables in place of some of its parts."""
    if rng.random() < 0.25:
        return rng.choice(VARIABLES)
    return t if isinstance(t, str) else (t[0], *(blur(rng, part) for part in t[1:]))


def problems(name, count):
    """Most pairs have a common outline, so that success and both failures are all frequent."""
    rng = seeded(name)

    def pair():
        outline = random_term(rng, [*VARIABLES, "a", "b"], SYMBOLS, 3)
        return blur(rng, outline), blur(rng, outline)

    return [[pair() for _ in range(rng.randint(1, 4))] for _ in range(scaled(count))]


def solve(cases, options, setup=""):
    printed = values("fol", (f"unify({show_equations(c)}, {options})" for c in cases), setup)
    return [None if text == "false" else read_equations(parse(text)) for text in printed]


def canonical(unifier):
    """The images of all variables, named in the order of their appearance."""
    if unifier is None:
        return None
    images, names = substitute(("t", *VARIABLES), dict(unifier)), {}
    for t in subterms(images):
        if t in VARIABLES:
            names.setdefault(t, chr(ord("A") + len(names)))
    return show(substitute(images, names)).replace(" ", "")


def prolog(cases, goal):
    """What the goal prints for each case, given the two sides L and R and the variables T."""

    def capitals(t):
        return re.sub(r"\b[u-z]\b", lambda name: name[0].upper(), show(t))

    facts = "".join(
        f"p({capitals(('l', *(s for s, _ in c)))}, "
        f"{capitals(('l', *(t for _, t in c)))}, {capitals(('t', *VARIABLES))}).\n"
        for c in cases
    )
    loop = f"repeat, read(P), (P = p(L,R,T) -> ({goal} -> true ; write(no)), nl, fail ; halt)"
    done = subprocess.run(
        ["swipl", "-q", "-g", f"prompt(_, ''), {loop}"],
        input=facts,
        text=True,
        capture_output=True,
        timeout=600,
        check=True,
    )
    return done.stdout.split()


def agree_as_rational_trees(s, t, bindings, assumed):
    while s in bindings:
        s = bindings[s]
    while t in bindings:
        t = bindings[t]
    if s == t or (s, t) in assumed:
        return True
    assumed.add((s, t))
    return (
        isinstance(s, tuple)
        and isinstance(t, tuple)
        and s[0] == t[0]
        and all(agree_as_rational_trees(a, b, bindings, assumed) for a, b in zip(s[1:], t[1:]))
    )


class Unifiers(unittest.TestCase):
    def test_methods_agree_and_are_idempotent_unifiers(self):
        cases = problems("methods", 300)
        results = {method: solve(cases, f"method = {method}") for method in METHODS}
        self.assertGreater(sum(r is not None for r in results["huet"]), len(cases) // 5)
        self.assertGreater(results["huet"].count(None), len(cases) // 5)
        for method in METHODS:
            for case, unifier, default in zip(cases, results[method], results["huet"]):
                self.assertEqual(canonical(unifier), canonical(default), (method, case))
                images = dict(unifier or ())
                for s, t in case if unifier is not None else ():
                    self.assertEqual(substitute(s, images), substitute(t, images), (method, case))
                for value in images.values():
                    self.assertEqual(substitute(value, images), value, (method, case))

    @needs("swipl")
    def test_against_prolog(self):
        cases = problems("prolog", 300)
        expected = prolog(cases, "unify_with_occurs_check(L,R), numbervars(T,0,_), print(T)")
        self.assertEqual([canonical(u) or "no" for u in solve(cases, "method = huet")], expected)

    def test_triangular_form_composes_to_the_unifier(self):
        cases = problems("triangular", 100)
        for method in METHODS:
            steps = solve(cases, f"method = {method}, form = triangular")
            for case, triangle, unifier in zip(cases, steps, solve(cases, f"method = {method}")):
                images = {x: x for x, _ in triangle or ()}
                for x, t in triangle or ():
                    images = {y: substitute(image, {x: t}) for y, image in images.items()}
                self.assertEqual(triangle is None, unifier is None)
                self.assertEqual(images, dict(unifier or ()), (method, case))

    @needs("swipl")
    def test_without_the_occurs_check(self):
        cases = problems("cyclic", 200)
        expected = prolog(cases, "L = R, term_variables(T,V), length(V,N), write(N)")
        for method in METHODS:
            results = solve(cases, f"method = {method}", "off occurscheck$")
            for case, bindings, free in zip(cases, results, expected):
                self.assertEqual(
                    "no" if bindings is None else str(len(VARIABLES) - len(bindings)),
                    free,
                    (method, case),
                )
                for s, t in case if bindings is not None else ():
                    self.assertTrue(agree_as_rational_trees(s, t, dict(bindings), set()), case)

    def test_the_exponential_family_needs_no_stack(self):
        script = """n := 20000$
            problem := append(for k := 1:n collect mkid(x, k) = f(mkid(x, k - 1), mkid(x, k - 1)),
                for k := 1:n collect f(mkid(y, k - 1), mkid(y, k - 1)) = mkid(y, k))$
            u := unify((mkid(y, n) = mkid(x, n)) . problem)$"""
        self.assertEqual(
            values("fol", ["length u", "idempotent u", "unify((x0 = x20000) . u)"], script),
            ["40001", "true", "false"],
        )

    def test_failures_are_explained(self):
        for method in METHODS:
            done = run(
                f"rlset fol$ on rlexplain$ unify(f(x, x), f(a, b), method = {method});"
                f"unify(f(x, y), f(g(y), g(x)), method = {method});"
            )
            steps = done.stdout + done.stderr
            self.assertIn("a and b differ", steps)
            self.assertRegex(steps, r"([xy]) occurs in g\(g\(\1\)\)")


class Substitutions(unittest.TestCase):
    def test_composition_and_generality(self):
        rng = seeded("substitutions")

        def substitution():
            return {
                x: random_term(rng, [*VARIABLES[3:], "a"], SYMBOLS, rng.randint(0, 2))
                for x in rng.sample(VARIABLES[3:], rng.randint(0, 3))
            }

        pairs = [(substitution(), substitution()) for _ in range(scaled(150))]
        texts = [(show_equations(a.items()), show_equations(b.items())) for a, b in pairs]
        rows = values(
            "fol",
            (
                f"{{compose({a}, {b}), moregeneral({a}, compose({a}, {b})), "
                f"idempotent {a}, renaming {a}}}"
                for a, b in texts
            ),
        )
        for (a, b), row in zip(pairs, rows):
            _, product, general, idempotent, renaming = parse(row)
            images = {x: substitute(substitute(x, a), b) for x in VARIABLES}
            self.assertEqual(
                dict(read_equations(product)), {x: t for x, t in images.items() if x != t}
            )
            self.assertIs(general, True)
            self.assertEqual(
                idempotent,
                all(substitute(t, a) == t for t in (substitute(x, a) for x in VARIABLES)),
            )
            self.assertEqual(renaming, {substitute(x, a) for x in VARIABLES} == set(VARIABLES))

    def test_matching_finds_exactly_the_instances(self):
        cases = [case[0] for case in problems("matching", 200)]
        frozen = {x: "c" + x for x in VARIABLES}
        found = values("fol", (f"match({show(s)}, {show(t)})" for s, t in cases))
        unifiers = solve([[(s, substitute(t, frozen))] for s, t in cases], "method = robinson")
        for (s, t), text, unifier in zip(cases, found, unifiers):
            self.assertEqual(text == "false", unifier is None, (s, t))
            if unifier is not None:
                self.assertEqual(substitute(s, dict(read_equations(parse(text)))), t)


class Errors(unittest.TestCase):
    def test_each_names_its_place(self):
        algebra = "talp, {a, 0}, {f, 2}"
        for context, script, words in [
            ("fol", "unify(f(x), f(a, b));", "f has 1 argument in f(x), but 2 in f(a, b)"),
            ("fol", "unify(f(x + 1), y);", "x + 1 is not a term"),
            ("fol", "unify({x = a, b});", "item 2 of the problem"),
            ("fol", "unify(x);", "second term is missing"),
            ("fol", "unify(x, y, method = quick);", "no method quick"),
            ("fol", "unify(x, y, form = flat);", "no form flat"),
            (
                "fol",
                "compose({y = a}, {x = a, y = b, x = b});",
                "substitution 2 binds x twice, in items 1 and 3",
            ),
            ("fol", "idempotent {a = b};", "binds a, which is not a variable"),
            ("fol", "rlqe ex(x, p(x));", "no quantifier elimination"),
            ("fol", "rlclauses(p(x) and p(x, y));", "p has 1 argument"),
            ("fol", "rlclauses(x < y);", "only predicates"),
            ("fol", "rlclauses for k := 1:20 mkor (p(k) and q(k));", "limit of 100000 clauses"),
            (algebra, "rlqe ex(x, y = f(x));", "f takes 2 arguments, but has 1 in f(x)"),
            (algebra, "unify(g(x), y);", "g in g(x) is not in the signature"),
            (algebra, "rlqe ex(x, inv_f3(x) = a);", "inv_f3 in inv_f3(x) is no selector"),
            (algebra, "unify(inv_f1(x), a);", "selector"),
            (algebra, "rlqe ex(x, x + y = a);", "no arithmetic"),
            (algebra, "rlqe ex(a, a = x);", "a is a symbol of the signature"),
            ("talp, {f, 1}", "rlqe ex(x, y = f(x));", "no constant"),
            ("", "rlset(talp, {f, 1}, {f, 2});", "lists f twice"),
            ("", "rlset(talp, {a, 0}, f);", "item 2 of the signature"),
            ("", "rlset(talp, {f, -1});", "arity of f"),
            ("", "rlset(talp, {f, 11}, {f1, 1});", "both need the name inv_f11"),
        ]:
            with self.subTest(script):
                self.assertIn(words, error(context, script))

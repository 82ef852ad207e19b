"""The unifiers against SWI-Prolog, on deep terms and on bad input. The soak judges the rest."""

import re
import subprocess
import unittest

from soak.checks.unification import METHODS, VARIABLES
from soak.draw import Problems
from support import (
    bindings,
    equations,
    error,
    needs,
    run,
    scaled,
    seeded,
    show,
    substitute,
    subterms,
    values,
)


def problems(name, count):
    drawer = Problems(seeded(name))
    return [[e[1:] for e in drawer.parts()["problem"][1:]] for _ in range(scaled(count))]


def solve(cases, options, setup=""):
    printed = values("fol", (f"unify({show(equations(c))}, {options})" for c in cases), setup)
    return [None if text == "false" else bindings(text) for text in printed]


def canonical(unifier):
    """The images of all variables, named in the order of their appearance."""
    if unifier is None:
        return None
    images, names = substitute(("t", *VARIABLES), unifier), {}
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


class Unifiers(unittest.TestCase):
    @needs("swipl")
    def test_against_prolog(self):
        cases = problems("prolog", 300)
        expected = prolog(cases, "unify_with_occurs_check(L,R), numbervars(T,0,_), print(T)")
        self.assertEqual([canonical(u) or "no" for u in solve(cases, "method = huet")], expected)

    @needs("swipl")
    def test_without_the_occurs_check(self):
        cases = problems("cyclic", 200)
        expected = prolog(cases, "L = R, term_variables(T,V), length(V,N), write(N)")
        for method in METHODS:
            results = solve(cases, f"method = {method}", "off occurscheck$")
            for case, found, free in zip(cases, results, expected):
                self.assertEqual(
                    "no" if found is None else str(len(VARIABLES) - len(found)),
                    free,
                    (method, case),
                )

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

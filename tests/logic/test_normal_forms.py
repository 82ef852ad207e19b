"""The generic rewritings keep the meaning, by brute force, and give the promised shape."""

import itertools
import unittest

import support
from support.tree import BINDERS, subtrees

DOMAIN, REACH = range(-2, 3), range(-9, 10)
POINTS = [dict(zip("ab", xs)) for xs in itertools.product((-2, 0, 1, 2), repeat=2)]


class WithBounds(support.Generator):
    """Some parts are bounded quantifiers, whose ranges may be empty."""

    def formula(self, free, bound, atoms):
        rng = self.rng
        if atoms < 2 or rng.random() < 0.75:
            return super().formula(free, bound, atoms)
        k, low, high = rng.choice("kl"), rng.choice(("0", "1", "a")), rng.choice(("1", "b"))
        body = super().formula([*free, k], bound, atoms - 1)
        return f"{rng.choice(('bex', 'ball'))}({k}, {low} <= {k} <= {high}, {body})"


class WithFunctions(support.Generator):
    def __init__(self, rng, functions):
        super().__init__(rng, constant=3)
        self.functions = functions

    def polynomial(self, names, depth=2):
        if depth == 0 or self.rng.random() < 0.3:
            return super().polynomial(names)
        operands = [self.polynomial(names, depth - 1) for _ in range(2)]
        return f"{super().polynomial(names)} + {self.rng.choice(self.functions).format(*operands)}"


def matrix_of(tree):
    return matrix_of(tree[-1]) if isinstance(tree, tuple) and tree[0] in BINDERS else tree


class NormalForms(unittest.TestCase):
    def rewritten(self, context, service, formulas, points=POINTS):
        results = support.values(context, [f"{service}({f})" for f in formulas])
        for formula, result in zip(formulas, results):
            for point in points:
                self.assertEqual(
                    support.evaluate(result, point, DOMAIN, REACH),
                    support.evaluate(formula, point, DOMAIN, REACH),
                    (formula, result, point),
                )
        return [support.parse(result) for result in results]

    def formulas(self, name, bound):
        draw = WithBounds(support.seeded(name), constant=2, moduli=(2, 3))
        return [
            draw.formula("ab", bound, draw.rng.randint(2, 5)) for _ in range(support.scaled(40))
        ]

    def test_negation_normal_form(self):
        for tree in self.rewritten("pasf", "rlnnf", self.formulas("nnf", "xa")):
            self.assertFalse(support.has_call(tree, "not", "impl", "repl", "equiv"))

    def test_prenex_form(self):
        formulas = [
            f
            for f in self.formulas("pnf", "x")
            if "equiv" not in f and f.count("ex(") + f.count("all(") <= 3
        ]
        for tree in self.rewritten("pasf", "rlpnf", formulas):
            self.assertFalse(support.has_call(matrix_of(tree), *BINDERS))

    def test_miniscoping_and_renaming(self):
        self.rewritten("pasf", "rlminiscope", self.formulas("miniscope", "xy"))
        for tree in self.rewritten("pasf", "rlrename", self.formulas("rename", "xx")):
            names = [t[1] for t in subtrees(tree) if t[0] in BINDERS]
            self.assertEqual(len(names), len(set(names) - support.free_variables(tree)))

    def test_two_level_forms(self):
        draw = support.Generator(support.seeded("two level"), constant=2)
        formulas = [draw.matrix("ab", 6) for _ in range(support.scaled(40))]
        for service, outer, inner in (("rldnf", "or", "and"), ("rlcnf", "and", "or")):
            for tree in self.rewritten("ofsf", service, formulas):
                self.assertFalse(
                    any(t[0] == inner and support.has_call(t, outer) for t in subtrees(tree))
                )

    def test_simplifier_is_idempotent(self):
        for context in ("ofsf", "pasf"):
            draw = support.Generator(support.seeded(context), constant=2, coefficient=2)
            formulas = [draw.matrix("ab", 8) for _ in range(support.scaled(40))]
            once = self.rewritten(context, "rlsimpl", formulas)
            twice = support.values(context, [f"rlsimpl rlsimpl({f})" for f in formulas])
            self.assertEqual(once, [support.parse(result) for result in twice])

    def test_functions_are_resolved(self):
        piecewise = ["abs({0})", "min({0}, {1})", "2*max({0}, {1})"]
        for context, more in (
            ("pasf", ["div({0}, 3)", "mod({0}, -2)"]),
            ("ofsf", ["({0})/(a - b)"]),
        ):
            draw = WithFunctions(support.seeded(f"functions {context}"), piecewise + more)
            formulas = [
                draw.matrix("ab", draw.rng.randint(1, 2)) for _ in range(support.scaled(15))
            ]
            for tree in self.rewritten(context, "rlqe", formulas):
                self.assertFalse(support.has_call(tree, "abs", "min", "max", "div", "mod", "/"))

    def test_long_chain_of_equivalences(self):
        chain = "f := x0 > 0$ for k := 1:60 do f := f equiv mkid(x, k) > 0$"
        self.assertEqual(
            support.values("ofsf", ["rlqe rlex f", "rlqe rlall f"], chain), ["true", "false"]
        )

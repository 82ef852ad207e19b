"""The complex numbers. A root stands for all roots of its polynomial until a test for zero tells
them apart; then it keeps some, and notes the others."""

from support import substitute, subtrees

from .plain import replaced
from .referee import quantified
from .tower import Tower, Variable


def with_some_roots(claim):
    """The claim for some choice of the roots that it names; those of one polynomial differ.

    Which root has which number is not checked. A root that does not exist may be anything."""
    terms = [t for t in subtrees(claim) if t[0] == "root_of"]
    if not terms:
        return claim
    _, p, x, _ = min(terms, key=lambda t: len(repr(t)))
    roots = {t: f"r{len(terms)}_{t[3]}" for t in terms if t[1:3] == (p, x)}
    names = list(roots.values())
    for t, name in roots.items():
        claim = replaced(claim, t, name)
    are_roots = [("=", substitute(p, {x: name}), 0) for name in names]
    differ = [("<>", r, s) for i, r in enumerate(names) for s in names[:i]]
    defined = quantified("ex", names, ("and", *are_roots, *differ))
    chosen = ("and", ("or", ("not", defined), ("and", *are_roots, *differ)), with_some_roots(claim))
    return quantified("ex", names, chosen)


class Complex(Tower):
    def judge(self, claim):
        return super().judge(with_some_roots(claim))

    def choose_factor(self, x, factor, cofactor):
        x.root_of = factor
        x.note(cofactor)
        return True

    def atom(self, f, point):
        return self.vanishes(self.value(f[1], point)) == (f[0] == "=")

    def quantifier(self, f, point):
        x, sought = Variable(), f[0] == "ex"
        inner = point | {f[1]: (len(self.tower), 0, 1)}
        self.tower.append(x)
        found = self.holds(f[2], inner) == sought
        while x.pending and not found:
            x.root_of = x.pending.pop()
            found = self.holds(f[2], inner) == sought
        self.tower.pop()
        return found == sought

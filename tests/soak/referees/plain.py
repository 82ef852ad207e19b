"""Rewrites a formula so that its atoms compare polynomials, perhaps with div and mod, to 0.

An atom is false where one of its terms is undefined."""

from fractions import Fraction

from support import evaluate, free_variables, substitute, subtrees
from support.tree import BINDERS, CONNECTIVES

from .referee import quantified

IRRATIONAL = ("sqrt", "root", "realroot")
ROOT_VARIABLE = "t_"


def plain(f, depth=0):
    if isinstance(f, bool):
        return f
    if f[0] in CONNECTIVES:
        return (f[0], *[plain(part, depth) for part in f[1:]])
    if f[0] in BINDERS:
        kind, joint = ("ex", "and") if f[0].endswith("ex") else ("all", "impl")
        return (kind, f[1], plain((joint, *f[2:]) if len(f) == 4 else f[2], depth))
    for t in subtrees(f):
        if t[0] in ("abs", "min", "max"):
            return plain(by_cases(f, t), depth)
        if t[0] in IRRATIONAL:
            r = f"r_{depth}"
            return plain(("ex", r, ("and", definition(r, t), replaced(f, t, r))), depth + 1)
    return without_denominators(f)


def replaced(tree, old, new):
    if tree == old:
        return new
    if not isinstance(tree, tuple):
        return tree
    return (tree[0], *[replaced(part, old, new) for part in tree[1:]])


def by_cases(atom, t):
    options = (t[1], ("neg", t[1])) if t[0] == "abs" else t[1:]
    beats = "<=" if t[0] == "min" else ">="
    cases = [
        ("and", *[(beats, u, v) for v in options if v is not u], replaced(atom, t, u))
        for u in options
    ]
    return ("or", *cases)


def definition(r, t):
    """A formula that holds just if r is the value of t."""
    if t[0] == "sqrt":
        return ("and", (">=", r, 0), ("=", ("*", r, r), t[1]))

    def is_root(x):
        return ("=", substitute(t[1], {ROOT_VARIABLE: x}), 0)

    other, number = f"{r}_", evaluate(t[2])
    if t[0] == "root":
        nearer = ("<", *[("^", ("-", x, number), 2) for x in (other, r)])
        return ("and", is_root(r), ("all", other, ("not", ("and", is_root(other), nearer))))
    order = "<" if number > 0 else ">"

    def roots(count, *last):
        """There are that many roots in order, before those of `last`."""
        names = [f"{other}{k}" for k in range(count)]
        chain = [(order, x, y) for x, y in zip(names, [*names[1:], *last])]
        return quantified("ex", names, ("and", True, *map(is_root, names), *chain))

    index = abs(number)
    found = ("and", is_root(r), roots(index - 1, r), ("not", roots(index, r)))
    missing = ("or", ("not", roots(index)), ("all", other, is_root(other)))
    return ("or", found, ("and", ("=", r, 0), missing))


def times(s, t):
    if isinstance(s, int) and isinstance(t, int):
        return s * t
    return t if s == 1 else s if t == 1 else ("*", s, t)


def fraction(t, guards):
    """(numerator, denominator), where the formulas that are added to `guards` hold."""
    if not isinstance(t, tuple):
        return (t.numerator, t.denominator) if isinstance(t, Fraction) else (t, 1)
    n, d = fraction(t[1], guards)
    if t[0] == "neg":
        return times(-1, n), d
    if t[0] == "s":
        return ("+", n, 1), 1
    m, e = fraction(t[2], guards)
    if t[0] == "^":
        return folded(("^", n, m)), folded(("^", d, m))
    if t[0] == "*":
        return times(n, m), times(d, e)
    if t[0] in ("+", "-"):
        return folded((t[0], times(n, e), times(m, d))), times(d, e)
    if m == 0 or not isinstance(m, int):
        guards.append(m != 0 and ("<>", m, 0))
    if t[0] == "/":
        return times(n, e), times(d, m or 1)
    if d != 1:
        guards.append(("cong", n, 0, d))
        n = ("div", n, d)
    return folded((t[0], n, m or 1)), 1


def folded(t):
    return evaluate(t) if isinstance(t[1], int) and isinstance(t[2], int) else t


def without_denominators(atom):
    guards = []
    n, d = fraction(("-", atom[1], atom[2]), guards)
    if atom[0] in ("cong", "ncong"):
        modulus = times(d, fraction(atom[3], guards)[0])
        if modulus == 0:
            result = ("=" if atom[0] == "cong" else "<>", n, 0)
        else:
            result = (atom[0], n, 0, modulus if free_variables((0, modulus)) else abs(modulus))
    elif atom[0] in ("=", "<>"):
        result = (atom[0], n, 0)
    else:
        result = (atom[0], times(n, (1 if d > 0 else -1) if isinstance(d, int) else d), 0)
    return ("and", *guards, result) if guards else result

"""Integer formulas as Python functions, fast enough for the nested ranges of weak results.

"ex" and "all" range over -REACH..REACH unless linear conjuncts confine them, so the formulas that
the tests draw must keep their solutions that near.
"""

from fractions import Fraction

from support import parse

REACH = 150
INFIX = {"=": "==", "<>": "!=", "^": "**", "equiv": "==", "impl": "<=", "repl": ">=",
         **{s: s for s in ("+", "-", "*", "<", "<=", ">", ">=", "and", "or")}}


def span(limits, confined):
    """The integers k at which each of the functions, if it is linear, is at least 0."""
    lows, highs = [], []
    for limit in limits:
        start, slope = limit(0), limit(1) - limit(0)
        if any(limit(k) != start + k * slope for k in (-1, 2, 3)):
            continue
        if slope > 0:
            lows.append(-(start // slope))
        elif slope < 0:
            highs.append(start // -slope)
    assert not confined or (lows and highs), "a bound lacks an end"
    return range(max(lows, default=-REACH), min(highs, default=REACH) + 1)


def conjuncts(tree):
    if isinstance(tree, tuple) and tree[0] == "and":
        return [part for child in tree[1:] for part in conjuncts(child)]
    return [tree]


def quantifier(tree, strict):
    head, k, body = tree[0], tree[1], tree[-1]
    guard = tree[2] if len(tree) == 4 or head == "ex" else True
    if head == "all" and isinstance(body, tuple) and body[0] == "impl":
        guard = body[1]
    limits = "".join(
        f"lambda {k}: {'-' if part[0][0] == '<' else ''}({source(part[1])} - {source(part[2])}), "
        for part in conjuncts(guard)
        if isinstance(part, tuple) and part[0] in ("<", "<=", ">", ">="))
    return (f"{'any' if head.endswith('ex') else 'all'}({source(body, strict)} "
            f"for {k} in span([{limits}], {strict and len(tree) == 4})"
            f"{f' if {source(guard)}' if len(tree) == 4 else ''})")


def source(tree, strict=False):
    if isinstance(tree, Fraction):
        return str(tree.numerator)
    if not isinstance(tree, tuple):
        return str(tree)
    if tree[0] in ("ex", "all", "bex", "ball"):
        return quantifier(tree, strict)
    parts = [source(part, strict) for part in tree[1:]]
    if tree[0] in ("+", "-") and isinstance(tree[1], tuple) and tree[1][0] in ("+", "-"):
        parts[0] = parts[0][1:-1]  # Python limits the depth of parentheses
    if tree[0] in INFIX:
        return "(" + f" {INFIX[tree[0]]} ".join(parts) + ")"
    if tree[0] in ("min", "max"):
        return f"{tree[0]}({', '.join(parts)})"
    template = {"neg": "(-{0})", "not": "(not {0})", "/": "Fraction({0}, {1})", "abs": "abs({0})",
                "mod": "mod({0}, {1})", "cong": "divides({2}, {0} - {1})",
                "div": "div({0}, {1})",
                "ncong": "(not divides({2}, {0} - {1}))"}
    return template[tree[0]].format(*parts)


def divides(m, n):
    return n % m == 0 if m else n == 0


def mod(a, m):
    return a % abs(m) if m else a


def div(a, m):
    return (a - mod(a, m)) // m if m else 0


def function(tree, names, strict=False):
    """The formula or term as a function of the names. If `strict`, bounds must be intervals."""
    tree = parse(tree) if isinstance(tree, str) else tree
    return eval(f"lambda {', '.join(names)}: {source(tree, strict)}",
                {"span": span, "divides": divides, "Fraction": Fraction, "mod": mod,
                 "div": div})

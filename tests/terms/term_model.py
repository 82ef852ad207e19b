"""Terms as the trees of support.parse: a name, or (symbol, argument, ...)."""

import itertools


def show(t):
    if isinstance(t, str):
        return t
    if t[0] in ("and", "or"):
        return f"({show(t[1])} {t[0]} {show(t[2])})"
    return f"{t[0]}({', '.join(map(show, t[1:]))})"


def show_equations(pairs):
    return "{" + ", ".join(f"{show(s)} = {show(t)}" for s, t in pairs) + "}"


def read_equations(tree):
    assert tree[0] == "list", tree
    return [(equation[1], equation[2]) for equation in tree[1:]]


def substitute(t, images):
    if isinstance(t, tuple):
        return (t[0], *(substitute(part, images) for part in t[1:]))
    return images.get(t, t)


def subterms(t):
    yield t
    if isinstance(t, tuple):
        for part in t[1:]:
            yield from subterms(part)


def random_term(rng, names, symbols, depth):
    """`symbols` maps function symbols to their arities."""
    if depth == 0 or not symbols or rng.random() < 0.35:
        return rng.choice(names)
    symbol = rng.choice(list(symbols))
    return (symbol, *(random_term(rng, names, symbols, depth - 1) for _ in range(symbols[symbol])))


def ground_terms(constants, symbols, depth):
    terms = list(constants)
    for _ in range(depth):
        terms = list(constants) + [
            (symbol, *arguments)
            for symbol, arity in symbols.items()
            for arguments in itertools.product(terms, repeat=arity)
        ]
    return terms

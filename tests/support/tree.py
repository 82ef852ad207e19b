"""The syntax of the trees that `parse` gives. Each function also takes a tree's text."""

import functools
from fractions import Fraction

from .parse import LEVEL_OF, RELATIONS, parse

BINDERS = ("ex", "all", "bex", "ball")
CONNECTIVES = ("not", "and", "or", "impl", "repl", "equiv")

parse_once = functools.lru_cache(maxsize=256)(parse)


def as_tree(tree):
    return parse_once(tree) if isinstance(tree, str) else tree


def show(tree):
    """Text that elim and `parse` read as this tree."""
    if isinstance(tree, bool):
        return str(tree).lower()
    if not isinstance(tree, tuple):
        compound = isinstance(tree, (int, Fraction)) and (tree < 0 or tree.denominator > 1)
        return f"({tree})" if compound else str(tree)
    head, parts = tree[0], [show(part) for part in tree[1:]]
    if head == "list":
        return f"{{{', '.join(parts)}}}"
    for i, part in enumerate(tree[1:] if head in LEVEL_OF or head == "neg" else ()):
        if isinstance(part, tuple) and part[0] in LEVEL_OF:
            tighter = LEVEL_OF[part[0]] - LEVEL_OF.get(head, LEVEL_OF["*"])
            if tighter < 0 or tighter == 0 and (i > 0 or head not in "+-*/"):
                parts[i] = f"({parts[i]})"
    if head in LEVEL_OF:
        return f" {head} ".join(parts)
    return f"(-{parts[0]})" if head == "neg" else f"{head}({', '.join(parts)})"


def subterms(tree):
    """The tree and all its parts, leaves too, in the order in which they are written."""
    pending = [as_tree(tree)]
    while pending:
        tree = pending.pop()
        yield tree
        if isinstance(tree, tuple):
            pending.extend(tree[:0:-1])


def subtrees(tree):
    return (t for t in subterms(tree) if isinstance(t, tuple))


def atom_count(tree):
    return sum(t[0] in (*RELATIONS, "cong", "ncong") for t in subtrees(tree))


def has_call(tree, *names):
    """Whether one of these operators occurs: has_call(result, "ex", "all")."""
    return any(t[0] in names for t in subtrees(tree))


def free_variables(tree):
    def names(t):
        if not isinstance(t, tuple):
            return {t} if isinstance(t, str) else set()
        found = set().union(*map(names, t[1:]))
        return found - {t[1]} if t[0] in BINDERS else found

    return names(as_tree(tree))


def substitute(tree, images):
    """The tree with other trees for some free names. Those must hold no name that it binds."""
    if not isinstance(tree, tuple):
        return images.get(tree, tree) if isinstance(tree, str) else tree
    if tree[0] in BINDERS and tree[1] in images:
        images = {name: image for name, image in images.items() if name != tree[1]}
    return (tree[0], *[substitute(part, images) for part in tree[1:]])


def bindings(tree):
    """The dict for a list of equations: {x = 1, y = a}."""
    head, *equations = as_tree(tree)
    assert head == "list" and all(equation[0] == "=" for equation in equations), tree
    return {name: image for _, name, image in equations}


def equations(pairs):
    """The list of equations with these sides."""
    return ("list", *(("=", left, right) for left, right in pairs))
